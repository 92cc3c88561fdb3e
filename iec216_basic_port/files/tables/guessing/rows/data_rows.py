"""Which rows hold data, and the oven of each."""

import re
from dataclasses import replace

from .....errors import DataError
from ....options import Context
from ... import vocabulary as words
from ...cells.sheet import Cell, Row, Sheet, is_blank, shown
from ...headers import read_header, read_oven_header
from ...quantities import written_number
from ...reading import DataLine, Reading
from ...roles import LIFE_ROLES, Role
from ...stated.rows import in_stated_rows, selected, without_hidden
from ...vocabulary import Status, fold
from ..header.head import Head
from ..header.oven_headings import block_oven
from ..header.row_shapes import has_number
from .further_tables import ask_about_further_tables
from .oven_column_rows import specimen_rows
from .text_rows import is_figure, is_labelled_summary, is_text

_UNSPLIT = re.compile(r"\d.*[,;\t ].*\d")  # a row of data, written with another separator than the rest
_SUMMARY_NAMES = words.SUMMARIES - {"n"}  # which may be a specimen's letter
_CARRIED_DOWN = "Each temperature is taken to hold for the rows beneath it."


def with_rows(reading: Reading, head: Head, sheet: Sheet, context: Context) -> Reading:
    """The reading with its lines of data, less those that the user has left out."""
    used = reading.used_places
    rows = [row for row in in_stated_rows(head.body, context) if not is_text(row, used)]
    if reading.has_oven_columns:
        lines = [DataLine(row) for row in specimen_rows(rows, reading, head, sheet.delimiter, context)]
    else:
        lines = _lines(rows, reading, head, sheet, context)
    reading = replace(reading, lines=tuple(lines))
    of_data = reading.row_numbers
    reading = without_hidden(reading, sheet, context)
    reading = selected(reading, context)
    reading = replace(reading, not_chosen=of_data - reading.row_numbers)
    ask_about_further_tables(reading, head, context)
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
        announced = block_oven(row) if in_blocks else None
        if announced:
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
        self._reading = reading
        self._has_times = bool(reading.having(*LIFE_ROLES))
        # The places of the columns that are looked at, in every row.
        self._used = reading.used_places
        self._temperatures = reading.having(Role.TEMPERATURE)
        self._statuses = reading.having(Role.STATUS)
        self._names = reading.having(Role.SPECIMEN)
        self._remarks = [place for place in reading.having(None) if words.REMARKS.search(fold(head.names[place]))]
        is_one_specimen_a_row = len(reading.having(Role.TIME)) <= 1
        self._may_say_first_cycle = reading.having(None, Role.SPECIMEN) if is_one_specimen_a_row else []

        self._header_width = head.width
        self._named_width = max((place + 1 for place, name in enumerate(head.names) if name), default=0)
        stated_beyond_header = any(column.stated for column in reading.columns[head.width :])
        self._may_split_numbers = delimiter in (",", " ") and self._named_width > 1 and not stated_beyond_header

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
        if not self._has_times and has_number(row):
            return True  # its columns are yet to be named
        texts = {cell for cell in map(row.cell, self._used) if not is_blank(cell)}
        is_unsplit = bool(_UNSPLIT.match(str(row.cells[0]).lstrip('"')))
        return len(texts) > 1 or is_unsplit

    def line(self, row: Row, oven: Cell) -> DataLine:
        self._check_width(row)
        fates = [words.STATUSES.get(text) for text in _folded(row, self._may_say_first_cycle)]
        remarks = [shown(cell) for cell in map(row.cell, self._remarks) if not is_blank(cell)]
        return DataLine(row, oven, first_cycle=Status.FIRST_CYCLE in fates, remark="; ".join(remarks))

    def _is_summary(self, row: Row) -> bool:
        """Whether a row with figures is a mean or a total.

        A row with a fate is a specimen's. So is one with a temperature, unless "Mean" stands for its name.
        """
        if any(text in words.STATUSES for text in _folded(row, self._statuses)):
            return False
        if any(written_number(row.cell(place)) for place in self._temperatures):
            return any(text in _SUMMARY_NAMES for text in _folded(row, self._names))
        return is_labelled_summary(row.filled[0])

    def _check_width(self, row: Row) -> None:
        """Refuse a row in which a number seems to have been split in two."""
        if not self._may_split_numbers:
            return
        # Digits after the last name, which follows the temperature and the time, have been pushed along.
        spills_over = self._named_width > 2 and str(row.cell(self._named_width)).isdigit()
        if spills_over or any(row.cells[self._header_width :]):
            raise DataError(
                f"Row {row.number} has more cells than the header. A number with a comma or a space in it "
                "must be in quotation marks."
            )


def _folded(row: Row, places: list[int]) -> list[str]:
    return [fold(shown(row.cell(place))) for place in places]


def continues_header(row: Row, reading: Reading) -> bool:
    """Whether the row is the header's second line.

    Headers that are merged downwards stand in the next row too, beside the numbers of replicates.
    """
    if row.number != reading.header_row + 1:
        return False
    named = [place for place in reading.having(Role.TEMPERATURE) if reading.columns[place].name]
    return any(row.cell(place) == reading.columns[place].name for place in named)


def _is_another_header(row: Row) -> bool:
    """Whether the row has no number, and names a time and at least one more column."""
    roles = [read_header(cell).role for cell in set(row.cells) if isinstance(cell, str)]
    named = [role for role in roles if role]
    return len(named) > 1 and Role.TIME in named and not has_number(row)


def _filled_down(lines: list[DataLine], place: int, context: Context) -> list[DataLine]:
    """The lines with each temperature carried down, where it stands just once, at the head of its rows."""
    cells = [line.row.cell(place) for line in lines]
    written = [cell for cell in cells if cell != ""]
    has_gaps = 0 < len(written) < len(cells)
    each_once = len(set(written)) == len(written)
    if not has_gaps or not each_once:
        return lines
    context.tell(_CARRIED_DOWN)
    filled: list[DataLine] = []
    oven: Cell = ""
    for line, cell in zip(lines, cells, strict=True):
        if cell != "":
            oven = cell
        is_only_a_heading = cell != "" and len(line.row.filled) == 1
        if not is_only_a_heading:
            filled.append(line._replace(oven=oven))
    return filled
