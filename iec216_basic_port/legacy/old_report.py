"""Reading an .sre or .rep file by its numbers and phrases. Spacing and masks vary between copies of the listing."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from ..errors import DataError

LISTED_TO = 0.05  # hours: a full report lists its times to one decimal
NO_FULL_TI = "no full TI"
_NUMBER = r"%?\s*(-?(?:[0-9]{1,45}\.?[0-9]{0,20}|\.[0-9]{1,20})(?:[ED][+-][0-9]{2})?)"
# What the verdict is made of, and the phrase that shows each part.
PHRASES = {
    NO_FULL_TI: "full ti cannot be reported",
    "minor non-linearity": "minor non-linearity",
    "dispersion corrected": "slightly excessive dispersion",
    "long extrapolation": "extrapolation =",
    "short test": "longest mean time",
    "failed F test": "failed f-test",
    "excessive dispersion": r"(?<!slightly)(?<!slightly\s)excessive dispersion(?!\s*,)",
}
_Patterns: TypeAlias = dict[tuple[str, ...], str]
_FULL_TI: _Patterns = {("TI", "HIC"): r"TI \( HIC \) : # \( #", ("confidence limit",): "confidence limit = #"}
_GRAPHICAL: _Patterns = {("TI", "HIC"): r"\bTI = # HIC = #"}
_REASONS: dict[str, _Patterns] = {
    "long extrapolation": {("extrapolation",): "extrapolation = #"},
    "short test": {("longest mean time",): "to end point = #"},
    "failed F test": {("failed F", "failed F0"): "F-test : F = # , F0 = #"},
}
_STATISTICS: _Patterns = {
    ("F", "F numerator freedom", "F denominator freedom", "F0"): r"F \( n , d \) = # \( # , # \) F0 = #",
    ("chi-squared", "chi-squared freedom"): r"chi-?squared = # \( #",
    ("P",): "probability =? #",
    ("pooled variance",): r"pooled variance \( s1 \) #",
}


class Printed(NamedTuple):
    """A number as a report shows it: `value`, give or take half of `step`."""

    text: str
    value: float
    step: float

    @classmethod
    def read(cls, text: str) -> "Printed":
        number = Decimal(text.upper().replace("D", "E"))
        return cls(text, float(number), 10.0 ** int(number.as_tuple().exponent))


@dataclass(frozen=True)
class OldReport:
    """`ovens` has each temperature with its times, for a full report; a short one has none."""

    verdict: frozenset[str]
    figures: dict[str, Printed]
    ovens: list[tuple[Printed, list[Printed]]]


def _pattern(words: str) -> re.Pattern[str]:
    """A report's line as a regular expression. A space matches any spacing, or none, and "#" a number."""
    return re.compile(words.replace(" ", r"\s*+").replace("#", _NUMBER), re.IGNORECASE)


def _read_figures(text: str, patterns: _Patterns) -> dict[str, Printed]:
    figures: dict[str, Printed] = {}
    for names, words in patterns.items():
        found = _pattern(words).search(text)
        if not found:
            raise DataError(f"The report has no readable {names[0]}: it is cut short, or not one of this program's.")
        figures |= dict(zip(names, map(Printed.read, found.groups()), strict=True))
    return figures


def read_report(text: str, full: bool) -> OldReport:
    """The figures in an old report, or a `DataError` unless everything that it should hold is there."""
    text = re.sub(r"[^\S\r\n]+", " ", text)
    if method := re.search(r"(?m)^Method: ([a-z-]+)", text):
        raise DataError(f"This report is not the old program's: this one wrote it, by the {method[1]} method.")
    verdict = frozenset(part for part, phrase in PHRASES.items() if _pattern(phrase).search(text))
    figures = _read_figures(text, _GRAPHICAL if NO_FULL_TI in verdict else _FULL_TI)
    for part in sorted(verdict & set(_REASONS)):
        figures |= _read_figures(text, _REASONS[part])
    if not full:
        return OldReport(verdict, figures, [])
    figures |= _read_figures(text, _STATISTICS)
    table = re.search(r"variance ?\( ?log ?\)(.*?)pooled", text, re.IGNORECASE | re.DOTALL)
    cells = _numbers(table[1]) if table else []
    lists = [
        (Printed.read(found[1]), _numbers(found[2]))
        for found in _pattern(r"temperature # times :([0-9.%\s]*)").finditer(text + "\n")
    ]
    if not lists or len(cells) != 3 * len(lists):
        raise DataError("The report's table of groups and its lists of times are incomplete, or do not tally.")
    for number, (celsius, times) in enumerate(lists, 1):
        names = (f"group {number} {name}" for name in ("temperature", "mean time", "variance"))
        figures |= dict(zip(names, cells[3 * number - 3 : 3 * number], strict=True))
        figures[f"group {number} listed temperature"] = celsius
        figures |= {f"group {number} time {place}": time for place, time in enumerate(times, 1)}
    return OldReport(verdict, figures, lists)


def _numbers(text: str) -> list[Printed]:
    return [Printed.read(number) for number in re.findall(_NUMBER, text, re.IGNORECASE)]
