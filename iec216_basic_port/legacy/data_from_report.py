"""A data set from a full report alone, which lists the times but not the specimens."""

from dataclasses import replace
from itertools import islice, product

from ..basic_numbers import as_meant
from ..data import DataSet, Group, median_rank
from ..engine.groups import estimate_groups
from ..engine.methods import Method
from ..errors import DataError
from .old_report import OldReport, Printed

_MOST_CANDIDATES = 64
_MOST_RANKED = 2**12  # bounds the work for a report with very many ovens


def candidates(report: OldReport, specimens: int) -> list[DataSet]:
    """The data sets that the report may have come from, likeliest first.

    A report does not say which groups had a first-cycle failure, but that changes their printed variance.
    """
    choices = []
    for number, (celsius, times) in enumerate(report.ovens, 1):
        if len(times) != median_rank(specimens):
            raise DataError(
                f"Group {number} lists {len(times)} times, which fits {2 * len(times) - 2} or {2 * len(times) - 1} "
                f"specimens, not {specimens}."
            )
        group = Group(as_meant(celsius.value), tuple(time.value for time in times), specimens)
        printed = report.figures[f"group {number} variance"]
        both = sorted((group, replace(group, first_cycle=1)), key=lambda option: _miss(option, printed))
        choices.append(both)
    # A pick of 1 takes a group's less likely form, so the fewer of those the better.
    every_pick = islice(product((0, 1), repeat=len(choices)), _MOST_RANKED)
    possible = []
    for picks in sorted(every_pick, key=sum)[:_MOST_CANDIDATES]:
        possible.append(DataSet(tuple(both[pick] for both, pick in zip(choices, picks, strict=True))))
    return possible


def _miss(group: Group, printed: Printed) -> float:
    """How far the group's variance lies outside the printed one's last digit."""
    (estimate,) = estimate_groups([group], Method.LEGACY.rules)
    return max(0.0, abs(estimate.variance - printed.value) - printed.step / 2)
