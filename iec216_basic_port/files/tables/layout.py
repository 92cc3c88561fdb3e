"""Finding a table in a sheet: its header row, and what each column holds."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from ...errors import NeedsOption, quoted
from ..options import Context
from . import vocabulary as words
from .headers import Header, OvenHeader, read_header, read_oven_header
from .quantities import written_number
from .sheet import Row, Sheet, is_comment
from .vocabulary import Role, fold

HEADER_SEARCH_ROWS = 60
_TIME_ROLES = {Role.TIME, Role.LAST_PASSED, Role.CYCLE}


@dataclass(frozen=True)
class Layout:
    """Either `columns` by role, for a row per specimen, or `ovens` by column, for a column per oven."""

    above: list[Row]
    header: Row
    body: list[Row]
    headers: list[Header]
    columns: dict[Role, int] = field(default_factory=dict)
    ovens: dict[int, OvenHeader] = field(default_factory=dict)
    sheet_oven: OvenHeader | None = None  # a sheet named for its oven needs no temperature column

    def header_text(self, column: int) -> str:
        return self.headers[column].text if column < len(self.headers) else ""

    def place(self, row: Row, column: int | None) -> str:
        if column is None:
            return f"row {row.number}"
        return f"row {row.number}, column {quoted(self.header_text(column) or column + 1)}"


def _headers(row: Row) -> list[Header]:
    return [read_header(cell) if isinstance(cell, str) else Header(f"{cell:g}") for cell in row.cells]


def _ovens(row: Row, below: Row | None) -> dict[int, OvenHeader]:
    ovens = {column: oven for column, cell in enumerate(row.cells) if (oven := read_oven_header(cell))}
    if below is None or len(ovens) < 2 or not _has_number(below):
        return {}
    if all(oven.scale for oven in ovens.values()):
        return ovens
    # Bare numbers might be the first row of a table with no header, whose temperature then repeats below.
    others = [cell for column, cell in enumerate(row.cells) if column not in ovens]
    first = min(ovens)
    if len(ovens) < 3 or any(written_number(cell) for cell in others) or below.cell(first) == row.cell(first):
        return {}
    return {} if any(fold(str(cell)) in words.STATUSES for cell in others) else ovens


def _find_header(rows: list[Row], named_oven: bool) -> tuple[int, int, dict[int, OvenHeader]] | None:
    """The place of the header row, how many columns it explains, and its ovens if it has any."""
    for place, row in enumerate(rows[:HEADER_SEARCH_ROWS]):
        below = next((later for later in rows[place + 1 : place + 9] if not _is_filler(later)), None)
        if ovens := _ovens(row, below):
            return place, len(ovens), ovens
        roles = {header.role for header in _headers(row) if header.role}
        # A title can hold the same words, but a header has a number beneath it, or nothing in a blank template.
        if roles & _TIME_ROLES and (named_oven or Role.TEMPERATURE in roles) and (below is None or _has_number(below)):
            return place, len(roles), {}
    return None


def header_strength(rows: list[Row]) -> int:
    """How many columns the best header explains: the measure by which a delimiter is chosen."""
    found = _find_header(rows, named_oven=False)
    return found[1] if found else 0


def _has_number(row: Row) -> bool:
    return any(map(written_number, row.cells))


def lacking(rows: list[Row]) -> str:
    """For a message: what the likeliest header row does not name."""
    for row in rows[:HEADER_SEARCH_ROWS]:
        roles = {header.role for header in _headers(row) if header.role}
        missing = "temperature" if Role.TEMPERATURE not in roles else "" if roles & _TIME_ROLES else "time"
        if roles and missing and sum(cell != "" for cell in row.cells) > 1 and not _has_number(row):
            return f"row {row.number} has no column known as the {missing}"
    return f"row {rows[0].number} begins {quoted(' '.join(map(str, rows[0].cells[:4])).strip())}"


def _is_filler(row: Row) -> bool:
    """A row of units, a ruled line, a comment or a lone remark."""
    filled = [cell for cell in row.cells if fold(str(cell))]
    return _is_units_row(row) or is_comment(row) or (len(filled) < 2 and not _has_number(row))


def _is_units_row(row: Row) -> bool:
    filled = [fold(str(cell)) for cell in row.cells if fold(str(cell))]
    units = (words.TIME_UNITS, words.TEMPERATURE_UNITS, words.OTHER_TIME_UNITS)
    known = [word for word in filled if any(word in table for table in units)]
    return 2 * len(known) >= len(filled) > 0 and not any(re.search("[0-9]", word) for word in filled)


def find_layout(sheet: Sheet, context: Context) -> Layout | None:
    """None when the sheet has no header that this program knows."""
    sheet_oven = read_oven_header(sheet.name)
    found = _find_header(sheet.rows, named_oven=sheet_oven is not None)
    if found is None:
        return None
    place, _, ovens = found
    header, body = sheet.rows[place], sheet.rows[place + 1 :]
    named = header
    if body and _is_units_row(body[0]):
        units = [fold(str(body[0].cell(column))) for column in range(len(header.cells))]
        texts = [header_.text for header_ in _headers(header)]
        named = Row(
            header.number,
            [f"{text} ({unit})" if unit else text for text, unit in zip(texts, units, strict=True)],
        )
        ovens = {column: read_oven_header(named.cell(column)) or oven for column, oven in ovens.items()}
        body = body[1:]
    ignored = {fold(name) for name in context.options.get("ignore_column", [])}
    headers = [Header(h.text) if fold(h.text) in ignored else h for h in _headers(named)]
    ovens = {column: oven for column, oven in ovens.items() if fold(headers[column].text) not in ignored}
    body = [row for row in body if list(row.cells) != list(header.cells)]  # repeated on each page
    columns = {} if ovens else _assign(headers, header.number)
    if not ovens and not (set(columns) & _TIME_ROLES and (sheet_oven or Role.TEMPERATURE in columns)):
        return None
    return Layout(sheet.rows[:place], header, body, headers, columns, ovens, sheet_oven)


def _assign(headers: list[Header], row: int) -> dict[Role, int]:
    claims: dict[Role, list[int]] = defaultdict(list)
    for column, header in enumerate(headers):
        if header.role:
            claims[header.role].append(column)
    columns = {}
    for role, candidates in claims.items():
        # Among equals, a column that states its unit has the better claim.
        ranks = {column: (headers[column].claim, bool(headers[column].unit)) for column in candidates}
        best = [column for column in candidates if ranks[column] == max(ranks.values())]
        if len(best) > 1 and role is not Role.VALUE:
            names = " and ".join(quoted(headers[column].text) for column in best[:2])
            raise NeedsOption(
                f"In row {row}, {names} could each be the {role}; one must be left out.",
                "ignore_column",
                "--ignore-column NAME",
            )
        if len(best) == 1:
            columns[role] = best[0]
    # "Failed" beside "Last passed" is when the failure was found, not a status.
    if Role.LAST_PASSED in columns and Role.FOUND_FAILED not in columns:
        for role in (Role.TIME, Role.STATUS):
            if role in columns and words.YES_MEANS.get(headers[columns[role]].name) == "failed":
                columns[Role.FOUND_FAILED] = columns.pop(role)
                break
    if not {Role.LAST_PASSED, Role.FOUND_FAILED} <= set(columns) and Role.TIME in columns:
        columns.pop(Role.LAST_PASSED, None)
        columns.pop(Role.FOUND_FAILED, None)
    return columns
