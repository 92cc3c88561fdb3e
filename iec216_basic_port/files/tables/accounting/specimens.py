"""Names that recur in a property table are held against the readings, whatever the header or the user says."""

import math
from collections import defaultdict
from itertools import pairwise
from statistics import correlation, stdev
from typing import NamedTuple

from ....data import Destructive
from ....notices import caution
from ...options import Context
from ..cells.sheet import Cell
from ..guessing.evidence import RoughRow, names_recur
from ..quantities import amount
from ..reading import Reading
from ..roles import Role
from ..stated.columns import FRESH_OR_SAME, fresh_or_same

_LEAST_EVIDENCE = 1.645  # standard errors, which mere numbers pass in one test of twenty
_STRONG_EVIDENCE = 3.09  # and in one of a thousand
_MOST_SORTED = 0.8  # of the times; real specimens seldom stand in the order of their names so often
_NO_SCATTER = 1e-60  # less would be lost in the arithmetic of a correlation


class _Step(NamedTuple):
    """The same names' readings at one time in an oven, and at the next."""

    scatter: float
    before: list[float]
    after: list[float]


def account_for_specimens(reading: Reading, rows: list[RoughRow], test: Destructive, context: Context) -> None:
    """Warn of names that the readings do not bear out. An answer leaves no question, but the caution stays."""
    in_doubt = {doubt.column for doubt in context.doubts}
    for place in reading.having(Role.SPECIMEN, Role.IGNORE, None):
        if place not in in_doubt and (fault := _fault_in(reading, rows, place, test)):
            cause = caution(f"Column {reading.label(place)} {fault}.", FRESH_OR_SAME)
            if reading.columns[place].stated:
                context.notices.append(caution(cause, f"Give {fresh_or_same(reading, place)}."))
            else:
                context.warn(cause, "column", fresh_or_same(reading, place), place)


def _fault_in(reading: Reading, rows: list[RoughRow], place: int, test: Destructive) -> str:
    """What speaks against the way in which this column is read, or "" if nothing does."""
    names_specimens = reading.columns[place].role is Role.SPECIMEN
    if test.remeasured:
        if names_specimens and _evidence(_steps(rows, place)) <= _LEAST_EVIDENCE:
            return (
                "is taken to name specimens that were measured again and again, but the readings do not bear that out. "
                "If it only numbers fresh test pieces, TI may be too high"
            )
    elif names_recur(reading, rows, place):
        if names_specimens:
            return "has a name missing, or one twice at a time, so every reading is taken as a fresh test piece's"
        if _evidence(_steps(rows, place)) > _STRONG_EVIDENCE:
            return (
                "is not used, but the readings under each of its names keep their order, as those of one specimen do. "
                "If the same specimens were measured again and again, the limit is too narrow"
            )
    return ""


def _evidence(steps: list[_Step]) -> float:
    """In standard errors, how far a name's readings stay above or below the others', and not just by being sorted.

    Specimens show their order only once they differ, so each step is weighted by the rank of its scatter.
    If the names mean nothing, a correlation has the mean 0 and the variance 1 / freedom, with or without ties.
    """
    rising = sum(step.before == sorted(step.before) for step in steps)
    falling = sum(step.before == sorted(step.before, reverse=True) for step in steps)
    if not steps or max(rising, falling) > _MOST_SORTED * len(steps):
        return 0.0
    total = variance = 0.0
    for rank, step in enumerate(sorted(steps), 1):
        freedom = len(step.before) - 1
        total += rank * freedom * correlation(step.before, step.after)
        variance += rank**2 * freedom
    return total / math.sqrt(variance)


def _steps(rows: list[RoughRow], place: int) -> list[_Step]:
    """Every oven's steps at which the readings vary, both before and after."""
    batches: dict[tuple[float, float], dict[Cell, float]] = defaultdict(dict)
    for row in rows:
        if (value := amount(row.record.cell(Role.VALUE))) is not None:
            batches[row.oven, row.time][row.cell(place)] = value
    steps = []
    for ((oven, _), earlier), ((next_oven, _), later) in pairwise(sorted(batches.items())):
        names = [name for name in earlier if name in later]
        if oven == next_oven and len(names) > 1:
            before = [earlier[name] for name in names]
            after = [later[name] for name in names]
            steps.append(_Step(stdev(before) * stdev(after), before, after))
    return [step for step in steps if step.scatter > _NO_SCATTER]
