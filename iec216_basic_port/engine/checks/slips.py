"""Values that look like slips of the pen. They are pointed out, and never block or change anything."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...data import DataSet, Group, median_rank
from ..usable_failures import why_behind

_FAR_FACTOR = 3  # nearer than this to the rest, a time is never remarked on
_FAR = math.log10(_FAR_FACTOR)
_DEVIATIONS = 5.0  # of the other failures' log times
_LEAST_COMPANY = 3
_WIDEST_GAP = 60.0  # K between ovens


class Slip(NamedTuple):
    group: int  # index into the data set's groups
    time: int | None  # index into that group's times, or None for its temperature
    message: str


def find_slips(data: DataSet) -> list[Slip]:
    """Times far from the rest of their oven, ovens out of order or far from the rest, and ovens of one specimen."""
    groups = data.groups
    slips = []
    for number, group in enumerate(groups):
        if len(group.times) > _LEAST_COMPANY and max(group.times) > _FAR_FACTOR * min(group.times):
            y = _logs(group)
            suspects = {*_breaks_in_order(y), *_outliers(y, [*groups[:number], *groups[number + 1 :]])}
            slips += [Slip(number, place, _describe(group, place)) for place in sorted(suspects)]
    return [*slips, *_misordered(groups), *_stray_ovens(groups), *_lone_specimens(groups)]


def _logs(group: Group) -> list[float]:
    return list(map(math.log10, group.times))


def _variance(y: Sequence[float]) -> float:
    mean = sum(y) / len(y)
    return sum([(value - mean) ** 2 for value in y]) / (len(y) - 1)


def _outliers(y: list[float], other_ovens: Sequence[Group]) -> Iterator[int]:
    """The shortest or longest time, if far from the rest by their scatter and that of the other ovens."""
    for place in {y.index(min(y)), y.index(max(y))}:
        rest = y[:place] + y[place + 1 :]
        distance = abs(y[place] - sum(rest) / len(rest))
        if distance <= _FAR:
            continue
        variance = _variance(rest)
        if elsewhere := [_variance(_logs(group)) for group in other_ovens if len(group.times) > 1]:
            variance = (variance + sum(elsewhere) / len(elsewhere)) / 2
        if distance > _DEVIATIONS * math.sqrt(variance):
            yield place


def _breaks_in_order(y: list[float]) -> Iterator[int]:
    """The place of one time that alone breaks the rising order, by far. It has lost or gained a digit."""
    if y == sorted(y):
        return
    falls = _falls(y, _FAR)
    if len(falls) != 1 or len(_falls(y, 0)) > 1 + len(y) // 6:  # or they were not typed in order at all
        return
    middle = sorted(y)[len(y) // 2]
    culprits = [place for place in (falls[0], falls[0] + 1) if not _falls(y[:place] + y[place + 1 :], _FAR)]
    if culprits:
        yield max(culprits, key=lambda place: abs(y[place] - middle))


def _falls(y: list[float], least: float) -> list[int]:
    return [place for place, (this, following) in enumerate(pairwise(y)) if this - following > least]


def _describe(group: Group, place: int) -> str:
    hours = group.times[place]
    rest = group.times[:place] + group.times[place + 1 :]
    short = hours < sorted(rest)[len(rest) // 2]
    mended = hours * 10 if short else hours / 10
    advice = "Check it against the log."
    if min(rest) / 2 <= mended <= max(rest) * 2:
        advice = "Was a digit lost?" if short else "Was a digit doubled?"
    return (
        f"{group.label}: {hours:g} h is far from the times beside it "
        f"(the rest run from {min(rest):g} to {max(rest):g} h). {advice}"
    )


def _misordered(groups: Sequence[Group]) -> Iterator[Slip]:
    """The ovens that outlast a cooler one."""
    medians = sorted(
        (group.celsius, sorted(group.times)[median_rank(group.n) - 1], number)
        for number, group in enumerate(groups)
        if group.can_be_estimated and not why_behind(group)
    )
    for (cool, cool_hours, _), (hot, hot_hours, number) in pairwise(medians):
        if hot_hours > cool_hours:
            yield Slip(
                number,
                None,
                f"{hot:g} °C outlasts the cooler {cool:g} °C (median {hot_hours:g} h against {cool_hours:g} h). "
                "Is a temperature mistyped, or are two groups changed round?",
            )


def _stray_ovens(groups: Sequence[Group]) -> Iterator[Slip]:
    """The hottest or coolest oven, if it is much further from the next than the others are from each other."""
    ovens = sorted((group.celsius, number) for number, group in enumerate(groups))
    gaps = [hot - cool for (cool, _), (hot, _) in pairwise(ovens)]
    for end, others in ((0, gaps[1:]), (-1, gaps[:-1])):
        if others and gaps[end] > max(_WIDEST_GAP, 3 * max(others)):
            celsius, number = ovens[end]
            yield Slip(number, None, f"{celsius:g} °C is {gaps[end]:g} K from the nearest oven. Is it mistyped?")


def _lone_specimens(groups: Sequence[Group]) -> Iterator[Slip]:
    """The ovens of one specimen, which a slip in one row's temperature makes."""
    if any(group.specimens > _LEAST_COMPANY for group in groups):
        for number, group in enumerate(groups):
            if group.specimens == 1:
                yield Slip(number, None, f"{group.label} has only one specimen. Is its temperature mistyped?")
