"""Columns about proof-test cycles, held against their cells."""

from ....engine.checks.physics import FEWEST_HOURS
from ...options import Context
from .. import vocabulary as words
from ..reading import Reading
from ..roles import END_ROLES, TIME_ROLES, Role
from ..stated.columns import column_flag
from ..values import own_time_unit
from .evidence import decides, guessed, likeliest, numbers_in, ovens_of
from .header_row import Head, header_of


def settle_cycles(reading: Reading, head: Head, context: Context) -> Reading:
    """The reading, once it is known what a time means beside a column about cycles.

    Beside a cycle's number, a time may be the cycle's length or its end. Beside its length, it may be the end.
    """
    cycles, lengths = reading.having(Role.CYCLE), reading.having(Role.CYCLE_LENGTH)
    if cycles and not reading.having(*TIME_ROLES):
        cause = f"Column {reading.label(cycles[0])} numbers the cycles, and no column is known as their length."
        advice = "--column NAME=cycle-length, after adding such a column if there is none"
        context.ask(cause, "column", advice, cycles[0])
    place = guessed(reading, Role.TIME)
    if place is None or bool(cycles) == bool(lengths) or reading.having(Role.LAST_PASSED):
        return reading
    return _time_beside_cycles(reading, place, (cycles or lengths)[0], context)


def _time_beside_cycles(reading: Reading, place: int, of_cycles: int, context: Context) -> Reading:
    """The reading with the time at `place` held against a column of the cycles' numbers, or of their lengths."""
    are_numbers = reading.columns[of_cycles].role is Role.CYCLE
    rows = zip(ovens_of(reading), numbers_in(reading, of_cycles), numbers_in(reading, place), strict=True)
    known = {(oven, time, round(time / other, 6)) for oven, other, time in rows if other and time}
    if len(known) == len({oven for oven, _, _ in known}):
        return reading  # one row for each oven shows nothing
    ovens, times, ratios = zip(*known, strict=True)
    if are_numbers and decides(ovens, times):
        context.tell(f"Column {reading.label(place)} is read as the length of a cycle.")
        return reading.changed(place, role=Role.CYCLE_LENGTH)
    are_ends = decides(ovens, ratios) if are_numbers else all(map(float.is_integer, ratios))
    if are_ends:
        cause = f"Column {reading.label(place)} holds the end of each cycle, and 2.2 takes the middle."
        advice = column_flag(reading.columns, place, Role.FOUND_FAILED) + _or_as_times(reading, place)
        context.ask(cause, "column", advice, place)
    return reading


def settle_ends(reading: Reading, head: Head, context: Context) -> Reading:
    """The reading with both ends of each cycle, or with neither.

    The ends are two columns, or one with the cycle's number or length.
    """
    passed, found, times = map(reading.having, (Role.LAST_PASSED, Role.FOUND_FAILED, Role.TIME))
    if passed and found:
        return _time_beside_both_ends(reading, passed[0], found[0], times[0], context) if times else reading
    if not passed and not found:
        return reading
    lone = (passed or found)[0]
    if times and guessed(reading, Role.LAST_PASSED if passed else Role.FOUND_FAILED) is not None:
        return _time_beside_one_end(reading, lone, times[0], context)
    if passed:  # with a status, a failure came one cycle later
        is_whole = times or (reading.having(Role.CYCLE_LENGTH) and reading.having(Role.STATUS))
    else:
        is_whole = reading.having(Role.CYCLE, Role.CYCLE_LENGTH)
    if not is_whole:
        cause = f"Column {reading.label(lone)} has one end of each cycle, and no column is known as the other."
        other = Role.FOUND_FAILED if passed else Role.LAST_PASSED
        context.ask(cause, "column", likeliest(reading, other) + _or_as_times(reading, lone), lone)
    return reading


def _time_beside_one_end(reading: Reading, end: int, time: int, context: Context) -> Reading:
    """Keep a lone end only if the time is the cycle's other end.

    Then that time is also the start of some other specimen's last cycle.
    """
    rows = list(zip(ovens_of(reading), numbers_in(reading, end), numbers_in(reading, time), strict=True))
    starts = {(oven, start) for oven, start, _ in rows}
    follow_on = any((oven, hours) in starts for oven, start, hours in rows if start < hours)
    if reading.having(Role.FOUND_FAILED) or not follow_on:
        return reading.changed(end, role=None)
    context.tell(f"Each failure is taken to lie between columns {reading.label(end)} and {reading.label(time)}.")
    return reading


def settle_counted_cycles(reading: Reading, head: Head, context: Context) -> Reading:
    """Ask whether small whole numbers with no unit count cycles, if the cycle lengths do not divide them."""
    lengths, places = reading.having(Role.CYCLE_LENGTH), reading.having(Role.TIME, *END_ROLES)
    if not lengths or not places or reading.having(Role.CYCLE, Role.UNIT):
        return reading
    if not all(_has_bare_small_numbers(reading, head, place) for place in places):
        return reading
    given, of_length = context.options.get("time_unit"), words.TIME_UNITS.get(header_of(head, lengths[0]).unit)
    factor = words.HOURS_IN[given] / words.HOURS_IN[of_length] if given and of_length else 1
    half_cycles = []
    for place in places:
        pairs = zip(numbers_in(reading, place), numbers_in(reading, lengths[0]), strict=True)
        half_cycles += [round(2 * number * factor / length, 6) for number, length in pairs if number and length]
    if sum(map(float.is_integer, half_cycles)) < len(half_cycles) / 2:
        cause = f"Column {reading.label(places[0])} seems to count cycles, and not to hold times."
        context.ask(cause, "column", _as_cycles(reading, places), places[0])
    return reading


def _has_bare_small_numbers(reading: Reading, head: Head, place: int) -> bool:
    units = {reading.columns[place].time_unit or header_of(head, place).unit}
    units |= {own_time_unit(cell)[0] for cell in reading.cells(place)}
    if units & {*words.TIME_UNITS, words.CYCLES}:
        return False
    return all(number.is_integer() and number < FEWEST_HOURS for number in numbers_in(reading, place))


def _as_cycles(reading: Reading, places: list[int]) -> str:
    """The options that would say whether these columns count cycles or hold times."""
    columns, first = reading.columns, places[0]
    roles = [Role.LAST_PASSED, Role.FOUND_FAILED]
    ends = sorted(places, key=lambda place: columns[place].role is not Role.LAST_PASSED)
    as_ends = " ".join(column_flag(columns, place, f"{role}:cycles") for place, role in zip(ends, roles, strict=False))
    as_times = column_flag(columns, first, f"{columns[first].role}:days")
    if len(places) == 1:
        as_ends = f"{column_flag(columns, first, Role.CYCLE)} for the cycle that failed, {as_ends} for those passed"
    return f"{as_ends}, or else their unit, as in {as_times}"


def _time_beside_both_ends(reading: Reading, passed: int, found: int, time: int, context: Context) -> Reading:
    """The reading with either the two ends or the time.

    The ends say more than a time between them. But "start" and "end" may also be an hour meter's readings.
    """
    rows = list(zip(*(numbers_in(reading, place) for place in (passed, time, found)), strict=True))
    failures = [(start, hours, end) for start, hours, end in rows if hours and end]
    if not reading.columns[passed].stated:
        if reading.columns[time].stated:
            return reading.changed(passed, role=Role.IGNORE).changed(found, role=Role.IGNORE)
        if all(hours == end - start for start, hours, end in failures):
            advice = f"{column_flag(reading.columns, time, Role.TIME)}, or if it is the length of a cycle, "
            cause = f"Column {reading.label(time)} is the gap between two others, and may be the life."
            context.ask(cause, "column", advice + column_flag(reading.columns, time, Role.CYCLE_LENGTH), time)
    lies_between = all(start <= hours <= end for start, hours, end in failures)
    return reading.changed(time, role=Role.IGNORE if lies_between else None, stated=False)


def _or_as_times(reading: Reading, place: int) -> str:
    return f", or if these are the times to use, {column_flag(reading.columns, place, Role.TIME)}"
