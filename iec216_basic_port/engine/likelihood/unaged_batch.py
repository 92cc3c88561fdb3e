"""The unaged specimens are a batch too, and an end-point that is a share of their mean has their shared error."""

import math
from dataclasses import replace

from ...data import EndPoint
from ...notices import caution
from ..curves.destructive import PropertyFit, read_curves
from ..curves.scales import SCALES
from ..curves.scatter import BatchScatter

_REAL_RISE = 2.0  # standard errors of the difference between two batches


def with_likelier_start(readings: PropertyFit, scatter: BatchScatter, first_margin: float) -> PropertyFit | None:
    """The readings with a corrected end-point, if the common curve's start shows that the unaged batch read low.

    The curve may rise before it falls. But a rise that the batches' scatter would explain is put down to that, which
    is the safe side, and the curve's start then counts as a second batch of unaged specimens.
    """
    if not (readings.is_share and scatter.dominates):
        return None
    unaged = readings.unaged_mean
    scale = SCALES[readings.test.property_scale]
    if not unaged or not scale.admits(unaged):
        return None

    measured = scale.forward(unaged)
    start = readings.scaled_value(readings.end_value, first_margin)
    rise = measured - start if readings.rising else start - measured  # away from the end-point
    of_one_batch = scatter.of_batch + scatter.specimens.variance / scatter.size  # τ² + σ²/n
    if not 0 < rise < _REAL_RISE * math.sqrt(2 * of_one_batch):
        return None

    likelier = scale.back((measured + start) / 2)
    end_value = readings.end_value * likelier / unaged
    moved = read_curves(replace(readings.test, end_point=EndPoint(end_value)))
    notice = caution(
        f"The unaged mean is {unaged:.4g}, and the common curve starts from {scale.back(start):.4g}. The scatter "
        f"between batches would explain that, so the end-point is taken as {readings.test.end_point} of "
        f"{likelier:.4g}, between the two, which is the safer side. If the unaged mean is right, give the end-point "
        f"as a value: {readings.end_value:.4g}."
    )
    return replace(moved, test=readings.test, notices=(*moved.notices, notice))
