"""Holding an old report against the port, field by field, and naming the cause of each difference."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from ..basic_numbers import as_typed
from ..data import Group
from ..engine.result import Result
from .expected_figures import Expected, as_the_program_would, expected, with_two_ovens
from .old_report import OldReport, Printed

_NOISE = 4e-6  # relative: the program divides by a single-precision LOG(10), and keeps F in single precision
_FLOOR = 1e-9  # absolute: its sums of squares cancel, which shows in the F of a near-perfect line
_TEMPERATURES = ("TI", "HIC", "confidence limit", "extrapolation")
_MOST_KELVIN = 0.05  # no bound may stretch a temperature further than this
_LISTED_TO = 0.05  # hours: a full report lists its times to one decimal


class Cause(StrEnum):
    MEAN_TIME = "the printer report's mean time is miscalculated (line 3050)"
    EVEN_P = "P is miscalculated for an even number of ovens (line 2780)"
    UNSORTED = "the times were typed out of order and never sorted (line 620): THE OLD RESULT IS WRONG"
    NO_LIMIT = "the slope is not significant, so the old limit means nothing (line 920): THE OLD RESULT IS WRONG"
    REFUSED = "the old program went on where no index can be given (line 880 or 1090): THE OLD RESULT IS WRONG"
    SINGLE = "single precision (GW-BASIC without /D)"
    ROUNDING = "last-digit rounding"
    LISTED = "last-digit rounding of the times that the report lists"
    CARRY = "rounding carried, and the exponent was printed one too low"


class Field(NamedTuple):
    """`cause` is None where the two are equal, or where nothing explains the difference."""

    name: str
    old: str
    new: str
    equal: bool
    cause: Cause | None = None

    @property
    def status(self) -> str:
        return "match" if self.equal else "explained" if self.cause else "different"


class _Theory(NamedTuple):
    """One account of how the report came about: its figures, and how far rounding could move them."""

    centre: Expected
    neighbours: list[Expected]
    cause: Cause

    def slack(self, name: str) -> float:
        value = self.centre.figures[name]
        moves = [abs(other.figures.get(name, value) - value) for other in self.neighbours]
        reach = sum(moves) if self.cause is Cause.LISTED else max(moves, default=0)
        return (min(reach, _MOST_KELVIN) if name in _TEMPERATURES else reach) + _NOISE * abs(value) + _FLOOR

    def gives(self, name: str, printed: Printed) -> bool:
        return name in self.centre.figures and _shows(printed, self.centre.figures[name], self.slack(name))

    def carried(self, name: str, printed: Printed) -> bool:
        """Whether the figure is the right one with a lost carry (see `print_using.loses_carry`)."""
        digits = printed.text.upper().replace("D", "E").partition("E")
        if not digits[1] or digits[0].replace(".", "").strip("0") != "1" or name not in self.centre.figures:
            return False
        value, slack = self.centre.figures[name], self.slack(name)
        return 10 * printed.value - printed.step / 2 - slack <= value < 10 * printed.value + slack


def _shows(printed: Printed, value: float, slack: float = 0) -> bool:
    """Whether `printed` is how `value` would be shown. PRINT USING never rounds up to its first digit."""
    if printed.value == 0 and printed.step < 1 and abs(value) < printed.step + slack:
        return True
    return abs(printed.value - value) <= printed.step / 2 + slack + 1e-12 * abs(value)


def _theories(raw: Sequence[Group], rebuilt: bool) -> Iterator[_Theory]:
    if len(raw) == 2:
        yield _Theory(with_two_ovens(raw), [], Cause.REFUSED)
        return
    for double in (True, False):
        if centre := as_the_program_would(raw, double):
            nudged = [] if double else [as_the_program_would(raw, double, nudge) for nudge in (-1, 1)]
            neighbours = list(filter(None, nudged))
            yield _Theory(centre, neighbours, Cause.ROUNDING if double else Cause.SINGLE)
            for other in neighbours:
                if other.verdict != centre.verdict:  # on a threshold
                    yield _Theory(other, [centre], Cause.SINGLE)
            if rebuilt:
                moved = filter(None, (as_the_program_would(groups, double) for groups in _each_time_moved(raw)))
                yield _Theory(centre, [*neighbours[:1], *moved], Cause.LISTED)


def _each_time_moved(raw: Sequence[Group]) -> Iterator[list[Group]]:
    for number, group in enumerate(raw):
        for place, hours in enumerate(group.times):
            times = (*group.times[:place], hours + _LISTED_TO, *group.times[place + 1 :])
            yield [*raw[:number], replace(group, times=times), *raw[number + 1 :]]


def compare_fields(old: OldReport, raw: Sequence[Group], result: Result | None, rebuilt: bool = False) -> list[Field]:
    """`raw` is the data as the old program had them; `result` is None if the port refuses them.

    One theory must account for the whole report: the one that leaves least unexplained is used.
    """
    ours = expected(result.groups, result.fit, result.bartlett) if result else Expected(frozenset({"refused"}), {})
    best = _fields(old, ours, None, raw)
    theories = _theories(raw, rebuilt)
    while unexplained(best) and (theory := next(theories, None)):
        best = min(best, _fields(old, ours, theory, raw), key=unexplained)
    return best


def unexplained(fields: list[Field]) -> int:
    return sum(field.status == "different" for field in fields)


def _fields(old: OldReport, ours: Expected, theory: _Theory | None, raw: Sequence[Group]) -> list[Field]:
    if theory and len(raw) == 2:
        shown = [(name, old.figures[name]) for name in theory.centre.figures]
        causes = [
            theory.cause if _shows(printed, theory.centre.figures[name], 0.01) else None for name, printed in shown
        ]
        return [
            Field(name, printed.text, "none", False, cause)
            for (name, printed), cause in zip(shown, causes, strict=True)
        ]
    if theory and theory.centre.verdict != old.verdict:
        theory = None
    same = old.verdict == ours.verdict
    verdict_cause = _cause("verdict", theory, ours, raw) if theory and not same else None
    fields = [Field("verdict", _verdict_text(old.verdict), _verdict_text(ours.verdict), same, verdict_cause)]
    for name, printed in old.figures.items():
        value = ours.figures.get(name)
        is_input = " time " in name or name.endswith("temperature")
        equal = value is not None and (_shows(printed, value) or (is_input and _shows(printed, as_typed(value), 1e-12)))
        cause = None
        if theory and not equal:
            if theory.gives(name, printed) and not (is_input and theory.cause is Cause.LISTED):
                cause = _cause(name, theory, ours, raw)
            elif theory.carried(name, printed):
                cause = Cause.CARRY
        fields.append(Field(name, printed.text, _like(printed, value), equal, cause))
    if old.ovens:  # a full report lists every time, so none of ours may be missing from it
        missing = [name for name in ours.figures if name.startswith("group") and name not in old.figures]
        fields += [Field(name, "none", f"{ours.figures[name]:.6g}", False) for name in missing]
    return fields


def _cause(name: str, theory: _Theory, ours: Expected, raw: Sequence[Group]) -> Cause:
    """Why a figure that `theory` reproduces differs from ours."""
    if name.startswith("group") and name.endswith("mean time"):
        return Cause.MEAN_TIME
    if any(list(group.times) != sorted(group.times) for group in raw):
        return Cause.UNSORTED
    if not ours.figures:
        return Cause.REFUSED
    if name == "P" and len(raw) % 2 == 0:
        return Cause.EVEN_P
    if not theory.centre.has_limit and name in ("verdict", "TI", "confidence limit"):
        return Cause.NO_LIMIT
    return theory.cause


def _verdict_text(parts: frozenset[str]) -> str:
    return ", ".join(sorted(parts, key=lambda part: (part != "no full TI", part))) or "full TI"


def _like(printed: Printed, value: float | None) -> str:
    """Our figure, to the old one's decimals where it has plain ones."""
    if value is None:
        return "none"
    if printed.text.replace(".", "").lstrip("-").isdigit():
        return f"{value:.{min(len(printed.text.partition('.')[2]), 6)}f}"
    return f"{value:.4g}"
