"""2.3: the median failure is to come in cycle 8 to 12."""

import math

FIRST_GOOD_CYCLE, LAST_GOOD_CYCLE = 8, 12
DAY, WEEK = 24.0, 168.0
_AIM = 10
_UNITS = (WEEK, DAY, 12.0, 6.0, 1.0)  # hours, the most convenient first


def cycle_of(hours: float, cycle_hours: float) -> int:
    """The cycle, counted from 1, in which this time falls."""
    return math.ceil(hours / cycle_hours - 1e-9)


def cycle_for(median_hours: float) -> float:
    """A length that puts the median at 8 to 12 cycles, in whole weeks or days where it can be."""
    for unit in _UNITS:
        ideal = median_hours / _AIM / unit
        lengths = [count * unit for count in (math.floor(ideal), math.ceil(ideal)) if count]
        if good := [length for length in lengths if FIRST_GOOD_CYCLE <= median_hours / length <= LAST_GOOD_CYCLE]:
            return min(good, key=lambda length: abs(median_hours / length - _AIM))
    return float(f"{median_hours / _AIM:.2g}")
