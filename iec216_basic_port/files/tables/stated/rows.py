"""The rows that the user has chosen, by --rows, --where and --hidden."""

import re
from collections import defaultdict
from dataclasses import replace

from ....errors import DataError, quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, Row, Sheet, shown
from ..quantities import status_word
from ..reading import Reading
from ..roles import Role
from .columns import column_named

_MOST_LISTED = 8  # rows, columns or values in a message
_RANGE = re.compile(r" *(\d{1,7}) *- *(\d{1,7}) *")


def without_hidden(reading: Reading, sheet: Sheet, context: Context) -> Reading:
    """The reading with or without hidden data, as --hidden says, or else a question.

    A row may be hidden to leave it out, or only to tidy the view. So may an oven's column, or a replicate's.
    """
    rows = [line.row.number for line in reading.lines if line.row.number in sheet.hidden_rows]
    columns = _hidden_among_several(reading, sheet)
    hidden = [f"row {number}" for number in rows] + [f"column {reading.label(place)}" for place in columns]
    if not hidden:
        return reading
    choice = context.take("hidden")
    if choice is None:
        cause = f"Data are hidden or filtered out in {', '.join(hidden[:_MOST_LISTED])}."
        context.ask(cause, "hidden", "--hidden use or --hidden skip")
    if choice != "skip":
        context.tell(f"{len(hidden)} hidden row(s) or column(s) are used.")
        return reading
    context.tell(f"{len(hidden)} hidden row(s) or column(s) are left out.")
    reading = reading.all_changed(columns, role=Role.IGNORE, stated=True)
    return replace(reading, lines=tuple(line for line in reading.lines if line.row.number not in sheet.hidden_rows))


def _hidden_among_several(reading: Reading, sheet: Sheet) -> list[int]:
    """The hidden columns of values or of times. If the table has only one, it cannot have been meant to be left out."""
    places = reading.having(Role.VALUE) or reading.having(Role.TIME)
    if len(places) == 1:
        return []
    return [place for place in places if place in sheet.hidden_columns]


def _key(cell: Cell) -> str:
    """A cell as --where compares it.

    Letter case and the spelling of a number make no difference, but "A+" is not "A".
    """
    text = " ".join(shown(cell).casefold().split())
    return status_word(cell) if re.fullmatch(r"[\d.,]+", text) else text


def _labels(reading: Reading, place: int) -> list[Cell]:
    """Each line's cell in this column. A name that stands only once, at the head of its rows, holds for them all."""
    cells = [line.row.cell(place) for line in reading.lines]
    if reading.columns[place].role is Role.TEMPERATURE:
        return [cell or line.oven for cell, line in zip(cells, reading.lines, strict=True)]
    named = [cell for cell in cells if cell != ""]
    each_once = len(set(named)) == len(named)
    if len(named) > 1 and cells[0] != "" and each_once:
        for row in range(1, len(cells)):
            cells[row] = cells[row] or cells[row - 1]
    return cells


def selected(reading: Reading, context: Context) -> Reading:
    """The reading with the lines that --where chooses: any of the values given, in each column that is named."""
    wanted = _wanted(reading, context)
    if not wanted:
        return reading
    left_out = set()
    for place, keys in wanted.items():
        for line, label in zip(reading.lines, _labels(reading, place), strict=True):
            if _key(label) not in keys:
                left_out.add(line.row.number)
    lines = tuple(line for line in reading.lines if line.row.number not in left_out)
    context.tell(f"{len(lines)} of the {len(reading.lines)} rows are chosen.")
    for place in wanted:  # a column that chooses the rows has done its part, and is no specimen's name or value
        column = reading.columns[place]
        if not column.stated and column.role in (None, Role.SPECIMEN, Role.VALUE):
            reading = reading.changed(place, role=Role.IGNORE, stated=True)
    return replace(reading, lines=lines)


def _wanted(reading: Reading, context: Context) -> dict[int, set[str]]:
    """For each column that --where names, the keys of its values. One that no row has is asked about."""
    wanted: dict[int, set[str]] = defaultdict(set)
    for name, value in context.pairs("where"):
        place = column_named(name, [column.name for column in reading.columns], "where")
        present = {_key(cell): shown(cell) for cell in _labels(reading, place)}
        means_blank = value == words.BLANK and value not in present
        key = "" if means_blank else _key(value)
        if key not in present:
            listed = ", ".join(map(quoted, list(present.values())[:_MOST_LISTED]))
            cause = f"No row has {quoted(value)} in column {reading.label(place)}, only {listed}."
            context.ask(cause, "where", "--where with one of these", place)
        wanted[place].add(key)
    return wanted


def in_stated_rows(rows: list[Row], context: Context) -> list[Row]:
    """Those that --rows chooses: FIRST-LAST, or several such ranges with commas between."""
    if (text := context.take("rows")) is None:
        return rows
    ranges = []
    for part in str(text).split(","):
        if not (ends := _RANGE.fullmatch(part)):
            raise DataError(f"--rows takes the numbers of the first and last row, as in 3-40, not {quoted(text)}.")
        ranges.append((int(ends[1]), int(ends[2])))
    context.tell(f"Only rows {' and '.join(f'{first} to {last}' for first, last in ranges)} are read.")
    return [row for row in rows if any(first <= row.number <= last for first, last in ranges)]
