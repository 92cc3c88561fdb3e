"""Numbers as people write them: decimal commas, thousands separators, units, and ">" for a survivor."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ...errors import DataError, quoted
from .cells.sheet import Cell, Dressed
from .vocabulary import fold

_WRITTEN = re.compile(
    r"(?P<over>>=?|≥)? ?(?P<sign>[+-]?)(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?\.?)(?P<power>[eE][+-]?[0-9]{1,3})?"
    r" ?(?P<unit>[^0-9+]*?) ?(?P<plus>\+)?"
)
_GROUPED = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}([{group}' ])[0-9]{{3}}(?:\1[0-9]{{3}})*)(?:[{mark}][0-9]*)?")
    for mark, group in ((".", ","), (",", "."))
}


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


@lru_cache(maxsize=65536, typed=True)
def written_number(cell: Cell) -> Written | None:
    if isinstance(cell, Dressed):
        number = written_number(f"{cell.prefix}1 {cell.suffix}")
        return number and number._replace(readings=dict.fromkeys(".,", cell.value))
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


def amount(cell: Cell) -> float | None:
    """Roughly the number in a cell, for judging a column before its decimal mark is known."""
    number = written_number(cell)
    return number.any_reading if number else None


def read_number(cell: Cell, mark: str) -> tuple[float, Written]:
    """`mark` is the table's decimal mark, or empty if no cell leaves room for doubt."""
    number = written_number(cell)
    if number is None:
        raise DataError(_not_a_number(cell))
    if mark and mark not in number.readings:
        raise DataError(f"{quoted(cell)} is not a number with '{mark}' as its decimal mark.")
    if not mark and number.ambiguous:
        raise DataError(f"{quoted(cell)} can be read in two ways. Write it as plain digits.")
    return number.readings.get(mark, number.any_reading), number


@lru_cache(maxsize=4096, typed=True)
def status_word(cell: Cell) -> str:
    """A cell as it is compared with another: 1.0 is 1, "Failed." is "failed", and a tick stays a tick."""
    number = written_number(cell)
    if number and not number.unit and not number.over and not number.ambiguous:
        return f"{number.any_reading:.15g}"
    return str(cell) if number else fold(str(cell)) or str(cell)


def is_open_end(cell: Cell) -> bool:
    """How a survivor's "found failed" is written where it cannot be left empty."""
    return status_word(cell) in ("", "*", "inf", "infinity", "∞", "-1", "nan")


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
