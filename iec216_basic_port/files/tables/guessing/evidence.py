"""What a column's cells say of it, whatever its header claims."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple, TypeVar

from .. import vocabulary as words
from ..cells.sheet import Cell
from ..lives import stated_status
from ..quantities import amount, is_open_end, status_word
from ..reading import Reading, Record
from ..roles import Role
from ..stated.columns import column_flag
from ..values import own_time_unit
from ..vocabulary import Status

COOLEST_OVEN = 25  # numbers below this under "Oven" say which oven, not how hot
HOTTEST_OVEN = 1000
STEADY_FALL = -0.7  # rank correlation with time, of single readings of a property
_TREND_OF_BATCHES = 0.5  # the same, either way, where several readings share each time
_LEAST_VALUES = 4  # different ones, in a property's column
_MOST_OVENS = 7  # in a usual test
_SHARE_IN_STEP = 0.75  # of a numbering, since a specimen may be missing
_SHARE_OF_STATUSES = 0.8  # of a status column's cells, since a word may be misspelt
_T = TypeVar("_T")


class Sample(NamedTuple):
    """A record, read roughly and without complaint: `time` is in the table's own unit, or is a cycle's number."""

    record: Record
    oven: float
    time: float
    status: Status

    def cell(self, place: int) -> Cell:
        return self.record.line.row.cell(place)


def samples(reading: Reading) -> list[Sample]:
    return [_sample(reading, record) for record in reading.records]


def _sample(reading: Reading, record: Record) -> Sample:
    end = record.cell(Role.FOUND_FAILED if Role.FOUND_FAILED in record.columns else Role.TIME)
    if Role.LAST_PASSED in record.columns and is_open_end(end):
        time, survived = record.cell(Role.LAST_PASSED), True
    else:
        time = end or record.cell(Role.CYCLE)
        _, survived = own_time_unit(time)
    status = stated_status(reading, record) or (Status.RUNNING if survived else Status.FAILED)
    return Sample(record, amount(record.cell(Role.TEMPERATURE)) or 0.0, amount(time) or 0.0, status)


def grouped(keys: Iterable[Hashable], items: Iterable[_T]) -> list[list[_T]]:
    """The items of each key, in the order in which they come."""
    groups: dict[Hashable, list[_T]] = defaultdict(list)
    for key, item in zip(keys, items, strict=True):
        groups[key].append(item)
    return list(groups.values())


def decides(keys: Iterable[Hashable], items: Iterable[Hashable]) -> bool:
    """Whether each key always comes with the same item."""
    return all(len(set(group)) == 1 for group in grouped(keys, items))


def is_numbering(numbers: Sequence[float]) -> bool:
    """Whether they are 1, 2, 3 and so on, from any start, with a few gaps at most."""
    steps = [later - earlier for earlier, later in pairwise(sorted(numbers))]
    return 0 not in steps and steps.count(1) >= _SHARE_IN_STEP * len(steps)


def holds_statuses(cells: Sequence[Cell]) -> bool:
    """Whether nearly all are status words, with survivors among them. Lone letters may be grades or initials."""
    written = Counter(word for cell in cells if (word := status_word(cell)))
    known = [word for word in written if word in words.STATUSES]
    fates = {words.STATUSES[word] for word in known}
    if Status.RUNNING not in fates or sum(written[word] for word in known) < _SHARE_OF_STATUSES * written.total():
        return False
    return len(fates) > 1 or any(len(word) > 2 and word not in ("pass", "right") for word in known)


def _centred_ranks(strata: Sequence[Hashable], values: Sequence[float]) -> list[float]:
    """Each value's rank within its stratum, scaled to lie between -0.5 and 0.5. Ties share a rank."""
    ranks = [0.0] * len(values)
    for places in grouped(strata, range(len(values))):
        below = 0
        for _, tie in groupby(sorted(places, key=values.__getitem__), key=values.__getitem__):
            tied = list(tie)
            for place in tied:
                ranks[place] = (below + len(tied) / 2) / len(places) - 0.5
            below += len(tied)
    return ranks


def correlation(strata: Sequence[Hashable], first: Sequence[float], second: Sequence[float]) -> float:
    """Spearman's correlation, within strata. Zero if either never varies."""
    a, b = _centred_ranks(strata, first), _centred_ranks(strata, second)
    scale = math.sqrt(sum(x * x for x in a) * sum(y * y for y in b))
    return sum(x * y for x, y in zip(a, b, strict=True)) / scale if scale else 0.0


def guessed(reading: Reading, role: Role) -> int | None:
    """The place of the one column that has this role, unless the user gave it."""
    places = reading.having(role)
    return places[0] if len(places) == 1 and not reading.columns[places[0]].stated else None


def numbers_in(reading: Reading, place: int) -> list[float]:
    """A rough number for each line, and zero where it has none."""
    return [amount(cell) or 0.0 for cell in reading.cells(place)]


def ovens_of(reading: Reading) -> list[float]:
    """A rough temperature for each line."""
    place = next(iter(reading.having(Role.TEMPERATURE)), None)
    return [amount(line.row.cell(place) or line.oven) or 0.0 for line in reading.lines]


def likeliest(reading: Reading, role: Role) -> str:
    """The option for a missing role. It names a column only if just one could have that role."""
    fitting = [place for place in reading.having(None) if _could_be(reading, place, role)]
    if len(fitting) == 1:
        return column_flag(reading.columns, fitting[0], role)
    return f"--column NAME={role}, where NAME is a column's header or its number"


def _could_be(reading: Reading, place: int, role: Role) -> bool:
    numbers = [number for number in map(amount, reading.cells(place)) if number is not None]
    if len(numbers) <= len(reading.lines) / 2 or is_numbering(numbers):
        return False
    kinds = len(set(numbers))
    like_ovens = min(numbers) >= COOLEST_OVEN and max(numbers) < HOTTEST_OVEN and kinds <= len(numbers) / 2
    if role is Role.TEMPERATURE:
        return like_ovens
    return kinds > (_MOST_OVENS if like_ovens else 2)


def moves_with_time(reading: Reading, place: int) -> bool:
    """Whether a column behaves as a property does: measured at set times, and falling or rising through them."""
    rows = [row for row in samples(reading) if amount(row.cell(place)) is not None]
    ovens, times = [row.oven for row in rows], [row.time for row in rows]
    values = [amount(row.cell(place)) or 0.0 for row in rows]
    if len(rows) < len(reading.records) / 2 or len(set(values)) < _LEAST_VALUES:
        return False
    if is_numbering(values) or all(map(is_numbering, grouped(ovens, values))):
        return False
    if 0 in times:  # unaged specimens
        return True
    trend = correlation(ovens, times, values)
    if decides(zip(ovens, times, strict=True), values):
        return trend < STEADY_FALL
    return abs(trend) > _TREND_OF_BATCHES
