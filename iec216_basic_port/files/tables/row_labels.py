"""In a table with a column for each oven, which rows are specimens, and which are means, cycle lengths or notes."""

import re
from collections import Counter

from ...errors import DataError, NeedsOption, quoted
from ..options import Context
from . import vocabulary as words
from .headers import read_oven_header
from .layout import Layout
from .quantities import written_number
from .rows import is_blank, is_summary
from .sheet import Cell, Row, is_comment
from .vocabulary import fold

_RANGE = re.compile(r"\d+ ?(-|–|~|\.\.+|to|bis|à) ?\d+")


def specimen_rows(layout: Layout, delimiter: str, context: Context) -> list[Row]:
    # A label that many rows share, like an operator called Max, marks no summary.
    labels = Counter(row.cells[0] for row in layout.body if row.cells[0] != "")
    rows = [
        row for row in layout.body if not (is_comment(row) or (labels[row.cells[0]] < 2 and is_summary(row, context)))
    ]
    rows = [row for row in rows if _holds_times(row, layout, delimiter, context)]
    if 0 not in layout.ovens:
        rows = _within_numbering(rows, layout, context)
    _check_last_row(rows, layout)
    return rows


def _times(row: Row, layout: Layout) -> list[Cell]:
    return [cell for column in layout.ovens if not is_blank(cell := row.cell(column))]


def _holds_times(row: Row, layout: Layout, delimiter: str, context: Context) -> bool:
    cells, width = _times(row, layout), len(layout.header.cells)
    if sum(isinstance(cell, str) and "°" in cell and bool(read_oven_header(cell)) for cell in cells) > 1:
        raise DataError(f"Row {row.number} starts a second table. Keep one table in a file or sheet.")
    first = str(row.cells[0])
    starts_as_data = written_number(first) or re.match(r"\W*\d", first) or fold(first) in words.STATUSES
    if not cells or (cells == [first] and not starts_as_data):
        if cells:
            context.tell(f"Row {row.number} holds no data, and is not used.")
        return False
    if delimiter in (",", " ") and any(row.cells[width:]):
        raise DataError(f"Row {row.number} has more cells than the header. Put numbers with commas in quotation marks.")
    if delimiter.isspace() and delimiter != "\t" and len(row.cells) != width:
        raise DataError(
            f"Row {row.number} has a gap, and spaces do not show in which column. Write - in an empty cell."
        )
    return True


def _is_plain(cell: Cell) -> bool:
    number = written_number(cell)
    return number is not None and not number.over


def _within_numbering(rows: list[Row], layout: Layout, context: Context) -> list[Row]:
    """Where the first column numbers the specimens, a row before or after the numbering is something else."""
    shapes = [re.sub(r"[0-9.]+", "0", str(row.cells[0])) for row in rows]
    shape, count = Counter(shapes).most_common(1)[0] if rows else ("", 0)
    if "0" not in shape or 2 * count <= len(rows):
        return rows
    numbered = range(shapes.index(shape), len(shapes) - shapes[::-1].index(shape))
    kept = []
    for place, row in enumerate(rows):
        label = str(row.cells[0])
        if shapes[place] != shape and _RANGE.fullmatch(label) and "specimens" not in context.options:
            cause = f"Row {row.number} ({quoted(label)}) stands for several specimens."
            raise NeedsOption(cause, "specimens", "--specimens N for N in each oven")
        if place in numbered or label[:1].isdigit() or not all(map(_is_plain, _times(row, layout))):
            kept.append(row)
        elif label:
            context.tell(f"Row {row.number} ({quoted(label)}) is not one of the numbered specimens, and is not used.")
        else:
            raise DataError(f"Row {row.number} has times but no specimen number. Number it, or delete it.")
    return kept


def _check_last_row(rows: list[Row], layout: Layout) -> None:
    """Beneath a table in rising order that ends with its survivors, a row of plain numbers is likely a mean."""
    if len(rows) < 4 or not all(_is_plain(rows[-1].cell(column)) for column in layout.ovens):
        return
    for column in layout.ovens:
        numbers = [number for row in rows[:-1] if (number := written_number(row.cell(column)))]
        order = [(number.over, max(number.readings.values())) for number in numbers]
        if not order or not order[-1][0] or order != sorted(order):
            return
    raise DataError(
        f"Row {rows[-1].number} has plain times below the survivors. If they are failures, move the row up."
    )
