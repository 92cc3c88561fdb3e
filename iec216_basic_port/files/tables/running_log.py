"""A log that is kept while the test runs, whose survivors' rows may be blank or out of date."""

from collections import defaultdict

from ..options import Context
from .tally import Entry
from .vocabulary import Status

_FEW = 2  # survivors that may have been taken out, though no others remain
_SKIPPED = 1.5  # cycles between two proof tests


def brought_up_to_date(entries: list[Entry], context: Context) -> list[Entry]:
    ovens: dict[float, list[Entry]] = defaultdict(list)
    for entry in entries:
        ovens[entry.celsius].append(entry)
    return [entry for oven in ovens.values() for entry in _one_oven(oven, context)]


def _one_oven(entries: list[Entry], context: Context) -> list[Entry]:
    """Each survivor that the log has left behind is moved to the oven's latest proof test.

    A few survivors with earlier times were taken out then. When most are so, their rows were not kept up.
    """
    place = f"{entries[0].celsius:g} °C"
    if skipped := sum(_spans_cycles(entry) for entry in entries):
        context.tell(
            f"{place}: {skipped} failure(s) were found more than a cycle after they last passed. If they passed "
            "proof tests in between, correct 'last passed', or their times are too short."
        )
    latest = max(entry.interval[1] if entry.interval else entry.hours or 0 for entry in entries)
    last_failure = max((entry.hours or 0 for entry in entries if entry.status is Status.FAILED), default=0)
    unfailed = [entry for entry in entries if entry.in_oven]
    behind = sum(entry.specimens for entry in unfailed if (entry.hours or 0) < last_failure)
    neglected = behind > max(_FEW, sum(entry.specimens for entry in unfailed) / 2)
    moved = {entry for entry in unfailed if (entry.hours or 0) < latest and (neglected or not entry.hours)}
    if moved:
        context.tell(
            f"{place}: {sum(entry.specimens for entry in unfailed if entry in moved)} survivor(s) have no "
            f"up-to-date 'last passed', and are taken to have passed at {latest:g} h, the oven's latest proof test."
        )
    return [entry._replace(hours=latest) if entry in moved else entry for entry in entries]


def _spans_cycles(entry: Entry) -> bool:
    passed, found = entry.interval or (0, 0)
    return bool(entry.cycle_hours and found - passed > _SKIPPED * entry.cycle_hours)
