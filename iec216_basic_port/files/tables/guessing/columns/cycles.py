"""Columns about proof-test cycles, held against their cells."""

from collections.abc import Iterator

from .....engine.checks.physics import FEWEST_HOURS
from ....options import Context
from ... import vocabulary as words
from ...reading import Reading
from ...roles import END_ROLES, TIME_ROLES, Role
from ...stated.columns import column_flag
from ...values import own_time_unit
from ..evidence import flag_for_missing, guessed, numbers_in, ovens_of
from ..header.head import Head
from ..patterns import decides

_DECIMALS = 6  # to which a quotient is rounded, before it is compared or called whole


def ask_if_cycles_are_counted(reading: Reading, head: Head, context: Context) -> None:
    """Ask whether small whole numbers with no unit count cycles, if the cycle lengths do not divide them."""
    lengths = reading.having(Role.CYCLE_LENGTH)
    places = reading.having(Role.TIME, *END_ROLES)
    if not lengths or not places or reading.having(Role.CYCLE, Role.UNIT):
        return
    if not all(_has_bare_small_numbers(reading, head, place) for place in places):
        return

    unit_of_times = context.options.get("time_unit")
    unit_of_lengths = words.TIME_UNITS.get(head.header(lengths[0]).unit)
    factor = 1.0
    if unit_of_times and unit_of_lengths:
        factor = words.HOURS_IN[unit_of_times] / words.HOURS_IN[unit_of_lengths]
    fits = []  # whether each number, taken as a time, is the middle or the end of a cycle
    for place in places:
        for number, length in _numbers(reading, place, lengths[0]):
            if number and length:
                half_cycles = round(2 * number * factor / length, _DECIMALS)
                fits.append(half_cycles.is_integer())
    if sum(fits) < len(fits) / 2:
        cause = f"Column {reading.label(places[0])} seems to count cycles, and not to hold times."
        context.ask(cause, "column", _as_cycles_or_times(reading, places), places[0])


def _numbers(reading: Reading, *places: int) -> Iterator[tuple[float, ...]]:
    """For each line, its rough numbers in these columns."""
    columns = [numbers_in(reading, place) for place in places]
    return zip(*columns, strict=True)


def _has_bare_small_numbers(reading: Reading, head: Head, place: int) -> bool:
    units = {own_time_unit(cell).unit for cell in reading.cells(place)}
    units.add(reading.columns[place].time_unit or head.header(place).unit)
    if words.CYCLES in units or not units.isdisjoint(words.TIME_UNITS):
        return False
    return all(number.is_integer() and number < FEWEST_HOURS for number in numbers_in(reading, place))


def _as_cycles_or_times(reading: Reading, places: list[int]) -> str:
    """The options that would say whether these columns count cycles or hold times."""
    columns = reading.columns
    first = places[0]
    starts = reading.having(Role.LAST_PASSED)
    in_order = starts + [place for place in places if place not in starts]
    as_passed = column_flag(columns, in_order[0], f"{Role.LAST_PASSED}:cycles")
    if len(places) == 1:
        as_cycles = f"{column_flag(columns, first, Role.CYCLE)} for the cycle that failed, {as_passed} for those passed"
    else:
        as_found = column_flag(columns, in_order[1], f"{Role.FOUND_FAILED}:cycles")
        as_cycles = f"{as_passed} {as_found}"
    as_times = column_flag(columns, first, f"{columns[first].role}:days")
    return f"{as_cycles}, or else their unit, as in {as_times}"


def settle_cycles(reading: Reading, context: Context) -> Reading:
    """The reading, once it is known what a time means beside a column about cycles.

    Beside a cycle's number, a time may be the cycle's length or its end. Beside its length, it may be the end.
    """
    cycles = reading.having(Role.CYCLE)
    lengths = reading.having(Role.CYCLE_LENGTH)
    if cycles and not reading.having(*TIME_ROLES):
        cause = f"Column {reading.label(cycles[0])} numbers the cycles, and no column is known as their length."
        advice = "--column NAME=cycle-length, after adding such a column if there is none"
        context.ask(cause, "column", advice, cycles[0])
    time = guessed(reading, Role.TIME)
    if time is None or reading.having(Role.LAST_PASSED):
        return reading
    if cycles and not lengths:
        return _time_beside_cycles(reading, time, cycles[0], context)
    if lengths and not cycles:
        return _time_beside_cycles(reading, time, lengths[0], context)
    return reading


def _time_beside_cycles(reading: Reading, time: int, of_cycles: int, context: Context) -> Reading:
    """The reading with the column `time` held against a column of the cycles' numbers, or of their lengths."""
    ovens, times, quotients = [], [], []
    for oven, (hours, other) in zip(ovens_of(reading), _numbers(reading, time, of_cycles), strict=True):
        if hours and other:
            ovens.append(oven)
            times.append(hours)
            quotients.append(round(hours / other, _DECIMALS))
    one_time_in_each_oven = decides(ovens, times)
    one_quotient_in_each_oven = decides(ovens, quotients)
    if one_time_in_each_oven and one_quotient_in_each_oven:  # rows that are all alike show nothing
        return reading

    if reading.columns[of_cycles].role is Role.CYCLE_LENGTH:
        are_ends = all(quotient.is_integer() for quotient in quotients)
    elif one_time_in_each_oven:
        context.tell(f"Column {reading.label(time)} is read as the length of a cycle.")
        return reading.changed(time, role=Role.CYCLE_LENGTH)
    else:
        are_ends = one_quotient_in_each_oven
    if are_ends:
        cause = f"Column {reading.label(time)} holds the end of each cycle, and 2.2 takes the middle."
        advice = column_flag(reading.columns, time, Role.FOUND_FAILED) + _or_as_times(reading, time)
        context.ask(cause, "column", advice, time)
    return reading


def settle_ends(reading: Reading, context: Context) -> Reading:
    """The reading with both ends of each cycle, or with neither.

    The ends are two columns, or one with the cycle's number or length.
    """
    passed = reading.having(Role.LAST_PASSED)
    found = reading.having(Role.FOUND_FAILED)
    times = reading.having(Role.TIME)
    if passed and found:
        return _time_beside_both_ends(reading, passed[0], found[0], times[0], context) if times else reading
    if passed:
        return _settle_lone_end(reading, Role.LAST_PASSED, Role.FOUND_FAILED, context)
    if found:
        return _settle_lone_end(reading, Role.FOUND_FAILED, Role.LAST_PASSED, context)
    return reading


def _settle_lone_end(reading: Reading, role: Role, missing: Role, context: Context) -> Reading:
    """The reading of a table that has one end of each cycle. It asks unless the `missing` one can be worked out."""
    end = reading.having(role)[0]
    times = reading.having(Role.TIME)
    if times and guessed(reading, role) is not None:
        if role is Role.FOUND_FAILED or not _times_end_the_cycles(reading, end, times[0]):
            return reading.changed(end, role=None)
        context.tell(
            f"Each failure is taken to lie between columns {reading.label(end)} and {reading.label(times[0])}."
        )
    elif not _other_end_follows(reading, role):
        cause = f"Column {reading.label(end)} has one end of each cycle, and no column is known as the other."
        context.ask(cause, "column", flag_for_missing(reading, missing) + _or_as_times(reading, end), end)
    return reading


def _times_end_the_cycles(reading: Reading, passed: int, time: int) -> bool:
    """Whether some time is also the start of another specimen's last cycle, as only a proof test's can be."""
    rows = list(zip(ovens_of(reading), numbers_in(reading, passed), numbers_in(reading, time), strict=True))
    starts = {(oven, start) for oven, start, _ in rows}
    return any((oven, hours) in starts for oven, start, hours in rows if start < hours)


def _other_end_follows(reading: Reading, role: Role) -> bool:
    """Whether the other columns give the end that this one does not."""
    if role is Role.FOUND_FAILED:
        return bool(reading.having(Role.CYCLE, Role.CYCLE_LENGTH))
    if reading.having(Role.TIME):
        return True
    return bool(reading.having(Role.CYCLE_LENGTH) and reading.having(Role.STATUS))  # a failure came one cycle later


def _time_beside_both_ends(reading: Reading, passed: int, found: int, time: int, context: Context) -> Reading:
    """The reading with either the two ends or the time.

    The ends say more than a time between them. But "start" and "end" may also be an hour meter's readings.
    """
    failures = [(start, hours, end) for start, hours, end in _numbers(reading, passed, time, found) if hours and end]
    if not reading.columns[passed].stated:
        if reading.columns[time].stated:
            return reading.all_changed([passed, found], role=Role.IGNORE)
        if all(hours == end - start for start, hours, end in failures):
            as_life = column_flag(reading.columns, time, Role.TIME)
            as_length = column_flag(reading.columns, time, Role.CYCLE_LENGTH)
            cause = f"Column {reading.label(time)} is the gap between two others, and may be the life."
            context.ask(cause, "column", f"{as_life}, or if it is the length of a cycle, {as_length}", time)
    lies_between = all(start <= hours <= end for start, hours, end in failures)
    return reading.changed(time, role=Role.IGNORE if lies_between else None, stated=False)


def _or_as_times(reading: Reading, place: int) -> str:
    return f", or if these are the times to use, {column_flag(reading.columns, place, Role.TIME)}"
