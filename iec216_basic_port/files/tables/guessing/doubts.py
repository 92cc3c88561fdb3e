"""The few ways in which a spare column plainly has a role, so that there is no result until the user has said."""

from collections import Counter
from statistics import median
from typing import NamedTuple

from ....data import median_rank
from ....engine.checks.physics import is_schedule
from ....errors import quoted
from ...options import Context, LoadOptions, gives_end_value, gives_group_size
from .. import vocabulary as words
from ..cells.sheet import shown
from ..quantities import status_word, written_number
from ..reading import Reading
from ..roles import COUNT_ROLES, FATE_ROLES, Role
from ..stated.columns import FRESH_OR_SAME, all_alike_as, as_counts
from ..values import own_time_unit
from ..vocabulary import Status
from .evidence import STEADY_FALL, RoughRow, moves_with_time
from .patterns import correlation, decides, grouped
from .spare import MOST_LEVELS, SpareColumn, spare_places

_FLAGS = words.YES_OR_NO | {"2", "-1", ""}
_MOST_FATES = 5  # different words in a status column
_SHORTEST_WORD = 5  # letters: a shorter word for a survivor, such as "ok", is also a remark
_MOST_USUAL_COUNT = 200
_ROWS_FOR_A_STRESS = 4  # at each of its levels; a measured value has fewer


class Doubt(NamedTuple):
    looks: str  # follows "Column 'X'"
    advice: str
    option: str = "column"


def ask_about_spare_columns(reading: Reading, rows: list[RoughRow], context: Context) -> None:
    for place in spare_places(reading):
        column = SpareColumn(reading, place, rows)
        doubt = _first_doubt(column, context.options)
        if column.may_name_pieces and (doubt or _alone_names_specimens(column)):
            cause = f"Column {reading.label(place)} may name specimens that were measured again and again."
            context.ask(f"{cause} {FRESH_OR_SAME}", "column", column.ways_to_read_names, place)
        elif doubt:
            cause = f"Column {reading.label(place)} {doubt.looks}."
            context.ask(cause, doubt.option, column.or_ignoring(doubt.advice), place)


def _alone_names_specimens(column: SpareColumn) -> bool:
    """Whether each of its names keeps to one oven, as a real specimen's does, and no other column has names."""
    return column.keeps_to_ovens and not column.is_incidental and not column.reading.having(Role.SPECIMEN)


def _first_doubt(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """The first doubt about the column, of those that can arise in this kind of table."""
    reading = column.reading
    if reading.columns[column.place].role is Role.SPECIMEN:
        return _row_for_each_test(column) or _holds_counts(column, options)
    if doubt := _several_tests(column):
        return doubt
    if reading.has_oven_columns or len(reading.having(Role.TIME)) > 1:
        return _or_counts(_among_figures(column, options), column, options)
    if reading.is_property_table:
        return None
    return (
        _tells_fates(column)
        or _or_counts(_is_property(column, options), column, options)
        or _holds_counts(column, options)
        or _row_for_each_test(column)
    )


def _or_counts(doubt: Doubt | None, column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """The doubt, with the ways to read small whole numbers as counts, unless the user has spoken of a property."""
    if doubt and _is_like_counts(column) and not gives_end_value(options):
        return doubt._replace(advice=f"{doubt.advice}; or {as_counts(column.reading, [column.place])}")
    return doubt


def _several_tests(column: SpareColumn) -> Doubt | None:
    """A doubt if the column names materials or stresses: by its header, or by parting the rows into whole tests."""
    if not _names_several_tests(column):
        return None
    names = list(dict.fromkeys(shown(cell) for cell in column.cells if cell != ""))
    listed = ", ".join(map(quoted, names[:MOST_LEVELS]))
    advice = f"{column.choosing(names[0])} for one of them"
    return Doubt(f"may name more than one material or stress: {listed}", advice, "where")


def _names_several_tests(column: SpareColumn) -> bool:
    levels = len(column.levels)
    if column.names_a_factor:  # under which a blank may be a level too
        return levels > 1 and (levels <= MOST_LEVELS or column.name in words.MATERIALS)
    named = len(column.levels - {""})
    if named <= 1:
        return False
    if column.header.role is Role.VALUE and not column.reading.is_property_table:  # such as a voltage
        repeats = column.follows_ovens or len(column.rows) >= _ROWS_FOR_A_STRESS * levels
        return repeats and named <= MOST_LEVELS
    return column.parts_the_table and not column.is_incidental


def _tells_fates(column: SpareColumn) -> Doubt | None:
    """A doubt if no specimen is shown to have survived, and this column looks as if it shows that."""
    if column.table_has_survivors or column.is_serial or not _is_like_statuses(column):
        return None
    return Doubt("may say which specimens failed and which were still running", column.as_role(Role.STATUS))


def _is_like_statuses(column: SpareColumn) -> bool:
    spelt_out = {words.STATUSES.get(word) for word in column.levels if len(word) >= _SHORTEST_WORD}
    if Status.RUNNING in spelt_out or Status.LOST in spelt_out:
        return True
    if column.reading.having(*FATE_ROLES) or column.follows_ovens:
        return False
    if column.is_incidental:
        return column.levels == {"0", "1"} or (not column.is_numeric and _marks_the_last(column))
    are_few = len(column.levels) <= min(_MOST_FATES, len(column.rows) - 1)
    return are_few and (column.levels <= _FLAGS or not column.is_numeric)


def _marks_the_last(column: SpareColumn) -> bool:
    """Whether one remark, or the lack of one, stands on just the longest times of several ovens."""
    ovens = grouped(column.ovens, zip(column.times, column.texts, strict=True))
    last_remarks = {remark for _, remark in map(max, ovens)}
    return any(_stands_only_last(remark, ovens) for remark in last_remarks | {""})


def _stands_only_last(remark: str, ovens: list[list[tuple[float, str]]]) -> bool:
    """Whether the remark is on the longest time alone, in each of several ovens that have other remarks too."""
    telling = 0
    for oven in ovens:
        marked = [time for time, text in oven if text == remark]
        if not marked or len(marked) == len(oven):
            continue
        longest, _ = max(oven)
        if set(marked) != {longest}:
            return False
        telling += 1
    return telling > 1


def _is_property(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """A doubt if the column holds what was measured at the table's times, which are then no lives."""
    reading = column.reading
    if column.is_incidental or column.is_serial or not reading.having(Role.TIME):
        return None
    has_end_value = gives_end_value(options)
    tells_of_fates = bool(reading.having(*FATE_ROLES)) or column.table_has_survivors
    if has_end_value and not tells_of_fates and not _is_size_given(reading, options):
        has_figures = median(column.numbers) != 0  # though a cell or two may be spoilt
        if has_figures and not column.follows_ovens:
            return Doubt("may hold the property whose end-point is given", column.as_role(Role.VALUE))
    if not column.is_numeric:
        return None
    if tells_of_fates:  # so it takes more to doubt that these are lives
        is_measured = has_end_value and moves_with_time(reading, column.place)
    else:
        is_measured = _varies_on_a_schedule(column) or moves_with_time(reading, column.place, may_rise=has_end_value)
    if not is_measured:
        return None
    return Doubt("looks like a property measured at set times, which are then not lives", column.as_role(Role.VALUE))


def _varies_on_a_schedule(column: SpareColumn) -> bool:
    """Whether the rows come in batches at set times, and the column varies within a batch."""
    batches = list(zip(column.ovens, column.times, strict=True))
    return is_schedule(Counter(batches)) and not decides(batches, column.texts)


def _among_figures(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """A doubt about any other column of figures, where each oven or specimen has a column of its own.

    It may be one more of them, or give their times.
    """
    reading = column.reading
    if column.is_incidental or len(column.levels) == 1 or not _is_like_times(column):
        return None
    as_times = column.as_role(Role.TIME)
    if reading.has_oven_columns and _rises_as_ovens_fall(column, options):
        headed_alike = [other for other in reading.columns if other.name == column.header.text]
        if len(headed_alike) > 1:  # one beside each oven
            return Doubt("looks like a property measured at set times", "--end-point VALUE")
        return Doubt("may give the times at which a property was measured", as_times)
    names_each_row = column.names_specimens and len(column.levels) == len(reading.lines)
    if column.is_serial or names_each_row or column.header.names_other_quantity:
        return None
    if not reading.has_oven_columns:
        advice = f"{as_times} or {column.as_role(Role.SIZE)}"
        advice += f", or {all_alike_as(reading, [column.place], Role.VALUE)} for a property"
        return Doubt("may hold more times, the size of each group, or what was measured", advice)
    advice = f"{column.as_role('240C')} with its own temperature, or {as_times} or {column.as_role(Role.COUNT)}"
    return Doubt("holds numbers, and may be one more oven, the times of measurement, or counts", advice)


def _is_like_times(column: SpareColumn) -> bool:
    """Whether it holds numbers and perhaps fates, with no unit that a time or a share could not have."""
    figures = {cell for cell in column.cells if cell != "" and status_word(cell) not in words.STATUSES}
    if not figures or not all(map(written_number, figures)):
        return False
    units = {own_time_unit(cell).unit for cell in figures}
    return units <= {"", "%", *words.TIME_UNITS}


def _rises_as_ovens_fall(column: SpareColumn, options: LoadOptions) -> bool:
    """Whether the column rises while the ovens' figures fall, as the times of a property's readings do.

    Serial numbers do too, beside lives that are listed longest first, so those need a header or an end-point.
    """
    may_be_times = not column.is_serial or column.header.role is Role.TIME or gives_end_value(options)
    return may_be_times and correlation(column.ovens, column.numbers, column.times) < STEADY_FALL


def _holds_counts(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """A doubt if the column has small whole numbers, and they make up a count that the table lacks."""
    if column.is_serial or column.is_incidental or column.header.names_other_quantity or not _is_like_counts(column):
        return None
    as_survivors = column.as_role(Role.RUNNING_COUNT)
    if column.names_survivors and not column.table_has_survivors and _ends_above_zero(column):
        if column.follows_ovens:  # which gets a caution instead
            return None
        advice = f"{as_survivors} if they add up, {column.as_role(Role.REMAINING)} if they do not"
        return Doubt("looks like a count of survivors", advice)

    counted = {role for role in COUNT_ROLES if column.reading.having(role)}
    if counted == {Role.FAILED_COUNT} and 0 in column.numbers:
        return Doubt("looks like a count of survivors", as_survivors)
    if counted:
        return None
    if column.follows_ovens:
        if _is_size_at_median(column, options):
            return Doubt("may give the number of specimens in each oven", column.as_role(Role.SIZE))
    elif _rows_stand_for_several(column):
        return Doubt("looks like a count of specimens", column.as_role(Role.COUNT))
    return None


def _is_like_counts(column: SpareColumn) -> bool:
    """Whether it has small whole numbers, and more than ticks."""
    if not column.is_numeric or column.levels <= {"1", ""}:
        return False
    are_whole = all(number >= 0 and number.is_integer() for number in column.numbers)
    return are_whole and median(column.numbers) <= _MOST_USUAL_COUNT


def _ends_above_zero(column: SpareColumn) -> bool:
    """Whether it counts anything at some oven's latest time. A count that runs down to 0 leaves no survivor."""
    ovens = grouped(column.ovens, zip(column.times, column.numbers, strict=True))
    last_counts = [count for _, count in map(max, ovens)]
    return max(last_counts) > 0


def _is_size_given(reading: Reading, options: LoadOptions) -> bool:
    return bool(reading.having(Role.SIZE)) or gives_group_size(options)


def _is_size_at_median(column: SpareColumn, options: LoadOptions) -> bool:
    """Whether the groups have no known size, and just the failures that take a group of this size to its median."""
    if _is_size_given(column.reading, options) or column.table_has_survivors:
        return False
    for numbers in grouped(column.ovens, column.numbers):
        failures, size = len(numbers), int(numbers[0])
        if failures >= size or failures != median_rank(size):
            return False
    return True


def _rows_stand_for_several(column: SpareColumn) -> bool:
    """Whether no two rows are alike, and either the ovens add up alike or each has one row for its survivors."""
    different_rows = {(row.oven, row.time, row.status) for row in column.rows}
    if len(different_rows) < len(column.rows):
        return False
    totals = [sum(numbers) for numbers in grouped(column.ovens, column.numbers)]
    if len(totals) > 1 and len(set(totals)) == 1:
        return True
    rows_of_survivors = Counter(row.oven for row in column.rows if row.status is Status.RUNNING)
    return set(rows_of_survivors.values()) == {1}


def _row_for_each_test(column: SpareColumn) -> Doubt | None:
    """A doubt if the column's names recur as in a log of every proof test: running, running, and at last failed."""
    histories = _histories(column)
    earlier_rows = [row for rows in histories for row in rows[:-1]]
    if not histories or any(row.status is not Status.RUNNING for row in earlier_rows):
        return None
    looks = "names the same specimens on several rows, and a table must give each specimen once"
    return Doubt(looks, "a row for each specimen's last result")


def _histories(column: SpareColumn) -> list[list[RoughRow]]:
    """For each name that comes at several times in an oven, its rows in order. There are none unless most names do."""
    if column.follows_ovens or column.is_incidental:
        return []
    by_name = grouped(zip(column.ovens, column.texts, strict=True), column.rows)
    recurring = [rows for rows in by_name if len({row.time for row in rows}) > 1]
    if len(recurring) <= len(by_name) / 2:
        return []
    return [sorted(rows, key=lambda row: row.time) for rows in recurring]
