"""What befalls a planned test: the advice on a cooler oven, a dropped specimen, and cautions on a clean log.

usage: python -m tests.benchmarks.planned_tests {advice,dropped,cautions} [--tests N] [--seed S] [--no-method]

The test is the one that `plan` proposes for TI 180, HIC 10 and scatter 0.2. Its lives are made here with `random`.
"""

import argparse
import math
import random
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from statistics import mean

from iec216_basic_port import DataError, DataSet, Method, analyse
from iec216_basic_port.engine.checks.findings import notices_on
from iec216_basic_port.engine.planning.forecast import forecast
from iec216_basic_port.files.loading import parse
from iec216_basic_port.notices import cautions_in
from iec216_basic_port.reports.planning.status_advice import advise

from .calibration import logged

CYCLES = {195: 672, 215: 168, 235: 72}


def random_ovens(rng, ti=180, scatter=0.2, specimens=11):
    """For each oven its °C, cycle length and lives, with no group that F.2 would have restarted."""
    b = math.log10(2) / (1 / (ti + 273) - 1 / (ti + 283))
    ovens = []
    for celsius, cycle in CYCLES.items():
        median = 20_000 * 10 ** (b * (1 / (celsius + 273) - 1 / (ti + 273)))
        lives = [0, 0]
        while lives[1] <= cycle:
            lives = sorted(median * 10 ** rng.gauss(0, scatter) for _ in range(specimens))
        ovens.append((celsius, cycle, lives))
    return ovens


def log_text(groups):
    """The groups in the columns of the workbook that `plan` writes."""
    rows = ["Oven temperature (°C),Cycle length (h),Last passed (h),Found failed (h)"]
    for group in groups:
        cells = [(0, group.first_cycle_hours)] * group.first_cycle + list(group.intervals)
        cells += [(hours, "") for hours in group.in_oven_hours] + [(hours, "removed") for hours in group.removed]
        rows += [f"{group.celsius},{group.cycle_hours},{passed},{found}" for passed, found in cells]
    return "\n".join(rows).encode()


def _at(ovens, hours=math.inf):
    return DataSet([logged(*oven, hours) for oven in ovens])


def advice(rng, tests, ti, method=Method.EXACT, runs=4000):
    """Counts of the advice at 2016 h, of an order by the date for looking again, and of how the tests ended."""
    counts = Counter()
    for number in range(tests):
        ovens = random_ovens(rng, ti)
        found = forecast(_at(ovens, 2016), method, number, runs)
        actions = {each.action for each in advise(found)}
        ordered = "cooler-oven" in actions
        ends_well = analyse(_at(ovens), method).verdict.reportable
        counts["ordered"] += ordered
        counts["offered"] += "consider-cooler-oven" in actions
        counts["too early to tell"] += bool(found.waiting)
        counts["ends well without it"] += ends_well
        counts["ordered, and ends well without it"] += ordered and ends_well
        if later := found.postponement:
            ordered = forecast(_at(ovens, later.hours), method, number, runs).needs_new_oven
        counts["ordered by the second look"] += ordered
    return counts


def with_dropped(rng, celsius, cycle, lives, count):
    """The finished group, if `count` sound specimens are dropped after a random proof test before its median."""
    hours = cycle * rng.randint(1, max(1, math.ceil(lives[len(lives) // 2] / cycle) - 1))
    gone = rng.sample([life for life in lives if life > hours], count)
    rest = logged(celsius, cycle, [life for life in lives if life not in gone])
    removed = (hours,) * count
    return replace(rest, specimens=len(lives), survivors=rest.survivor_hours + removed, removed=removed)


def dropped(rng, tests, counts, specimens=11):
    """The line's mean TI, and the share of limits that hold. `counts` are the specimens dropped in each oven."""
    results = []
    for _ in range(tests):
        ovens = random_ovens(rng, specimens=specimens)
        groups = [with_dropped(rng, *oven, count) for oven, count in zip(ovens, counts, strict=True)]
        with suppress(DataError):
            results.append(analyse(DataSet(groups), "exact"))
    return mean(result.ti for result in results), mean(result.tc < 180 for result in results if result.tc), len(results)


def _cautions_on(groups):
    """All that reading the log and checking its values raises, even if it is then refused."""
    try:
        return cautions_in(notices_on(parse(log_text(groups))))
    except DataError as error:
        return list(error.notices)


def _finds_heap(cautions):
    return any("at one proof test" in each for each in cautions)


def false_alarms(rng, tests, scatter, hours=math.inf):
    """The shares of clean logs that raise any caution, and that raise the one on failing together."""
    raised = [_cautions_on(_at(random_ovens(rng, scatter=scatter), hours).groups) for _ in range(tests)]
    return mean(map(bool, raised)), mean(map(_finds_heap, raised))


def heaps_caught(rng, tests, scatter, left):
    """The share caught, if at a test before one oven's fourth failure all survivors but `left` are put as failed."""
    caught = []
    for _ in range(tests):
        ovens = random_ovens(rng, scatter=scatter)
        celsius, cycle, lives = ovens.pop(rng.randrange(len(ovens)))
        hours = cycle * rng.randint(1, max(1, math.ceil(lives[3] / cycle) - 1))
        written = [min(life, hours) for life in lives[: len(lives) - left]] + lives[len(lives) - left :]
        caught.append(_finds_heap(_cautions_on([*_at(ovens).groups, logged(celsius, cycle, written, hours)])))
    return mean(caught)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=("advice", "dropped", "cautions"))
    parser.add_argument("--tests", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-method", action="store_true", help="as for a log with no Method row")
    args = parser.parse_args()
    rng = random.Random(args.seed)
    if args.what == "advice":
        for ti in (180, 170):
            counts = advice(rng, args.tests, ti, None if args.no_method else Method.EXACT)
            print(f"true TI {ti}:", "; ".join(f"{name} {count / args.tests:.1%}" for name, count in counts.items()))
    elif args.what == "dropped":
        for counts in ((0, 0, 0), (1, 0, 0), (2, 0, 0), (0, 0, 1), (0, 0, 2), (1, 1, 1), (2, 2, 2)):
            ti, held, analysed = dropped(rng, args.tests, counts)
            print(f"dropped {counts}: mean TI {ti:.2f}, limit holds {held:.1%}, of {analysed}")
    else:
        for scatter in (0.03, 0.05, 0.1, 0.2, 0.3):
            print(f"scatter {scatter}")
            for hours in (math.inf, 2016):
                anything, together = false_alarms(rng, args.tests, scatter, hours)
                print(f"  clean at {hours} h: any caution {anything:.1%}, failing together {together:.1%}")
            for left in (0, 2):
                print(f"  slip with {left} survivors left: caught {heaps_caught(rng, args.tests, scatter, left):.1%}")


if __name__ == "__main__":
    main()
