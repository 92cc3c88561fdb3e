"""Reading an .sre or .rep file by its numbers and phrases. Spacing and masks vary between copies of the listing."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from ..errors import DataError

LISTED_TO = 0.05  # hours: a full report lists its times to one decimal
_OUR_NOISE = 1e-12  # relative, so that a figure on a rounding step may go either way
_SMALLEST_IN_BASIC = 1e-30
_NUMBER = r"%?\s*(-?(?:[0-9]{1,45}\.?[0-9]{0,20}|\.[0-9]{1,20})(?:[ED][+-][0-9]{2})?)"

# A report's verdict is a set of these parts. A full TI with no remark has none of them.
MINOR_NON_LINEARITY = "minor non-linearity"
DISPERSION_CORRECTED = "dispersion corrected"
NO_FULL_TI = "no full TI"
LONG_EXTRAPOLATION = "long extrapolation"
SHORT_TEST = "short test"
FAILED_F_TEST = "failed F test"
EXCESSIVE_DISPERSION = "excessive dispersion"
_PHRASES = {
    MINOR_NON_LINEARITY: "minor non-linearity",
    DISPERSION_CORRECTED: "slightly excessive dispersion",
    NO_FULL_TI: "full ti cannot be reported",
    LONG_EXTRAPOLATION: "extrapolation =",
    SHORT_TEST: "longest mean time",
    FAILED_F_TEST: "failed f-test",
    EXCESSIVE_DISPERSION: r"(?<!slightly)(?<!slightly\s)excessive dispersion(?!\s*,)",
}

# The names of the figures on a line of a report, and that line as `_pattern` takes it.
_Patterns: TypeAlias = dict[tuple[str, ...], str]
_FULL_TI: _Patterns = {("TI", "HIC"): r"TI \( HIC \) : # \( #", ("confidence limit",): "confidence limit = #"}
_GRAPHICAL: _Patterns = {("TI", "HIC"): r"\bTI = # HIC = #"}
_REASONS: dict[str, _Patterns] = {
    LONG_EXTRAPOLATION: {("extrapolation",): "extrapolation = #"},
    SHORT_TEST: {("longest mean time",): "to end point = #"},
    FAILED_F_TEST: {("failed F", "failed F0"): "F-test : F = # , F0 = #"},
}
_STATISTICS: _Patterns = {
    ("F", "F numerator freedom", "F denominator freedom", "F0"): r"F \( n , d \) = # \( # , # \) F0 = #",
    ("chi-squared", "chi-squared freedom"): r"chi-?squared = # \( #",
    ("P",): "probability =? #",
    ("pooled variance",): r"pooled variance \( s1 \) #",
}
_GROUP_COLUMNS = ("temperature", "mean time", "variance")


class Printed(NamedTuple):
    """A number as a report shows it: `value`, give or take half of `step`."""

    text: str
    value: float
    step: float

    @classmethod
    def read(cls, text: str) -> "Printed":
        number = Decimal(text.upper().replace("D", "E"))
        return cls(text, float(number), 10.0 ** int(number.as_tuple().exponent))

    @property
    def has_exponent(self) -> bool:
        return "E" in self.text.upper() or "D" in self.text.upper()

    def shows(self, value: float, slack: float = 0) -> bool:
        """Whether this is how `value`, or a figure within `slack` of it, would be printed."""
        if self.value == 0 and self.text.endswith("+00"):  # with an exponent, only what BASIC cannot hold is 0
            return abs(value) <= slack + _SMALLEST_IN_BASIC
        return abs(self.value - value) <= self.step / 2 + slack + _OUR_NOISE * abs(value)


class ListedOven(NamedTuple):
    """A temperature and its times, as a full report lists them."""

    celsius: float
    times: tuple[float, ...]


@dataclass(frozen=True)
class OldReport:
    """The parts of a report's verdict, and its figures by name. A short report has no `ovens`."""

    verdict: frozenset[str]
    figures: dict[str, Printed]
    ovens: list[ListedOven]

    @property
    def is_full(self) -> bool:
        return bool(self.ovens)


def _pattern(words: str) -> re.Pattern[str]:
    """A report's line as a regular expression. A space matches any spacing, or none, and "#" a number."""
    return re.compile(words.replace(" ", r"\s*+").replace("#", _NUMBER), re.IGNORECASE)


def _read_figures(text: str, patterns: _Patterns) -> dict[str, Printed]:
    figures: dict[str, Printed] = {}
    for names, words in patterns.items():
        found = _pattern(words).search(text)
        if not found:
            raise DataError(f"The report has no readable {names[0]}: it is cut short, or not one of this program's.")
        for name, number in zip(names, found.groups(), strict=True):
            figures[name] = Printed.read(number)
    return figures


def read_report(text: str, full: bool) -> OldReport:
    """The figures in an old report, or a `DataError` unless everything that it should hold is there."""
    text = re.sub(r"[^\S\r\n]+", " ", text)  # any spacing within a line becomes one space
    if method := re.search(r"(?m)^Method: ([a-z-]+)", text):
        raise DataError(f"This report is not the old program's: this one wrote it, by the {method[1]} method.")
    verdict = frozenset(part for part, phrase in _PHRASES.items() if _pattern(phrase).search(text))
    figures = _read_figures(text, _GRAPHICAL if NO_FULL_TI in verdict else _FULL_TI)
    for part in sorted(verdict & set(_REASONS)):
        figures |= _read_figures(text, _REASONS[part])
    if not full:
        return OldReport(verdict, figures, [])
    figures |= _read_figures(text, _STATISTICS)
    group_figures, ovens = _read_groups(text)
    return OldReport(verdict, figures | group_figures, ovens)


def _read_groups(text: str) -> tuple[dict[str, Printed], list[ListedOven]]:
    """The figures in a full report's table of groups and lists of times, and the ovens that those lists give."""
    table = re.search(r"variance ?\( ?log ?\)(.*?)pooled", text, re.IGNORECASE | re.DOTALL)
    cells = _numbers(table[1]) if table else []
    lists = list(_pattern(r"temperature # times :([0-9.%\s]*)").finditer(text + "\n"))
    if not lists or len(cells) != len(_GROUP_COLUMNS) * len(lists):
        raise DataError("The report's table of groups and its lists of times are incomplete, or do not tally.")

    figures = {}
    ovens = []
    for number, found in enumerate(lists, 1):
        for column in _GROUP_COLUMNS:
            figures[f"group {number} {column}"] = cells.pop(0)
        celsius = Printed.read(found[1])
        times = _numbers(found[2])
        figures[f"group {number} listed temperature"] = celsius
        for place, time in enumerate(times, 1):
            figures[f"group {number} time {place}"] = time
        ovens.append(ListedOven(celsius.value, tuple(time.value for time in times)))
    return figures, ovens


def _numbers(text: str) -> list[Printed]:
    return [Printed.read(number) for number in re.findall(_NUMBER, text, re.IGNORECASE)]
