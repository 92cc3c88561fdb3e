"""The few ways in which a spare column plainly has a role, so that there is no result until the user has said."""

from collections import Counter
from statistics import median
from typing import NamedTuple

from ....data import median_rank
from ....engine.checks.physics import is_schedule
from ....errors import quoted
from ...options import Context, LoadOptions, flag
from .. import vocabulary as words
from ..cells.sheet import shown
from ..quantities import status_word, written_number
from ..reading import Reading
from ..roles import COUNT_ROLES, FATE_ROLES, Role
from ..stated.columns import name_for
from ..values import own_time_unit
from ..vocabulary import Status
from .evidence import STEADY_FALL, Sample, correlation, decides, grouped, moves_with_time
from .spare import MOST_LEVELS, SpareColumn, spare_places

_FLAGS = words.YES | words.NO | {"2", "-1", ""}
_MOST_FATES = 5  # different words in a status column
_SHORTEST_WORD = 5  # letters: a shorter word for a survivor, such as "ok", is also a remark
_MOST_USUAL_COUNT = 200
_ROWS_FOR_A_STRESS = 4  # at each of its levels; a measured value has fewer
_LEAST_READINGS = 3  # of a specimen that is measured again and again


class Doubt(NamedTuple):
    looks: str  # follows "Column 'X'"
    advice: str
    option: str = "column"


def ask_about_spare_columns(reading: Reading, rows: list[Sample], context: Context) -> None:
    for place in spare_places(reading):
        column = SpareColumn(reading, place, rows)
        if doubt := _first_doubt(column, context.options):
            cause = f"Column {reading.label(place)} {doubt.looks}."
            context.ask(cause, doubt.option, column.or_ignoring(doubt.advice), place)


def _first_doubt(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """The first doubt about the column, of those that can arise in this kind of table."""
    reading = column.reading
    if reading.columns[column.place].role is Role.SPECIMEN:
        return names_recur(column) or holds_counts(column, options)
    if doubt := several_tests(column):
        return doubt
    if reading.has_oven_columns or len(reading.having(Role.TIME)) > 1:
        return among_figures(column, options)
    if reading.is_property_table:
        return names_recur(column)
    return tells_fates(column) or is_property(column, options) or holds_counts(column, options) or names_recur(column)


def several_tests(column: SpareColumn) -> Doubt | None:
    """A doubt if the column names materials or stresses: by its header, or by parting the rows into whole tests."""
    if not _names_several_tests(column):
        return None
    names = list(dict.fromkeys(shown(cell) for cell in column.cells if cell != ""))
    listed = ", ".join(map(quoted, names[:MOST_LEVELS]))
    first = flag("where", f"{name_for(column.reading.columns, column.place)}={names[0]}")
    return Doubt(f"may name more than one material or stress: {listed}", f"{first} for one of them", "where")


def _names_several_tests(column: SpareColumn) -> bool:
    levels, named = len(column.levels), len(column.levels - {""})
    if column.names_a_factor:  # under which a blank may be a level too
        return levels > 1 and (levels <= MOST_LEVELS or column.name in words.MATERIALS)
    if named < 2:
        return False
    if column.header.role is Role.VALUE and not column.reading.is_property_table:  # such as a voltage
        repeats = column.follows_ovens or len(column.rows) >= _ROWS_FOR_A_STRESS * levels
        return repeats and named <= MOST_LEVELS
    return column.parts_the_table and not column.is_by_the_way


def tells_fates(column: SpareColumn) -> Doubt | None:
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
    if column.is_by_the_way:
        return column.levels == {"0", "1"} or (not column.is_numeric and _marks_the_last(column))
    are_few = len(column.levels) <= min(_MOST_FATES, len(column.rows) - 1)
    return are_few and (column.levels <= _FLAGS or not column.is_numeric)


def _marks_the_last(column: SpareColumn) -> bool:
    """Whether one remark, or the lack of one, stands on just the longest times of several ovens."""
    ovens = grouped(column.ovens, zip([row.time for row in column.rows], column.texts, strict=True))
    for remark in {"", *(max(oven)[1] for oven in ovens)}:
        at_the_end = []
        for oven in ovens:
            marked = {time for time, text in oven if text == remark}
            if marked and any(text != remark for _, text in oven):
                at_the_end.append(marked == {max(oven)[0]})
        if len(at_the_end) > 1 and all(at_the_end):
            return True
    return False


def is_property(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """A doubt if the column holds what was measured at the table's times, which are then no lives."""
    reading = column.reading
    if not column.is_numeric or column.is_by_the_way or column.is_serial or not reading.having(Role.TIME):
        return None
    has_fates = bool(reading.having(*FATE_ROLES)) or column.table_has_survivors
    if has_fates and "end_point" not in options:
        return None
    batches = [(row.oven, row.time) for row in column.rows]
    on_schedule = not has_fates and is_schedule(Counter(batches)) and not decides(batches, column.texts)
    if not on_schedule and not moves_with_time(reading, column.place):
        return None
    return Doubt("looks like a property measured at set times, which are then not lives", column.as_role(Role.VALUE))


def among_figures(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """A doubt about any other column of figures, where each oven or specimen has a column of its own.

    It may be one more of them, or give their times.
    """
    if column.is_by_the_way or len(column.levels) == 1 or not _is_like_times(column):
        return None
    as_times = column.as_role(Role.TIME)
    if _rises_as_ovens_fall(column, options):
        if sum(other.name == column.header.text for other in column.reading.columns) > 1:  # one beside each oven
            return Doubt("looks like a property measured at set times", "--end-point VALUE")
        return Doubt("may give the times at which a property was measured", as_times)
    if column.is_serial or (column.names_specimens and len(column.levels) == len(column.reading.lines)):
        return None
    if not column.reading.has_oven_columns:
        return Doubt("may hold more times, or the size of each group", f"{as_times} or {column.as_role(Role.SIZE)}")
    advice = f"{column.as_role('240C')} with its own temperature, or {as_times} or {column.as_role(Role.COUNT)}"
    return Doubt("holds numbers, and may be one more oven, the times of measurement, or counts", advice)


def _is_like_times(column: SpareColumn) -> bool:
    figures = {cell for cell in column.cells if cell != "" and status_word(cell) not in words.STATUSES}
    units = {own_time_unit(cell)[0] for cell in figures}
    return bool(figures) and all(map(written_number, figures)) and units <= {"", "%", *words.TIME_UNITS}


def _rises_as_ovens_fall(column: SpareColumn, options: LoadOptions) -> bool:
    """Whether the column rises while the ovens' figures fall, as the times of a property's readings do.

    Serial numbers do too, beside lives that are listed longest first, so those need a header or an end-point.
    """
    may_be_times = not column.is_serial or column.header.role is Role.TIME or "end_point" in options
    trend = correlation(column.ovens, column.numbers, [row.time for row in column.rows])
    return column.reading.has_oven_columns and may_be_times and trend < STEADY_FALL


def holds_counts(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """A doubt if the column has small whole numbers, and they make up a count that the table lacks."""
    if column.is_serial or column.is_by_the_way or not _is_like_counts(column):
        return None
    counts = {column.reading.columns[place].role for place in column.reading.having(*COUNT_ROLES)}
    if column.names_survivors and not column.table_has_survivors and _ends_above_zero(column):
        advice = f"{column.as_role(Role.RUNNING_COUNT)} if they add up, {column.as_role(Role.REMAINING)} if they do not"
        return None if column.follows_ovens else Doubt("looks like a count of survivors", advice)
    if counts == {Role.FAILED_COUNT} and 0 in column.numbers:
        return Doubt("looks like a count of survivors", column.as_role(Role.RUNNING_COUNT))
    if not counts and not column.follows_ovens and _stand_for_rows(column):
        return Doubt("looks like a count of specimens", column.as_role(Role.COUNT))
    if not counts and column.follows_ovens and _is_size_at_median(column, options):
        return Doubt("may give the number of specimens in each oven", column.as_role(Role.SIZE))
    return None


def _ends_above_zero(column: SpareColumn) -> bool:
    """Whether it counts anything at some oven's latest time. A count that runs down to 0 leaves no survivor."""
    ovens = grouped(column.ovens, zip([row.time for row in column.rows], column.numbers, strict=True))
    return any(count > 0 for _, count in map(max, ovens))


def _is_like_counts(column: SpareColumn) -> bool:
    whole = column.is_numeric and all(number >= 0 and number.is_integer() for number in column.numbers)
    return whole and not column.levels <= {"1", ""} and median(column.numbers) <= _MOST_USUAL_COUNT


def _is_size_at_median(column: SpareColumn, options: LoadOptions) -> bool:
    """Whether the groups have no known size, and just the failures that take a group of this size to its median."""
    is_size_given = column.reading.having(Role.SIZE) or "specimens" in options or options.get("complete")
    if is_size_given or column.table_has_survivors:
        return False
    return all(len(sizes) == median_rank(int(sizes[0])) < sizes[0] for sizes in grouped(column.ovens, column.numbers))


def _stand_for_rows(column: SpareColumn) -> bool:
    """Whether no two rows are alike, and either the ovens add up alike or each has one row for its survivors."""
    if len({(row.oven, row.time, row.status) for row in column.rows}) < len(column.rows):
        return False
    totals = [sum(numbers) for numbers in grouped(column.ovens, column.numbers)]
    survivors_rows = Counter(row.oven for row in column.rows if row.status is Status.RUNNING)
    return (len(totals) > 1 and len(set(totals)) == 1) or set(survivors_rows.values()) == {1}


def names_recur(column: SpareColumn) -> Doubt | None:
    """A doubt if the column's names follow specimens through time: readings, or a row for every proof test."""
    if column.follows_ovens or column.is_by_the_way:
        return None
    named = grouped(zip(column.ovens, column.texts, strict=True), column.rows)
    histories = [sorted(rows, key=lambda row: row.time) for rows in named if len({row.time for row in rows}) > 1]
    if len(histories) <= len(named) / 2:
        return None
    if column.reading.is_property_table:
        followed = all(len({row.time for row in rows}) == len(rows) >= _LEAST_READINGS for rows in histories)
        if followed and decides(column.texts, column.ovens) and not column.reading.having(Role.SPECIMEN):
            return Doubt("may name specimens that were measured again and again", column.as_role(Role.SPECIMEN))
    elif all(row.status is Status.RUNNING for rows in histories for row in rows[:-1]):
        looks = "names the same specimens on several rows, and a table must give each specimen once"
        return Doubt(looks, "a row for each specimen's last result")
    return None
