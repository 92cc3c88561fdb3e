"""Step 3 for failure times: what became of the specimens in each record."""

from collections import defaultdict
from collections.abc import Iterator

from ...data import MAX_SPECIMENS
from ...errors import DataError, located
from . import vocabulary as words
from .quantities import is_open_end, status_word
from .reading import Reading, Record
from .tally import Entry
from .values import FEWEST_HOURS, MOST_CYCLES, celsius_in, cycle_length_in, hours_in, whole_in
from .vocabulary import Role, Status


def read_lives(reading: Reading) -> list[Entry]:
    entries: list[Entry] = []
    remaining: dict[float, list[Entry]] = defaultdict(list)
    totals: dict[float, int] = defaultdict(int)
    for record in reading.records:
        row, celsius = record.line.row.number, celsius_in(reading, record)
        size = whole_in(reading, record, Role.SIZE, 1, MAX_SPECIMENS)
        length, _ = hours_in(reading, record, Role.CYCLE_LENGTH)
        for role, status, count in _fates(reading, record):
            if role is Role.FAILED_TOTAL:
                count, totals[celsius] = count - totals[celsius], count
                if count < 0:
                    raise DataError(f"Row {row} has fewer failures in all than the row before.")
            entry = Entry(celsius, Status.FAILED, None, count, None, size, status is Status.FAILED, length, row=row)
            in_log = Role.FOUND_FAILED in record.columns or Role.LAST_PASSED in record.columns
            entry = (_from_log if in_log else _from_time)(reading, record, entry, status)
            (remaining[celsius] if role is Role.REMAINING else entries).append(entry)
    return entries + [max(left, key=lambda entry: entry.hours or 0) for left in remaining.values()]


def _fates(reading: Reading, record: Record) -> Iterator[tuple[Role, Status | None, int]]:
    """One status and its count, or one for each column of counts. None leaves it to the time to tell."""
    counted = {
        Role.FAILED_COUNT: Status.FAILED,
        Role.FAILED_TOTAL: Status.FAILED,
        Role.RUNNING_COUNT: Status.RUNNING,
        Role.REMAINING: Status.RUNNING,
    }
    if not counted.keys() & record.columns.keys():
        count = whole_in(reading, record, Role.COUNT, 0, MAX_SPECIMENS)
        yield Role.COUNT, stated_status(reading, record), 1 if count is None else count
    for role, status in counted.items():
        count = whole_in(reading, record, role, 0, MAX_SPECIMENS)
        if count or (role is Role.REMAINING and count == 0):
            early = status is Status.FAILED and stated_status(reading, record) is Status.FIRST_CYCLE
            yield role, Status.FIRST_CYCLE if early else status, count or 0


def stated_status(reading: Reading, record: Record) -> Status | None:
    """By a mark for the first cycle, by the status column, or by a word in place of the time."""
    if record.line.first_cycle or status_word(record.cell(Role.FIRST_CYCLE)) in words.YES:
        return Status.FIRST_CYCLE
    instead = [_word_for_time(reading, record, role) for role in (Role.TIME, Role.FOUND_FAILED, Role.CYCLE)]
    if Status.FIRST_CYCLE in instead:
        return Status.FIRST_CYCLE
    if (word := status_word(record.cell(Role.STATUS))) or not any(instead):
        return reading.statuses.get(word) if Role.STATUS in record.columns else None
    return next(filter(None, instead))


def _word_for_time(reading: Reading, record: Record, role: Role) -> Status | None:
    cell = record.cell(role)
    is_word = isinstance(cell, str) and cell and not cell.replace(".", "").isdigit()
    return reading.statuses.get(status_word(cell)) if is_word else None


def _from_time(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """A time as it stands, or the mid-point of a numbered cycle (2.2)."""
    in_cycles = Role.CYCLE in record.columns and Role.CYCLE_LENGTH in record.columns
    role = Role.CYCLE if in_cycles else Role.TIME
    if _word_for_time(reading, record, role):
        hours, over = None, False
    elif in_cycles:
        cycle = whole_in(reading, record, role, 1, MOST_CYCLES)
        length = cycle_length_in(reading, record) if cycle else 0.0
        hours, over = (cycle * length if cycle else None), str(record.cell(role)).startswith(">")
        if cycle and not over and status in (None, Status.FAILED):
            return _failed_between(entry, (cycle - 1) * length, cycle * length)
    else:
        hours, over = hours_in(reading, record, role, zero=bool(status))
        if status in (None, Status.FAILED) and not over and status_word(record.cell(Role.CYCLE)) == "1":
            status = Status.FIRST_CYCLE
    with located(reading.place(record, role)):
        if over and status not in (None, Status.RUNNING, Status.LOST):
            raise DataError(f"The time is marked with '>' as a survivor's, but the status is {status}.")
        if hours == 0 and status is not Status.FIRST_CYCLE and entry.specimens:
            raise DataError("A time must be above zero. For a failure in the first cycle write first-cycle.")
        status = status or (Status.RUNNING if over else Status.FAILED)
        if status is Status.FAILED and hours is None:
            raise DataError("A failure needs a time.")
    return _with(entry, status, hours)


def _from_log(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """Between two proof tests. A survivor was last seen at the later of the two, if both are given."""
    end = Role.FOUND_FAILED if Role.FOUND_FAILED in record.columns else Role.TIME
    no_end = _word_for_time(reading, record, end) or is_open_end(record.cell(end))
    found, over = (None, False) if no_end else hours_in(reading, record, end)
    passed, _ = hours_in(reading, record, Role.LAST_PASSED, zero=True)
    by_length = Role.LAST_PASSED not in record.columns or (passed is None and entry.cycle_hours)
    if by_length and found and not over and status is not Status.RUNNING:
        length = cycle_length_in(reading, record)
        passed = found - length if round(found / length) > 1 else 0.0
    elif passed is None and record.line.row.cell(record.columns.get(Role.LAST_PASSED)) in ("*", ".", "NA"):
        passed = 0.0  # how statistics packages write "failed before the first inspection"
    if status is Status.FAILED and end not in record.columns and passed is not None:
        found = passed + cycle_length_in(reading, record)
    if status is Status.FIRST_CYCLE:
        return _with(entry, status, found)
    with located(f"row {record.line.row.number}"):
        if 0 < (latest := found or passed or 0) < min((entry.cycle_hours or 0) / 2, FEWEST_HOURS):
            raise DataError(
                f"{latest:g} h is far short of one cycle of {entry.cycle_hours:g} h. Is it a cycle's number? "
                "Write the hours of the proof test, or correct the cycle length."
            )
        if over or status in (Status.RUNNING, Status.LOST):
            seen = (passed or found) if over else max(passed or 0, found or 0)
            return _with(entry, status if status is Status.LOST else Status.RUNNING, seen)
        if found is None:
            if status is Status.FAILED:
                raise DataError("A failure needs the time at which it was found.")
            if not (passed or entry.cycle_hours):
                raise DataError("The specimen has neither passed nor failed a proof test.")
            return _with(entry, Status.RUNNING, passed)._replace(in_oven=bool(entry.cycle_hours))
        if passed is None:
            raise DataError("The last proof test passed is missing. Write 0 if it failed in the first cycle.")
        if found < passed:
            raise DataError(f"It was found failed at {found:g} h, before it last passed at {passed:g} h.")
    return _failed_between(entry, passed, found)


def _with(entry: Entry, status: Status, hours: float | None) -> Entry:
    return entry._replace(status=Status.RUNNING if status is Status.LOST and hours else status, hours=hours or None)


def _failed_between(entry: Entry, passed: float, found: float) -> Entry:
    if passed == 0:
        return _with(entry, Status.FIRST_CYCLE, found)
    return entry._replace(hours=(passed + found) / 2, interval=(passed, found))
