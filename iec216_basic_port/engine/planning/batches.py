"""Many simulated endings of a test, taken through the engine's own equations at once."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..coefficients import Saw
from ..fit import Fit, complete_fit, gives_index
from ..groups import Size, Sums, epsilons, reciprocal
from ..methods import Method
from ..numerics.arrays import Value
from ..regression import Line, fit_line, pool
from ..verdict import VERDICTS

_REPORTABLE = np.array([verdict.reportable for verdict in VERDICTS])


class SimulatedBatch(NamedTuple):
    """Runs that have the same sizes, which first-cycle failures may change. Each list goes by oven."""

    celsius: Sequence[float]
    sizes: Sequence[Size]
    sums: Sequence[Sums]


class Judged(NamedTuple):
    """One method's figures, with an element for each run."""

    fit: Fit
    accepted: Value  # False where `analyse` would refuse: no scatter, or no index
    outcome: Value  # the place in `VERDICTS`

    @property
    def reportable(self) -> Value:
        return self.accepted & _REPORTABLE[self.outcome]

    @property
    def reported_ti(self) -> Value:
        """The TI to report, for each of the reportable runs."""
        return self.fit.tests.index_to_report(self.fit.at_index)[self.reportable]

    @property
    def verdict_counts(self) -> Value:
        """How many of the accepted runs had each of `VERDICTS`."""
        return np.bincount(self.outcome[self.accepted], minlength=len(VERDICTS))


def alike(patterns: Value) -> Iterator[tuple[list[int], Value]]:
    """Each different row of whole numbers, with the places of the runs that have it."""
    if not len(patterns):
        return
    order = np.lexsort(patterns.T[::-1])  # by the first column, then by the second, and so on
    differs_from_next = np.diff(patterns[order], axis=0).any(axis=1)
    for places in np.split(order, np.flatnonzero(differs_from_next) + 1):
        yield patterns[places[0]].tolist(), places


def judge(batch: SimulatedBatch, methods: Sequence[Method]) -> Iterator[Judged]:
    """Clause 3 and Table 1, by each method in turn."""
    x = [reciprocal(celsius) for celsius in batch.celsius]
    m = [size.m for size in batch.sizes]
    coolest = x.index(max(x))
    # The line, s1² and the coolest oven's mean, which methods with the same coefficients share.
    shared: dict[tuple[Saw, ...], tuple[Line, Value, Value]] = {}
    for method in methods:
        rules = method.rules
        saws = tuple(rules.coefficients(size.n, size.m) for size in batch.sizes)
        if saws not in shared:
            means = [sums.mean(m_i, saw) for sums, m_i, saw in zip(batch.sums, m, saws, strict=True)]
            variances = [sums.variance(saw) for sums, saw in zip(batch.sums, saws, strict=True)]
            line = fit_line(x, means, epsilons(batch.sizes, rules))
            shared[saws] = line, pool(variances, m), means[coolest]
        line, within, coolest_mean = shared[saws]
        fit = complete_fit(line, within, sum(m), (batch.celsius[coolest], coolest_mean), rules)
        accepted = gives_index(line.a, line.b) & (within > 0)
        yield Judged(fit, accepted, fit.tests.outcome)
