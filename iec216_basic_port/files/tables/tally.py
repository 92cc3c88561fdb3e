"""From a table's entries, in any order, to groups."""

import math
from collections import defaultdict
from typing import NamedTuple

from ...data import MAX_OVENS, MAX_SPECIMENS, Group, median_rank
from ...engine.planning.cycles import FIRST_GOOD_CYCLE
from ...errors import DataError, NeedsOption, located
from ..options import Context
from .vocabulary import Status

_MOST_CYCLES = 40  # for times to be taken as whole numbers of cycles


class Entry(NamedTuple):
    """One or more specimens with the same fate."""

    celsius: float
    status: Status
    hours: float | None  # for a first-cycle failure, when that cycle ended, if known
    specimens: int = 1
    interval: tuple[float, float] | None = None
    group_size: int | None = None
    stated: bool = False  # whether the table says "failed", and so could have said "running"
    cycle_hours: float | None = None
    in_oven: bool = False  # a survivor in a log that states its cycles, and does not say that this one was taken out
    row: int = 0


def tally(entries: list[Entry], context: Context) -> tuple[Group, ...]:
    ovens: dict[float, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.specimens:
            ovens[entry.celsius].append(entry)
    if not ovens:
        raise DataError("The table has a header but no data.")
    if len(ovens) > MAX_OVENS:
        raise DataError(f"The table has {len(ovens)} temperatures, and the limit is {MAX_OVENS}.")
    sized = [context.take("specimens"), context.take("complete")]
    if not any(sized) and not any(entry.group_size or entry.status is Status.RUNNING for entry in entries):
        _check_stated(ovens, context)
    groups = []
    for celsius in sorted(ovens):
        with located(f"{celsius:g} °C"):
            groups.append(_group(celsius, ovens[celsius], context))
    _check_cycles(groups, context)
    context.tell("Read as " + "; ".join(group.tally for group in groups) + ".")
    return tuple(groups)


def _check_stated(ovens: dict[float, list[Entry]], context: Context) -> None:
    """With no survivor listed, only a status column shows that there were none."""
    if not any(entry.stated for entries in ovens.values() for entry in entries):
        counts = ", ".join(str(sum(entry.specimens for entry in ovens[celsius])) for celsius in sorted(ovens)[:8])
        raise NeedsOption(
            f"The table lists only failures ({counts} by oven), and does not say how many specimens there were.",
            "specimens",
            "--specimens N for N in each oven, or --complete if every specimen failed",
        )
    context.tell(
        "No survivors are listed, so every specimen is taken to have failed (if not, give the number of specimens)."
    )


def _group(celsius: float, entries: list[Entry], context: Context) -> Group:
    if sum(entry.specimens for entry in entries) > MAX_SPECIMENS:
        raise DataError(f"The group is larger than the limit of {MAX_SPECIMENS} specimens.")
    fates: dict[Status, list[Entry]] = defaultdict(list)
    for entry in entries:
        fates[entry.status] += [entry] * entry.specimens
    failures = sorted(
        (entry.hours, entry.interval or (entry.hours,) * 2) for entry in fates[Status.FAILED] if entry.hours
    )
    times = tuple(hours for hours, _ in failures)
    early, lost = fates[Status.FIRST_CYCLE], len(fates[Status.LOST])
    if lost:
        context.tell(f"{celsius:g} °C: {lost} lost at an unknown time, and not counted.")

    listed = len(times) + len(early) + len(fates[Status.RUNNING])
    specimens = _size(entries, listed + lost, len(fates[Status.RUNNING]), context) - lost
    seen = [entry.hours for entry in fates[Status.RUNNING] if entry.hours]
    running = specimens - len(times) - len(early)
    by_time = sorted(entries, key=lambda entry: entry.hours or 0)
    cycle_hours = next((entry.cycle_hours for entry in reversed(by_time) if entry.cycle_hours), None)
    if running > len(seen) and not (seen or times or cycle_hours):
        raise DataError("The survivors have no time, and there is no failure to take one from.")
    survivors = seen + [max([*seen, *times])] * (running - len(seen)) if seen or times else []
    known = any(entry.interval for entry in fates[Status.FAILED])
    intervals = tuple(interval for _, interval in failures) if known else ()
    cycle_end = max((entry.hours for entry in early if entry.hours), default=None)
    return Group(celsius, times, specimens, len(early), tuple(survivors), intervals, cycle_end, cycle_hours)


def _size(entries: list[Entry], listed: int, running: int, context: Context) -> int:
    sizes = {entry.group_size for entry in entries if entry.group_size}
    if "specimens" in context.options:
        sizes.add(context.options["specimens"])
    if running and context.options.get("complete"):
        raise DataError(f"The group is said to be complete, but the table lists {running} survivor(s).")
    if len(sizes) > 1:
        raise DataError(f"The group's size is given both as {min(sizes)} and as {max(sizes)}.")
    size = sizes.pop() if sizes else listed
    # One survivor's row may stand for all of them; several are a roll-call.
    if size < listed or (size > listed and running > 1):
        raise DataError(f"The table lists {listed} specimens, but the group is said to have {size}.")
    return size


def _check_cycles(groups: list[Group], context: Context) -> None:
    for group in groups:
        for passed, found in group.intervals[median_rank(group.specimens) - 1 :][:1]:
            if found > passed and (cycle := round(found / (found - passed))) < FIRST_GOOD_CYCLE:
                context.tell(
                    f"{group.label}: the median failure came in cycle {cycle}, and 2.3 asks for the "
                    "eighth or later. The times are coarse; use shorter cycles next time."
                )
    ends = [_like_ends_of_cycles(group) for group in groups if len(set(group.times)) > 2 and not group.intervals]
    if 2 * sum(ends) > len(ends):
        context.tell(
            "The times look like the ends of cycles, and 2.2 takes each cycle's mid-point. If they are ends, TI is "
            "too high: add a column 'last passed' or 'cycle length'."
        )


def _like_ends_of_cycles(group: Group) -> bool:
    """Ends are whole numbers of cycles. Mid-points are odd numbers of half cycles."""
    tenths = [round(10 * hours) for hours in group.times]
    step = math.gcd(*tenths)
    return step >= 10 and max(tenths) <= _MOST_CYCLES * step and any(time // step % 2 == 0 for time in tenths)
