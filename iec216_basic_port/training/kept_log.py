"""A planned test whose coolest oven has a bad year, as its technician writes it down and the program reads it.

The year is always the same, and only its figures change:

    cycle 6   the first specimen fails
    cycle 7   the oven is off for some days
    cycle 8   a specimen is dropped
    cycle 9   the proof test is a day late, and its hours are miscopied
    cycle 10  the median comes, with two more failures
"""

import random
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from typing import TypeAlias

from ..data import DataSet, Group
from ..engine.planning.cycles import DAY
from ..engine.planning.schedule import Cycle, ProofTest, proof_tests
from ..files.loading import parse
from ..files.tables.log_calendar import CYCLE, DONE_ON, HOURS_LOST, off_cycle_comment
from ..reports.formatting import table
from .made_up import NAME

FIRST_FAILURE, OVEN_OFF, DROP, LATE_TEST, LAST_TEST = 6, 7, 8, 9, 10  # cycles
FAILS_IN_CYCLE = {4: 6, 9: 7, 2: 8, 6: 9, 11: 9, 1: 10, 5: 10, 8: 10}  # by specimen
SPECIMENS = 11
DROPPED_SPECIMEN = 7
_FIRST_TO_FAIL = 4
_MISCOPIED_SPECIMEN = 6
_MISCOPIED_BY = -100  # hours
_START = date(2027, 3, 2)  # a Tuesday
_DAYS_OFF = (2, 7, 8, 9, 14)  # none of which brings a proof test to a weekend, even a day late
_WEEK = 7 * DAY
_HEADER = "Oven temperature (°C),Specimen,Cycle length (h),Last passed (h),Found failed (h)"

LogEntries: TypeAlias = dict[int, tuple[str, str]]
"""By specimen, what stands under "Last passed" and "Found failed"."""


@dataclass(frozen=True)
class KeptLog:
    """The coolest oven's year. `others` are the hotter ovens, which reached their medians before any mishap."""

    celsius: float
    cycle_hours: float
    days_off: int
    others: tuple[Group, ...]

    @classmethod
    def like(cls, data: DataSet, rng: random.Random) -> "KeptLog":
        """A test of the same material in the same ovens."""
        coolest, *others = data.groups
        weeks = round(coolest.times[-1] / LAST_TEST / _WEEK)
        return cls(coolest.celsius, weeks * _WEEK, rng.choice(_DAYS_OFF), tuple(others))

    def cycles(self, today: int) -> list[Cycle]:
        """What has been written on the calendar by the end of cycle `today`."""
        cycles = [Cycle(self.cycle_hours)] * LAST_TEST
        if today >= OVEN_OFF:
            cycles[OVEN_OFF - 1] = Cycle(self.cycle_hours, hours_lost=self.days_off * DAY)
        if today >= LATE_TEST:
            days = LATE_TEST * self.cycle_hours / DAY + self.days_off + 1
            cycles[LATE_TEST - 1] = Cycle(self.cycle_hours, done_on=_START + timedelta(days))
        return cycles

    @cached_property
    def tests(self) -> dict[int, ProofTest]:
        """Each cycle's proof test, as it was really made."""
        return dict(enumerate(proof_tests(_START, self.cycles(LAST_TEST)), 1))

    def hours(self, cycle: int) -> str:
        """The hours in the oven at this cycle's proof test, as the log has them."""
        return f"{self.tests[cycle].hours:g}"

    def entries(self, today: int) -> LogEntries:
        """The log as it should stand after the proof test of cycle `today`."""
        entries = dict.fromkeys(range(1, SPECIMENS + 1), (self.hours(today), ""))
        for specimen, cycle in FAILS_IN_CYCLE.items():
            if cycle <= today:
                entries[specimen] = (self.hours(cycle - 1), self.hours(cycle))
        if today >= DROP:
            entries[DROPPED_SPECIMEN] = (self.hours(DROP - 1), "removed")
        return entries

    def miscopied(self) -> LogEntries:
        """The log after the late test, with one of that day's failures at hours that are no proof test's."""
        wrong = self.tests[LATE_TEST].hours + _MISCOPIED_BY
        return self.entries(LATE_TEST) | {_MISCOPIED_SPECIMEN: (self.hours(LATE_TEST - 1), f"{wrong:g}")}

    def with_same_hours_twice(self) -> LogEntries:
        """The log after the drop, with the first failure's hours under both headings."""
        hours = self.hours(FIRST_FAILURE)
        return self.entries(DROP) | {_FIRST_TO_FAIL: (hours, hours)}

    def read(self, entries: LogEntries) -> DataSet:
        """What the program makes of the whole log, with these entries for the coolest oven."""
        lines = [off_cycle_comment(self.celsius, [self.tests[LATE_TEST].hours]), _HEADER]
        lines += _csv_rows(self.celsius, self.cycle_hours, entries.values())
        for group in self.others:
            passed, found = group.intervals[0]
            survivors = [(hours, "") for hours in group.survivor_hours]
            lines += _csv_rows(group.celsius, found - passed, [*group.intervals, *survivors])
        return replace(parse("\n".join(lines).encode("utf-8")), name=NAME)


def _csv_rows(celsius: float, cycle_hours: float, entries: Iterable[tuple[object, object]]) -> list[str]:
    numbered = enumerate(entries, 1)
    return [f"{celsius:g},{specimen},{cycle_hours:g},{passed},{found}" for specimen, (passed, found) in numbered]


def _log_sheet(entries: LogEntries) -> str:
    """The log as a table, in which the specimens that are still sound share a row."""
    rows = [("Specimen", "Last passed (h)", "Found failed (h)")]
    rows += [(str(specimen), passed, found) for specimen, (passed, found) in entries.items() if found]
    sound = [passed for passed, found in entries.values() if not found]
    rows.append((f"{len(sound)} still sound", sound[0], ""))
    return "\n".join(table(rows))


def _calendar_sheet(log: KeptLog, today: int) -> str:
    """The calendar as a table, from the cycle before `today` to the one after."""
    cycles = log.cycles(today)
    rows = [(CYCLE, "Date", "Hours in the oven", DONE_ON, HOURS_LOST)]
    for number, (cycle, test) in enumerate(zip(cycles, proof_tests(_START, cycles), strict=True), 1):
        if abs(number - today) <= 1:
            lost = f"{cycle.hours_lost:g}" if cycle.hours_lost else ""
            rows.append((str(number), str(test.due), f"{test.hours:g}", str(cycle.done_on or ""), lost))
    return "\n".join(table(rows))


def kept_log_facts(log: KeptLog) -> dict[str, str]:
    """What a lesson may say or ask about the year. A name that ends in a number is about that cycle."""
    lost = log.days_off * DAY
    return {
        **{f"log_{cycle}": _log_sheet(log.entries(cycle)) for cycle in range(FIRST_FAILURE - 1, LAST_TEST + 1)},
        **{f"calendar_{cycle}": _calendar_sheet(log, cycle) for cycle in (FIRST_FAILURE, OVEN_OFF, LATE_TEST)},
        **{f"hours_{cycle}": log.hours(cycle) for cycle in (OVEN_OFF, LATE_TEST)},
        **{f"elapsed_{cycle}": f"{log.tests[cycle].hours + lost:g}" for cycle in (OVEN_OFF, LATE_TEST)},
        f"planned_{LATE_TEST}": f"{log.tests[LATE_TEST].planned_hours:g}",
        f"date_{FIRST_FAILURE}": str(log.tests[FIRST_FAILURE].due),
        "days_off": str(log.days_off),
        "hours_lost": f"{lost:g}",
        "miscopied_log": _log_sheet(log.miscopied()),
        "same_hours_log": _log_sheet(log.with_same_hours_twice()),
    }
