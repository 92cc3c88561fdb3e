"""Where a table starts: its header, the titles above it and the rows below."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ....errors import DataError
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import HEADER_SEARCH_ROWS, Cell, Row, Sheet, is_blank, is_comment, shown
from ..quantities import amount, written_number
from ..titles import is_title
from ..vocabulary import Role, fold
from .headers import Header, OvenHeader, read_header, read_oven_header

_TIMELIKE = {Role.TIME, Role.LAST_PASSED, Role.FOUND_FAILED, Role.CYCLE}

_WIDEST_TEST = 200  # K, from the coolest oven to the hottest


class Head(NamedTuple):
    """`known` is whether the header was found by its words, or by the user's, and not just by its place."""

    above: list[Row]
    number: int  # 0 if there is no header
    names: list[str]
    units: list[str]  # from a row beneath the names
    ovens: dict[int, OvenHeader]
    body: list[Row]
    known: bool
    width: int = 0  # of the header itself


def find_head(sheet: Sheet, context: Context) -> Head | None:
    """None if the sheet has nothing like a table."""
    rows = sheet.rows
    if (stated := context.take("header_row")) == 0:
        return _head(rows, None, 0, known=True)
    if stated is not None:
        place = next((place for place, row in enumerate(rows) if row.number == stated), None)
        if place is None and not sheet.name:
            raise DataError(f"Row {stated} is empty, so it cannot be the header.")
        return None if place is None else _head(rows, place, place + 1, known=True)
    by_words = _by_words(rows, has_oven=read_oven_header(sheet.name) is not None)
    named = {fold(name) for name, _ in context.pairs("column") if not name.lstrip("#").isdigit()}
    for place, row in enumerate(rows[:HEADER_SEARCH_ROWS]):
        if (by_words and place == by_words[0]) or (
            named and named <= {fold(shown(cell)) for cell in row.cells} and _has_number(_below(rows, place))
        ):
            return _head(rows, place, place + 1, known=True)
    return _by_place(rows)


def header_strength(rows: list[Row]) -> int:
    """How many columns the best header explains: the measure by which a delimiter is chosen."""
    found = _by_words(rows, has_oven=False)
    return found[1] if found else 0


def block_oven(row: Row) -> OvenHeader | None:
    """The oven that a row such as "240 °C" or "Oven temperature, 240" announces for the rows beneath."""
    texts = list(dict.fromkeys(map(shown, row.filled)))
    if not 0 < len(texts) <= 3 or sum(amount(text) is not None for text in texts) > 1 or is_title(row):
        return None
    if any(fold(text) in words.STATUSES for text in texts):
        return None
    text = " ".join(texts)
    if len(re.findall(r"\d+", text)) > 3:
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
    for row in rows[place + 1 : place + 9]:
        lone = len([cell for cell in row.cells if fold(str(cell))]) < 2 and not _has_number(row)
        if not (lone or _is_units_row(row) or is_comment(row)):
            return row
    return None


def _is_units_row(row: Row) -> bool:
    filled = [fold(str(cell)) for cell in row.cells if fold(str(cell))]
    known = [word for word in filled if word in words.TIME_UNITS or word in words.TEMPERATURE_UNITS]
    return 2 * len(known) >= len(filled) > 0 and not any(re.search("[0-9]", word) for word in filled)


def _by_words(rows: list[Row], has_oven: bool) -> tuple[int, int] | None:
    """The place of the first row that names a time and a temperature, and how many columns it explains."""
    has_oven = has_oven or sum(bool(block_oven(row)) for row in rows[:1000]) > 1
    for place, row in enumerate(rows[:HEADER_SEARCH_ROWS]):
        below = _below(rows, place)
        if place + 1 < len(rows) and _ovens_over(row, rows[place + 1]):
            return place + 1, len(rows[place + 1].filled)
        if ovens := _ovens(rows, place):
            return place, len(ovens)
        roles = set(_roles(row)) - {None}
        # A title can hold the same words, but a header has a number beneath it, or nothing in a blank template.
        if roles & _TIMELIKE and (has_oven or Role.TEMPERATURE in roles) and (below is None or _has_number(below)):
            if Role.TEMPERATURE in roles or not (
                block_oven(row) or (below and block_oven(below) and len(row.filled) < 2)
            ):
                return place, len(roles)
        elif Role.TEMPERATURE in roles and _heads_oven_rows(row, below):
            return place, len(row.filled)
    return None


def _heads_oven_rows(row: Row, below: Row | None) -> bool:
    """As "Oven, 1, 2, 3" or "Oven, 250 h, 500 h" do."""
    numbered = sum(bool(re.search(r"\d", shown(cell))) for cell in row.cells[1:])
    return (
        numbered > 2 and below is not None and bool(read_oven_header(below.cell(_roles(row).index(Role.TEMPERATURE))))
    )


def _ovens(rows: list[Row], place: int) -> dict[int, OvenHeader]:
    """The cells of a header that has a column for each oven."""
    row, below = rows[place], _below(rows, place)
    ovens = {column: oven for column, cell in enumerate(row.cells) if (oven := read_oven_header(cell))}
    if below is None or len(ovens) < 2 or not _has_number(below):
        return {}
    if all(oven.scale for oven in ovens.values()):
        return ovens
    return {} if len(ovens) < 3 or _is_data(row, ovens, rows[:place], below) else ovens


def _is_data(row: Row, ovens: dict[int, OvenHeader], above: list[Row], below: Row) -> bool:
    """Whether numbers with no °C beside them are a row of some table, or head something other than ovens."""
    others = [cell for column, cell in enumerate(row.cells) if column not in ovens]
    first, degrees = min(ovens), [oven.degrees for oven in ovens.values()]
    heading = [above[-1].cell(column) for column in ovens] if above else []
    under_a_header = "" not in heading and len({re.sub(r"\d", "", shown(cell)) for cell in heading}) > 1
    return (
        any(written_number(cell) or fold(str(cell)) in words.STATUSES for cell in others)
        or below.cell(first) == row.cell(first)
        or max(degrees) - min(degrees) > _WIDEST_TEST
        or all(later - earlier == 1 for earlier, later in pairwise(degrees))
        or (under_a_header and not any(role is Role.TEMPERATURE for role in _roles(row)))
        or sum(len(list(filter(written_number, each.cells))) > 2 for each in above) > 2
        or (_roles(row)[0] is Role.TEMPERATURE and read_oven_header(below.cells[0]) is not None)
        or any(not written_number(cell) and read_oven_header(cell) for cell in map(below.cell, ovens))
        or any(getattr(read_oven_header(below.cell(column)), "scale", "") for column in ovens)
    )


def _ovens_over(upper: Row, names: Row) -> dict[int, OvenHeader]:
    """Ovens side by side, each heading several columns, such as hours and status."""
    ovens = {column: oven for column, cell in enumerate(upper.cells) if (oven := read_oven_header(cell))}
    if len(set(ovens.values())) < 2 or _has_number(names) or not all(oven.scale for oven in ovens.values()):
        return {}
    spread = {
        column: ovens[max(start for start in ovens if start <= column)]
        for column, name in enumerate(names.cells)
        if name != "" and column >= min(ovens)
    }
    return (
        spread if len(spread) >= 2 * len(set(ovens.values())) and len(set(names.cells[min(ovens) :]) - {""}) > 1 else {}
    )


def _by_place(rows: list[Row]) -> Head | None:
    """With no known word, the header is the row of text before the numbers."""

    def numeric(row: Row) -> set[int]:
        return {column for column, cell in enumerate(row.cells) if written_number(cell)}

    top = [row for row in rows[:HEADER_SEARCH_ROWS] if not is_title(row) and not block_oven(row)]
    least = 1 if any(map(block_oven, rows[:HEADER_SEARCH_ROWS])) else 2
    anchor = next((row for row in top if len(numeric(row)) >= least and not _is_numbering(row.cells[1:])), None)
    if anchor is None:
        return None
    start = rows.index(anchor)

    def is_data(row: Row) -> bool:
        cells = [row.cell(column) for column in numeric(anchor)]
        fits = all(written_number(cell) or is_blank(cell) or fold(str(cell)) in words.STATUSES for cell in cells)
        return fits and any(map(written_number, cells)) and row in top and not _is_numbering(row.cells[1:])

    while start and is_data(rows[start - 1]):
        start -= 1
    header = start - 1
    while header > 0 and (_is_units_row(rows[header]) or is_comment(rows[header])) and len(rows[header - 1].filled) > 1:
        header -= 1
    if header < 0 or rows[header] not in top or len(rows[header].filled) < min(2, len(anchor.filled)):
        return _head(rows, None, start, known=False)
    return _head(rows, header, header + 1, known=False)


def _is_numbering(cells: Sequence[Cell]) -> bool:
    return len(cells) > 2 and list(map(amount, cells)) == list(range(1, len(cells) + 1))


def _head(rows: list[Row], place: int | None, start: int, known: bool) -> Head:
    body = rows[start:]
    width = max((len(row.cells) for row in body), default=0)
    if place is None:
        return Head(rows[:start], 0, [""] * width, [""] * width, {}, body, known)
    header, above = rows[place], rows[:place]
    ovens = _ovens_over(above[-1], header) if above else {}
    above, ovens = (above[:-1], ovens) if ovens else (above, _ovens(rows, place))
    names, units = list(map(shown, header.cells)), []
    if body and _is_units_row(body[0]):
        units = ["" if cell == header.cell(column) else fold(str(cell)) for column, cell in enumerate(body[0].cells)]
        body = body[1:]
    body = [row for row in body if row.filled != header.filled]  # repeated on each page
    if _has_row_names(body, len(names)):
        names, units, ovens = ["", *names], ["", *units], {column + 1: oven for column, oven in ovens.items()}
    width = max(width, len(names))
    padded = [(texts + [""] * width)[:width] for texts in (names, units)]
    return Head(above, header.number, padded[0], padded[1], ovens, body, known, len(names))


def _has_row_names(body: list[Row], width: int) -> bool:
    """R gives each row a name, and writes no header over them."""
    names = [amount(row.cells[0]) for row in body]
    numbered = None not in names and sum(b == (a or 0) + 1 for a, b in pairwise(names)) > len(names) / 2
    return numbered and all(len(row.cells) == width + 1 for row in body) and any(row.cells[-1] != "" for row in body)


def header_of(head: Head, place: int) -> Header:
    name, unit = head.names[place], head.units[place]
    return read_header(f"{name} ({unit})" if unit else name)


def first_cells(head: Head, place: int) -> list[Cell]:
    """In the first rows, leaving out notes."""
    rows = [
        row
        for row in head.body[: HEADER_SEARCH_ROWS * 4]
        if len(row.filled) > 1 and any(map(written_number, row.cells))
    ]
    return [cell for row in rows if not is_blank(cell := row.cell(place))]
