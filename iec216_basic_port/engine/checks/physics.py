"""What no ageing test could give, whatever file its data came from. Each finding is a caution."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from statistics import linear_regression

from ...data import DataSet, Group
from ...notices import Notice, caution
from ..groups import reciprocal
from ..regression import activation_energy
from ..usable_failures import why_behind

_HOURS_IN_A_YEAR = 8766
_MOST_YEARS = 50
FEWEST_HOURS = 100  # no ageing test is over sooner, so smaller numbers may be something else than hours
_LEAST_ENERGY, _MOST_ENERGY = 20.0, 400.0  # kJ/mol; insulation lies between about 50 and 250
STEEPEST_SLOPE = _MOST_ENERGY / activation_energy(1.0)  # K
_LEAST_BATCHES = 6  # fewer may be of one size by chance
_SHARE_OF_ONE_SIZE = 0.8  # of a schedule's batches, since a specimen may be spoilt
_LEAST_SHARED_TIMES = 3  # fewer may be the same in every oven by chance


def impossibilities(data: DataSet) -> list[Notice]:
    """Cautions for times too long or too short, lives that are a schedule, and a slope that is no material's."""
    return [*_on_longest_time(data), *_on_schedule(data.groups), *_on_slope_of_medians(data.groups)]


def _on_schedule(groups: Sequence[Group]) -> list[Notice]:
    if any(group.running for group in groups):
        return []
    batches = Counter((group.celsius, hours) for group in groups for hours in group.times)
    if not is_schedule(batches):
        return []
    return [
        caution(
            "Every oven's lives fall at set times, as if specimens were taken out by a schedule. "
            "If a property was measured then, these are no lives.",
            "Give its values and an end-point.",
        )
    ]


def _on_slope_of_medians(groups: Sequence[Group]) -> list[Notice]:
    x, y = [], []
    for group in groups:
        if hours := _middle_life(group):
            x.append(reciprocal(group.celsius))
            y.append(math.log10(hours))
    return on_slope(linear_regression(x, y).slope) if len(x) > 1 else []


def _on_longest_time(data: DataSet) -> list[Notice]:
    if data.destructive:
        times = [row.hours for row in data.destructive.measurements]
    else:
        times = [max(group.times + group.survivors, default=0.0) for group in data.groups]
    longest = max(times, default=0.0)
    years = longest / _HOURS_IN_A_YEAR
    if years >= _MOST_YEARS:
        finding = f"The longest time is {years:.3g} years, and no test lasts {_MOST_YEARS}."
    elif 0 < longest < FEWEST_HOURS and all(group.can_be_estimated for group in data.groups):
        finding = f"The longest time is only {longest:g} h, and an ageing test takes thousands."
    else:
        return []
    return [caution(finding, "Check the unit of time, which for a table is --time-unit UNIT.")]


def _middle_life(group: Group) -> float | None:
    """The time by which half the group had failed, if it has come."""
    middle = (group.n - 1) // 2
    is_known = 0 <= middle < len(group.times) and not why_behind(group)
    return sorted(group.times)[middle] if is_known else None


def on_slope(b: float) -> list[Notice]:
    """A caution if the slope b, of log10 hours against 1/K, is one that no material has."""
    energy = activation_energy(b)
    if _LEAST_ENERGY <= energy <= _MOST_ENERGY:
        return []
    return [
        caution(
            f"The ovens' times give an activation energy of about {energy:.0f} kJ/mol, and materials have "
            f"{_LEAST_ENERGY:g} to {_MOST_ENERGY:g}.",
            "Check the temperatures and their unit, and that the times are lives.",
        )
    ]


def is_schedule(batches: Mapping[tuple[float, float], int]) -> bool:
    """Whether these counts, by oven and time, are a plan's and not chance's: all of a size, or at the same times."""
    times: dict[float, set[float]] = defaultdict(set)
    for oven, time in batches:
        times[oven].add(time)
    if len(times) < 2 or len(batches) < _LEAST_BATCHES:
        return False
    usual_size, count = Counter(batches.values()).most_common(1)[0]
    if count < _SHARE_OF_ONE_SIZE * len(batches):
        return False
    if usual_size > 1:
        return True
    # Real lives come singly too, but not at the same times in every oven.
    first, *others = times.values()
    return len(first) >= _LEAST_SHARED_TIMES and all(other == first for other in others)
