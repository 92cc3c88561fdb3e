"""Holding an old report against the port, field by field, and naming the cause of each difference."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from ..data import Group
from ..engine.result import Result
from .arithmetic import GW_DOUBLE, GW_SINGLE, PC_BASIC, PC_DOUBLE, PC_SINGLE, Arithmetic
from .expected_figures import Expected, as_held, as_the_program_would, expected, with_two_ovens
from .old_report import LISTED_TO, OldReport, Printed

# What `expected_figures` leaves out of the interpreter's arithmetic: its EXP, SQR and 10^x, and LOG(20000).
_NOISE = 4e-6  # relative
_P_NOISE = 1e-4  # relative: EXP magnifies the rounding of χ²
_KELVIN_NOISE = 1e-4
_RESIDUAL_NOISE = 1e-11  # in s2²: even in double precision its sums cancel, which shows in a near-perfect line's F
_TEMPERATURES = ("TI", "HIC", "confidence limit", "extrapolation")
_MOST_KELVIN = 0.05  # the rounding of listed times may not stretch a temperature further than this
WRONG = "THE OLD RESULT IS WRONG"


class Cause(StrEnum):
    MEAN_TIME = "the printer report's mean time is miscalculated (line 3050)"
    EVEN_P = "P is miscalculated for an even number of ovens (line 2780)"
    UNSORTED = f"the times were typed out of order and never sorted (line 620): {WRONG}"
    NO_LIMIT = f"the slope is not significant, so the old limit means nothing (line 920): {WRONG}"
    REFUSED = f"the old program went on where no index can be given (line 880 or 1090): {WRONG}"
    SINGLE = "single precision (BASIC without /D)"
    SPOILT = f"single precision spoilt F or the limit, and changed the verdict: {WRONG}"
    ROUNDING = "last-digit rounding"
    LISTED = "last-digit rounding of the times that the report lists"
    CARRY = "PC-BASIC prints the exponent one too low when rounding carries"
    ZERO = "PC-BASIC prints a figure below 0.1 as 0.0"
    TAIL = "PC-BASIC holds and records a typed fraction in single precision"


class Field(NamedTuple):
    """`cause` is None where the two are equal, or where nothing explains the difference."""

    name: str
    old: str
    new: str
    equal: bool
    cause: str | None = None

    @property
    def status(self) -> str:
        return "match" if self.equal else "explained" if self.cause else "different"


class _Theory(NamedTuple):
    """One account of how the report came about. `neighbours` show what the rounding of listed times can do."""

    centre: Expected
    basic: Arithmetic
    neighbours: Sequence[Expected] = ()

    def slack(self, name: str) -> float:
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
        if self.basic.interpreter != PC_BASIC or name not in self.centre.figures:
            return None
        value, slack = abs(self.centre.figures[name]), self.slack(name)
        digits, letter, _ = printed.text.upper().replace("D", "E").partition("E")
        if not letter:
            return Cause.ZERO if printed.value == 0 and printed.step < 1 and value < printed.step + slack else None
        meant = 10 * abs(printed.value)
        carried = (
            digits.replace(".", "").strip("-0") == "1" and meant - printed.step / 2 - slack <= value < meant + slack
        )
        return Cause.CARRY if carried and printed.value * self.centre.figures[name] > 0 else None


def _is_input(name: str) -> bool:
    return " time " in name or name.endswith("temperature")


def _shows(printed: Printed, value: float, slack: float = 0) -> bool:
    """Whether `printed` is how `value` would be shown."""
    if printed.value == 0 and printed.text[-3:] == "+00":  # with an exponent, only what BASIC cannot hold is 0
        return abs(value) <= slack + 1e-30
    return abs(printed.value - value) <= printed.step / 2 + slack + 1e-12 * abs(value)


def _theories(raw: Sequence[Group], rebuilt: bool) -> Iterator[_Theory]:
    """PC-BASIC last, so that it is named only where it must be the cause. GW-BASIC may have read its disc file."""
    if len(raw) == 2:
        yield _Theory(with_two_ovens(raw), GW_DOUBLE)
        return
    held = list(map(as_held, raw))
    runs = [(raw, GW_DOUBLE), (raw, GW_SINGLE)]
    runs += [(held, GW_DOUBLE), (held, GW_SINGLE)] if held != list(raw) else []
    runs += [(held, PC_DOUBLE), (held, PC_SINGLE)]
    found = []
    for groups, basic in runs:
        if centre := as_the_program_would(groups, basic):
            found.append((groups, _Theory(centre, basic)))
            yield found[-1][1]
    for groups, theory in found if rebuilt else ():
        yield from _with_listed_times(groups, theory)


def _with_listed_times(raw: Sequence[Group], theory: _Theory) -> Iterator[_Theory]:
    """The true times may have had more decimals than the report lists, and then their last bits are unknown."""
    basic = theory.basic
    smooth = GW_DOUBLE if basic.interpreter != PC_BASIC else PC_DOUBLE
    plain = as_the_program_would(raw, smooth)
    moved = filter(None, (as_the_program_would(groups, smooth) for groups in _each_time_moved(raw)))
    figures = theory.centre.figures
    neighbours = [
        other._replace(figures={name: figures[name] + other.figures[name] - plain.figures[name] for name in shared})
        for other in moved
        if plain and (shared := figures.keys() & other.figures.keys() & plain.figures.keys())
    ]
    nudged = [] if basic.double else list(filter(None, (as_the_program_would(raw, basic, way) for way in (1, -1))))
    yield _Theory(theory.centre, basic, [*neighbours, *nudged[:1]])
    for other in nudged:
        if other.verdict != theory.centre.verdict:  # on a threshold
            yield _Theory(other, basic, [theory.centre])


def _each_time_moved(raw: Sequence[Group]) -> Iterator[list[Group]]:
    for number, group in enumerate(raw):
        for place, hours in enumerate(group.times):
            times = (*group.times[:place], hours + LISTED_TO, *group.times[place + 1 :])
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
            Cause.REFUSED if _shows(printed, theory.centre.figures[name], 0.01) else None for name, printed in shown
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
        equal = value is not None and _shows(printed, value)
        cause: str | None = None
        if theory and not equal:
            cause = _cause(name, theory, ours, raw) if theory.gives(name, printed) else theory.misprint(name, printed)
        fields.append(Field(name, printed.text, _like(printed, value), equal, cause))
    if old.ovens:  # a full report lists every time, so none of ours may be missing from it
        missing = [name for name in ours.figures if name.startswith("group") and name not in old.figures]
        fields += [Field(name, "none", f"{ours.figures[name]:.6g}", False) for name in missing]
    return fields


def _cause(name: str, theory: _Theory, ours: Expected, raw: Sequence[Group]) -> str:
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
        cause = Cause.LISTED if theory.neighbours else Cause.ROUNDING
    else:
        cause = Cause.SPOILT if theory.centre.has_limit and theory.centre.verdict != ours.verdict else Cause.SINGLE
    return f"under {PC_BASIC}, {cause}" if theory.basic.interpreter == PC_BASIC else cause


def _verdict_text(parts: frozenset[str]) -> str:
    return ", ".join(sorted(parts, key=lambda part: (part != "no full TI", part))) or "full TI"


def _like(printed: Printed, value: float | None) -> str:
    """Our figure, to the old one's decimals where it has plain ones."""
    if value is None:
        return "none"
    if printed.text.replace(".", "").lstrip("-").isdigit():
        return f"{value:.{min(len(printed.text.partition('.')[2]), 6)}f}"
    return f"{value:.4g}"
