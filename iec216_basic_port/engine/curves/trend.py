"""What the scatter between batches does to each oven's time to end-point.

It is measured about one curve that the ovens share. Each oven has a shift of its own there, so that a departure from
the Arrhenius law is not taken for scatter, and is left to the F test of Table 1.
"""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from .batches import SAME_TIME, Batch, batches_of
from .crossing import CurveCrossing
from .curve import Curve, by_oven
from .scatter import BatchScatter

_SPARE_BATCHES = 4  # beyond one for each oven's shift: two fix a bent curve, and two more show scatter
_LEAST_SLOPE = 0.01  # of the means' range in a decade; a trend that is flatter says nothing of the time


class Trend(NamedTuple):
    """The batches' scatter about the curve that the ovens share, and the slope that turns it into time."""

    scatter: BatchScatter
    slope: float  # how fast the margin falls with log10 hours, where the ovens cross

    def shared_variance(self, crossings: Sequence[CurveCrossing], unaged_part: float) -> float:
        """The variance of one oven's log10 hours, from its batches' errors.

        `unaged_part` of one more batch's error is in its end-point.
        """
        exposure = fmean([crossing.exposure for crossing in crossings]) + unaged_part**2
        return self.scatter.allowance * exposure / self.slope**2


def find_trend(curves: Sequence[Curve]) -> Trend | None:
    """The trend that the crossing curves share.

    None if they have too few batches, or no batch has readings that differ.
    """
    ovens, log_crossings = [], []
    for oven in by_oven(curves).values():
        batches = _days(oven) if oven[0].specimen else oven[0].batches
        if len({batch.mean for batch in batches}) > 1:  # a level oven has no place along the curve
            ovens.append(batches)
            log_crossings.append(fmean([math.log10(curve.crossing.hours) for curve in oven if curve.crossing]))
    every_batch = [batch for batches in ovens for batch in batches]
    if len(ovens) < 2 or len(every_batch) < len(ovens) + _SPARE_BATCHES:
        return None
    if not any(batch.squares for batch in every_batch):
        return None

    import numpy as np

    from .shifted_spline import Means, fit_splines

    means = Means.of(ovens)
    crossings = np.array(log_crossings)
    # The first oven stays where it is. Each of the others has a shift, which at first lines up the crossings.
    moves = np.eye(len(ovens))[means.oven, 1:]
    spline = fit_splines(means, moves, crossings[0] - crossings[1:])[0]
    shifted_crossings = crossings + np.append(0, spline.shifts)
    crossing = np.clip(np.mean(shifted_crossings), spline.axis.low, spline.axis.high)
    slope = max(float(-spline.slope(crossing)), _LEAST_SLOPE)
    return Trend(spline.scatter(), slope * means.unit)


def _days(specimens: Sequence[Curve]) -> list[Batch]:
    """A batch for each day on which all of an oven's specimens were measured.

    That one specimen always reads higher than another is no error of that day. So the readings' scatter is taken
    from their changes since the day before, each of which holds two errors.
    """
    readings = [(batch.hours, batch.mean) for curve in specimens for batch in curve.batches]
    days = [day.hours for day in batches_of(readings, SAME_TIME) if day.size == len(specimens)]
    if len(days) < 2:
        return []
    table = [[_margin_on(day, curve) for curve in specimens] for day in days]
    neighbours = [table[1], *table[:-1]]  # the first day has none before it
    batches = []
    for day, margins, others in zip(days, table, neighbours, strict=True):
        changes = [margin - other for margin, other in zip(margins, others, strict=True)]
        mean, mean_change = fmean(margins), fmean(changes)
        errors = [(change - mean_change) / math.sqrt(2) for change in changes]
        batches.append(Batch(day, tuple(mean + error for error in errors), mean))
    return batches


def _margin_on(hours: float, curve: Curve) -> float:
    """The specimen's margin at its reading nearest to this time."""
    return min(curve.batches, key=lambda batch: abs(batch.hours - hours)).mean
