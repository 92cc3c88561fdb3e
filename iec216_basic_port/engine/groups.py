"""2.2 and 3.1.1: the mean and variance of log time in one group."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..data import MAX_OVENS, Group
from .coefficients import Saw
from .methods import Rules
from .numerics.arrays import Value

KELVIN = 273.0  # 2.2 leaves out the 0.15


def reciprocal(celsius: Value) -> Value:
    """x, equation (9)."""
    return 1 / (celsius + KELVIN)


def temperature(x: Value) -> Value:
    """°C, equation (21)."""
    return 1 / x - KELVIN


class Sums(NamedTuple):
    """All that (1) and (2) need to know of a group's m log times."""

    last: Value  # y_im
    gaps: Value  # Σ(y_im - y_ij)
    squares: Value  # Σ(y_im - y_ij)²

    def mean(self, m: int, saw: Saw) -> Value:
        """Equation (1), rearranged about y_im."""
        return self.last - saw.mu / max(m - 1, 1) * self.gaps

    def variance(self, saw: Saw) -> Value:
        """Equation (2)."""
        return saw.alpha * self.squares + saw.beta * self.gaps**2


class Size(NamedTuple):
    specimens: int  # put into the oven
    n: int  # less any first-cycle failure
    m: int  # failures used


def are_equal(sizes: Sequence[Size]) -> bool:
    """Whether the groups are equal in the sense of clause 3, which overlooks a first-cycle failure."""
    return len({(size.specimens, size.m) for size in sizes}) == 1


def epsilons(sizes: Sequence[Size], rules: Rules) -> list[float]:
    """The ε that weights each group's mean. Equal groups share that of a whole group (F.1)."""
    equal = are_equal(sizes)
    return [rules.coefficients(size.specimens if equal else size.n, size.m).epsilon for size in sizes]


class GroupEstimate(NamedTuple):
    """One oven's figures. `mean` and `variance` are of log10 hours."""

    celsius: float
    size: Size
    times: tuple[float, ...]  # those used, in hours
    x: float
    sums: Sums
    saw: Saw
    epsilon: float  # as used to weight the mean
    mean: float
    variance: float

    @property
    def mean_hours(self) -> float:
        return float(f"{10**self.mean:.13g}")  # so that a median of 3475.5 h is that, not 3475.4999...

    @property
    def known_variance(self) -> float | None:
        """The variance, or None for a single time, whose `variance` is zero only to drop out of the sums."""
        return self.variance if self.size.m > 1 else None

    @property
    def as_group(self) -> Group:
        """The part of the data that was used."""
        return Group(self.celsius, self.times, self.size.specimens, self.size.specimens - self.size.n)


@lru_cache(maxsize=MAX_OVENS)  # a report works the same times out by two methods
def _sums(times: tuple[float, ...]) -> Sums:
    y = list(map(math.log10, times))
    gaps = [y[-1] - y_j for y_j in y]
    return Sums(y[-1], sum(gaps), sum([gap * gap for gap in gaps]))


def estimate_groups(groups: Sequence[Group], rules: Rules) -> tuple[GroupEstimate, ...]:
    """Equations (1) and (2) for each group, whose times must already be in rising order."""
    sizes = [Size(group.specimens, group.n, len(group.times)) for group in groups]
    estimates = []
    for group, size, epsilon in zip(groups, sizes, epsilons(sizes, rules), strict=True):
        sums, saw = _sums(group.times), rules.coefficients(size.n, size.m)
        x, mean, variance = reciprocal(group.celsius), sums.mean(size.m, saw), sums.variance(saw)
        estimates.append(GroupEstimate(group.celsius, size, group.times, x, sums, saw, epsilon, mean, variance))
    return tuple(estimates)
