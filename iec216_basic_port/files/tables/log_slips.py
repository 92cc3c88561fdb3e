"""Slips in a log that states its cycles, against which every figure can be checked.

A row is named once, for its likeliest slip. It is still read as it stands.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .log_calendar import OvenTests
from .tally import Entry
from .vocabulary import Status

_SLACK = 0.02  # of a cycle, by which a proof test's hours may be out
_SKIPPED = 1.5  # cycles between two proof tests
_FAR_AHEAD = 3  # times the hours of every other specimen in the oven
FEWEST_TOGETHER = 4  # fewer than this may well fail at one test, even in a small group
_MOST_ROWS_NAMED = 16


class LogSlip(NamedTuple):
    entries: list[Entry]
    cause: str

    @property
    def message(self) -> str:
        """The oven and the rows, and then the cause."""
        rows = [str(row) for row in sorted({entry.row for entry in self.entries})]
        named = f"row {rows[0]}" if len(rows) == 1 else f"rows {', '.join(rows[:_MOST_ROWS_NAMED])}"
        if len(rows) > _MOST_ROWS_NAMED:
            named += f" and {len(rows) - _MOST_ROWS_NAMED} more"
        return f"{self.entries[0].celsius:g} °C, {named}: {self.cause}"


def keeps_to_cycles(entries: Sequence[Entry]) -> bool:
    """Whether most of a log's hours are whole numbers of cycles. Appendix B's, for one, are not."""
    figures = {(hours, entry.cycle_hours) for entry in entries for hours in _written(entry)}
    whole = [_is_whole(hours, length) for hours, length in figures if length]
    return 2 * sum(whole) >= len(whole)


def mistyped_rows(entries: list[Entry], tests: OvenTests, whole_cycles: bool) -> list[LogSlip]:
    """The rows of one oven whose hours cannot be right. `whole_cycles` is what `keeps_to_cycles` says of the log."""
    unnamed = [entry for entry in entries if entry.in_log and entry.cycle_hours]
    one_length = len({entry.cycle_hours for entry in unnamed}) == 1  # after a change there is no one grid
    on_grid = whole_cycles and one_length
    slips = []
    for check in (_same_hours, _far_ahead, _skipped_cycles, _no_proof_test if on_grid else _odd_interval):
        if unnamed and (slip := check(unnamed, tests)):
            slips.append(slip)
            named = set(slip.entries)
            unnamed = [entry for entry in unnamed if entry not in named]
    return slips


def failing_together(entries: list[Entry]) -> Iterator[LogSlip]:
    """Most of an oven found failed at one proof test, or half of it with no survivor left."""
    found_at: dict[float, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.in_log and entry.cycle_hours and (ends := _ends(entry)):
            found_at[ends[1]].append(entry)
    specimens = max(sum(entry.specimens for entry in entries), *(entry.group_size or 0 for entry in entries))
    none_left = not any(entry.status is Status.RUNNING for entry in entries)
    for hours, together in found_at.items():
        count = sum(entry.specimens for entry in together)
        most = 2 * count > specimens or (2 * count == specimens and none_left)
        if most and count >= FEWEST_TOGETHER:
            yield LogSlip(
                together,
                f"{count} of {specimens} specimens were found failed at one proof test, {hours:g} h. Are some of "
                "them survivors, whose hours belong under 'Last passed'? If not, check the oven and the proof test.",
            )


def _same_hours(entries: list[Entry], tests: OvenTests) -> LogSlip | None:
    same = [entry for entry in entries if _span(entry) == 0]
    cause = (
        "the same hours stand under 'Last passed' and 'Found failed'. A failure last passed at the proof test "
        "before, and a survivor has nothing under 'Found failed'."
    )
    return LogSlip(same, cause) if same else None


def _far_ahead(entries: list[Entry], tests: OvenTests) -> LogSlip | None:
    *others, last = sorted(entries, key=lambda entry: entry.last_seen)
    rest = max((entry.last_seen for entry in others), default=0)
    if last.in_oven and last.specimens == 1 and last.last_seen > _FAR_AHEAD * rest > 0:
        cause = f"one survivor is at {last.last_seen:g} h, and no other specimen is past {rest:g} h."
        return LogSlip([last], f"{cause} Was a digit doubled?")
    return None


def _skipped_cycles(entries: list[Entry], tests: OvenTests) -> LogSlip | None:
    skipped = [
        entry for entry in entries if (_span(entry) or 0) > _SKIPPED * _length(entry) and not _in_turn(entry, tests)
    ]
    if not skipped:
        return None
    passed, found = _ends(skipped[0]) or (0, 0)
    following = next((hours for hours in tests.hours if hours > passed), passed + _length(skipped[0]))
    return LogSlip(
        skipped,
        f"{len(skipped)} failure(s) were found more than a cycle after they last passed. Is {found:g} h meant to be "
        f"{following:g} h, or is {passed:g} h out of date? "
        "Each time is taken halfway between the two.",
    )


def _no_proof_test(entries: list[Entry], tests: OvenTests) -> LogSlip | None:
    strays = {entry: stray for entry in entries if (stray := _stray_hours(entry, tests))}
    if not strays:
        return None
    listed = ", ".join(f"{hours:g}" for hours in sorted(set(strays.values()))[:_MOST_ROWS_NAMED])
    return LogSlip(
        list(strays),
        f"no proof test falls at {listed} h, with cycles of {_length(entries[0]):g} h. Check the figure against the "
        "calendar. If a test was really made then, record it there (iec216 manual simulation).",
    )


def _odd_interval(entries: list[Entry], tests: OvenTests) -> LogSlip | None:
    """With no grid to go by, a failure's two proof tests must still be a cycle apart."""
    odd = [
        entry
        for entry in entries
        if entry.interval and not _is_among(_length(entry), [_span(entry) or 0], _length(entry))
        if _stray_hours(entry, tests) and not _in_turn(entry, tests)
    ]
    cause = "'Last passed' and 'Found failed' are not one cycle apart. Check both, and the row's cycle length."
    return LogSlip(odd, cause) if odd else None


def _stray_hours(entry: Entry, tests: OvenTests) -> float | None:
    """The row's first figure that is neither in the calendar nor a whole number of cycles that it leaves open."""
    length = _length(entry)
    for hours in _written(entry):
        recorded = _is_among(hours, (*tests.hours, *tests.calendar.off_cycle), length)
        as_planned = _is_whole(hours, length) and not _is_among(hours, tests.not_made, length)
        if not (recorded or as_planned):
            return hours
    return None


def _in_turn(entry: Entry, tests: OvenTests) -> bool:
    """Whether a failure's two proof tests follow one another in the calendar."""
    return _ends(entry) in set(pairwise((0, *tests.hours)))


def _is_whole(hours: float, length: float) -> bool:
    return _is_among(hours, [length * round(hours / length)], length)


def _is_among(hours: float, known: Sequence[float], length: float) -> bool:
    return any(abs(hours - each) <= _SLACK * length for each in known)


def _length(entry: Entry) -> float:
    return entry.cycle_hours or 0.0


def _ends(entry: Entry) -> tuple[float, float] | None:
    """The last proof test that a failure passed, and the one that found it."""
    if entry.status is Status.FIRST_CYCLE and entry.hours:
        return 0.0, entry.hours
    return entry.interval


def _span(entry: Entry) -> float | None:
    ends = _ends(entry)
    return ends[1] - ends[0] if ends else None


def _written(entry: Entry) -> tuple[float, ...]:
    """The hours that stand in the row."""
    if entry.interval and not entry.passed_assumed:
        return entry.interval
    return (entry.last_seen,) if entry.last_seen else ()
