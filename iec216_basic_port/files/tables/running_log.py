"""A log that is kept while the test runs, whose survivors' rows may be blank or out of date."""

from collections import defaultdict

from ..options import Context
from .tally import Entry
from .vocabulary import Status

_FEW = 2  # survivors that may have been taken out, though no others remain
_FAR_AHEAD = 3  # times the hours of every other specimen in the oven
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
    trusted = _without_slips(entries, context) or entries
    latest = max(map(_last_seen, trusted))
    last_failure = max((entry.hours or 0 for entry in trusted if entry.status is Status.FAILED), default=0)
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


def _without_slips(entries: list[Entry], context: Context) -> list[Entry]:
    """A row that looks mistyped is pointed out and still read, but no other row is brought up to it."""
    place = f"{entries[0].celsius:g} °C"
    if skipped := list(filter(_spans_cycles, entries)):
        rows = ", ".join(str(entry.row) for entry in skipped[:8])
        context.tell(
            f"{place}, row {rows}: {len(skipped)} failure(s) were found more than a cycle after they last passed. "
            "Check both figures, since each time is taken halfway between them."
        )
    *others, last = sorted(entries, key=_last_seen)
    rest = max(map(_last_seen, others), default=0)
    far_ahead = last.in_oven and last.specimens == 1 and _last_seen(last) > _FAR_AHEAD * rest > 0
    if far_ahead:
        context.tell(
            f"{place}, row {last.row}: one survivor is at {_last_seen(last):g} h, and no other specimen is past "
            f"{rest:g} h. Was a digit doubled?"
        )
    return [entry for entry in (others if far_ahead else entries) if not _spans_cycles(entry)]


def _last_seen(entry: Entry) -> float:
    return entry.interval[1] if entry.interval else entry.hours or 0


def _spans_cycles(entry: Entry) -> bool:
    passed, found = entry.interval or (0, 0)
    return bool(entry.cycle_hours and found - passed > _SKIPPED * entry.cycle_hours)
