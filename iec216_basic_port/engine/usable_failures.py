"""Which of a data set's failures the standard's method can use, and by which procedure."""

from bisect import bisect_right
from collections.abc import Sequence
from enum import StrEnum

from ..data import DataSet, Group, median_rank
from ..errors import DataError, OutsideStandard, Unfinished, located
from ..notices import caution, note
from .groups import Size, are_equal
from .methods import Method

LEAST_OVENS = 3
LEAST_SPECIMENS = 11  # 2.3
ORIGINAL_SIZES = range(6, 32)  # the listing's DATA lines


class Procedure(StrEnum):
    MEDIAN = "IEC 216-3-2:1993 clause 3 (equal groups stopped at the median)"
    COMPLETE = "IEC 60493-1 3.6 and 3.7 (complete groups), with Table 1 of IEC 216-3-2:1993"
    WEIGHTED = "IEC 216-3-2:1993 clause 3, extended by IEC 60493-1 3.7 to groups unequal or past the median"
    DESTRUCTIVE = "IEC 60493-1 4.2 (destructive test, approximate times), with Table 1 of IEC 216-3-2:1993"
    REMEASURED = "IEC 60493-1 4.1.2 (specimens measured repeatedly), with Table 1 of IEC 216-3-2:1993"
    GRAPHICAL = "IEC 216-3-2:1993 clause 3.2 (one time for each oven, graphical result)"


def procedure_for(sizes: Sequence[Size]) -> Procedure:
    if all(size.m == 1 for size in sizes):
        return Procedure.GRAPHICAL
    if are_equal(sizes) and sizes[0].m == median_rank(sizes[0].specimens):
        return Procedure.MEDIAN
    return Procedure.COMPLETE if all(size.m == size.n for size in sizes) else Procedure.WEIGHTED


def has_original_shape(data: DataSet) -> bool:
    """Whether the 1993 program could have taken these data as they are."""
    return (
        data.stops_at_median
        and data.groups[0].specimens in ORIGINAL_SIZES
        and not any(group.survivors and group.survivors[0] < max(group.times) for group in data.groups)
    )


def check_ovens(count: int) -> None:
    if count < LEAST_OVENS:
        raise DataError(f"At least three temperatures are needed to test the line, and the data have {count}.")


def usable_groups(groups: Sequence[Group], method: Method, notices: list[str]) -> list[Group]:
    """Each group as n specimens and their first m failures in rising order. Adds to `notices`."""
    usable = []
    for group in groups:
        with located(group.label):
            usable.append(_first_failures(group, notices))
    if method.rules.median_only:
        usable = _cut_at_median(usable, notices)
    smallest = min(group.specimens for group in usable)
    if smallest < LEAST_SPECIMENS:
        notices.append(
            caution(f"Clause 2.3 asks for at least 11 specimens in each group; the smallest has {smallest}.")
        )
    return usable


def _first_failures(group: Group, notices: list[str]) -> Group:
    if group.first_cycle > 1:
        raise DataError(
            f"{group.first_cycle} specimens failed in the first cycle. Appendix F.2 allows one at most: "
            "discard the group and test another."
        )
    times = tuple(sorted(group.times))
    if times != group.times:
        notices.append(note(f"{group.label}: the times were not in rising order, and have been sorted (3.1.1)."))
    if len(times) < median_rank(group.n):
        raise Unfinished(
            f"{len(times)} of {group.n} failed, and the standard needs {median_rank(group.n)}, the median (2.3)."
        )
    if group.survivors and group.survivors[0] < times[-1]:
        return _without_lost(group, times, notices)
    return group if times == group.times else Group(group.celsius, times, group.specimens, group.first_cycle)


def _without_lost(group: Group, times: tuple[float, ...], notices: list[str]) -> Group:
    """Saw's estimates need the first m failures of n, so no specimen may leave in the midst of them."""
    lost = sum(hours < times[0] for hours in group.survivors)
    if lost:
        notices.append(caution(f"{group.label}: {lost} taken out before the first failure, and not counted."))
    left_at = min(group.survivors[lost:], default=times[-1])
    known = bisect_right(times, left_at)
    if known < median_rank(group.n - lost):
        raise OutsideStandard(
            f"A specimen left the test unfailed at {left_at:g} h, before the median failure, so the order "
            "of the failures is unknown. To treat it as never tested, delete its row."
        )
    if known < len(times):
        notices.append(
            note(
                f"{group.label}: a specimen left unfailed at {left_at:g} h, so the "
                f"{len(times) - known} later failure(s) count as survivors."
            )
        )
    return Group(group.celsius, times[:known], group.specimens - lost, group.first_cycle)


def _cut_at_median(groups: list[Group], notices: list[str]) -> list[Group]:
    sizes = sorted({group.specimens for group in groups})
    if len(sizes) > 1:
        raise DataError(
            f"The legacy method needs equal groups, and these have {sizes[0]} to {sizes[-1]} specimens. "
            "Use the exact method."
        )
    m = median_rank(sizes[0])
    for group in groups:
        if len(group.times) < m:
            raise DataError(
                f"The legacy method needs {m} valid failures in each group (F.1), and {group.label} has "
                f"{len(group.times)}. Use the exact method."
            )
    if sizes[0] not in ORIGINAL_SIZES:
        notices.append(
            note(
                f"The 1993 program stops unless groups have 6 to 31 specimens; for {sizes[0]} its equations "
                "are used here with derived coefficients."
            )
        )
    unused = sum(len(group.times) - m for group in groups)
    if not unused:
        return groups
    notices.append(
        note(f"The legacy method cuts each group at its median, failure {m}: {unused} later failure(s) are not used.")
    )
    return [Group(group.celsius, group.times[:m], group.specimens, group.first_cycle) for group in groups]
