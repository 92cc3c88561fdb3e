"""Data for lessons: freshly made from a seed, and accepted only when the engine finds in them what is wanted."""

import math
import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from ..data import DataSet
from ..engine.analysis import analyse, default_method
from ..engine.checks.slips import find_slips
from ..engine.methods import LEAST_MEAN_HOURS, Method
from ..engine.result import Result
from ..engine.verdict import ACCEPTED_DISPERSION, CORRECTABLE_DISPERSION, MOST_EXTRAPOLATION, Reason, Verdict
from ..errors import DataError
from ..example import EXAMPLE
from .made_up import logged_test, property_test, so_far, with_slip


@dataclass(frozen=True)
class Case:
    """`truth` is what the log says. `shown` is what the learner finds, which may hold a slip or be unfinished."""

    truth: DataSet
    shown: DataSet
    hours: float = 10_000  # for a temperature estimate
    celsius: float = 220  # for a time estimate
    demanding: bool = False  # whether a customer asks for a little more than the data can promise
    in_workbook: bool = False
    two_materials: bool = False
    forecast_ti: float | None = None  # of a running test
    action: str = "none"  # the most pressing advice on a running test

    @property
    def method(self) -> Method:
        """By which its questions are marked."""
        return default_method(self.truth)


def _only(reason: Reason, other: Reason) -> Callable[[Result], bool]:
    return lambda r: reason in r.reasons and not {other, Reason.NON_LINEAR, Reason.EXCESSIVE_DISPERSION} & {*r.reasons}


def _methods_differ(result: Result) -> bool:
    exact = analyse(result.data, Method.EXACT).reported_ti
    return result.verdict is Verdict.ADJUSTED and (result.reported_ti or 0) - (exact or math.inf) > 0.8


def _is_clear(result: Result) -> bool:
    """Whether a learner who works from rounded figures will come to the same verdict."""
    tests = result.fit.tests
    pairs = (
        (tests.longest_mean, LEAST_MEAN_HOURS),
        (tests.extrapolation, MOST_EXTRAPOLATION),
        (tests.dispersion, ACCEPTED_DISPERSION),
        (tests.dispersion, CORRECTABLE_DISPERSION),
        (result.fit.scatter.f, result.fit.scatter.f0),
    )
    return result.tc is not None and all(abs(figure / bound - 1) > 0.04 for figure, bound in pairs)


# What the legacy result must show.
_WANTED: dict[str, Callable[[Result], bool]] = {
    "sound": lambda r: r.verdict is Verdict.FULL,
    "adjusted": lambda r: r.verdict is Verdict.ADJUSTED and r.ti - (r.reported_ti or 0) > 0.5,
    "wide": lambda r: r.verdict is Verdict.GRAPHICAL and Reason.NON_LINEAR not in r.reasons,
    "bent": lambda r: r.verdict is Verdict.GRAPHICAL and r.fit.scatter.f > 3 * r.fit.scatter.f0,
    "far": _only(Reason.LONG_EXTRAPOLATION, Reason.SHORT_TEST),
    "short": _only(Reason.SHORT_TEST, Reason.LONG_EXTRAPOLATION),
}


def _finished(
    rng: random.Random, wanted: Callable[[Result], bool] = _WANTED["sound"], specimens: int = 11, early: bool = False
) -> Case:
    while True:
        with suppress(DataError):
            data = logged_test(rng, specimens, early)
            result = analyse(data, Method.LEGACY)
            if wanted(result) and _is_clear(result) and result.bartlett and not find_slips(data):
                celsius = 5 * round(result.ti / 5 + rng.choice((-3, -2, 1, 2)))
                return Case(data, data, rng.choice((5000, 10_000, 40_000, 100_000)), celsius, rng.random() < 0.5)


def _miscopied(rng: random.Random, slips: tuple[str, ...], pointed_out: bool, in_workbook: bool = False) -> Case:
    """In a workbook no failure may come after the survivors, or the table would not be read as it was meant."""
    while True:
        case = _finished(rng)
        with suppress(DataError):
            shown = with_slip(case.truth, rng, rng.choice(slips))
            pairs = [(copy.times, true.times) for copy, true in zip(shown.groups, case.truth.groups, strict=True)]
            readable = not in_workbook or all(max(copy) == max(true) for copy, true in pairs)
            if readable and any(copy != true for copy, true in pairs) and bool(find_slips(shown)) == pointed_out:
                return replace(case, shown=shown, in_workbook=in_workbook)


def _running(rng: random.Random, action: str) -> Case:
    """The figures leave no doubt about the advice: TI is either well within 25 K of the ovens, or well beyond."""
    from ..engine.planning.forecast import forecast  # which needs NumPy
    from ..reports.planning.status_advice import advise

    far = action == "cooler-oven"
    while True:
        case = _finished(rng, _WANTED["far" if far else "sound"])
        with suppress(DataError):
            shown = so_far(case.truth, first_cycle=2 if action == "restart" else rng.randrange(2))
            found = forecast(shown)
            if found.ti and next(advise(found)).action == action and found.ovens[0].needed:
                distance = shown.groups[0].celsius - found.ti.middle
                if distance > MOST_EXTRAPOLATION + 2 if far else distance < MOST_EXTRAPOLATION - 4:
                    return replace(case, shown=shown, forecast_ti=found.ti.middle, action=action)


def _curves(rng: random.Random, unfinished_oven: bool = False) -> Case:
    while True:
        with suppress(DataError):
            data = property_test(rng, unfinished_oven)
            if analyse(data).verdict.reportable:
                return Case(data, data)


def _one_of(*kinds: str) -> Callable[[random.Random], Case]:
    return lambda rng: make_case(rng.choice(kinds), rng)


KINDS: dict[str, Callable[[random.Random], Case]] = {
    "example": lambda rng: Case(EXAMPLE, EXAMPLE),
    "small": partial(_finished, specimens=7),
    "first-cycle": partial(_finished, specimens=7, early=True),
    **{name: partial(_finished, wanted=wanted) for name, wanted in _WANTED.items()},
    "trouble": _one_of("wide", "bent", "far", "short"),
    "methods-differ": partial(_finished, wanted=_methods_differ, specimens=31),
    "any-result": lambda rng: _finished(rng, _WANTED[rng.choice(("sound", "adjusted", *_WANTED))], early=True),
    "slip": partial(_miscopied, slips=("lost", "doubled"), pointed_out=True),
    "quiet-slip": partial(_miscopied, slips=("swapped",), pointed_out=False),
    "workbook": partial(_miscopied, slips=("lost",), pointed_out=True, in_workbook=True),
    "mixed-workbook": lambda rng: replace(
        _miscopied(rng, ("swapped",), pointed_out=False, in_workbook=True), two_materials=True
    ),
    "running-well": partial(_running, action="carry-on"),
    "running-far": partial(_running, action="cooler-oven"),
    "running-spoilt": partial(_running, action="restart"),
    "running": _one_of("running-well", "running-far", "running-spoilt"),
    "curves": _curves,
    "curves-unfinished": partial(_curves, unfinished_oven=True),
}


def make_case(kind: str, rng: random.Random) -> Case:
    return KINDS[kind](rng)
