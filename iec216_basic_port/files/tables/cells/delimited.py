"""Splitting text into cells: commas, semicolons, tabs, bars or aligned columns."""

import csv
import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from ....errors import DataError
from ..quantities import written_number
from .sheet import HEADER_SEARCH_ROWS, MAX_COLUMNS, MAX_ROWS, TOO_LARGE, Allowance, Row, Sheet, filled_rows

_WIDE_GAPS, _SPACES = "  ", " "
_DELIMITERS = ("\t", ";", ",", "|", _WIDE_GAPS, _SPACES)  # the first wins a tie
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
_LINE_END = re.compile(r"\r\n|\r|\n")
_GAPS = {
    _WIDE_GAPS: re.compile(r"\s{2,}|\t"),
    # A space that parts two cells: not one before a unit, after ">" or inside "first cycle".
    _SPACES: re.compile(r"(?<![>\s])\s++(?![(\[°℃]|(?:[CFKhd]|cycle|passed|hours(?=\s+\d))(?:\s|$))"),
}
_PADDING = " \t\n\xa0\u200b\u3000\ufeff"
_SEVERAL_TABS = 3  # in a line, for it to count as tabbed
_MOST_LINES = 1_100_000  # Excel can save a million empty rows
_SAMPLE_WIDTH = 20_000  # so much of a line is enough to tell its delimiter
_WEIGHT_OF_A_MARK = 1000  # against single spaces, which also part the words of a header and so are the last resort


class Merit(NamedTuple):
    """How well a delimiter splits the first lines. The fields are compared in this order."""

    header: int = 0
    rows_with_numbers: int = 0
    rows_split: int = 0


def split_text(text: str, header_strength: Callable[[list[Row]], int]) -> Sheet:
    """The text's cells, by the delimiter that Excel's `sep=` line names, or else by the one that does best."""
    if max(text.count("\n"), text.count("\r")) > _MOST_LINES:
        raise DataError(TOO_LARGE)
    lines = _LINE_END.split(text)
    if declared := _DECLARED.fullmatch(lines[0]):
        lines[0] = ""
        delimiter = declared[1]
    else:
        filled = (line for line in lines if line.strip())
        top = [line[:_SAMPLE_WIDTH] for line in islice(filled, HEADER_SEARCH_ROWS)]
        delimiter = max(_DELIMITERS, key=lambda each: _merit(each, top, header_strength))
    if sum(1 for line in lines if line.strip(f" {delimiter}")) > MAX_ROWS:  # far quicker than splitting them
        raise DataError(TOO_LARGE)
    return Sheet(filled_rows(_split(lines, delimiter), Allowance()), delimiter=delimiter)


def _merit(delimiter: str, top: list[str], header_strength: Callable[[list[Row]], int]) -> Merit:
    if not any(delimiter in line for line in top):
        return Merit()
    if delimiter in _GAPS and _is_tabbed(top):
        return Merit()
    try:
        within_limit = ((number, cells[:MAX_COLUMNS]) for number, cells in _split(top, delimiter, whole=False))
        rows = filled_rows(within_limit, Allowance())  # a wider row is refused later, by its real fault
    except DataError:
        return Merit()
    weight = 1 if delimiter == _SPACES else _WEIGHT_OF_A_MARK
    split = [row for row in rows if len(row.cells) > 1]
    with_numbers = [row for row in split if any(map(written_number, row.cells))]
    return Merit(weight * header_strength(rows), len(with_numbers), weight * len(split))


def _is_tabbed(lines: list[str]) -> bool:
    """Whether most lines have several tabs, and none is aligned with spaces."""
    tabbed = sum(line.count("\t") >= _SEVERAL_TABS for line in lines)
    return tabbed > len(lines) / 2 and not any(_WIDE_GAPS in line for line in lines)


def _split(lines: list[str], delimiter: str, whole: bool = True) -> Iterator[tuple[int, list[str]]]:
    """Each row's number and cells. Unless the lines are the `whole` text, they may end within quotation marks."""
    as_r_writes = delimiter == _SPACES and any(line.startswith('"') for line in lines[:HEADER_SEARCH_ROWS])
    if delimiter in _GAPS and not as_r_writes:
        return ((number, _GAPS[delimiter].split(line.strip())) for number, line in enumerate(lines, 1) if line)
    return _split_as_csv(lines, delimiter, whole)


def _split_as_csv(lines: list[str], delimiter: str, whole: bool) -> Iterator[tuple[int, list[str]]]:
    """As `_split`. The csv module is silent about an unclosed quotation mark, but reads past the last line for it."""
    ran_out = False

    def source() -> Iterator[str]:
        nonlocal ran_out
        yield from (line + "\n" for line in lines)
        ran_out = True

    number = 1
    try:
        reader = csv.reader(source(), delimiter=delimiter, skipinitialspace=True)
        for cells in reader:
            if ran_out and whole:
                raise csv.Error("a quotation mark is never closed")
            yield number, [cell.strip(_PADDING) for cell in cells]
            number = reader.line_num + 1
    except (csv.Error, ValueError, TypeError) as error:
        raise DataError(f"Row {number} cannot be split into cells: {error}.") from None
