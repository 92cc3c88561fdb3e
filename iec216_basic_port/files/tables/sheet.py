"""A table as rows of cells, whatever file it came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ...errors import DataError

MAX_ROWS = 200_000
MAX_COLUMNS = 1000
MAX_CELLS = 2_000_000
MAX_CELL_LENGTH = 2000
_COMMENT = re.compile(r"#+( [^0-9]|$)|#[^\W\d]{2,} ")  # not Excel's #REF!, nor specimen #3 or #A3

Cell: TypeAlias = str | float
"""Trimmed text, empty for a blank cell, or a workbook's number."""


class Row(NamedTuple):
    number: int  # from 1, as an editor or a spreadsheet shows it
    cells: Sequence[Cell]

    def cell(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]  # blank ones left out
    name: str = ""  # in a workbook
    delimiter: str = ""  # in a text file


def is_comment(row: Row) -> bool:
    """Whether the row is a ruled line, or starts with "# "."""
    texts = [str(cell) for cell in row.cells]
    return bool(_COMMENT.match(texts[0])) or all(re.fullmatch(r"[-=_:*+ ]*", text) for text in texts)


def filled_rows(rows: Iterable[tuple[int, Sequence[Cell]]]) -> list[Row]:
    """The rows that hold anything, refusing as soon as there are too many."""
    kept: list[Row] = []
    count = 0
    for number, cells in rows:
        count += len(cells)
        if count > MAX_CELLS or len(kept) >= MAX_ROWS:
            raise DataError(f"The table is larger than the limit of {MAX_ROWS} rows or {MAX_CELLS} cells.")
        if any(cell != "" for cell in cells):
            if any(cell != "" for cell in cells[MAX_COLUMNS:]):
                raise DataError(f"Row {number} has more than the limit of {MAX_COLUMNS} columns.")
            kept.append(Row(number, [c[:MAX_CELL_LENGTH] if isinstance(c, str) else c for c in cells[:MAX_COLUMNS]]))
    return kept
