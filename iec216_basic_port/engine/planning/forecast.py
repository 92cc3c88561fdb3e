"""Where a running test is heading. Its figures are forecasts, and may not be reported."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from ...data import DataSet, Group
from ...errors import DataError
from ..analysis import analyse, method_in_title
from ..checks.findings import refusals_about
from ..fit import gives_index
from ..groups import reciprocal, temperature
from ..likelihood.distributions import LOGNORMAL
from ..likelihood.log_likelihood import Maximum, maximise
from ..limits import INDEX_HOURS
from ..methods import LEAST_MEAN_HOURS, Method
from ..numerics.arrays import Value
from ..result import Result
from ..usable_failures import LEAST_OVENS, LEAST_SPECIMENS, check_equal_for_legacy
from ..verdict import MOST_EXTRAPOLATION, Verdict
from .cycles import cycle_for
from .endings import Endings, Lines, OvenEndings, draw_lines, is_median_only, judge_endings, oven_endings
from .progress import OvenProgress
from .proposal import oven_step
from .simulation import DEFAULT_SEED, affordable_runs, check_runs

RUNS = 4000
LEVELS = (0.1, 0.5, 0.9)  # the quantiles of an `Interval`
LEAST_FAILURES = 3  # in each of two ovens, before there is a slope worth drawing on
DOUBTFUL = 0.8  # a chance below which the main risk is named
WILL_PROBABLY_FAIL = 0.5  # a chance below which a cooler oven is ordered, and not merely offered
_WORTH_OFFERING, _WORTH_ORDERING = 0.08, 0.15  # what a cooler oven must add to the chance
_LOOK_AGAIN = 0.25  # of the way from now to the coolest oven's likely median, by when a short life will have shown
_SLOPE_ERRORS = 2  # by which the slope must be above zero
_LONGEST_NEW = 2 * INDEX_HOURS  # no lab would start an oven with a longer median life
_SURE = 0.85  # share of the lines under which a new oven must meet Table 1's limits
_HOURS_MARGIN = 1.3  # times Table 1's 5000 h, for a new oven
_KELVIN_MARGIN = 3.0  # inside its 25 K


class Interval(NamedTuple):
    """The middle value, and limits that hold in 80 % of tests."""

    low: float
    middle: float
    high: float

    @classmethod
    def of(cls, values: Value) -> "Interval | None":
        """The interval of those values that are finite, or None if there are none."""
        values = np.asarray(values, dtype=float)
        values = values[np.isfinite(values)]
        if not len(values):
            return None
        return cls(*np.quantile(values, LEVELS).tolist())


class Waiting(StrEnum):
    """Why it is too early to tell."""

    FAILURES = "failures"
    SCATTER = "scatter"  # the failures so far could all lie on one line
    SLOPE = "slope"  # life is not yet seen to fall with temperature
    OVENS = "ovens"


class NewOven(NamedTuple):
    """A cooler oven, and the chance of a reportable TI with it. Unless it is `ordered`, it is only insurance."""

    celsius: float
    specimens: int
    cycle_hours: float
    median_hours: float
    chance_reportable: float
    ordered: bool = True


class Postponement(NamedTuple):
    """When to decide about a cooler oven that is only insurance, and what deciding so late would cost."""

    oven: OvenProgress  # the coolest that is still running
    hours: float  # that oven's, at the proof test after which to look again
    hours_added: float  # to the whole test, if the cooler oven proves to be needed


@dataclass(frozen=True)
class Forecast:
    """How far a test has come, and how it may end."""

    data: DataSet
    seed: int
    ovens: tuple[OvenProgress, ...]
    medians: tuple[Interval | None, ...]  # the hours of each oven's median failure
    maximum: Maximum | None = None  # the fit to the failures so far
    waiting: Waiting | None = None  # set while it is too early to tell
    result: Result | None = None  # set once the test is finished
    endings: Endings | None = None
    new_oven: NewOven | None = None
    method: Method | None = None

    @property
    def finished(self) -> bool:
        return self.result is not None

    @property
    def needs_new_oven(self) -> bool:
        return bool(self.new_oven and self.new_oven.ordered)

    @property
    def postponement(self) -> Postponement | None:
        """When to look again, if a cooler oven is only offered and a running oven will tell more."""
        if not self.new_oven or self.new_oven.ordered:
            return None
        ovens = zip(self.ovens, self.medians, strict=True)
        running = [(oven, median) for oven, median in ovens if median and oven.needed]
        if not running:
            return None
        oven, median = min(running, key=lambda pair: pair[0].group.celsius)
        now = 0.0 if oven.must_restart else oven.hours
        remaining = max(median.middle - now, 0.0)
        wait = _LOOK_AGAIN * remaining
        if length := oven.cycle_hours:  # up to a proof test
            wait = length * max(1, math.ceil(wait / length))
        end_if_started_now = max(remaining, self.new_oven.median_hours)
        end_if_started_then = max(remaining, wait + self.new_oven.median_hours)
        return Postponement(oven, hours=now + wait, hours_added=end_if_started_then - end_if_started_now)

    @property
    def without_spare_ovens(self) -> Result | None:
        """The finished ovens' own result, if it may be reported and the forecast from all the ovens is no lower."""
        done = tuple(oven.group for oven in self.ovens if oven.usable)
        if not (self.ti and LEAST_OVENS <= len(done) < len(self.ovens)):
            return None
        try:
            result = analyse(replace(self.data, groups=done), self.method)
        except DataError:
            return None
        return result if result.verdict.reportable and result.ti <= self.ti.high else None

    @property
    def chance_reportable(self) -> float | None:
        if self.result:
            return float(self.result.verdict.reportable)
        return self.endings.chance_reportable if self.endings else None

    @property
    def ti(self) -> Interval | None:
        """The line's TI at the end."""
        if self.result:
            return Interval.of([self.result.ti])
        return Interval.of(self.endings.ti) if self.endings else None

    @property
    def reported_ti(self) -> Interval | None:
        """The TI after any correction for dispersion, of the endings that are reportable."""
        if self.result:
            return Interval.of([self.result.reported_ti])
        return Interval.of(self.endings.reported_ti) if self.endings else None


def forecast(data: DataSet, method: Method | None = None, seed: int = DEFAULT_SEED, runs: int = RUNS) -> Forecast:
    """How the test may end. A group that must be restarted is taken to start afresh.

    With no `method`, and none that the file asks for, each ending has its default.
    """
    method = method or method_in_title(data)
    runs, seed = check_runs(runs, seed)
    so_far = _as_it_stands(data, method, seed)
    ovens = so_far.ovens
    under_way = [oven.group for oven in ovens if oven.hours and not oven.must_restart]
    maximum = _fit(under_way)
    if isinstance(maximum, Waiting):
        return so_far if so_far.finished else replace(so_far, waiting=maximum)

    rng = np.random.default_rng(seed)
    runs = affordable_runs(runs, sum(group.specimens for group in data.groups))
    with np.errstate(all="ignore"):  # an ending with no scatter or no slope is counted as refused
        lines = draw_lines(maximum, runs, rng)
        ends = [oven_endings(oven, lines, rng, method) for oven in ovens]
        medians = tuple(Interval.of(end.median_hours) for end in ends)
        so_far = replace(so_far, maximum=maximum, medians=medians)
        if len(ovens) < LEAST_OVENS:
            return replace(so_far, waiting=Waiting.OVENS)
        endings = judge_endings(ends, method)
        return replace(so_far, endings=endings, new_oven=_new_oven(data, ends, endings, lines, rng, method))


def _as_it_stands(data: DataSet, method: Method | None, seed: int) -> Forecast:
    """Each oven's tally, and the result if `analyse` gives one."""
    with refusals_about(data):
        if data.destructive:
            raise DataError("A forecast needs failure times, and these are property values. Use iec216 report.")
        ovens = tuple(map(OvenProgress.of, data.groups))
        if is_median_only(method):  # which does not take an oven that is one short of F.1
            check_equal_for_legacy([oven.to_come for oven in ovens])
            ready = [oven.usable for oven in ovens]
        else:
            ready = [oven.analysed for oven in ovens]
    finished = len(ovens) >= LEAST_OVENS and all(ready)
    medians = tuple(Interval.of([oven.median_hours]) for oven in ovens)
    result = analyse(data, method) if finished else None
    return Forecast(data, seed, ovens, medians, result=result, method=method)


def _fit(groups: Sequence[Group]) -> Maximum | Waiting:
    """The likelihood's maximum, or else why there is none to draw on yet."""
    with_failures = [group for group in groups if len(group.times) >= LEAST_FAILURES]
    if len(with_failures) < 2:
        return Waiting.FAILURES
    try:
        maximum = maximise(groups, LOGNORMAL)
    except DataError:
        return Waiting.SCATTER
    sure_of_slope = maximum.b > _SLOPE_ERRORS * math.sqrt(maximum.covariance[1, 1])
    return maximum if sure_of_slope and gives_index(maximum.a, maximum.b) else Waiting.SLOPE


def _new_oven(
    data: DataSet,
    ends: Sequence[OvenEndings],
    endings: Endings,
    lines: Lines,
    rng: np.random.Generator,
    method: Method | None,
) -> NewOven | None:
    """A cooler oven, if the test may well need one and it would raise the chance enough."""
    if endings.verdicts[Verdict.TEST_LOWER] < _WORTH_OFFERING:
        return None
    coolest = min(ends, key=lambda end: end.celsius)
    celsius = _cool_enough(lines, coolest.celsius)
    median = float(10 ** np.median(lines.a + lines.b * reciprocal(celsius)))
    if celsius <= 0 or not median < _LONGEST_NEW:
        return None
    (planned,) = (group.specimens + group.lost for group in data.groups if group.celsius == coolest.celsius)
    specimens = coolest.specimens if is_median_only(method) else max(planned, LEAST_SPECIMENS)
    cycle_hours = cycle_for(median)
    fresh = OvenProgress.of(Group(celsius, (), specimens, cycle_hours=cycle_hours))
    with_new_oven = [*ends, oven_endings(fresh, lines, rng, method)]
    chance = judge_endings(with_new_oven, method).chance_reportable
    gain = chance - endings.chance_reportable
    if gain < _WORTH_OFFERING:
        return None
    ordered = endings.chance_reportable < WILL_PROBABLY_FAIL and gain >= _WORTH_ORDERING
    return NewOven(celsius, specimens, cycle_hours, median, chance, ordered)


def _cool_enough(lines: Lines, coolest: float) -> float:
    """The hottest setting below `coolest` that meets Table 1's 5000 h and 25 K under most of the lines."""

    def celsius_for(hours: float) -> Value:
        x = (math.log10(hours) - lines.a) / lines.b
        return np.where(lines.b > 0, temperature(x), 0)

    ti = celsius_for(INDEX_HOURS)
    hic = celsius_for(INDEX_HOURS / 2) - ti
    step = oven_step(float(np.median(hic)))
    long_enough = celsius_for(LEAST_MEAN_HOURS * _HOURS_MARGIN)
    near_enough = ti + MOST_EXTRAPOLATION - _KELVIN_MARGIN
    hottest = np.quantile(np.minimum(long_enough, near_enough), 1 - _SURE)
    return step * math.floor(min(hottest, coolest - step) / step)
