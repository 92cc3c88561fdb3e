"""Step 3 for a property table: its measurements, and its end-point."""

import re
from dataclasses import replace

from ...data import DataSet, Destructive, EndPoint, Measurement
from ...errors import DataError, located, quoted
from ...notices import caution
from ..options import Context
from .cells.sheet import shown
from .headers import is_unit
from .quantities import read_number, written_number
from .reading import Reading, Record
from .roles import Role
from .values import celsius_in, time_in
from .vocabulary import fold

_UNIT_IN_HEADER = re.compile(r"(?:[(\[]|, | / | in )(?P<unit>[^\s\d()\[\]][^()\[\],]{0,11})[)\]]?$")  # as in "Load (N)"


def read_property_test(reading: Reading, context: Context) -> Destructive:
    measurements = _measurements(reading, context)
    unit_in_cells = _unit_in_cells(reading, context)
    if not any(row.hours for row in measurements):
        raise DataError("The table has a header but no aged specimens.")
    places = reading.having(Role.VALUE)
    test = Destructive(
        measurements,
        time_scale=context.take("time_scale", "log"),
        property_scale=context.take("property_scale", "linear"),
        in_percent=any(reading.columns[place].unit == "%" for place in places),
        time_scale_named="time_scale" in context.options,
        unit=unit_in_cells or _unit_in_headers(reading),
    )
    if not test.remeasured:  # and so the names say nothing
        test = replace(test, measurements=tuple(replace(row, specimen="") for row in measurements))
    if len(places) == 1 and reading.having(None):
        context.tell(f"Column {reading.label(places[0])} is read as the property.")
    context.tell(_read_as(test))
    return test


def _unit_in_headers(reading: Reading) -> str:
    """The values' unit as it is written at the end of every one of their headers, or else "%" for shares."""
    columns = [reading.columns[place] for place in reading.having(Role.VALUE)]
    endings = [_UNIT_IN_HEADER.search(column.name) for column in columns]
    units = {found["unit"].strip() if found else "" for found in endings}
    unit = units.pop() if len(units) == 1 else ""
    is_of_time_or_oven = is_unit(fold(unit))
    return columns[0].unit if is_of_time_or_oven or not unit else unit


def _read_as(test: Destructive) -> str:
    aged = [row for row in test.measurements if row.hours]
    ovens = ", ".join(f"{celsius:g}" for celsius in test.ovens)
    if test.remeasured:
        specimens = {(row.celsius, row.specimen) for row in aged}
        return f"Read as {len(specimens)} specimens at {ovens} °C, each measured again and again."
    unaged = len(test.measurements) - len(aged)
    return f"Read as a destructive test: {len(aged)} specimens aged at {ovens} °C, and {unaged} unaged."


def _measurements(reading: Reading, context: Context) -> tuple[Measurement, ...]:
    found, missing = [], []
    for record in reading.records:
        if record.cell(Role.VALUE) in ("", "NaN"):
            missing.append(str(record.line.row.number))
        else:
            found.append(_measurement(reading, record))
    if missing:
        context.tell(f"{len(missing)} row(s) have no value, and are not used: {', '.join(missing)}.")
    return tuple(found)


def _measurement(reading: Reading, record: Record) -> Measurement:
    hours, marks_survivor = time_in(reading, record, Role.TIME, may_be_zero=True)
    if hours is None:
        raise DataError(f"Row {record.line.row.number} has no time. Give every row its own, and 0 if it is unaged.")
    needs_no_temperature = hours == 0 and not written_number(record.cell(Role.TEMPERATURE))
    celsius = 0.0 if needs_no_temperature else celsius_in(reading, record)
    with located(reading.place(record, Role.VALUE)):
        value, number = read_number(record.cell(Role.VALUE), reading.column(record, Role.VALUE).mark)
        if marks_survivor or number.over:
            raise DataError("A measurement needs an exact time and an exact value.")
        specimen = shown(record.cell(Role.SPECIMEN)).removeprefix("'")  # which `cell_text` may have put first
        return Measurement(celsius, hours, value, specimen)


def _unit_in_cells(reading: Reading, context: Context) -> str:
    """The values' one unit, or "". Refuses several, since none is ever converted, and warns if only some have it."""
    numbers = map(written_number, reading.cells_of(Role.VALUE))
    units = [number.unit for number in numbers if number]
    written = [unit for unit in units if unit]
    for unit in written:
        if fold(unit) != fold(written[0]):
            raise DataError(f"The values are in {quoted(written[0])} and in {quoted(unit)}. Give them one unit.")
    if written and "" in units:
        finding = f"Only some values are marked {quoted(written[0])}, and none is converted."
        context.warn(caution(finding, "Give them one unit."))
    return written[0] if written else ""


def with_end_point(data: DataSet, context: Context) -> DataSet:
    """A property test with the end-point that the option gives, or else a title row."""
    test = data.destructive
    if test is None:
        return data
    end_point = _end_point(data, context)
    if end_point is None:
        return data
    lowest = min(row.value for row in test.measurements)
    looks_like_fraction = not end_point.percent and 0 < end_point.value < min(1, lowest)  # 0.5 for 50 %
    if test.in_percent and looks_like_fraction:
        context.tell(f"The values are in %, so the end-point {end_point} is read as {100 * end_point.value:g} %.")
        end_point = EndPoint(round(100 * end_point.value, 10))
    details = replace(data.details, end_point=str(end_point))
    return replace(data, details=details, destructive=replace(test, end_point=end_point))


def _end_point(data: DataSet, context: Context) -> EndPoint | None:
    given = context.options.get("end_point")
    if isinstance(given, EndPoint):
        return given
    if given is not None:
        return EndPoint.parse(str(given))
    try:
        return EndPoint.parse(data.details.end_point)
    except DataError:
        return None  # the title describes it in words
