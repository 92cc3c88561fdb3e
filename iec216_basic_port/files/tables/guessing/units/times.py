"""The unit of a table's times."""

import re
from collections.abc import Iterable

from .....errors import DataError, located, quoted
from ....options import Context
from ... import vocabulary as words
from ...headers import WEAK, read_header, read_oven_header
from ...quantities import amount, written_number
from ...reading import Reading, Record
from ...roles import END_ROLES, TIME_ROLES, Role
from ...stated.columns import column_flag, reading_or_not
from ...values import FEWEST_HOURS, own_time_unit
from ...vocabulary import fold
from ..evidence import guessed
from ..header_row import Head, header_of
from .around import units_stated

_TIME_FLAGS = "--time-unit " + ", ".join(words.HOURS_IN)
_MENTIONED = re.compile(r"(?<![0-9])(?<![0-9] )\b[^\W\d]{4,}")  # "7 days" is a fact, not a unit
_USUAL_TEST = (1000, 200_000)  # hours


def with_time_units(reading: Reading, head: Head, around: str, context: Context) -> Reading:
    timed = [place for place, column in enumerate(reading.columns) if column.role in TIME_ROLES or column.after != ""]
    used: set[str] = set()
    bare: dict[int, Record] = {}  # the first record in each column whose time has no unit of its own
    for place in timed:
        own = _own_units(reading, place)
        used |= own.keys()
        if "" in own:
            bare[place] = own[""]
    headed = _header_units(reading, head, timed)
    _warn_of_unit_column(reading, headed, used, context)
    units = _overruled(reading, {place: headed[place] for place in bare}, context)
    for place, record in bare.items():
        if units[place] not in words.TIME_UNITS:
            where = reading.place(record, _role(reading, place))
            with located(where):
                units[place] = _default_unit(reading, head, place, units[place], around, context, where)
    for unit in sorted({words.TIME_UNITS.get(unit, "hours") for unit in (*used, *units.values())} - {"hours"}):
        size = f", at {words.HOURS_IN[unit]:g} h each" if unit in ("months", "years") else ""
        context.tell(f"Times converted from {unit} to hours{size}.")
    for place, unit in units.items():
        reading = reading.changed(place, time_unit=unit)
    return reading


def _role(reading: Reading, place: int) -> Role:
    """The role under which a record has this column's time, which may be in its header."""
    column = reading.columns[place]
    return column.role if column.role and column.after == "" else Role.TIME


def _own_units(reading: Reading, place: int) -> dict[str, Record]:
    """The units that stand in or beside a column's cells, "" for none, each with the first record that has it."""
    role, found = _role(reading, place), dict[str, Record]()
    for record in reading.records:
        if place in record.columns.values() and written_number(cell := record.cell(role)):
            found.setdefault(own_time_unit(cell)[0] or fold(str(record.cell(Role.UNIT))), record)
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


def _warn_of_unit_column(reading: Reading, headed: dict[int, str], own: set[str], context: Context) -> None:
    """A column that was taken for the rows' units changes no time in silence, if a header speaks against that."""
    place = guessed(reading, Role.UNIT)
    if place is None:
        return
    name = reading.columns[place].name
    in_headers = _known(headed.values())
    is_doubtful = in_headers or (name and read_header(name).role is not Role.UNIT)
    if is_doubtful and _known(own) - (in_headers or {"hours"}):
        cause = f"Column {reading.label(place)} is read as the unit of each time."
        context.warn(cause, "column", reading_or_not(reading, place, Role.UNIT), place)


def _known(units: Iterable[str]) -> set[str]:
    return {words.TIME_UNITS[unit] for unit in units if unit in words.TIME_UNITS}


def _overruled(reading: Reading, units: dict[int, str], context: Context) -> dict[int, str]:
    """--time-unit is for the columns that have no known unit. If all have one, it replaces that of the times."""
    given = context.options.get("time_unit")
    known = {place: words.TIME_UNITS.get(unit) for place, unit in units.items() if not reading.columns[place].time_unit}
    if not given or not known or None in known.values():
        return units
    of_times = {unit for place, unit in known.items() if reading.columns[place].role is not Role.CYCLE_LENGTH}
    places = [place for place, unit in known.items() if unit != given and (unit in of_times or not of_times)]
    if not places:
        return units
    context.take("time_unit")
    first = places[0]
    cause = f"The header of column {reading.label(first)} says {known[first]}, and --time-unit {given} overrules it."
    advice = " ".join(column_flag(reading.columns, place, f"{_role(reading, place)}:{given}") for place in places)
    context.warn(cause, "column", f"{advice} if that is meant, or else leave that option out", first)
    return units | dict.fromkeys(places, given)


def _default_unit(
    reading: Reading, head: Head, place: int, written: str, around: str, context: Context, where: str
) -> str:
    """For times with no known unit: an option's, a title's, or hours unless there is cause to doubt that."""
    if written in words.CYCLE_UNITS:
        if place in reading.having(*END_ROLES) and reading.having(Role.CYCLE_LENGTH):
            return words.CYCLES
        raise DataError("These are cycles, not times. Give each specimen a row, with 'cycle' and 'cycle length'.")
    if option := context.take("time_unit"):
        return str(option)
    titled = units_stated(around, words.TIME_UNITS)
    if len(titled) == 1 and not written:
        return titled.pop()
    cause = _doubt_by_words(written, around, bool(titled)) or _doubt_by_size(reading, head, place)
    if not cause and (others := _known(_own_units(reading, place)) - {"hours"}):
        cause = f"In column {reading.label(place)} some times are in {min(others)}, and those with no unit are taken"
        context.warn(f"{cause} as hours.", "time_unit", "--time-unit with their unit", place)
    elif not cause:
        context.tell("The times have no unit, and are taken as hours.")
    elif not any(question.option == "time_unit" for question in context.questions):
        context.ask(cause, "time_unit", _TIME_FLAGS, place, where)
    return "hours"


def _doubt_by_words(written: str, around: str, titled: bool) -> str:
    """What the header or a title says that may be another unit than hours."""
    if words.MULTIPLIER.search(written):
        return "The header gives multiples of a unit."
    if written:
        return f"{quoted(written)} is not a known unit of time."
    for word in map(fold, _MENTIONED.findall(around)):
        is_other_unit = words.TIME_UNITS.get(word, "hours") != "hours" and word != "second"
        if is_other_unit or word in words.CYCLE_UNITS or titled:
            return f"The times have no unit, and a title or note speaks of {quoted(word)}."
    return ""


def _doubt_by_size(reading: Reading, head: Head, place: int) -> str:
    """Why the figures are unlikely to be hours."""
    column, header = reading.columns[place], header_of(head, place)
    if column.role is Role.CYCLE_LENGTH:
        return ""
    longest = max(amount(cell) or 0.0 for cell in reading.cells_of(Role.TIME, *END_ROLES))
    if longest < FEWEST_HOURS:
        return f"The times have no unit, and the longest is only {longest:g}."
    last_word = header.name.rpartition(" ")[2]
    is_unknown = header.claim < WEAK and last_word and last_word not in words.BESIDE_TIME and not last_word.isdigit()
    if is_unknown and column.oven == "" and not _USUAL_TEST[0] <= longest < _USUAL_TEST[1]:
        return f"{quoted(last_word)} may be a unit of time, and is not a known one."
    return ""
