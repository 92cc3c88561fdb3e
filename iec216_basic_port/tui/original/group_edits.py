"""Changes to a group in the review. Each returns a valid group, or raises `DataError`."""

from collections.abc import Sequence
from dataclasses import replace

from ...data import MAX_SPECIMENS, Group, check_count, check_hours
from ...errors import DataError


def _rebuilt(group: Group, times: Sequence[float], specimens: int, first_cycle: int) -> Group:
    """The group with these figures. Failures keep their intervals, and survivors their times, as far as they remain."""
    running = max(0, specimens - first_cycle - len(times))
    removed = group.removed[:running]
    in_oven = _in_oven_hours(group, times, running - len(removed))
    known = dict(zip(group.times, group.intervals, strict=False))
    return replace(
        group,
        times=tuple(times),
        specimens=specimens,
        first_cycle=first_cycle,
        survivors=(*removed, *in_oven),
        removed=removed,
        intervals=tuple(known.get(hours, (hours, hours)) for hours in times) if known else (),
        first_cycle_hours=group.first_cycle_hours if first_cycle else None,
    )


def _in_oven_hours(group: Group, times: Sequence[float], count: int) -> tuple[float, ...]:
    """When each of `count` survivors in the oven was last seen, once the failures are `times`.

    It is empty where they are simply as old as the last failure. A new survivor is as old as the oldest.
    """
    if group.in_oven_hours and (group.survivors or not times):
        seen = group.in_oven_hours
    elif group.removed:
        seen = (max([*times, *group.removed]),)
    else:
        return ()
    return seen[:count] + (seen[-1],) * (count - len(seen))


def with_time(group: Group, place: int, hours: float) -> Group:
    """The group with one time changed. A `place` past the end adds a survivor that has since failed."""
    times = (*group.times[:place], check_hours(hours), *group.times[place + 1 :])
    changed = _rebuilt(group, times, group.specimens, group.first_cycle)
    if not (group.times and group.survivors and group.in_oven_hours):
        return changed
    if not max(group.times) <= group.in_oven_hours[0] < hours:
        return changed
    # Survivors that were running at the last failure still are.
    return replace(changed, survivors=(*changed.removed, *(max(hours, seen) for seen in changed.in_oven_hours)))


def without_time(group: Group, place: int) -> Group:
    """The group with that specimen as a survivor instead."""
    if not 0 <= place < len(group.times):
        raise DataError("Move the cursor to the time that is to go.")
    return _rebuilt(group, group.times[:place] + group.times[place + 1 :], group.specimens, group.first_cycle)


def with_first_cycle_toggled(group: Group) -> Group:
    """The group with or without a first-cycle failure. A complete one has no survivor to give up, so it grows."""
    first_cycle = int(not group.first_cycle)
    return _rebuilt(group, group.times, max(group.specimens, len(group.times) + first_cycle), first_cycle)


def with_specimens(group: Group, specimens: float) -> Group:
    size = check_count(specimens, "The number of specimens", 1, MAX_SPECIMENS)
    return _rebuilt(group, group.times, size, group.first_cycle)


def with_survivors_at(group: Group, hours: float) -> Group:
    """The group with its survivors last seen then. Those that were taken out keep their times."""
    if not group.running:
        raise DataError("Every specimen in this group has failed.")
    return replace(group, survivors=(*group.removed, *[hours] * len(group.in_oven_hours)))
