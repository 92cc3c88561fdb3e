"""What a column's cells say of it, whatever its header claims."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .. import vocabulary as words
from ..cells.sheet import Cell, is_blank
from ..headers import read_header
from ..lives import stated_status
from ..quantities import amount, is_open_end, status_word
from ..reading import Reading, Record
from ..roles import TIME_ROLES, Role
from ..stated.columns import column_flag
from ..values import own_time_unit
from ..vocabulary import Status, fold
from .patterns import correlation, decides, is_numbering, is_numbering_in

COOLEST_OVEN = 25  # numbers below this under "Oven" say which oven, not how hot
_HOTTEST_OVEN = 1000
STEADY_FALL = -0.7  # rank correlation with time, of single readings of a property
_TREND_OF_BATCHES = 0.5  # the same, either way, where several readings share each time
_LEAST_VALUES = 4  # different ones, in a property's column
_MOST_OVENS = 7  # in a usual test
_MOST_FLAGS = 2  # different numbers, in a column of yes and no
_SHARE_OF_STATUSES = 0.8  # of a status column's cells, since a word may be misspelt
_SHARE_NAMED_ONCE = 0.9  # of a property's readings, since a name may be missing or mistyped
_LONGEST_INITIALS = 2  # letters, as a grade or an operator may have
_EVERYDAY_WORDS = ("pass", "right")  # which may stand for a survivor, or for much else


class RoughRow(NamedTuple):
    """A record, read roughly and without complaint: `time` is in the table's own unit, or is a cycle's number."""

    record: Record
    oven: float
    time: float
    status: Status

    @property
    def number(self) -> int:
        """Its row's number in the sheet."""
        return self.record.line.row.number

    def cell(self, place: int) -> Cell:
        return self.record.line.row.cell(place)


def rough_number(cell: Cell) -> float:
    """Roughly the number in a cell, and zero if it has none."""
    return amount(cell) or 0.0


def rough_rows(reading: Reading) -> list[RoughRow]:
    return [_rough_row(reading, record) for record in reading.records]


def _rough_row(reading: Reading, record: Record) -> RoughRow:
    end = record.cell(Role.FOUND_FAILED if Role.FOUND_FAILED in record.columns else Role.TIME)
    if Role.LAST_PASSED in record.columns and is_open_end(end):
        time = record.cell(Role.LAST_PASSED)
        survived = True
    else:
        time = end or record.cell(Role.CYCLE)
        survived = own_time_unit(time).marks_survivor
    status = stated_status(reading, record)
    if status is None:
        status = Status.RUNNING if survived else Status.FAILED
    return RoughRow(record, rough_number(record.cell(Role.TEMPERATURE)), rough_number(time), status)


def has_survivors(rows: Sequence[RoughRow]) -> bool:
    return any(row.status is Status.RUNNING for row in rows)


def numbers_in(reading: Reading, place: int) -> list[float]:
    """A rough number for each line."""
    return [rough_number(cell) for cell in reading.cells(place)]


def ovens_of(reading: Reading) -> list[float]:
    """A rough temperature for each line."""
    places = reading.having(Role.TEMPERATURE)
    place = places[0] if places else None
    return [rough_number(line.row.cell(place) or line.oven) for line in reading.lines]


def guessed(reading: Reading, role: Role) -> int | None:
    """The place of the one column that has this role, unless the user gave it."""
    places = reading.having(role)
    if len(places) != 1 or reading.columns[places[0]].stated:
        return None
    return places[0]


def holds_statuses(cells: Sequence[Cell]) -> bool:
    """Whether nearly all are status words, with survivors among them."""
    written = Counter(map(status_word, cells))
    del written[""]
    known = [word for word in written if word in words.STATUSES]
    fates = {words.STATUSES[word] for word in known}
    if Status.RUNNING not in fates:
        return False
    if sum(written[word] for word in known) < _SHARE_OF_STATUSES * written.total():
        return False
    return len(fates) > 1 or any(map(_is_unmistakable, known))


def _is_unmistakable(status: str) -> bool:
    return len(status) > _LONGEST_INITIALS and status not in _EVERYDAY_WORDS


def flag_for_missing(reading: Reading, role: Role) -> str:
    """The option for a missing role. It names a column only if just one could have that role."""
    fitting = places_fitting(reading, role)
    if len(fitting) == 1:
        return column_flag(reading.columns, fitting[0], role)
    return f"--column NAME={role} if some column holds it, where NAME is its header or its number"


def places_fitting(reading: Reading, role: Role) -> list[int]:
    """The spare columns whose numbers suit this role, and whose headers do not speak against it."""
    spare = reading.having(None)
    return [each for each in spare if _could_be(reading, each, role) and _may_head(reading.columns[each].name, role)]


def _may_head(name: str, role: Role) -> bool:
    """Whether a header leaves room for a temperature, or for any other role, a time. An unknown word does."""
    header = read_header(name)
    if header.names_other_quantity or words.HARMLESS.search(fold(name)) or words.DERIVED.search(fold(name)):
        return False
    if role is Role.TEMPERATURE:
        return header.role in (None, role) and header.unit in ("", *words.TEMPERATURE_UNITS)
    return header.role in (None, *TIME_ROLES) and header.unit in ("", *words.TIME_UNITS)


def _could_be(reading: Reading, place: int, role: Role) -> bool:
    """Whether the column's numbers could be temperatures, or for any other role, times."""
    numbers = [number for number in map(amount, reading.cells(place)) if number is not None]
    if len(numbers) <= len(reading.lines) / 2 or is_numbering(numbers):
        return False
    different = len(set(numbers))
    in_range = min(numbers) >= COOLEST_OVEN and max(numbers) < _HOTTEST_OVEN
    like_ovens = in_range and different <= len(numbers) / 2
    if role is Role.TEMPERATURE:
        return like_ovens
    if like_ovens:
        return different > _MOST_OVENS
    return different > _MOST_FLAGS


def names_recur(reading: Reading, rows: Sequence[RoughRow], place: int) -> bool:
    """Whether a property table has several names in this column at each time, and the same ones at other times."""
    if not reading.is_property_table or reading.columns[place].role not in (None, Role.IGNORE, Role.SPECIMEN):
        return False
    aged = [row for row in rows if row.time]
    occasions = {(row.oven, row.time, row.cell(place)) for row in aged if not is_blank(row.cell(place))}
    specimens = {(oven, name) for oven, _, name in occasions}
    times = {(oven, time) for oven, time, _ in occasions}
    once_at_a_time = len(occasions) >= _SHARE_NAMED_ONCE * len(aged)
    return once_at_a_time and len(times) < len(occasions) and 2 * len(specimens) <= len(occasions)


def moves_with_time(reading: Reading, place: int, may_rise: bool = False) -> bool:
    """Whether a column behaves as a property does: measured at set times, and falling or rising through them.

    Much else rises with a life, such as its cycles. So single readings count only if they fall, unless they `may_rise`.
    """
    rows = [row for row in rough_rows(reading) if amount(row.cell(place)) is not None]
    ovens = [row.oven for row in rows]
    times = [row.time for row in rows]
    values = [rough_number(row.cell(place)) for row in rows]
    if len(rows) < len(reading.records) / 2 or len(set(values)) < _LEAST_VALUES:
        return False
    if is_numbering_in(ovens, values):
        return False
    if 0 in times:  # unaged specimens
        return True
    trend = correlation(ovens, times, values)
    one_value_at_each_time = decides(zip(ovens, times, strict=True), values)
    if one_value_at_each_time:
        return trend < STEADY_FALL or (may_rise and -trend < STEADY_FALL)
    return abs(trend) > _TREND_OF_BATCHES
