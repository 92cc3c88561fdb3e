"""What a spare column may be in a table of failure times."""

from collections import Counter
from statistics import median

from ... import vocabulary as words
from ...quantities import amount, is_open_end
from ...reading import COUNT_ROLES
from ...vocabulary import Role, Status
from ..evidence import correlation, grouped, holds_statuses, is_numbering, moves_with_time
from ..headers import read_header
from ..stated import column_flag
from .column import FLAGS, Doubt, Spare


def status(column: Spare) -> Doubt:
    if any(row.status is Status.RUNNING for row in column.rows) or column.serial:
        return None
    spelt = {word for word in column.levels if len(word) > 1 and word in words.STATUSES}
    if column.has_fates:  # all failed, they say
        survivors = any(len(word) > 4 and words.STATUSES[word] in (Status.RUNNING, Status.LOST) for word in spelt)
        doubtful = survivors or column.levels == {"0", "1"}
    else:
        doubtful = _like_two_fates(column, bool(spelt)) or (not column.numeric and _marks_the_last(column))
    return (
        ("may say which specimens failed and which were still running", column.as_role(Role.STATUS))
        if doubtful
        else None
    )


def _like_two_fates(column: Spare, spelt: bool) -> bool:
    if not 1 < len(column.levels) <= min(5, len(column.rows) - 1):
        return False
    if column.by_oven and all(
        len(set(times)) > 1 for times in grouped(column.ovens, [row.time for row in column.rows])
    ):
        return False  # an oven of survivors would have one time
    if column.numeric:
        return column.levels == {"0", "1"} or (column.levels <= FLAGS and not column.by_the_way)
    return not column.by_the_way or spelt or column.levels <= FLAGS


def _marks_the_last(column: Spare) -> bool:
    """Whether one remark, or the lack of one, stands on just the longest times of several ovens."""
    labelled = list(zip(column.rows, column.texts, strict=True))
    ovens = grouped(column.ovens, labelled)
    for level in {max(oven, key=lambda pair: pair[0].time)[1] for oven in ovens} | {"", *column.texts[-1:]}:
        parts = [
            [[row.time for row, text in oven if (text == level) == marked] for marked in (True, False)]
            for oven in ovens
        ]
        mixed = [(own, others) for own, others in parts if own and others]
        if len(mixed) > 1 and all(len(set(own)) == 1 and own[0] >= max(others) for own, others in mixed):
            return True
    return False


def other_end(column: Spare) -> Doubt:
    if (
        not column.numeric
        or column.serial
        or column.by_the_way
        or column.by_oven
        or not column.reading.having(Role.TIME)
        or column.reading.having(Role.LAST_PASSED)
    ):
        return None
    failed = [
        (row, number)
        for row, number, cell in zip(column.rows, column.numbers, column.cells, strict=True)
        if row.status is Status.FAILED and row.time and not is_open_end(cell)
    ]
    shares = [number / row.time for row, number in failed]
    if len(shares) < 3 or len({round(share, 2) for share in shares}) == 1:  # the same time, perhaps in another unit
        return None
    time = column.reading.having(Role.TIME)[0]
    cause = f"looks like the other end of each failure's cycle, beside column {column.reading.label(time)}"
    in_step = correlation([0] * len(failed), [row.time for row, _ in failed], [number for _, number in failed]) > 0.7
    if in_step and max(shares) <= 1 and median(shares) > 0.3:
        return (
            cause,
            f"{column.as_role(Role.LAST_PASSED)} {column_flag(column.reading.columns, time, Role.FOUND_FAILED)}",
        )
    if in_step and min(shares) >= 1 and median(shares) < 3:
        return (
            cause,
            f"{column.as_role(Role.FOUND_FAILED)} {column_flag(column.reading.columns, time, Role.LAST_PASSED)}",
        )
    return None


def value(column: Spare) -> Doubt:
    if not column.numeric or column.by_the_way or not column.reading.having(Role.TIME):
        return None
    if column.has_fates and "end_point" not in column.options:
        return None
    if moves_with_time(column.reading, column.place):
        return "looks like a property measured at set times, which are then not lives", column.as_role(Role.VALUE)
    return None


def count(column: Spare) -> Doubt:
    numbers, rows, reading = column.numbers, column.rows, column.reading
    whole = column.numeric and all(number >= 0 and number.is_integer() for number in numbers)
    if not whole or column.serial or column.by_the_way or column.levels <= {"1", ""} or median(numbers) > 200:
        return None
    if reading.having(Role.FAILED_COUNT) and not reading.having(Role.RUNNING_COUNT, Role.REMAINING) and 0 in numbers:
        return "looks like a count of survivors", column.as_role(Role.RUNNING_COUNT)
    if reading.having(*COUNT_ROLES):
        return None
    alike = Counter((row.oven, row.time, row.status) for row in rows)
    repeated = sum(
        alike[row.oven, row.time, row.status] > 1 and number > 1 for row, number in zip(rows, numbers, strict=True)
    )
    ovens = grouped(column.ovens, numbers)
    adds_up = len({sum(oven) for oven in ovens}) == 1 < len(ovens) and not column.by_oven
    survivors = Counter(row.oven for row in rows if row.status is Status.RUNNING)
    if not adds_up and set(survivors.values()) != {1}:
        distinct = all(len(set(oven)) == len(oven) > 4 for oven in ovens)
        in_step = correlation(column.ovens, [row.time for row in rows], numbers) > 0.95 and 1 not in numbers
        if repeated > 1 or distinct or in_step:
            return None
    if (column.by_oven and len(rows) >= 3 * len(ovens)) or repeated > len(rows) / 4:
        return None
    advice = column.as_role(Role.COUNT)
    if all(oven == sorted(oven) for oven in ovens) and not column.has_fates:
        advice = f"{column.as_role(Role.FAILED_TOTAL)} if it is a running total of failures, or {advice}"
    elif 0 in numbers:
        advice = f"{column.as_role(Role.FAILED_COUNT)} or {column.as_role(Role.RUNNING_COUNT)} or {advice}"
    return "looks like a count of specimens", advice


def group_size(column: Spare) -> Doubt:
    sized = column.reading.having(Role.SIZE) or "specimens" in column.options or column.options.get("complete")
    if (
        sized
        or not (column.numeric and column.by_oven)
        or column.by_the_way
        or any(row.status is Status.RUNNING for row in column.rows)
    ):
        return None
    counts = [sum(amount(row.record.cell(role)) or 0.0 for role in COUNT_ROLES) or 1 for row in column.rows]
    sizes = [
        (oven[0], sum(listed))
        for oven, listed in zip(grouped(column.ovens, column.numbers), grouped(column.ovens, counts), strict=True)
    ]
    if all(size.is_integer() and listed <= size <= 10 * listed for size, listed in sizes) and any(
        size > listed for size, listed in sizes
    ):
        return "may give the number of specimens in each oven", column.as_role(Role.SIZE)
    return None


def first_cycle(column: Spare) -> Doubt:
    marked = [
        row
        for row, word in zip(column.rows, column.texts, strict=True)
        if word in words.YES and row.status is Status.FAILED
    ]
    if not (marked and column.levels <= FLAGS) or column.by_oven or len(marked) > len(set(column.ovens)):
        return None
    if all(row.time <= min(other.time for other in column.rows if other.oven == row.oven) for row in marked):
        return "may mark first-cycle failures", column.as_role(Role.FIRST_CYCLE)
    return None


def beside_ovens(column: Spare) -> Doubt:
    """Where each oven or specimen has a column, any other column of numbers may be one more."""
    cells = [cell for cell in column.reading.cells(column.place) if cell != ""]
    numbers = [number for number in map(amount, cells) if number is not None]
    header = read_header(column.reading.columns[column.place].name)
    if holds_statuses(cells) or (header.role is Role.STATUS and header.claim > 2):
        return "may give the status for every oven in its row", column.as_role(Role.STATUS)
    if (
        column.by_the_way
        or 2 * len(numbers) < len(cells)
        or (not column.numeric and not any(str(cell).startswith(">") for cell in cells))
    ):
        return None
    numbering = len(numbers) > 1 and is_numbering(numbers) and not any(str(cell).startswith(">") for cell in cells)
    if not column.reading.has_oven_columns:
        return (
            None
            if numbering
            else (
                "may hold more times, or the size of each group",
                f"{column.as_role(Role.TIME)} or {column.as_role(Role.SIZE)}",
            )
        )
    if not column.reading.is_property_table and numbers == sorted(set(numbers)):
        falling = correlation(column.ovens, column.numbers, [row.time for row in column.rows]) < -0.7
        if (not numbering and header.role is Role.TIME) or (
            falling and (not numbering or header.role is Role.TIME or "end_point" in column.options)
        ):
            return "may give the times at which a property was measured", column.as_role(Role.TIME)
    if numbering or len(set(numbers)) == 1 < len(numbers):
        return None
    return (
        "holds numbers, and may be one more oven, the times of measurement, or counts",
        f"{column.as_role('240C')} with its own temperature, "
        f"or {column.as_role(Role.TIME)} or {column.as_role(Role.COUNT)}",
    )
