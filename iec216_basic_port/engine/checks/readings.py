"""A property's readings that look like slips. They are pointed out, and never block or change anything."""

from collections import defaultdict
from statistics import fmean, median, stdev

from ...data import Destructive
from ...notices import Notice, caution

_Batches = dict[tuple[float, float], list[float]]  # the aged readings, by oven and time

_LEAST_IN_A_BATCH = 3  # with fewer it cannot be told which reading is the odd one
_DEVIATIONS = 6.0  # of the usual batch
_SHARE_OF_VALUE = 0.5  # of its own batch's median, since scatter may grow with the value
_MOST_RISE = 1.25  # from the unaged mean to an oven's first readings; further curing seldom gives more
_MOST_NAMED = 5


def odd_readings(test: Destructive) -> list[Notice]:
    """Cautions for a reading far from its batch, and for unaged values that are not where the curves start."""
    batches: _Batches = defaultdict(list)
    for row in test.measurements:
        if row.hours:
            batches[row.celsius, row.hours].append(row.value)
    if test.remeasured:  # such specimens truly differ, and a slip in one shows in its own curve
        return _on_unaged(test, batches)
    return [*_on_far_readings(batches), *_on_unaged(test, batches)]


def _on_far_readings(batches: _Batches) -> list[Notice]:
    full = {key: values for key, values in batches.items() if len(values) >= _LEAST_IN_A_BATCH}
    if not full:
        return []
    usual_scatter = median(map(stdev, full.values()))
    odd = []
    for (celsius, hours), values in full.items():
        middle = median(values)
        furthest = max(_DEVIATIONS * usual_scatter, _SHARE_OF_VALUE * abs(middle))
        odd += [f"{value:g} at {celsius:g} °C and {hours:g} h" for value in values if abs(value - middle) > furthest]
    if not odd:
        return []
    return [
        caution(
            f"{len(odd)} reading(s) lie far from the rest of their batch: {'; '.join(odd[:_MOST_NAMED])}. They are "
            "used. Check each, and leave the cell empty for a specimen that was not measured."
        )
    ]


def _on_unaged(test: Destructive, batches: _Batches) -> list[Notice]:
    """A caution if the property is to fall to a share of the unaged mean, and every oven starts far above that."""
    unaged = [row.value for row in test.measurements if not row.hours]
    falls_to_a_share = test.end_point is not None and test.end_point.percent and test.end_point.value < 100
    if not (unaged and batches and falls_to_a_share):
        return []
    firsts: dict[float, float] = {}
    for (celsius, _), values in sorted(batches.items()):
        firsts.setdefault(celsius, fmean(values))
    start, highest = fmean(unaged), max(firsts.values())
    if not 0 < _MOST_RISE * start < min(firsts.values()):
        return []
    return [
        caution(
            f"The unaged mean is {start:.3g}, but the ovens' first readings are far higher, up to {highest:.3g}. "
            "Check that all are in one unit, and not some in % of the unaged, or else give the end-point as a value."
        )
    ]
