"""Splitting text into cells: commas, semicolons, tabs, bars or aligned columns."""

import csv
import re
from collections.abc import Callable, Iterator
from itertools import islice, repeat

from ....errors import DataError
from ..quantities import written_number
from .sheet import HEADER_SEARCH_ROWS, MAX_ROWS, TOO_LARGE, Row, Sheet, filled_rows

_WIDE_GAPS, _SPACES = "  ", " "
_DELIMITERS = ("\t", ";", ",", "|", _WIDE_GAPS, _SPACES)  # the first wins a tie
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
_LINE_END = re.compile(r"\r\n|\r|\n")
# A space that parts two cells: not one before a unit, after ">" or inside "first cycle".
_PARTING_SPACE = re.compile(r"(?<![>\s])\s++(?![(\[°℃]|(?:[CFKhd]|cycle|passed|hours(?=\s+\d))(?:\s|$))")
_MOST_LINES = 1_100_000  # Excel can save a million empty rows


def split_text(text: str, header_strength: Callable[[list[Row]], int]) -> Sheet:
    """With the delimiter that Excel's `sep=` line names, or else the one that yields the best header or numbers."""
    if max(text.count("\n"), text.count("\r")) > _MOST_LINES:
        raise DataError(TOO_LARGE)
    lines = _LINE_END.split(text)
    if declared := _DECLARED.fullmatch(lines[0]):
        lines[0] = ""
        delimiter = declared[1]
    else:
        top = [line[:20_000] for line in islice(filter(str.strip, lines), HEADER_SEARCH_ROWS)]
        tabbed = 2 * sum(line.count("\t") > 2 for line in top) > len(top) and not any("  " in line for line in top)

        def merit(delimiter: str) -> tuple[int, int, int]:
            if not any(delimiter in line for line in top) or (delimiter in (_WIDE_GAPS, _SPACES) and tabbed):
                return 0, 0, 0
            try:
                rows = filled_rows(_split(top, delimiter, strict=False))
            except DataError:
                return 0, 0, 0
            # Spaces also part the words of a header, so they are the last resort.
            weight = 1 if delimiter == _SPACES else 1000
            numbers = sum(len(row.cells) > 1 and any(map(written_number, row.cells)) for row in rows)
            return weight * header_strength(rows), numbers, weight * sum(len(row.cells) > 1 for row in rows)

        delimiter = max(_DELIMITERS, key=merit)
    if sum(map(bool, map(str.strip, lines, repeat(f" {delimiter}")))) > MAX_ROWS:
        raise DataError(TOO_LARGE)
    return Sheet(filled_rows(_split(lines, delimiter)), delimiter=delimiter)


def _split(lines: list[str], delimiter: str, strict: bool = True) -> Iterator[tuple[int, list[str]]]:
    quoted_words = delimiter == _SPACES and any(
        line.startswith('"') for line in lines[:HEADER_SEARCH_ROWS]
    )  # as R writes
    if delimiter in (_WIDE_GAPS, _SPACES) and not quoted_words:
        gap = _PARTING_SPACE if delimiter == _SPACES else re.compile(r"\s{2,}|\t")
        yield from ((number, gap.split(line.strip())) for number, line in enumerate(lines, 1) if line)
        return
    ended = False

    def source() -> Iterator[str]:
        nonlocal ended
        yield from (line + "\n" for line in lines)
        ended = True

    number = 1
    try:
        reader = csv.reader(source(), delimiter=delimiter, skipinitialspace=True)
        for cells in reader:
            if ended and strict:
                raise csv.Error("a quotation mark is never closed")
            yield number, [cell.strip(" \t\n\xa0\u200b\u3000\ufeff") for cell in cells]
            number = reader.line_num + 1
    except (csv.Error, ValueError, TypeError) as error:
        raise DataError(f"Row {number} cannot be split into cells: {error}.") from None
