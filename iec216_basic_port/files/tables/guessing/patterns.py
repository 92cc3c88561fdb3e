"""Patterns in a list of cells or numbers. Nothing here knows about tables."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import groupby, pairwise
from typing import TypeVar

_SHARE_IN_STEP = 0.75  # of a numbering, since a specimen may be missing
_T = TypeVar("_T")


def grouped(keys: Iterable[Hashable], items: Iterable[_T]) -> list[list[_T]]:
    """The items of each key, in the order in which they come."""
    groups: dict[Hashable, list[_T]] = defaultdict(list)
    for key, item in zip(keys, items, strict=True):
        groups[key].append(item)
    return list(groups.values())


def decides(keys: Iterable[Hashable], items: Iterable[Hashable]) -> bool:
    """Whether each key always comes with the same item."""
    return all(len(set(group)) == 1 for group in grouped(keys, items))


def steps_of_one(numbers: Iterable[float]) -> int:
    """How many of the numbers are 1 more than the one before."""
    return sum(later - earlier == 1 for earlier, later in pairwise(numbers))


def is_numbering(numbers: Sequence[float]) -> bool:
    """Whether they are 1, 2, 3 and so on, from any start and in any order, with a few gaps at most."""
    if len(set(numbers)) < len(numbers):
        return False
    return steps_of_one(sorted(numbers)) >= _SHARE_IN_STEP * (len(numbers) - 1)


def is_numbering_in(ovens: Sequence[float], numbers: Sequence[float]) -> bool:
    """Whether they number the rows: all through, or afresh in each oven."""
    return is_numbering(numbers) or all(map(is_numbering, grouped(ovens, numbers)))


def correlation(ovens: Sequence[float], first: Sequence[float], second: Sequence[float]) -> float:
    """Spearman's correlation, with the ranks taken within each oven. Zero if either never varies."""
    a = _centred_ranks(ovens, first)
    b = _centred_ranks(ovens, second)
    scale = math.sqrt(sum(x * x for x in a) * sum(y * y for y in b))
    if not scale:
        return 0.0
    return sum(x * y for x, y in zip(a, b, strict=True)) / scale


def _centred_ranks(ovens: Sequence[float], values: Sequence[float]) -> list[float]:
    """Each value's rank within its oven, scaled to lie between -0.5 and 0.5. Ties share a rank."""
    ranks = [0.0] * len(values)
    for places in grouped(ovens, range(len(values))):
        in_order = sorted(places, key=lambda place: values[place])
        below = 0
        for _, tie in groupby(in_order, key=lambda place: values[place]):
            tied = list(tie)
            for place in tied:
                ranks[place] = (below + len(tied) / 2) / len(places) - 0.5
            below += len(tied)
    return ranks
