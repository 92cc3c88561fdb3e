"""Columns judged by what they hold, since a header can mislead or be unknown. Leaving one out could change TI."""

from collections import Counter, defaultdict
from itertools import pairwise
from statistics import median

from ...errors import DataError, NeedsOption
from . import vocabulary as words
from .headers import PLAIN
from .quantities import written_number
from .rows import Rows
from .sheet import Cell
from .tally import Entry
from .vocabulary import Role, Status, fold

_LEAST_PATTERN = 4  # rows for each oven, before a column's pattern is believed
_COOLEST_OVEN = 25  # numbers below this under "Oven" say which oven, not how hot


def status_word(cell: Cell) -> str:
    number = written_number(cell)
    return f"{number.any_reading:g}" if number and not number.unit else fold(str(cell))


def _numbers(cells: list[Cell]) -> list[float | None]:
    return [number.any_reading if (number := written_number(cell)) else None for cell in cells]


def holds_statuses(cells: list[Cell]) -> bool:
    """Whether nearly all are status words, with survivors among them. Lone letters may be grades or initials."""
    written = Counter(word for cell in cells if (word := fold(str(cell))))
    known = {word: count for word, count in written.items() if word in words.STATUSES}
    survivors = any(words.STATUSES[word] == Status.RUNNING for word in known)
    telling = any(len(word) > 2 and word != "pass" for word in known) or len(set(map(words.STATUSES.get, known))) > 1
    return survivors and telling and sum(known.values()) >= 0.8 * written.total()


def settle_roles(rows: Rows) -> None:
    """Find the status and unit columns by content, and drop a "Result" or "Type" that holds no status."""
    column = rows.columns.get(Role.STATUS)
    if column is not None and rows.layout.headers[column].claim < PLAIN:
        written = set(map(status_word, rows.column(Role.STATUS)))
        if not (written & set(words.STATUSES) or written == {"0", "1"}):
            del rows.columns[Role.STATUS]
    for column, cells in rows.unused().items():
        written = set(map(status_word, cells)) - {""}
        asks = fold(rows.layout.header_text(column)) in words.YES_MEANS and written & (words.YES | words.NO)
        if Role.STATUS not in rows.columns and (asks or holds_statuses(cells)):
            rows.context.tell(f"{rows.name(column)} is read as the status.")
            rows.columns[Role.STATUS] = column
        elif Role.UNIT not in rows.columns and written and written <= set(words.TIME_UNITS):
            if column - 1 == rows.columns.get(Role.TIME) or min(map(len, written)) > 2:
                rows.columns[Role.UNIT] = column
        elif fold(rows.layout.header_text(column)) in words.MATERIALS and len(set(cells) - {""}) > 1:
            raise _needs_leaving_out(f"{rows.name(column)} names more than one material; each needs a file of its own.")


def check_temperatures(rows: Rows, temperatures: list[float]) -> None:
    column = rows.columns.get(Role.TEMPERATURE)
    if (
        column is not None
        and rows.layout.headers[column].claim < PLAIN
        and 0 < max(temperatures, default=0) < _COOLEST_OVEN
    ):
        raise DataError(f"{rows.name(column)} seems to number the ovens. Head the column of their °C 'temperature'.")


def settle_count_column(rows: Rows, temperatures: list[float]) -> None:
    """Under "n" or "Specimens" may stand serial numbers, or the size of the whole group on every row."""
    if Role.COUNT not in rows.columns:
        return
    column = rows.columns[Role.COUNT]
    numbers = [number or 0 for number in _numbers(rows.column(Role.COUNT))]
    ovens: dict[float, list[float]] = defaultdict(list)
    for celsius, value in zip(temperatures, numbers, strict=True):
        ovens[celsius].append(value)
    if rows.layout.headers[column].name == "count" or len(numbers) < _LEAST_PATTERN * max(len(ovens), 1):
        return
    if _is_serial(numbers) or all(map(_is_serial, ovens.values())) or not any(numbers):
        del rows.columns[Role.COUNT]
    elif all(len(set(values)) == 1 and values[0] >= len(values) for values in ovens.values()):
        rows.context.tell(f"{rows.name(column)} is read as the size of each group.")
        rows.columns[Role.SIZE] = rows.columns.pop(Role.COUNT)


def settle_cycle_column(rows: Rows, temperatures: list[float]) -> None:
    """Beside a cycle number, a time may be the cycle's length or its end, and not its mid-point."""
    if not {Role.CYCLE, Role.TIME} <= set(rows.columns) or Role.CYCLE_LENGTH in rows.columns:
        return
    columns = zip(temperatures, _numbers(rows.column(Role.CYCLE)), _numbers(rows.column(Role.TIME)), strict=True)
    known = {(celsius, cycle, time) for celsius, cycle, time in columns if cycle and time}
    ovens, name = {celsius for celsius, _, _ in known}, rows.name(rows.columns[Role.TIME])
    if len(known) <= len(ovens):
        return
    if len({(celsius, time) for celsius, _, time in known}) == len(ovens):
        rows.context.tell(f"{name} is read as the length of a cycle.")
        rows.columns[Role.CYCLE_LENGTH] = rows.columns.pop(Role.TIME)
    elif len({(celsius, round(time / cycle, 6)) for celsius, cycle, time in known}) == len(ovens):
        raise DataError(f"{name} holds the end of each cycle, and 2.2 takes the middle. Add a column 'cycle length'.")


def _is_serial(numbers: list[float]) -> bool:
    return len(set(numbers)) == len(numbers) and max(numbers) - min(numbers) == len(numbers) - 1


def check_unused(rows: Rows, entries: list[Entry]) -> None:
    """Refuse to pass over a column that looks like the counts, or like the other end of each cycle."""
    survivors = Counter(entry.celsius for entry in entries if entry.status is Status.RUNNING)
    one_row_each = (
        Role.COUNT not in rows.columns and set(survivors.values()) == {1} and len(set(entries)) == len(entries)
    )
    times = _numbers(rows.column(Role.TIME)) if Role.FOUND_FAILED not in rows.columns else []
    for column, cells in rows.unused().items():
        numbers = _numbers(cells)
        if one_row_each and _like_counts(numbers, entries):
            raise _needs_leaving_out(f"{rows.name(column)} looks like a count of specimens. If it is, head it 'count'.")
        if times and _like_other_end(numbers, times, entries):
            raise _needs_leaving_out(
                f"{rows.name(column)} looks like the other end of each failure's cycle. If it is, head the two "
                "columns 'last passed' and 'found failed'."
            )


def _like_counts(numbers: list[float | None], entries: list[Entry]) -> bool:
    if not all(number and number >= 1 and number.is_integer() for number in numbers):
        return False
    failed = [number for number, entry in zip(numbers, entries, strict=True) if entry.status is Status.FAILED]
    running = [number for number, entry in zip(numbers, entries, strict=True) if entry.status is Status.RUNNING]
    numbered = sum(this == (last or 0) + 1 for last, this in pairwise(numbers)) > len(numbers) / 2
    return 1 in failed and 1 not in running and not numbered


def _like_other_end(numbers: list[float | None], times: list[float | None], entries: list[Entry]) -> bool:
    pairs = [(n, t) for n, t, entry in zip(numbers, times, entries, strict=True) if t and entry.status is Status.FAILED]
    shares = [number / time for number, time in pairs if number is not None]
    if len(shares) < max(len(pairs), _LEAST_PATTERN):
        return False
    return (max(shares) < 1 and median(shares) > 0.7) or (min(shares) > 1 and median(shares) < 1.4)


def _needs_leaving_out(cause: str) -> NeedsOption:
    return NeedsOption(f"{cause} Otherwise it must be left out.", "ignore_column", "--ignore-column NAME")
