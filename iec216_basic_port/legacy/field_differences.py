"""Holding an old report against the port, field by field, and naming the cause of each difference."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from ..data import Group
from ..engine.result import Result
from .arithmetic import PC_BASIC
from .expected_figures import Expected, as_the_port_does, with_two_ovens
from .old_report import NO_FULL_TI, OldReport, Printed
from .theories import Theory, theories

_TWO_OVEN_SLACK = 0.01  # K: with two ovens the interpreter's rounding is not worked out
_MOST_DECIMALS = 6  # of our figure beside an old one, to which PC-BASIC may have given a long tail
_REFUSED = Expected(frozenset({"refused"}), {})  # in place of our report, for data that the port refuses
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
        text = str(self.cause)
        if self.cause in SPOIL_THE_RESULT:
            text += f": {WRONG}"
        if self.emulated and self.cause in _OF_ARITHMETIC:
            text = f"under {PC_BASIC}, {text}"
        return text


def compare_fields(
    old: OldReport, raw: Sequence[Group], result: Result | None, *, rebuilt: bool = False
) -> list[ComparedField]:
    """Each of the old report's fields against ours.

    `raw` is the data as the old program had them, or as `rebuilt` from the report; `result` is None if the port
    refuses them.

    One theory must account for the whole report: the first of those that leave least unexplained is used.
    """
    ours = as_the_port_does(result) if result else _REFUSED
    fields = _fields(old, ours)
    if not unexplained(fields):
        return fields
    if len(raw) == 2:
        figures = with_two_ovens(raw)
        if figures is None:
            return fields
        return min(fields, _two_oven_fields(old, figures), key=unexplained)

    best = fields
    for theory in theories(raw, rebuilt=rebuilt):
        if theory.report.verdict != old.verdict:
            continue
        explained = [_with_cause(item, old, ours, theory, raw) for item in fields]
        best = min(best, explained, key=unexplained)
        if not unexplained(best):
            break
    return best


def unexplained(fields: list[ComparedField]) -> int:
    """How many of the fields differ for no known cause."""
    return sum(field.status == "different" for field in fields)


def _fields(old: OldReport, ours: Expected) -> list[ComparedField]:
    """The verdict and every figure beside ours, as yet with no causes."""
    same_verdict = old.verdict == ours.verdict
    fields = [ComparedField("verdict", _verdict_text(old.verdict), _verdict_text(ours.verdict), equal=same_verdict)]
    for name, printed in old.figures.items():
        fields.append(_beside(name, printed, ours.figures.get(name)))
    if old.is_full:  # it lists every time, so none of ours may be missing from it
        for name, value in ours.figures.items():
            if name.startswith("group") and name not in old.figures:
                fields.append(ComparedField(name, "none", f"{value:.6g}", equal=False))
    return fields


def _verdict_text(parts: frozenset[str]) -> str:
    """The parts of a verdict in words, with "no full TI" before its reasons."""
    ordered = sorted(parts - {NO_FULL_TI})
    if NO_FULL_TI in parts:
        ordered.insert(0, NO_FULL_TI)
    return ", ".join(ordered) or "full TI"


def _beside(name: str, printed: Printed, value: float | None) -> ComparedField:
    if value is None:
        return ComparedField(name, printed.text, "none", equal=False)
    shown = _written_like(printed, value)
    gap = abs(float(shown) - printed.value)
    return ComparedField(name, printed.text, shown, equal=printed.shows(value), gap=gap)


def _written_like(printed: Printed, value: float) -> str:
    """Our figure to the old one's decimals, or to four significant figures if that has an exponent."""
    if printed.has_exponent:
        return f"{value:.4g}"
    _, _, fraction = printed.text.partition(".")
    decimals = min(len(fraction), _MOST_DECIMALS)
    return f"{value:.{decimals}f}"


def _two_oven_fields(old: OldReport, figures: dict[str, float]) -> list[ComparedField]:
    """TI and HIC alone, which are explained if they are the `figures` of the line through the two ovens."""
    fields = []
    for name, value in figures.items():
        printed = old.figures[name]
        cause = Cause.REFUSED if printed.shows(value, _TWO_OVEN_SLACK) else None
        fields.append(ComparedField(name, printed.text, "none", equal=False, cause=cause))
    return fields


def _with_cause(
    item: ComparedField, old: OldReport, ours: Expected, theory: Theory, raw: Sequence[Group]
) -> ComparedField:
    """The field with its cause, if it differs and `theory` accounts for that. The theory has the old verdict."""
    if item.equal:
        return item
    if item.name != "verdict":
        printed = old.figures.get(item.name)
        if printed is None:  # no fault leaves a figure out
            return item
        if not theory.gives(item.name, printed):
            return item._replace(cause=_misprint(item.name, printed, theory))
    return item._replace(cause=_cause(item.name, theory, ours, raw), emulated=theory.emulated)


def _cause(name: str, theory: Theory, ours: Expected, raw: Sequence[Group]) -> Cause:
    """Why a figure that `theory` reproduces differs from ours."""
    refused = ours is _REFUSED
    if name.startswith("group") and name.endswith("mean time"):
        return Cause.MEAN_TIME
    if name.endswith("temperature") and not refused:
        return Cause.TAIL
    if any(list(group.times) != sorted(group.times) for group in raw):
        return Cause.UNSORTED
    if refused:
        return Cause.REFUSED
    if name == "P" and len(raw) % 2 == 0:
        return Cause.EVEN_P
    if not theory.report.has_limit and name in ("verdict", "TI", "confidence limit"):
        return Cause.NO_LIMIT
    if theory.basic.double:
        return Cause.LISTED if theory.neighbours else Cause.ROUNDING
    if theory.report.has_limit and theory.report.verdict != ours.verdict:
        return Cause.SPOILT
    return Cause.SINGLE


def _misprint(name: str, printed: Printed, theory: Theory) -> Cause | None:
    """The fault of PC-BASIC's PRINT USING, if any, that turns the theory's figure into the printed one."""
    if not theory.emulated or name not in theory.report.figures:
        return None
    figure = theory.report.figures[name]
    slack = theory.slack(name)
    if printed.has_exponent:
        return Cause.CARRY if _lost_its_carry(printed, figure, slack) else None
    has_decimals = printed.step < 1
    below_one_step = abs(figure) < printed.step + slack
    return Cause.ZERO if printed.value == 0 and has_decimals and below_one_step else None


def _lost_its_carry(printed: Printed, figure: float, slack: float) -> bool:
    """Whether `figure` rounds up to a power of ten, and a tenth of that was printed: 0.0997 as 0.10D-01."""
    digits, _, _ = printed.text.upper().replace("D", "E").partition("E")
    is_power_of_ten = digits.replace(".", "").strip("-0") == "1"
    meant = 10 * abs(printed.value)
    rounds_up_to_it = meant - printed.step / 2 - slack <= abs(figure) < meant + slack
    same_sign = printed.value * figure > 0
    return is_power_of_ten and rounds_up_to_it and same_sign
