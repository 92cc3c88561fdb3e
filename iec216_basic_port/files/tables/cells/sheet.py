"""A table as rows of cells, whatever file it came from."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ....data import MAX_SPECIMENS
from ....errors import DataError, quoted
from .. import vocabulary as words

MAX_ROWS = 200_000
MAX_COLUMNS = 1000
MAX_CELLS = 2_000_000
MAX_CELL_LENGTH = 2000
HEADER_SEARCH_ROWS = 60
TOO_LARGE = f"The table is larger than the limit of {MAX_ROWS} rows or {MAX_CELLS} cells."
_COMMENT = re.compile(r"#+( [^0-9]|$)|#[^\W\d]{2,} ")  # not Excel's #REF!, nor specimen #3 or #A3
_BLANKS = frozenset({"", "-", "–", "—", "--", ".", "NA", "na", "N/A", "n/a", "n.a.", "NULL", "null", "None"})

Cell: TypeAlias = str | float
"""Trimmed text, empty for a blank cell, or a workbook's number."""


class Dressed(str):
    """A number that is shown with a unit or a sign, such as 50% or >8316. Its decimal mark is never in doubt."""

    value: float
    prefix: str
    suffix: str

    def __new__(cls, value: float, prefix: str = "", suffix: str = "") -> "Dressed":
        self = super().__new__(cls, f"{prefix}{value:.15g}{' ' * (suffix != '%')}{suffix}".strip())
        self.value, self.prefix, self.suffix = value, prefix, suffix
        return self


class Row(NamedTuple):
    number: int  # from 1, as an editor or a spreadsheet shows it
    cells: Sequence[Cell]

    def cell(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]  # blank ones left out
    name: str = ""  # in a workbook
    delimiter: str = ""  # in a text file
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()  # from 0
    hidden: bool = False
    has_comments: bool = False  # the notes that a spreadsheet pins to cells

    @property
    def place(self) -> str:
        return f"sheet {quoted(self.name)}" if self.name else ""


def shown(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def is_blank(cell: Cell) -> bool:
    """Empty, or what a person or a statistics package writes for nothing."""
    return cell in _BLANKS


def is_comment(row: Row) -> bool:
    """Whether the row is a ruled line, or starts with "# "."""
    return bool(_COMMENT.match(str(row.cells[0]))) or all(
        isinstance(cell, str) and not cell.strip("-=_:*+ ") for cell in row.cells
    )


def filled_rows(rows: Iterable[tuple[int, Sequence[Cell]]]) -> list[Row]:
    """The rows that hold anything, refusing as soon as there are too many."""
    kept: list[Row] = []
    count = 0
    for number, cells in rows:
        count += len(cells)
        if count > MAX_CELLS or len(kept) >= MAX_ROWS:
            raise DataError(TOO_LARGE)
        if any(cell != "" for cell in cells):
            if any(cell != "" for cell in cells[MAX_COLUMNS:]):
                raise DataError(f"Row {number} has more than the limit of {MAX_COLUMNS} columns.")
            kept.append(Row(number, list(map(_cut, cells[:MAX_COLUMNS]))))
            if len(kept) % MAX_SPECIMENS == HEADER_SEARCH_ROWS + 1 < len(kept):
                _check_groups(kept)
    return kept


def _cut(cell: Cell) -> Cell:
    return cell[:MAX_CELL_LENGTH] if isinstance(cell, str) and len(cell) > MAX_CELL_LENGTH else cell


def _check_groups(rows: list[Row]) -> None:
    """Unpacking the rest of a large table takes seconds, so a group that is plainly too large stops it early."""
    for header in rows[:HEADER_SEARCH_ROWS]:
        for column, name in enumerate(header.cells):
            if words.HEADERS.get(words.fold(str(name).partition("(")[0])) == words.Role.TEMPERATURE:
                for cell, count in Counter(row.cell(column) for row in rows).most_common(2):
                    if cell != "" and count > MAX_SPECIMENS:
                        raise DataError(
                            f"The group at {quoted(shown(cell))} is larger than the limit of {MAX_SPECIMENS} specimens."
                        )
