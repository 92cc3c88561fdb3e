"""A column of times, pasted from a spreadsheet."""

import re

from ...data import MAX_SPECIMENS, check_hours
from ...errors import DataError, located
from .guessing.headers import read_header, read_oven_header
from .guessing.units.marks import decimal_mark, mark_question
from .quantities import written_number
from .values import as_hours, own_time_unit
from .vocabulary import STATUSES, TIME_UNITS, Role, Status, fold


def pasted_times(text: str) -> tuple[list[float], list[str]]:
    """The failure times in hours, and a note of whatever else the column held."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if len(lines) > MAX_SPECIMENS + 1:
        raise DataError(f"The paste has more than the limit of {MAX_SPECIMENS} lines.")
    if len(lines) > 1 and any(re.search("[\t;]", line) for line in lines):
        raise DataError("The paste has several columns. Copy the times alone, or load the file.")
    cells = [cell.strip() for cell in re.split("[\t;]", lines[0])] if len(lines) == 1 else lines
    notices: list[str] = []
    unit = ""
    if cells and (not (number := written_number(cells[0])) or "°" in number.unit):
        header, oven = read_header(cells[0]), read_oven_header(cells[0])
        if oven or header.role is Role.TIME:
            unit, cells = oven.time_unit if oven else header.unit, cells[1:]
    mark, _ = decimal_mark(cells, "\t")
    times = []
    for place, cell in enumerate(filter(None, cells), 1):
        status = STATUSES.get(fold(cell))
        if status == Status.FIRST_CYCLE:
            notices.append("A first-cycle failure is not a time: it is answered with Y.")
            continue
        with located(f"pasted value {place}"):
            if not mark and (question := mark_question(cell)):
                raise DataError(f"{question.cause} Paste plain hours, without separators.")
            hours, over = (0.0, True) if status == Status.RUNNING else as_hours(cell, unit or "hours", mark)
            if over:
                notices.append("Survivors are not typed in, and were passed over.")
            else:
                times.append(check_hours(hours))
            if (used := TIME_UNITS.get(own_time_unit(cell)[0] or unit, "hours")) != "hours":
                notices.append(f"Times converted from {used} to hours.")
    return times, list(dict.fromkeys(notices))
