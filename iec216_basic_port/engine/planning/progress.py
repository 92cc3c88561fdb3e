"""How far each oven of a running test has come. Nothing here is a forecast, and nothing needs NumPy."""

from bisect import bisect_left
from contextlib import suppress
from dataclasses import dataclass, replace

from ...data import MIN_HOURS, DataSet, Group, median_rank
from ...errors import DataError
from ..methods import Method
from ..usable_failures import usable_groups


@dataclass(frozen=True)
class Progress:
    """`usable` is the part of the group that the standard's method takes, once it has reached its median."""

    group: Group
    usable: Group | None

    @classmethod
    def of(cls, group: Group) -> "Progress":
        with suppress(DataError):
            (usable,) = usable_groups([group], Method.EXACT, [])
            if len(usable.times) >= median_rank(usable.specimens):  # F.1: a first-cycle failure does not lower m
                return cls(group, usable)
        return cls(group, None)

    @property
    def must_restart(self) -> bool:
        """By F.2, or because no specimen outlived the first cycle."""
        return self.group.first_cycle > 1 or not self.group.n

    @property
    def to_come(self) -> Group:
        """The group that will run on: a fresh one, or this one less the few taken out before its first failure."""
        group = self.group
        if self.must_restart:  # with no cycle known, each failure is seen as it happens
            return Group(group.celsius, (), group.specimens, cycle_hours=self.cycle_hours or MIN_HOURS)
        gone = bisect_left(group.survivors, min(group.times, default=0.0))
        if 0 < 2 * gone < group.running:
            return replace(group, specimens=group.specimens - gone, survivors=group.survivors[gone:])
        return group

    @property
    def needed(self) -> int:
        """Failures still to come before the oven can stop."""
        return 0 if self.usable else max(0, median_rank(self.to_come.specimens) - len(self.to_come.times))

    @property
    def median_hours(self) -> float | None:
        """The median failure's time, once it has come."""
        return self.usable.times[median_rank(self.usable.specimens) - 1] if self.usable else None

    @property
    def hours(self) -> float:
        """At the latest proof test recorded."""
        group = self.group
        ends = [found for _, found in group.intervals]
        return max([*group.times, *ends, *group.survivors, group.first_cycle_hours or 0.0])

    @property
    def cycle_hours(self) -> float | None:
        """As the log states it, or else as its latest failure shows it."""
        group = self.group
        passed, found = max(group.intervals, default=(0.0, 0.0))
        return group.cycle_hours or (found - passed) or group.first_cycle_hours

    @property
    def behind(self) -> int:
        """Survivors last seen before the latest failure: either taken out, or not yet entered in the log."""
        last_failure = max(self.group.times, default=0.0)
        return 0 if self.usable else sum(hours < last_failure for hours in self.to_come.survivors)


def is_unfinished(data: DataSet) -> bool:
    """Whether the standard's method refuses an oven that is short of its median, or must be restarted."""
    return any(group.first_cycle > 1 or len(group.times) < median_rank(group.n) for group in data.groups)
