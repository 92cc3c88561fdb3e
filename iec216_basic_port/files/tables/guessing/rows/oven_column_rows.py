"""In a table with a column for each oven, which rows are specimens, and which are means, cycle lengths or notes."""

import re
from collections import Counter

from .....errors import DataError, quoted
from .....notices import caution
from ....options import Context
from ... import vocabulary as words
from ...cells.sheet import Cell, Row, is_blank, shown
from ...headers import read_oven_header
from ...quantities import written_number
from ...reading import Reading
from ...roles import COUNT_ROLES, Role
from ...vocabulary import fold
from ..header.head import Head
from .text_rows import is_labelled_summary

_RANGE = re.compile(r"\d+ ?(-|–|~|\.\.+|to|bis|à) ?\d+")
_LEAST_IN_ORDER = 3  # rows, before their order means anything


def specimen_rows(rows: list[Row], reading: Reading, head: Head, delimiter: str, context: Context) -> list[Row]:
    """The rows that are specimens. One whose cells may have slipped is refused."""
    ovens = [place for place in reading.oven_places if reading.columns[place].role is not Role.STATUS]
    inspections = reading.having(Role.TIME) if reading.having(*COUNT_ROLES) else []  # at which none need have failed
    rows = [row for row in _without_summaries(rows) if _holds_times(row, sorted({*inspections, *ovens}))]
    for row in rows:
        _check_cells(row, ovens, head.width or len(head.names), delimiter)
    if reading.is_property_table or not rows:
        return rows
    first_column = reading.columns[0]
    if first_column.oven == "" and first_column.role is None:
        rows = _within_numbering(rows, ovens, context)
    has_only_times = reading.having(Role.TIME) == ovens and not reading.having(Role.STATUS)
    if has_only_times:
        _check_last_row(rows, ovens)
        for place in ovens:
            _check_gaps(rows, place, shown(reading.columns[place].oven), context)
    return rows


def _without_summaries(rows: list[Row]) -> list[Row]:
    """The rows less any labelled as a mean or a total.

    A label that many rows share, like an operator called Max, marks no summary.
    """
    labels = Counter(row.cells[0] for row in rows if row.cells[0] != "")
    return [row for row in rows if labels[row.cells[0]] > 1 or not is_labelled_summary(row.filled[0])]


def _times(row: Row, ovens: list[int]) -> list[Cell]:
    """The row's filled cells under the ovens."""
    return [cell for cell in map(row.cell, ovens) if not is_blank(cell)]


def _holds_times(row: Row, ovens: list[int]) -> bool:
    """Whether it has anything under an oven, other than some words alone in its first cell."""
    cells = _times(row, ovens)
    first = str(row.cells[0])
    if cells != [first]:
        return bool(cells)
    starts_with_digit = bool(re.match(r"\W*\d", first))
    return starts_with_digit or bool(written_number(first)) or fold(first) in words.STATUSES


def _check_cells(row: Row, ovens: list[int], width: int, delimiter: str) -> None:
    """Refuse a row whose cells may not stand under their own ovens."""
    temperatures = [cell for cell in _times(row, ovens) if "°" in str(cell) and read_oven_header(cell)]
    if len(temperatures) > 1:
        raise DataError(f"Row {row.number} starts a second table. Keep one table in a file or sheet.")
    if delimiter in (",", " ") and any(row.cells[width:]):
        raise DataError(f"Row {row.number} has more cells than the header. Put numbers with commas in quotation marks.")
    is_parted_by_spaces = delimiter.isspace() and delimiter != "\t"
    if is_parted_by_spaces and len(row.cells) != width:
        raise DataError(
            f"Row {row.number} has a gap, and spaces do not show in which column. Write - in an empty cell."
        )


def _check_gaps(rows: list[Row], place: int, oven: str, context: Context) -> None:
    """Point out an empty cell amid an oven's times, which may be a first-cycle failure."""
    filled = [row for row in rows if not is_blank(row.cell(place))]
    if not filled:
        context.tell(f"The column for {oven} is empty, and is not used.")
    elif filled == rows[1 : len(filled) + 1]:  # only the first is missing
        raise DataError(
            f"Row {rows[0].number} has no time for {oven}. If that specimen failed in the first cycle, "
            "write first-cycle; otherwise move the column up."
        )
    elif filled != rows[: len(filled)]:
        gap = next(row for row in rows if is_blank(row.cell(place)))
        advice = (
            "If that is a first-cycle failure, write first-cycle; if not, check the figures below and move them up."
        )
        context.warn(caution(f"The column for {oven} has a gap in row {gap.number}.", advice))


def _is_plain(cell: Cell) -> bool:
    """Whether it is a number with no survivor's mark."""
    number = written_number(cell)
    return number is not None and not number.over


def _within_numbering(rows: list[Row], ovens: list[int], context: Context) -> list[Row]:
    """The rows less any of plain figures that lie outside the specimens' numbering, if the first column has one."""
    shapes = [re.sub(r"[0-9.]+", "0", str(row.cells[0])) for row in rows]  # "S12" has the shape "S0"
    usual, _ = Counter(shapes).most_common(1)[0]
    numbered = [row.number for row, shape in zip(rows, shapes, strict=True) if shape == usual]
    if "0" not in usual or len(numbered) <= len(rows) / 2:
        return rows
    kept = []
    for row, shape in zip(rows, shapes, strict=True):
        label = str(row.cells[0])
        if shape != usual and _RANGE.fullmatch(label) and "specimens" not in context.options:
            cause = f"Row {row.number} ({quoted(label)}) stands for several specimens."
            context.ask(cause, "specimens", "--specimens N for N in each oven")
        is_within = numbered[0] <= row.number <= numbered[-1] or label[:1].isdigit()
        if is_within or not all(map(_is_plain, _times(row, ovens))):
            kept.append(row)
        elif not label:
            raise DataError(f"Row {row.number} has times but no specimen number. Number it, or delete it.")
    return kept


def _check_last_row(rows: list[Row], ovens: list[int]) -> None:
    """Refuse a last row of plain numbers beneath every oven's survivors, since it is likely to be their means."""
    *above, last = rows
    if len(above) < _LEAST_IN_ORDER or not all(_is_plain(last.cell(place)) for place in ovens):
        return
    if all(_rises_to_survivors(above, place) for place in ovens):
        raise DataError(
            f"Row {last.number} has plain times below the survivors. If they are failures, move the row up."
        )


def _rises_to_survivors(rows: list[Row], place: int) -> bool:
    """Whether a column has its failures in order, and then its survivors."""
    numbers = [number for row in rows if (number := written_number(row.cell(place)))]
    if not numbers or not numbers[-1].over:
        return False
    order = [(number.over, max(number.readings.values())) for number in numbers]
    return order == sorted(order)
