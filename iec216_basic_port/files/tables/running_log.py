"""A log that is kept while the test runs: its rows are checked, and those that are blank or out of date made up."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

from ...data import OvenCalendar
from ...errors import quoted
from ..options import Context
from .cells.sheet import Sheet
from .log_calendar import OvenTests, read_calendar
from .log_slips import LogSlip, failing_together, keeps_to_cycles, mistyped_rows
from .tally import Entry
from .vocabulary import Status

_FEW = 2  # survivors that may have been taken out, though no others remain


def brought_up_to_date(entries: list[Entry], context: Context, sheets: Sequence[Sheet] = ()) -> list[Entry]:
    """The entries as the log means them, with a caution for each slip. `sheets` may hold its calendar."""
    if not any(entry.in_log and entry.cycle_hours for entry in entries):
        return entries
    ovens: dict[float, list[Entry]] = defaultdict(list)
    for entry in entries:
        ovens[entry.celsius].append(entry)
    calendars = read_calendar(sheets, context)
    whole_cycles = bool(calendars) or keeps_to_cycles(entries)
    updated = []
    for celsius, oven in ovens.items():
        tests = calendars.get(celsius, OvenTests(OvenCalendar()))
        if celsius in calendars:
            oven = _by_calendar(oven, tests)
        mistyped = mistyped_rows(oven, tests, whole_cycles)
        for slip in (*mistyped, *failing_together(oven)):
            context.warn(slip.message)
        updated += _with_survivors_moved(oven, {entry for slip in mistyped for entry in slip.entries}, context)
    return updated


def _by_calendar(entries: list[Entry], tests: OvenTests) -> list[Entry]:
    """A failure with no 'last passed' passed the calendar's test before, which need not be a whole cycle earlier."""
    before = {later: earlier for earlier, later in pairwise((0.0, *tests.hours)) if 0 <= earlier < later}
    dated = []
    for entry in entries:
        if entry.passed_assumed and entry.last_seen in before:
            entry = entry.failed_between(before[entry.last_seen], entry.last_seen)
        dated.append(entry._replace(calendar=tests.calendar))
    return dated


def _with_survivors_moved(entries: list[Entry], mistyped: set[Entry], context: Context) -> list[Entry]:
    """Each survivor that the log has left behind is moved to the oven's latest proof test, of a row not in doubt.

    A few survivors with earlier times may have been taken out then. When most are so, their rows were not kept up.
    """
    trusted = [entry for entry in entries if entry not in mistyped] or entries
    latest = max(entry.last_seen for entry in trusted)
    last_failure = max((entry.hours or 0 for entry in trusted if entry.status is Status.FAILED), default=0)
    survivors = [entry for entry in entries if entry.in_oven]
    behind = [entry for entry in survivors if entry.last_seen < last_failure]
    neglected = _count(behind) > max(_FEW, _count(survivors) / 2)
    moved = [entry for entry in survivors if entry.last_seen < latest and (neglected or not entry.hours)]
    if moved:
        context.tell(
            f"{entries[0].celsius:g} °C: {_count(moved)} survivor(s) have no up-to-date 'last passed', "
            f"and are taken to have passed at {latest:g} h, the oven's latest proof test."
        )
        _warn_of_remarks(moved, entries, context)
    if stale := [entry for entry in behind if entry.hours and not neglected and entry not in mistyped]:
        cause = (
            "'Last passed' is earlier than another specimen's failure. Bring it up to date, or if the specimen "
            "was taken out, write removed under 'Found failed'."
        )
        context.warn(LogSlip(stale, cause).message)
    to_move = set(moved)
    return [entry._replace(hours=latest) if entry in to_move else entry for entry in entries]


def _warn_of_remarks(moved: list[Entry], entries: list[Entry], context: Context) -> None:
    """A remark on a row that is not kept up may say why. One that most of the oven's rows share does not."""
    rows_with = Counter(entry.remark for entry in entries)
    if remarked := [entry for entry in moved if entry.remark and 2 * rows_with[entry.remark] <= len(entries)]:
        cause = (
            f"there is a remark, {quoted(remarked[0].remark)}, and no up-to-date hours, so the specimen counts as a "
            "survivor. If it was taken out, write removed under 'Found failed'; if not, give its 'Last passed'."
        )
        context.warn(LogSlip(remarked, cause).message)


def _count(entries: list[Entry]) -> int:
    return sum(entry.specimens for entry in entries)
