"""Ovens that stand as headings: over a block of rows, over a column, or over a block of columns."""

import re
from typing import TypeAlias

from .....engine.usable_failures import LEAST_OVENS
from ... import vocabulary as words
from ...cells.sheet import Cell, Row, shown
from ...headers import OvenHeader, read_header, read_oven_header
from ...quantities import amount, written_number
from ...roles import Role
from ...titles import is_title
from ...vocabulary import fold
from ..patterns import steps_of_one
from .row_shapes import has_number, places_of_numbers, roles_named, row_beneath

OvensByPlace: TypeAlias = dict[int, OvenHeader]

_WIDEST_TEST = 200  # K, from the coolest oven to the hottest
_MOST_IN_HEADING = 3  # cells, and numbers, in a row that announces an oven
_LEAST_TABLE = 3  # rows, and numbers in each, before they are data and no title


def block_oven(row: Row) -> OvenHeader | None:
    """The oven that a row such as "240 °C" or "Oven temperature, 240" announces for the rows beneath."""
    texts = list(dict.fromkeys(map(shown, row.filled)))  # a merged cell is repeated
    if not _may_be_heading(texts) or is_title(row):
        return None
    text = " ".join(texts)
    starts_with_words = amount(texts[0]) is None
    oven = read_oven_header(text)
    if oven and oven.scale and (starts_with_words or len(texts) == 1):
        return oven
    return _labelled_oven(text) if starts_with_words else None


def _may_be_heading(texts: list[str]) -> bool:
    """Whether the cells are few, with no fate and at most one figure, unlike a row of data."""
    if not 1 <= len(texts) <= _MOST_IN_HEADING:
        return False
    if sum(amount(text) is not None for text in texts) > 1:
        return False
    if any(fold(text) in words.STATUSES for text in texts):
        return False
    return len(re.findall(r"\d+", " ".join(texts))) <= _MOST_IN_HEADING


def _labelled_oven(text: str) -> OvenHeader | None:
    """The oven in a text such as "Temperature (K): 513", where the scale is in the label, if anywhere."""
    label = read_header(re.sub(r"[\d.,:=]+", " ", text))
    numbers = re.findall(r"\d+(?:[.,]\d+)?", text)
    if label.role is not Role.TEMPERATURE or len(numbers) != 1:
        return None
    oven = read_oven_header(numbers[0])
    return oven._replace(scale=words.TEMPERATURE_UNITS.get(label.unit, "")) if oven else None


def column_ovens(rows: list[Row], index: int) -> OvensByPlace:
    """The ovens in `rows[index]`, if that is a header with a column for each oven."""
    row = rows[index]
    ovens = _ovens_in(row)
    beneath = row_beneath(rows, index)
    if len(ovens) < 2 or beneath is None or not has_number(beneath):
        return {}
    if _have_scales(ovens):
        return ovens
    # Bare numbers may be anything, so all else must speak for them.
    if len(ovens) < LEAST_OVENS or not _like_one_test(ovens):
        return {}
    if _is_within_a_table(row, ovens, rows[:index]) or _ovens_are_beneath(row, ovens, beneath):
        return {}
    return ovens


def _ovens_in(row: Row) -> OvensByPlace:
    """The cells that could each name an oven."""
    return {place: oven for place, cell in enumerate(row.cells) if (oven := read_oven_header(cell))}


def _have_scales(ovens: OvensByPlace) -> bool:
    return all(oven.scale for oven in ovens.values())


def _like_one_test(ovens: OvensByPlace) -> bool:
    """Whether numbers with no °C beside them could be the ovens of one test."""
    degrees = [oven.degrees for oven in ovens.values()]
    are_serial = steps_of_one(degrees) == len(degrees) - 1
    return max(degrees) - min(degrees) <= _WIDEST_TEST and not are_serial


def _is_within_a_table(row: Row, ovens: OvensByPlace, above: list[Row]) -> bool:
    """Whether the row has other figures too, or stands beneath a header of its own or beneath rows of numbers."""
    others = [cell for place, cell in enumerate(row.cells) if place not in ovens]
    if any(written_number(cell) or fold(str(cell)) in words.STATUSES for cell in others):
        return True
    if above and _names_unlike_columns(above[-1], ovens) and Role.TEMPERATURE not in roles_named(row):
        return True
    rows_of_numbers = [each for each in above if len(places_of_numbers(each)) >= _LEAST_TABLE]
    return len(rows_of_numbers) >= _LEAST_TABLE


def _names_unlike_columns(row: Row, ovens: OvensByPlace) -> bool:
    """Whether the row has a name over each, and they differ by more than "Oven 1" does from "Oven 2"."""
    names = [shown(row.cell(place)) for place in ovens]
    without_digits = {re.sub(r"\d", "", name) for name in names}
    return "" not in names and len(without_digits) > 1


def _ovens_are_beneath(row: Row, ovens: OvensByPlace, beneath: Row) -> bool:
    """Whether the ovens are in the row beneath, so that this row's numbers are something else."""
    first = min(ovens)
    if beneath.cell(first) == row.cell(first):
        return True
    if roles_named(row)[0] is Role.TEMPERATURE and read_oven_header(beneath.cells[0]):
        return True
    for place in ovens:
        cell = beneath.cell(place)
        oven = read_oven_header(cell)
        if oven and (oven.scale or not written_number(cell)):  # "240 °C" or "Oven 240", as no time is written
            return True
    return False


def ovens_over(upper: Row, names: Row) -> OvensByPlace:
    """The oven of each column, where ovens stand side by side and each heads several, such as hours and status."""
    ovens = _ovens_in(upper)
    different = set(ovens.values())
    if len(different) < 2 or has_number(names):
        return {}
    spread = _spread(ovens, names)
    two_columns_each = len(spread) >= 2 * len(different)
    names_differ = len({names.cell(place) for place in spread}) > 1
    if not two_columns_each or not names_differ:
        return {}
    if _have_scales(ovens):
        return spread
    # Bare numbers are believed only if each heads the same names, with no temperature among them.
    blocks = {_names_under(oven, spread, names) for oven in different}
    if len(blocks) > 1 or Role.TEMPERATURE in roles_named(names):
        return {}
    return spread if _like_one_test(ovens) else {}


def _spread(ovens: OvensByPlace, names: Row) -> OvensByPlace:
    """For each column that has a name, the nearest oven over it or to its left."""
    spread = {}
    oven = None
    for place, name in enumerate(names.cells):
        oven = ovens.get(place, oven)
        if oven and name != "":
            spread[place] = oven
    return spread


def _names_under(oven: OvenHeader, spread: OvensByPlace, names: Row) -> tuple[Cell, ...]:
    return tuple(names.cell(place) for place in spread if spread[place] == oven)
