"""Whether a point or a comma is the decimal mark. It matters only for the like of 1.044."""

from collections.abc import Iterable

from .....errors import NeedsOption, quoted
from ....options import Context
from ...cells.sheet import Cell
from ...quantities import written_number
from ...reading import Reading
from ...roles import TIME_ROLES, Role

_MARKS = {"point": ".", "comma": ","}
_OTHER_MARK = {".": ",", ",": "."}
_THOUSANDS_BY_DELIMITER = {",": ",", ";": "."}


def with_marks(reading: Reading, delimiter: str, context: Context) -> Reading:
    """The times share one mark, and the values another."""
    for roles in (TIME_ROLES, (Role.VALUE,)):
        cells = reading.cells_of(*roles)
        mark = _MARKS.get(context.take("decimal"), "")
        if not mark:
            mark, notice = decimal_mark(cells, delimiter)
            if notice:
                context.tell(notice)
        if not mark and any(map(mark_question, cells)):
            _ask_about_mark(reading, roles, context)
        reading = reading.all_changed(reading.having(*roles), mark=mark)
    ovens = reading.cells_of(Role.TEMPERATURE)
    # An oven is never thousands of degrees, so whatever stands in its number is the decimal mark.
    within = (mark for mark in ".," for cell in ovens if mark in str(cell) and mark_question(cell))
    return reading.all_changed(reading.having(Role.TEMPERATURE), mark=decimal_mark(ovens, ",")[0] or next(within, ""))


def decimal_mark(cells: Iterable[Cell], delimiter: str) -> tuple[str, str]:
    """The mark, or "" if the cells cannot tell, and any notice."""
    numbers = {cell: number for cell in cells if (number := written_number(cell))}
    proven = {mark for number in numbers.values() if len(number.readings) == 1 for mark in number.readings}
    in_doubt = {mark for cell, number in numbers.items() if number.ambiguous for mark in ".," if mark in str(cell)}
    if len(proven) == 1:
        return proven.pop(), ""
    if proven or len(in_doubt) != 1:
        return "", ""
    mark = in_doubt.pop()
    # 336 beside 1.044, and never a bare 1044, is how grouped whole numbers look.
    bare = [number.any_reading for number in numbers.values() if not number.ambiguous]
    like_grouped = 100 <= max(bare, default=0) < 1000
    if like_grouped and mark == _THOUSANDS_BY_DELIMITER.get(delimiter):
        return _OTHER_MARK[
            mark
        ], f"'{mark}' before three digits is read as a thousands separator (--decimal overrides)."
    if not like_grouped and (delimiter, mark) == (",", "."):
        return ".", ""
    return "", ""


def mark_question(cell: Cell) -> NeedsOption | None:
    """The question that a cell raises when the mark is unknown, if it raises one."""
    number = written_number(cell)
    if not number or not number.ambiguous:
        return None
    low, high = sorted(number.readings.values())
    cause = f"{quoted(cell)} could be {low:g} or {high:g}, and nothing else in the file tells which."
    return NeedsOption(cause, "decimal", "--decimal point or --decimal comma")


def _ask_about_mark(reading: Reading, roles: Iterable[Role], context: Context) -> None:
    for role in roles:
        for record in reading.records:
            if question := mark_question(record.cell(role)):
                question.places.append(reading.place(record, role))
                return context.questions.append(question)
