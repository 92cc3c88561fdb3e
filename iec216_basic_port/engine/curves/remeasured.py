"""The same specimens measured again and again, IEC 60493-1, 4.1.2: each has its own time to end-point."""

from collections.abc import Sequence
from itertools import groupby

from ...data import Group, median_rank
from .curve import Curve


def lives(curves: Sequence[Curve]) -> list[Group]:
    """A group for each oven. A specimen that was past the end-point at its first reading failed in the first cycle."""
    groups = []
    for celsius, same_oven in groupby(curves, key=lambda curve: curve.celsius):
        oven = list(same_oven)
        early = [curve.batches[0].hours for curve in oven if curve.at_first]
        times = sorted(curve.crossing.hours for curve in oven if curve.crossing)
        survivors = [curve.batches[-1].hours for curve in oven if not (curve.crossing or curve.at_first)]
        groups.append(
            Group(celsius, tuple(times), len(oven), len(early), tuple(survivors), (), max(early, default=None))
        )
    return groups


def why_unusable(group: Group) -> str:
    """Empty for an oven that the standard's method can take."""
    if group.first_cycle > 1 or not group.n:
        return f"{group.first_cycle} specimen(s) were already past the end-point at their first reading"
    if len(group.times) < median_rank(group.n):
        return f"{len(group.times)} of {group.n} specimens reached the end-point, and {median_rank(group.n)} must"
    return ""
