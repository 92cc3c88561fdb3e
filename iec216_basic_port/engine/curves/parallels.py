"""Destructive tests, IEC 60493-1, 4.2: from each oven's crossing to approximate times for its specimens."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev

from ...data import MAX_HOURS, MIN_HOURS, Group
from ...notices import caution
from ..groups import GroupEstimate
from ..regression import pool
from .crossing import Crossing
from .scales import Scale

_ODD_FACTOR = 10  # a parallel this many times sooner or later than its oven's crossing is pointed out


def log_slope(crossing: Crossing, time: Scale) -> float:
    """How fast the margin falls with log10 hours at the crossing."""
    return float(-crossing.line.b * time.per_decade(crossing.hours))


def parallels(celsius: float, crossing: Crossing, time: Scale, notices: list[str]) -> Group:
    """Where a parallel through each reading used meets the end-point. Adds to `notices`.

    They are drawn against log time, with the slope at the crossing, so that none can end before time zero and their
    mean logarithm is the crossing's. Two readings alone lie on their line, and give the one time.
    """
    slope, centre = log_slope(crossing, time), math.log10(crossing.hours)
    shifts = [
        (margin - crossing.line.y_at(time.forward(batch.hours))) / slope
        for batch in crossing.batches
        for margin in batch.margins
    ]
    if odd := sum(abs(shift) > math.log10(_ODD_FACTOR) for shift in shifts):
        notices.append(
            caution(
                f"{celsius:g} °C: {odd} reading(s) lie so far from the line that their parallels are out by more than "
                f"{_ODD_FACTOR} times. They are used, and widen the limit. Check their values."
            )
        )
    least, most = math.log10(MIN_HOURS) + 1, math.log10(MAX_HOURS) - 1
    times = sorted(10 ** min(max(centre + shift, least), most) for shift in shifts[: 1 if len(shifts) == 2 else None])
    return Group(celsius, tuple(times), len(times))


def with_doubts(groups: Sequence[GroupEstimate], crossings: Sequence[Crossing]) -> tuple[GroupEstimate, ...]:
    """The groups with an ε that says how uncertain each crossing is, where 1/n would claim too much.

    It adds the doubt in the line's slope, the degree of freedom that the slope takes, and the unseen curve.
    """
    within = pool([group.variance for group in groups], [group.size.m for group in groups])

    def epsilon(crossing: Crossing) -> float:
        n = crossing.line.weight
        return crossing.leverage * (n - 1) / max(n - 2, 1) + float(crossing.doubt**2 / within)

    return tuple(group._replace(epsilon=epsilon(crossing)) for group, crossing in zip(groups, crossings, strict=True))


def end_point_error(end_value: float, unaged: Sequence[float], value: Scale) -> float | None:
    """The standard error, on the property's scale, of an end-point that is a share of the mean of `unaged`."""
    if len(unaged) < 2:
        return None
    share = stdev(unaged) / math.sqrt(len(unaged)) / abs(fmean(unaged))
    return abs(value.forward(end_value * (1 + share)) - value.forward(end_value))
