"""The batch check's risks, from qualification to decision: python -m tests.benchmarks.batch_risks [RUNS [WORD]]

Each run ages a qualifying test in proof-test cycles, makes the plan from it, and then puts 200 good and 200 bad
batches through that plan. WORD picks the cases whose names hold it.
"""

import math
import sys
from typing import NamedTuple

import numpy as np

from iec216_basic_port import DataError, DataSet, Group
from iec216_basic_port.engine.planning.cycles import cycle_for
from iec216_basic_port.engine.reliability.batch import check_batch
from iec216_basic_port.engine.reliability.pass_fail import Risks

from ..support import A, B

TRUE_TI = B / (math.log10(20_000) - A) - 273
BATCHES = 200


class Case(NamedTuple):
    specimens: int
    sigma: float
    ovens: tuple = (240, 260, 280)
    all_fail: bool = False  # or else each oven stops after the cycle of its median failure
    asked: dict = {}  # noqa: RUF012 - never changed
    weibull: bool = False
    oven_error: float = 0.0  # K, the standard deviation of each oven's own error
    duds: float = 0.0  # the share of the qualifying test's specimens that fail in the first cycle


CASES = {
    "3 × 11, scatter 0.1": Case(11, 0.1),
    "3 × 11, scatter 0.2": Case(11, 0.2),
    "3 × 11, scatter 0.33": Case(11, 0.33),
    "3 × 21, scatter 0.05": Case(21, 0.05),
    "3 × 21, scatter 0.1": Case(21, 0.1),
    "3 × 21, scatter 0.2": Case(21, 0.2),
    "3 × 21, scatter 0.33": Case(21, 0.33),
    "4 × 31, scatter 0.33": Case(31, 0.33, ovens=(240, 255, 270, 285)),
    "3 × 5, all failed, scatter 0.1": Case(5, 0.1, all_fail=True),
    "3 × 5, all failed, scatter 0.33": Case(5, 0.33, all_fail=True),
    "risks of 5 % and 5 %": Case(21, 0.2, asked={"risks": Risks(0.05, 0.05)}),
    "risks of 20 % and 5 %": Case(21, 0.2, asked={"risks": Risks(0.2, 0.05)}),
    "the hottest oven": Case(21, 0.2, asked={"celsius": 280}),
    "500 h": Case(21, 0.2, asked={"hours": 500}),
    "sequential": Case(21, 0.2, asked={"sequential": True}),
    "a rack of 12": Case(21, 0.2, asked={"tried": 12}),
    "a rack of 40": Case(21, 0.2, asked={"tried": 40}),
    "a rack of 20, scatter 0.33": Case(21, 0.33, asked={"tried": 20}),
    "a rack of 40, scatter 0.33": Case(21, 0.33, asked={"tried": 40}),
    "a drop of 5 K": Case(21, 0.2, asked={"drop": 5}),
    "a drop of 4 K": Case(21, 0.2, asked={"drop": 4}),
    "a drop of 3 K": Case(21, 0.2, asked={"drop": 3}),
    "2 % fail in the first cycle": Case(21, 0.2, duds=0.02),
    "Weibull lives": Case(21, 0.2, weibull=True),
    "each oven off by 1 K": Case(21, 0.2, oven_error=1),
}


def lives(rng, case, celsius, shape, drop=0.0):
    """Hours, in an oven of its own for each row. A drop moves the line down until its TI is that much lower."""
    true_celsius = celsius + case.oven_error * rng.normal(size=(shape[0], 1))
    log_median = A + B / (true_celsius + 273) - B / (TRUE_TI - drop + 273) + B / (TRUE_TI + 273)
    if case.weibull:
        scores = np.log(rng.exponential(size=shape) / math.log(2)) * math.sqrt(6) / math.pi
    else:
        scores = rng.normal(size=shape)
    return 10 ** (log_median + case.sigma * scores)


def aged_group(rng, case, celsius):
    """The lab chose its cycle from a guess at the median that is up to 25 % off. A time is its cycle's mid-point."""
    cycle = cycle_for(10 ** (A + B / (celsius + 273)) * rng.uniform(0.8, 1.25))
    cycles = np.ceil(lives(rng, case, celsius, (1, case.specimens))[0] / cycle)
    cycles[rng.random(case.specimens) < case.duds] = 1
    valid = np.sort(cycles[cycles > 1])
    median = case.specimens // 2 + 1
    seen = valid if case.all_fail else valid[valid <= valid[:median][-1]]
    return Group(celsius, tuple((seen - 0.5) * cycle), case.specimens, case.specimens - len(valid))


def accepted_share(rng, case, check, drop):
    """Specimens are counted one by one, against the plan's own numbers."""
    plan, (celsius, hours) = check.plan, check.exposure
    failed = (lives(rng, case, celsius, (BATCHES, plan.specimens), drop) <= hours).cumsum(axis=1)
    tried = range(1, plan.specimens + 1)
    accepts = failed <= [plan.accept_number(n) for n in tried]
    decided = accepts | (failed >= [plan.reject_number(n) for n in tried])
    return accepts[np.arange(BATCHES), decided.argmax(axis=1)].mean()


def measure(case, runs, seed=1):
    """A row for each run that gave a plan: the stated and the true producer's risk, the same for the consumer,
    the specimens, and whether the drop was said to be near the limit."""
    rng = np.random.default_rng(seed)
    rows = []
    for _ in range(runs):
        data = DataSet(tuple(aged_group(rng, case, celsius) for celsius in case.ovens))
        try:
            check = check_batch(data, **case.asked)
        except DataError:
            continue
        rejected, accepted = 1 - accepted_share(rng, case, check, 0), accepted_share(rng, case, check, check.drop)
        stated = check.plan.risks
        rows.append((stated.producer, rejected, stated.consumer, accepted, check.plan.specimens, check.near_limit))
    return np.array(rows)


if __name__ == "__main__":
    runs = int(sys.argv[1]) if sys.argv[1:] else 400
    for name, case in CASES.items():
        if "".join(sys.argv[2:]) in name:
            rows = measure(case, runs)
            risks = 100 * rows[:, :4]
            error = risks[:, [1, 3]].std(axis=0).max() / math.sqrt(len(rows))
            figures = "{:.1f}, {:.1f} | {:.1f}, {:.1f}".format(*risks.mean(axis=0))
            given = f"{100 * len(rows) / runs:.0f} | {100 * rows[:, 5].mean():.0f} | {np.median(rows[:, 4]):.0f}"
            print(f"| {name} | {given} | {figures} | {error:.1f} |", flush=True)
