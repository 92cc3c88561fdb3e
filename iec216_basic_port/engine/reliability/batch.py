"""A pass/fail plan for a batch, in one oven for one time, from the test that qualified the material.

With lognormal lives, a share Φ(u) has failed by log time y, where u = (y - μ)/σ. The qualifying test gives only
estimates m and s of μ and σ, so u = (y - m)/s · s/σ + (m - μ)/σ. There (s/σ)² is χ²/f, and the last term is normal
with the variance of equation (19). Each risk is averaged over both, and over the way they go together.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from ...data import DataSet, check_celsius, check_hours
from ...errors import DataError
from ..analysis import analyse
from ..bartlett import SIGNIFICANCE
from ..checks.findings import refusals_about
from ..groups import KELVIN, GroupEstimate, Size, reciprocal, temperature
from ..methods import Method
from ..numerics.arrays import Value
from ..result import Result
from .pass_fail import USUAL_RISKS, PassFailPlan, Qualities, Risks, check_risks, for_all_tried
from .sequential import operation, sequential_plan

_LEAST_SPECIMENS = 3  # with fewer, one odd specimen would decide
MOST_SPECIMENS = 200  # three times a whole qualifying test
_LARGEST_DROP = 10  # HIC, which leaves a thousandth of the life
_NEARLY = 0.8  # a drop is near the limit if this share of it cannot be told
_U = np.linspace(-4.5, 4.5, 181)  # the values of u that are summed over
SHARES = special.ndtr(_U)
_SCORES, _SCORE_WEIGHTS = np.polynomial.hermite_e.hermegauss(6)  # for summing over s/σ
_OVENS_TRIED = 5
_TIMES_TRIED = 160  # in each oven
_OVEN_STEP = 5  # K


class Exposure(NamedTuple):
    """How the specimens of a check are aged."""

    celsius: float
    hours: float


class _Given(NamedTuple):
    """As much of the exposure as the user has fixed."""

    celsius: float | None = None
    hours: float | None = None


@dataclass(frozen=True)
class BatchCheck:
    """A plan that tells a batch like the qualified material from a bad one."""

    qualified: Result  # by the exact method
    drop: float  # K by which a bad batch's TI is lower
    exposure: Exposure
    qualities: Qualities
    plan: PassFailPlan
    near_limit: bool  # a drop that can only just be told is told mostly by tests that came out luckily

    def chances_accepted(self, drops: Sequence[float]) -> list[float]:
        """The operating curve: for batches whose TI is so much lower, the chance that each is accepted."""
        accepted, _ = operation(self.plan, SHARES)
        return [float(share_chances(self.qualified, [self.exposure], drop)[0] @ accepted) for drop in drops]


def check_batch(
    data: DataSet,
    drop: float | None = None,
    risks: Risks = USUAL_RISKS,
    *,
    celsius: float | None = None,
    hours: float | None = None,
    sequential: bool = False,
    tried: float | None = None,
) -> BatchCheck:
    """The check with fewest specimens. `drop` is one HIC, and the oven and time are chosen, unless they are given.

    A fixed plan counts all that were `tried`, if those are more.
    """
    check_risks(risks)
    given = _Given(
        celsius=None if celsius is None else check_celsius(celsius),
        hours=None if hours is None else check_hours(hours),
    )
    qualified = _qualified(data)
    drop = min(qualified.hic, largest_drop(qualified)) if drop is None else drop
    with refusals_about(data, qualified.notices):
        if not 0 < drop <= largest_drop(qualified):
            most = math.floor(largest_drop(qualified))
            raise DataError(f"The drop must be above 0 and at most {most} K, not {drop:g}.")
        choices = _choices(qualified, drop, given)
        if not _can_tell(choices, risks):
            raise DataError(_unsuited(qualified, drop, given, risks) or _too_uncertain(qualified, drop, given, risks))
    place, plan = _fewest_specimens(choices, risks)
    qualities = Qualities(SHARES, choices.good[place], choices.bad[place])
    plan = sequential_plan(qualities, risks, plan) if sequential else for_all_tried(plan, tried, qualities, risks)
    exposure = choices.exposures[place]
    for_smaller_drop = _choices(qualified, _NEARLY * drop, _Given(celsius=exposure.celsius))
    near_limit = not _can_tell(for_smaller_drop, risks)
    return BatchCheck(qualified, drop, exposure, qualities, plan, near_limit)


def _qualified(data: DataSet) -> Result:
    """The exact method's result, if it says how the lives of single specimens scatter."""
    with refusals_about(data):
        if data.destructive and not data.destructive.remeasured:
            raise DataError(
                "A destructive test never sees a specimen's own life, so it cannot say how many would fail by a given "
                "time. Age the batch beside the qualified material, and use iec216 relative."
            )
        result = analyse(data, Method.EXACT)
    with refusals_about(data, result.notices):
        if not result.has_scatter:
            raise DataError("With one time for each oven the scatter is unknown, and so are the risks of any check.")
    return result


def largest_drop(qualified: Result) -> float:
    """The most K by which a batch's TI may be taken to drop.

    The second bound keeps even a nearly level line's TI well above absolute zero.
    """
    return min(_LARGEST_DROP * qualified.hic, (qualified.ti + KELVIN) / 2)


def _shift(qualified: Result, drop: float) -> float:
    """How far a drop moves the line along x: the batch lasts at x as the qualified material does at x - shift."""
    return float(reciprocal(qualified.ti - drop) - reciprocal(qualified.ti))


def _censoring(size: Size) -> tuple[float, float]:
    """The degrees of freedom that a group's variance is worth, and how far its mean errs with each unit of s - σ.

    Stopped early, a group whose last failure comes soon has both too low a mean and too small a scatter.
    The figures follow from Fisher's information for the mean and σ of a censored normal sample.
    """
    if size.m == size.n:
        return size.m - 1, 0.0
    failed = size.m / size.n
    z = float(special.ndtri(failed))
    density = math.exp(-z * z / 2) / math.sqrt(2 * math.pi)
    term = density * (density / (1 - failed) - z)
    # The information that one specimen gives, for σ = 1.
    on_mean = failed + term
    on_both = z * term - density
    on_sigma = 2 * failed + z * on_both
    freedom = (size.m - 1) * (on_sigma - on_both**2 / on_mean) / (2 * failed)
    return freedom, -on_both / on_mean


def share_chances(qualified: Result, exposures: Sequence[Exposure], drop: float) -> Value:
    """A row for each exposure: the chance that each of `SHARES` is the share that fails in a batch `drop` K lower."""
    line = qualified.fit.line
    freedoms, pulls = np.array([_censoring(group.size) for group in qualified.groups]).T
    freedom = freedoms.sum() + line.k - 2  # f
    pull = freedoms @ pulls / freedom
    ratios = np.sqrt(special.chdtri(freedom, special.ndtr(_SCORES)) / freedom)  # s/σ
    weights = _SCORE_WEIGHTS / _SCORE_WEIGHTS.sum()
    pulled = pull * (ratios - weights @ ratios)  # the part of (m - μ)/σ that goes with s/σ

    celsius = np.array([[exposure.celsius] for exposure in exposures])
    hours = np.array([[exposure.hours] for exposure in exposures])
    x = reciprocal(celsius) - _shift(qualified, drop)
    estimate = (np.log10(hours) - line.y_at(x)) / math.sqrt(qualified.fit.scatter.pooled)  # (y - m)/s
    of_line = 1 / line.weight + (x - line.x_mean) ** 2 / line.sxx  # the variance of (m - μ)/σ, from (19)
    other_error = np.sqrt(of_line - weights @ pulled**2)

    # For each s/σ, u is normal. Each value in `_U` gets the chance that u is nearer to it than to any other.
    edges = (_U[:-1] + _U[1:]) / 2
    below_edge = sum(
        weight * special.ndtr((edges - estimate * ratio - error) / other_error)
        for weight, ratio, error in zip(weights, ratios, pulled, strict=True)
    )
    return np.diff(below_edge, prepend=0, append=1)


class _Choices(NamedTuple):
    """The exposures to choose from, with their `share_chances` for a good and a bad batch."""

    exposures: list[Exposure]
    good: Value
    bad: Value


def _choices(qualified: Result, drop: float, given: _Given) -> _Choices:
    if given.celsius:
        ovens = [given.celsius]
    elif given.hours:
        ovens = _every_oven(qualified)
    else:
        ovens = _likely_ovens(qualified, drop)
    exposures = []
    for celsius in ovens:
        times = [given.hours] if given.hours else _times(qualified, drop, celsius)
        exposures += [Exposure(celsius, hours) for hours in times]
    good = share_chances(qualified, exposures, drop=0)
    bad = share_chances(qualified, exposures, drop)
    return _Choices(exposures, good, bad)


def _every_oven(qualified: Result) -> list[float]:
    """Each whole degree of the tested range, since with the time given only the oven is left to choose."""
    return _within_tested(qualified, np.arange(math.floor(qualified.coolest.celsius), _hottest(qualified) + 1))


def _likely_ovens(qualified: Result, drop: float) -> list[float]:
    """A few round settings. Any cooler than where the line is best known would only be slower and larger."""
    best_known = temperature(qualified.fit.line.x_mean + _shift(qualified, drop) / 2)
    evenly_spaced = np.linspace(best_known, _hottest(qualified), _OVENS_TRIED)
    ovens = _within_tested(qualified, np.round(evenly_spaced / _OVEN_STEP) * _OVEN_STEP)
    steady = [celsius for celsius in ovens if not scatters_more(qualified, celsius)]
    return steady or ovens


def _hottest(qualified: Result) -> float:
    return max(group.celsius for group in qualified.groups)


def _within_tested(qualified: Result, ovens: Value) -> list[float]:
    """These ovens, each once, with any outside the tested range moved to its end."""
    within = ovens.clip(qualified.coolest.celsius, _hottest(qualified))
    return [float(celsius) for celsius in np.unique(within)]


def scatters_more(qualified: Result, celsius: float) -> GroupEstimate | None:
    """The tested oven nearest to this one, if the ovens' scatters differ and its own is above the pooled one."""
    nearest = min(qualified.groups, key=lambda group: (abs(group.celsius - celsius), -group.variance))
    scatters_differ = qualified.p is not None and qualified.p < SIGNIFICANCE
    return nearest if scatters_differ and nearest.variance > qualified.fit.scatter.pooled else None


def _times(qualified: Result, drop: float, celsius: float) -> list[float]:
    """Times of three figures, from a little before a bad batch's median to a little after a good one's."""
    line = qualified.fit.line
    x = reciprocal(celsius)
    bad_median = line.y_at(x - _shift(qualified, drop))
    good_median = line.y_at(x)
    margin = math.sqrt(qualified.fit.scatter.pooled) / 2
    log_times = np.linspace(bad_median - margin, good_median + margin, _TIMES_TRIED)
    return sorted({float(f"{10**y:.3g}") for y in log_times})


def _true_risks(choices: _Choices, specimens: int) -> tuple[Value, Value]:
    """The producer's and the consumer's, with a row for each exposure and a column for each acceptance number."""
    failed = np.arange(specimens)
    shares = SHARES[:, None]
    chances = special.binom(specimens, failed) * shares**failed * (1 - shares) ** (specimens - failed)
    accepted = chances.cumsum(axis=1)
    return 1 - choices.good @ accepted, choices.bad @ accepted


def _strain(choices: _Choices, specimens: int, risks: Risks) -> Value:
    """The larger of the two true risks, each as a share of the risk allowed. Up to 1, both are kept."""
    producer, consumer = _true_risks(choices, specimens)
    strain = np.maximum(producer / risks.producer, consumer / risks.consumer)
    strain[:, [0, -1]] = np.inf  # neither one failure nor one survivor is to outweigh all the rest
    return strain


def _can_tell(choices: _Choices, risks: Risks) -> bool:
    """Whether the largest plan keeps both risks with any of these exposures."""
    return bool(_strain(choices, MOST_SPECIMENS, risks).min() <= 1)


def _fewest_specimens(choices: _Choices, risks: Risks) -> tuple[int, PassFailPlan]:
    """The place of the best exposure, and its plan: fewest specimens, then the hottest oven, then the least risk."""
    specimens = _LEAST_SPECIMENS
    while (strain := _strain(choices, specimens, risks)).min() > 1:
        specimens += 1
    celsius = np.array([exposure.celsius for exposure in choices.exposures])
    keeps_risks = strain.min(axis=1) <= 1
    hottest = celsius[keeps_risks].max()
    strain[celsius != hottest] = np.inf
    equally_good = np.argwhere(strain == strain.min())  # several, where the risks are too small to sum
    place, allowed = map(int, equally_good[len(equally_good) // 2])
    producer, consumer = _true_risks(choices, specimens)
    true = Risks(float(producer[place, allowed]), float(consumer[place, allowed]))
    return place, PassFailPlan(specimens, allowed, true)


def _unsuited(qualified: Result, drop: float, given: _Given, risks: Risks) -> str:
    """The refusal if the time or the oven given is at fault, with an exposure that would do. Otherwise empty."""
    without = {"time": _Given(celsius=given.celsius), "oven": _Given()}
    for what, fewer_given in without.items():
        if fewer_given == given:
            continue
        choices = _choices(qualified, drop, fewer_given)
        if _can_tell(choices, risks):
            place, plan = _fewest_specimens(choices, risks)
            celsius, hours = choices.exposures[place]
            return (
                f"With the {what} given, even {MOST_SPECIMENS} specimens cannot tell a good batch from a bad one. "
                f"At {celsius:g} °C for {hours:g} h, {plan.specimens} can."
            )
    return ""


def _too_uncertain(qualified: Result, drop: float, given: _Given, risks: Risks) -> str:
    """The refusal, with the smallest drop that can be told."""

    def can_tell(tenths: int) -> bool:
        return _can_tell(_choices(qualified, tenths / 10, given), risks)

    if given.celsius or given.hours:
        where = " with the oven or time given"
        remedy = "Leave them out to have the best ones chosen."
    else:
        where = ""
        remedy = "Larger risks, or a larger qualifying test, would help."
    tenths = range(math.ceil(drop * 10), math.floor(largest_drop(qualified) * 10) + 1)  # of a kelvin
    place = bisect_left(tenths, True, key=can_tell)  # the first that can be told
    if place < len(tenths):
        smallest = f"The smallest drop that can be told is {tenths[place] / 10:g} K."
    else:
        smallest = "No larger drop can be told either."
    return (
        f"The qualifying test is too uncertain to tell a drop of {drop:.3g} K at these risks{where}, even with "
        f"{MOST_SPECIMENS} specimens. {smallest} {remedy}"
    )
