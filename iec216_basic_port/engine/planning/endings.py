"""The ways in which a running test may end: lines that the data allow, and the survivors' lives under each."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from ...data import MAX_HOURS, MOST_FIRST_CYCLE, Group, median_rank
from ..groups import Size, Sums, reciprocal
from ..likelihood.log_likelihood import Maximum
from ..methods import Method
from ..numerics.arrays import Value
from ..usable_failures import default_for_sizes
from ..verdict import VERDICTS, Verdict
from .batches import SimulatedBatch, alike, judge
from .progress import OvenProgress

_LONGEST_LOG = np.log10(MAX_HOURS)
_ROUNDING = 1e-12  # times that differ by a smaller share are tied
_SHORTFALL = 3  # times the squared relative error of σ, which is about 1/2r
_LEAST_SHARE = 0.5  # of 1/σ that is kept, so that σ is doubled at most


class Lines(NamedTuple):
    """Materials that could have given the data, one for each run."""

    a: Value
    b: Value
    sigma: Value


def draw_lines(maximum: Maximum, runs: int, rng: np.random.Generator) -> Lines:
    """Lines and scatters, drawn from the uncertainty of the fit.

    The log-likelihood is concave in (a, b, 1)/σ, and close to a parabola, so those three are drawn as normal.
    Their centre keeps the fitted line, but has a larger σ: with r failures the fitted σ is short by about 1.5/r.
    """
    a, b, sigma = maximum.a, maximum.b, maximum.sigma
    centre = np.array([a, b, 1]) / sigma
    jacobian = np.column_stack([[1, 0, 0], [0, 1, 0], -centre]) / sigma  # of those three, by a, b and σ
    covariance = jacobian @ maximum.covariance @ jacobian.T
    centre *= max(1 - _SHORTFALL * sigma**2 * covariance[2, 2], _LEAST_SHARE)

    drawn = centre + _normal_errors(covariance, runs, rng)
    a_over_sigma, b_over_sigma, one_over_sigma = drawn[drawn[:, 2] > 0].T  # a negative σ is no material's
    return Lines(a_over_sigma / one_over_sigma, b_over_sigma / one_over_sigma, 1 / one_over_sigma)


def _normal_errors(covariance: Value, runs: int, rng: np.random.Generator) -> Value:
    """A row of errors with this covariance for each run.

    b is thousands of times a, so the root is taken of the correlations. The symmetric one is the same on every machine.
    """
    deviations = np.sqrt(np.diag(covariance))
    values, vectors = np.linalg.eigh(covariance / np.outer(deviations, deviations))
    root = (vectors * np.sqrt(np.abs(values))) @ vectors.T
    return deviations * (rng.standard_normal((runs, len(covariance))) @ root)


class OvenEndings(NamedTuple):
    """One oven at its end. Every field but the first three has an element for each run."""

    celsius: float
    specimens: int
    failures: int  # those that are used
    first_cycle: Value
    irregular: Value  # whether a tie or a dropped specimen takes it out of the original's shape
    sums: Sums
    median_hours: Value  # when the median specimen's life ends, which a proof test finds up to a cycle later


def is_median_only(method: Method | None) -> bool:
    """Whether a method is named that takes only equal groups, and only up to their medians."""
    return method is not None and method.rules.median_only


def oven_endings(oven: OvenProgress, lines: Lines, rng: np.random.Generator, method: Method | None) -> OvenEndings:
    """The oven's end under each line, at the proof test that finds its median. Others found then count as survivors."""
    runs = len(lines.a)
    group = oven.usable or oven.to_come
    # A row for each run: the true lives, and the times that the log would have. Failures so far are the same in all.
    lives = recorded = np.tile(np.array(group.times), (runs, 1))
    first_cycle = np.full(runs, group.first_cycle)
    if not oven.usable:
        seen = np.array(group.survivor_hours)
        later = _lives_beyond(seen, group, lines, rng)
        logged = _as_logged(later, seen, oven.cycle_hours) if oven.cycle_hours else later
        in_first_cycle = np.isinf(logged)  # such a failure has no time, and infinity sorts it out of the way
        first_cycle += in_first_cycle.sum(axis=1)
        later = np.where(in_first_cycle, np.inf, later)
        lives = np.sort(np.hstack([lives, later]), axis=1)
        recorded = np.sort(np.hstack([recorded, logged]), axis=1)

    m = min(median_rank(group.specimens), recorded.shape[1])
    used = len(group.times) if oven.usable and not is_median_only(method) else m
    last = recorded[:, used - 1]
    gaps = np.log10(last[:, None] / recorded[:, :used])
    sums = Sums(np.log10(last), gaps.sum(axis=1), np.square(gaps).sum(axis=1))

    tied = (recorded[:, used:] <= last[:, None] * (1 + _ROUNDING)).any(axis=1)
    specimens_dropped = group.specimens < oven.group.specimens
    failures_unused = oven.usable is not None and used < len(oven.group.times)
    irregular = tied | specimens_dropped | failures_unused
    return OvenEndings(group.celsius, group.specimens, used, first_cycle, irregular, sums, lives[:, m - 1])


def _as_logged(lives: Value, seen: Value, length: float) -> Value:
    """The mid-point of each life's cycle (2.2), counted from when it was last seen. Infinity marks the first cycle."""
    cycles = np.maximum(np.ceil((lives - seen) / length), 1)
    in_first_cycle = (seen == 0) & (cycles == 1)
    return np.where(in_first_cycle, np.inf, seen + (cycles - 0.5) * length)


def _lives_beyond(seen: Value, group: Group, lines: Lines, rng: np.random.Generator) -> Value:
    """A lognormal life for each survivor, given that it lasted until it was `seen`. There is a row for each run."""
    mean = (lines.a + lines.b * reciprocal(group.celsius))[:, None]
    sigma = lines.sigma[:, None]
    times, which = np.unique(seen, return_inverse=True)  # most survivors share a time, which is worked out once
    log_survival = special.log_ndtr((mean - np.log10(times)) / sigma)[:, which]
    # The chance of outlasting the life is a uniform share of that, and minus the log of such a share is exponential.
    z = -special.ndtri_exp(log_survival - rng.standard_exponential(log_survival.shape))
    return 10 ** np.clip(mean + sigma * z, -_LONGEST_LOG, _LONGEST_LOG)


@dataclass(frozen=True)
class Endings:
    """What Table 1 made of a test's endings."""

    runs: int
    ti: Value  # the line's, for each run that has one
    reported_ti: Value  # for each run that is reportable
    verdicts: dict[Verdict, float]  # each one's share of the runs; the rest were refused

    @property
    def chance_reportable(self) -> float:
        return len(self.reported_ti) / self.runs


def judge_endings(ovens: Sequence[OvenEndings], method: Method | None) -> Endings:
    """Table 1's verdicts on them. With no `method`, each ending gets the one that `analyse` would choose for it."""
    celsius = [oven.celsius for oven in ovens]
    irregular = np.any([oven.irregular for oven in ovens], axis=0)
    patterns = np.column_stack([irregular, *(oven.first_cycle for oven in ovens)])
    ti = [np.empty(0)]  # so that there is something to join even if every run is refused
    reported = [np.empty(0)]
    counts = np.zeros(len(VERDICTS))
    for pattern, runs in alike(patterns):
        is_irregular, *first_cycle = pattern
        if max(first_cycle) > MOST_FIRST_CYCLE:
            continue
        sizes = [
            Size(oven.specimens, oven.specimens - early, oven.failures)
            for oven, early in zip(ovens, first_cycle, strict=True)
        ]
        default = Method.EXACT if is_irregular else default_for_sizes(sizes)
        sums = [Sums(oven.sums.last[runs], oven.sums.gaps[runs], oven.sums.squares[runs]) for oven in ovens]
        (judged,) = judge(SimulatedBatch(celsius, sizes, sums), [method or default])
        ti.append(judged.fit.at_index.celsius[judged.accepted])
        reported.append(judged.reported_ti)
        counts += judged.verdict_counts
    shares = dict(zip(VERDICTS, (counts / len(patterns)).tolist(), strict=True))
    return Endings(len(patterns), np.concatenate(ti), np.concatenate(reported), shares)
