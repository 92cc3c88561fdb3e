"""Made-up tests of made-up materials, and the slips that people make in copying them."""

import math
import random
from dataclasses import replace
from typing import NamedTuple

from ..data import DataSet, Destructive, EndPoint, Group, Measurement, median_rank
from ..engine.groups import reciprocal
from ..engine.limits import INDEX_HOURS

NAME = "PRACTICE"
OTHER_END_POINT = EndPoint(60, percent=True)
_TI_RANGE = (130, 210)  # °C
_HIC_RANGE = (7, 17)  # K
_OVEN_STEP = 20  # K

# Tests to failure.
_COOLEST_OVEN = (0.9, 2.6)  # halving intervals above TI; the hotter ones make a test too short for Table 1
_SCATTERS = (0.08, 0.12, 0.2, 0.3, 0.45)  # of log life
_BENDS = (0, 0, 0, 0.35)  # added to the middle oven's log life, in one test in four
_MEDIAN_CYCLE = 10  # about where an oven's median failure comes

# Tests of a property.
_COOLEST_PROPERTY_OVEN = (1.0, 1.6)  # halving intervals above TI
_UNFINISHED_OVEN_BELOW = 15  # K below the coolest of the others
_TIME_RATIO = 1.5  # between one measuring time and the next
_READINGS = 3  # at each measuring time
_READING_SCATTER = 0.03  # as a share of the reading


def round_celsius(celsius: float) -> int:
    """The nearest multiple of 5."""
    return 5 * round(celsius / 5)


def to_figures(value: float, figures: int) -> float:
    """The value rounded to so many significant figures."""
    return float(f"{value:.{figures}g}")


class Material(NamedTuple):
    ti: float
    hic: float

    @classmethod
    def any(cls, rng: random.Random) -> "Material":
        return cls(rng.uniform(*_TI_RANGE), rng.uniform(*_HIC_RANGE))

    def life(self, celsius: float) -> float:
        """The median life in hours, on the line that TI and HIC fix."""
        b = math.log10(2) / (reciprocal(self.ti) - reciprocal(self.ti + self.hic))
        return float(INDEX_HOURS * 10 ** (b * (reciprocal(celsius) - reciprocal(self.ti))))

    def ovens(self, halvings: float) -> list[int]:
        """Three temperatures, of which the coolest is about so many halving intervals above TI."""
        coolest = round_celsius(self.ti + halvings * self.hic)
        return [coolest, coolest + _OVEN_STEP, coolest + 2 * _OVEN_STEP]


def logged_test(rng: random.Random, specimens: int, early: bool) -> DataSet:
    """Proof tests in cycles, each oven stopped at its median. If `early`, the coolest has a first-cycle failure."""
    material = Material.any(rng)
    scatter = rng.choice(_SCATTERS)
    bend = rng.choice(_BENDS)
    coolest, middle, hottest = material.ovens(rng.uniform(*_COOLEST_OVEN))
    groups = (
        _logged_oven(rng, coolest, material.life(coolest), scatter, specimens, first_cycle=int(early)),
        _logged_oven(rng, middle, material.life(middle) * 10**bend, scatter, specimens),
        _logged_oven(rng, hottest, material.life(hottest), scatter, specimens),
    )
    return DataSet(groups, name=NAME)


def _logged_oven(
    rng: random.Random, celsius: float, life: float, scatter: float, specimens: int, first_cycle: int = 0
) -> Group:
    """One oven's log up to its median. Only the `first_cycle` specimens fail before the second cycle."""
    half_cycle = max(1, int(to_figures(life / _MEDIAN_CYCLE / 2, 1)))  # round, so that mid-points are easy to work out
    length = 2 * half_cycle
    lives = [life * 10 ** rng.gauss(0, scatter) for _ in range(specimens)]
    cycles = sorted(max(2, math.ceil(hours / length)) for hours in lives)
    intervals = tuple((length * (cycle - 1), length * cycle) for cycle in cycles[: median_rank(specimens)])
    times = tuple((passed + found) / 2 for passed, found in intervals)
    stopped_at = intervals[-1][1]
    survivors = (stopped_at,) * (specimens - first_cycle - len(intervals))
    first_cycle_hours = length if first_cycle else None
    return Group(celsius, times, specimens, first_cycle, survivors, intervals, first_cycle_hours)


def so_far(data: DataSet, first_cycle: int) -> DataSet:
    """A logged test as it stood at its coolest oven's second failure, with so many first-cycle failures there."""
    coolest, *others = data.groups
    passed, now = coolest.intervals[1]
    intervals = tuple((sound, found) for sound, found in coolest.intervals if found <= now)
    running = replace(
        coolest,
        times=coolest.times[: len(intervals)],
        intervals=intervals,
        first_cycle=first_cycle,
        first_cycle_hours=now - passed if first_cycle else None,
        survivors=(now,) * (coolest.specimens - first_cycle - len(intervals)),
    )
    return replace(data, groups=(running, *others))


def property_test(rng: random.Random, unfinished_oven: bool) -> DataSet:
    """A strength that halves in one life. Each crossing lies well between two measuring times."""
    material = Material.any(rng)
    strength = rng.randrange(60, 180)  # N, unaged
    ovens = material.ovens(rng.uniform(*_COOLEST_PROPERTY_OVEN))
    schedules = {celsius: range(-3, 2) for celsius in ovens}  # measuring times, in steps from the oven's life
    if unfinished_oven:
        schedules[ovens[0] - _UNFINISHED_OVEN_BELOW] = range(-5, -1)
    rows = [Measurement(0, 0, unaged) for unaged in (strength - 2, strength, strength + 2)]
    for celsius, steps in sorted(schedules.items()):
        life = material.life(celsius)
        offset = rng.uniform(0.4, 0.6)  # about half a step
        for step in steps:
            hours = to_figures(life * _TIME_RATIO ** (step + offset), 2)
            true_strength = strength * 0.5 ** (hours / life)
            for _ in range(_READINGS):
                reading = true_strength * rng.gauss(1, _READING_SCATTER)
                rows.append(Measurement(celsius, hours, round(reading, 1)))
    return DataSet(name=NAME, destructive=Destructive(tuple(rows), EndPoint(50, percent=True)))


def at_other_end_point(data: DataSet) -> DataSet:
    """The same property test, with its end-point moved."""
    if data.destructive is None:
        return data
    return replace(data, destructive=replace(data.destructive, end_point=OTHER_END_POINT))


def with_slip(data: DataSet, rng: random.Random, slip: str) -> DataSet:
    """A copy in which one time has its last digit "lost" or "doubled", or its first two digits "swapped"."""
    groups = [Group(group.celsius, group.times, group.specimens) for group in data.groups]
    number = rng.randrange(len(groups))
    place = rng.randrange(1, len(groups[0].times) - 1)  # neither the first time nor the last
    times = list(groups[number].times)
    digits = f"{times[place]:.0f}"
    copies = {
        "lost": digits[:-1],
        "doubled": digits + digits[-1],
        "swapped": digits[:2][::-1] + digits[2:],
    }
    times[place] = float(copies[slip] or 0)
    groups[number] = replace(groups[number], times=tuple(times))
    return replace(data, groups=tuple(groups))
