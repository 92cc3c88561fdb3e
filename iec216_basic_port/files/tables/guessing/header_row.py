"""Where a table starts: its header, the titles above it and the rows below."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ....engine.usable_failures import LEAST_OVENS
from ....errors import DataError
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import HEADER_SEARCH_ROWS, Cell, Row, Sheet, is_blank, is_comment, shown
from ..headers import Header, OvenHeader, read_header, read_oven_header
from ..quantities import amount, written_number
from ..roles import LIFE_ROLES, Role
from ..titles import is_title
from ..vocabulary import fold

_WIDEST_TEST = 200  # K, from the coolest oven to the hottest
_LOOK_AHEAD = 8  # rows beneath a header, for its first data
_BLOCK_SEARCH_ROWS = 1000
_SAMPLE_ROWS = 240
_MOST_IN_HEADING = 3  # cells, and numbers, in a row that announces an oven


class Head(NamedTuple):
    """`known` is whether the header was found by its words, or by the user's, and not just by its place."""

    above: list[Row]
    number: int  # 0 if there is no header
    names: list[str]
    units: list[str]  # from a row beneath the names
    ovens: dict[int, OvenHeader]
    body: list[Row]
    known: bool
    sample: list[Row]  # the first rows of figures, whose cells bear on a column's role
    width: int = 0  # of the header itself


def find_head(sheet: Sheet, context: Context) -> Head | None:
    """The header that the user states, or that its words or else its place show. None if there is no table."""
    head = _find_head(sheet, context)
    return _with_row_names(head) if head and sheet.delimiter else head


def _find_head(sheet: Sheet, context: Context) -> Head | None:
    if (stated := context.take("header_row")) is not None:
        return _stated_head(sheet, stated)
    rows = sheet.rows
    by_words = _by_words(rows, has_oven=read_oven_header(sheet.name) is not None)
    named = {fold(name) for name, _ in context.pairs("column") if not name.lstrip("#").isdigit()}
    for place, row in enumerate(rows[:HEADER_SEARCH_ROWS]):
        has_known_words = by_words and place == by_words[0]
        has_the_users_names = named and named <= {fold(shown(cell)) for cell in row.cells}
        if has_known_words or (has_the_users_names and _has_number(_below(rows, place))):
            return _head(rows, place, place + 1, known=True)
    return _by_place(rows)


def _stated_head(sheet: Sheet, number: int) -> Head | None:
    """The table under the row that --header-row names. In a workbook, a sheet without that row has none."""
    if number == 0:
        return _head(sheet.rows, None, 0, known=True)
    for place, row in enumerate(sheet.rows):
        if row.number == number:
            return _head(sheet.rows, place, place + 1, known=True)
    if not sheet.name:
        raise DataError(f"Row {number} is empty, so it cannot be the header.")
    return None


def header_strength(rows: list[Row]) -> int:
    """How many columns the best header explains: the measure by which a delimiter is chosen."""
    found = _by_words(rows, has_oven=False)
    return found[1] if found else 0


def block_oven(row: Row) -> OvenHeader | None:
    """The oven that a row such as "240 °C" or "Oven temperature, 240" announces for the rows beneath."""
    texts = list(dict.fromkeys(map(shown, row.filled)))
    if not 0 < len(texts) <= _MOST_IN_HEADING or sum(amount(text) is not None for text in texts) > 1 or is_title(row):
        return None
    if any(fold(text) in words.STATUSES for text in texts):
        return None
    text = " ".join(texts)
    if len(re.findall(r"\d+", text)) > _MOST_IN_HEADING:
        return None
    oven = read_oven_header(text)
    if oven and oven.scale and (len(texts) == 1 or amount(texts[0]) is None):
        return oven
    label = read_header(re.sub(r"[\d.,:=]+", " ", text))
    numbers = re.findall(r"\d+(?:[.,]\d+)?", text)
    if label.role is Role.TEMPERATURE and len(numbers) == 1 and amount(texts[0]) is None:
        oven = read_oven_header(numbers[0])
        return oven and oven._replace(scale=words.TEMPERATURE_UNITS.get(label.unit, ""))
    return None


def _roles(row: Row) -> list[Role | None]:
    return [read_header(cell).role if isinstance(cell, str) else None for cell in row.cells]


def _has_number(row: Row | None) -> bool:
    return row is not None and any(map(written_number, row.cells))


def _below(rows: list[Row], place: int) -> Row | None:
    """The next row, passing over units, ruled lines, comments and lone remarks."""
    for row in rows[place + 1 : place + 1 + _LOOK_AHEAD]:
        lone = len([cell for cell in row.cells if fold(str(cell))]) < 2 and not _has_number(row)
        if not lone and not _may_follow_header(row):
            return row
    return None


def _is_units_row(row: Row) -> bool:
    filled = [fold(str(cell)) for cell in row.cells if fold(str(cell))]
    known = [word for word in filled if word in words.TIME_UNITS or word in words.TEMPERATURE_UNITS]
    return 2 * len(known) >= len(filled) > 0 and not any(re.search("[0-9]", word) for word in filled)


def _by_words(rows: list[Row], has_oven: bool) -> tuple[int, int] | None:
    """The place of the first row that names a time and a temperature, and how many columns it explains."""
    has_oven = has_oven or sum(bool(block_oven(row)) for row in rows[:_BLOCK_SEARCH_ROWS]) > 1
    for place, row in enumerate(rows[:HEADER_SEARCH_ROWS]):
        below = _below(rows, place)
        if place + 1 < len(rows) and _ovens_over(row, rows[place + 1]):
            return place + 1, len(rows[place + 1].filled)
        if ovens := _ovens(rows, place):
            return place, len(ovens)
        roles = set(_roles(row)) - {None}
        # A title can hold the same words, but a header has a number beneath it, or nothing in a blank template.
        heads_times = bool(roles & set(LIFE_ROLES)) and (below is None or _has_number(below))
        if Role.TEMPERATURE in roles:
            if heads_times:
                return place, len(roles)
            if _heads_oven_rows(row, below):
                return place, len(row.filled)
        elif heads_times and has_oven and not _is_block_title(row, below):
            return place, len(roles)
    return None


def _is_block_title(row: Row, below: Row | None) -> bool:
    """Whether the row announces an oven, or is one cell above a row that does."""
    return bool(block_oven(row)) or (len(row.filled) == 1 and below is not None and bool(block_oven(below)))


def _heads_oven_rows(row: Row, below: Row | None) -> bool:
    """Whether the row is a header over a row for each oven, as "Oven, 1, 2, 3" or "Oven, 250 h, 500 h" is."""
    numbered = sum(bool(re.search(r"\d", shown(cell))) for cell in row.cells[1:])
    if below is None or numbered <= 2:
        return False
    return bool(read_oven_header(below.cell(_roles(row).index(Role.TEMPERATURE))))


def _ovens(rows: list[Row], place: int) -> dict[int, OvenHeader]:
    """The cells of a header that has a column for each oven."""
    row, below = rows[place], _below(rows, place)
    ovens = _ovens_in(row)
    if below is None or len(ovens) < 2 or not _has_number(below):
        return {}
    if _have_scales(ovens):
        return ovens
    if len(ovens) < LEAST_OVENS or not _like_one_test(ovens):
        return {}
    return {} if _is_within_a_table(row, ovens, rows[:place]) or _heads_no_ovens(row, ovens, below) else ovens


def _like_one_test(ovens: dict[int, OvenHeader]) -> bool:
    """Whether numbers with no °C beside them could be the ovens of one test."""
    degrees = [oven.degrees for oven in ovens.values()]
    are_numbered = all(later - earlier == 1 for earlier, later in pairwise(degrees))
    return max(degrees) - min(degrees) <= _WIDEST_TEST and not are_numbered


def _is_within_a_table(row: Row, ovens: dict[int, OvenHeader], above: list[Row]) -> bool:
    """Whether it has other figures too, or stands beneath a header of its own or beneath rows of numbers."""
    others = [cell for column, cell in enumerate(row.cells) if column not in ovens]
    if any(written_number(cell) or fold(str(cell)) in words.STATUSES for cell in others):
        return True
    heading = [shown(above[-1].cell(column)) for column in ovens] if above else []
    is_headed = "" not in heading and len({re.sub(r"\d", "", text) for text in heading}) > 1
    if is_headed and Role.TEMPERATURE not in _roles(row):
        return True
    return sum(len(_numeric(each)) > 2 for each in above) > 2


def _heads_no_ovens(row: Row, ovens: dict[int, OvenHeader], below: Row) -> bool:
    """Whether the ovens are in the row beneath, so that these numbers are something else."""
    if below.cell(min(ovens)) == row.cell(min(ovens)):
        return True
    if _roles(row)[0] is Role.TEMPERATURE and read_oven_header(below.cells[0]):
        return True
    beneath = {cell: oven for cell in map(below.cell, ovens) if (oven := read_oven_header(cell))}
    return any(oven.scale or not written_number(cell) for cell, oven in beneath.items())


def _ovens_over(upper: Row, names: Row) -> dict[int, OvenHeader]:
    """The oven of each column, where ovens stand side by side and each heads several, such as hours and status."""
    ovens = _ovens_in(upper)
    different = set(ovens.values())
    if len(different) < 2 or _has_number(names):
        return {}
    spread = _spread(ovens, names)
    if len(spread) < 2 * len(different) or len(set(map(names.cell, spread))) < 2:
        return {}
    if _have_scales(ovens):
        return spread
    blocks = {tuple(names.cell(column) for column in spread if spread[column] == oven) for oven in different}
    are_headed_alike = len(blocks) == 1 and Role.TEMPERATURE not in _roles(names)
    return spread if are_headed_alike and _like_one_test(ovens) else {}


def _spread(ovens: dict[int, OvenHeader], names: Row) -> dict[int, OvenHeader]:
    """For each column that has a name, the nearest oven over it or to its left."""
    spread, oven = {}, None
    for column, name in enumerate(names.cells):
        oven = ovens.get(column, oven)
        if oven and name != "":
            spread[column] = oven
    return spread


def _ovens_in(row: Row) -> dict[int, OvenHeader]:
    """The cells that could each name an oven, by their columns."""
    return {column: oven for column, cell in enumerate(row.cells) if (oven := read_oven_header(cell))}


def _have_scales(ovens: dict[int, OvenHeader]) -> bool:
    return all(oven.scale for oven in ovens.values())


def _by_place(rows: list[Row]) -> Head | None:
    """The header where no word is known, which is the row of text before the numbers."""
    top = [row for row in rows[:HEADER_SEARCH_ROWS] if not is_title(row) and not block_oven(row)]
    figures = [row for row in top if not _is_numbering(row.cells[1:])]
    anchor = _first_with_numbers(figures, in_blocks=any(map(block_oven, rows[:HEADER_SEARCH_ROWS])))
    if anchor is None:
        return None

    start = rows.index(anchor)
    while start and rows[start - 1] in figures and _is_like(rows[start - 1], anchor):
        start -= 1
    header = start - 1
    while header > 0 and _may_follow_header(rows[header]) and len(rows[header - 1].filled) > 1:
        header -= 1

    fewest_names = min(2, len(anchor.filled))
    if header < 0 or rows[header] not in top or len(rows[header].filled) < fewest_names:
        return _head(rows, None, start, known=False)
    return _head(rows, header, header + 1, known=False)


def _first_with_numbers(rows: list[Row], in_blocks: bool) -> Row | None:
    """The first row that could hold a temperature and a time, or just a time if ovens head blocks of rows."""
    least = 1 if in_blocks else 2
    return next((row for row in rows if len(_numeric(row)) >= least), None)


def _numeric(row: Row) -> list[int]:
    return [column for column, cell in enumerate(row.cells) if written_number(cell)]


def _is_like(row: Row, data: Row) -> bool:
    """Whether it has numbers, blanks or fates where that row of data has numbers."""
    cells = [row.cell(column) for column in _numeric(data)]
    fits = all(written_number(cell) or is_blank(cell) or fold(str(cell)) in words.STATUSES for cell in cells)
    return fits and any(map(written_number, cells))


def _may_follow_header(row: Row) -> bool:
    return _is_units_row(row) or is_comment(row)


def _is_numbering(cells: Sequence[Cell]) -> bool:
    return len(cells) > 2 and list(map(amount, cells)) == list(range(1, len(cells) + 1))


def _head(rows: list[Row], place: int | None, start: int, known: bool) -> Head:
    """The table whose header is `rows[place]`, or that has none, and whose data begin at `rows[start]`."""
    body = rows[start:]
    width = max((len(row.cells) for row in body), default=0)
    if place is None:
        return Head(rows[:start], 0, [""] * width, [""] * width, {}, body, known, _sample(body))
    header, above = rows[place], rows[:place]
    if above and (ovens := _ovens_over(above[-1], header)):
        above = above[:-1]
    else:
        ovens = _ovens(rows, place)
    names, units = list(map(shown, header.cells)), []
    if body and _is_units_row(body[0]):
        units = ["" if cell == header.cell(column) else fold(str(cell)) for column, cell in enumerate(body[0].cells)]
        body = body[1:]
    body = [row for row in body if row.filled != header.filled]  # repeated on each page
    width = max(width, len(names))
    padded = [(texts + [""] * width)[:width] for texts in (names, units)]
    return Head(above, header.number, padded[0], padded[1], ovens, body, known, _sample(body), len(names))


def _sample(body: list[Row]) -> list[Row]:
    return [row for row in body[:_SAMPLE_ROWS] if len(row.filled) > 1 and _has_number(row)]


def _with_row_names(head: Head) -> Head:
    """The head with its names moved along by one, if R wrote the file.

    R numbers each row of a text file, and writes no header over the numbers.
    """
    body = head.body
    if not head.number or not body or any(len(row.cells) != head.width + 1 for row in body):
        return head
    numbers = [number for row in body if (number := amount(row.cells[0])) is not None]
    in_step = sum(later == earlier + 1 for earlier, later in pairwise(numbers))
    if len(numbers) < len(body) or in_step <= len(body) / 2 or all(row.cells[-1] == "" for row in body):
        return head
    ovens = {column + 1: oven for column, oven in head.ovens.items()}
    return head._replace(names=["", *head.names[:-1]], units=["", *head.units[:-1]], ovens=ovens, width=head.width + 1)


def header_of(head: Head, place: int) -> Header:
    name, unit = head.names[place], head.units[place]
    return read_header(f"{name} ({unit})" if unit else name)


def first_cells(head: Head, place: int) -> list[Cell]:
    """A column's filled cells in the first rows, leaving out notes."""
    return [cell for row in head.sample if not is_blank(cell := row.cell(place))]
