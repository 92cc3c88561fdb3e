"""Numbers as people write them: decimal commas, thousands separators, units, and ">" for a survivor."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from ...errors import DataError, NeedsOption, quoted
from ..options import Context
from .sheet import Cell

_WRITTEN = re.compile(
    r"(?P<over>>=?|≥)? ?(?P<sign>[+-]?)(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?\.?)(?P<power>[eE][+-]?[0-9]{1,3})?"
    r" ?(?P<unit>[^0-9+]*?) ?(?P<plus>\+)?"
)
_GROUPED = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}([{group}' ])[0-9]{{3}}(?:\1[0-9]{{3}})*)(?:[{mark}][0-9]*)?")
    for mark, group in ((".", ","), (",", "."))
}
_MARKS = {"point": ".", "comma": ","}


class Written(NamedTuple):
    """A cell that holds a number. `readings` has its value for each decimal mark that it could be using."""

    readings: dict[str, float]
    unit: str = ""
    over: bool = False

    @property
    def ambiguous(self) -> bool:
        return len(set(self.readings.values())) > 1

    @property
    def any_reading(self) -> float:
        return next(iter(self.readings.values()))


def written_number(cell: Cell) -> Written | None:
    if not isinstance(cell, str):
        return Written({".": cell, ",": cell})
    if len(cell) > 60:
        return None
    text = unicodedata.normalize("NFKC", cell).replace("’", "'").replace("−", "-").strip().removeprefix("'")
    if wrapped := re.fullmatch(r'="(.*)"', text):  # how exports keep a number as text in Excel
        text = wrapped[1]
    if clock := re.fullmatch(
        r"(2[4-9]|[3-9][0-9]|[0-9]{3,}):([0-5][0-9])(?::([0-5][0-9]))?", text
    ):  # Excel's [h]:mm:ss
        return Written(dict.fromkeys(".,", int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600), "hours")
    parts = _WRITTEN.fullmatch(text)
    if not parts:
        return None
    readings = {
        mark: float(
            parts["sign"] + re.sub(rf"[^0-9{mark}]", "", parts["digits"]).replace(mark, ".") + (parts["power"] or "")
        )
        for mark, pattern in _GROUPED.items()
        if pattern.fullmatch(parts["digits"]) and not (parts["power"] and ".,".replace(mark, "") in parts["digits"])
    }
    return Written(readings, parts["unit"], bool(parts["over"] or parts["plus"])) if readings else None


class Notation:
    """Which decimal mark a table uses. It matters only for a number like 1.044 or 1,044."""

    def __init__(self, cells: Iterable[Cell], delimiter: str, context: Context) -> None:
        self._context = context
        self._mark = _MARKS.get(context.options.get("decimal", ""))
        self._stated = self._mark is not None
        self._reason = ""
        if not self._stated:
            self._infer(set(cells), delimiter)

    def _infer(self, cells: set[Cell], delimiter: str) -> None:
        numbers = {cell: number for cell in cells if (number := written_number(cell))}
        proven = {mark for number in numbers.values() if len(number.readings) == 1 for mark in number.readings}
        used = {mark for cell, number in numbers.items() if number.ambiguous for mark in ".," if mark in str(cell)}
        if len(proven) == 1:
            self._mark = proven.pop()
        elif not proven and len(used) == 1:
            # 336 beside 1.044, and never a bare 1044, is how grouped whole numbers look.
            bare = [number.any_reading for number in numbers.values() if not number.ambiguous]
            grouped = any(value >= 100 for value in bare) and all(value < 1000 for value in bare)
            case = (delimiter, used.pop(), grouped)
            if case == (",", ".", False):
                self._mark = "."
            elif case in ((",", ",", True), (";", ".", True)):
                self._mark = "," if case[1] == "." else "."
                self._reason = (
                    f"'{case[1]}' before three digits is read as a thousands separator (--decimal overrides)."
                )

    def read(self, cell: Cell) -> tuple[float, Written]:
        number = written_number(cell)
        if number is None:
            raise DataError(_not_a_number(cell))
        if self._mark in number.readings:
            if number.ambiguous and self._reason:
                self._context.tell(self._reason)
            return number.readings[self._mark], number
        if self._stated:
            raise DataError(f"{quoted(cell)} is not a number with '{self._mark}' as its decimal mark.")
        if number.ambiguous:
            low, high = sorted(number.readings.values())
            raise NeedsOption(
                f"{quoted(cell)} could be {low:g} or {high:g}, and nothing else in the file tells which.",
                "decimal",
                "--decimal point or --decimal comma",
            )
        return number.any_reading, number


def _not_a_number(cell: Cell) -> str:
    if cell == "":
        return "The cell is empty, and needs a number."
    if str(cell).startswith("="):
        return f"The formula {quoted(cell)} has no stored result. Save the file again from a spreadsheet."
    return f"{quoted(cell)} is not a number."


def typed_number(text: str) -> float:
    """A number typed at a prompt. A point is always a decimal point, as in the original."""
    number = written_number(text.strip())
    if number is None or number.over or number.unit:
        raise DataError(f"{quoted(text)} is not a number." if text.strip() else "Type a number.")
    if number.ambiguous and "," in text:
        raise DataError(f"{quoted(text)} can be read in two ways. Leave out the comma, or use a decimal point.")
    return number.readings.get(".", number.any_reading)


def typed_list(text: str) -> list[float]:
    """Numbers with commas or spaces between them."""
    return [typed_number(word) for word in re.split(r"[,;\s]+", text) if word]
