"""From a table's entries, in any order, to groups."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ...data import MAX_OVENS, MAX_SPECIMENS, Group, OvenCalendar, RowRemark, median_rank
from ...engine.planning.cycles import FIRST_GOOD_CYCLE
from ...errors import DataError, NeedsOption, located
from ...notices import caution, note
from ..options import Context
from .vocabulary import Status

_TENTHS = 10  # in an hour
# An oven's times can be seen to be whole numbers of cycles if enough of them differ, and the cycles are not too many.
_FEWEST_TIMES = 3
_MOST_CYCLES = 40
_MOST_OVENS_NAMED = 8  # in one message
ENDS_OF_CYCLES = caution(
    "The times look like the ends of cycles, and 2.2 takes each cycle's mid-point. If they are ends, TI is too high.",
    "Add a column 'last passed' or 'cycle length'.",
)


class Entry(NamedTuple):
    """One or more specimens with the same fate."""

    celsius: float
    status: Status
    hours: float | None  # for a first-cycle failure, when that cycle ended; if unfailed, when it was last seen
    specimens: int = 1
    interval: tuple[float, float] | None = None  # the hours at which a failure last passed, and was found
    group_size: int | None = None
    said_failed: bool = False  # whether the table says "failed", and so could have said "running"
    cycle_hours: float | None = None
    in_oven: bool = False  # a survivor in a log that states its cycles, and does not say that this one was taken out
    row: int = 0
    in_log: bool = False  # whether its table has the proof tests, and not just a time
    passed_assumed: bool = False  # a failure whose row does not say when it last passed
    remark: str = ""
    specimen: str = ""  # its name or number
    calendar: OvenCalendar | None = None
    queried: bool = False  # whether a caution has named its row as mistyped

    @property
    def last_seen(self) -> float:
        """The hours of its latest proof test, or 0."""
        if self.interval:
            _, found = self.interval
            return found
        return self.hours or 0.0

    def ended(self, status: Status, hours: float | None) -> "Entry":
        """The entry with this fate at one time. 0 hours count as none."""
        return self._replace(status=status, hours=hours or None, interval=None)

    def failed_between(self, passed: float, found: float) -> "Entry":
        """A failure at the mid-point of two proof tests (2.2), or one in the first cycle."""
        if passed == 0:
            return self.ended(Status.FIRST_CYCLE, found)
        return self._replace(status=Status.FAILED, hours=(passed + found) / 2, interval=(passed, found))

    @property
    def has_cycle(self) -> bool:
        """Whether it is a log's row that states its cycle length, against which it can be checked."""
        return self.in_log and bool(self.cycle_hours)

    @property
    def is_survivor(self) -> bool:
        """Whether it is still running, or was taken out at a known time."""
        if self.status is Status.LOST:
            return bool(self.hours)
        return self.status is Status.RUNNING


def by_oven(entries: Iterable[Entry]) -> dict[float, list[Entry]]:
    ovens: dict[float, list[Entry]] = defaultdict(list)
    for entry in entries:
        ovens[entry.celsius].append(entry)
    return ovens


def tally(entries: list[Entry], context: Context) -> tuple[Group, ...]:
    """A group for each oven, the coolest first."""
    ovens = by_oven(entry for entry in entries if entry.specimens)
    if not ovens:
        raise DataError("The table has a header but no data.")
    if len(ovens) > MAX_OVENS:
        raise DataError(f"The table has {len(ovens)} temperatures, and the limit is {MAX_OVENS}.")
    specimens = context.take("specimens")
    complete = context.take("complete")
    table_shows_sizes = any(entry.group_size or entry.is_survivor for entry in entries)
    if not (specimens or complete or table_shows_sizes):
        _check_all_failed(ovens, context)
    groups = []
    for celsius in sorted(ovens):
        with located(f"{celsius:g} °C"):
            groups.append(_group(celsius, ovens[celsius], context))
    _tell_of_long_cycles(groups, context)
    _warn_of_ends_of_cycles(groups, context)
    context.tell(note("", "Read as " + "; ".join(group.tally for group in groups) + "."))  # a document has a table
    return tuple(groups)


def _check_all_failed(ovens: dict[float, list[Entry]], context: Context) -> None:
    """Ask for the groups' size, unless a status column shows that there were no survivors to list."""
    if not any(entry.said_failed for entries in ovens.values() for entry in entries):
        named = sorted(ovens)[:_MOST_OVENS_NAMED]
        counts = ", ".join(str(specimens_in(ovens[celsius])) for celsius in named)
        raise NeedsOption(
            f"The table lists only failures ({counts} by oven), and does not say how many specimens there were.",
            "specimens",
            "--specimens N for N in each oven, or --complete if every specimen failed",
        )
    finding = "No survivors are listed, so every specimen is taken to have failed."
    context.tell(note(finding, "If not, give the number of specimens."))


def _group(celsius: float, entries: list[Entry], context: Context) -> Group:
    """One oven's group. A specimen that was lost at no known time is not counted among its specimens."""
    if specimens_in(entries) > MAX_SPECIMENS:
        raise DataError(f"The group is larger than the limit of {MAX_SPECIMENS} specimens.")
    each = [entry for entry in entries for _ in range(entry.specimens)]
    failed = [entry for entry in each if entry.status is Status.FAILED]
    first_cycle = [entry for entry in each if entry.status is Status.FIRST_CYCLE]
    survivors = [entry for entry in each if entry.is_survivor]
    lost = len(each) - len(failed) - len(first_cycle) - len(survivors)
    specimens = _size(entries, len(each), len(survivors), context) - lost
    times, intervals = _times_and_intervals(failed)
    earlier_cycles, cycle_hours = _cycle_lengths(entries)

    unfailed = specimens - len(failed) - len(first_cycle)
    seen = _survivors_hours(survivors, unfailed, times)
    if unfailed and not seen and not cycle_hours:
        raise DataError("The survivors have no time, and there is no failure to take one from.")
    return Group(
        celsius,
        times,
        specimens,
        first_cycle=len(first_cycle),
        survivors=seen,
        intervals=intervals,
        first_cycle_hours=max(_known_hours(first_cycle), default=None),
        cycle_hours=cycle_hours,
        removed=tuple(entry.last_seen for entry in survivors if entry.status is Status.LOST),
        lost=lost,
        remarks=tuple(_remark(entry) for entry in entries if entry.remark),
        calendar=entries[0].calendar,
        earlier_cycles=earlier_cycles,
        queried=tuple(_known_hours(entry for entry in failed if entry.queried)),
    )


def _survivors_hours(survivors: list[Entry], count: int, failures: tuple[float, ...]) -> tuple[float, ...]:
    """Hours for each of `count` survivors. Those that have none, or no row, get the oven's latest, if it has any."""
    seen = _known_hours(survivors)
    if latest := max([*seen, *failures], default=None):
        seen += [latest] * (count - len(seen))
    return tuple(seen)


def specimens_in(entries: Iterable[Entry]) -> int:
    return sum(entry.specimens for entry in entries)


def _known_hours(entries: Iterable[Entry]) -> list[float]:
    return [entry.hours for entry in entries if entry.hours]


def _times_and_intervals(failed: list[Entry]) -> tuple[tuple[float, ...], tuple[tuple[float, float], ...]]:
    """The failures' times, rising, and their intervals if any has one."""
    failures = []
    for entry in failed:
        if entry.hours:
            interval = entry.interval or (entry.hours, entry.hours)
            failures.append((entry.hours, interval))
    failures.sort()
    times = tuple(hours for hours, _ in failures)
    if not any(entry.interval for entry in failed):
        return times, ()
    return times, tuple(interval for _, interval in failures)


def _cycle_lengths(entries: list[Entry]) -> tuple[tuple[float, ...], float | None]:
    """The earlier lengths that the rows state, and the present one, which is that of the latest row."""
    by_time = sorted(entries, key=lambda entry: entry.hours or 0)
    lengths = [entry.cycle_hours for entry in by_time if entry.cycle_hours]
    if not lengths:
        return (), None
    present = lengths[-1]
    return tuple(sorted(set(lengths) - {present})), present


def _remark(entry: Entry) -> RowRemark:
    text = f"Specimen {entry.specimen}: {entry.remark}" if entry.specimen else entry.remark
    if entry.status is Status.FIRST_CYCLE:
        return RowRemark(text, failed=True)
    return RowRemark(text, failed=entry.status is Status.FAILED, hours=entry.hours or 0.0)


def _size(entries: list[Entry], listed: int, running: int, context: Context) -> int:
    """The specimens that went in: as the table or an option says, or else as many as are listed."""
    sizes = {entry.group_size for entry in entries if entry.group_size}
    if "specimens" in context.options:
        sizes.add(context.options["specimens"])
    if running and context.options.get("complete"):
        raise DataError(f"The group is said to be complete, but the table lists {running} survivor(s).")
    if len(sizes) > 1:
        raise DataError(f"The group's size is given both as {min(sizes)} and as {max(sizes)}.")
    size = sizes.pop() if sizes else listed
    may_list_fewer = running <= 1  # survivors may have no row, or one that stands for them all
    if listed > size or (listed < size and not may_list_fewer):
        raise DataError(f"The table lists {listed} specimens, but the group is said to have {size}.")
    return size


def _tell_of_long_cycles(groups: list[Group], context: Context) -> None:
    for group in groups:
        cycle = _median_cycle(group)
        if cycle is not None and cycle < FIRST_GOOD_CYCLE:
            finding = f"{group.label}: the median failure came in cycle {cycle}, and 2.3 asks for the eighth or later."
            context.tell(note(f"{finding} The times are coarse.", "Use shorter cycles next time."))


def _median_cycle(group: Group) -> int | None:
    """The cycle in which the median failure was found, if it has come and its proof tests are known."""
    if not (group.intervals and group.reached_median):
        return None
    passed, found = group.intervals[median_rank(group.specimens) - 1]
    length = group.cycle_hours or found - passed
    return round(found / length) if length else None


def _warn_of_ends_of_cycles(groups: list[Group], context: Context) -> None:
    """Warn if, in most of the ovens that give only times, those seem to be the cycles' ends."""
    judged = [group for group in groups if not group.intervals and len(set(group.times)) >= _FEWEST_TIMES]
    suspect = [group for group in judged if _like_ends_of_cycles(group)]
    if len(suspect) > len(judged) / 2:
        context.warn(ENDS_OF_CYCLES)


def _like_ends_of_cycles(group: Group) -> bool:
    """Whether the times are whole numbers of cycles, where mid-points are odd numbers of half cycles."""
    tenths = [round(_TENTHS * hours) for hours in group.times]
    step = math.gcd(*tenths)
    if step < _TENTHS:  # no cycle is shorter than an hour
        return False
    steps = [time // step for time in tenths]
    return max(steps) <= _MOST_CYCLES and any(count % 2 == 0 for count in steps)
