"""Columns of counts, held against their cells."""

from ...options import Context
from ..reading import Reading
from ..roles import Role
from ..stated.columns import column_flag
from .evidence import grouped, guessed, is_numbering, numbers_in, ovens_of
from .header_row import Head, header_of

_LEAST_PATTERN = 4  # rows for each oven, before a column's pattern is believed
_LEAST_RISE = 3  # rows, and failures in the last of them, before counts look like a running total


def settle_count(reading: Reading, head: Head, context: Context) -> Reading:
    """The reading with its column of counts kept, dropped, or taken as the groups' size.

    Under "n" or "Specimens" may stand serial numbers or the whole group's size, and under "Weight" grams.
    """
    place = guessed(reading, Role.COUNT)
    if place is None:
        return reading
    numbers, name = numbers_in(reading, place), header_of(head, place).name
    ovens = grouped(ovens_of(reading), numbers)
    like_sizes = all(len(set(values)) == 1 and values[0] >= len(values) for values in ovens)
    like_counts = 1 in numbers and all(number.is_integer() for number in numbers)
    if name in ("weight", "weights", "wt") and not like_counts:
        return reading.changed(place, role=None)
    if reading.having(Role.FAILED_COUNT) or len(reading.having(Role.TIME)) > 1:
        return reading.changed(place, role=Role.SIZE if like_sizes else None)
    if name == "count" or len(numbers) < _LEAST_PATTERN * len(ovens):
        return reading
    if is_numbering(numbers) or all(map(is_numbering, ovens)) or not any(numbers):
        return reading.changed(place, role=None)
    if like_sizes:
        context.tell(f"Column {reading.label(place)} is read as the size of each group.")
        return reading.changed(place, role=Role.SIZE)
    return reading


def settle_separate_counts(reading: Reading, head: Head, context: Context) -> Reading:
    """The reading with its counts of failures and survivors checked.

    They may be running totals, which must not be added up again.
    """
    place = guessed(reading, Role.RUNNING_COUNT)
    if not reading.having(Role.FAILED_COUNT):
        return reading if place is None else reading.changed(place, role=None)
    ovens, failed = ovens_of(reading), reading.having(Role.FAILED_COUNT)[0]
    failures = grouped(ovens, numbers_in(reading, failed))
    if not reading.columns[failed].stated and _only_rise(failures):
        total, own = (column_flag(reading.columns, failed, role) for role in (Role.FAILED_TOTAL, Role.FAILED_COUNT))
        cause = f"Column {reading.label(failed)} only ever rises, as a running total does."
        context.ask(cause, "column", f"{total}, or if each row counts its own failures, {own}", failed)
    if place is None:
        return reading
    survivors = grouped(ovens, numbers_in(reading, place))
    if all(sum(count > 0 for count in counts) < 2 for counts in survivors):
        return reading
    if all(map(_fall_by, survivors, failures)):
        context.tell(f"Column {reading.label(place)} is read as the specimens still sound after each row.")
        return reading.changed(place, role=Role.REMAINING)
    if all(counts == sorted(counts, reverse=True) for counts in survivors):
        advice = f"{column_flag(reading.columns, place, Role.RUNNING_COUNT)} if they add up, or "
        advice += f"{column_flag(reading.columns, place, Role.REMAINING)} if each oven's last row has them all"
        cause = f"Column {reading.label(place)} may count the same survivors on several rows."
        context.ask(cause, "column", advice, place)
    return reading


def _only_rise(ovens: list[list[float]]) -> bool:
    """Whether the counts rise within the ovens and never fall, like a running total."""
    telling = [counts for counts in ovens if len(counts) >= _LEAST_RISE]
    rises = any(counts[-1] > counts[0] for counts in telling)
    return rises and all(counts == sorted(counts) and counts[-1] >= _LEAST_RISE for counts in telling)


def _fall_by(survivors: list[float], failures: list[float]) -> bool:
    """Whether each row's survivors are the last row's, less its own failures."""
    return all(survivors[row] == survivors[row - 1] - failures[row] for row in range(1, len(survivors)))
