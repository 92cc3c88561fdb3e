"""The words around a table, any of which may state its units."""

import re

from ...cells.sheet import Row, Sheet
from ...reading import Reading
from ...titles import detail_in
from ...vocabulary import TIME_UNITS, fold
from ..header.row_shapes import places_of_numbers

# The word after a bracket, a stroke, "in" or "unit".
_STATED = re.compile(r"(?:[(\[/] ?|\b(?:in|en|unit|units|einheit|단위)[ :=]+)°? ?(?=([^\W\d]+))", re.IGNORECASE)
_MENTIONED = re.compile(r"(?<![0-9])(?<![0-9] )\b[^\W\d]{4,}")  # "7 days" is a fact, not a unit
_MOST_TEXT = 20_000  # characters


def words_around(reading: Reading, sheet: Sheet) -> str:
    """The sheet's name, its titles and footnotes, and the corner of a table that has a column for each oven."""
    texts = [sheet.name]
    of_table = {reading.header_row, *reading.row_numbers}
    for row in sheet.rows:
        if row.number not in of_table and _may_state_units(row):
            texts += map(str, row.cells)
    if reading.has_oven_columns:
        texts += [column.name for column in reading.columns if column.oven == ""]
    return " ".join(texts)[:_MOST_TEXT]


def _may_state_units(row: Row) -> bool:
    """Whether it is free text or a remark, and neither figures nor a detail such as the material's name."""
    if len(places_of_numbers(row)) > 1:
        return False
    detail = detail_in(row)
    return detail is None or detail.name == "remarks"


def mentioned_words(text: str) -> list[str]:
    """The longer words in the text that follow no number."""
    return [fold(word) for word in _MENTIONED.findall(text)]


def units_mentioned(text: str) -> list[str]:
    """The words in the text that are a unit of time other than hours. "Second" is more often an ordinal."""
    return [word for word in mentioned_words(text) if is_other_than_hours(word) and word != "second"]


def is_other_than_hours(word: str) -> bool:
    """Whether the word is a unit of time, but not hours."""
    return word in TIME_UNITS and TIME_UNITS[word] != "hours"


def units_stated(text: str, units: dict[str, str]) -> set[str]:
    """Those of `units` that the text states, as in "(days)", "in days" or "unit: days"."""
    return {units[word] for word in map(fold, _STATED.findall(text)) if word in units}
