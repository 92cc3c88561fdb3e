"""3.1.2 to 3.1.4 and 3.1.6: the line through the group means, and the scatter about it.

Each mean has the weight 1/ε. For equal groups the weights cancel and these are clause 3's equations;
for complete groups 1/ε is n and they are those of IEC 60493-1, 3.7.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .methods import Rules
from .numerics.arrays import Value, choose

_GAS_CONSTANT = 8.314462618e-3  # kJ/(mol K)


def activation_energy(b: float) -> float:
    """kJ/mol, from the slope of log10 hours against 1/K."""
    return b * math.log(10) * _GAS_CONSTANT


class Line(NamedTuple):
    """y = a + bx, equation (6), with the weighted sums about the means that fix it."""

    k: int
    weight: float  # Σ1/ε
    x_mean: float  # (4)
    y_mean: Value  # (5)
    sxx: float
    sxy: Value
    syy: Value
    a: Value
    b: Value

    @classmethod
    def from_sums(
        cls, k: int, weight: float, x_mean: float, y_mean: Value, sxx: float, sxy: Value, syy: Value
    ) -> "Line":
        b = sxy / sxx  # (7)
        a = y_mean - b * x_mean  # (8)
        return cls(k, weight, x_mean, y_mean, sxx, sxy, syy, a, b)

    @property
    def mu2(self) -> float:
        """Equation (14)."""
        return self.sxx / self.weight

    @property
    def residual_variance(self) -> Value:
        """s2², equation (13)."""
        return (self.syy - self.b * self.sxy) / (self.k - 2)

    def y_at(self, x: Value) -> Value:
        """Equation (12)."""
        return self.a + self.b * x

    def x_at(self, y: Value) -> Value:
        """Equation (20d)."""
        return (y - self.a) / self.b


def fit_line(x: Sequence[float], y: Sequence[Value], epsilon: Sequence[float]) -> Line:
    """Weighted least squares."""
    points = [(1 / epsilon_i, x_i, y_i) for epsilon_i, x_i, y_i in zip(epsilon, x, y, strict=True)]
    weight = sum([w for w, _, _ in points])
    x_mean = sum([w * x_i for w, x_i, _ in points]) / weight
    y_mean = sum([w * y_i for w, _, y_i in points]) / weight
    sxx = sxy = syy = 0.0
    for w, x_i, y_i in points:
        dx, dy = x_i - x_mean, y_i - y_mean
        sxx += w * dx * dx
        sxy += w * dx * dy
        syy += w * dy * dy
    return Line.from_sums(len(points), weight, x_mean, y_mean, sxx, sxy, syy)


class Scatter(NamedTuple):
    """Variances of log10 hours, and the F test."""

    total: int  # N, (3)
    within: Value  # s1², (10)
    about_line: Value  # s2², (13)
    f: Value  # (16)
    f0: float
    pooled: Value  # s², (17a), or (17b) when F > F0


def pool(variances: Sequence[Value], m: Sequence[int]) -> Value:
    """s1², equation (10), each variance counting m - 1 times."""
    return sum([(m_i - 1) * s for m_i, s in zip(m, variances, strict=True)]) / (sum(m) - len(m))


def measure_scatter(line: Line, within: Value, total: int, rules: Rules) -> Scatter:
    """The F test of 3.1.6, from s1² and N."""
    k = line.k
    about_line = abs(line.residual_variance)  # rounding can take a perfect fit below zero
    f = about_line / within
    f0 = rules.f0(k - 2, total - k)
    adjusted = choose(f > f0, within * f / f0, within)
    pooled = ((k - 2) * about_line + (total - k) * adjusted) / (total - 2)
    return Scatter(total, within, about_line, f, f0, pooled)
