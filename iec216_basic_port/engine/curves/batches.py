"""Batches: the readings that one oven gives at one time, and where a run of them passes the end-point."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from statistics import median
from typing import NamedTuple

# Times within these factors are taken as one, since scatter alone would set the slope between them.
SAME_TIME, SAME_TIME_SINGLY = 1.03, 1.15


class Batch(NamedTuple):
    """The readings at one time, as margins: how far each is short of the end-point, on the property's scale."""

    hours: float
    margins: tuple[float, ...]
    mean: float

    @property
    def squares(self) -> float:
        return sum([(margin - self.mean) ** 2 for margin in self.margins])


def batches_of(readings: Iterable[tuple[float, float]], same_time: float) -> tuple[Batch, ...]:
    """The batches, from each reading's hours and margin. Times within the factor `same_time` are one."""
    sittings: list[list[tuple[float, float]]] = []
    for reading in sorted(readings):
        if not sittings or reading[0] > sittings[-1][0][0] * same_time:
            sittings.append([])
        sittings[-1].append(reading)
    columns = (zip(*sitting, strict=True) for sitting in sittings)
    return tuple(Batch(median(hours), margins, sum(margins) / len(margins)) for hours, margins in columns)


def passing_place(batches: Sequence[Batch]) -> int | None:
    """Which batch is the first past the end-point, or None if none is.

    Where scatter takes the means to and fro, it is the place that leaves least on the wrong side. It is never later
    than a time at which all of several specimens were past, or than two single readings in a row that were.
    """
    latest = next((place for place in range(len(batches)) if _plainly_past(batches, place)), len(batches))
    places = [place for place in _passing_places(batches) if place <= latest]
    short_before = list(accumulate((sum(batch.margins) for batch in batches), initial=0.0))
    return max(places, key=short_before.__getitem__, default=None)


def comes_back(batches: Sequence[Batch]) -> bool:
    """Whether a mean is short of the end-point after an earlier one was past it."""
    places = _passing_places(batches)
    return bool(places) and any(batch.mean > 0 for batch in batches[places[0] :])


def _passing_places(batches: Sequence[Batch]) -> list[int]:
    """Each batch whose mean is past the end-point when the one before was not."""
    past = [batch.mean <= 0 for batch in batches]
    past_before = [False, *past]
    return [place for place in range(len(past)) if past[place] and not past_before[place]]


def _plainly_past(batches: Sequence[Batch], place: int) -> bool:
    readings = batches[place].margins
    if len(readings) == 1 and place > 0:
        readings += batches[place - 1].margins
    return len(readings) > 1 and max(readings) <= 0
