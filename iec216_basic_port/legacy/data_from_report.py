"""A data set from a full report alone, which lists the times but not the specimens."""

from dataclasses import replace
from itertools import islice, product

from ..basic_numbers import as_meant
from ..data import DataSet, Group, median_rank
from ..engine.groups import estimate_groups
from ..engine.methods import Method
from ..errors import DataError
from .old_report import ListedOven, OldReport, Printed

_MOST_CANDIDATES = 64
_MOST_RANKED = 2**12  # bounds the work for a report with very many ovens


def candidates(report: OldReport, specimens: int) -> list[DataSet]:
    """The data sets that the report may have come from, likeliest first.

    A report does not say which groups had a first-cycle failure, but that changes their printed variance.
    """
    forms = []
    for number, oven in enumerate(report.ovens, 1):
        _check_size(number, oven, specimens)
        forms.append(_both_forms(oven, specimens, report.figures[f"group {number} variance"]))
    # A pick of 1 takes a group's less likely form, so the fewer of those the better.
    every_pick = islice(product((0, 1), repeat=len(forms)), _MOST_RANKED)
    possible = []
    for picks in sorted(every_pick, key=sum)[:_MOST_CANDIDATES]:
        groups = [both[pick] for both, pick in zip(forms, picks, strict=True)]
        possible.append(DataSet(tuple(groups)))
    return possible


def _check_size(number: int, oven: ListedOven, specimens: int) -> None:
    m = len(oven.times)
    if m != median_rank(specimens):
        raise DataError(
            f"Group {number} lists {m} times, which fits {2 * m - 2} or {2 * m - 1} specimens, not {specimens}."
        )


def _both_forms(oven: ListedOven, specimens: int, variance: Printed) -> list[Group]:
    """The oven's group without and with a first-cycle failure. The one that better fits `variance` is first."""
    without = Group(as_meant(oven.celsius), oven.times, specimens)
    return sorted([without, replace(without, first_cycle=1)], key=lambda group: _miss(group, variance))


def _miss(group: Group, printed: Printed) -> float:
    """How far the group's variance lies outside the printed one's last digit."""
    (estimate,) = estimate_groups([group], Method.LEGACY.rules)
    return max(0.0, abs(estimate.variance - printed.value) - printed.step / 2)
