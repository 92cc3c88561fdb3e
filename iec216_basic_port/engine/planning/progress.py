"""How far each oven of a running test has come. Nothing here is a forecast, and nothing needs NumPy."""

from dataclasses import dataclass

from ...data import MIN_HOURS, MOST_FIRST_CYCLE, DataSet, Group, median_rank
from ...errors import DataError
from ..methods import Method
from ..usable_failures import usable_groups, why_behind, without_dropped


@dataclass(frozen=True)
class OvenProgress:
    """One oven so far. `analysed` is the part of its group that a report would use, or None if it would refuse."""

    group: Group
    analysed: Group | None

    @classmethod
    def of(cls, group: Group) -> "OvenProgress":
        try:
            (analysed,) = usable_groups([group], Method.EXACT, notices=[])
        except DataError:
            return cls(group, analysed=None)
        return cls(group, analysed)

    @property
    def usable(self) -> Group | None:
        """`analysed`, once the oven has reached its median and can stop."""
        if self.analysed and self.analysed.reached_median:
            return self.analysed
        return None

    @property
    def too_many_removed(self) -> bool:
        """Whether more were taken out before the median than can be left out of the count."""
        if self.analysed:
            return False
        counted = without_dropped(self.group)
        return bool(counted.removed) and not why_behind(counted)

    @property
    def must_restart(self) -> bool:
        """Whether the group is spoilt: by F.2, or as none outlived the first cycle, or as too many were taken out."""
        return self.group.first_cycle > MOST_FIRST_CYCLE or not self.group.n or self.too_many_removed

    @property
    def to_come(self) -> Group:
        """The group that will run on: a fresh one, or this one less the few that were taken out."""
        group = self.group
        if self.must_restart:  # with no cycle known, each failure is seen as it happens
            return Group(group.celsius, (), group.specimens + group.lost, cycle_hours=self.cycle_hours or MIN_HOURS)
        return without_dropped(group)

    @property
    def needed(self) -> int:
        """Failures still to come before the oven can stop."""
        if self.usable:
            return 0
        return max(0, median_rank(self.to_come.specimens) - len(self.to_come.times))

    @property
    def median_hours(self) -> float | None:
        """The median failure's time, once it has come."""
        group = self.usable
        return group.times[median_rank(group.specimens) - 1] if group else None

    @property
    def hours(self) -> float:
        """The oven's hours at the latest proof test recorded."""
        group = self.group
        ends = [found for _, found in group.intervals]
        return max([*group.times, *ends, *group.survivors, group.first_cycle_hours or 0.0])

    @property
    def cycle_hours(self) -> float | None:
        """The cycle's length, as the log states it or else as its latest failure shows it."""
        group = self.group
        passed, found = max(group.intervals, default=(0.0, 0.0))
        return group.cycle_hours or (found - passed) or group.first_cycle_hours

    @property
    def to_check(self) -> str:
        """What to check, if survivors that were last seen before a later failure keep the oven from its median."""
        return "" if self.usable else why_behind(self.to_come)


def is_unfinished(data: DataSet) -> bool:
    """Whether the standard's method refuses an oven that is short of its median, or must be restarted."""
    return any(
        group.first_cycle > MOST_FIRST_CYCLE or not without_dropped(group).can_be_estimated for group in data.groups
    )
