"""A column of times, pasted from a spreadsheet."""

import re

from ...data import MAX_SPECIMENS, check_hours
from ...errors import DataError, NeedsOption, located
from ..options import Context
from .headers import read_header, read_oven_header
from .quantities import written_number
from .units import Units
from .vocabulary import STATUSES, Role, Status, fold


def pasted_times(text: str) -> tuple[list[float], list[str]]:
    """The failure times in hours, and a note of whatever else the column held."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if len(lines) > MAX_SPECIMENS + 1:
        raise DataError(f"The paste has more than the limit of {MAX_SPECIMENS} lines.")
    if len(lines) > 1 and any(re.search("[\t;]", line) for line in lines):
        raise DataError("The paste has several columns. Copy the times alone, or load the file.")
    cells = [cell.strip() for cell in re.split("[\t;]", lines[0])] if len(lines) == 1 else lines
    context, unit = Context({}, []), ""
    if cells and (not (number := written_number(cells[0])) or "°" in number.unit):
        header, oven = read_header(cells[0]), read_oven_header(cells[0])
        if oven or header.role is Role.TIME:
            unit, cells = oven.time_unit if oven else header.unit, cells[1:]
    units = Units([], cells, "", "\t", context)
    times = []
    for place, cell in enumerate(filter(None, cells), 1):
        status = STATUSES.get(fold(cell))
        if status == Status.FIRST_CYCLE:
            context.tell("A first-cycle failure is not a time: it is answered with Y.")
            continue
        with located(f"pasted value {place}"):
            try:
                hours, over = (0.0, True) if status == Status.RUNNING else units.hours(cell, unit or "hours")
            except NeedsOption as error:
                raise DataError(f"{error.cause} Paste plain hours, without separators.") from None
            if over:
                context.tell("Survivors are not typed in, and were passed over.")
            else:
                times.append(check_hours(hours))
    return times, context.notices
