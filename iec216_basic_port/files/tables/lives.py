"""Step 3 for failure times: what became of the specimens in each record.

A record gives a time, a cycle's number, or the two proof tests of a log. Each has its own function here.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...data import MAX_SPECIMENS
from ...engine.checks.physics import FEWEST_HOURS
from ...errors import DataError, located
from . import vocabulary as words
from .cells.sheet import shown
from .quantities import amount, is_open_end, status_word
from .reading import Reading, Record
from .roles import COUNT_ROLES, END_ROLES, WORD_ROLES, Role
from .tally import Entry
from .values import MOST_CYCLES, NO_TIME, CellTime, celsius_in, cycle_length_in, time_in, whole_in
from .vocabulary import Status

# The columns that count specimens, and the fate of those that they count.
_COUNTED = {
    Role.FAILED_COUNT: Status.FAILED,
    Role.FAILED_TOTAL: Status.FAILED,
    Role.RUNNING_COUNT: Status.RUNNING,
    Role.REMAINING: Status.RUNNING,
}
_MAY_HAVE_FAILED = (None, Status.FAILED)  # with no status stated, the time tells
_BEFORE_FIRST_TEST = ("*", ".", "NA")  # what statistics packages write for the last pass of such a failure


class _SameFate(NamedTuple):
    """Those of a record's specimens that fared alike."""

    counted_in: Role
    status: Status | None  # None leaves it to the time to tell
    specimens: int


def read_lives(reading: Reading) -> list[Entry]:
    """An entry for each fate in each record. Of a column of specimens remaining, only an oven's latest counts."""
    entries: list[Entry] = []
    remaining: dict[float, list[Entry]] = defaultdict(list)
    failed_so_far: dict[float, int] = defaultdict(int)
    for record in reading.records:
        common = _without_fate(reading, record)
        for counted_in, status, count in _fates(reading, record):
            if counted_in is Role.FAILED_TOTAL:
                count -= failed_so_far[common.celsius]
                if count < 0:
                    raise DataError(f"Row {common.row} has fewer failures in all than the row before.")
                failed_so_far[common.celsius] += count
            entry = common._replace(specimens=count, said_failed=status is Status.FAILED)
            entry = _with_fate(reading, record, entry, status)
            if counted_in is Role.REMAINING:
                remaining[entry.celsius].append(entry)
            else:
                entries.append(entry)
    for oven in remaining.values():
        entries.append(max(oven, key=lambda entry: entry.last_seen))
    return entries


def has_times_of_inspection(reading: Reading, entries: list[Entry]) -> bool:
    """Whether some time stands for no specimen in an oven, and yet the failures are taken at their times."""
    if not reading.having(*COUNT_ROLES) or any(entry.interval for entry in entries):
        return False
    counted = {(entry.row, entry.celsius) for entry in entries if entry.specimens}
    for record in reading.records:
        if amount(record.cell(Role.TIME)) and (record.line.row.number, celsius_in(reading, record)) not in counted:
            return True
    shared_times = [place for place in reading.having(Role.TIME) if not reading.columns[place].panel]
    has_blank_under_oven = any("" in reading.cells(place) for place in reading.oven_places)  # which makes no record
    return bool(shared_times) and has_blank_under_oven


def _without_fate(reading: Reading, record: Record) -> Entry:
    """All that a record says besides what became of its specimens, and when."""
    return Entry(
        celsius_in(reading, record),
        Status.FAILED,  # until `_with_fate` has decided
        hours=None,
        group_size=whole_in(reading, record, Role.SIZE, 1, MAX_SPECIMENS),
        cycle_hours=time_in(reading, record, Role.CYCLE_LENGTH).hours,
        row=record.line.row.number,
        in_log=any(role in record.columns for role in END_ROLES),
        remark=record.line.remark,
        specimen=shown(record.cell(Role.SPECIMEN)),
    )


def _fates(reading: Reading, record: Record) -> Iterator[_SameFate]:
    """The specimens that the row itself stands for, and then those in each of its columns of counts."""
    if _has_own_specimens(reading, record):
        count = _count_in(reading, record, Role.COUNT)
        yield _SameFate(Role.COUNT, stated_status(reading, record), 1 if count is None else count)
    for role, status in _COUNTED.items():
        count = _count_in(reading, record, role) if role in record.columns else None
        if count is None:
            continue
        if count == 0 and role is not Role.REMAINING:  # there a 0 overrules the rows before
            continue
        if status is Status.FAILED and stated_status(reading, record) is Status.FIRST_CYCLE:
            status = Status.FIRST_CYCLE
        yield _SameFate(role, status, count)


def _count_in(reading: Reading, record: Record, role: Role) -> int | None:
    return whole_in(reading, record, role, 0, MAX_SPECIMENS)


def _has_own_specimens(reading: Reading, record: Record) -> bool:
    """Whether the row stands for specimens besides those that its columns of counts give."""
    counted = {status for role, status in _COUNTED.items() if role in record.columns}
    if not counted:
        return True
    if Status.FAILED in counted:
        return False
    # Only survivors are counted, so the failures can be nowhere but in the rows themselves.
    if not any(_count_in(reading, record, role) for role in _COUNTED):
        return True
    status = stated_status(reading, record)
    if status is None:
        raise DataError(
            f"Row {record.line.row.number} counts survivors, and does not say whether a specimen failed then too. "
            "Add a column for the status, or for the number that failed."
        )
    return status is not Status.RUNNING


def stated_status(reading: Reading, record: Record) -> Status | None:
    """The fate that a record names: by a mark for the first cycle, its status column, or a word in place of a time."""
    is_marked = Role.FIRST_CYCLE in record.columns and status_word(record.cell(Role.FIRST_CYCLE)) in words.YES
    if is_marked or record.line.first_cycle:
        return Status.FIRST_CYCLE
    in_place_of_times = []
    for role in WORD_ROLES:
        if role in record.columns and (status := _word_for_time(reading, record, role)):
            in_place_of_times.append(status)
    if Status.FIRST_CYCLE in in_place_of_times:
        return Status.FIRST_CYCLE
    word = status_word(record.cell(Role.STATUS))
    if in_place_of_times and not word:
        return in_place_of_times[0]
    return reading.statuses.get(word) if Role.STATUS in record.columns else None


def _word_for_time(reading: Reading, record: Record, role: Role) -> Status | None:
    """The fate, if a cell has a word such as "removed" where a time was expected."""
    cell = record.cell(role)
    is_number = not isinstance(cell, str) or cell.replace(".", "").isdigit()
    if is_number or cell == "":
        return None
    return reading.statuses.get(status_word(cell))


def _with_fate(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """The entry with its fate and its hours, from whichever kind of time the record has."""
    if entry.in_log:
        return _from_log(reading, record, entry, status)
    in_cycles = Role.CYCLE in record.columns and Role.CYCLE_LENGTH in record.columns
    role = Role.CYCLE if in_cycles else Role.TIME
    if _word_for_time(reading, record, role):
        return _ended_at(NO_TIME, entry, status, reading.place(record, role))
    if in_cycles:
        return _from_cycle(reading, record, entry, status)
    return _from_time(reading, record, entry, status)


def _from_time(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """The entry at the record's time, as that stands. A column of cycles serves only to show the first."""
    time = time_in(reading, record, Role.TIME, may_be_zero=status is not None)
    has_failed = status in _MAY_HAVE_FAILED and not time.marks_survivor
    if has_failed and status_word(record.cell(Role.CYCLE)) == "1":
        status = Status.FIRST_CYCLE
    return _ended_at(time, entry, status, reading.place(record, Role.TIME))


def _from_cycle(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """The entry at the mid-point of a numbered cycle if it is a failure (2.2), and otherwise at that cycle's end."""
    place = reading.place(record, Role.CYCLE)
    cycle = whole_in(reading, record, Role.CYCLE, 1, MOST_CYCLES)
    if cycle is None:
        return _ended_at(NO_TIME, entry, status, place)
    length = cycle_length_in(reading, record)
    marks_survivor = str(record.cell(Role.CYCLE)).startswith(">")
    if status in _MAY_HAVE_FAILED and not marks_survivor:
        return entry.failed_between((cycle - 1) * length, cycle * length)
    return _ended_at(CellTime(cycle * length, marks_survivor), entry, status, place)


def _ended_at(time: CellTime, entry: Entry, status: Status | None, place: str) -> Entry:
    """The entry with this time, which must agree with its status. `place` is the time's, for an error."""
    with located(place):
        _check_mark(time.marks_survivor, status)
        if time.hours == 0 and status is not Status.FIRST_CYCLE and entry.specimens:
            raise DataError("A time must be above zero. For a failure in the first cycle write first-cycle.")
        if status is None:
            status = Status.RUNNING if time.marks_survivor else Status.FAILED
        if status is Status.FAILED and time.hours is None:
            raise DataError("A failure needs a time.")
    return entry.ended(status, time.hours)


def _check_mark(marks_survivor: bool, status: Status | None) -> None:
    """Refuse a failure whose time is marked as a survivor's, since either may be the slip."""
    if marks_survivor and status in (Status.FAILED, Status.FIRST_CYCLE):
        raise DataError(f"The time is marked with '>' as a survivor's, but the status is {status}.")


def _from_log(reading: Reading, record: Record, entry: Entry, status: Status | None) -> Entry:
    """The entry by the last proof test that it passed and the one that it failed."""
    found_in = Role.FOUND_FAILED if Role.FOUND_FAILED in record.columns else Role.TIME
    found, marks_survivor = _time_found(reading, record, found_in)
    with located(reading.place(record, found_in)):
        _check_mark(marks_survivor, status)
    passed = time_in(reading, record, Role.LAST_PASSED, may_be_zero=True).hours

    # Where one of the two is missing, the cycle's length may give it from the other.
    is_running = marks_survivor or status is Status.RUNNING
    goes_by_length = entry.cycle_hours is not None or Role.LAST_PASSED not in record.columns
    if passed is None and found and goes_by_length and not is_running:
        passed = _test_before(found, cycle_length_in(reading, record))
        entry = entry._replace(passed_assumed=status in _MAY_HAVE_FAILED)
    if passed is None and _never_passed(record):
        passed = 0.0
    if passed is not None and status is Status.FAILED and found_in not in record.columns:
        found = passed + cycle_length_in(reading, record)

    if status is Status.FIRST_CYCLE:
        return entry.ended(status, found)
    with located(f"row {entry.row}"):
        _check_not_cycle_number(found or passed, entry.cycle_hours)
        if is_running or status is Status.LOST:
            fate = Status.LOST if status is Status.LOST else Status.RUNNING
            return entry.ended(fate, _last_seen_sound(passed, found, marks_survivor))
        return _by_proof_tests(entry, passed, found)


def _time_found(reading: Reading, record: Record, role: Role) -> CellTime:
    """When a log's specimen was found failed. A word such as "removed", or an open end, is no time."""
    if _word_for_time(reading, record, role) or is_open_end(record.cell(role)):
        return NO_TIME
    return time_in(reading, record, role)


def _test_before(found: float, length: float) -> float:
    """The hours of the proof test before, or 0 if this one was the first."""
    return found - length if round(found / length) > 1 else 0.0


def _never_passed(record: Record) -> bool:
    as_written = record.line.row.cell(record.columns.get(Role.LAST_PASSED))  # `record.cell` would make it a blank
    return as_written in _BEFORE_FIRST_TEST


def _check_not_cycle_number(hours: float | None, length: float | None) -> None:
    if hours and length and hours < min(length / 2, FEWEST_HOURS):
        raise DataError(
            f"{hours:g} h is far short of one cycle of {length:g} h. Is it a cycle's number? "
            "Write the hours of the proof test, or correct the cycle length."
        )


def _last_seen_sound(passed: float | None, found: float | None, marks_survivor: bool) -> float:
    """A survivor's hours: the later of its two times, or 0 if it has neither."""
    if marks_survivor and passed:  # a time with '>' is only a bound
        return passed
    return max(passed or 0, found or 0)


def _by_proof_tests(entry: Entry, passed: float | None, found: float | None) -> Entry:
    """A failure if it has been found failed, and otherwise a survivor."""
    if found is None:
        if entry.said_failed:
            raise DataError("A failure needs the time at which it was found.")
        if not passed and not entry.cycle_hours:
            raise DataError("The specimen has neither passed nor failed a proof test.")
        return entry.ended(Status.RUNNING, passed)._replace(in_oven=bool(entry.cycle_hours))
    if passed is None:
        raise DataError("The last proof test passed is missing. Write 0 if it failed in the first cycle.")
    if found < passed:
        raise DataError(f"It was found failed at {found:g} h, before it last passed at {passed:g} h.")
    return entry.failed_between(passed, found)
