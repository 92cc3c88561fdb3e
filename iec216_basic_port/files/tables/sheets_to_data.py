"""From sheets to a data set: which sheet, and which kind of table."""

from dataclasses import replace

from ...data import DataSet, Destructive, Details, EndPoint
from ...errors import DataError, NeedsOption, located, quoted
from ..options import Context
from .column_checks import settle_roles
from .layout import Layout, find_layout, lacking
from .oven_columns import read_oven_columns
from .quantities import written_number
from .rows import Rows
from .sheet import Sheet
from .specimen_status import read_entries
from .tally import Entry, tally
from .units import is_detail
from .vocabulary import MATERIALS, Role, fold


def read_sheets(sheets: list[Sheet], context: Context) -> DataSet:
    tables = _tables(sheets, context)
    sheet, layout = tables[0]
    if len(tables) > 1:
        data = DataSet(tally(_one_oven_each(tables, context), context))
    else:
        if len(sheets) > 1:
            context.tell(f"Read from sheet {quoted(sheet.name)}.")
        with located(_place(sheet)):
            content = _read(sheet, layout, context)
            data = (
                DataSet(destructive=content) if isinstance(content, Destructive) else DataSet(tally(content, context))
            )
    details = dict(detail for row in layout.above if (detail := is_detail(row)))
    if sheet.delimiter:  # undo `cell_text`
        details = {name: text.removeprefix("'") for name, text in details.items()}
    return _with_end_point(replace(data, details=Details(**details), notices=tuple(context.notices)), context)


def _place(sheet: Sheet) -> str:
    return f"sheet {quoted(sheet.name)}" if sheet.name else ""


def _tables(sheets: list[Sheet], context: Context) -> list[tuple[Sheet, Layout]]:
    if (wanted := context.options.get("sheet")) and any(sheet.name for sheet in sheets):
        names = ", ".join(quoted(sheet.name) for sheet in sheets[:10])
        sheets = [sheet for sheet in sheets if sheet.name.casefold() == wanted.casefold()]
        if not sheets:
            raise NeedsOption(f"There is no sheet {quoted(wanted)}, only {names}.", "sheet", "--sheet NAME")
    tables = []
    for sheet in sheets:
        with located(_place(sheet)):
            if layout := find_layout(sheet, context):
                tables.append((sheet, layout))
    if not tables:
        first = next((sheet.rows for sheet in sheets if sheet.rows), None)
        if first is None:
            raise DataError("The table is empty.")
        raise DataError(
            f"No header was found: {lacking(first)}. Head the columns 'temperature', 'hours' and "
            "'status', or give each oven a column headed like '240 °C'."
        )
    return [table for table in tables if table[1].body] or tables[:1]


def _one_oven_each(tables: list[tuple[Sheet, Layout]], context: Context) -> list[Entry]:
    """Several sheets make one data set only when each is a different oven."""
    names = ", ".join(quoted(sheet.name) for sheet, _ in tables[:10])
    undecided = NeedsOption(f"Several sheets hold data: {names}.", "sheet", "--sheet NAME")
    entries: list[Entry] = []
    for sheet, layout in tables:
        try:
            with located(_place(sheet)):
                content = _read(sheet, layout, context)
        except DataError:
            if layout.sheet_oven or entries:
                raise
            raise undecided from None
        if isinstance(content, Destructive):
            raise undecided
        ovens = {entry.celsius for entry in content}
        if len(ovens) != 1 or ovens & {entry.celsius for entry in entries}:
            raise undecided
        entries += content
    context.tell(f"Read from sheets {names}, an oven on each.")
    return entries


def _read(sheet: Sheet, layout: Layout, context: Context) -> list[Entry] | Destructive:
    content: list[Entry] | Destructive
    for row in layout.body[:-3]:  # the last rows may be a footnote
        if fold(str(row.cells[0]).partition(":")[0]) in MATERIALS:
            raise DataError(f"Row {row.number} starts another material. Give each a file or a sheet of its own.")
    if layout.ovens:
        content, used = read_oven_columns(layout, sheet, context), set(layout.ovens)
    else:
        rows = Rows(layout, sheet, context)
        settle_roles(rows)
        if _is_destructive(rows):
            content = _destructive(rows)
            used = {rows.columns.get(role, -1) for role in (Role.TEMPERATURE, Role.TIME, Role.VALUE)}
        else:
            rows.columns.pop(Role.VALUE, None)
            content, used = read_entries(rows), set(rows.columns.values())
    unused = [quoted(header.text) for column, header in enumerate(layout.headers) if header.text and column not in used]
    if unused:
        context.tell(f"Columns not used: {', '.join(unused[:12])}.")
    return content


def _is_destructive(rows: Rows) -> bool:
    options = rows.context.options
    if (
        Role.TIME not in rows.columns
        or Role.STATUS in rows.columns
        or "specimens" in options
        or options.get("complete")
    ):
        return False
    if any(str(cell).startswith(">") for cell in rows.column(Role.TIME)):
        return False
    if Role.VALUE not in rows.columns and "end_point" in options:  # the property may have any name
        spare = [column for column, cells in rows.unused().items() if all(map(written_number, cells))]
        if len(spare) == 1:
            rows.columns[Role.VALUE] = spare[0]
    return Role.VALUE in rows.columns


def _destructive(rows: Rows) -> Destructive:
    options = rows.context.options
    measurements = tuple(rows.measurements())
    if not any(row.hours for row in measurements):
        raise DataError("The table has a header but no aged specimens.")
    test = Destructive(measurements, None, options.get("time_scale", "log"), options.get("property_scale", "linear"))
    unaged = sum(not row.hours for row in measurements)
    ovens = ", ".join(f"{celsius:g}" for celsius in test.ovens)
    rows.context.tell(
        f"Read as a destructive test: {len(measurements) - unaged} specimens aged at {ovens} °C, and {unaged} unaged."
    )
    return test


def _with_end_point(data: DataSet, context: Context) -> DataSet:
    """A destructive test's end-point comes from the option, or else from a title row that is a number."""
    if not data.destructive:
        return data
    given = context.options.get("end_point")
    if given is None:
        try:
            given = EndPoint.parse(data.details.end_point)
        except DataError:
            return data
    end_point = given if isinstance(given, EndPoint) else EndPoint.parse(str(given))
    details = replace(data.details, end_point=str(end_point))
    return replace(data, details=details, destructive=replace(data.destructive, end_point=end_point))
