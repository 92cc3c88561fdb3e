"""Tables with a column of times for each oven, and survivors written as ">8316"."""

import re
from collections import Counter

from ..data import check_distinct, check_hours
from ..errors import DataError, located
from . import vocabulary as words
from .headers import read_oven_header
from .layout import Layout
from .options import Context
from .quantities import written_number
from .rows import is_blank, is_summary
from .sheet import Cell, Row, is_comment
from .tally import Entry
from .units import Units
from .vocabulary import Role, Status, fold


def read_oven_columns(layout: Layout, delimiter: str, context: Context) -> list[Entry]:
    if any(header.role is Role.STATUS for header in layout.headers) or (
        layout.header.cell(0) != "" and layout.headers[0].role is Role.CYCLE and 0 not in layout.ovens
    ):
        raise DataError(
            f"Row {layout.header.number} has a column for each oven beside a status or cycle column. "
            "Give each oven a column of times alone, with survivors as >8316."
        )
    # A label that many rows share, like an operator called Max, marks no summary.
    labels = Counter(row.cells[0] for row in layout.body if row.cells[0] != "")
    rows = [
        row for row in layout.body if not (is_comment(row) or (labels[row.cells[0]] < 2 and is_summary(row, context)))
    ]
    rows = [row for row in rows if not _is_note(row, layout, delimiter, context)]
    cells = [row.cell(column) for row in rows for column in layout.ovens]
    # The unit of time may stand in the corner cell, above the specimens' numbers.
    corner = Row(layout.header.number, [cell for c, cell in enumerate(layout.header.cells) if c not in layout.ovens])
    titles = [*layout.above, corner] if any(corner.cells) else layout.above
    units = Units([oven.degrees for oven in layout.ovens.values()], cells, titles, delimiter, context)
    with located(f"row {layout.header.number}"):
        temperatures = [units.celsius(oven.degrees, oven.scale) for oven in layout.ovens.values()]
        check_distinct(temperatures)
    shared = {oven.time_unit for oven in layout.ovens.values()} - {""}
    default_unit = shared.pop() if len(shared) == 1 else ""

    entries = []
    for celsius, (column, oven) in zip(temperatures, layout.ovens.items(), strict=True):
        filled = [row for row in rows if not is_blank(row.cell(column))]
        if not filled:
            context.tell(f"The column for {celsius:g} °C is empty, and is not used.")
        elif filled != rows[: len(filled)]:
            context.tell(
                f"The column for {celsius:g} °C has a gap. If that is a first-cycle failure, write first-cycle."
            )
        for row in filled:
            with located(layout.place(row, column)):
                entries.append(_entry(celsius, row.cell(column), oven.time_unit or default_unit, units))
    return entries


def _is_note(row: Row, layout: Layout, delimiter: str, context: Context) -> bool:
    cells = [cell for column in layout.ovens if not is_blank(cell := row.cell(column))]
    if sum(isinstance(cell, str) and "°" in cell and bool(read_oven_header(cell)) for cell in cells) > 1:
        raise DataError(f"Row {row.number} starts a second table. Keep one table in a file or sheet.")
    width = len(layout.header.cells)
    if delimiter in (",", " ") and any(row.cells[width:]):
        raise DataError(f"Row {row.number} has more cells than the header. Put numbers with commas in quotation marks.")
    if delimiter.isspace() and delimiter != "\t" and cells and len(row.cells) != width:
        raise DataError(
            f"Row {row.number} has a gap, and spaces do not show in which column. Write - in an empty cell."
        )
    first = str(row.cells[0])
    if cells == [first] and not (written_number(first) or re.match(r"\W*\d", first) or fold(first) in words.STATUSES):
        context.tell(f"Row {row.number} holds no data, and is not used.")
        return True
    return False


def _entry(celsius: float, cell: Cell, unit: str, units: Units) -> Entry:
    status = words.STATUSES.get(fold(cell)) if isinstance(cell, str) else None
    if status == Status.FAILED:
        raise DataError("A failure needs a time.")
    if status:
        return Entry(celsius, Status(status), None)
    hours, over = units.hours(cell, unit)
    return Entry(celsius, Status.RUNNING if over else Status.FAILED, check_hours(hours))
