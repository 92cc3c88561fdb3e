"""Tables with a column of times for each oven, and survivors written as ">8316"."""

from ...data import check_distinct, check_hours
from ...errors import DataError, located
from ..options import Context
from . import vocabulary as words
from .column_checks import holds_statuses
from .headers import PLAIN
from .layout import Layout
from .row_labels import specimen_rows
from .rows import is_blank
from .sheet import Cell, Sheet
from .tally import Entry
from .units import Units, remarks
from .vocabulary import Role, Status, fold


def read_oven_columns(layout: Layout, sheet: Sheet, context: Context) -> list[Entry]:
    _check_other_columns(layout)
    rows = specimen_rows(layout, sheet.delimiter, context)
    cells = [row.cell(column) for row in rows for column in layout.ovens]
    # The unit of time may stand in the corner cell, above the specimens' numbers.
    corner = [header.text for column, header in enumerate(layout.headers) if column not in layout.ovens]
    titles = " ".join([remarks(sheet, layout.header, rows), *corner])
    units = Units([oven.degrees for oven in layout.ovens.values()], cells, titles, sheet.delimiter, context)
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
        elif filled == rows[1 : len(filled) + 1]:
            raise DataError(
                f"Row {rows[0].number} has no time for {celsius:g} °C. If that specimen failed in the first cycle, "
                "write first-cycle; otherwise move the column up."
            )
        elif filled != rows[: len(filled)]:
            context.tell(
                f"The column for {celsius:g} °C has a gap. If that is a first-cycle failure, write first-cycle."
            )
        for row in filled:
            with located(layout.place(row, column)):
                entries.append(_entry(celsius, row.cell(column), oven.time_unit or default_unit, units))
    return entries


def _check_other_columns(layout: Layout) -> None:
    others = [column for column in range(len(layout.headers)) if column not in layout.ovens]
    statuses = any(holds_statuses([row.cell(column) for row in layout.body]) for column in others)
    if statuses or any(
        layout.headers[column].role in (Role.STATUS, Role.CYCLE) and layout.headers[column].claim == PLAIN
        for column in others
    ):
        raise DataError(
            f"Row {layout.header.number} has a column for each oven beside a status or cycle column. "
            "Give each oven a column of times alone, with survivors as >8316."
        )


def _entry(celsius: float, cell: Cell, unit: str, units: Units) -> Entry:
    status = words.STATUSES.get(fold(cell)) if isinstance(cell, str) else None
    if status == Status.FAILED:
        raise DataError("A failure needs a time.")
    if status:
        return Entry(celsius, Status(status), None)
    hours, over = units.hours(cell, unit)
    return Entry(celsius, Status.RUNNING if over else Status.FAILED, check_hours(hours))
