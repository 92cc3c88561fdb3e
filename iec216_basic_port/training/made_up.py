"""Made-up tests of made-up materials, and the slips that people make in copying them."""

import math
import random
from dataclasses import replace
from typing import NamedTuple

from ..data import DataSet, Destructive, EndPoint, Group, Measurement, median_rank
from ..engine.groups import reciprocal
from ..engine.limits import INDEX_HOURS

NAME = "PRACTICE"
_TIME_RATIO = 1.5  # between one measuring time and the next


class Material(NamedTuple):
    ti: float
    hic: float

    @classmethod
    def any(cls, rng: random.Random) -> "Material":
        return cls(rng.uniform(130, 210), rng.uniform(7, 17))

    def life(self, celsius: float) -> float:
        b = math.log10(2) / (reciprocal(self.ti) - reciprocal(self.ti + self.hic))
        return float(INDEX_HOURS * 10 ** (b * (reciprocal(celsius) - reciprocal(self.ti))))

    def ovens(self, halvings: float) -> range:
        """Three, of which the coolest is about so many halving intervals above TI."""
        coolest = 5 * round((self.ti + halvings * self.hic) / 5)
        return range(coolest, coolest + 60, 20)


def logged_test(rng: random.Random, specimens: int, early: bool) -> DataSet:
    """Proof tests in cycles, each oven stopped at its median. If `early`, the coolest has a first-cycle failure."""
    material = Material.any(rng)
    sigma, bend = rng.choice((0.08, 0.12, 0.2, 0.3, 0.45)), rng.choice((0, 0, 0, 0.35))
    groups = []
    for place, celsius in enumerate(material.ovens(rng.uniform(0.9, 2.6))):
        life = material.life(celsius) * 10 ** (bend * (place == 1))
        length = max(2, int(float(f"{life / 20:.1g}")) * 2)  # the median comes near the tenth cycle
        cycles = sorted(max(2, math.ceil(life * 10 ** rng.gauss(0, sigma) / length)) for _ in range(specimens))
        first_cycle = int(early and place == 0)
        intervals = tuple((length * (cycle - 1), length * cycle) for cycle in cycles[: median_rank(specimens)])
        survivors = (intervals[-1][1],) * (specimens - first_cycle - len(intervals))
        times = tuple(sum(interval) / 2 for interval in intervals)
        groups.append(
            Group(celsius, times, specimens, first_cycle, survivors, intervals, length if first_cycle else None)
        )
    return DataSet(tuple(groups), name=NAME)


def so_far(data: DataSet, first_cycle: int) -> DataSet:
    """A logged test as it stood at its coolest oven's second failure, with so many first-cycle failures there."""
    coolest, *others = data.groups
    passed, now = coolest.intervals[1]
    intervals = tuple(interval for interval in coolest.intervals if interval[1] <= now)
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
    material, strength = Material.any(rng), rng.randrange(60, 180)
    ovens = material.ovens(rng.uniform(1.0, 1.6))
    schedules = {celsius: range(-3, 2) for celsius in ovens}
    if unfinished_oven:
        schedules[ovens[0] - 15] = range(-5, -1)
    rows = [Measurement(0, 0, strength + step) for step in (-2, 0, 2)]
    for celsius, steps in sorted(schedules.items()):
        life, offset = material.life(celsius), rng.uniform(0.4, 0.6)
        for step in steps:
            hours = float(f"{life * _TIME_RATIO ** (step + offset):.2g}")
            values = (strength * 0.5 ** (hours / life) * rng.gauss(1, 0.03) for _ in range(3))
            rows += [Measurement(celsius, hours, round(value, 1)) for value in values]
    return DataSet(name=NAME, destructive=Destructive(tuple(rows), EndPoint(50, percent=True)))


def with_slip(data: DataSet, rng: random.Random, slip: str) -> DataSet:
    """One time has its last digit "lost" or "doubled", or its first two digits "swapped"."""
    groups = [Group(group.celsius, group.times, group.specimens) for group in data.groups]
    number, place = rng.randrange(len(groups)), rng.randrange(1, len(groups[0].times) - 1)
    times = list(groups[number].times)
    digits = f"{times[place]:.0f}"
    copies = {"lost": digits[:-1], "doubled": digits + digits[-1], "swapped": digits[1::-1] + digits[2:]}
    times[place] = float(copies[slip] or 0)
    groups[number] = replace(groups[number], times=tuple(times))
    return replace(data, groups=tuple(groups))
