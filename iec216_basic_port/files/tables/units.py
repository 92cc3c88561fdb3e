"""Reading a table's cells as °C and hours."""

import re
from collections.abc import Iterable
from functools import cache

from ...data import check_celsius
from ...errors import DataError, NeedsOption, quoted
from ..options import Context
from . import vocabulary as words
from .quantities import Notation, written_number
from .sheet import Cell, Row, Sheet
from .vocabulary import Status, fold

_MAYBE_KELVIN = 400  # few ovens run hotter in °C, and nearly all do in K
_TIME_FLAGS = "--time-unit hours, days, weeks or minutes"
_SCALE_FLAGS = "--temperature-unit C, K or F"
_STATED = re.compile(r"(?:[(\[/] ?|\b(?:in|en|unit|units|einheit|단위)[ :=]+)°? ?(?=([^\W\d]+))", re.IGNORECASE)
_MENTIONED = re.compile(r"(?<![0-9])(?<![0-9] )\b[^\W\d]{4,}")  # "7 days" is a fact, not a unit


def _tidy(value: float) -> float:
    """Without the rounding error of a conversion."""
    return float(f"{value:.12g}")


class Units:
    """A cell's own unit comes first, then its column's, then an option, then a title's, then °C and hours."""

    def __init__(
        self,
        temperatures: Iterable[Cell],
        times: Iterable[Cell],
        titles: str,
        delimiter: str,
        context: Context,
    ) -> None:
        temperatures = set(temperatures)
        self._context = context
        self.notation = Notation(times, delimiter, context)
        self._degrees = Notation(temperatures, ",", Context({}, []))
        degrees = [number.any_reading for number in map(written_number, temperatures) if number]
        self._all_hot = bool(degrees) and min(degrees) >= _MAYBE_KELVIN
        self._whole_degrees = all(value.is_integer() for value in degrees)
        self._title = titles
        self._defaults = cache(self._default_unit)

    def celsius(self, cell: Cell, column_unit: str = "") -> float:
        value, number = self._degrees.read(cell)
        unit = fold(number.unit) or column_unit
        if number.over or (fold(number.unit) and unit not in words.TEMPERATURE_UNITS):
            raise DataError(f"{quoted(cell)} is not a temperature.")
        scale = words.TEMPERATURE_UNITS.get(fold(unit)) or self._default_scale()
        if scale == "K":
            # Whole kelvins come from the standard's own 273, by which 513 K is 240 °C.
            offset = 273 if self._whole_degrees else 273.15
            self._context.tell(f"Temperatures converted from K, less {offset}.")
            value = _tidy(value - offset)
        elif scale == "F":
            self._context.tell("Temperatures converted from °F.")
            value = _tidy((value - 32) / 1.8)
        return check_celsius(value)

    def _default_scale(self) -> str:
        if "temperature_unit" in self._context.options:
            return self._context.options["temperature_unit"]
        stated = {words.TEMPERATURE_UNITS.get(fold(word)) for word in _STATED.findall(self._title)} - {None}
        if len(stated) == 1:
            return str(stated.pop())
        if self._all_hot or stated:
            raise NeedsOption("The temperatures have no unit, and may not be in °C.", "temperature_unit", _SCALE_FLAGS)
        return "C"

    def hours(self, cell: Cell, column_unit: str = "") -> tuple[float, bool]:
        """The time, which may yet be zero or negative, and whether it is marked as a survivor's."""
        value, number = self.notation.read(cell)
        written = fold(number.unit)
        over = number.over or written == "이상" or words.STATUSES.get(written * (len(written) > 1)) == Status.RUNNING
        if over and not number.over:  # "8316 (running)"
            written = ""
        elif number.unit and written not in words.TIME_UNITS:
            raise DataError(f"{quoted(cell)} is not a time in hours, days, weeks or minutes.")
        unit = words.TIME_UNITS.get(written or column_unit) or self._defaults(column_unit)
        if unit != "hours":
            self._context.tell(f"Times converted from {unit} to hours.")
            value = _tidy(value * words.HOURS_IN[unit])
        return value, over

    def _default_unit(self, column_unit: str) -> str:
        if column_unit in words.OTHER_TIME_UNITS:
            raise DataError(f"Times in {quoted(column_unit)} are not read. Use hours, days, weeks or minutes.")
        if column_unit in words.CYCLE_UNITS:
            raise DataError("These are cycles, not times. Give each specimen a row, with 'cycle' and 'cycle length'.")
        if "time_unit" in self._context.options:
            return self._context.options["time_unit"]
        if column_unit:
            raise NeedsOption(f"{quoted(column_unit)} is not a known unit of time.", "time_unit", _TIME_FLAGS)
        stated = {words.TIME_UNITS.get(fold(word)) for word in _STATED.findall(self._title)} - {None}
        if len(stated) == 1:
            return str(stated.pop())
        for word in map(fold, _MENTIONED.findall(self._title)):
            if (
                words.TIME_UNITS.get(word, "hours") != "hours"
                or word in words.OTHER_TIME_UNITS | words.CYCLE_UNITS
                or stated
            ):
                raise NeedsOption(
                    f"The times have no unit, and a title or note speaks of {quoted(word)}.", "time_unit", _TIME_FLAGS
                )
        self._context.tell("The times have no unit, and are taken as hours.")
        return "hours"


def remarks(sheet: Sheet, header: Row, data: list[Row]) -> str:
    """All the words around a table, any of which may state its units: sheet name, titles and footnotes."""
    used = {header.number, *(row.number for row in data)}
    rows = [row for row in sheet.rows if row.number not in used and not is_detail(row)]
    texts = [str(cell) for row in rows if sum(map(bool, map(written_number, row.cells))) < 2 for cell in row.cells]
    return " ".join([sheet.name, *texts])[:20_000]


def is_detail(row: Row) -> tuple[str, str] | None:
    """The field of `Details` and its text, for a title row such as "Material: ..." or "Material, ..."."""
    cells = [cell if isinstance(cell, str) else f"{cell:.12g}" for cell in row.cells if cell != ""]
    label, _, inline = cells[0].partition(":")
    name = words.DETAILS.get(fold(label))
    return (name, ", ".join(filter(None, [inline.strip(), *cells[1:]]))) if name else None
