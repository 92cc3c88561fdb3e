"""Columns of counts, held against their cells."""

from ...options import Context
from ..reading import Reading
from ..vocabulary import Role
from .evidence import grouped, guessed, is_numbering, numbers_in, ovens_of
from .header_row import Head, header_of
from .stated import column_flag

_LEAST_PATTERN = 4  # rows for each oven, before a column's pattern is believed


def settle_count(reading: Reading, head: Head, context: Context) -> Reading:
    """Under "n" or "Specimens" may stand serial numbers or the whole group's size, and under "Weight" grams."""
    place = guessed(reading, Role.COUNT)
    if place is None:
        return reading
    numbers, header = numbers_in(reading, place), header_of(head, place)
    ovens = grouped(ovens_of(reading), numbers)
    constant = all(len(set(values)) == 1 and values[0] >= len(values) for values in ovens)
    if reading.is_property_table or (
        header.name in ("weight", "weights", "wt")
        and not (1 in numbers and all(number.is_integer() for number in numbers))
    ):
        return reading.changed(place, role=None)
    if reading.having(Role.FAILED_COUNT) or len(reading.having(Role.TIME)) > 1:
        return reading.changed(place, role=Role.SIZE if constant else None)
    if header.name == "count" or len(numbers) < _LEAST_PATTERN * len(ovens):
        return reading
    if is_numbering(numbers) or all(map(is_numbering, ovens)) or not any(numbers):
        return reading.changed(place, role=None)
    if constant:
        context.tell(f"Column {reading.label(place)} is read as the size of each group.")
        return reading.changed(place, role=Role.SIZE)
    return reading


def settle_separate_counts(reading: Reading, head: Head, context: Context) -> Reading:
    """Counts may be running totals, which must not be added up again."""
    if not reading.having(Role.FAILED_COUNT):  # so that any count of survivors is asked about
        place = guessed(reading, Role.RUNNING_COUNT)
        return reading if place is None else reading.changed(place, role=None)
    ovens, failed = ovens_of(reading), reading.having(Role.FAILED_COUNT)[0]
    failures = grouped(ovens, numbers_in(reading, failed))
    rising = [each == sorted(each) and each[-1] > 2 for each in failures if len(each) > 2]
    if not reading.columns[failed].stated and rising and all(rising):
        total, own = (column_flag(reading.columns, failed, role) for role in (Role.FAILED_TOTAL, Role.FAILED_COUNT))
        cause = f"Column {reading.label(failed)} only ever rises, as a running total does."
        context.ask(cause, "column", f"{total}, or if each row counts its own failures, {own}", failed)
    if (place := guessed(reading, Role.RUNNING_COUNT)) is None:
        return reading
    left = grouped(ovens, numbers_in(reading, place))
    if all(sum(map(bool, each)) < 2 for each in left):
        return reading
    if all(
        each[row] == each[row - 1] - lost[row]
        for each, lost in zip(left, failures, strict=True)
        for row in range(1, len(each))
    ):
        context.tell(f"Column {reading.label(place)} is read as the specimens still sound after each row.")
        return reading.changed(place, role=Role.REMAINING)
    if all(each == sorted(each, reverse=True) for each in left):
        advice = f"{column_flag(reading.columns, place, Role.RUNNING_COUNT)} if they add up, or "
        advice += f"{column_flag(reading.columns, place, Role.REMAINING)} if each oven's last row has them all"
        context.ask(
            f"Column {reading.label(place)} may count the same survivors on several rows.", "column", advice, place
        )
    return reading


def check_values_by_oven(reading: Reading, context: Context) -> None:
    """Under each oven, beside a column of times, may also stand how many failed then."""
    places = [place for place in reading.having(Role.VALUE) if not reading.columns[place].stated]
    numbers = [number for place in places for number in numbers_in(reading, place)]
    if (
        places
        and "end_point" not in context.options
        and all(number.is_integer() for number in numbers)
        and 3 * numbers.count(0) > len(numbers)
    ):
        advice = " ".join(column_flag(reading.columns, place, Role.FAILED_COUNT) for place in places)
        cause = "The ovens' columns may hold counts of failures, and not a property's values."
        context.ask(cause, "column", f"{advice}, or if they are values, --end-point VALUE", places[0])
