"""Repeating an experiment many times, through the engine's own equations on arrays."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...data import MOST_FIRST_CYCLE, check_count, equal_and_at_median
from ..groups import Size, Sums, reciprocal
from ..methods import Method
from ..numerics.arrays import Value
from ..verdict import VERDICTS, Verdict
from .batches import Judged, SimulatedBatch, alike, judge
from .experiment import Oven, Plan
from .running_totals import Figure, Moments, Spread, share

DEFAULT_RUNS = 100_000
MAX_RUNS = 100_000_000
DEFAULT_SEED = 1
_NUMBERS_AT_ONCE = 500_000  # bounds the memory, and keeps a batch in the processor's cache
_AFFORDABLE_LIVES = 2_000_000  # drawn in all, where the answer must come at once
_FEWEST_RUNS = 100  # however large the test


@dataclass
class Outcomes:
    """What one method made of the runs."""

    runs: int = 0
    ti: Spread = field(default_factory=Spread)
    reported_ti: Spread = field(default_factory=Spread)
    with_limit: int = 0  # runs that gave a TC
    covered: int = 0  # those of them whose TC was below the true TI
    verdict_counts: dict[Verdict, int] = field(default_factory=lambda: dict.fromkeys(VERDICTS, 0))

    def add(self, judged: Judged, true_ti: float) -> None:
        """Add a batch of runs to the totals, except to `runs`, which also counts those that were never judged."""
        index = judged.fit.at_index
        self.ti.add(index.celsius[judged.accepted])
        self.reported_ti.add(judged.reported_ti)
        with_limit = judged.accepted & (judged.fit.band.b_r > 0)
        self.with_limit += int(np.count_nonzero(with_limit))
        self.covered += int(np.count_nonzero(with_limit & (index.limit < true_ti)))
        for verdict, count in zip(VERDICTS, judged.verdict_counts, strict=True):
            self.verdict_counts[verdict] += int(count)

    @property
    def coverage(self) -> Figure:
        """Of the runs that gave a TC, the share in which it lay below the true TI."""
        return share(self.covered, self.with_limit)

    @property
    def reportable(self) -> Figure:
        return share(self.reported_ti.count, self.runs)

    @property
    def shares(self) -> dict[str, float]:
        """`verdicts`, without the errors."""
        return {name: figure.value for name, figure in self.verdicts.items()}

    @property
    def verdicts(self) -> dict[str, Figure]:
        """Each verdict's share. "refused" is two first-cycle failures in a group, no scatter, or no index."""
        counts = {str(verdict): count for verdict, count in self.verdict_counts.items()}
        counts["refused"] = self.runs - sum(self.verdict_counts.values())
        return {name: share(count, self.runs) for name, count in counts.items()}


@dataclass
class Simulation:
    """The totals of a plan's runs. `methods` has `legacy` only if the groups are equal and stopped at the median."""

    plan: Plan
    seed: int
    methods: dict[Method, Outcomes]
    runs: int = 0
    duration: Spread = field(default_factory=Spread)  # hours until the last oven is stopped
    mean_a: Moments = field(default_factory=Moments)  # this and `mean_b` are of the exact method's lines
    mean_b: Moments = field(default_factory=Moments)

    def method_used(self, method: Method) -> Method:
        """This method, or `exact` if it cannot take the test."""
        return method if method in self.methods else Method.EXACT

    def outcomes(self, method: Method) -> Outcomes:
        return self.methods[self.method_used(method)]

    def chance(self, method: Method) -> float:
        """The share of the runs that gave a reportable TI."""
        return self.outcomes(method).reportable.value

    def median_hours(self, celsius: float) -> float:
        """The life on the mean of the fitted lines."""
        return float(10 ** (self.mean_a.mean.value + self.mean_b.mean.value * reciprocal(celsius)))


def check_runs(runs: float, seed: float) -> tuple[int, int]:
    return check_count(runs, "The number of runs", 1, MAX_RUNS), check_count(seed, "The seed", 0, 2**63 - 1)


def affordable_runs(runs: int, specimens: int) -> int:
    """Fewer runs for a huge test, where the answer must still come at once."""
    return min(runs, max(_FEWEST_RUNS, _AFFORDABLE_LIVES // specimens))


def simulate_each(plans: Sequence[Plan], runs: int, seed: int, progress: Callable[[int], bool]) -> list[Simulation]:
    """`simulate` for several plans, with `progress` told of the runs of all."""
    done: list[Simulation] = []
    for plan in plans:
        done.append(simulate(plan, runs, seed, lambda count: progress(count + runs * len(done))))
        if done[-1].runs < runs:
            break
    return done


def simulate(plan: Plan, runs: float, seed: float, progress: Callable[[int], bool] | None = None) -> Simulation:
    """The plan's test, run many times. `progress` is told how many are done, and stops the rest with False."""
    runs, seed = check_runs(runs, seed)
    rng = np.random.default_rng(seed)
    sizes = [oven.size for oven in plan.ovens]
    at_median = equal_and_at_median(sizes)
    methods = [method for method in Method if at_median or not method.rules.median_only]
    simulation = Simulation(plan, seed, {method: Outcomes() for method in methods})
    at_once = max(1, _NUMBERS_AT_ONCE // sum(size.n for size in sizes))
    true_ti = plan.true_ti
    while simulation.runs < runs:
        count = min(at_once, runs - simulation.runs)
        with np.errstate(all="ignore"):  # runs with no scatter or no slope are counted as refused
            # `ends` outlives each turn. Memory that was all freed at once would be slow to get back from the system.
            ends = [_run_oven(oven, rng, count) for oven in plan.ovens]
            simulation.duration.add(np.max([end.hours for end in ends], axis=0))
            for batch in _batches(plan.ovens, ends):
                _analyse(simulation, batch, true_ti)
        simulation.runs += count
        for outcomes in simulation.methods.values():
            outcomes.runs = simulation.runs
        if progress and not progress(simulation.runs):
            break
    return simulation


class _OvenRuns(NamedTuple):
    """One oven in many runs. Each field has a column for each run."""

    y: Value  # the log times as they are recorded, with a row for each failure in rising order
    first_cycle: Value  # failures in the first cycle: 0, 1, or 2 for more
    hours: Value  # when the oven is stopped


def _run_oven(oven: Oven, rng: np.random.Generator, count: int) -> _OvenRuns:
    if not oven.cycle_hours:
        y = _first_lives(oven, oven.failures, rng, count)
        return _OvenRuns(y, first_cycle=np.zeros(count, dtype=np.int8), hours=10 ** y[-1])
    # A failure in the first cycle is not counted (F.1), and the oven then runs on to one more.
    lives = _first_lives(oven, oven.failures + 1, rng, count)
    cycle = np.ceil(10**lives / oven.cycle_hours)
    first_cycle = (cycle[:2] == 1).sum(axis=0, dtype=np.int8)
    last_cycle = np.where(first_cycle, cycle[-1], cycle[oven.failures - 1])
    y = np.log10((cycle - 0.5) * oven.cycle_hours)  # the cycle's mid-point, 2.2
    return _OvenRuns(y, first_cycle, hours=last_cycle * oven.cycle_hours)


def _first_lives(oven: Oven, failures: int, rng: np.random.Generator, count: int) -> Value:
    """The log lives of the first specimens to fail, with a row for each rank and a column for each run."""
    z = rng.standard_normal((count, oven.specimens))
    z.sort(axis=1)
    y = np.ascontiguousarray(z[:, :failures].T)
    y *= oven.sigma  # in place, for speed
    y += oven.mean
    return y


def _sums(y: Value) -> Sums:
    gaps = y[-1] - y[:-1]
    squares = np.einsum("ij,ij->j", gaps, gaps)  # each column's sum of squares
    return Sums(y[-1], gaps.sum(axis=0), squares)


def _batches(ovens: Sequence[Oven], ends: Sequence[_OvenRuns]) -> Iterator[SimulatedBatch]:
    """The runs, in a batch for each pattern of first-cycle failures. Those that F.2 refuses are left out."""
    celsius = [oven.celsius for oven in ovens]
    if not any(end.first_cycle.any() for end in ends):  # the usual case, which needs no sorting or copying
        sums = [_sums(end.y[: oven.failures]) for oven, end in zip(ovens, ends, strict=True)]
        yield SimulatedBatch(celsius, [oven.size for oven in ovens], sums)
        return
    for pattern, runs in alike(np.column_stack([end.first_cycle for end in ends])):
        if max(pattern) > MOST_FIRST_CYCLE:
            continue
        sizes, sums = [], []
        for oven, end, first_cycle in zip(ovens, ends, pattern, strict=True):
            used = end.y[first_cycle : oven.failures + first_cycle, runs]
            sizes.append(Size(oven.specimens, oven.specimens - first_cycle, len(used)))
            sums.append(_sums(used))
        yield SimulatedBatch(celsius, sizes, sums)


def _analyse(simulation: Simulation, batch: SimulatedBatch, true_ti: float) -> None:
    """Add what each method makes of the batch to the totals."""
    methods = list(simulation.methods)
    for method, judged in zip(methods, judge(batch, methods), strict=True):
        simulation.methods[method].add(judged, true_ti)
        if method is Method.EXACT:
            simulation.mean_a.add(judged.fit.line.a)
            simulation.mean_b.add(judged.fit.line.b)
