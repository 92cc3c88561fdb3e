"""Step 3 for failure times: what became of the specimens in each record.

A record gives a time, a cycle's number, or the two proof tests of a log. Each has its own function here.
"""

from collections import defaultdict
from collections.abc import Iterator

from ...data import MAX_SPECIMENS
from ...engine.checks.physics import FEWEST_HOURS
from ...errors import DataError, located
from . import vocabulary as words
from .cells.sheet import shown
from .quantities import is_open_end, status_word
from .reading import Reading, Record
from .roles import END_ROLES, WORD_ROLES, Role
from .tally import Entry
from .values import MOST_CYCLES, celsius_in, cycle_length_in, hours_in, whole_in
from .vocabulary import Status

_COUNTED = {
    Role.FAILED_COUNT: Status.FAILED,
    Role.FAILED_TOTAL: Status.FAILED,
    Role.RUNNING_COUNT: Status.RUNNING,
    Role.REMAINING: Status.RUNNING,
}
_UNFAILED = (Status.RUNNING, Status.LOST)
_MAY_HAVE_FAILED = (None, Status.FAILED)  # with no status stated, the time tells
_BEFORE_FIRST_TEST = ("*", ".", "NA")  # what statistics packages write for the last pass of such a failure


def read_lives(reading: Reading) -> list[Entry]:
    """An entry for each fate in each record. Of a column of specimens remaining, only an oven's latest counts."""
    entries: list[Entry] = []
    remaining: dict[float, list[Entry]] = defaultdict(list)
    failed_so_far: dict[float, int] = defaultdict(int)
    for record in reading.records:
        blank = _without_fate(reading, record)
        for role, status, count in _fates(reading, record):
            if role is Role.FAILED_TOTAL:
                count -= failed_so_far[blank.celsius]
                failed_so_far[blank.celsius] += count
                if count < 0:
                    raise DataError(f"Row {blank.row} has fewer failures in all than the row before.")
            entry = _with_fate(reading, record, blank._replace(specimens=count, stated=status is Status.FAILED), status)
            if role is Role.REMAINING:
                remaining[entry.celsius].append(entry)
            else:
                entries.append(entry)
    return entries + [max(oven, key=lambda entry: entry.last_seen) for oven in remaining.values()]


def _without_fate(reading: Reading, record: Record) -> Entry:
    """All that a record says besides what became of its specimens, and when."""
    return Entry(
        celsius_in(reading, record),
        Status.FAILED,
        hours=None,
        group_size=whole_in(reading, record, Role.SIZE, 1, MAX_SPECIMENS),
        cycle_hours=hours_in(reading, record, Role.CYCLE_LENGTH)[0],
        row=record.line.row.number,
        in_log=any(role in record.columns for role in END_ROLES),
        remark=record.line.remark,
        specimen=shown(record.cell(Role.SPECIMEN)),
    )


def _fates(reading: Reading, record: Record) -> Iterator[tuple[Role, Status | None, int]]:
    """The row's own status and count, and one for each column of counts. None leaves it to the time to tell."""
    if _is_a_specimen(reading, record):
        count = whole_in(reading, record, Role.COUNT, 0, MAX_SPECIMENS)
        yield Role.COUNT, stated_status(reading, record), 1 if count is None else count
    for role, status in _COUNTED.items():
        if role not in record.columns:
            continue
        count = whole_in(reading, record, role, 0, MAX_SPECIMENS)
        if count is None or (count == 0 and role is not Role.REMAINING):
            continue
        if status is Status.FAILED and stated_status(reading, record) is Status.FIRST_CYCLE:
            status = Status.FIRST_CYCLE
        yield role, status, count


def _is_a_specimen(reading: Reading, record: Record) -> bool:
    """Whether the row stands for specimens besides those that its columns of counts give.

    Where only survivors are counted, the failures can be nowhere but in the rows themselves.
    """
    counted = {status for role, status in _COUNTED.items() if role in record.columns}
    if counted != {Status.RUNNING}:
        return not counted
    has_survivors = any(whole_in(reading, record, role, 0, MAX_SPECIMENS) for role in _COUNTED)
    status = stated_status(reading, record)
    if has_survivors and status is None:
        raise DataError(
            f"Row {record.line.row.number} counts survivors, and does not say whether a specimen failed then too. "
            "Add a column for the status, or for the number that failed."
        )
    return not (has_survivors and status is Status.RUNNING)


def stated_status(reading: Reading, record: Record) -> Status | None:
    """The fate that a record names: by a mark for the first cycle, its status column, or a word in place of a time."""
    is_marked = Role.FIRST_CYCLE in record.columns and status_word(record.cell(Role.FIRST_CYCLE)) in words.YES
    if is_marked or record.line.first_cycle:
        return Status.FIRST_CYCLE
    timed = [role for role in WORD_ROLES if role in record.columns]
    instead = [status for role in timed if (status := _word_for_time(reading, record, role))]
    if Status.FIRST_CYCLE in instead:
        return Status.FIRST_CYCLE
    word = status_word(record.cell(Role.STATUS))
    if instead and not word:
        return instead[0]
    return reading.statuses.get(word) if Role.STATUS in record.columns else None


def _word_for_time(reading: Reading, record: Record, role: Role) -> Status | None:
    """The fate, if a cell has a word such as "removed" where a time was expected."""
    cell = record.cell(role)
    if not isinstance(cell, str) or not cell or cell.replace(".", "").isdigit():
        return None
    return reading.statuses.get(status_word(cell))


def _with_fate(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """The entry with its fate and its hours, from whichever kind of time the record has."""
    if entry.in_log:
        return _from_log(reading, record, entry, status)
    in_cycles = Role.CYCLE in record.columns and Role.CYCLE_LENGTH in record.columns
    role = Role.CYCLE if in_cycles else Role.TIME
    if _word_for_time(reading, record, role):
        return _at(reading.place(record, role), entry, status, None, over=False)
    if in_cycles:
        return _from_cycle(reading, record, entry, status)
    return _from_time(reading, record, entry, status)


def _from_time(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """The time as it stands."""
    hours, over = hours_in(reading, record, Role.TIME, zero=bool(status))
    if status in _MAY_HAVE_FAILED and not over and status_word(record.cell(Role.CYCLE)) == "1":
        status = Status.FIRST_CYCLE
    return _at(reading.place(record, Role.TIME), entry, status, hours, over)


def _from_cycle(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """The mid-point of a numbered cycle for a failure (2.2), and its end for a survivor."""
    cycle = whole_in(reading, record, Role.CYCLE, 1, MOST_CYCLES)
    over = str(record.cell(Role.CYCLE)).startswith(">")
    hours = None
    if cycle:
        length = cycle_length_in(reading, record)
        hours = cycle * length
        if status in _MAY_HAVE_FAILED and not over:
            return entry.failed_between((cycle - 1) * length, hours)
    return _at(reading.place(record, Role.CYCLE), entry, status, hours, over)


def _at(place: str, entry: Entry, status: Status | None, hours: float | None, over: bool) -> Entry:
    """The entry with one time. `over` is whether that is marked as a survivor's, as ">8316" is."""
    with located(place):
        if over and status not in (None, *_UNFAILED):
            raise DataError(f"The time is marked with '>' as a survivor's, but the status is {status}.")
        if hours == 0 and status is not Status.FIRST_CYCLE and entry.specimens:
            raise DataError("A time must be above zero. For a failure in the first cycle write first-cycle.")
        if status is None:
            status = Status.RUNNING if over else Status.FAILED
        if status is Status.FAILED and hours is None:
            raise DataError("A failure needs a time.")
    return entry.ended(status, hours)


def _from_log(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """Between the last proof test passed and the one failed. The cycle's length may give one from the other."""
    end = Role.FOUND_FAILED if Role.FOUND_FAILED in record.columns else Role.TIME
    found, over = _end_hours(reading, record, end)
    passed, _ = hours_in(reading, record, Role.LAST_PASSED, zero=True)

    has_length = entry.cycle_hours or Role.LAST_PASSED not in record.columns  # without that column it must have
    still_running = over or status is Status.RUNNING
    if passed is None and found and has_length and not still_running:
        passed = _cycle_before(found, cycle_length_in(reading, record))
        entry = entry._replace(passed_assumed=status in _MAY_HAVE_FAILED)
    if passed is None and _never_passed(record):
        passed = 0.0
    if passed is not None and status is Status.FAILED and end not in record.columns:
        found = passed + cycle_length_in(reading, record)

    if status is Status.FIRST_CYCLE:
        return entry.ended(status, found)
    with located(f"row {entry.row}"):
        _check_not_cycle_number(found or passed, entry.cycle_hours)
        if over or status in _UNFAILED:
            return _unfailed(entry, status, passed, found, over)
        return _by_proof_tests(entry, passed, found)


def _end_hours(reading: Reading, record: Record, end: Role) -> tuple[float | None, bool]:
    """As `hours_in`, except that a word such as "removed", or an open end, is no time."""
    if _word_for_time(reading, record, end) or is_open_end(record.cell(end)):
        return None, False
    return hours_in(reading, record, end)


def _cycle_before(found: float, length: float) -> float:
    """The hours of the proof test before, or 0 if this one was the first."""
    return found - length if round(found / length) > 1 else 0.0


def _never_passed(record: Record) -> bool:
    return record.line.row.cell(record.columns.get(Role.LAST_PASSED)) in _BEFORE_FIRST_TEST


def _check_not_cycle_number(hours: float | None, length: float | None) -> None:
    if hours and length and hours < min(length / 2, FEWEST_HOURS):
        raise DataError(
            f"{hours:g} h is far short of one cycle of {length:g} h. Is it a cycle's number? "
            "Write the hours of the proof test, or correct the cycle length."
        )


def _unfailed(entry: Entry, status: Status | None, passed: float | None, found: float | None, over: bool) -> Entry:
    """A survivor, last seen at the later of its times. One marked with '>' is only a bound, and 'last passed' wins."""
    seen = passed if over and passed else max(passed or 0, found or 0)
    return entry.ended(Status.LOST if status is Status.LOST else Status.RUNNING, seen)


def _by_proof_tests(entry: Entry, passed: float | None, found: float | None) -> Entry:
    """A failure if it has been found failed, and otherwise a survivor."""
    if found is None:
        if entry.stated:
            raise DataError("A failure needs the time at which it was found.")
        if not (passed or entry.cycle_hours):
            raise DataError("The specimen has neither passed nor failed a proof test.")
        return entry.ended(Status.RUNNING, passed)._replace(in_oven=bool(entry.cycle_hours))
    if passed is None:
        raise DataError("The last proof test passed is missing. Write 0 if it failed in the first cycle.")
    if found < passed:
        raise DataError(f"It was found failed at {found:g} h, before it last passed at {passed:g} h.")
    return entry.failed_between(passed, found)
