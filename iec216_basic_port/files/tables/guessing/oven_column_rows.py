"""In a table with a column for each oven, which rows are specimens, and which are means, cycle lengths or notes."""

import re
from collections import Counter

from ....errors import DataError, quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, Row, is_blank, shown
from ..headers import read_oven_header
from ..quantities import written_number
from ..reading import Reading
from ..roles import Role
from ..vocabulary import fold
from .header_row import Head
from .text_rows import is_labelled_summary

_RANGE = re.compile(r"\d+ ?(-|–|~|\.\.+|to|bis|à) ?\d+")
_LEAST_IN_ORDER = 3  # rows, before their order means anything


def specimen_rows(rows: list[Row], reading: Reading, head: Head, delimiter: str, context: Context) -> list[Row]:
    """The rows that are specimens. One whose cells may have slipped is refused."""
    ovens = [place for place in reading.oven_places if reading.columns[place].role is not Role.STATUS]
    rows = [row for row in _without_summaries(rows) if _holds_times(row, ovens)]
    for row in rows:
        _check_cells(row, ovens, head.width or len(head.names), delimiter)
    if reading.is_property_table or not rows:
        return rows
    if reading.columns[0].oven == "" and reading.columns[0].role is None:
        rows = _within_numbering(rows, ovens, context)
    if reading.having(Role.TIME) == ovens and not reading.having(Role.STATUS):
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
    return [cell for column in ovens if not is_blank(cell := row.cell(column))]


def _holds_times(row: Row, ovens: list[int]) -> bool:
    """Whether it has anything under an oven, other than some words alone in its first cell."""
    cells, first = _times(row, ovens), str(row.cells[0])
    if cells == [first]:
        return bool(written_number(first) or re.match(r"\W*\d", first)) or fold(first) in words.STATUSES
    return bool(cells)


def _check_cells(row: Row, ovens: list[int], width: int, delimiter: str) -> None:
    """Refuse a row whose cells may not stand under their own ovens."""
    if sum("°" in str(cell) and bool(read_oven_header(cell)) for cell in _times(row, ovens)) > 1:
        raise DataError(f"Row {row.number} starts a second table. Keep one table in a file or sheet.")
    if delimiter in (",", " ") and any(row.cells[width:]):
        raise DataError(f"Row {row.number} has more cells than the header. Put numbers with commas in quotation marks.")
    if delimiter.isspace() and delimiter != "\t" and len(row.cells) != width:
        raise DataError(
            f"Row {row.number} has a gap, and spaces do not show in which column. Write - in an empty cell."
        )


def _check_gaps(rows: list[Row], place: int, oven: str, context: Context) -> None:
    """Point out an empty cell amid an oven's times, which may be a first-cycle failure."""
    filled = [row for row in rows if not is_blank(row.cell(place))]
    if not filled:
        context.tell(f"The column for {oven} is empty, and is not used.")
    elif filled == rows[1 : len(filled) + 1]:
        raise DataError(
            f"Row {rows[0].number} has no time for {oven}. If that specimen failed in the first cycle, "
            "write first-cycle; otherwise move the column up."
        )
    elif filled != rows[: len(filled)]:
        gap = next(row for row in rows if is_blank(row.cell(place)))
        context.warn(
            f"The column for {oven} has a gap in row {gap.number}. If that is a first-cycle failure, write "
            "first-cycle; otherwise check the figures beneath it, and move them up."
        )


def _is_plain(cell: Cell) -> bool:
    number = written_number(cell)
    return number is not None and not number.over


def _within_numbering(rows: list[Row], ovens: list[int], context: Context) -> list[Row]:
    """The rows that lie within the specimens' numbering, if the first column has one."""
    shapes = [re.sub(r"[0-9.]+", "0", str(row.cells[0])) for row in rows]
    shape, count = Counter(shapes).most_common(1)[0]
    if "0" not in shape or count <= len(rows) / 2:
        return rows
    numbered = range(shapes.index(shape), len(shapes) - shapes[::-1].index(shape))
    kept = []
    for place, row in enumerate(rows):
        label = str(row.cells[0])
        if shapes[place] != shape and _RANGE.fullmatch(label) and "specimens" not in context.options:
            cause = f"Row {row.number} ({quoted(label)}) stands for several specimens."
            context.ask(cause, "specimens", "--specimens N for N in each oven")
        if place in numbered or label[:1].isdigit() or not all(map(_is_plain, _times(row, ovens))):
            kept.append(row)
        elif not label:
            raise DataError(f"Row {row.number} has times but no specimen number. Number it, or delete it.")
    return kept


def _check_last_row(rows: list[Row], ovens: list[int]) -> None:
    """Refuse a last row of plain numbers beneath every oven's survivors, since it is likely to be their means."""
    *above, last = rows
    if len(above) < _LEAST_IN_ORDER or not all(_is_plain(last.cell(column)) for column in ovens):
        return
    for column in ovens:
        numbers = [number for row in above if (number := written_number(row.cell(column)))]
        order = [(number.over, max(number.readings.values())) for number in numbers]
        if not numbers or not numbers[-1].over or order != sorted(order):
            return
    raise DataError(f"Row {last.number} has plain times below the survivors. If they are failures, move the row up.")
