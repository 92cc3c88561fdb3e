"""A record's cells as °C, hours and counts. A cell's own unit comes before its column's."""

from ...data import check_celsius, check_count, check_hours, check_store_celsius
from ...errors import DataError, NeedsOption, located, quoted
from ..options import flag
from . import vocabulary as words
from .cells.sheet import Cell
from .quantities import read_number, typed_number, written_number
from .reading import Reading, Record
from .roles import Role
from .vocabulary import Status, fold

MOST_CYCLES = 1_000_000
_OR_MORE = "이상"


def _tidy(value: float) -> float:
    """The value without the rounding error of a conversion."""
    return float(f"{value:.12g}")


def celsius_in(reading: Reading, record: Record) -> float:
    """The record's temperature in °C."""
    cell, column = record.cell(Role.TEMPERATURE), reading.column(record, Role.TEMPERATURE)
    with located(reading.place(record, Role.TEMPERATURE)):
        value, number = read_number(cell, column.mark)
        own = fold(number.unit)
        if number.over or (own and own not in words.TEMPERATURE_UNITS):
            raise DataError(f"{quoted(cell)} is not a temperature.")
        scale = words.TEMPERATURE_UNITS.get(own) or column.unit or reading.temperature_unit
        if scale != "C":
            value = _tidy(value - reading.kelvin_offset if scale == "K" else (value - 32) / 1.8)
        return check_store_celsius(value) if reading.is_property_table else check_celsius(value)


def own_time_unit(cell: Cell) -> tuple[str, bool]:
    """The unit written in a cell, known or not, and whether the cell marks a survivor, as ">8316" does."""
    number = written_number(cell)
    if number is None:
        return "", False
    written = fold(number.unit)
    names_survivor = len(written) > 1 and words.STATUSES.get(written) == Status.RUNNING  # "8316 (running)"
    if written == _OR_MORE or (names_survivor and written not in words.TIME_UNITS):
        return "", True
    return written or number.unit, number.over


def as_hours(cell: Cell, unit: str, mark: str) -> tuple[float, bool]:
    """The time, which may yet be zero or negative, and whether it is marked as a survivor's."""
    value, _ = read_number(cell, mark)
    own, over = own_time_unit(cell)
    unit = words.TIME_UNITS.get(own or unit, "")
    if not unit:
        raise DataError(f"{quoted(cell)} is not a time in a known unit, such as hours or days.")
    return (value if unit == "hours" else _tidy(value * words.HOURS_IN[unit])), over


def hours_in(reading: Reading, record: Record, role: Role, zero: bool = False) -> tuple[float | None, bool]:
    """The time, or None for a blank, and whether it is marked as a survivor's. With `zero`, 0 is allowed."""
    cell = record.cell(role)
    if cell == "":
        return None, False
    column = reading.column(record, role if record.after == "" else Role.VALUE)
    if column.time_unit == words.CYCLES:
        length = cycle_length_in(reading, record)
        cycles = whole_in(reading, record, role, 0 if zero else 1, MOST_CYCLES) or 0
        return length * cycles, False
    with located(reading.place(record, role)):
        if role is Role.TIME and not reading.is_property_table and str(cell).replace(" ", "").isalpha():
            advice = f"hours, or if it marks a survivor, {flag('status', f'{cell}={Status.RUNNING}')}"
            raise NeedsOption(f"{quoted(cell)} is not a number.", "status", advice)
        hours, over = as_hours(cell, fold(str(record.cell(Role.UNIT))) or column.time_unit, column.mark)
        return (hours if zero and hours == 0 else check_hours(hours)), over


def cycle_length_in(reading: Reading, record: Record) -> float:
    """The hours in one cycle: as stated, or from a cycle's number and its end."""
    length, _ = hours_in(reading, record, Role.CYCLE_LENGTH)
    if Role.CYCLE_LENGTH not in record.columns and (cycle := whole_in(reading, record, Role.CYCLE, 1, MOST_CYCLES)):
        end, _ = hours_in(reading, record, Role.FOUND_FAILED)
        length = end and end / cycle
    if length is None:
        raise DataError(f"Row {record.line.row.number} has no cycle length.")
    return length


def whole_in(reading: Reading, record: Record, role: Role, least: int, most: int) -> int | None:
    """A count or a cycle number, or None for a blank."""
    cell = record.cell(role)
    if cell == "":
        return None
    with located(reading.place(record, role)):
        if isinstance(cell, str):
            number = written_number(cell)
            if number and number.ambiguous:
                raise DataError(f"{quoted(cell)} can be read in two ways. Write it as plain digits.")
            cell = typed_number(cell.removeprefix(">") if role is Role.CYCLE else cell)
        return check_count(cell, f"The {role.replace('-', ' ')}", least, most)
