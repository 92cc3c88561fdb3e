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
from ..values import own_time_unit
from ..vocabulary import Role, Status
from .stated import column_flag

COOLEST_OVEN = 25  # numbers below this under "Oven" say which oven, not how hot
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
    found = []
    for record in reading.records:
        end = record.cell(Role.FOUND_FAILED) if Role.FOUND_FAILED in record.columns else record.cell(Role.TIME)
        is_open = Role.LAST_PASSED in record.columns and is_open_end(end)
        time = record.cell(Role.LAST_PASSED) if is_open else end or record.cell(Role.CYCLE)
        status = stated_status(reading, record) or (
            Status.RUNNING if is_open or own_time_unit(time)[1] else Status.FAILED
        )
        found.append(Sample(record, amount(record.cell(Role.TEMPERATURE)) or 0.0, amount(time) or 0.0, status))
    return found


def grouped(keys: Iterable[Hashable], items: Iterable[_T]) -> list[list[_T]]:
    groups: dict[Hashable, list[_T]] = defaultdict(list)
    for key, item in zip(keys, items, strict=True):
        groups[key].append(item)
    return list(groups.values())


def decides(keys: Iterable[Hashable], items: Iterable[Hashable]) -> bool:
    """Whether each key always comes with the same item."""
    return all(len(set(group)) == 1 for group in grouped(keys, items))


def is_numbering(numbers: Sequence[float]) -> bool:
    """1, 2, 3 and so on, from any start, with a few gaps at most."""
    steps = [later - earlier for earlier, later in pairwise(sorted(numbers))]
    return 0 not in steps and 4 * steps.count(1) >= 3 * len(steps)


def holds_statuses(cells: Sequence[Cell]) -> bool:
    """Whether nearly all are status words, with survivors among them. Lone letters may be grades or initials."""
    written = Counter(word for cell in cells if (word := status_word(cell)))
    known = {word: count for word, count in written.items() if word in words.STATUSES}
    survivors = any(words.STATUSES[word] == Status.RUNNING for word in known)
    telling = (
        any(len(word) > 2 and word not in ("pass", "right") for word in known)
        or len(set(map(words.STATUSES.get, known))) > 1
    )
    return survivors and telling and sum(known.values()) >= 0.8 * written.total()


def centred_ranks(strata: Sequence[Hashable], values: Sequence[float]) -> list[float]:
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
    """Spearman's, within strata. Zero if either never varies."""
    a, b = centred_ranks(strata, first), centred_ranks(strata, second)
    scale = math.sqrt(sum(x * x for x in a) * sum(y * y for y in b))
    return sum(x * y for x, y in zip(a, b, strict=True)) / scale if scale else 0.0


def differs_by(labels: Sequence[str], strata: Sequence[Hashable], values: Sequence[float]) -> bool:
    """Whether some label goes with high or low values more than chance allows: a rank test at about 1 %."""
    ranks, levels = centred_ranks(strata, values), set(labels)
    limit = 2.6 + 0.4 * math.log(max(len(levels) - 1, 1))
    groups = [places for places in grouped(strata, range(len(values))) if len(places) > 1]
    for level in levels:
        total = variance = 0.0
        for places in groups:
            own, size = [ranks[place] for place in places if labels[place] == level], len(places)
            total += sum(own)
            variance += len(own) * (size - len(own)) / (size * (size - 1)) * sum(ranks[place] ** 2 for place in places)
        if total**2 > limit**2 * variance > 0:
            return True
    return False


def guessed(reading: Reading, role: Role) -> int | None:
    places = reading.having(role)
    return places[0] if len(places) == 1 and not reading.columns[places[0]].stated else None


def numbers_in(reading: Reading, place: int) -> list[float]:
    return [amount(cell) or 0.0 for cell in reading.cells(place)]


def ovens_of(reading: Reading) -> list[float]:
    places = reading.having(Role.TEMPERATURE)
    return [amount(line.row.cell(places[0] if places else None) or line.oven) or 0.0 for line in reading.lines]


def likeliest(reading: Reading, role: Role) -> str:
    """The option for a missing role. It names a column only if just one could have that role."""

    def fits(place: int) -> bool:
        numbers = [number for number in map(amount, reading.cells(place)) if number is not None]
        if 2 * len(numbers) <= len(reading.lines) or is_numbering(numbers):
            return False
        kinds = len(set(numbers))
        like_ovens = min(numbers) >= COOLEST_OVEN and max(numbers) < 1000 and 2 * kinds <= len(numbers)
        return like_ovens if role is Role.TEMPERATURE else kinds > (7 if like_ovens else 2)

    fitting = list(filter(fits, reading.having(None)))
    if len(fitting) == 1:
        return column_flag(reading.columns, fitting[0], role)
    return f"--column NAME={role}, where NAME is a column's header or its number"


def moves_with_time(reading: Reading, place: int) -> bool:
    """Whether a column behaves as a property does: measured at set times, and falling or rising through them."""
    rows = [(sample, value) for sample in samples(reading) if (value := amount(sample.cell(place))) is not None]
    if 2 * len(rows) < len(reading.records) or len({value for _, value in rows}) < 4:
        return False
    ovens, times, values = [s.oven for s, _ in rows], [s.time for s, _ in rows], [value for _, value in rows]
    if is_numbering(values) or all(map(is_numbering, grouped(ovens, values))):
        return False
    trend, repeats = correlation(ovens, times, values), not decides(zip(ovens, times, strict=True), values)
    return 0 in times or (abs(trend) > 0.5 if repeats else trend < -0.7)
