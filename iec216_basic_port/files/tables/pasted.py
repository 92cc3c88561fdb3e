"""A column of times, pasted from a spreadsheet."""

import re

from ...data import MAX_SPECIMENS, check_hours
from ...errors import DataError, located
from .guessing.units.marks import decimal_mark, mark_question
from .headers import read_header, read_oven_header
from .quantities import written_number
from .roles import Role
from .values import as_hours, own_time_unit
from .vocabulary import STATUSES, TIME_UNITS, Status, fold

_SEPARATOR = re.compile("[\t;]")


def pasted_times(text: str) -> tuple[list[float], list[str]]:
    """The failure times in hours, and a note of whatever else the column held."""
    header_unit, cells = _without_header(_cells(text))
    mark, _ = decimal_mark(cells, "\t")
    filled = [cell for cell in cells if cell]
    times, notices = [], []
    for place, cell in enumerate(filled, 1):
        status = STATUSES.get(fold(cell))
        own = own_time_unit(cell)
        if status == Status.FIRST_CYCLE:
            notices.append("A first-cycle failure is not a time: it is answered with Y.")
        elif status == Status.RUNNING or own.marks_survivor:
            notices.append("Survivors are not typed in, and were passed over.")
        else:
            unit = own.unit or header_unit
            with located(f"pasted value {place}"):
                times.append(_hours(cell, unit, mark))
            if TIME_UNITS[unit] != "hours":
                notices.append(f"Times converted from {TIME_UNITS[unit]} to hours.")
    return times, list(dict.fromkeys(notices))


def _cells(text: str) -> list[str]:
    """The cells of one column, or of one row."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if len(lines) > MAX_SPECIMENS + 1:  # one may be a header
        raise DataError(f"The paste has more than the limit of {MAX_SPECIMENS} lines.")
    if len(lines) == 1:
        return [cell.strip() for cell in _SEPARATOR.split(lines[0])]
    if any(map(_SEPARATOR.search, lines)):
        raise DataError("The paste has several columns. Copy the times alone, or load the file.")
    return lines


def _without_header(cells: list[str]) -> tuple[str, list[str]]:
    """The unit of time that a header gives, or else hours, and the cells beneath that header."""
    if not cells:
        return "hours", cells
    first, *rest = cells
    number = written_number(first)
    if number and "°" not in number.unit:  # a time, though it might pass for an oven
        return "hours", cells
    if oven := read_oven_header(first):
        return oven.time_unit or "hours", rest
    header = read_header(first)
    if header.role is Role.TIME:
        return header.unit or "hours", rest
    return "hours", cells


def _hours(cell: str, unit: str, mark: str) -> float:
    if not mark and (question := mark_question(cell)):
        raise DataError(f"{question.cause} Paste plain hours, without separators.")
    return check_hours(as_hours(cell, unit, mark))
