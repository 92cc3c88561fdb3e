"""The dates on which a running oven's proof tests will fall."""

from datetime import date

from ...data import DataSet
from ...engine.planning.cycles import cycle_of
from ...engine.planning.progress import OvenProgress
from ...engine.planning.schedule import date_after, due_date, next_planned_hours
from ...errors import DataError
from ...files.dates import read_date


def proof_test_day(data: DataSet, oven: OvenProgress, hours: float) -> date | None:
    """The day of the oven's first proof test at or after so many hours, or None if its start is not known."""
    start = _start(data, oven)
    if not start:
        return None
    length, calendar = oven.cycle_hours, oven.group.calendar
    if not length:
        return date_after(start, hours)
    cycles_to_come = max(1, cycle_of(hours - oven.hours, length))
    if not calendar:
        return date_after(start, oven.hours + length * cycles_to_come)
    planned = next_planned_hours(oven.hours, length) + length * (cycles_to_come - 1)
    return due_date(start, planned + calendar.hours_lost, length)


def _start(data: DataSet, oven: OvenProgress) -> date | None:
    """The oven's own first day, or else the test's. A group that must be restarted has none yet."""
    if oven.must_restart:
        return None
    started = oven.group.calendar.started if oven.group.calendar else ""
    try:
        return read_date(started or data.details.start_date)
    except DataError:
        return None
