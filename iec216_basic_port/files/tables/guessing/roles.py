"""Holding each header against its cells, and asking for a role that is still missing."""

from ....errors import DataError
from ...options import Context
from .. import vocabulary as words
from ..quantities import amount, status_word, written_number
from ..reading import Reading
from ..vocabulary import Role, Status, fold
from .columns import header_of
from .evidence import correlation, decides, grouped, holds_statuses, is_numbering, samples
from .header_row import Head
from .headers import PLAIN
from .stated import column_flag

_LEAST_PATTERN = 4  # rows for each oven, before a column's pattern is believed
_COOLEST_OVEN = 25  # numbers below this under "Oven" say which oven, not how hot


def with_settled_roles(reading: Reading, head: Head, context: Context) -> Reading:
    reading = _temperature(reading, head, context)
    if context.questions or not _has_essentials(reading, head, context):
        return reading
    if reading.has_oven_columns:
        _check_values_by_oven(reading, context)
    else:
        for settle in (_status_and_unit, _value, _count, _separate_counts, _cycles, _ends):
            reading = settle(reading, head, context)
    return reading


def _check_values_by_oven(reading: Reading, context: Context) -> None:
    """Under each oven, beside a column of times, may also stand how many failed then."""
    places = [place for place in reading.having(Role.VALUE) if not reading.columns[place].stated]
    numbers = [number for place in places for number in _numbers(reading, place)]
    if (
        places
        and "end_point" not in context.options
        and all(number.is_integer() for number in numbers)
        and 3 * numbers.count(0) > len(numbers)
    ):
        advice = " ".join(column_flag(reading.columns, place, Role.FAILED_COUNT) for place in places)
        cause = "The ovens' columns may hold counts of failures, and not a property's values."
        context.ask(cause, "column", f"{advice}, or if they are values, --end-point VALUE", places[0])


def _guessed(reading: Reading, role: Role) -> int | None:
    places = reading.having(role)
    return places[0] if len(places) == 1 and not reading.columns[places[0]].stated else None


def _numbers(reading: Reading, place: int) -> list[float]:
    return [amount(cell) or 0.0 for cell in reading.cells(place)]


def _ovens(reading: Reading) -> list[float]:
    places = reading.having(Role.TEMPERATURE)
    return [amount(line.row.cell(places[0] if places else None) or line.oven) or 0.0 for line in reading.lines]


def _temperature(reading: Reading, head: Head, context: Context) -> Reading:
    place = _guessed(reading, Role.TEMPERATURE)
    if (
        place is not None
        and header_of(head, place).claim < PLAIN
        and reading.lines
        and (
            max(ovens := set(_numbers(reading, place))) < _COOLEST_OVEN
            or (len(ovens) > 1 and is_numbering(list(ovens)))
        )
    ):
        context.ask(
            f"Column {reading.label(place)} seems to number the ovens.",
            "column",
            _likeliest(reading, Role.TEMPERATURE),
            place,
        )
        return reading.changed(place, role=None)
    return reading


def _likeliest(reading: Reading, role: Role) -> str:
    """The option for a missing role. It names a column only if just one could have that role."""
    fitting = []
    for place in reading.having(None):
        numbers = [number for number in map(amount, reading.cells(place)) if number is not None]
        if 2 * len(numbers) > len(reading.lines) and not is_numbering(numbers):
            like_ovens = min(numbers) >= _COOLEST_OVEN and max(numbers) < 1000 and 2 * len(set(numbers)) <= len(numbers)
            if (
                like_ovens
                if role is Role.TEMPERATURE
                else len(set(numbers)) > 2 and (not like_ovens or len(set(numbers)) > 7)
            ):
                fitting.append(place)
    if len(fitting) == 1:
        return column_flag(reading.columns, fitting[0], role)
    return f"--column NAME={role}, where NAME is a column's header or its number"


def _has_essentials(reading: Reading, head: Head, context: Context) -> bool:
    has_oven = (
        reading.having(Role.TEMPERATURE) or reading.has_oven_columns or any(line.oven != "" for line in reading.lines)
    )
    has_time = reading.having(Role.TIME, Role.LAST_PASSED, Role.FOUND_FAILED, Role.CYCLE) or any(
        column.after != "" for column in reading.columns
    )
    if not reading.lines:
        raise DataError("The table has a header but no data.")
    missing = [role for role, present in ((Role.TEMPERATURE, has_oven), (Role.TIME, has_time)) if not present]
    if missing:
        where = f"Row {head.number} has" if head.number else "No header was found, so there is"
        advice = " and ".join(_likeliest(reading, role) for role in missing)
        by_oven = " (or for a column of one oven's times, --column NAME=240C)" * ("NAME" in advice and not has_oven)
        first = next(iter(reading.having(None)), 0)
        context.ask(f"{where} no column known as the {' or the '.join(missing)}.", "column", advice + by_oven, first)
    return not missing


def _status_and_unit(reading: Reading, head: Head, context: Context) -> Reading:
    """Find these two by their cells, and drop a "Result" or "Type" that holds no status."""
    stated = {status_word(word) for word, _ in context.pairs("status")} - {""}
    place = _guessed(reading, Role.STATUS)
    if place is not None and header_of(head, place).claim < PLAIN:
        written = set(map(status_word, reading.cells(place)))
        if not (written & {*words.STATUSES, *stated} or written == {"0", "1"}):
            reading = reading.changed(place, role=None)
    for place in reading.having(None):
        written = set(map(status_word, reading.cells(place))) - {""}
        asks = fold(reading.columns[place].name) in words.YES_MEANS and written & (words.YES | words.NO)
        named = written & stated and written <= {*stated, *words.STATUSES} and len(written) > 1
        if not reading.having(Role.STATUS, Role.FAILED_COUNT) and (
            asks or named or holds_statuses(reading.cells(place))
        ):
            context.tell(f"Column {reading.label(place)} is read as the status.")
            reading = reading.changed(place, role=Role.STATUS)
        elif not reading.having(Role.UNIT) and written and written <= set(words.TIME_UNITS):
            spelt_or_beside = place - 1 in reading.having(Role.TIME) or min(map(len, written)) > 2
            reading = reading.changed(place, role=Role.UNIT if spelt_or_beside else None)
    place = _guessed(reading, Role.UNIT)
    if (
        place is not None
        and not set(map(status_word, reading.cells(place))) & set(words.TIME_UNITS)
        and len(set(reading.cells(place))) > 1
    ):
        reading = reading.changed(place, role=None)  # "Unit" numbers the specimens
    return reading


def moves_with_time(reading: Reading, place: int) -> bool:
    """Whether a column behaves as a property does: measured at set times, and falling or rising through them."""
    rows = [(sample, value) for sample in samples(reading) if (value := amount(sample.cell(place))) is not None]
    if 2 * len(rows) < len(reading.records) or len({value for _, value in rows}) < 4:
        return False
    ovens, times, values = [s.oven for s, _ in rows], [s.time for s, _ in rows], [value for _, value in rows]
    if is_numbering(values) or all(map(is_numbering, grouped(ovens, values))):
        return False
    trend, repeats = correlation(ovens, times, values), not decides(zip(ovens, times, strict=True), values)
    return 0 in times or (abs(trend) > 0.5 if repeats else trend < -0.7)


def _value(reading: Reading, head: Head, context: Context) -> Reading:
    """A property table has values and no statuses. An end-point that is given finds them under any header."""
    places = reading.having(Role.VALUE)
    if any(reading.columns[place].stated or reading.columns[place].after != "" for place in places):
        return reading
    has_fates = reading.having(
        Role.STATUS, Role.LAST_PASSED, Role.FAILED_COUNT, Role.FAILED_TOTAL
    ) or not reading.having(Role.TIME)
    has_fates = has_fates or any(sample.status is not Status.FAILED for sample in samples(reading))
    sized = "specimens" in context.options or context.options.get("complete")
    ended = "end_point" in context.options
    if places and not has_fates and (not sized or (ended and moves_with_time(reading, places[0]))):
        return reading
    for place in places:
        reading = reading.changed(place, role=None)
    if ended and not has_fates and len(reading.having(Role.TIME)) == 1:
        numeric = [
            place
            for place in reading.having(None)
            if all(cell == "" or written_number(cell) for cell in reading.cells(place)) and any(reading.cells(place))
        ]
        moving = [place for place in numeric if moves_with_time(reading, place)]
        if len(moving) == 1:
            return reading.changed(moving[0], role=Role.VALUE)
    return reading


def _count(reading: Reading, head: Head, context: Context) -> Reading:
    """Under "n" or "Specimens" may stand serial numbers or the whole group's size, and under "Weight" grams."""
    place = _guessed(reading, Role.COUNT)
    if place is None:
        return reading
    numbers, header = _numbers(reading, place), header_of(head, place)
    ovens = grouped(_ovens(reading), numbers)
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


def _separate_counts(reading: Reading, head: Head, context: Context) -> Reading:
    """Counts may be running totals, which must not be added up again."""
    if not reading.having(Role.FAILED_COUNT):  # so that any count of survivors is asked about
        place = _guessed(reading, Role.RUNNING_COUNT)
        return reading if place is None else reading.changed(place, role=None)
    ovens, failed = _ovens(reading), reading.having(Role.FAILED_COUNT)[0]
    failures = grouped(ovens, _numbers(reading, failed))
    rising = [each == sorted(each) and each[-1] > 2 for each in failures if len(each) > 2]
    if not reading.columns[failed].stated and rising and all(rising):
        total, own = (column_flag(reading.columns, failed, role) for role in (Role.FAILED_TOTAL, Role.FAILED_COUNT))
        cause = f"Column {reading.label(failed)} only ever rises, as a running total does."
        context.ask(cause, "column", f"{total}, or if each row counts its own failures, {own}", failed)
    if (place := _guessed(reading, Role.RUNNING_COUNT)) is None:
        return reading
    left = grouped(ovens, _numbers(reading, place))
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


def _or_as_times(reading: Reading, place: int) -> str:
    return f", or if these are the times to use, {column_flag(reading.columns, place, Role.TIME)}"


def _cycles(reading: Reading, head: Head, context: Context) -> Reading:
    """Beside a cycle's number, a time may be the cycle's length or its end, and not its mid-point."""
    cycles, lengths = reading.having(Role.CYCLE), reading.having(Role.CYCLE_LENGTH)
    if cycles and not lengths and not reading.having(Role.TIME, Role.LAST_PASSED, Role.FOUND_FAILED):
        cause = f"Column {reading.label(cycles[0])} numbers the cycles, and no column is known as their length."
        context.ask(
            cause, "column", "--column NAME=cycle-length, after adding such a column if there is none", cycles[0]
        )
    if (
        (place := _guessed(reading, Role.TIME)) is None
        or bool(cycles) == bool(lengths)
        or reading.having(Role.LAST_PASSED)
        or reading.is_property_table
    ):
        return reading
    rows = zip(_ovens(reading), _numbers(reading, (cycles or lengths)[0]), _numbers(reading, place), strict=True)
    known = {(oven, other, time) for oven, other, time in rows if other and time}
    ovens = [oven for oven, _, _ in known]
    if len(known) <= len(set(ovens)):
        return reading
    if cycles and decides(ovens, [time for _, _, time in known]):
        context.tell(f"Column {reading.label(place)} is read as the length of a cycle.")
        return reading.changed(place, role=Role.CYCLE_LENGTH)
    ratios = [round(time / other, 6) for _, other, time in known]
    if decides(ovens, ratios) if cycles else all(ratio.is_integer() for ratio in ratios):
        cause = f"Column {reading.label(place)} holds the end of each cycle, and 2.2 takes the middle."
        advice = column_flag(reading.columns, place, Role.FOUND_FAILED) + _or_as_times(reading, place)
        context.ask(cause, "column", advice, place)
    return reading


def _ends(reading: Reading, head: Head, context: Context) -> Reading:
    """A cycle needs both its ends: two columns, or one with the cycle's number or length."""
    passed, found, times = (reading.having(role) for role in (Role.LAST_PASSED, Role.FOUND_FAILED, Role.TIME))
    if passed and found:
        return reading.changed(times[0], role=Role.IGNORE) if times else reading
    if times and (place := _guessed(reading, Role.FOUND_FAILED)) is not None:
        return reading.changed(place, role=None)
    if times and (place := _guessed(reading, Role.LAST_PASSED)) is not None:
        # If the time is the cycle's end, it is also the start of some other specimen's last cycle.
        ends = {
            (oven, end)
            for oven, start, end in zip(
                _ovens(reading), _numbers(reading, place), _numbers(reading, times[0]), strict=True
            )
            if start < end
        }
        if not ends & set(zip(_ovens(reading), _numbers(reading, place), strict=True)):
            return reading.changed(place, role=None)
        context.tell(
            f"Each failure is taken to lie between columns {reading.label(place)} and {reading.label(times[0])}."
        )
    elif (passed and not times) or (found and not reading.having(Role.CYCLE, Role.CYCLE_LENGTH)):
        lone, other = (passed[0], Role.FOUND_FAILED) if passed else (found[0], Role.LAST_PASSED)
        advice = _likeliest(reading, other) + _or_as_times(reading, lone)
        context.ask(
            f"Column {reading.label(lone)} has one end of each cycle, and no column is known as the other.",
            "column",
            advice,
            lone,
        )
    return reading
