"""What became of the specimens in each row: from a status and a time, or from a proof-test log."""

from collections import defaultdict

from ...data import MAX_SPECIMENS, median_rank
from ...errors import DataError, NeedsOption, located, quoted
from . import vocabulary as words
from .column_checks import check_temperatures, check_unused, settle_count_column, settle_cycle_column, status_word
from .headers import read_header
from .rows import Rows
from .sheet import Row
from .tally import Entry
from .vocabulary import Role, Status, fold

EARLIEST_MEDIAN_CYCLE = 8  # 2.3
_MOST_CYCLES = 1_000_000


def read_entries(rows: Rows) -> list[Entry]:
    temperatures = rows.temperatures()
    check_temperatures(rows, temperatures)
    settle_count_column(rows, temperatures)
    settle_cycle_column(rows, temperatures)
    written = set(map(status_word, set(rows.column(Role.STATUS))))
    entries = []
    for row, celsius in zip(rows.rows, temperatures, strict=True):
        status = _status(rows, row, written)
        count = rows.whole(row, Role.COUNT, 0, MAX_SPECIMENS)
        if count is None and Role.COUNT in rows.columns:
            rows.context.tell("A row with no count is taken as one specimen.")
        size = rows.whole(row, Role.SIZE, 1, MAX_SPECIMENS)
        entry = Entry(celsius, Status.FAILED, None, 1 if count is None else count, None, size, status is Status.FAILED)
        if Role.LAST_PASSED in rows.columns and Role.FOUND_FAILED in rows.columns:
            entry = _from_log(rows, row, entry, status)
        else:
            entry = _from_time(rows, row, entry, status)
            if status is None and entry.status is Status.FAILED and Role.STATUS in rows.columns:
                if any(word in words.NO or words.STATUSES.get(word) == Status.FAILED for word in written):
                    raise DataError(f"Row {row.number} has no status. Write failed, running or first-cycle.")
                rows.context.tell("A row with no status is taken as a failure.")
        entries.append(entry)
    check_unused(rows, entries)
    _check_cycles(rows, entries)
    return entries


def _status(rows: Rows, row: Row, written: set[str]) -> Status | None:
    """`written` has every word in the status column."""
    if _marked_first_cycle(rows, row):
        return Status.FIRST_CYCLE
    cell = rows.cell(row, Role.STATUS)
    word = status_word(cell)
    if cell == "":
        for role in (Role.TIME, Role.FOUND_FAILED, Role.CYCLE):  # a word in place of the time
            if instead := words.STATUSES.get(fold(str(rows.cell(row, role)))):
                return Status(instead)
        if not written & words.YES or written & words.NO:
            return None
        word = "no"  # in a column of ticks
    elif word == "x" and "o" in written:  # O and X, as in Korea
        word = "no"
    with located(rows.place(row, Role.STATUS)):
        if word in words.YES or word in words.NO:
            header = read_header(rows.layout.header_text(rows.columns[Role.STATUS]))
            meaning = rows.context.options.get("one_means") or words.YES_MEANS.get(header.name)
            if meaning is None:
                cause = "The header does not say whether 1, yes, O or a tick means failed or running."
                raise NeedsOption(cause, "one_means", "--one-means failed or --one-means running")
            return Status.FAILED if (word in words.YES) == (meaning == "failed") else Status.RUNNING
        if word not in words.STATUSES:
            raise DataError(f"{quoted(cell)} is not a known status. Write failed, running or first-cycle.")
    return Status(words.STATUSES[word])


def _marked_first_cycle(rows: Rows, row: Row) -> bool:
    """By a column of its own, or by the word in any cell, a remark included."""
    marks = (words.STATUSES.get(fold(cell)) for cell in row.cells if isinstance(cell, str))
    return Status.FIRST_CYCLE in marks or status_word(rows.cell(row, Role.FIRST_CYCLE)) in words.YES


def _holds_word(rows: Rows, row: Row, role: Role) -> bool:
    return fold(str(rows.cell(row, role))) in words.STATUSES


def _from_time(rows: Rows, row: Row, entry: Entry, status: Status | None) -> Entry:
    """A time as it stands, or the mid-point of a numbered cycle (2.2)."""
    in_cycles = Role.CYCLE in rows.columns and (Role.CYCLE_LENGTH in rows.columns or Role.TIME not in rows.columns)
    role = Role.CYCLE if in_cycles else Role.TIME
    if not in_cycles:
        hours, over = (None, False) if _holds_word(rows, row, role) else rows.hours(row, role, zero=bool(status))
        if status in (None, Status.FAILED) and not over and status_word(rows.cell(row, Role.CYCLE)) == "1":
            status = Status.FIRST_CYCLE
    else:
        cycle = None if _holds_word(rows, row, role) else rows.whole(row, role, 1, _MOST_CYCLES)
        length = _cycle_length(rows, row) if cycle else 0.0
        hours, over = (cycle * length if cycle else None), str(rows.cell(row, role)).startswith(">")
        if cycle and not over and status in (None, Status.FAILED):
            return _failed_between(entry, (cycle - 1) * length, cycle * length)
    with located(rows.place(row, role)):
        if over and status not in (None, Status.RUNNING, Status.LOST):
            raise DataError(f"The time is marked with '>' as a survivor's, but the status is {status}.")
        if hours == 0 and status is not Status.FIRST_CYCLE:
            raise DataError("A time must be above zero. For a failure in the first cycle write first-cycle.")
        status = status or (Status.RUNNING if over else Status.FAILED)
        if status is Status.FAILED and hours is None:
            raise DataError("A failure needs a time.")
    return _with(entry, status, hours)


def _cycle_length(rows: Rows, row: Row) -> float:
    length, _ = rows.hours(row, Role.CYCLE_LENGTH)
    if length is None:
        raise DataError(f"Row {row.number} has a cycle number but no cycle length. Add a column 'cycle length (h)'.")
    return length


def _from_log(rows: Rows, row: Row, entry: Entry, status: Status | None) -> Entry:
    passed, _ = rows.hours(row, Role.LAST_PASSED, zero=True)
    found, over = (None, False) if _holds_word(rows, row, Role.FOUND_FAILED) else rows.hours(row, Role.FOUND_FAILED)
    if over or (status is Status.RUNNING and found == passed):
        passed, found = passed or found, None
    if status is Status.FIRST_CYCLE:
        return _with(entry, status, found)
    with located(f"row {row.number}"):
        if found is None:
            if status is Status.FAILED:
                raise DataError("A failure needs the time at which it was found.")
            if not passed and status is None:
                raise DataError("The specimen has neither passed nor failed a proof test.")
            return _with(entry, status or Status.RUNNING, passed)
        if status not in (None, Status.FAILED):
            raise DataError(f"The specimen was found failed, but its status is {status}.")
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


def _check_cycles(rows: Rows, entries: list[Entry]) -> None:
    ovens: dict[float, list[Entry]] = defaultdict(list)
    for entry in entries:
        ovens[entry.celsius].append(entry)
    for celsius, oven in sorted(ovens.items()):
        remaining = median_rank(rows.context.options.get("specimens") or sum(entry.specimens for entry in oven))
        for (passed, found), count in sorted((entry.interval, entry.specimens) for entry in oven if entry.interval):
            remaining -= count
            if remaining <= 0:
                if found > passed and (cycle := round(found / (found - passed))) < EARLIEST_MEDIAN_CYCLE:
                    rows.context.tell(
                        f"{celsius:g} °C: the median failure came in cycle {cycle}, and 2.3 asks for the "
                        "eighth or later. The times are coarse; use shorter cycles next time."
                    )
                break
