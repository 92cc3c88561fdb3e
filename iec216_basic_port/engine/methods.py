"""The one switch: every way in which the 1993 program differs from clause 3 is a field of `Rules`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum

from . import fractiles
from .coefficients import Saw, saw
from .numerics.arrays import Value

LEAST_MEAN_HOURS = 5000.0  # Table 1, step 1


@dataclass(frozen=True)
class Rules:
    t: Callable[[int], float]
    """Student's t for f degrees of freedom."""
    f0: Callable[[int, int], float]
    """F0 for f_n and f_d degrees of freedom."""
    temperature_freedom: Callable[[int, int], int]
    """From N and k, the degrees of freedom of t in (20)."""
    extra_factors: Callable[[float, int], tuple[float, float]]
    """From ε and k, what multiplies s² in (20b), and what in (19) and (20c), beyond the standard's terms."""
    bartlett_divisor: Callable[[int], int]
    """From m, the number whose reciprocal is summed in (15a)."""
    coefficients: Callable[[int, int], Saw]
    long_enough: Callable[[Value], Value]
    """Step 1 of Table 1, from the mean time at the lowest temperature."""
    median_only: bool
    """Whether the equations hold only for equal groups stopped at the median."""


def _listed_coefficients(n: int, m: int) -> Saw:
    """Saw's coefficients as the listing has them. Line 3410 has two digits of one μ changed round."""
    return saw(n, m)._replace(mu=0.42749056) if (n, m) == (5, 4) else saw(n, m)


_EXACT = Rules(
    t=fractiles.exact_t,
    f0=fractiles.exact_f0,
    temperature_freedom=lambda total, k: total - 2,
    extra_factors=lambda epsilon, k: (1.0, 1.0),
    bartlett_divisor=lambda m: m - 1,
    coefficients=saw,
    long_enough=lambda hours: hours > LEAST_MEAN_HOURS + 1e-9,  # 10**log10(5000) is not quite 5000
    median_only=False,
)
_CURVE_FIT = replace(_EXACT, t=fractiles.fitted_t, f0=fractiles.fitted_f0)
_LEGACY = replace(
    _CURVE_FIT,
    # Line 170 takes t for N, which line 610 has set to k.
    temperature_freedom=lambda total, k: k - 2,
    # Line 910 puts ε into S; lines 920, 120 and 160 multiply by it again, the last two in place of 1/k.
    extra_factors=lambda epsilon, k: (epsilon, epsilon * k),
    # Line 820 sums 1/m.
    bartlett_divisor=lambda m: m,
    coefficients=_listed_coefficients,
    # Line 1120 rounds the mean time to whole hours, and line 1130 lets 5000 pass.
    long_enough=lambda hours: hours >= LEAST_MEAN_HOURS - 0.5 - 1e-9,
    median_only=True,
)


class Method(StrEnum):
    """How to calculate.

    LEGACY: the 1993 program's equations, with its curve fits for t and F0.
    CURVE_FIT: clause 3's equations, with those curve fits.
    EXACT: clause 3's equations, with exact fractiles.
    """

    LEGACY = "legacy"
    CURVE_FIT = "curve-fit"
    EXACT = "exact"

    @property
    def rules(self) -> Rules:
        return _RULES[self]


_RULES = {Method.LEGACY: _LEGACY, Method.CURVE_FIT: _CURVE_FIT, Method.EXACT: _EXACT}
