"""The unit of a table's times."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

from .....engine.checks.physics import FEWEST_HOURS
from .....errors import DataError, located, quoted
from ....options import Context
from ... import vocabulary as words
from ...cells.sheet import Scaled
from ...headers import WEAK, read_header, read_oven_header
from ...quantities import written_number
from ...reading import Reading, Record
from ...roles import END_ROLES, TIME_ROLES, Role
from ...stated.columns import reading_or_not
from ...stated.units import stated_time_units
from ...values import own_time_unit
from ...vocabulary import fold
from ..evidence import guessed
from ..header_row import Head, header_of
from .around import mentioned_words, units_mentioned, units_stated

_TIME_FLAGS = "--time-unit " + ", ".join(words.HOURS_IN)
_ASSUMED = "hours, for want of any unit"
_USUAL_TEST = (1000, 200_000)  # hours


def with_time_units(reading: Reading, head: Head, around: str, context: Context) -> Reading:
    """The reading with a unit for each column of times, for those of its cells that name none."""
    timed = [place for place, column in enumerate(reading.columns) if column.role in TIME_ROLES or column.after != ""]
    headed, own = _header_units(reading, head, timed), _own_units(reading)
    for place in timed:
        _warn_of_own_units(reading, place, headed[place], own[place], context)

    with_bare_cells = {place: headed[place] for place in timed if "" in own[place]}
    units = stated_time_units(reading, with_bare_cells, context)
    is_assumed = False
    for place, unit in units.items():
        if words.TIME_UNITS.get(unit) == "hours" and _shows_thousands(reading, place):
            units[place] = "kilohours"
        elif unit not in words.TIME_UNITS:
            where = reading.place(own[place][""], _role(reading, place))
            with located(where):
                units[place] = _default_unit(reading, head, place, unit, around, context, where)
        if units[place] == _ASSUMED:
            _tell_assumed(reading, place, own[place], context)
            units[place], is_assumed = "hours", True

    _tell_conversions(chain(units.values(), *(own[place] for place in timed)), context)
    for place, unit in units.items():
        reading = reading.changed(place, time_unit=unit)
    return replace(reading, hours_assumed=is_assumed)


def _tell_conversions(written: Iterable[str], context: Context) -> None:
    for unit in sorted(_known(written) - {"hours"}):
        size = f", at {words.HOURS_IN[unit]:g} h each" if unit in ("months", "years") else ""
        context.tell(f"Times converted from {unit} to hours{size}.")


def _shows_thousands(reading: Reading, place: int) -> bool:
    """Whether each number is shown in thousands, and is too small as shown to be the hours that its header says."""
    cells = (line.row.cell(place) for line in reading.lines)
    return reading.columns[place].after == "" and all(
        isinstance(cell, Scaled) and cell < FEWEST_HOURS and math.isclose(cell.beneath, 1000 * cell)
        for cell in filter(written_number, cells)
    )


def _role(reading: Reading, place: int) -> Role:
    """The role under which a record has this column's time, which may be in its header."""
    column = reading.columns[place]
    return column.role if column.role and column.after == "" else Role.TIME


def _own_units(reading: Reading) -> dict[int, dict[str, Record]]:
    """For each column, the units that stand in or beside its cells, "" for none, each with its first record."""
    found: dict[int, dict[str, Record]] = defaultdict(dict)
    timed = {*TIME_ROLES, Role.VALUE}  # a value's time may head its column
    for record in reading.records:
        for role, place in record.columns.items():
            if role not in timed:
                continue
            cell = record.after if role is Role.VALUE else record.cell(role)
            if written_number(cell):
                unit = own_time_unit(cell)[0] or fold(str(record.cell(Role.UNIT)))
                found[place].setdefault(unit, record)
    return found


def _header_units(reading: Reading, head: Head, timed: list[int]) -> dict[int, str]:
    """Each column's unit as it is written, known or not. One header may state it for all but the cycle's length."""
    units = {place: _header_unit(reading, head, place) for place in timed}
    ends = reading.having(*END_ROLES)
    if any(units[place] == words.CYCLES for place in ends):
        units |= {place: words.CYCLES for place in ends if units[place] not in words.TIME_UNITS}
    alike = [place for place in timed if reading.columns[place].role is not Role.CYCLE_LENGTH]
    shared = {units[place] for place in alike} - {""}
    if len(shared) == 1:
        units |= dict.fromkeys(alike, shared.pop())
    return units


def _header_unit(reading: Reading, head: Head, place: int) -> str:
    column = reading.columns[place]
    if column.time_unit or column.after != "":
        return column.time_unit
    if column.oven != "" and (oven := read_oven_header(column.name)):
        beneath = head.units[place]
        return beneath if beneath and beneath not in words.TEMPERATURE_UNITS else oven.time_unit
    if column.oven == "" and (multiple := words.MULTIPLIER.search(column.name)) and len(reading.having(Role.TIME)) < 2:
        return multiple[0]
    return header_of(head, place).unit


def _warn_of_own_units(reading: Reading, place: int, headed: str, own: Iterable[str], context: Context) -> None:
    """Warn if a cell's own unit, which wins, goes against the header or comes from an unknown column."""
    in_header, beside = words.TIME_UNITS.get(headed), guessed(reading, Role.UNIT)
    if not (others := _known(own) - {in_header or "hours"}):
        return
    cause = f"Some times in column {reading.label(place)} are read in {min(others)}"
    if beside is not None and (in_header or read_header(reading.columns[beside].name or "unit").role is not Role.UNIT):
        advice = reading_or_not(reading, beside, Role.UNIT)
        context.warn(f"{cause}, by column {reading.label(beside)}.", "column", advice, beside)
    elif in_header and not reading.having(Role.UNIT):
        context.warn(f"{cause}, as their cells show, though the header says {in_header}. Make the two agree.")


def _known(units: Iterable[str]) -> set[str]:
    return {words.TIME_UNITS[unit] for unit in units if unit in words.TIME_UNITS}


def _default_unit(
    reading: Reading, head: Head, place: int, written: str, around: str, context: Context, where: str
) -> str:
    """The unit of times that have no known one: an option's, a title's, or hours unless there is cause for doubt."""
    if written in words.CYCLE_UNITS:
        if place in reading.having(*END_ROLES) and reading.having(Role.CYCLE_LENGTH):
            return words.CYCLES
        raise DataError("These are cycles, not times. Give each specimen a row, with 'cycle' and 'cycle length'.")
    if option := context.take("time_unit"):
        if words.MULTIPLIER.search(written) and option != "kilohours":
            context.warn(f"The header of column {reading.label(place)} gives a factor. Multiply it out in the table.")
        return str(option)
    titled = units_stated(around, words.TIME_UNITS)
    if len(titled) == 1 and not written:
        return titled.pop()
    cause = _doubt_by_words(written, around, titled) or _doubt_by_size(reading, head, place)
    if cause and not any(question.option == "time_unit" for question in context.questions):
        context.ask(cause, "time_unit", _TIME_FLAGS, place, where)
    return _ASSUMED


def _tell_assumed(reading: Reading, place: int, own: Iterable[str], context: Context) -> None:
    """Say that bare times are taken as hours. That is a caution if others in their column have another unit."""
    if context.questions:
        return
    if others := _known(own) - {"hours"}:
        cause = f"In column {reading.label(place)} some times are in {min(others)}, and those with no unit are taken"
        context.warn(f"{cause} as hours.", "time_unit", "--time-unit with their unit", place)
    else:
        context.tell("The times have no unit, and are taken as hours.")


def _doubt_by_words(written: str, around: str, titled: set[str]) -> str:
    """What the header or a title says that may be another unit than hours."""
    if words.MULTIPLIER.search(written):
        return "The header gives multiples of a unit. Unless they are kilohours, multiply them out in the table."
    if written:
        return f"{quoted(written)} is not a known unit of time."
    of_cycles = [word for word in mentioned_words(around) if word in words.CYCLE_UNITS]
    spoken = [*units_mentioned(around), *of_cycles, *sorted(titled)]
    return f"The times have no unit, and a title or note speaks of {quoted(spoken[0])}." if spoken else ""


def _doubt_by_size(reading: Reading, head: Head, place: int) -> str:
    """Why the figures are unlikely to be hours."""
    column, header = reading.columns[place], header_of(head, place)
    if column.role is Role.CYCLE_LENGTH:
        return ""
    longest = reading.longest_time
    if longest < FEWEST_HOURS:
        return f"The times have no unit, and the longest is only {longest:g}."
    last_word = header.name.rpartition(" ")[2]
    is_unknown = header.claim < WEAK and last_word and last_word not in words.BESIDE_TIME and not last_word.isdigit()
    if is_unknown and column.oven == "" and not _USUAL_TEST[0] <= longest < _USUAL_TEST[1]:
        return f"{quoted(last_word)} may be a unit of time, and is not a known one."
    return ""
