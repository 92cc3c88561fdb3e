"""Repeating an experiment many times, through the engine's own equations on arrays."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...data import MOST_FIRST_CYCLE, check_count, equal_and_at_median
from ..groups import Size, Sums, reciprocal
from ..methods import Method
from ..numerics.arrays import Value
from ..verdict import VERDICTS, Verdict
from .batches import SimulatedBatch, alike, judge
from .experiment import Oven, Plan
from .running_totals import Figure, Moments, Spread, share

DEFAULT_RUNS, MAX_RUNS = 100_000, 100_000_000
DEFAULT_SEED = 1
_NUMBERS_AT_ONCE = 500_000  # bounds the memory, and keeps a batch in the processor's cache
_AFFORDABLE_LIVES, _FEWEST_RUNS = 2_000_000, 100


@dataclass
class Outcomes:
    """What one method made of the runs."""

    runs: int = 0
    ti: Spread = field(default_factory=Spread)
    reported_ti: Spread = field(default_factory=Spread)
    with_limit: int = 0
    covered: int = 0
    verdict_counts: dict[Verdict, int] = field(default_factory=lambda: dict.fromkeys(VERDICTS, 0))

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
        refused = self.runs - sum(self.verdict_counts.values())
        counts = {str(verdict): count for verdict, count in self.verdict_counts.items()} | {"refused": refused}
        return {name: share(count, self.runs) for name, count in counts.items()}


@dataclass
class Simulation:
    """`methods` lacks `legacy` when the groups are not equal and stopped at the median."""

    plan: Plan
    seed: int
    methods: dict[Method, Outcomes]
    runs: int = 0
    duration: Spread = field(default_factory=Spread)  # hours until the last oven is stopped
    mean_a: Moments = field(default_factory=Moments)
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
    simulation = Simulation(plan, seed, {m: Outcomes() for m in Method if at_median or not m.rules.median_only})
    at_once = max(1, _NUMBERS_AT_ONCE // sum(size.n for size in sizes))
    true_ti = plan.true_ti
    while simulation.runs < runs:
        count = min(at_once, runs - simulation.runs)
        with np.errstate(all="ignore"):  # runs with no scatter or no slope are counted as refused
            for batch in _draw(simulation, rng, count):
                _analyse(simulation, batch, true_ti)
        simulation.runs += count
        for outcomes in simulation.methods.values():
            outcomes.runs = simulation.runs
        if progress and not progress(simulation.runs):
            break
    return simulation


def _ordered_logs(oven: Oven, rng: np.random.Generator, count: int) -> Value:
    """Rank by run: the failures needed, and one more in case the first is in the first cycle."""
    z = rng.standard_normal((count, oven.specimens))
    z.sort(axis=1)
    needed = oven.failures + 1 if oven.cycle_hours else oven.failures
    y = np.ascontiguousarray(z[:, :needed].T)
    y *= oven.sigma
    y += oven.mean
    return y


def _sums(y: Value) -> Sums:
    gaps = y[-1] - y[:-1]
    return Sums(y[-1], gaps.sum(axis=0), np.einsum("ij,ij->j", gaps, gaps))


def _draw(simulation: Simulation, rng: np.random.Generator, count: int) -> Iterator[SimulatedBatch]:
    """So many runs, in a batch for each pattern of first-cycle failures. Their durations go into `simulation`."""
    ovens = simulation.plan.ovens
    logs, stops = [], []
    early = np.zeros((count, len(ovens)), dtype=np.int8)
    for place, oven in enumerate(ovens):
        y = _ordered_logs(oven, rng, count)
        if oven.cycle_hours:
            cycle = np.ceil(10**y / oven.cycle_hours)
            early[:, place] = (cycle[:2] == 1).sum(axis=0)
            y = np.log10((cycle - 0.5) * oven.cycle_hours)  # 2.2
            stops.append(np.where(early[:, place], cycle[-1], cycle[oven.failures - 1]) * oven.cycle_hours)
        else:
            stops.append(10 ** y[-1])
        logs.append(y)
    simulation.duration.add(np.max(stops, axis=0))

    celsius = [oven.celsius for oven in ovens]
    if not early.any():
        sums = [_sums(y[: oven.failures]) for y, oven in zip(logs, ovens, strict=True)]
        yield SimulatedBatch(celsius, [oven.size for oven in ovens], sums)
        return
    for pattern, runs in alike(early):
        if max(pattern) > MOST_FIRST_CYCLE:
            continue
        sizes, sums = [], []
        for oven, y, first_cycle in zip(ovens, logs, pattern, strict=True):
            used = y[first_cycle : oven.failures + first_cycle, runs]
            sizes.append(Size(oven.specimens, oven.specimens - first_cycle, len(used)))
            sums.append(_sums(used))
        yield SimulatedBatch(celsius, sizes, sums)


def _analyse(simulation: Simulation, batch: SimulatedBatch, true_ti: float) -> None:
    """Add what each method makes of the batch to the totals."""
    for outcomes, judged in zip(simulation.methods.values(), judge(batch, list(simulation.methods)), strict=True):
        fit, accepted, outcome = judged
        with_limit = accepted & (fit.band.b_r > 0)
        outcomes.ti.add(fit.at_index.celsius[accepted])
        outcomes.with_limit += int(np.count_nonzero(with_limit))
        outcomes.covered += int(np.count_nonzero(with_limit & (fit.at_index.limit < true_ti)))
        for verdict, count in zip(VERDICTS, np.bincount(outcome[accepted], minlength=len(VERDICTS)), strict=True):
            outcomes.verdict_counts[verdict] += int(count)
        outcomes.reported_ti.add(judged.reported_ti)
    simulation.mean_a.add(fit.line.a)
    simulation.mean_b.add(fit.line.b)
