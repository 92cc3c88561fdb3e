"""What one header cell says: the column's role, and its unit."""

import re
from functools import lru_cache
from typing import NamedTuple

from . import vocabulary as words
from .cells.sheet import Cell, Dressed
from .quantities import plain_characters, written_number
from .roles import Role
from .vocabulary import fold

_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_RAISED = re.compile("[¹²³⁰⁴-⁹]")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_OVEN = re.compile(
    r"(?<![\w.,])([0-9]{2,4}(?:[.,][0-9]{1,2})?) ?(?:[°o] ?|deg\.? ?|grad )?([CFK]\b|도|°)", re.IGNORECASE
)
_PLAIN_OVEN = re.compile(r"(?:[^\W\d]+[ _=:]*)?([0-9]{2,4}(?:[.,][0-9]{1,2})?)")
_TOLERANCE = re.compile(r" ?(±|\+/-) ?[0-9.,]+")
_TIME_OR_HOURS = "시간"  # so it is taken for a unit only in brackets
_BEFORE_UNIT = frozenset({"in", "en", "deg", "degree", "degrees", "grad"})
_COOLEST, _HOTTEST = 20, 1000  # of an oven whose header is a bare number
_MOST_WORDS = 6  # more make a title, and no header
_LONGEST = 200  # characters of a header that are looked at
PLAIN, WEAK, PARTIAL = 3, 2, 1  # how strong a header's claim to its role is


class Header(NamedTuple):
    text: str
    role: Role | None = None
    claim: int = 0  # PLAIN, WEAK or PARTIAL
    unit: str = ""  # as written, known or not
    name: str = ""  # folded, without the unit


def _without_raised(text: str) -> str:
    """A header in plain characters. A raised digit marks a footnote or a power, and is no part of its words."""
    return _RAISED.sub("", plain_characters(text[:_LONGEST]))


def _is_unit(word: str) -> bool:
    return word in words.TIME_UNITS or word in words.TEMPERATURE_UNITS


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    """A header's role and unit: by the lists of whole headers, or else as a bare unit, or else by one of its words."""
    spaced = _CAMEL.sub(" ", _without_raised(text)).replace("k V", "kV")
    tokens = fold(_BRACKETED.sub(" ", spaced)).split()
    unit = _unit_in(spaced, tokens)
    whole, name = " ".join(tokens), " ".join(_without_lead([token for token in tokens if token != unit]))
    for table, claim in ((words.HEADERS, PLAIN), (words.WEAK_HEADERS, WEAK)):
        for candidate in (whole, name):
            if candidate in table:
                return Header(text, _by_unit(Role(table[candidate]), candidate, unit), claim, unit, candidate)
    if name in ("", "to failure", "to end point") and _is_unit(unit):
        return _bare_unit(text, unit)
    role = _by_part(whole, unit) if len(tokens) <= _MOST_WORDS else None
    return Header(text, role, PARTIAL if role else 0, unit, name)


def _unit_in(text: str, tokens: list[str]) -> str:
    """A known unit in brackets, or else among the words, as in "Days to failure"; or else whatever is in brackets."""
    bracketed = [" ".join(_without_lead(fold(part).split())) for part in _BRACKETED.findall(text)]
    if known := next(filter(_is_unit, bracketed), ""):
        return known
    # A letter or two count only at the end, as in "temp_K".
    inside = [token for token in tokens if _is_unit(token) and (len(token) > 2 or token == tokens[-1])]
    if inside == [_TIME_OR_HOURS]:
        return ""
    inside = [token for token in inside if token not in ("ok", _TIME_OR_HOURS)]
    return next(iter(inside + bracketed[-1:]), "")


def _bare_unit(text: str, unit: str) -> Header:
    if unit in words.TEMPERATURE_UNITS:
        return Header(text, Role.TEMPERATURE, WEAK, unit)
    is_sure = len(unit) > 2 and unit != "tag" and words.TIME_UNITS[unit] not in words.CALENDAR_UNITS
    return Header(text, Role.TIME, PLAIN if is_sure else WEAK, unit)


def _by_part(whole: str, unit: str) -> Role | None:
    for role, pattern in words.HEADER_PARTS:
        if pattern.search(whole):
            return role
    return Role.TIME if unit in words.TIME_UNITS and (len(unit) > 1 or unit in "hd") else None


def _without_lead(tokens: list[str]) -> list[str]:
    return [token for token in tokens if token not in _BEFORE_UNIT]


def _by_unit(role: Role, name: str, unit: str) -> Role:
    """The header's role, where its unit changes that: "T (°C)" is no time, and "Cycle (days)" no number."""
    if name == "t" and unit in words.TEMPERATURE_UNITS:
        return Role.TEMPERATURE
    if unit in words.TIME_UNITS and role is Role.CYCLE:
        return Role.CYCLE_LENGTH
    if unit in words.TIME_UNITS and name in words.YES_MEANS:
        return Role.TIME if words.YES_MEANS[name] == "failed" else Role.LAST_PASSED
    return role


class OvenHeader(NamedTuple):
    """A header that is itself a temperature, as in a table with a column for each oven."""

    degrees: float
    scale: str  # "C", "K", "F", or "" if not stated
    time_unit: str
    rest: str = ""  # its other words, folded

    @property
    def cell(self) -> Cell:
        return Dressed(self.degrees, suffix=f"°{self.scale}".replace("°K", "K")) if self.scale else self.degrees


@lru_cache(maxsize=4096, typed=True)
def read_oven_header(cell: Cell) -> OvenHeader | None:
    """The oven that a header such as "240 °C", "T=240" or "240" names, if it names one."""
    if not isinstance(cell, str):
        return OvenHeader(cell, "", "") if _COOLEST <= cell <= _HOTTEST else None
    text = _TOLERANCE.sub("", _without_raised(cell.replace("˚", "°"))).replace("_", " ")
    marked = list(_OVEN.finditer(_BRACKETED.sub(lambda part: " " * len(part[0]), text))) or list(_OVEN.finditer(text))
    found = marked[0] if len(marked) == 1 else _PLAIN_OVEN.fullmatch(_BRACKETED.sub("", text).strip())
    if not found or not (number := written_number(found[1])):
        return None
    if not marked and not _COOLEST <= number.any_reading <= _HOTTEST:
        return None
    scale = words.TEMPERATURE_UNITS.get(fold(found[2]), "") if marked else ""
    rest = fold(text[: found.start(1)] + " " + text[found.end() :]).split()
    if not marked:
        scale = next((words.TEMPERATURE_UNITS[word] for word in rest[-1:] if word in words.TEMPERATURE_UNITS), "")
    units = (words.TIME_UNITS, words.CYCLE_UNITS)
    unit = next((word for word in reversed(rest) if any(word in table for table in units)), "")
    return OvenHeader(number.any_reading, scale, unit, " ".join(rest))
