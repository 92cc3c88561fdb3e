"""Columns of counts, held against their cells."""

from .....errors import NeedsOption
from ....options import Context, gives_group_size
from ...reading import Reading
from ...roles import Role
from ...stated.columns import as_counts, column_flag
from ..evidence import guessed, numbers_in, ovens_of
from ..header.head import Head
from ..patterns import grouped, is_numbering_in

_WEIGHTS = ("weight", "weights", "wt")  # as statistics packages head their counts
_LEAST_PATTERN = 4  # rows for each oven, before a column's pattern is believed
_LEAST_RISE = 3  # rows, and failures in the last of them, before counts look like a running total


def settle_count(reading: Reading, head: Head, context: Context) -> Reading:
    """The reading with its column of counts kept, dropped, or taken as the groups' size.

    Under "n" or "Specimens" may stand serial numbers or the whole group's size, and under "Weight" grams.
    """
    place = guessed(reading, Role.COUNT)
    if place is None:
        return reading
    name = head.header(place).name
    numbers = numbers_in(reading, place)
    ovens = ovens_of(reading)
    by_oven = grouped(ovens, numbers)
    like_sizes = all(map(_is_like_a_size, by_oven))
    as_size = reading.changed(place, role=Role.SIZE)
    dropped = reading.changed(place, role=None)

    if name in _WEIGHTS and not _are_like_counts(numbers):
        return dropped
    is_counted_otherwise = bool(reading.having(Role.FAILED_COUNT)) or len(reading.having(Role.TIME)) > 1
    if is_counted_otherwise:
        return as_size if like_sizes else dropped
    too_few_to_judge = len(numbers) < _LEAST_PATTERN * len(by_oven)
    if name == "count" or too_few_to_judge:
        return reading
    if is_numbering_in(ovens, numbers) or not any(numbers):
        return dropped
    if like_sizes:
        context.tell(f"Column {reading.label(place)} is read as the size of each group.")
        return as_size
    return reading


def ask_if_counts(reading: Reading, context: Context) -> None:
    """Ask about a table that seems to hold a property with no end-point, if the user has spoken of lives."""
    places = reading.having(Role.VALUE)
    if not gives_group_size(context.options) or any(reading.columns[place].stated for place in places):
        return
    advice = "--end-point VALUE if it is a property. "
    if reading.has_oven_columns:
        advice += f"Or give {as_counts(reading, places)}"
    else:
        advice += "If they count failures, the table needs a row for each oven and time, with a column 'failed'"
    cause = "The number of specimens is given, as for lives, but the figures look like a property's at set times."
    raise NeedsOption(cause, "column", advice, places[0])


def _by_oven(reading: Reading, place: int) -> list[list[float]]:
    """The column's numbers in each oven."""
    return grouped(ovens_of(reading), numbers_in(reading, place))


def _is_like_a_size(numbers: list[float]) -> bool:
    """Whether an oven's rows all have one number, which is no less than the number of rows."""
    return len(set(numbers)) == 1 and numbers[0] >= len(numbers)


def _are_like_counts(numbers: list[float]) -> bool:
    return 1 in numbers and all(number.is_integer() for number in numbers)


def settle_separate_counts(reading: Reading, context: Context) -> Reading:
    """The reading with its counts of failures and survivors checked.

    They may be running totals, which must not be added up again.
    """
    of_failures = reading.having(Role.FAILED_COUNT)
    of_survivors = guessed(reading, Role.RUNNING_COUNT)
    if of_failures:
        _ask_if_running_total(reading, of_failures[0], context)
    if of_survivors is None:
        return reading
    if not of_failures:
        return reading.changed(of_survivors, role=None)
    return _settle_survivors(reading, of_survivors, _by_oven(reading, of_failures[0]), context)


def _ask_if_running_total(reading: Reading, place: int, context: Context) -> None:
    if reading.columns[place].stated or not _only_rise(_by_oven(reading, place)):
        return
    cause = f"Column {reading.label(place)} only ever rises, as a running total does."
    context.ask(cause, "column", as_counts(reading, [place], totals_first=True), place)


def _only_rise(by_oven: list[list[float]]) -> bool:
    """Whether the counts rise within the ovens and never fall."""
    telling = [counts for counts in by_oven if len(counts) >= _LEAST_RISE]
    rises = any(counts[-1] > counts[0] for counts in telling)
    return rises and all(counts == sorted(counts) and counts[-1] >= _LEAST_RISE for counts in telling)


def _settle_survivors(reading: Reading, place: int, failures: list[list[float]], context: Context) -> Reading:
    """The reading, once it is known whether the counts of survivors add up, or tell of the same ones again."""
    survivors = _by_oven(reading, place)
    rows_with_survivors = [sum(count > 0 for count in counts) for counts in survivors]
    if max(rows_with_survivors) <= 1:
        return reading
    if all(map(_fall_by, survivors, failures)):
        context.tell(f"Column {reading.label(place)} is read as the specimens still sound after each row.")
        return reading.changed(place, role=Role.REMAINING)
    if all(counts == sorted(counts, reverse=True) for counts in survivors):
        as_count = column_flag(reading.columns, place, Role.RUNNING_COUNT)
        as_remaining = column_flag(reading.columns, place, Role.REMAINING)
        cause = f"Column {reading.label(place)} may count the same survivors on several rows."
        advice = f"{as_count} if they add up, or {as_remaining} if each oven's last row has them all"
        context.ask(cause, "column", advice, place)
    return reading


def _fall_by(survivors: list[float], failures: list[float]) -> bool:
    """Whether each row's survivors are the last row's, less its own failures."""
    return all(survivors[row] == survivors[row - 1] - failures[row] for row in range(1, len(survivors)))
