"""Which rows hold data. Each that is left out is named, unless the user chose it."""

import re
from collections import Counter
from dataclasses import replace

from ....errors import DataError, quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, Row, Sheet, is_blank, is_comment, shown
from ..quantities import written_number
from ..reading import Line, Reading
from ..titles import is_title
from ..vocabulary import Role, Status, fold
from .header_row import Head, block_oven
from .headers import read_header, read_oven_header
from .oven_column_rows import specimen_rows
from .selection import ask_about_further_tables, in_stated_rows, selected, without_hidden

_UNSPLIT = re.compile(r"\d.*[,;\t ].*\d")


def with_rows(reading: Reading, head: Head, sheet: Sheet, context: Context) -> Reading:
    rows = [row for row in in_stated_rows(head.body, context) if not is_comment(row) and not is_title(row)]
    if reading.has_oven_columns:
        lines = [
            Line(row)
            for row in specimen_rows(_without_summaries(rows, context), reading, head, sheet.delimiter, context)
        ]
    else:
        lines = _lines(rows, reading, head, sheet, context)
    reading = selected(without_hidden(replace(reading, lines=tuple(lines)), sheet, context), context)
    ask_about_further_tables(reading, head, context)
    return reading


def _is_summary(row: Row, context: Context) -> bool:
    """Whether the row is labelled as a total or a mean of the rows above."""
    label = str(row.filled[0])
    if not re.search(r"[\d/]", label) and fold(label).partition(" ")[0] in words.SUMMARIES:
        context.tell(f"Row {row.number} ({quoted(label)}) is a summary, and is not used.")
        return True
    return False


def _without_summaries(rows: list[Row], context: Context) -> list[Row]:
    """A label that many rows share, like an operator called Max, marks no summary."""
    labels = Counter(row.cells[0] for row in rows if row.cells[0] != "")
    return [row for row in rows if labels[row.cells[0]] > 1 or not _is_summary(row, context)]


def _lines(rows: list[Row], reading: Reading, head: Head, sheet: Sheet, context: Context) -> list[Line]:
    """A row's oven is in its own cell, at the head of its block, or in the sheet's name."""
    temperatures = reading.having(Role.TEMPERATURE)
    in_blocks = not temperatures and any(map(block_oven, rows))
    titled = [oven for row in head.above if (oven := block_oven(row))]
    oven = titled[-1] if titled and in_blocks else read_oven_header(sheet.name) or next(iter(titled), None)
    oven = None if temperatures else oven
    unnamed = any(column.stated for column in reading.columns[head.width :])
    remarks = [place for place in reading.having(None) if words.REMARKS & set(fold(head.names[place]).split())]
    lines = []
    for row in rows:
        if in_blocks and (announced := block_oven(row)):
            oven = announced
        elif _continues_header(row, reading, head):
            context.tell(f"Row {row.number} is part of the header.")
        elif _is_another_header(row):
            raise DataError(
                f"Row {row.number} is a header unlike the first. Give every block the same columns and units."
            )
        elif not _is_note(row, reading, context):
            _check_width(row, head, "" if unnamed else sheet.delimiter)
            remark = "; ".join(shown(row.cell(place)) for place in remarks if not is_blank(row.cell(place)))
            early = any(
                isinstance(cell, str) and words.STATUSES.get(fold(cell)) == Status.FIRST_CYCLE
                for place, cell in enumerate(row.cells)
                if reading.columns[place].role in (None, Role.SPECIMEN)
            )
            lines.append(Line(row, oven.cell if oven else "", early and len(reading.having(Role.TIME)) < 2, remark))
    if in_blocks:
        context.tell("Each temperature is taken to hold for the rows beneath it.")
    return _filled_down(lines, temperatures[0], context) if len(temperatures) == 1 else lines


def _continues_header(row: Row, reading: Reading, head: Head) -> bool:
    """Headers that are merged downwards stand in the next row too, beside the numbers of replicates."""
    places = reading.having(Role.TEMPERATURE)
    return row.number == head.number + 1 and any(row.cell(place) == head.names[place] != "" for place in places)


def _is_another_header(row: Row) -> bool:
    names = [cell for cell in row.cells if isinstance(cell, str) and read_header(cell).role]
    return (
        len(set(names)) > 1
        and any(read_header(name).role is Role.TIME for name in names)
        and not any(map(written_number, row.cells))
    )


def _is_note(row: Row, reading: Reading, context: Context) -> bool:
    def cells(*roles: Role) -> list[Cell]:
        return [cell for place in reading.having(*roles) if not is_blank(cell := row.cell(place))]

    has_fate = any(fold(str(cell)) in words.STATUSES for cell in cells(Role.STATUS))
    if not has_fate and not any(map(written_number, cells(Role.TEMPERATURE))) and _is_summary(row, context):
        return True
    used = cells(*(role for role in Role if role not in (Role.IGNORE, Role.SPECIMEN)))
    if any(written_number(cell) or fold(str(cell)) in words.STATUSES for cell in used):
        return False
    if not reading.having(Role.TIME, Role.LAST_PASSED, Role.FOUND_FAILED, Role.CYCLE) and any(
        map(written_number, row.cells)
    ):
        return False  # its columns are yet to be named
    if len(set(used)) > 1 or _UNSPLIT.match(str(row.cells[0]).lstrip('"')):
        return False  # damaged data, which reading it will refuse
    context.tell(f"Row {row.number} holds no data, and is not used.")
    return True


def _check_width(row: Row, head: Head, delimiter: str) -> None:
    if head.number and delimiter in (",", " "):
        named = max((place for place, name in enumerate(head.names) if name), default=0) + 1
        if named > 1 and (any(row.cells[head.width :]) or (str(row.cell(named)).isdigit() and named > 2)):
            raise DataError(
                f"Row {row.number} has more cells than the header. A number with a comma or a space in it "
                "must be in quotation marks."
            )


def _filled_down(lines: list[Line], place: int, context: Context) -> list[Line]:
    """A temperature may stand just once, at the head of its rows, or alone in a row above them."""
    cells = [line.row.cell(place) for line in lines]
    if "" not in cells or set(Counter(cell for cell in cells if cell != "").values()) != {1}:
        return lines
    context.tell("Each temperature is taken to hold for the rows beneath it.")
    filled: list[Line] = []
    oven: Cell = ""
    for line, cell in zip(lines, cells, strict=True):
        oven = oven if cell == "" else cell
        if cell == "" or len(line.row.filled) > 1:
            filled.append(line._replace(oven=oven))
    return filled
