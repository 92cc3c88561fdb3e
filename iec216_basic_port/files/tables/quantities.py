"""Numbers as people write them: decimal commas, thousands separators, units, and ">" for a survivor."""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from ...errors import DataError, quoted
from .cells.sheet import REMEMBERED_CELLS, Cell, Dressed, Unreadable
from .vocabulary import fold

_UNIT = r"(?:[^0-9+]|(?<=/m)[23]|(?<=/[cdm]m)[23])*?"  # its only digits are those of N/mm2 and the like
_WRITTEN = re.compile(
    r"(?P<over>>=?|≥)? ?(?P<sign>[+-]?)(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?\.?)(?P<power>[eE][+-]?[0-9]{1,3})?"
    rf" ?(?P<unit>{_UNIT}) ?(?P<plus>\+)?"
)
# For each decimal mark, the digits that are well formed: any thousands are in threes, all parted in one way.
_GROUPED = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}([{group}' ])[0-9]{{3}}(?:\1[0-9]{{3}})*)(?:[{mark}][0-9]*)?")
    for mark, group in ((".", ","), (",", "."))
}
OTHER_MARK = {".": ",", ",": "."}
_KEPT_AS_TEXT = re.compile(r'="(.*)"')  # how exports stop Excel from changing a number
_ELAPSED = re.compile(r"(2[4-9]|[3-9][0-9]|[0-9]{3,}):([0-5][0-9])(?::([0-5][0-9]))?")  # [h]:mm:ss, past any clock
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}( |$)")
_FALSE_DEGREE_SIGN = re.compile(r"[ºᵒᴼ⁰](?= ?[CFK]\b)")
_LONGEST_NUMBER = 60  # characters, with its unit
_OPEN_ENDS = ("", "*", "inf", "infinity", "∞", "-1", "nan")


class Written(NamedTuple):
    """A cell that holds a number. `readings` has its value for each decimal mark that it could be using."""

    readings: dict[str, float]
    unit: str = ""
    over: bool = False  # whether it is only a lower bound, as in ">8316" or "8316+"
    refusal: str = ""  # why it may help to guess the layout, but must not be used

    @property
    def ambiguous(self) -> bool:
        return len(set(self.readings.values())) > 1

    @property
    def any_reading(self) -> float:
        return next(iter(self.readings.values()))


def _by_either_mark(value: float) -> dict[str, float]:
    """The readings of a number that does not depend on the decimal mark."""
    return {".": value, ",": value}


def _is_mark(character: str) -> bool:
    """Whether it is raised, lowered, ringed or a fraction, as ¹, ᵃ, ① and ½ are."""
    return unicodedata.category(character) == "No" or unicodedata.decomposition(character).startswith("<super>")


def plain_characters(text: str) -> str:
    """The text with full-width digits, ℃ and the like in their usual forms. A raised digit stays raised."""
    if text.isascii():
        return text
    text = _FALSE_DEGREE_SIGN.sub("°", text).replace("’", "'").replace("−", "-").replace("⁺", "+")
    plain = ""
    for are_marks, characters in groupby(text, _is_mark):
        stretch = "".join(characters)
        plain += stretch if are_marks else unicodedata.normalize("NFKC", stretch)
    return plain


@lru_cache(maxsize=REMEMBERED_CELLS, typed=True)
def written_number(cell: Cell) -> Written | None:
    """The number in a cell, or None if it holds anything else."""
    if not isinstance(cell, str):
        return Written(_by_either_mark(cell))
    if isinstance(cell, Unreadable):
        number = written_number(cell.beneath)
        return number._replace(refusal=cell.cause) if number else None
    if isinstance(cell, Dressed):
        number = written_number(f"{cell.prefix}1 {cell.suffix}")  # the words are read around a stand-in
        if number is None or number.any_reading != 1:
            return None
        return number._replace(readings=_by_either_mark(cell.value))
    if len(cell.strip()) > _LONGEST_NUMBER:
        return None
    return _number_in_text(plain_characters(cell).strip().removeprefix("'"))


def _number_in_text(text: str) -> Written | None:
    if wrapped := _KEPT_AS_TEXT.fullmatch(text):
        text = wrapped[1]
    if elapsed := _ELAPSED.fullmatch(text):
        hours, minutes, seconds = (int(part or 0) for part in elapsed.groups())
        return Written(_by_either_mark(hours + minutes / 60 + seconds / 3600), "hours")
    parts = _WRITTEN.fullmatch(text)
    if not parts:
        return None
    readings = _readings(parts["sign"], parts["digits"], parts["power"] or "")
    if not readings:
        return None
    unit = parts["unit"]
    over = bool(parts["over"] or parts["plus"])
    if unit and _is_mark(unit[0]):  # a footnote's mark, a power or a fraction: 10³ is neither 103 nor 10
        refusal = f"The number has the mark {quoted(unit)} against it. Write it in plain digits, with no footnote."
        return Written(readings, "", over, refusal)
    return Written(readings, unit, over)


def _readings(sign: str, digits: str, power: str) -> dict[str, float]:
    """The value by each decimal mark with which the digits are well formed."""
    readings = {}
    for mark, pattern in _GROUPED.items():
        grouped_with_power = power != "" and OTHER_MARK[mark] in digits
        if pattern.fullmatch(digits) and not grouped_with_power:
            bare = re.sub(rf"[^0-9{mark}]", "", digits).replace(mark, ".")
            readings[mark] = float(sign + bare + power)
    return readings


def amount(cell: Cell) -> float | None:
    """Roughly the number in a cell, for judging a column before its decimal mark is known."""
    number = written_number(cell)
    return number.any_reading if number else None


def read_number(cell: Cell, mark: str) -> tuple[float, Written]:
    """The value of a cell that is used, and how it is written. `mark` is the table's decimal mark, if it has one."""
    number = written_number(cell)
    if number is None:
        raise DataError(_not_a_number(cell))
    if number.refusal:
        raise DataError(number.refusal)
    if mark and mark not in number.readings:
        raise DataError(f"{quoted(cell)} is not a number with '{mark}' as its decimal mark.")
    if not mark and number.ambiguous:
        raise DataError(f"{quoted(cell)} can be read in two ways. Write it as plain digits.")
    return number.readings.get(mark, number.any_reading), number


@lru_cache(maxsize=REMEMBERED_CELLS, typed=True)
def status_word(cell: Cell) -> str:
    """A cell as it is compared with another: 1.0 is 1, "Failed." is "failed", and a tick stays a tick."""
    number = written_number(cell)
    if number is None:
        return fold(str(cell)) or str(cell)
    if number.unit or number.over or number.ambiguous or number.refusal:
        return str(cell)
    return f"{number.any_reading:.15g}"


def is_open_end(cell: Cell) -> bool:
    """Whether the cell is empty, or holds what a survivor's "found failed" is given where it cannot be empty."""
    return status_word(cell) in _OPEN_ENDS


def _not_a_number(cell: Cell) -> str:
    if cell == "":
        return "The cell is empty, and needs a number."
    if isinstance(cell, Unreadable):
        return cell.cause
    if _DATE.match(str(cell)):
        return f"{quoted(cell)} is a date, not a number. If it should be one, give the cell a plain format."
    if str(cell).startswith("="):
        return f"The formula {quoted(cell)} has no stored result. Save the file again from a spreadsheet."
    return f"{quoted(cell)} is not a number."


def typed_number(text: str) -> float:
    """A number typed at a prompt. A point is always a decimal point, as in the original."""
    number = written_number(text)
    if number and number.refusal:
        raise DataError(number.refusal)
    if number is None or number.over or number.unit:
        raise DataError(f"{quoted(text)} is not a number." if text.strip() else "Type a number.")
    if number.ambiguous and "," in text:
        raise DataError(f"{quoted(text)} can be read in two ways. Leave out the comma, or use a decimal point.")
    return number.readings.get(".", number.any_reading)


def typed_list(text: str) -> list[float]:
    """Numbers with commas or spaces between them."""
    return [typed_number(word) for word in re.split(r"[,;\s]+", text) if word]
