"""How often `status` is right: whole tests are simulated, forecast from part-way, and then analysed at their end.

usage: python -m tests.benchmarks.calibration [--tests N] [--stage 0.5 | --hours H] [--seed S]

The lives and the logs are made here with `random`, and the ends are judged by `analyse`, one test at a time.
"""

import argparse
import math
import random
from collections import defaultdict
from itertools import pairwise

from iec216_basic_port import DataError, DataSet, Group, analyse
from iec216_basic_port.engine.planning.forecast import forecast

BANDS = (0, 0.2, 0.4, 0.6, 0.8, 0.9, 1.001)


def random_test(rng):
    """For each oven its °C, cycle length and lives. Many such tests are too hot for Table 1, so that chances vary."""
    ti, hic, sigma = rng.uniform(130, 230), rng.uniform(8, 14), rng.uniform(0.1, 0.35)
    b = math.log10(2) / (1 / (ti + 273) - 1 / (ti + hic + 273))
    coolest, gap = round(ti + hic * rng.uniform(0.5, 2.8)), rng.choice((15, 20))
    specimens, watched = rng.choice((11, 15, 21, 31)), rng.random() < 0.25
    ovens = []
    for celsius in range(coolest, coolest + gap * rng.choice((3, 3, 4)), gap):
        median = 20_000 * 10 ** (b * (1 / (celsius + 273) - 1 / (ti + 273)))
        cycle = None if watched else round(median / rng.uniform(8, 12))  # None: failures are seen as they happen
        ovens.append((celsius, cycle, sorted(median * 10 ** rng.gauss(0, sigma) for _ in range(specimens))))
    return ovens, 20_000 * 10 ** (b * (1 / (coolest + 273) - 1 / (ti + 273)))


def logged(celsius, cycle, lives, now=math.inf):
    """An oven's group as the log has it at `now`. The oven stops when its median failure is found."""
    n = len(lives)
    if not cycle:
        stop = min(now, lives[n // 2])
        times = tuple(life for life in lives if life <= stop)
        return Group(celsius, times, n, survivors=(stop,) * (n - len(times)))
    found = [cycle * math.ceil(life / cycle) for life in lives]
    early = found.count(cycle)
    stop = found[min(n // 2 + early, n - 1)]
    stop = stop if stop <= now else cycle * (now // cycle)
    intervals = tuple((end - cycle, end) for end in found if cycle < end <= stop)
    survivors = (stop,) * (n - early - len(intervals))
    return Group(celsius, tuple(end - cycle / 2 for _, end in intervals), n, early, survivors, intervals, cycle, cycle)


def calibrate(tests, stage=0.5, seed=1, runs=1000, hours=None):
    """Lists of hits by name, and each test's chance beside whether it did end with a reportable TI.

    `stage` is the share of the coolest oven's true median life that has passed, unless `hours` are given.
    """
    rng, hits, chances = random.Random(seed), defaultdict(list), []
    for number in range(tests):
        ovens, duration = random_test(rng)
        so_far = DataSet(tuple(logged(*oven, hours or stage * duration) for oven in ovens))
        if any(group.first_cycle > 1 for group in so_far.groups):
            continue  # the lab would restart it, and these lives would never be seen
        found = forecast(so_far, seed=number, runs=runs)
        hits["a forecast was made"].append(not found.waiting)
        if found.waiting or found.finished:
            continue
        end = DataSet(tuple(logged(*oven) for oven in ovens))
        try:
            result = analyse(end)
        except DataError:
            chances.append((found.chance_reportable, False))
            continue
        chances.append((found.chance_reportable, result.verdict.reportable))
        hits["TI"].append(found.ti.low <= result.ti <= found.ti.high)
        for oven, median, group in zip(found.ovens, found.medians, end.groups, strict=True):
            if oven.needed:
                hits["median"].append(median.low <= group.times[group.specimens // 2] <= median.high)
    return hits, chances


def share(hits):
    return sum(hits) / len(hits)


def _with_error(hits):
    error = math.sqrt(share(hits) * (1 - share(hits)) / len(hits))
    return f"{100 * share(hits):5.1f} ±{100 * error:.1f} % of {len(hits)}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tests", type=int, default=4000)
    parser.add_argument("--stage", type=float, default=0.5)
    parser.add_argument("--hours", type=float)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    hits, chances = calibrate(args.tests, args.stage, args.seed, hours=args.hours)
    for name, each in hits.items():
        print(f"{name:<44}{_with_error(each)}")
    for low, high in pairwise(BANDS):
        if band := [pair for pair in chances if low <= pair[0] < high]:
            given, succeeded = zip(*band, strict=True)
            print(f"given {low:4.0%} to {high:4.0%} (mean {share(given):5.1%}), succeeded  {_with_error(succeeded)}")


if __name__ == "__main__":
    main()
