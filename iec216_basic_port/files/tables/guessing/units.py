"""Each column's unit and decimal mark. A header's unit comes first, then an option's, then a title's."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ....errors import DataError, NeedsOption, located, quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, Sheet
from ..quantities import amount, written_number
from ..reading import TIME_ROLES, Reading, Record
from ..titles import detail_in
from ..values import FEWEST_HOURS, own_time_unit
from ..vocabulary import Role, fold
from .header_row import Head, header_of
from .headers import WEAK, read_oven_header
from .stated import column_flag

_TIME_FLAGS = "--time-unit " + ", ".join(words.HOURS_IN)
_STATED = re.compile(r"(?:[(\[/] ?|\b(?:in|en|unit|units|einheit|단위)[ :=]+)°? ?(?=([^\W\d]+))", re.IGNORECASE)
_MENTIONED = re.compile(r"(?<![0-9])(?<![0-9] )\b[^\W\d]{4,}")  # "7 days" is a fact, not a unit
_MARKS = {"point": ".", "comma": ","}
_USUAL_TEST = (1000, 200_000)  # hours


def with_units(reading: Reading, head: Head, sheet: Sheet, context: Context) -> Reading:
    remarks = _remarks(reading, head, sheet)
    for roles in (TIME_ROLES, (Role.VALUE,), (Role.TEMPERATURE,)):
        reading = _with_mark(reading, roles, sheet.delimiter, context)
    reading = _with_temperature_unit(reading, head, remarks, context)
    reading = _with_time_units(reading, head, remarks, context)
    for place in reading.having(Role.VALUE):
        in_percent = all(getattr(written_number(cell), "unit", "%") == "%" for cell in reading.cells(place))
        name, values = (
            fold(f"{reading.columns[place].name} {remarks * reading.has_oven_columns}"),
            [amount(cell) or 0.0 for cell in reading.cells(place)],
        )
        if (in_percent and max(values) < 130) or (words.RETENTION.search(name) and 60 < max(values) < 200):
            reading = reading.changed(place, unit="%")
    return reading


def _remarks(reading: Reading, head: Head, sheet: Sheet) -> str:
    """All the words around a table, any of which may state its units: sheet name, titles, corner and footnotes."""
    used = {head.number, *(line.row.number for line in reading.lines)}
    rows = [row for row in sheet.rows if row.number not in used and (detail_in(row) or ["remarks"])[0] == "remarks"]
    texts = [str(cell) for row in rows if sum(map(bool, map(written_number, row.cells))) < 2 for cell in row.cells]
    corner = [column.name for column in reading.columns if column.oven == "" and reading.has_oven_columns]
    return " ".join([sheet.name, *texts, *corner])[:20_000]


def decimal_mark(cells: Iterable[Cell], delimiter: str) -> tuple[str, str]:
    """The mark, or "" if the cells cannot tell, and any notice. It matters only for the like of 1.044."""
    numbers = {cell: number for cell in cells if (number := written_number(cell))}
    proven = {mark for number in numbers.values() if len(number.readings) == 1 for mark in number.readings}
    used = {mark for cell, number in numbers.items() if number.ambiguous for mark in ".," if mark in str(cell)}
    if len(proven) == 1:
        return proven.pop(), ""
    if proven or len(used) != 1:
        return "", ""
    # 336 beside 1.044, and never a bare 1044, is how grouped whole numbers look.
    bare = [number.any_reading for number in numbers.values() if not number.ambiguous]
    grouped = any(value >= 100 for value in bare) and all(value < 1000 for value in bare)
    case = (delimiter, used.pop(), grouped)
    if case in ((",", ",", True), (";", ".", True)):
        notice = f"'{case[1]}' before three digits is read as a thousands separator (--decimal overrides)."
        return "," if case[1] == "." else ".", notice
    return "." * (case == (",", ".", False)), ""


def mark_question(cell: Cell) -> NeedsOption | None:
    number = written_number(cell)
    if not number or not number.ambiguous:
        return None
    low, high = sorted(number.readings.values())
    cause = f"{quoted(cell)} could be {low:g} or {high:g}, and nothing else in the file tells which."
    return NeedsOption(cause, "decimal", "--decimal point or --decimal comma")


def _cells(reading: Reading, roles: Iterable[Role]) -> list[tuple[Record, Role, Cell]]:
    return [(record, role, cell) for role in roles for record in reading.records if (cell := record.cell(role)) != ""]


def _with_mark(reading: Reading, roles: tuple[Role, ...], delimiter: str, context: Context) -> Reading:
    """An oven is never thousands of degrees, so its numbers settle their own mark."""
    cells, of_ovens = _cells(reading, roles), Role.TEMPERATURE in roles
    stated = None if of_ovens else _MARKS.get(context.take("decimal"))
    mark, notice = (
        (stated, "") if stated else decimal_mark({cell for _, _, cell in cells}, "," if of_ovens else delimiter)
    )
    if of_ovens and not mark:
        mark = next((each for each in ".," for _, _, cell in cells if mark_question(cell) and each in str(cell)), "")
    if notice:
        context.tell(notice)
    for record, role, cell in () if mark else cells:
        if question := mark_question(cell):
            question.places.append(reading.place(record, role))
            context.questions.append(question)
            break
    for place in reading.having(*roles):
        reading = reading.changed(place, mark=mark)
    return reading


def _like_kelvins(degrees: set[float]) -> bool:
    """Round in K less 273, as nobody sets an oven in °C."""
    return min(degrees) >= 273 and all(
        min((value - offset) % 5 for offset in (273, 273.15, 273.16, 273.2) if value >= offset) < 1e-6
        or abs((value - 273.15) % 5 - 5) < 1e-6
        for value in degrees
    )


def _with_temperature_unit(reading: Reading, head: Head, remarks: str, context: Context) -> Reading:
    for place in reading.having(Role.TEMPERATURE):
        if not reading.columns[place].unit:
            reading = reading.changed(place, unit=words.TEMPERATURE_UNITS.get(header_of(head, place).unit, ""))
    scales: dict[str, dict[float, Record]] = {}
    for record, role, cell in _cells(reading, [Role.TEMPERATURE]):
        if (number := written_number(cell)) and not (reading.is_property_table and amount(record.cell(Role.TIME)) == 0):
            scale = words.TEMPERATURE_UNITS.get(fold(number.unit)) or reading.column(record, role).unit
            scales.setdefault(scale, {}).setdefault(min(number.readings.values()), record)
    default = "C"
    if bare := scales.pop("", None):
        titled = {words.TEMPERATURE_UNITS.get(fold(word)) for word in _STATED.findall(remarks)} - {None}
        default = context.take("temperature_unit") or (str(*titled) if len(titled) == 1 else "")
        unusual = min(bare) >= 273 and (max(bare) >= 400 or any(value % 5 for value in bare))
        if not default and (titled or unusual):
            kelvins = _like_kelvins(set(bare))
            cause = "The temperatures have no unit, and " + ("look like kelvins." if kelvins else "may not be in °C.")
            advice = "--temperature-unit K, or else C or F" if kelvins else "--temperature-unit C, K or F"
            context.ask(
                cause, "temperature_unit", advice, place=reading.place(next(iter(bare.values())), Role.TEMPERATURE)
            )
    for place in reading.having(Role.TEMPERATURE)[: len(scales.get("C", ())) > 1]:
        column = reading.columns[place]
        if column.unit == "C" and not column.stated and _like_kelvins(set(scales["C"])) and min(scales["C"]) > 350:
            advice = " or ".join(column_flag(reading.columns, place, f"temperature:{unit}") for unit in "KC")
            context.ask(
                f"Column {reading.label(place)} says °C, but its numbers look like kelvins.", "column", advice, place
            )
    scales.setdefault(default or "C", {}).update(bare or {})
    # Whole kelvins come from the standard's own 273, by which 513 K is 240 °C.
    offset = 273 if all(value.is_integer() for value in scales.get("K", ())) else 273.15
    for scale, notice in (
        ("K", f"Temperatures converted from K, less {offset}."),
        ("F", "Temperatures converted from °F."),
    ):
        if scales.get(scale):
            context.tell(notice)
    return replace(reading, temperature_unit=default or "C", kelvin_offset=offset)


def _with_time_units(reading: Reading, head: Head, remarks: str, context: Context) -> Reading:
    timed = [place for place, column in enumerate(reading.columns) if column.role in TIME_ROLES or column.after != ""]
    written = {place: _header_unit(reading, head, place) for place in timed}
    ends = reading.having(Role.LAST_PASSED, Role.FOUND_FAILED)
    if any(written[place] == words.CYCLES for place in ends):
        written |= {place: words.CYCLES for place in ends if written[place] not in words.TIME_UNITS}
    alike = [place for place in timed if reading.columns[place].role is not Role.CYCLE_LENGTH]
    shared = {written[place] for place in alike} - {""}  # one header may state the unit for the others
    used: set[str] = set()
    for place in timed:
        column = reading.columns[place]
        role = Role.TIME if column.after != "" else column.role or Role.TIME
        records = [
            record
            for record in reading.records
            if place in record.columns.values() and written_number(record.cell(role))
        ]
        own = [own_time_unit(record.cell(role))[0] or fold(str(record.cell(Role.UNIT))) for record in records]
        used |= set(own)
        if "" in own:
            unit = written[place] or (next(iter(shared)) if len(shared) == 1 and place in alike else "")
            with located(where := reading.place(records[own.index("")], role)):
                unit = (
                    unit
                    if unit in words.TIME_UNITS
                    else _default_unit(reading, head, place, unit, remarks, context, where)
                )
            reading = reading.changed(place, time_unit=unit)
            used.add(unit)
    for unit in sorted({words.TIME_UNITS.get(unit, "hours") for unit in used} - {"hours"}):
        size = f", at {words.HOURS_IN[unit]:g} h each" * (unit in ("months", "years"))
        context.tell(f"Times converted from {unit} to hours{size}.")
    return reading


def _header_unit(reading: Reading, head: Head, place: int) -> str:
    """As written, known or not."""
    column = reading.columns[place]
    if column.time_unit or column.after != "":
        return column.time_unit
    if column.oven != "" and (oven := read_oven_header(column.name)):
        return head.units[place] * (head.units[place] not in words.TEMPERATURE_UNITS) or oven.time_unit
    if column.oven == "" and (multiple := words.MULTIPLIER.search(column.name)) and len(reading.having(Role.TIME)) < 2:
        return multiple[0]
    return header_of(head, place).unit


def _default_unit(
    reading: Reading, head: Head, place: int, written: str, remarks: str, context: Context, where: str
) -> str:
    if written in words.CYCLE_UNITS:
        if place in reading.having(Role.LAST_PASSED, Role.FOUND_FAILED) and reading.having(Role.CYCLE_LENGTH):
            return words.CYCLES
        raise DataError("These are cycles, not times. Give each specimen a row, with 'cycle' and 'cycle length'.")
    if option := context.take("time_unit"):
        return str(option)
    titled = {words.TIME_UNITS.get(fold(word)) for word in _STATED.findall(remarks)} - {None}
    if len(titled) == 1 and not written:
        return str(titled.pop())
    cause = _doubt(reading, head, place, written, remarks, bool(titled))
    if not cause:
        context.tell("The times have no unit, and are taken as hours.")
    elif not any(question.option == "time_unit" for question in context.questions):
        context.ask(cause, "time_unit", _TIME_FLAGS, place, where)
    return "hours"


def _doubt(reading: Reading, head: Head, place: int, written: str, remarks: str, titled: bool) -> str:
    """Why times with no known unit may not be hours."""
    if words.MULTIPLIER.search(written):
        return "The header gives multiples of a unit."
    if written:
        return f"{quoted(written)} is not a known unit of time."
    for word in map(fold, _MENTIONED.findall(remarks)):
        if (words.TIME_UNITS.get(word, "hours") != "hours" and word != "second") or word in words.CYCLE_UNITS or titled:
            return f"The times have no unit, and a title or note speaks of {quoted(word)}."
    column = reading.columns[place]
    if column.role is Role.CYCLE_LENGTH:
        return ""
    longest = max(amount(cell) or 0.0 for _, _, cell in _cells(reading, TIME_ROLES[:3]))
    if longest < FEWEST_HOURS:
        return f"The times have no unit, and the longest is only {longest:g}."
    header = header_of(head, place)
    tokens = header.name.split()
    unknown = header.claim < WEAK and tokens and tokens[-1] not in words.BESIDE_TIME and not tokens[-1].isdigit()
    if unknown and column.oven == "" and not _USUAL_TEST[0] <= longest < _USUAL_TEST[1]:
        return f"{quoted(tokens[-1])} may be a unit of time, and is not a known one."
    return ""
