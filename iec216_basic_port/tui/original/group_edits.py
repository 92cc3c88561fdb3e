"""Changes to a group in the review. Each returns a valid group, or raises `DataError`."""

from collections.abc import Sequence
from dataclasses import replace

from ...data import MAX_SPECIMENS, Group, check_count, check_hours
from ...errors import DataError


def _rebuilt(group: Group, times: Sequence[float], specimens: int, first_cycle: int) -> Group:
    """Each failure keeps its proof-test interval, and each survivor its time, as far as they remain."""
    running = max(0, specimens - first_cycle - len(times))
    survivors = group.survivors if times else group.survivor_hours
    if survivors:
        survivors = (*survivors, *[survivors[-1]] * running)[:running]
    known = dict(zip(group.times, group.intervals, strict=False))
    intervals = tuple(known.get(hours, (hours, hours)) for hours in times) if known else ()
    first_end = group.first_cycle_hours if first_cycle else None
    return Group(
        group.celsius, tuple(times), specimens, first_cycle, survivors, intervals, first_end, group.cycle_hours
    )


def with_time(group: Group, place: int, hours: float) -> Group:
    """One time changed, or with `place` past the end a survivor that has since failed."""
    times = (*group.times[:place], check_hours(hours), *group.times[place + 1 :])
    changed = _rebuilt(group, times, group.specimens, group.first_cycle)
    # Survivors that were running at the last failure still are.
    still_running = group.times and group.survivors and max(group.times) <= group.survivors[0] < hours
    return (
        replace(changed, survivors=tuple(max(hours, seen) for seen in changed.survivors)) if still_running else changed
    )


def without_time(group: Group, place: int) -> Group:
    """That specimen counts as a survivor instead."""
    if not 0 <= place < len(group.times):
        raise DataError("Move the cursor to the time that is to go.")
    return _rebuilt(group, group.times[:place] + group.times[place + 1 :], group.specimens, group.first_cycle)


def with_first_cycle_toggled(group: Group) -> Group:
    """A complete group has no survivor to give up, so it grows by one specimen."""
    first_cycle = int(not group.first_cycle)
    return _rebuilt(group, group.times, max(group.specimens, len(group.times) + first_cycle), first_cycle)


def with_specimens(group: Group, specimens: float) -> Group:
    size = check_count(specimens, "The number of specimens", 1, MAX_SPECIMENS)
    return _rebuilt(group, group.times, size, group.first_cycle)


def with_survivors_at(group: Group, hours: float) -> Group:
    if not group.running:
        raise DataError("Every specimen in this group has failed.")
    return replace(group, survivors=(hours,) * group.running)
