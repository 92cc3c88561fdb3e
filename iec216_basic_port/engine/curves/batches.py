"""Batches: the readings that one oven gives at one time, and where a run of them passes the end-point."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from statistics import median
from typing import NamedTuple

# Times within these factors are taken as one, since scatter alone would set the slope between them.
SAME_TIME = 1.03
SAME_TIME_SINGLY = 1.15  # where each time has a single reading


class Batch(NamedTuple):
    """The readings at one time, as margins: how far each is short of the end-point, on the property's scale."""

    hours: float
    margins: tuple[float, ...]
    mean: float

    @property
    def size(self) -> int:
        return len(self.margins)

    @property
    def is_past(self) -> bool:
        """Whether its mean has reached the end-point."""
        return self.mean <= 0

    @property
    def squares(self) -> float:
        """The sum of squares of the readings about their mean."""
        return sum([(margin - self.mean) ** 2 for margin in self.margins])


def batches_of(readings: Iterable[tuple[float, float]], same_time: float) -> tuple[Batch, ...]:
    """The batches, from each reading's hours and margin. Times within the factor `same_time` are one."""
    sittings: dict[float, list[tuple[float, float]]] = {}  # by the hours at which each began
    began = None
    for hours, margin in sorted(readings):
        if began is None or hours > began * same_time:
            began = hours
        sittings.setdefault(began, []).append((hours, margin))
    batches = []
    for sitting in sittings.values():
        middle = median([hours for hours, _ in sitting])
        margins = tuple([margin for _, margin in sitting])
        batches.append(Batch(middle, margins, sum(margins) / len(margins)))
    return tuple(batches)


def passing_place(batches: Sequence[Batch]) -> int | None:
    """Which batch is the first past the end-point, or None if none is.

    Where scatter takes the means to and fro, it is the place that leaves least on the wrong side. It is never later
    than a time at which all of several specimens were past, or than two single readings in a row that were.
    """
    latest = _first_plainly_past(batches)
    places = [place for place in _passing_places(batches) if place <= latest]
    # The sum of the margins before a place is greatest where least is left on the wrong side.
    totals = [sum(batch.margins) for batch in batches]
    sum_before = list(accumulate(totals, initial=0.0))
    return max(places, key=lambda place: sum_before[place], default=None)


def comes_back(batches: Sequence[Batch]) -> bool:
    """Whether a mean is short of the end-point after an earlier one was past it."""
    return any(earlier.is_past and not later.is_past for earlier, later in pairwise(batches))


def _passing_places(batches: Sequence[Batch]) -> list[int]:
    """Each batch whose mean is past the end-point when the one before was not."""
    places = []
    was_past = False
    for place, batch in enumerate(batches):
        if batch.is_past and not was_past:
            places.append(place)
        was_past = batch.is_past
    return places


def _first_plainly_past(batches: Sequence[Batch]) -> int:
    """The first place with several readings that are all past the end-point, or else the number of batches."""
    for place, batch in enumerate(batches):
        margins = batch.margins
        if batch.size == 1 and place > 0:  # a single reading needs those before it to agree
            margins += batches[place - 1].margins
        if len(margins) > 1 and max(margins) <= 0:
            return place
    return len(batches)
