"""The relative index, its limit, and whether the two lines differ. Both come from the exact method."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ...data import DataSet
from ...errors import DataError, located
from ..analysis import analyse
from ..estimates import check_service_temperature, life_at
from ..fractiles import CONFIDENCE
from ..groups import reciprocal, temperature
from ..methods import Method
from ..result import Result


class Difference(NamedTuple):
    """Candidate less reference. Each limit is one-sided 95 %; `p` is two-sided, for no difference."""

    value: float
    lower: float
    upper: float
    p: float


class ScatterTest(NamedTuple):
    """Fisher's test of IEC 60493-1, 3.6.2, on the variances within groups. `p` is two-sided."""

    f: float  # candidate over reference
    p: float


@dataclass(frozen=True)
class Relative:
    """The two results compared, in °C. The last four are None if either has no scatter, or no significant slope."""

    candidate: Result
    reference: Result
    known_index: float
    correlation_hours: float
    relative_index: float
    limit: float | None = None
    ti_difference: Difference | None = None
    slope_difference: Difference | None = None
    scatter: ScatterTest | None = None

    @property
    def extrapolations(self) -> tuple[float, float]:
        """K below its coolest oven at which the candidate's line is read, and the reference's."""
        return self.candidate.coolest.celsius - self.relative_index, self.reference.coolest.celsius - self.known_index


def compare_materials(candidate: DataSet, reference: DataSet, known_index: float) -> Relative:
    new, old = analyse(candidate, Method.EXACT), analyse(reference, Method.EXACT)
    with located("the reference's index"):
        x_known = reciprocal(check_service_temperature(known_index))
        y = old.fit.line.y_at(x_known)
        hours = life_at(known_index, y)
    x = new.fit.line.x_at(y)
    if x <= 0:
        raise DataError(f"No temperature brings the candidate's life down to {hours:.4g} h. Check the known index.")
    if new.tc is None or old.tc is None:
        return Relative(new, old, known_index, hours, temperature(x))
    return Relative(
        new,
        old,
        known_index,
        hours,
        temperature(x),
        _limit(new, old, x, _variance_at(old, x_known)),
        _difference(new.ti - old.ti, (new, _variance_of_ti(new)), (old, _variance_of_ti(old))),
        _difference(new.b - old.b, (new, _variance_of_slope(new)), (old, _variance_of_slope(old))),
        _scatter_test(new, old),
    )


def _variance_of_slope(result: Result) -> float:
    return float(result.fit.band.mean_variance / result.fit.line.mu2)


def _variance_at(result: Result, x: float) -> float:
    """The variance of the line's log time, equation (19)."""
    return float(result.fit.band.mean_variance + _variance_of_slope(result) * (x - result.fit.line.x_mean) ** 2)


def _variance_of_ti(result: Result) -> float:
    x = reciprocal(result.ti)
    return float(_variance_at(result, x) / (result.b * x**2) ** 2)


def _freedom(*parts: tuple[Result, float]) -> float:
    """Welch and Satterthwaite's degrees of freedom, for a sum of variances that each have N - 2."""
    total = sum(variance for _, variance in parts)
    return total**2 / sum(variance**2 / (result.fit.scatter.total - 2) for result, variance in parts)


def _t(freedom: float) -> float:
    from scipy import special

    return float(special.stdtrit(freedom, CONFIDENCE))


def _limit(new: Result, old: Result, x: float, reference_variance: float) -> float | None:
    """Equation (20), with the reference's variance added: where the two lives differ by t standard errors."""
    at_x, slope = _variance_at(new, x), _variance_of_slope(new)
    t2 = _t(_freedom((new, at_x), (old, reference_variance))) ** 2
    # Solve (b·shift)² = t²·(variance at x + shift) for the positive shift.
    square, linear = new.b**2 - t2 * slope, t2 * slope * (x - new.fit.line.x_mean)
    if square <= 0:
        return None
    return float(temperature(x + (linear + math.sqrt(linear**2 + square * t2 * (at_x + reference_variance))) / square))


def _difference(value: float, *parts: tuple[Result, float]) -> Difference:
    from scipy import special

    freedom, error = _freedom(*parts), math.sqrt(sum(variance for _, variance in parts))
    margin = _t(freedom) * error
    return Difference(value, value - margin, value + margin, float(2 * special.stdtr(freedom, -abs(value) / error)))


def _scatter_test(new: Result, old: Result) -> ScatterTest:
    from scipy import special

    f = float(new.fit.scatter.within / old.fit.scatter.within)
    f_n, f_d = (result.fit.scatter.total - len(result.groups) for result in (new, old))
    below = float(special.fdtr(f_n, f_d, f))
    return ScatterTest(f, 2 * min(below, 1 - below))
