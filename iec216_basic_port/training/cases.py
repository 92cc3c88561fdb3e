"""Data for lessons: freshly made from a seed, and accepted only when the engine finds in them what is wanted."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass, replace

from ..data import DataSet, Group, median_rank
from ..engine.analysis import analyse
from ..engine.checks.slips import find_slips
from ..engine.groups import reciprocal
from ..engine.limits import INDEX_HOURS
from ..engine.methods import Method
from ..engine.result import Result
from ..engine.verdict import Reason, Verdict
from ..errors import DataError
from ..example import EXAMPLE


@dataclass(frozen=True)
class Case:
    """`truth` is what the log says. `shown` is what the learner finds in the app, which may hold a slip."""

    truth: DataSet
    shown: DataSet
    hours: float = 10_000  # for a temperature estimate
    celsius: float = 220  # for a time estimate


def _only(reason: Reason, other: Reason) -> Callable[[Result], bool]:
    return lambda r: reason in r.reasons and not {other, Reason.NON_LINEAR, Reason.EXCESSIVE_DISPERSION} & {*r.reasons}


def _methods_differ(result: Result) -> bool:
    exact = analyse(result.data, Method.EXACT).reported_ti
    return result.verdict is Verdict.ADJUSTED and (result.reported_ti or 0) - (exact or math.inf) > 0.8


# For each kind: the specimens in a group, and what the legacy result must show.
_KINDS: dict[str, tuple[int, Callable[[Result], bool]]] = {
    "small": (7, lambda r: r.verdict is Verdict.FULL and not r.data.groups[0].first_cycle),
    "first-cycle": (7, lambda r: r.verdict is Verdict.FULL and r.data.groups[0].first_cycle == 1),
    "sound": (11, lambda r: r.verdict is Verdict.FULL),
    "slip": (11, lambda r: r.verdict is Verdict.FULL),
    "adjusted": (11, lambda r: r.verdict is Verdict.ADJUSTED and r.ti - (r.reported_ti or 0) > 0.5),
    "wide": (11, lambda r: r.verdict is Verdict.GRAPHICAL and Reason.NON_LINEAR not in r.reasons and r.tc is not None),
    "bent": (
        11,
        lambda r: r.verdict is Verdict.GRAPHICAL and r.fit.scatter.f > 3 * r.fit.scatter.f0 and r.tc is not None,
    ),
    "far": (11, _only(Reason.LONG_EXTRAPOLATION, Reason.SHORT_TEST)),
    "short": (11, _only(Reason.SHORT_TEST, Reason.LONG_EXTRAPOLATION)),
    "methods-differ": (31, _methods_differ),
}
_TROUBLES = ("wide", "bent", "far", "short")
KINDS = ("example", "trouble", *_KINDS)


def make_case(kind: str, rng: random.Random) -> Case:
    if kind == "example":
        return Case(EXAMPLE, EXAMPLE)
    specimens, wanted = _KINDS[rng.choice(_TROUBLES) if kind == "trouble" else kind]
    while True:
        try:
            data = _logged_test(rng, specimens, early=kind == "first-cycle")
            result = analyse(data, Method.LEGACY)
        except DataError:
            continue
        if wanted(result) and result.bartlett and not find_slips(data):
            shown = _with_slip(data, rng) if kind == "slip" else data
            celsius = 5 * round(result.ti / 5 + rng.choice((-3, -2, 1, 2)))
            return Case(data, shown, rng.choice((5000, 10_000, 40_000, 100_000)), celsius)


def _logged_test(rng: random.Random, specimens: int, early: bool) -> DataSet:
    """Three ovens with proof tests in cycles, each stopped at its median."""
    ti, hic = rng.uniform(130, 210), rng.uniform(7, 17)
    sigma, bend = rng.choice((0.08, 0.12, 0.2, 0.3, 0.45)), rng.choice((0, 0, 0, 0.35))
    b = math.log10(2) / (reciprocal(ti) - reciprocal(ti + hic))
    coolest = 5 * round((ti + rng.uniform(0.9, 2.6) * hic) / 5)
    groups = []
    for place in range(3):
        celsius = coolest + 20 * place
        life = INDEX_HOURS * 10 ** (b * (reciprocal(celsius) - reciprocal(ti)) + bend * (place == 1))
        length = max(2, int(float(f"{life / 20:.1g}")) * 2)  # the median comes near the tenth cycle
        cycles = sorted(max(2, math.ceil(life * 10 ** rng.gauss(0, sigma) / length)) for _ in range(specimens))
        first_cycle = int(early and place == 0)
        intervals = tuple((length * (cycle - 1), length * cycle) for cycle in cycles[: median_rank(specimens)])
        survivors = (intervals[-1][1],) * (specimens - first_cycle - len(intervals))
        times = tuple(sum(interval) / 2 for interval in intervals)
        groups.append(
            Group(celsius, times, specimens, first_cycle, survivors, intervals, length if first_cycle else None)
        )
    return DataSet(tuple(groups), name="PRACTICE")


def _with_slip(data: DataSet, rng: random.Random) -> DataSet:
    """One time loses its last digit, or has it doubled."""
    groups = [Group(group.celsius, group.times, group.specimens) for group in data.groups]
    number, place = rng.randrange(len(groups)), rng.randrange(1, len(groups[0].times) - 1)
    times = list(groups[number].times)
    times[place] = rng.choice((times[place] // 10, times[place] * 10 + times[place] % 10))
    groups[number] = replace(groups[number], times=tuple(times))
    return replace(data, groups=tuple(groups))
