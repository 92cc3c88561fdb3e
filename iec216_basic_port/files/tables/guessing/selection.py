"""Rows that the user may want left out: hidden ones, and those of another material."""

import re
from collections import defaultdict
from dataclasses import replace

from ....errors import DataError, quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, Row, Sheet, is_comment, shown
from ..quantities import amount, status_word
from ..reading import Reading
from ..titles import detail_in
from ..vocabulary import Role
from .header_row import Head, block_oven
from .stated import column_named


def without_hidden(reading: Reading, sheet: Sheet, context: Context) -> Reading:
    """A row may be hidden to leave it out, or only to tidy the view. So may an oven's column, or a replicate's."""
    rows = [line.row.number for line in reading.lines if line.row.number in sheet.hidden_rows]
    several = reading.having(Role.VALUE) or reading.having(Role.TIME)
    columns = [place for place in several if place in sheet.hidden_columns and len(several) > 1]
    if not rows and not columns:
        return reading
    listed = ", ".join(
        [*(f"row {number}" for number in rows[:8]), *(f"column {reading.label(place)}" for place in columns[:8])]
    )
    choice = context.take("hidden")
    if choice is None:
        context.ask(f"Data are hidden or filtered out in {listed}.", "hidden", "--hidden use or --hidden skip")
    context.tell(
        f"{len(rows) + len(columns)} hidden row(s) or column(s) are {'left out' if choice == 'skip' else 'used'}."
    )
    if choice != "skip":
        return reading
    for place in columns:
        reading = reading.changed(place, role=Role.IGNORE, stated=True)
    return replace(reading, lines=tuple(line for line in reading.lines if line.row.number not in sheet.hidden_rows))


def _key(cell: Cell) -> str:
    """Letter case and the spelling of a number make no difference, but "A+" is not "A"."""
    text = " ".join(shown(cell).casefold().split())
    return status_word(cell) if re.fullmatch(r"[\d.,]+", text) else text


def _labels(reading: Reading, place: int) -> list[Cell]:
    """A name that stands only once, at the head of its rows, holds for them all."""
    cells = [line.row.cell(place) for line in reading.lines]
    named = [cell for cell in cells if cell != ""]
    if reading.columns[place].role is Role.TEMPERATURE:
        return [cell or line.oven for cell, line in zip(cells, reading.lines, strict=True)]
    heads_blocks = len(named) > 1 and cells[0] != "" and len(set(named)) == len(named)
    for row in range(1, len(cells)) if heads_blocks else ():
        cells[row] = cells[row] or cells[row - 1]
    return cells


def selected(reading: Reading, context: Context) -> Reading:
    """By --where: any of the values given for one column, in each column that is named."""
    wanted: dict[int, set[str]] = defaultdict(set)
    for name, value in context.pairs("where"):
        place = column_named(name, [column.name for column in reading.columns], "where")
        present = {_key(cell): shown(cell) for cell in _labels(reading, place)}
        key = "" if value == words.BLANK and value not in present else _key(value)
        if key not in present:
            listed = ", ".join(map(quoted, list(present.values())[:8]))
            cause = f"No row has {quoted(value)} in column {reading.label(place)}, only {listed}."
            context.ask(cause, "where", "--where with one of these", place)
        wanted[place].add(key)
    if not wanted:
        return reading
    chosen = [[_key(cell) in values for cell in _labels(reading, place)] for place, values in wanted.items()]
    lines = tuple(line for line, *matches in zip(reading.lines, *chosen, strict=True) if all(matches))
    context.tell(f"{len(lines)} of the {len(reading.lines)} rows are chosen.")
    for place in wanted:
        if not reading.columns[place].stated and reading.columns[place].role in (None, Role.SPECIMEN, Role.VALUE):
            reading = reading.changed(place, role=Role.IGNORE, stated=True)
    return replace(reading, lines=lines)


def in_stated_rows(rows: list[Row], context: Context) -> list[Row]:
    """By --rows FIRST-LAST."""
    if (text := context.take("rows")) is None:
        return rows
    if not (ends := re.fullmatch(r" *(\d{1,7}) *- *(\d{1,7}) *", str(text))):
        raise DataError(f"--rows takes the numbers of the first and last row, as in 3-40, not {quoted(text)}.")
    context.tell(f"Only rows {ends[1]} to {ends[2]} are read.")
    return [row for row in rows if int(ends[1]) <= row.number <= int(ends[2])]


def ask_about_further_tables(reading: Reading, head: Head, context: Context) -> None:
    """A title amid the rows, after which the same ovens come again, may start another material."""
    if "rows" in context.options or not reading.lines:
        return
    used, last = {line.row.number for line in reading.lines}, reading.lines[-1].row.number
    titles = [
        row
        for row in head.body
        if reading.lines[0].row.number < row.number < last
        and row.number not in used
        and not is_comment(row)
        and re.search(r"[^\W\d]", shown(row.filled[0]))
        and len(set(row.filled)) < 3
        and not block_oven(row)
    ]
    ovens = (
        [(record.line.row.number, amount(record.cell(Role.TEMPERATURE))) for record in reading.records]
        if titles
        else []
    )
    for title in titles[:100]:
        before, after = (
            {oven for number, oven in ovens if (number > title.number) == later} for later in (False, True)
        )
        if len(before & after) > 1 or (detail_in(title) or ("",))[0] == "material":
            first = head.number + 1
            cause = f"Row {title.number} ({quoted(shown(title.filled[0]))}) may start another material."
            advice = f"--rows {first}-{title.number - 1} or --rows {title.number}-{last}, "
            advice += f"or if it is all one test, --rows {first}-{last}"
            return context.ask(cause, "rows", advice)
