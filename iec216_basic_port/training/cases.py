"""Data for lessons: freshly made from a seed, and accepted only when the engine finds in them what is wanted."""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from ..data import MOST_FIRST_CYCLE, DataSet
from ..engine.analysis import analyse, default_method
from ..engine.checks.slips import find_slips
from ..engine.methods import LEAST_MEAN_HOURS, Method
from ..engine.result import Result
from ..engine.verdict import ACCEPTED_DISPERSION, CORRECTABLE_DISPERSION, MOST_EXTRAPOLATION, Reason, Verdict
from ..errors import DataError
from ..example import EXAMPLE
from ..files.settings import Settings, method_for
from .kept_log import LAST_TEST, KeptLog
from .made_up import at_other_end_point, logged_test, property_test, round_celsius, so_far, with_slip

TROUBLES = (Reason.SHORT_TEST, Reason.LONG_EXTRAPOLATION, Reason.NON_LINEAR, Reason.EXCESSIVE_DISPERSION)
"""Why Table 1 may allow no TI, in the order in which it looks."""

AS_IT_ENDED = "as-it-ended"
"""What a step may have in place of new data: the same test, finished and with no slip."""

METHODS_DIFFER = "methods-differ"
"""The kind of data that is for comparing the methods."""

NO_SETTINGS = Settings()

_USUAL_SPECIMENS = 11
_CLEAR_SHARE = 0.04  # by which a figure must miss each bound of Table 1, so that rounding cannot cross it
# Differences of TI, in K, that a trainee cannot take for rounding.
_CLEAR_LOWERING = 0.5
_CLEAR_METHOD_GAP = 0.8
# From the coolest oven down to a forecast TI, in K: clear of Table 1's bound on either side.
_CLEARLY_FAR = MOST_EXTRAPOLATION + 2
_CLEARLY_NEAR = MOST_EXTRAPOLATION - 4
_CLEAR_BEND = 3  # times F0, which shows on the graph
_LIVES_TO_ASK = (5000, 10_000, 40_000, 100_000)
_KELVINS_TO_ASK = (-15, -10, 5, 10)  # from TI


@dataclass(frozen=True)
class Case:
    """The data of an exercise, and what is asked about them.

    `truth` is what the log says. `shown` is what the trainee finds, which may hold a slip or be unfinished.
    """

    truth: DataSet
    shown: DataSet
    hours: float = 10_000  # for a temperature estimate
    celsius: float = 220  # for a time estimate
    demanding: bool = False  # whether a customer asks for a little more than the data can promise
    in_workbook: bool = False
    two_materials: bool = False
    forecast_ti: float | None = None  # of a running test
    action: str = "none"  # the most pressing advice on a running test
    kept_log: KeptLog | None = None


def lab_method(data: DataSet, lab: Settings) -> Method:
    """The method that these data would get outside a lesson."""
    return method_for(data, None, lab) or default_method(data)


def _fails_only_by(reason: Reason, result: Result) -> bool:
    return [trouble for trouble in TROUBLES if trouble in result.reasons] == [reason]


def _is_sound(result: Result) -> bool:
    return result.verdict is Verdict.FULL


def _is_wide(result: Result) -> bool:
    return result.verdict is Verdict.GRAPHICAL and Reason.NON_LINEAR not in result.reasons


def _is_lowered(result: Result) -> bool:
    return result.verdict is Verdict.ADJUSTED and result.ti - (result.reported_ti or 0) > _CLEAR_LOWERING


def _is_bent(result: Result) -> bool:
    scatter = result.fit.scatter
    return result.verdict is Verdict.GRAPHICAL and scatter.f > _CLEAR_BEND * scatter.f0


def _methods_differ(result: Result) -> bool:
    exact_ti = analyse(result.data, Method.EXACT).reported_ti
    if result.verdict is not Verdict.ADJUSTED or result.reported_ti is None or exact_ti is None:
        return False
    return result.reported_ti - exact_ti > _CLEAR_METHOD_GAP


def _is_clear(result: Result) -> bool:
    """Whether a trainee who works from rounded figures will come to the same verdict."""
    if result.tc is None:
        return False
    tests = result.fit.tests
    pairs = (
        (tests.longest_mean, LEAST_MEAN_HOURS),
        (tests.extrapolation, MOST_EXTRAPOLATION),
        (tests.dispersion, ACCEPTED_DISPERSION),
        (tests.dispersion, CORRECTABLE_DISPERSION),
        (result.fit.scatter.f, result.fit.scatter.f0),
    )
    return all(abs(figure / bound - 1) > _CLEAR_SHARE for figure, bound in pairs)


# What the result must show, by the lab's method.
_WANTED: dict[str, Callable[[Result], bool]] = {
    "sound": _is_sound,
    "adjusted": _is_lowered,
    "wide": _is_wide,
    "bent": _is_bent,
    "far": partial(_fails_only_by, Reason.LONG_EXTRAPOLATION),
    "short": partial(_fails_only_by, Reason.SHORT_TEST),
}


def _finished(
    rng: random.Random,
    lab: Settings,
    wanted: Callable[[Result], bool] = _is_sound,
    specimens: int = _USUAL_SPECIMENS,
    early: bool = False,
) -> Case:
    """A test stopped at its medians, whose result is as `wanted`. If `early`, it has a first-cycle failure."""
    while True:
        with suppress(DataError):
            data = logged_test(rng, specimens, early)
            result = analyse(data, method_for(data, None, lab) or Method.LEGACY)
            if not (wanted(result) and _is_clear(result)):
                continue
            if result.bartlett is None or find_slips(data):
                continue  # the report or the review would have a remark that the lesson does not expect
            celsius = round_celsius(result.ti + rng.choice(_KELVINS_TO_ASK))
            hours = rng.choice(_LIVES_TO_ASK)
            demanding = rng.random() < 0.5
            return Case(data, data, hours, celsius, demanding)


def _any_result(rng: random.Random, lab: Settings) -> Case:
    """A test with a first-cycle failure, which has a TI as often as not."""
    kind = rng.choice(("sound", "adjusted", *_WANTED))  # the two that have a TI count twice
    return _finished(rng, lab, _WANTED[kind], early=True)


def _miscopied(
    rng: random.Random, lab: Settings, slips: tuple[str, ...], pointed_out: bool, in_workbook: bool = False
) -> Case:
    """A sound test with one of these slips in it, which the review does or does not point out."""
    while True:
        case = _finished(rng, lab)
        with suppress(DataError):
            shown = with_slip(case.truth, rng, rng.choice(slips))
            pairs = [(copy.times, true.times) for copy, true in zip(shown.groups, case.truth.groups, strict=True)]
            has_slip = any(copy != true for copy, true in pairs)
            last_failure_moved = any(max(copy) != max(true) for copy, true in pairs)
            if in_workbook and last_failure_moved:
                continue  # a failure after the survivors would change how the table is read
            if has_slip and bool(find_slips(shown)) == pointed_out:
                return replace(case, shown=shown, in_workbook=in_workbook)


def _two_materials(rng: random.Random, lab: Settings) -> Case:
    return replace(_miscopied(rng, lab, ("swapped",), pointed_out=False, in_workbook=True), two_materials=True)


def _running(rng: random.Random, lab: Settings, action: str) -> Case:
    """An unfinished test whose figures leave no doubt that `action` is the advice."""
    from ..engine.planning.forecast import forecast  # which needs NumPy
    from ..reports.planning.status_advice import advise

    far = action == "cooler-oven"
    while True:
        case = _finished(rng, lab, _WANTED["far" if far else "sound"])
        first_cycle = MOST_FIRST_CYCLE + 1 if action == "restart" else rng.randrange(MOST_FIRST_CYCLE + 1)
        with suppress(DataError):
            shown = so_far(case.truth, first_cycle)
            found = forecast(shown, method_for(shown, None, lab))
            if found.ti is None or not found.ovens[0].needed:
                continue
            most_pressing = next(advise(found))
            distance = shown.groups[0].celsius - found.ti.middle
            is_clear = distance > _CLEARLY_FAR if far else distance < _CLEARLY_NEAR
            if most_pressing.action == action and is_clear:
                return replace(case, shown=shown, forecast_ti=found.ti.middle, action=action)


def _kept_log(rng: random.Random, lab: Settings) -> Case:
    """A planned test, shown with a slip one cycle before its end. It ends with a full TI."""
    while True:
        log = KeptLog.like(_finished(rng, lab).truth, rng)
        with suppress(DataError):
            truth = log.read(log.entries(LAST_TEST))
            result = analyse(truth, lab_method(truth, lab))
            if result.verdict is Verdict.FULL and not result.reasons and not find_slips(truth):
                return Case(truth, log.read(log.miscopied()), kept_log=log)


def _curves(rng: random.Random, lab: Settings, unfinished_oven: bool = False) -> Case:
    """A destructive test that gives a TI at either end-point."""
    while True:
        with suppress(DataError):
            data = property_test(rng, unfinished_oven)
            results = [analyse(each, lab_method(each, lab)) for each in (data, at_other_end_point(data))]
            if all(result.verdict.reportable for result in results):
                return Case(data, data)


def _one_of(*kinds: str) -> Callable[[random.Random, Settings], Case]:
    return lambda rng, lab: make_case(rng.choice(kinds), rng, lab)


KINDS: dict[str, Callable[[random.Random, Settings], Case]] = {
    "example": lambda rng, lab: Case(EXAMPLE, EXAMPLE),
    "small": partial(_finished, specimens=7),
    "first-cycle": partial(_finished, specimens=7, early=True),
    **{name: partial(_finished, wanted=wanted) for name, wanted in _WANTED.items()},
    "trouble": _one_of("wide", "bent", "far", "short"),
    METHODS_DIFFER: lambda rng, lab: _finished(rng, NO_SETTINGS, _methods_differ, specimens=31),
    "any-result": _any_result,
    "slip": partial(_miscopied, slips=("lost", "doubled"), pointed_out=True),
    "quiet-slip": partial(_miscopied, slips=("swapped",), pointed_out=False),
    "workbook": partial(_miscopied, slips=("lost",), pointed_out=True, in_workbook=True),
    "mixed-workbook": _two_materials,
    "running-well": partial(_running, action="carry-on"),
    "running-far": partial(_running, action="cooler-oven"),
    "running-spoilt": partial(_running, action="restart"),
    "running": _one_of("running-well", "running-far", "running-spoilt"),
    "kept-log": _kept_log,
    "curves": _curves,
    "curves-unfinished": partial(_curves, unfinished_oven=True),
}


def make_case(kind: str, rng: random.Random, lab: Settings = NO_SETTINGS) -> Case:
    return KINDS[kind](rng, lab)
