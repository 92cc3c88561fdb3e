"""Clause 3 from the line to the verdict: the one chain that reports, comparison and simulation all use."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import DataError
from .groups import GroupEstimate
from .limits import INDEX_HOURS, Band, Crossing, confidence_band, cross
from .methods import Rules
from .numerics.arrays import Value
from .regression import Line, Scatter, fit_line, measure_scatter, pool
from .verdict import Tests, apply_tests

HALF_INDEX_LOG = math.log10(INDEX_HOURS / 2)
_LEVEL = 1e-6  # a slope below this is rounding error; real ones are in the thousands


class Fit(NamedTuple):
    line: Line
    scatter: Scatter
    band: Band
    at_index: Crossing
    tests: Tests


def line_through(groups: Sequence[GroupEstimate]) -> Line:
    return fit_line([g.x for g in groups], [g.mean for g in groups], [g.epsilon for g in groups])


def gives_index(a: Value, b: Value) -> Value:
    """Whether the line falls with temperature, and to below 10 000 h, so that TI and HIC exist."""
    return (b > _LEVEL) & (a < HALF_INDEX_LOG)


def check_slope(a: float, b: float) -> None:
    """Refuse a line that has no TI and HIC."""
    if gives_index(a, b):
        return
    if b <= _LEVEL:
        trend = "rises" if b < -_LEVEL else "does not fall"
        raise DataError(
            f"Life {trend} with temperature, so there is no temperature index.",
            "Check that each group's times belong to its temperature.",
        )
    raise DataError(
        "Life falls so little with temperature that no temperature brings it down to 10 000 h.",
        "Check the times and their unit.",
    )


def complete_fit(
    line: Line,
    within: Value,
    total: int,
    coolest: tuple[float, Value],
    rules: Rules,
    *,
    trust_limit: bool = False,
) -> Fit:
    """The fit with its limit and tests, from the line, s1², N, and the lowest oven's temperature and mean log time.

    `trust_limit` uses equation (20) even where it means nothing, as line 920 of the listing does.
    """
    scatter = measure_scatter(line, within, total, rules)
    band = confidence_band(line, scatter.pooled, total, rules)
    index = cross(band)
    tests = apply_tests(*coolest, scatter, index, (band.b_r > 0) | trust_limit, rules)
    return Fit(line, scatter, band, index, tests)


def graphical_fit(groups: Sequence[GroupEstimate], line: Line, rules: Rules) -> Fit:
    """3.2.2, for one time in each oven: the line alone. Whatever would need the scatter is NaN."""
    unknown = math.nan
    scatter = Scatter(len(groups), unknown, unknown, unknown, unknown, unknown)
    band = Band(line, unknown, unknown, unknown, unknown)
    index = cross(band)
    coolest = min(groups, key=lambda group: group.celsius)
    tests = apply_tests(coolest.celsius, coolest.mean, scatter, index, False, rules)
    return Fit(line, scatter, band, index, tests._replace(wide=False, very_wide=False, untested=True))


def fit_groups(groups: Sequence[GroupEstimate], line: Line, rules: Rules, *, trust_limit: bool = False) -> Fit:
    """`complete_fit` for one test's groups."""
    m = [group.size.m for group in groups]
    within = pool([group.variance for group in groups], m)
    coolest = min(groups, key=lambda group: group.celsius)
    return complete_fit(line, within, sum(m), (coolest.celsius, coolest.mean), rules, trust_limit=trust_limit)
