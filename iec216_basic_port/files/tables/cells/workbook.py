"""What the three workbook formats share: limits, number formats and merged cells."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

from ....errors import DataError
from .sheet import MAX_CELLS, MAX_COLUMNS, TOO_LARGE, Cell, Dressed, Row, filled_rows

MAX_UNPACKED = 20 * 2**20
_PICTURES = ("/media/", "Pictures/")
_FORMAT_PART = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[[^\]]*\]|[_*].|(?P<number>General|[#0?][#0?,.]*(?:E[+-]0+)?)|(?P<bare>[%>≥+°])',
    re.IGNORECASE,
)


class Merged(NamedTuple):
    """Rows count from 1 and columns from 0; the last of each is included."""

    top: int
    bottom: int
    left: int
    right: int


@contextmanager
def damage_reported() -> Iterator[None]:
    try:
        yield
    except DataError:
        raise
    except Exception as error:  # a damaged file can raise almost anything in zipfile, XML or a format's library
        raise DataError(f"The workbook is damaged or cut short ({type(error).__name__}).") from None


def unpack(content: bytes) -> dict[str, bytes]:
    """An archive's members by name, apart from pictures."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never unpacks more than a member declares, so the declared sizes can be trusted.
        members = [member for member in archive.infolist() if not any(part in member.filename for part in _PICTURES)]
        if sum(member.file_size for member in members) > MAX_UNPACKED:
            raise DataError(f"The workbook unpacks to more than the limit of {MAX_UNPACKED // 2**20} MB.")
        return {member.filename: archive.read(member) for member in members}


def struck_through(cell: Cell) -> Cell:
    """Meant to be ignored, perhaps: as text, it is refused wherever it is needed."""
    return cell and f"struck through: {cell}"


@lru_cache(maxsize=256)
def _dress(number_format: str) -> tuple[str, float, str]:
    """The text before the number, the factor by which it is shown, and the text after it."""
    texts, factor = [""], 1.0
    for part in _FORMAT_PART.finditer(number_format.partition(";")[0]):
        if part["number"]:
            factor /= 1000 ** (len(part["number"]) - len(part["number"].rstrip(",")))
            texts = [texts[0], ""]
        else:
            factor *= 100 if part["bare"] == "%" else 1
            texts[-1] += part["quoted"] or part["escaped"] or part["bare"] or ""
    return texts[0].strip(), factor, "".join(texts[1:]).strip()


def as_shown(value: float, number_format: str) -> Cell:
    """A format such as 0%, 0" days" or ">"0 shows what the value does not hold."""
    prefix, factor, suffix = _dress(number_format)
    return Dressed(float(f"{value * factor:.15g}"), prefix, suffix) if prefix or suffix else float(value)


def with_merged(rows: list[Row], ranges: Iterable[Merged]) -> list[Row]:
    """A merged cell fills its range, as far as the table goes. A title or note across a row stays one cell."""
    grid = {row.number: list(row.cells) for row in rows}
    last_row, filled = max(grid, default=0), 0
    for top, bottom, left, right in ranges:
        first = Row(top, grid.get(top, []))
        value, right = first.cell(left), min(right, MAX_COLUMNS - 1)
        if value == "" or (isinstance(value, str) and right > left and len(first.filled) == 1):
            continue
        numbers = range(top, min(bottom, last_row) + 1)
        if (filled := filled + len(numbers) * (right + 1)) > MAX_CELLS:
            raise DataError(TOO_LARGE)
        for cells in filter(None, map(grid.get, numbers)):
            cells += [""] * (right + 1 - len(cells))
            cells[left : right + 1] = [value] * (right + 1 - left)
    return filled_rows(grid.items()) if filled else rows
