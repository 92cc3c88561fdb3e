"""Which rows hold data. Each that is left out is named, unless the user chose it."""

import re
from collections import Counter, defaultdict
from dataclasses import replace

from ....errors import DataError, quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, Row, Sheet, is_blank, is_comment, shown
from ..quantities import amount, status_word, written_number
from ..reading import Line, Reading
from ..titles import is_title
from ..vocabulary import Role, Status, fold
from .header_row import Head, block_oven
from .headers import read_oven_header
from .oven_column_rows import specimen_rows
from .stated import column_named

_UNSPLIT = re.compile(r"\d.*[,;\t ].*\d")


def with_rows(reading: Reading, head: Head, sheet: Sheet, context: Context) -> Reading:
    for row in head.body[:-3]:  # the last rows may be a footnote
        if fold(str(row.cells[0]).partition(":")[0]) in words.MATERIALS:
            raise DataError(f"Row {row.number} starts another material. Give each a file or a sheet of its own.")
    rows = [row for row in head.body if not is_comment(row) and not is_title(row)]
    if reading.has_oven_columns:
        lines = [
            Line(row)
            for row in specimen_rows(_without_summaries(rows, context), reading, head, sheet.delimiter, context)
        ]
    else:
        lines = _lines(rows, reading, head, sheet, context)
    reading = _without_hidden(replace(reading, lines=tuple(lines)), sheet, context)
    return _selected(reading, context)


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
    oven = (
        None
        if temperatures
        else titled[-1]
        if titled and in_blocks
        else read_oven_header(sheet.name) or next(iter(titled), None)
    )
    lines = []
    for row in rows:
        if in_blocks and (announced := block_oven(row)):
            oven = announced
        elif not _is_note(row, reading, context):
            _check_width(row, head, sheet.delimiter)
            early = any(
                isinstance(cell, str) and words.STATUSES.get(fold(cell)) == Status.FIRST_CYCLE
                for place, cell in enumerate(row.cells)
                if reading.columns[place].role in (None, Role.SPECIMEN)
            )
            lines.append(Line(row, oven.cell if oven else "", early and len(reading.having(Role.TIME)) < 2))
    if in_blocks:
        context.tell("Each temperature is taken to hold for the rows beneath it.")
    return _filled_down(lines, temperatures[0], context) if len(temperatures) == 1 else lines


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


def _without_hidden(reading: Reading, sheet: Sheet, context: Context) -> Reading:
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
    return (
        status_word(cell)
        if amount(cell) is not None and not re.search(r"[^\d.,]", shown(cell))
        else " ".join(shown(cell).casefold().split())
    )


def _selected(reading: Reading, context: Context) -> Reading:
    """By --where: any of the values given for one column, in each column that is named."""
    wanted: dict[int, set[str]] = defaultdict(set)
    for name, value in context.pairs("where"):
        place = column_named(name, [column.name for column in reading.columns], "where")
        present = dict.fromkeys(line.row.cell(place) for line in reading.lines)
        if _key(value) not in map(_key, present):
            listed = ", ".join(quoted(shown(cell)) for cell in list(present)[:8])
            context.ask(
                f"No row has {quoted(value)} in column {reading.label(place)}, only {listed}.",
                "where",
                "--where with one of these",
                place,
            )
        wanted[place].add(_key(value))
    lines = reading.lines
    for place, values in wanted.items():
        own = reading.columns[place].role is Role.TEMPERATURE
        lines = tuple(line for line in lines if _key(line.row.cell(place) or (line.oven if own else "")) in values)
        if reading.columns[place].role is None or (
            not reading.columns[place].stated and reading.columns[place].role in (Role.SPECIMEN, Role.VALUE)
        ):
            reading = reading.changed(place, role=Role.IGNORE, stated=True)
    if wanted:
        context.tell(f"{len(lines)} of the {len(reading.lines)} rows are chosen.")
    return replace(reading, lines=lines)
