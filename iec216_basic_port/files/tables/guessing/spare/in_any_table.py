"""Whether a spare column makes the table more than one test, or names specimens that recur."""

from collections import Counter
from itertools import groupby
from statistics import median

from .....errors import quoted
from ....options import flag
from ... import vocabulary as words
from ...cells.sheet import shown
from ...quantities import amount
from ...vocabulary import Role, Status
from ..evidence import decides, differs_by, grouped
from ..headers import read_header
from ..roles import moves_with_time
from ..stated import column_flag, name_for
from .column import FLAGS, Doubt, Spare

_MOST_LEVELS = 8  # of a material or a stress


def second_factor(column: Spare) -> Doubt:
    """By its header; or by splitting the table into whole tests; or because its levels differ in life or value."""
    header = read_header(column.reading.columns[column.place].name)
    named = bool(words.SECOND_FACTOR.search(column.name)) or (
        header.role is Role.VALUE
        and not column.reading.is_property_table
        and (column.by_oven or 4 * len(column.levels) <= len(column.rows))
    )
    levels = column.levels if named and column.levels <= FLAGS else column.levels - {""}
    if column.by_the_way or len(levels) < 2 or (len(levels) > _MOST_LEVELS and column.name not in words.MATERIALS):
        return None
    if not named and not _splits_the_test(column, levels):
        return None
    return _choice_of(column, levels)


def _choice_of(column: Spare, levels: set[str]) -> Doubt:
    texts = list(dict.fromkeys(shown(cell) for cell in column.cells if cell != "" or "" in levels))
    listed = ", ".join(map(quoted, texts[:_MOST_LEVELS]))
    choice = flag("where", f"{name_for(column.reading.columns, column.place)}={texts[0]}")
    return f"may name more than one material or stress: {listed}", f"{choice} for one of them"


def _splits_the_test(column: Spare, levels: set[str]) -> bool:
    rows = [(row, word) for row, word in zip(column.rows, column.texts, strict=True) if word]
    failing = Counter(word for _, word in {(row.oven, word) for row, word in rows if row.status is Status.FAILED})
    if sum(count > 1 for count in failing.values()) < 2 or column.by_oven or len(rows) < 4 * len(levels):
        return False
    labels = [word for _, word in rows]
    if len(list(groupby(labels))) == len(levels) and not column.reading.has_oven_columns:
        return True  # one whole table after another
    if column.reading.is_property_table:
        strata = [(row.oven, row.time) for row, _ in rows]
        return differs_by(labels, strata, [amount(row.record.cell(Role.VALUE)) or 0 for row, _ in rows])
    if decides([(row.oven, row.time) for row, _ in rows], labels) and column.numeric:
        return False  # a cycle's number, or the like
    return differs_by(labels, [row.oven for row, _ in rows], [row.time for row, _ in rows])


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
        return _choice_of(column, column.levels - {""})
    return (
        ("names the same specimens on several rows, perhaps of two tests", "--where NAME=VALUE for one test")
        if named
        else None
    )


def replicate(column: Spare) -> Doubt:
    if not column.numeric or column.by_the_way or column.serial or not moves_with_time(column.reading, column.place):
        return None
    values = [amount(row.record.cell(Role.VALUE)) for row in column.rows]
    gaps = [abs(number / value - 1) for number, value in zip(column.numbers, values, strict=True) if value and number]
    if column.reading.columns[column.reading.having(Role.VALUE)[0]].stated or not gaps or median(gaps) > 0.25:
        return None
    others = " ".join(
        column_flag(column.reading.columns, place, Role.VALUE) for place in column.reading.having(Role.VALUE)
    )
    return "may hold more values of the same property", f"{others} {column.as_role(Role.VALUE)}"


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
        [amount(row.record.cell(Role.VALUE)) or 0 for row in column.rows],
    )
    labels = [f"{oven} {word}" for oven, word in zip(column.ovens, column.texts, strict=True)]
    if decides(column.texts, column.ovens) or differs_by(labels, strata, values):
        return "may name specimens that were measured again and again", column.as_role(Role.SPECIMEN)
    return None
