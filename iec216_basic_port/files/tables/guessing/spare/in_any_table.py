"""Whether a spare column makes the table more than one test, or names specimens that recur."""

from collections import Counter
from itertools import combinations, groupby
from statistics import fmean, median

from .....errors import quoted
from ....options import flag
from ... import vocabulary as words
from ...cells.sheet import shown
from ...quantities import amount
from ...vocabulary import Role, Status
from ..evidence import correlation, decides, differs_by, grouped, moves_with_time
from ..headers import PLAIN, read_header
from ..stated import column_flag, name_for
from .column import Doubt, Spare

_MOST_LEVELS = 8  # of a material or a stress


def _levels(column: Spare) -> set[str]:
    """Empty if there are too few or too many for a material or a stress."""
    marks = words.SECOND_FACTOR.search(column.name) and len(column.levels) == 2
    levels = column.levels if marks else column.levels - {""}
    return levels if len(levels) > 1 and (len(levels) <= _MOST_LEVELS or column.name in words.MATERIALS) else set()


def second_factor(column: Spare) -> Doubt:
    """By its header, or because it parts the rows into one whole test after another."""
    is_stress = (
        read_header(column.reading.columns[column.place].name).role is Role.VALUE
        and not column.reading.is_property_table
    )
    named = words.SECOND_FACTOR.search(column.name) or (
        is_stress and (column.by_oven or 4 * len(column.levels) <= len(column.rows))
    )
    if not _levels(column):
        return None
    in_turn = len(list(groupby(column.texts))) == len(column.levels) and not column.reading.has_oven_columns
    if named or (in_turn and _crosses_ovens(column) and (not column.by_the_way or _differs(column))):
        return _choice_of(column)
    return None


def mixed_factor(column: Spare) -> Doubt:
    """Row by row, with levels that differ in life or value."""
    return _choice_of(column) if not column.by_the_way and _crosses_ovens(column) and _differs(column) else None


def _choice_of(column: Spare) -> Doubt:
    counts = Counter(shown(cell) or words.BLANK for cell in column.cells if cell != "" or "" in _levels(column))
    listed = ", ".join(map(quoted, list(counts)[:_MOST_LEVELS]))
    choice = flag("where", f"{name_for(column.reading.columns, column.place)}={counts.most_common(1)[0][0]}")
    return f"may name more than one material or stress: {listed}", f"{choice} for one of them"


def _crosses_ovens(column: Spare) -> bool:
    """Whether two levels each have failures in the same two ovens, as two tests would."""
    levels, labelled = _levels(column), list(zip(column.rows, column.texts, strict=True))
    ovens = [{row.oven for row, text in labelled if text == level and row.status is Status.FAILED} for level in levels]
    return len(column.rows) >= 4 * len(levels) and any(
        len(one & other) > 1 for one, other in combinations(ovens[:20], 2)
    )


def _differs(column: Spare) -> bool:
    rows = [row for row, text in zip(column.rows, column.texts, strict=True) if text]
    labels = list(filter(None, column.texts))
    if column.reading.is_property_table:
        strata = [(row.oven, row.time) for row in rows]
        return differs_by(labels, strata, [amount(row.record.cell(Role.VALUE)) or 0.0 for row in rows])
    ovens, times = [row.oven for row in rows], [row.time for row in rows]
    counts_cycles = (
        column.numeric
        and len(column.levels) > 3
        and correlation(ovens, times, [amount(label) or 0.0 for label in labels]) > 0.9
    )
    return not counts_cycles and differs_by(labels, ovens, times)


def listed_again(column: Spare) -> Doubt:
    """As in a log with a row for every proof test, which would turn each pass into a survivor."""
    named = column.reading.columns[column.place].role is Role.SPECIMEN
    histories = grouped(zip(column.ovens, column.texts, strict=True), column.rows)
    again = [rows for rows in histories if len({row.time for row in rows}) > 1]
    if column.by_oven or 2 * len(again) <= len(histories) or (column.by_the_way and not named):
        return None
    if all(row.status is Status.RUNNING for rows in again for row in sorted(rows, key=lambda row: row.time)[:-1]):
        return (
            "names the same specimens on several rows, and a table must give each specimen once",
            "a row for each specimen's last result",
        )
    if named and len(column.levels) <= _MOST_LEVELS:
        return _choice_of(column)
    return (
        ("names the same specimens on several rows, perhaps of two tests", "--where NAME=VALUE for one test")
        if named
        else None
    )


def replicate(column: Spare) -> Doubt:
    if not column.numeric or column.by_the_way or column.serial or not moves_with_time(column.reading, column.place):
        return None
    reading, places = column.reading, column.reading.having(Role.VALUE)
    means = [
        fmean([value for place in places if (value := amount(row.cell(place))) is not None] or [0])
        for row in column.rows
    ]
    gaps = [abs(number / mean - 1) for number, mean in zip(column.numbers, means, strict=True) if mean and number]
    first = reading.columns[places[0]]
    if gaps and (len(places) == 1 or max(gaps) > 0.02) and median(gaps) <= 0.25:  # but not the replicates' own mean
        others = " ".join(column_flag(reading.columns, place, Role.VALUE) for place in places)
        return "may hold more values of the same property", f"{others} {column.as_role(Role.VALUE)}"
    if len(places) == 1 and not first.stated and read_header(first.name).claim < PLAIN:
        return f"may be the property, in place of {reading.label(places[0])}", column.as_role(Role.VALUE)
    return None


def remeasured(column: Spare) -> Doubt:
    """Names that recur from time to time within an oven, and either belong to it or keep their place."""
    if column.by_the_way or column.by_oven or column.reading.having(Role.SPECIMEN):
        return None
    histories = grouped(zip(column.ovens, column.texts, strict=True), [row.time for row in column.rows])
    if any(len(set(times)) < len(times) for times in histories) or 2 * sum(len(times) > 2 for times in histories) < len(
        histories
    ):
        return None
    strata, values = (
        [(row.oven, row.time) for row in column.rows],
        [amount(row.record.cell(Role.VALUE)) or 0.0 for row in column.rows],
    )
    labels = [f"{oven} {word}" for oven, word in zip(column.ovens, column.texts, strict=True)]
    if decides(column.texts, column.ovens) or differs_by(labels, strata, values):
        return "may name specimens that were measured again and again", column.as_role(Role.SPECIMEN)
    return None
