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
    """It names materials or stresses: by its header, or by parting the rows into one whole test after another."""
    if column.names_a_factor:
        found = 1 < len(column.levels) <= MOST_LEVELS or (len(column.levels) > 1 and column.name in words.MATERIALS)
    elif column.header.role is Role.VALUE and not column.reading.is_property_table:  # such as a voltage
        repeats = column.follows_ovens or len(column.rows) >= _ROWS_FOR_A_STRESS * len(column.levels)
        found = repeats and 1 < len(column.levels - {""}) <= MOST_LEVELS
    else:
        found = column.parts_the_table and not column.is_by_the_way
    if not found or (len(column.levels - {""}) < 2 and not column.names_a_factor):
        return None
    names = list(dict.fromkeys(shown(cell) for cell in column.cells if cell != ""))
    listed = ", ".join(map(quoted, names[:MOST_LEVELS]))
    first = flag("where", f"{name_for(column.reading.columns, column.place)}={names[0]}")
    return Doubt(f"may name more than one material or stress: {listed}", f"{first} for one of them", "where")


def tells_fates(column: SpareColumn) -> Doubt | None:
    """No specimen is shown to have survived, and this column looks as if it shows that."""
    if _has_survivors(column) or column.is_serial:
        return None
    spelt = [word for word in column.levels if len(word) >= _SHORTEST_WORD and word in words.STATUSES]
    if any(words.STATUSES[word] in (Status.RUNNING, Status.LOST) for word in spelt):
        found = True
    elif column.reading.having(*FATE_ROLES) or column.follows_ovens:
        found = False
    elif column.is_by_the_way:
        found = column.levels == {"0", "1"} or (not column.is_numeric and _marks_the_last(column))
    else:
        few = len(column.levels) <= min(_MOST_FATES, len(column.rows) - 1)
        found = few and (column.levels <= _FLAGS or not column.is_numeric)
    if not found:
        return None
    return Doubt("may say which specimens failed and which were still running", column.as_role(Role.STATUS))


def _has_survivors(column: SpareColumn) -> bool:
    return any(row.status is Status.RUNNING for row in column.rows)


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
    """It holds what was measured at the table's times, which are then no lives."""
    reading = column.reading
    if not column.is_numeric or column.is_by_the_way or column.is_serial or not reading.having(Role.TIME):
        return None
    has_fates = bool(reading.having(*FATE_ROLES)) or _has_survivors(column)
    if has_fates and "end_point" not in options:
        return None
    batches = [(row.oven, row.time) for row in column.rows]
    on_schedule = not has_fates and is_schedule(Counter(batches)) and not decides(batches, column.texts)
    if not on_schedule and not moves_with_time(reading, column.place):
        return None
    return Doubt("looks like a property measured at set times, which are then not lives", column.as_role(Role.VALUE))


def among_figures(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """Where each oven or specimen has a column, any other column of figures is one more, or gives their times."""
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
    """Serial numbers do too, beside lives that are listed longest first, so those need a header or an end-point."""
    may_be_times = not column.is_serial or column.header.role is Role.TIME or "end_point" in options
    trend = correlation(column.ovens, column.numbers, [row.time for row in column.rows])
    return column.reading.has_oven_columns and may_be_times and trend < STEADY_FALL


def holds_counts(column: SpareColumn, options: LoadOptions) -> Doubt | None:
    """It has small whole numbers, and they make up a count that the table lacks."""
    if column.is_serial or column.is_by_the_way or not _is_like_counts(column):
        return None
    counts = {column.reading.columns[place].role for place in column.reading.having(*COUNT_ROLES)}
    if counts == {Role.FAILED_COUNT} and 0 in column.numbers:
        return Doubt("looks like a count of survivors", column.as_role(Role.RUNNING_COUNT))
    if not counts and not column.follows_ovens and _stand_for_rows(column):
        return Doubt("looks like a count of specimens", column.as_role(Role.COUNT))
    if not counts and column.follows_ovens and _is_size_at_median(column, options):
        return Doubt("may give the number of specimens in each oven", column.as_role(Role.SIZE))
    return None


def _is_like_counts(column: SpareColumn) -> bool:
    whole = column.is_numeric and all(number >= 0 and number.is_integer() for number in column.numbers)
    return whole and not column.levels <= {"1", ""} and median(column.numbers) <= _MOST_USUAL_COUNT


def _is_size_at_median(column: SpareColumn, options: LoadOptions) -> bool:
    """Whether the groups have no known size, and just the failures that take a group of this size to its median."""
    if column.reading.having(Role.SIZE) or "specimens" in options or options.get("complete") or _has_survivors(column):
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
    """Its names follow specimens through time: readings of the same ones, or a row for every proof test."""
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
