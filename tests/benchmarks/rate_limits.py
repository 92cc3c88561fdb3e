"""How often a rate's 90 % limits hold, and its caution is raised: python -m tests.benchmarks.rate_limits [RUNS]"""

import math
import sys

import numpy as np

from iec216_basic_port import Group
from iec216_basic_port.engine.reliability.rates import Experience, FailureCount, prediction_limits
from iec216_basic_port.notices import cautions_in
from iec216_basic_port.reports.reliability.rate_report import RateReport

ITEMS, TAIL = 40, 0.05  # the true rate is 1


def records(rng, expected):
    """One of each kind, each with about `expected` failures."""
    lives = np.sort(rng.exponential(size=ITEMS))
    end = -math.log1p(-expected / ITEMS)
    failed = int((lives <= end).sum())
    return {
        "replaced, set time": Experience(expected, rng.poisson(expected), replaced=True),
        "not replaced, set time": Experience(np.minimum(lives, end).sum(), failed),
        "ended at a failure": Experience(np.minimum(lives, lives[expected - 1]).sum(), expected, True),
        "a count alone": FailureCount(end, failed, ITEMS),
    }


def coverage(expected, runs, seed=1):
    """For each kind, the % of runs in which the rate's limits hold, and the prediction for 10 more mean lives."""
    rng = np.random.default_rng(seed)
    held = {}
    for _ in range(runs):
        for kind, seen in records(rng, expected).items():
            low, high = seen.rate_limits(TAIL)
            row = [low <= 1 <= high]
            if isinstance(seen, Experience):
                fewest, most = prediction_limits(seen, 10, TAIL)
                row.append(fewest <= rng.poisson(10) <= most)
            held.setdefault(kind, []).append(row)
    return {kind: 100 * np.mean(rows, axis=0) for kind, rows in held.items()}


def cautioned(draw, specimens, runs, seed=1):
    """The % of tests whose rate is said not to be constant. Lives have median 10, and are known to a cycle of 1."""
    rng = np.random.default_rng(seed)
    count = 0
    for _ in range(runs):
        cycles = np.sort(np.ceil(draw(rng, specimens)))
        end = cycles[specimens // 2]
        times = tuple(cycles[cycles <= end] - 0.5)
        report = RateReport(0.9)
        report.add_constancy(Group(200, times, specimens, survivors=(end,) * (specimens - len(times))))
        count += bool(cautions_in(report.notices))
    return 100 * count / runs


LIVES = {
    "a constant rate": lambda rng, count: rng.exponential(10 / math.log(2), count),
    "lognormal, scatter 0.33": lambda rng, count: 10 ** rng.normal(1, 0.33, count),
    "lognormal, scatter 0.15": lambda rng, count: 10 ** rng.normal(1, 0.15, count),
}

if __name__ == "__main__":
    runs = int(sys.argv[1]) if sys.argv[1:] else 4000
    found = [coverage(expected, runs) for expected in (2, 5, 20)]
    for kind in found[0]:
        print(f"| {kind} | {' | '.join(', '.join(f'{share:.0f}' for share in each[kind]) for each in found)} |")
    for name, draw in LIVES.items():
        print(f"| {name} | {' | '.join(f'{cautioned(draw, count, runs):.0f}' for count in (11, 21, 100))} |")
