"""Which rows hold data, and the oven of each."""

import re
from dataclasses import replace

from ....errors import DataError, quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, Row, Sheet, is_blank, is_comment, shown
from ..headers import read_header, read_oven_header
from ..quantities import amount, written_number
from ..reading import DataLine, Reading
from ..roles import LIFE_ROLES, Role
from ..stated.rows import in_stated_rows, selected, without_hidden
from ..titles import detail_in
from ..vocabulary import Status, fold
from .header_row import Head, block_oven
from .oven_column_rows import specimen_rows
from .text_rows import is_figure, is_labelled_summary, is_text

_UNSPLIT = re.compile(r"\d.*[,;\t ].*\d")
_MOST_TITLES = 100  # that are looked at amid the rows
_CARRIED_DOWN = "Each temperature is taken to hold for the rows beneath it."


def with_rows(reading: Reading, head: Head, sheet: Sheet, context: Context) -> Reading:
    """The reading with its lines of data, less those that the user has left out."""
    used = reading.used_places
    rows = [row for row in in_stated_rows(head.body, context) if not is_text(row, used)]
    if reading.has_oven_columns:
        lines = [DataLine(row) for row in specimen_rows(rows, reading, head, sheet.delimiter, context)]
    else:
        lines = _lines(rows, reading, head, sheet, context)
    reading = selected(without_hidden(replace(reading, lines=tuple(lines)), sheet, context), context)
    not_chosen = {line.row.number for line in lines} - {line.row.number for line in reading.lines}
    reading = replace(reading, not_chosen=frozenset(not_chosen))
    _ask_about_further_tables(reading, head, context)
    return reading


def _lines(rows: list[Row], reading: Reading, head: Head, sheet: Sheet, context: Context) -> list[DataLine]:
    """The rows of data, each with its oven.

    That is in its own cell, at the head of its block, in a title or in the sheet's name.
    """
    temperatures = reading.having(Role.TEMPERATURE)
    in_blocks = not temperatures and any(map(block_oven, rows))
    oven = "" if temperatures else _first_oven(head, sheet, in_blocks)
    sorter = _RowSorter(reading, head, sheet.delimiter)
    lines = []
    for row in rows:
        if in_blocks and (announced := block_oven(row)):
            oven = announced.cell
        elif sorter.holds_data(row):
            lines.append(sorter.line(row, oven))
    if early := [str(line.row.number) for line in lines if line.first_cycle]:
        context.tell(f"Row {', '.join(early)}: by a remark, the specimen failed in the first cycle.")
    if in_blocks:
        context.tell(_CARRIED_DOWN)
    return _filled_down(lines, temperatures[0], context) if len(temperatures) == 1 else lines


def _first_oven(head: Head, sheet: Sheet, in_blocks: bool) -> Cell:
    """The oven that holds until a block names another."""
    titled = [oven for row in head.above if (oven := block_oven(row))]
    if titled and in_blocks:
        return titled[-1].cell
    if named := read_oven_header(sheet.name):
        return named.cell
    return titled[0].cell if titled else ""


class _RowSorter:
    """Tells rows of data from the others, in a table that has no column for each oven."""

    def __init__(self, reading: Reading, head: Head, delimiter: str) -> None:
        self._reading, self._head, self._used = reading, head, reading.used_places
        self._temperatures, self._statuses = reading.having(Role.TEMPERATURE), reading.having(Role.STATUS)
        self._names = reading.having(Role.SPECIMEN)
        self._has_times = bool(reading.having(*LIFE_ROLES))
        self._remarks = [place for place in reading.having(None) if words.REMARKS.search(fold(head.names[place]))]
        self._marks = reading.having(None, Role.SPECIMEN) if len(reading.having(Role.TIME)) < 2 else []
        stated_beyond_header = any(column.stated for column in reading.columns[head.width :])
        self._may_split_numbers = bool(head.number) and delimiter in (",", " ") and not stated_beyond_header
        self._named = max((place for place, name in enumerate(head.names) if name), default=0) + 1

    def holds_data(self, row: Row) -> bool:
        """Whether the row is to be read. A damaged one is, so that reading it will refuse it."""
        if continues_header(row, self._reading):
            return False
        if any(is_figure(row.cell(place)) for place in self._used):
            return not self._is_summary(row)
        if _is_another_header(row):
            raise DataError(
                f"Row {row.number} is a header unlike the first. Give every block the same columns and units."
            )
        if is_labelled_summary(row.filled[0]):
            return False
        if not self._has_times and any(map(written_number, row.cells)):
            return True  # its columns are yet to be named
        texts = {cell for place in self._used if not is_blank(cell := row.cell(place))}
        return len(texts) > 1 or bool(_UNSPLIT.match(str(row.cells[0]).lstrip('"')))

    def line(self, row: Row, oven: Cell) -> DataLine:
        self._check_width(row)
        early = any(words.STATUSES.get(fold(shown(row.cell(place)))) == Status.FIRST_CYCLE for place in self._marks)
        remarks = [shown(row.cell(place)) for place in self._remarks if not is_blank(row.cell(place))]
        return DataLine(row, oven, early, "; ".join(remarks))

    def _is_summary(self, row: Row) -> bool:
        """Whether a row with figures is a mean or a total.

        A row with a fate is a specimen's. So is one with a temperature, unless "Mean" stands for its name.
        """
        if any(fold(shown(row.cell(place))) in words.STATUSES for place in self._statuses):
            return False
        if any(written_number(row.cell(place)) for place in self._temperatures):
            return any(fold(shown(row.cell(place))) in words.SUMMARIES - {"n"} for place in self._names)
        return is_labelled_summary(row.filled[0])

    def _check_width(self, row: Row) -> None:
        """Refuse a row in which a number seems to have been split in two."""
        if not self._may_split_numbers or self._named < 2:
            return
        spills_over = self._named > 2 and str(row.cell(self._named)).isdigit()
        if spills_over or any(row.cells[self._head.width :]):
            raise DataError(
                f"Row {row.number} has more cells than the header. A number with a comma or a space in it "
                "must be in quotation marks."
            )


def continues_header(row: Row, reading: Reading) -> bool:
    """Whether the row is the header's second line.

    Headers that are merged downwards stand in the next row too, beside the numbers of replicates.
    """
    if row.number != reading.header_row + 1:
        return False
    return any(row.cell(place) == reading.columns[place].name != "" for place in reading.having(Role.TEMPERATURE))


def _is_another_header(row: Row) -> bool:
    roles = {cell: role for cell in row.cells if isinstance(cell, str) and (role := read_header(cell).role)}
    return len(roles) > 1 and Role.TIME in roles.values() and not any(map(written_number, row.cells))


def _filled_down(lines: list[DataLine], place: int, context: Context) -> list[DataLine]:
    """The lines with each temperature carried down, where it stands just once, at the head of its rows."""
    cells = [line.row.cell(place) for line in lines]
    stated = [cell for cell in cells if cell != ""]
    if not stated or len(stated) == len(cells) or len(set(stated)) < len(stated):
        return lines
    context.tell(_CARRIED_DOWN)
    filled: list[DataLine] = []
    oven: Cell = ""
    for line, cell in zip(lines, cells, strict=True):
        if cell != "":
            oven = cell
        if cell == "" or len(line.row.filled) > 1:
            filled.append(line._replace(oven=oven))
    return filled


def _ask_about_further_tables(reading: Reading, head: Head, context: Context) -> None:
    """Ask about a title amid the rows, after which the same ovens come again. It may start another material."""
    if "rows" in context.options or not reading.lines:
        return
    used = {line.row.number for line in reading.lines}
    first, last = min(used), max(used)
    titles = [row for row in head.body if first < row.number < last and row.number not in used and _is_heading(row)]
    details_above = list(map(detail_in, head.above))
    for title in titles[:_MOST_TITLES]:
        detail = detail_in(title)
        names_another_material = detail and detail[0] == "material" and detail not in details_above
        if names_another_material or ovens_recur(reading, title.number):
            cause = f"Row {title.number} ({quoted(shown(title.filled[0]))}) may start another material."
            return context.ask(cause, "rows", rows_either_side(reading, title.number))


def rows_either_side(reading: Reading, number: int) -> str:
    """The options that take the data above this row, those beneath it, or both."""
    first, last = reading.header_row + 1, reading.lines[-1].row.number
    return f"--rows {first}-{number - 1} or --rows {number}-{last}, or if it is all one test, --rows {first}-{last}"


def _is_heading(row: Row) -> bool:
    """Whether it is a few words that name no oven."""
    has_words = bool(re.search(r"[^\W\d]", shown(row.filled[0])))
    return has_words and len(set(row.filled)) <= 2 and not is_comment(row) and not block_oven(row)


def ovens_recur(reading: Reading, number: int) -> bool:
    """Whether several ovens have rows both above and beneath this one."""
    above: set[float | None] = set()
    beneath: set[float | None] = set()
    for record in reading.records:
        side = beneath if record.line.row.number > number else above
        side.add(amount(record.cell(Role.TEMPERATURE)))
    return len(above & beneath) > 1
