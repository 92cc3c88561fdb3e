"""How often the relative index's limits hold: python -m tests.benchmarks.relative_limit [RUNS]"""

import math
import random
import sys

from iec216_basic_port import DataSet, Group
from iec216_basic_port.engine.relative.relative_index import compare_materials

from ..support import A, B

KNOWN_INDEX, SHIFT = 220, 0.15  # the candidate lasts 10**SHIFT times as long
# For the candidate and the reference: specimens, failures waited for, and the scatter of log10 hours.
CASES = {
    "21 and 21, to the median": ((21, 11, 0.2), (21, 11, 0.2)),
    "11 and 11, to the median": ((11, 6, 0.15), (11, 6, 0.15)),
    "5 and 5, all failed": ((5, 5, 0.1), (5, 5, 0.1)),
    "11 and 31, with three times the scatter in the first": ((11, 6, 0.24), (31, 16, 0.08)),
    "31 and 11, with three times the scatter in the second": ((31, 16, 0.08), (11, 6, 0.24)),
}


def _test(rng, shift, specimens, failures, sigma):
    def group(celsius):
        logs = sorted(rng.gauss(A + shift + B / (celsius + 273), sigma) for _ in range(specimens))
        return Group(celsius, tuple(10**y for y in logs[:failures]), specimens)

    return DataSet(tuple(map(group, (240, 260, 280))))


def coverage(case, runs, seed=1):
    """In % of runs: the index's limit holds; the interval holds the difference in TI; slopes are said to differ."""
    rng = random.Random(seed)
    index = 1 / (1 / (KNOWN_INDEX + 273) - SHIFT / B) - 273
    difference = B / (math.log10(20_000) - A - SHIFT) - B / (math.log10(20_000) - A)
    found = [compare_materials(_test(rng, SHIFT, *case[0]), _test(rng, 0, *case[1]), KNOWN_INDEX) for _ in range(runs)]
    found = [each for each in found if each.limit is not None]
    counts = (
        sum(each.limit <= index for each in found),
        sum(each.ti_difference.lower <= difference <= each.ti_difference.upper for each in found),
        sum(each.slope_difference.p < 0.05 for each in found),
    )
    return [100 * count / len(found) for count in counts]


if __name__ == "__main__":
    for name, case in CASES.items():
        shares = coverage(case, int(sys.argv[1]) if sys.argv[1:] else 20_000)
        print(f"| {name} | {' | '.join(f'{share:.1f} %' for share in shares)} |")
