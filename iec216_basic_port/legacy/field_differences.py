"""Holding an old report against the port, field by field, and naming the cause of each difference."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from ..data import Group
from ..engine.result import Result
from .arithmetic import GW_DOUBLE, GW_SINGLE, PC_BASIC, PC_DOUBLE, PC_SINGLE, Arithmetic
from .expected_figures import Expected, as_held, as_the_program_would, expected, with_two_ovens
from .old_report import LISTED_TO, NO_FULL_TI, OldReport, Printed

# What `expected_figures` leaves out of the interpreter's arithmetic: its EXP, SQR and 10^x, and LOG(20000).
_NOISE = 4e-6  # relative
_P_NOISE = 1e-4  # relative: EXP magnifies the rounding of χ²
_KELVIN_NOISE = 1e-4
_RESIDUAL_NOISE = 1e-11  # in s2²: even in double precision its sums cancel, which shows in a near-perfect line's F
_TEMPERATURES = ("TI", "HIC", "confidence limit", "extrapolation")
_MOST_KELVIN = 0.05  # the rounding of listed times may not stretch a temperature further than this
_TWO_OVEN_SLACK = 0.01  # K: with two ovens the interpreter's rounding is not worked out
_OUR_NOISE = 1e-12  # relative, so that a figure on a rounding step may go either way
_SMALLEST_IN_BASIC = 1e-30
WRONG = "THE OLD RESULT IS WRONG"
RESULT_FIELDS = ("TI", "HIC", "confidence limit", "verdict")


class Cause(StrEnum):
    """A known fault of the old program, or of the interpreter that ran it."""

    MEAN_TIME = "the printer report's mean time is miscalculated (line 3050)"
    EVEN_P = "P is miscalculated for an even number of ovens (line 2780)"
    UNSORTED = "the times were typed out of order and never sorted (line 620)"
    NO_LIMIT = "the slope is not significant, so the old limit means nothing (line 920)"
    REFUSED = "the old program went on where no index can be given (line 880 or 1090)"
    SINGLE = "single precision (BASIC without /D)"
    SPOILT = "single precision spoilt F or the limit, and changed the verdict"
    ROUNDING = "last-digit rounding"
    LISTED = "last-digit rounding of the times that the report lists"
    CARRY = "PC-BASIC prints the exponent one too low when rounding carries"
    ZERO = "PC-BASIC prints a figure below 0.1 as 0.0"
    TAIL = "PC-BASIC holds and records a typed fraction in single precision"


SPOIL_THE_RESULT = (Cause.UNSORTED, Cause.NO_LIMIT, Cause.REFUSED, Cause.SPOILT)
_OF_ARITHMETIC = (Cause.SINGLE, Cause.SPOILT, Cause.ROUNDING, Cause.LISTED)


class ComparedField(NamedTuple):
    """One figure of an old report, beside ours.

    `cause` is None where the two are equal, or where nothing explains the difference. `emulated` says that
    it takes PC-BASIC's arithmetic to account for the report.
    """

    name: str
    old: str
    new: str
    equal: bool
    cause: Cause | None = None
    emulated: bool = False
    gap: float = 0.0  # between the two figures as they are shown, if there are two

    @property
    def status(self) -> str:
        if self.equal:
            return "match"
        return "explained" if self.cause else "different"

    @property
    def explanation(self) -> str | None:
        """The cause in full, with what it means for the result."""
        if self.cause is None:
            return None
        text = f"{self.cause}: {WRONG}" if self.cause in SPOIL_THE_RESULT else str(self.cause)
        return f"under {PC_BASIC}, {text}" if self.emulated and self.cause in _OF_ARITHMETIC else text


class _Theory(NamedTuple):
    """One account of how the report came about. `neighbours` show what the rounding of listed times can do."""

    centre: Expected
    basic: Arithmetic
    neighbours: Sequence[Expected] = ()

    @property
    def emulated(self) -> bool:
        return self.basic.interpreter == PC_BASIC

    def slack(self, name: str) -> float:
        """How far the old program's figure may lie from this theory's, before it was rounded for printing."""
        figures = self.centre.figures
        value = figures[name]
        if _is_input(name):
            return 0
        reach = sum(abs(other.figures.get(name, value) - value) for other in self.neighbours)
        if name in _TEMPERATURES:
            reach = min(reach, _MOST_KELVIN) + _KELVIN_NOISE
        elif name == "F":
            reach += _RESIDUAL_NOISE / figures["pooled variance"]
        return reach + (_P_NOISE if name == "P" else _NOISE) * abs(value)

    def gives(self, name: str, printed: Printed) -> bool:
        return name in self.centre.figures and _shows(printed, self.centre.figures[name], self.slack(name))

    def misprint(self, name: str, printed: Printed) -> Cause | None:
        """The fault of PC-BASIC's PRINT USING, if any, that turns the right figure into the printed one."""
        if not self.emulated or name not in self.centre.figures:
            return None
        figure, slack = self.centre.figures[name], self.slack(name)
        digits, letter, _ = printed.text.upper().replace("D", "E").partition("E")
        if not letter:
            below_one_step = printed.step < 1 and abs(figure) < printed.step + slack
            return Cause.ZERO if printed.value == 0 and below_one_step else None
        power_of_ten = digits.replace(".", "").strip("-0") == "1"
        meant = 10 * abs(printed.value)
        rounds_up_to_it = meant - printed.step / 2 - slack <= abs(figure) < meant + slack
        same_sign = printed.value * figure > 0
        return Cause.CARRY if power_of_ten and rounds_up_to_it and same_sign else None


def _is_input(name: str) -> bool:
    return " time " in name or name.endswith("temperature")


def _shows(printed: Printed, value: float, slack: float = 0) -> bool:
    """Whether `printed` is how `value` would be shown."""
    if printed.value == 0 and printed.text[-3:] == "+00":  # with an exponent, only what BASIC cannot hold is 0
        return abs(value) <= slack + _SMALLEST_IN_BASIC
    return abs(printed.value - value) <= printed.step / 2 + slack + _OUR_NOISE * abs(value)


def _theories(raw: Sequence[Group], rebuilt: bool) -> Iterator[_Theory]:
    """Each way in which the old program may have been run. PC-BASIC is last, and so is named only where it must be."""
    if len(raw) == 2:
        yield _Theory(with_two_ovens(raw), GW_DOUBLE)
        return
    held = list(map(as_held, raw))
    runs = [(raw, GW_DOUBLE), (raw, GW_SINGLE)]
    if held != list(raw):  # GW-BASIC may have read a disc file that PC-BASIC wrote
        runs += [(held, GW_DOUBLE), (held, GW_SINGLE)]
    runs += [(held, PC_DOUBLE), (held, PC_SINGLE)]
    tried = []
    for groups, basic in runs:
        if centre := as_the_program_would(groups, basic):
            theory = _Theory(centre, basic)
            tried.append((groups, theory))
            yield theory
    if rebuilt:
        for groups, theory in tried:
            yield from _with_listed_times(groups, theory)


def _with_listed_times(raw: Sequence[Group], theory: _Theory) -> Iterator[_Theory]:
    """`theory`, widened: the true times may have had more decimals than the report lists, and unknown last bits."""
    nudged = []
    if not theory.basic.double:
        nudged = [other for way in (1, -1) if (other := as_the_program_would(raw, theory.basic, way))]
    yield _Theory(theory.centre, theory.basic, [*_neighbours(raw, theory), *nudged[:1]])
    for other in nudged:
        if other.verdict != theory.centre.verdict:  # on a threshold
            yield _Theory(other, theory.basic, [theory.centre])


def _neighbours(raw: Sequence[Group], theory: _Theory) -> Iterator[Expected]:
    """The theory's figures with each time in turn moved. The moves are worked out in double precision."""
    smooth = PC_DOUBLE if theory.emulated else GW_DOUBLE
    figures, unmoved = theory.centre.figures, as_the_program_would(raw, smooth)
    if unmoved is None:
        return
    for groups in _each_time_moved(raw):
        if moved := as_the_program_would(groups, smooth):
            names = figures.keys() & moved.figures.keys() & unmoved.figures.keys()
            shifted = {name: figures[name] + moved.figures[name] - unmoved.figures[name] for name in names}
            yield moved._replace(figures=shifted)


def _each_time_moved(raw: Sequence[Group]) -> Iterator[list[Group]]:
    for number, group in enumerate(raw):
        for place, hours in enumerate(group.times):
            times = (*group.times[:place], hours + LISTED_TO, *group.times[place + 1 :])
            yield [*raw[:number], replace(group, times=times), *raw[number + 1 :]]


def compare_fields(
    old: OldReport, raw: Sequence[Group], result: Result | None, rebuilt: bool = False
) -> list[ComparedField]:
    """Each of the old report's fields against ours.

    `raw` is the data as the old program had them; `result` is None if the port refuses them.

    One theory must account for the whole report: the one that leaves least unexplained is used.
    """
    ours = expected(result.groups, result.fit, result.bartlett) if result else Expected(frozenset({"refused"}), {})
    best = _fields(old, ours, None, raw)
    theories = _theories(raw, rebuilt)
    while unexplained(best) and (theory := next(theories, None)):
        best = min(best, _fields(old, ours, theory, raw), key=unexplained)
    return best


def unexplained(fields: list[ComparedField]) -> int:
    return sum(field.status == "different" for field in fields)


def _fields(old: OldReport, ours: Expected, theory: _Theory | None, raw: Sequence[Group]) -> list[ComparedField]:
    """The verdict and every figure, each with its cause if it differs and `theory` accounts for that."""
    if theory and len(raw) == 2:
        return _two_oven_fields(old, theory)
    if theory and theory.centre.verdict != old.verdict:
        theory = None
    fields = [
        ComparedField("verdict", _verdict_text(old.verdict), _verdict_text(ours.verdict), old.verdict == ours.verdict)
    ]
    for name, printed in old.figures.items():
        fields.append(_beside(name, printed, ours.figures.get(name)))
    if theory:
        fields = [item if item.equal else _with_cause(item, old, ours, theory, raw) for item in fields]
    if old.ovens:  # a full report lists every time, so none of ours may be missing from it
        missing = [name for name in ours.figures if name.startswith("group") and name not in old.figures]
        fields += [ComparedField(name, "none", f"{ours.figures[name]:.6g}", False) for name in missing]
    return fields


def _beside(name: str, printed: Printed, value: float | None) -> ComparedField:
    if value is None:
        return ComparedField(name, printed.text, "none", False)
    shown = _like(printed, value)
    return ComparedField(name, printed.text, shown, _shows(printed, value), gap=abs(float(shown) - printed.value))


def _two_oven_fields(old: OldReport, theory: _Theory) -> list[ComparedField]:
    fields = []
    for name, value in theory.centre.figures.items():
        printed = old.figures[name]
        cause = Cause.REFUSED if _shows(printed, value, _TWO_OVEN_SLACK) else None
        fields.append(ComparedField(name, printed.text, "none", False, cause))
    return fields


def _with_cause(
    item: ComparedField, old: OldReport, ours: Expected, theory: _Theory, raw: Sequence[Group]
) -> ComparedField:
    if item.name == "verdict" or theory.gives(item.name, old.figures[item.name]):
        return item._replace(cause=_cause(item.name, theory, ours, raw), emulated=theory.emulated)
    return item._replace(cause=theory.misprint(item.name, old.figures[item.name]))


def _cause(name: str, theory: _Theory, ours: Expected, raw: Sequence[Group]) -> Cause:
    """Why a figure that `theory` reproduces differs from ours."""
    if name.startswith("group") and name.endswith("mean time"):
        return Cause.MEAN_TIME
    if name.endswith("temperature") and ours.figures:
        return Cause.TAIL
    if any(list(group.times) != sorted(group.times) for group in raw):
        return Cause.UNSORTED
    if not ours.figures:
        return Cause.REFUSED
    if name == "P" and len(raw) % 2 == 0:
        return Cause.EVEN_P
    if not theory.centre.has_limit and name in ("verdict", "TI", "confidence limit"):
        return Cause.NO_LIMIT
    if theory.basic.double:
        return Cause.LISTED if theory.neighbours else Cause.ROUNDING
    if theory.centre.has_limit and theory.centre.verdict != ours.verdict:
        return Cause.SPOILT
    return Cause.SINGLE


def _verdict_text(parts: frozenset[str]) -> str:
    return ", ".join(sorted(parts, key=lambda part: (part != NO_FULL_TI, part))) or "full TI"


def _like(printed: Printed, value: float) -> str:
    """Our figure, to the old one's decimals where it has plain ones."""
    if printed.text.replace(".", "").lstrip("-").isdigit():
        return f"{value:.{min(len(printed.text.partition('.')[2]), 6)}f}"
    return f"{value:.4g}"
