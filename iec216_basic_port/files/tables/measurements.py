"""Step 3 for a property table: its measurements."""

from ...data import Measurement
from ...errors import DataError, located, quoted
from ..options import Context
from .cells.sheet import shown
from .quantities import read_number, written_number
from .reading import Reading
from .values import celsius_in, hours_in
from .vocabulary import Role, fold


def read_measurements(reading: Reading, context: Context) -> list[Measurement]:
    found, missing = [], []
    units: dict[str, str] = {}  # as they are written, by how they are compared
    for record in reading.records:
        if record.cell(Role.VALUE) in ("", "NaN"):
            missing.append(str(record.line.row.number))
            continue
        hours, over = hours_in(reading, record, Role.TIME, zero=True)
        if hours is None:
            raise DataError(f"Row {record.line.row.number} has no time. For an unaged specimen write 0.")
        unaged = hours == 0 and not written_number(record.cell(Role.TEMPERATURE))  # so it needs no temperature
        celsius = 0.0 if unaged else celsius_in(reading, record)
        with located(reading.place(record, Role.VALUE)):
            value, number = read_number(record.cell(Role.VALUE), reading.column(record, Role.VALUE).mark)
            if over or number.over:
                raise DataError("A measurement needs an exact time and an exact value.")
            units.setdefault(fold(number.unit) or number.unit, number.unit)
            found.append(Measurement(celsius, hours, value, shown(record.cell(Role.SPECIMEN)).removeprefix("'")))
    if len(written := [unit for unit in units.values() if unit]) > 1:
        raise DataError(f"The values are in {quoted(written[0])} and in {quoted(written[1])}. Give them one unit.")
    if missing:
        context.tell(f"{len(missing)} row(s) have no value, and are not used: {', '.join(missing)}.")
    return found
