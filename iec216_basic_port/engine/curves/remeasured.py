"""The same specimens measured again and again, IEC 60493-1, 4.1.2: each has its own time to end-point."""

from collections.abc import Sequence

from ...data import MOST_FIRST_CYCLE, Group, median_rank
from ...notices import caution, note
from .curve import Curve, by_oven


def lives(curves: Sequence[Curve], notices: list[str]) -> list[Group]:
    """A group for each oven. A specimen that was past the end-point at its first reading failed in the first cycle."""
    groups = []
    for celsius, oven in by_oven(curves).items():
        if oven[0].is_cold_store:
            notices.append(
                note(f"{celsius:g} °C is left out: times to end-point are taken only from ovens above 0 °C.")
            )
            continue
        early = [curve.batches[0].hours for curve in oven if curve.at_first]
        times = sorted(curve.crossing.hours for curve in oven if curve.crossing)
        survivors = [curve.batches[-1].hours for curve in oven if curve.never_reaches]
        groups.append(
            Group(
                celsius,
                tuple(times),
                specimens=len(oven),
                first_cycle=len(early),
                survivors=tuple(survivors),
                first_cycle_hours=max(early, default=None),
            )
        )
    return groups


def usable_lives(curves: Sequence[Curve], notices: list[str]) -> list[Group]:
    """Those of the `lives` that the standard's method can take. Adds to `notices`."""
    groups = []
    for group in lives(curves, notices):
        if cause := _why_unusable(group):
            notices.append(caution(f"{group.label} is left out: {cause}."))
            continue
        groups.append(group)
        if group.first_cycle:
            notices.append(
                note(
                    f"{group.label}: one specimen was already past the end-point at its first reading, "
                    "and is set aside as a first-cycle failure (Appendix F.1)."
                )
            )
        if group.running:
            survivors = f"{group.running} specimen(s) have not reached the end-point, and count as survivors"
            notices.append(note(f"{group.label}: {survivors}."))
    return groups


def _why_unusable(group: Group) -> str:
    """Why the standard's method cannot take this oven. Empty if it can."""
    if group.first_cycle > MOST_FIRST_CYCLE or not group.n:
        return f"{group.first_cycle} specimen(s) were already past the end-point at their first reading"
    if not group.can_be_estimated:
        return f"{len(group.times)} of {group.n} specimens reached the end-point, and {median_rank(group.n)} must"
    return ""
