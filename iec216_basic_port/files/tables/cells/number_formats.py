"""What a spreadsheet's number format makes of a number (ECMA-376, part 1, 18.8.30 and 18.8.31).

Every character of a format is accounted for, or else the cell is `Unreadable`. A number keeps the digits that its
format rounds away. Libraries give only the rounded text, from which neither scale nor unit can be told.
"""

import math
import operator
import re
from datetime import datetime, timedelta
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ..vocabulary import HOURS_IN, TIME_UNITS, fold
from .sheet import Cell, Dressed, Scaled, Unreadable, UnshownZero

GENERAL, ELAPSED_HOURS, DATE = "General", "[h]:mm:ss", "yyyy-mm-dd"
DAY_ZERO, DAY_ZERO_OF_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)  # from which a workbook counts its dates
_SECONDS_A_DAY = 86_400

# The formats that a file names by number alone. Each stands here by its meaning, since its look goes by the country.
BUILT_IN = {
    **dict.fromkeys([*range(5), 11, 12, 13, *range(23, 27), *range(37, 41), 48, 49], GENERAL),
    **dict.fromkeys([41, 43], '0;(0);"-"'),
    **dict.fromkeys([*range(5, 9), 42, 44], "¤0"),
    **dict.fromkeys([9, 10], "0%"),
    **dict.fromkeys([*range(14, 23), 45, 47], DATE),
    46: ELAPSED_HOURS,
    **dict.fromkeys([*range(27, 37), *range(50, 59)], DATE),  # Chinese, Japanese and Korean
    **dict.fromkeys([*range(59, 63), 69, 70], GENERAL),  # Thai, as are the rest
    **dict.fromkeys([67, 68], "0%"),
    **dict.fromkeys([*range(71, 79), 80, 81], DATE),
    79: ELAPSED_HOURS,
}

_TOKEN = re.compile(
    r"""
      "(?P<quoted>[^"]*)" | \\(?P<escaped>.) | \[\$(?P<currency>[^\]-]*)[^\]]*\]
    | (?P<padding>_.? | \*\D)
    | \[(?P<condition>(?:<=|>=|<>|<|>|=) \s* [-+]?(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?)\]
    | \[(?P<colour>black|blue|cyan|green|magenta|red|white|yellow|colou?r\s*\d+)\]
    | \[(?P<script>(?:DB|Nat)Num\d+|~\w+)\]
    | \[(?P<elapsed>h+|m+|s+)\]
    | (?P<digits>General | G/표준 | G/標準 | G/通用格式 | [0#?]+ | E[-+] | [.,/1-9])
    | (?P<calendar>AM/PM | A/P | y+ | m+ | d+ | h+ | s+(?:[.,]0+)?)
    | (?P<percent>%) | (?P<text>@) | (?P<end>;)
    | (?P<stray>["\\\[\]*])
    | (?P<bare>.)
    """,
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
_LITERALS = ("quoted", "escaped", "currency", "bare")
_PLACEHOLDER = re.compile(r"[0#?]|G", re.IGNORECASE)
_NUMBER = re.compile(
    r"""
      General | G/\w+
    | (?:[0#?,]+\ +)? [0#?]+ \ */\ * (?:[0#?]+|[1-9][0-9]*)                # a fraction
    | [0#?,.]+ E[-+] [0#?]+
    | (?:[0#?]+ (?:,[0#?]+ | [\ '’][0#?]{3})*)? (?:\.(?:[0#?]+(?:[,\ ][0#?]+)*)?)?
      (?P<thousands>(?<!\.),+)?                                            # each divides by 1000
    """,
    re.IGNORECASE | re.VERBOSE,
)
_CONDITION = re.compile(r"(?P<sign>[<>=]+)(?P<bound>.*)", re.DOTALL)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_USUAL_CONDITIONS = {1: [""], 2: [">=0", ""], 3: [">0", "<0", ""]}  # by the number of sections
_MOST_SECTIONS = 4  # for positive numbers, negative ones, zero and text
_CLOCK_UNITS = {"h": "hours", "m": "minutes", "s": "seconds"}
_MINUS = "-−–"


class Shows(Enum):
    NUMBER = auto()
    DURATION = auto()
    DATE = auto()  # or a time of day
    WORDS = auto()  # in place of the number
    TEXT = auto()  # the section for a cell that holds text
    UNKNOWN = auto()


class FormatToken(NamedTuple):
    kind: str  # a group of `_TOKEN`, or "literal"
    text: str


class FormatSection(NamedTuple):
    """One of the parts of a format, which semicolons divide."""

    shows: Shows
    prefix: str = ""
    suffix: str = ""
    factor: float = 1.0
    condition: str = ""  # such as ">=1000"
    coloured: bool = False
    hides_zero: bool = False  # as #.## does, and the "-"?? of accountants


_NOT_UNDERSTOOD = FormatSection(Shows.UNKNOWN)


def as_shown(value: float, code: str, day_zero: datetime = DAY_ZERO) -> Cell:
    """The cell that a person sees, where a number has the format `code`."""
    if not math.isfinite(value):
        return str(value)
    if code == GENERAL:
        return value
    section = _section_for(value, code)
    if section.shows is Shows.DATE:
        return _date(value, day_zero)
    if section.shows is Shows.UNKNOWN:
        return _unreadable(value, code, "is not understood")
    if section.shows is Shows.WORDS:
        return _words(value, code, section.prefix)
    if value == 0 and section.hides_zero:
        return UnshownZero()
    if value < 0 and _is_for_negatives(section, code):
        return _negative(value, code, section)
    return _with_words(value, section.factor, section.prefix.strip(), section.suffix.strip())


def _with_words(value: float, factor: float, prefix: str, suffix: str) -> Cell:
    """The number times its format's factor, with any words around it."""
    number = value if factor == 1 else float(f"{value * factor:.14g}")  # without the rounding error of the product
    if prefix or suffix:
        return Dressed(number, prefix, suffix)
    return value if factor == 1 else Scaled(number, beneath=value)


def text_as_shown(text: str, code: str) -> str:
    """The text with any words that its format puts around it, as @" days" does."""
    last = _sections(code)[-1]
    if text and last.shows is Shows.TEXT:
        return f"{last.prefix}{text}{last.suffix}".strip()
    return text


def is_plain(code: str) -> bool:
    """Whether the format shows any positive number as it is, but for rounding."""
    return all(as_shown(value, code) == value for value in (1e-9, 1.0, 1e9))


def _unreadable(value: float, code: str, fault: str) -> Unreadable:
    text = f"{value:.12g} in the format {code[:60]}"
    return Unreadable(text, value, f"The cell holds {text}, which {fault}. Give it a plain format, such as General.")


def _words(value: float, code: str, words: str) -> Cell:
    """The words that stand for a number. A dash or a blank is a usual way to show 0, and hides any other number."""
    has_letters_or_digits = fold(words) != ""
    if has_letters_or_digits:
        return words.strip()
    return UnshownZero() if value == 0 else _unreadable(value, code, "hides it")


def _date(days: float, day_zero: datetime) -> Cell:
    try:
        moment = day_zero + timedelta(seconds=round(days * _SECONDS_A_DAY))
    except OverflowError:
        return "an impossible date"
    if 0 <= days < 1:
        return str(moment.time())
    return str(moment).removesuffix(" 00:00:00")


def _is_for_negatives(section: FormatSection, code: str) -> bool:
    """Whether the section serves neither zero nor the largest numbers."""
    return all(section != _section_for(value, code) for value in (0.0, math.inf))


def _negative(value: float, code: str, section: FormatSection) -> Cell:
    """A number in a section for negatives, which must mark it as such: by a minus, by brackets or by a colour."""
    words = (section.prefix.strip(), section.suffix.strip())
    unsigned = _without_sign(*words)
    if unsigned == words and not section.coloured:
        return _unreadable(value, code, "hides its minus sign")
    return _with_words(value, section.factor, *unsigned)


def _without_sign(prefix: str, suffix: str) -> tuple[str, str]:
    """The words around a negative number, less the minus or the brackets that mark it."""
    if "(" in prefix and ")" in suffix:
        return prefix.replace("(", "", 1).strip(), suffix.replace(")", "", 1).strip()
    return prefix.strip(f"{_MINUS} "), suffix.strip(f"{_MINUS} ")


def _section_for(value: float, code: str) -> FormatSection:
    """The first section whose condition the number meets."""
    sections = _sections(code)
    last_is_for_text = sections[-1].shows is Shows.TEXT or len(sections) == _MOST_SECTIONS
    if last_is_for_text:
        sections = sections[:-1]
    if not sections:
        return FormatSection(Shows.NUMBER)
    if len(sections) not in _USUAL_CONDITIONS:
        return _NOT_UNDERSTOOD
    for section, usual in zip(sections, _USUAL_CONDITIONS[len(sections)], strict=True):
        if _meets(value, section.condition or usual):
            return _NOT_UNDERSTOOD if section.shows is Shows.TEXT else section
    return _NOT_UNDERSTOOD


def _meets(value: float, condition: str) -> bool:
    """Whether a number meets a condition such as ">=1000". Every number meets an empty one."""
    parts = _CONDITION.fullmatch(condition)
    if parts is None:
        return True
    compare = _COMPARISONS[parts["sign"]]
    return bool(compare(value, float(parts["bound"])))


@lru_cache(maxsize=4096)
def _sections(code: str) -> tuple[FormatSection, ...]:
    """The format's sections. Padding counts as a space, and the choice of a script for the digits as nothing."""
    parts: list[list[FormatToken]] = [[]]
    for found in _TOKEN.finditer(code or GENERAL):
        kind = str(found.lastgroup)
        if kind == "end":
            parts.append([])
        elif kind == "padding":
            parts[-1].append(FormatToken("literal", " "))
        elif kind in _LITERALS:
            parts[-1].append(FormatToken("literal", found[kind]))
        elif kind != "script":
            parts[-1].append(FormatToken(kind, found[kind]))
    return tuple(map(_section, parts))


def _section(tokens: list[FormatToken]) -> FormatSection:
    conditions = [token.text for token in tokens if token.kind == "condition"]
    coloured = any(token.kind == "colour" for token in tokens)
    if len(conditions) > 1:
        return _NOT_UNDERSTOOD
    section = _meaning([token for token in tokens if token.kind not in ("condition", "colour")])
    return section._replace(condition="".join(conditions), coloured=coloured)


def _meaning(tokens: list[FormatToken]) -> FormatSection:
    """What a section shows, by the kinds of token that it has."""
    kinds = {token.kind for token in tokens} - {"literal"}
    has_number = any(token.kind == "digits" and _PLACEHOLDER.match(token.text) for token in tokens)
    if has_number:
        return _number(tokens) if kinds <= {"digits", "percent"} else _NOT_UNDERSTOOD
    if kinds == {"text"}:
        prefix, _, suffix = _around(tokens, "text")
        return FormatSection(Shows.TEXT, prefix, suffix)
    if "elapsed" in kinds and kinds <= {"elapsed", "calendar", "digits"}:
        return _duration(tokens)
    if "calendar" in kinds and kinds <= {"calendar", "digits"}:
        return FormatSection(Shows.DATE)
    if not kinds:
        return FormatSection(Shows.WORDS, _joined(tokens))
    return _NOT_UNDERSTOOD


def _joined(tokens: list[FormatToken]) -> str:
    return "".join(token.text for token in tokens)


def _around(tokens: list[FormatToken], kind: str) -> tuple[str, list[FormatToken], str]:
    """The text before the first token of a kind, the tokens from there to the last one, and the text after that."""
    places = [place for place, token in enumerate(tokens) if token.kind == kind]
    start, end = places[0], places[-1] + 1
    return _joined(tokens[:start]), tokens[start:end], _joined(tokens[end:])


def _number(tokens: list[FormatToken]) -> FormatSection:
    """A section that shows one number, with nothing amid or against its digits that would make it look like another."""
    prefix, inner, suffix = _around(tokens, "digits")
    number = _NUMBER.fullmatch(re.sub(r"\s", " ", _joined(inner)))
    has_text_amid = any(token.kind != "digits" and not is_only_spacing(token.text) for token in inner)
    has_digits_against = re.search(r"[\d.,]$", prefix) or re.match(r"[\s.,]*\d", suffix)
    percents = sum(token.kind == "percent" for token in tokens)
    if not number or has_text_amid or has_digits_against or percents > 1:
        return _NOT_UNDERSTOOD
    thousands = len(number["thousands"] or "")
    factor = 100**percents * 0.001**thousands
    suffix = suffix.removeprefix(".")  # a decimal point with no decimals after it
    every_digit_is_optional = not number[0].strip("#?,. ")
    return FormatSection(Shows.NUMBER, prefix, suffix, factor, hides_zero=every_digit_is_optional)


def is_only_spacing(text: str) -> bool:
    """Whether it has only the spaces or apostrophes that may part thousands."""
    return not re.search(r"[^\s'’]", text)


def _duration(tokens: list[FormatToken]) -> FormatSection:
    """A section such as [h]:mm or [h]" h", whose words, if any, name the units that it shows."""
    prefix, _, _ = _around(tokens, "elapsed")
    fields = [token for token in tokens if token.kind in ("elapsed", "calendar")]
    units = [_CLOCK_UNITS.get(field.text[0].lower(), "") for field in fields]
    if fields[0].kind != "elapsed" or "" in units:
        return _NOT_UNDERSTOOD
    beside_fields = "".join(" " if token in fields else token.text for token in tokens)
    words = re.findall(r"[^\s:.]+", beside_fields.removeprefix(prefix).lower())
    named = [_CLOCK_UNITS.get(word) or TIME_UNITS.get(fold(word)) for word in words]
    if named != units[: len(named)]:
        return _NOT_UNDERSTOOD
    return FormatSection(Shows.DURATION, prefix, "hours", factor=HOURS_IN["days"])  # the cell holds days
