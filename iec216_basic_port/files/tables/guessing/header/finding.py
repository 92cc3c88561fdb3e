"""Finding the header: where the user says, or else by its words, or else by its place over the numbers."""

import re
from itertools import pairwise
from typing import NamedTuple

from .....errors import DataError
from .....notices import caution
from ....options import Context
from ... import vocabulary as words
from ...cells.sheet import HEADER_SEARCH_ROWS, Cell, Row, Sheet, is_blank, shown
from ...headers import read_oven_header
from ...quantities import amount, written_number
from ...roles import LIFE_ROLES, Role
from ...titles import is_title
from ...vocabulary import fold
from .head import Head, headed_at, with_row_names, without_header
from .oven_headings import block_oven, column_ovens, ovens_over
from .row_shapes import has_number, may_follow_header, places_of_numbers, roles_named, row_beneath

_BLOCK_SEARCH_ROWS = 1000
_MOST_CONDITIONS = 5  # rows, with the header beneath them; more are data
_LEAST_NUMBERED = 3  # columns, in a header such as "Oven, 1, 2, 3"


class _Found(NamedTuple):
    """A header that is known by its words."""

    at: int  # its index among the rows
    columns_explained: int


def find_head(sheet: Sheet, context: Context) -> Head | None:
    """The sheet parted at its header, or None if it has no table."""
    stated = context.take("header_row")
    head = _guessed_head(sheet, context) if stated is None else _stated_head(sheet, stated)
    is_text_file = bool(sheet.delimiter)
    return with_row_names(head) if head and is_text_file else head


def header_strength(rows: list[Row]) -> int:
    """How many columns the best header explains: the measure by which a delimiter is chosen."""
    found = _by_words(rows, sheet_names_oven=False)
    return found.columns_explained if found else 0


def warn_of_later_header(head: Head, context: Context) -> None:
    """Warn if the first rows of figures end at a row of words. They may be conditions, above the real header."""
    for above, row in pairwise(head.body[:_MOST_CONDITIONS]):
        is_like_header = not has_number(row) and len(row.filled) >= max(2, len(above.filled))
        if is_like_header and has_number(above) and head.number and "header_row" not in context.options:
            cause = f"Row {head.number} is taken for the header, but row {row.number} looks like one too."
            if head.ovens:  # which the later header alone would lose
                between = ", ".join(str(each.number) for each in head.body if each.number < row.number)
                cause = caution(cause, f"If the ovens head it, delete row {between}, so that they stand just above it.")
            context.warn(cause, "header_row", f"--header-row {row.number} if it is the whole header")
            return


def _stated_head(sheet: Sheet, number: int) -> Head | None:
    """The table under the row that --header-row names. In a workbook, a sheet without that row has none."""
    if number == 0:
        return without_header(sheet.rows, 0, known=True)
    for index, row in enumerate(sheet.rows):
        if row.number == number:
            return headed_at(sheet.rows, index, known=True)
    if not sheet.name:
        raise DataError(f"Row {number} is empty, so it cannot be the header.")
    return None


def _guessed_head(sheet: Sheet, context: Context) -> Head | None:
    """The table under the first row that has known words, or the names that --column gives; or else by its place."""
    rows = sheet.rows
    found = _by_words(rows, sheet_names_oven=read_oven_header(sheet.name) is not None)
    names = {fold(name) for name, _ in context.pairs("column") if not name.lstrip("#").isdigit()}
    for index in range(min(len(rows), HEADER_SEARCH_ROWS)):
        has_known_words = found is not None and index == found.at
        if has_known_words or _has_these_names(rows, index, names):
            return headed_at(rows, index, known=True)
    return _by_place(rows)


def _has_these_names(rows: list[Row], index: int, names: set[str]) -> bool:
    """Whether the row has all the folded `names`, with a number beneath it."""
    if not names or not names <= {fold(shown(cell)) for cell in rows[index].cells}:
        return False
    beneath = row_beneath(rows, index)
    return beneath is not None and has_number(beneath)


def _by_words(rows: list[Row], sheet_names_oven: bool) -> _Found | None:
    """The first row that names ovens, or a time and a temperature. A time is enough if the ovens stand elsewhere."""
    ovens_elsewhere = sheet_names_oven or _has_blocks(rows)
    for index, row in enumerate(rows[:HEADER_SEARCH_ROWS]):
        if index + 1 < len(rows) and ovens_over(row, rows[index + 1]):
            return _Found(index + 1, len(rows[index + 1].filled))
        if ovens := column_ovens(rows, index):
            return _Found(index, len(ovens))
        beneath = row_beneath(rows, index)
        roles = {role for role in roles_named(row) if role}
        if Role.TEMPERATURE in roles:
            if _heads_times(roles, beneath):
                return _Found(index, len(roles))
            if _heads_oven_rows(row, beneath):
                return _Found(index, len(row.filled))
        elif ovens_elsewhere and _heads_times(roles, beneath) and not _is_block_title(row, beneath):
            return _Found(index, len(roles))
    return None


def _has_blocks(rows: list[Row]) -> bool:
    """Whether several rows each announce an oven."""
    headings = [row for row in rows[:_BLOCK_SEARCH_ROWS] if block_oven(row)]
    return len(headings) > 1


def _heads_times(roles: set[Role], beneath: Row | None) -> bool:
    """Whether a row that names these roles is a header over times.

    A title can hold the same words, but a header has a number beneath it, or nothing in a blank template.
    """
    if roles.isdisjoint(LIFE_ROLES):
        return False
    return beneath is None or has_number(beneath)


def _heads_oven_rows(row: Row, beneath: Row | None) -> bool:
    """Whether the row is a header over a row for each oven, as "Oven, 1, 2, 3" or "Oven, 250 h, 500 h" is."""
    numbered = [cell for cell in row.cells[1:] if re.search(r"\d", shown(cell))]
    if beneath is None or len(numbered) < _LEAST_NUMBERED:
        return False
    of_ovens = roles_named(row).index(Role.TEMPERATURE)
    return read_oven_header(beneath.cell(of_ovens)) is not None


def _is_block_title(row: Row, beneath: Row | None) -> bool:
    """Whether the row announces an oven, or is one cell above a row that does."""
    if block_oven(row):
        return True
    return len(row.filled) == 1 and beneath is not None and block_oven(beneath) is not None


def _by_place(rows: list[Row]) -> Head | None:
    """The table where no word is known. Its header, if any, is the row of text before the numbers."""
    top = rows[:HEADER_SEARCH_ROWS]
    # A row of data has a temperature and a time, or just a time if ovens head blocks of rows.
    least_numbers = 1 if any(map(block_oven, top)) else 2
    with_numbers = [row for row in top if _may_be_data(row) and len(places_of_numbers(row)) >= least_numbers]
    if not with_numbers:
        return None

    model = with_numbers[0]
    start = rows.index(model)
    while start > 0 and _may_be_data(rows[start - 1]) and _is_like(rows[start - 1], model):
        start -= 1
    header = _header_over(rows, start, fewest_names=min(2, len(model.filled)))
    if header is None:
        return without_header(rows, start, known=False)
    return headed_at(rows, header, known=False)


def _header_over(rows: list[Row], start: int, fewest_names: int) -> int | None:
    """The index of the row that heads the data at `start`, above any units or ruled lines."""
    if start == 0:
        return None
    index = start - 1
    while index > 0 and may_follow_header(rows[index]) and len(rows[index - 1].filled) > 1:
        index -= 1
    if _is_title_or_oven(rows[index]) or len(rows[index].filled) < fewest_names:
        return None
    return index


def _is_title_or_oven(row: Row) -> bool:
    return is_title(row) or block_oven(row) is not None


def _may_be_data(row: Row) -> bool:
    return not _is_title_or_oven(row) and not _numbers_its_columns(row)


def _numbers_its_columns(row: Row) -> bool:
    """Whether its cells after the first are exactly 1, 2, 3 and so on."""
    numbers = [amount(cell) for cell in row.cells[1:]]
    return len(numbers) >= _LEAST_NUMBERED and numbers == list(range(1, len(numbers) + 1))


def _is_like(row: Row, model: Row) -> bool:
    """Whether it has numbers, blanks or fates where that row of data has numbers."""
    cells = [row.cell(place) for place in places_of_numbers(model)]
    return any(map(written_number, cells)) and all(map(_is_number_blank_or_fate, cells))


def _is_number_blank_or_fate(cell: Cell) -> bool:
    return bool(written_number(cell)) or is_blank(cell) or fold(str(cell)) in words.STATUSES
