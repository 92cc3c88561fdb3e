"""When an oven's proof tests fall due, and its hours at each, given the real dates and the hours lost.

The formulas on the log's calendar sheet say the same, for the spreadsheet.
"""

import math
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from typing import NamedTuple

from .cycles import DAY

SHORTEST_MOVED = 3 * DAY  # a shorter cycle would be changed too much by moving its end off a weekend
DAYS_MOVED = (0, 0, 0, 0, 0, -1, 1)  # from Monday on: Saturday's test is made on Friday, and Sunday's on Monday
DAYS_OF_GRACE = 4  # a long weekend; a test further from its day than this may mean that the oven was off
NEARLY_HALF = 0.49  # a test up to half a cycle late is followed by the next that was planned


class Cycle(NamedTuple):
    """What is known of one cycle."""

    length: float
    done_on: date | None = None
    hours_lost: float = 0.0


class ProofTest(NamedTuple):
    """The end of one cycle."""

    planned_hours: float  # a whole number of cycles
    hours: float  # that the oven has really run
    due: date | None  # None if the start's date is not known


def next_planned_hours(hours: float, length: float) -> float:
    """The whole number of cycles that follows a proof test made at `hours`."""
    return (math.floor(hours / length + NEARLY_HALF) + 1) * length


def _days(hours: float) -> int:
    """The nearest whole number of days. A half goes up, as in a spreadsheet."""
    return math.floor(hours / DAY + 0.5)


def date_after(start: date, hours: float) -> date:
    """The day that is so many hours on, or the last that a date can hold."""
    return start + timedelta(days=min(_days(hours), (date.max - start).days))


def due_date(start: date, hours: float, length: float) -> date:
    """The day of a proof test, kept off the weekend if the cycle is long enough."""
    day = date_after(start, hours)
    if length < SHORTEST_MOVED:
        return day
    return day + timedelta(days=DAYS_MOVED[day.weekday()])


def proof_tests(start: date | None, cycles: Iterable[Cycle]) -> Iterator[ProofTest]:
    """The end of each cycle in turn. Hours lost put off the date, and a test made on another day changes the hours."""
    hours = lost = 0.0
    for cycle in cycles:
        lost += cycle.hours_lost
        planned = next_planned_hours(hours, cycle.length)
        if start:
            due = due_date(start, planned + lost, cycle.length)
            made_on = cycle.done_on or due
            days_over = (made_on - start).days - _days(planned)
            hours = planned + DAY * days_over - lost
        else:
            due = None
            hours = planned
        yield ProofTest(planned, hours, due)
