"""2.3: the median failure is to come in cycle 8 to 12."""

import math
from statistics import NormalDist

FIRST_GOOD_CYCLE, LAST_GOOD_CYCLE = 8, 12
DAY, WEEK = 24.0, 168.0
_AIM = 10  # cycles
_ROUNDING = 1e-9  # cycles, so that a time at the very end of a cycle is not put in the next
FEWEST_TOGETHER = 4  # fewer than this may well fail at one test, even in a small group
_DEVIATIONS = 3  # of a binomial count, beyond which it is no longer put down to chance
_UNITS = (WEEK, DAY, 12.0, 6.0, 1.0)  # hours, the most convenient first


def cycle_of(hours: float, cycle_hours: float) -> int:
    """The cycle, counted from 1, in which this time falls."""
    return math.ceil(hours / cycle_hours - _ROUNDING)


def cycle_for(median_hours: float) -> float:
    """A length that puts the median at 8 to 12 cycles, in whole weeks or days where it can be."""
    for unit in _UNITS:
        ideal = median_hours / _AIM / unit
        lengths = [count * unit for count in (math.floor(ideal), math.ceil(ideal)) if count]
        good = [length for length in lengths if FIRST_GOOD_CYCLE <= median_hours / length <= LAST_GOOD_CYCLE]
        if good:
            return min(good, key=lambda length: abs(median_hours / length - _AIM))
    return float(f"{median_hours / _AIM:.2g}")  # too short for whole hours


def most_in_one_cycle(specimens: int, cycle: int, scatter: float) -> int:
    """How many of a group may well fail in this cycle: up to half, or more if lives scatter so little.

    `scatter` is of log10 hours. It excuses nothing in a cycle that is too early for the median.
    """
    half = max(specimens // 2, FEWEST_TOGETHER - 1)
    if cycle < FIRST_GOOD_CYCLE:
        return half
    half_width = math.log10(cycle / (cycle - 1)) / 2
    share = 1 - 2 * NormalDist(0, scatter).cdf(-half_width)  # if the cycle is centred on the median
    by_chance = specimens * share + _DEVIATIONS * math.sqrt(specimens * share * (1 - share))
    return max(half, math.floor(by_chance))
