"""What a row looks like, before it is known where the header is."""

import re

from ...cells.sheet import Row, is_comment
from ...headers import is_unit, read_header
from ...quantities import written_number
from ...roles import Role
from ...vocabulary import fold

_LOOK_AHEAD = 8  # rows beneath a header, for its first data


def roles_named(row: Row) -> list[Role | None]:
    """The role that each cell would name, if the row were the header."""
    return [read_header(cell).role if isinstance(cell, str) else None for cell in row.cells]


def has_number(row: Row) -> bool:
    return any(map(written_number, row.cells))


def places_of_numbers(row: Row) -> list[int]:
    return [place for place, cell in enumerate(row.cells) if written_number(cell)]


def _folded(row: Row) -> list[str]:
    """The cells that have any letter or digit, folded."""
    texts = [fold(str(cell)) for cell in row.cells]
    return [text for text in texts if text]


def is_units_row(row: Row) -> bool:
    """Whether it has no digits, and at least half of its cells are units, as in "°C, h"."""
    texts = _folded(row)
    if not texts or any(re.search("[0-9]", text) for text in texts):
        return False
    units = [text for text in texts if is_unit(text)]
    return len(units) >= len(texts) / 2


def may_follow_header(row: Row) -> bool:
    """Whether it is what may stand between a header and its data: units, a ruled line or a comment."""
    return is_units_row(row) or is_comment(row)


def row_beneath(rows: list[Row], index: int) -> Row | None:
    """Where the data would start if `rows[index]` were the header. A lone remark is passed over too."""
    for row in rows[index + 1 : index + 1 + _LOOK_AHEAD]:
        is_lone_remark = len(_folded(row)) <= 1 and not has_number(row)
        if not is_lone_remark and not may_follow_header(row):
            return row
    return None
