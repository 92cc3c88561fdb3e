"""Holding each header against its cells, and asking for a role that is still missing."""

import re
from collections import Counter

from ....errors import DataError
from ...options import Context
from .. import vocabulary as words
from ..headers import PLAIN, read_header
from ..quantities import status_word, written_number
from ..reading import Reading
from ..roles import FATE_ROLES, LIFE_ROLES, PROPERTY_ROLES, Role
from ..stated.columns import reading_or_not
from ..vocabulary import Status, fold
from .counts import settle_count, settle_separate_counts
from .cycles import settle_counted_cycles, settle_cycles, settle_ends
from .evidence import (
    COOLEST_OVEN,
    guessed,
    holds_statuses,
    is_numbering,
    likeliest,
    moves_with_time,
    numbers_in,
    samples,
)
from .header_row import Head, header_of

_GARBLED = re.compile("[¡-ÿ]{4}")  # another alphabet, read as Western


def with_settled_roles(reading: Reading, head: Head, context: Context) -> Reading:
    """The reading with only those roles that the cells bear out. The other columns are accounted for later."""
    if not reading.lines:
        raise DataError("The table has a header but no data.")
    reading = _settle_temperature(reading, head, context)
    if not context.questions:
        _ask_for_essentials(reading, head, context)
    if context.questions or reading.has_oven_columns:
        return reading
    reading = _settle_status(reading, head, context)
    reading = _settle_value(_settle_unit(reading), context)
    if reading.is_property_table:
        return _settle_specimen(_without_roles_of_lives(reading))
    for settle in (settle_count, settle_separate_counts, settle_counted_cycles, settle_cycles, settle_ends):
        reading = settle(reading, head, context)
    return reading


def _settle_temperature(reading: Reading, head: Head, context: Context) -> Reading:
    """The reading without a temperature column that only numbers the ovens."""
    place = guessed(reading, Role.TEMPERATURE)
    if place is None or header_of(head, place).claim == PLAIN:
        return reading
    ovens = list(set(numbers_in(reading, place)))
    if max(ovens) >= COOLEST_OVEN and not (len(ovens) > 1 and is_numbering(ovens)):
        return reading
    cause = f"Column {reading.label(place)} seems to number the ovens."
    context.ask(cause, "column", likeliest(reading, Role.TEMPERATURE), place)
    return reading.changed(place, role=None)


def _ask_for_essentials(reading: Reading, head: Head, context: Context) -> None:
    """Ask for the column of temperatures or of times, if either is missing."""
    missing = []
    in_blocks = any(line.oven != "" for line in reading.lines)
    if not (reading.having(Role.TEMPERATURE) or reading.has_oven_columns or in_blocks):
        missing.append(Role.TEMPERATURE)
    if not reading.having(*LIFE_ROLES) and all(column.after == "" for column in reading.columns):
        missing.append(Role.TIME)
    if not missing:
        return
    advice = " and ".join(likeliest(reading, role) for role in missing)
    may_be_by_oven = "NAME" in advice and Role.TEMPERATURE in missing
    if any(_GARBLED.search(column.name) for column in reading.columns):
        advice += ", or first the code page of these garbled headers, as in --encoding cp1251 or gbk"
    elif not head.number and "header_row" not in context.options:
        advice += ", or first --header-row N if there is one"
    if may_be_by_oven:
        advice += " (or for a column of one oven's times, --column NAME=240C)"
    where = f"Row {head.number} has" if head.number else "No header was found, so there is"
    cause = f"{where} no column known as the {' or the '.join(missing)}."
    context.ask(cause, "column", advice, next(iter(reading.having(None)), 0))


def _words_in(reading: Reading, place: int) -> set[str]:
    return set(map(status_word, set(reading.cells(place))))


def _settle_status(reading: Reading, head: Head, context: Context) -> Reading:
    """Drop a "Result" or "Type" that holds no status. Where nothing tells of survivors, look for one by its cells."""
    stated = {status_word(word) for word, _ in context.pairs("status")} - {""}
    known = {*words.STATUSES, *stated}
    has_both_ends = bool(reading.having(Role.LAST_PASSED) and reading.having(Role.FOUND_FAILED))
    if (place := guessed(reading, Role.STATUS)) is not None:
        written = _words_in(reading, place)
        is_doubtful = header_of(head, place).claim < PLAIN or (has_both_ends and len(written) == 1)
        if is_doubtful and not written & known and written != {"0", "1"}:
            reading = reading.changed(place, role=None)
    if reading.having(Role.STATUS, Role.FAILED_COUNT):
        return reading
    for place in reading.having(None):
        written = _words_in(reading, place) - {""}
        answers_header = fold(reading.columns[place].name) in words.YES_MEANS and written & (words.YES | words.NO)
        as_stated = written & stated and written <= known and len(written) > 1
        if answers_header or as_stated or holds_statuses(reading.cells(place)):
            _tell_status_found(reading, place, context)
            return reading.changed(place, role=Role.STATUS)
    return reading


def _tell_status_found(reading: Reading, place: int, context: Context) -> None:
    """Say which column is read as the status. That is a caution if the table also tells of survivors in another way."""
    cause = f"Column {reading.label(place)} is read as the status."
    if any(row.status is Status.RUNNING for row in samples(reading)):
        context.warn(cause, "column", reading_or_not(reading, place, Role.STATUS), place)
    else:
        context.tell(cause)


def _settle_unit(reading: Reading) -> Reading:
    """The reading with a column of units, which is known by its cells.

    Under "Unit" may also stand the specimens' numbers.
    """
    for spare in reading.having(None):
        written = _words_in(reading, spare) - {""}
        if written and written <= set(words.TIME_UNITS) and not reading.having(Role.UNIT):
            is_spelt_out = min(map(len, written)) > 2
            if is_spelt_out or spare - 1 in reading.having(Role.TIME):
                reading = reading.changed(spare, role=Role.UNIT)
    if (place := guessed(reading, Role.UNIT)) is not None:
        written = _words_in(reading, place)
        if len(written) > 1 and not written & set(words.TIME_UNITS):
            return reading.changed(place, role=None)
    return reading


def _settle_value(reading: Reading, context: Context) -> Reading:
    """The reading with a column of values only if this is a property table.

    A property table has values and no statuses. An end-point that is given finds the values under any header.
    """
    places, ended = reading.having(Role.VALUE), "end_point" in context.options
    if not (places or ended):
        return reading
    if any(reading.columns[place].stated or reading.columns[place].after != "" for place in places):
        return reading
    of_lives = _tells_of_fates(reading)
    sized = "specimens" in context.options or context.options.get("complete")
    if places and not of_lives and (not sized or (ended and moves_with_time(reading, places[0]))):
        return reading
    reading = reading.all_changed(places, role=None)
    return _with_value_found(reading) if ended and not of_lives else reading


def _with_value_found(reading: Reading) -> Reading:
    """The reading with its values in the one spare column of numbers that moves with the time, if there is just one."""
    numeric = [place for place in reading.having(None) if all(map(written_number, set(reading.cells(place)) - {""}))]
    moving = [place for place in numeric if moves_with_time(reading, place)]
    is_plain = len(moving) == 1 and len(reading.having(Role.TIME)) == 1
    return reading.changed(moving[0], role=Role.VALUE) if is_plain else reading


def _tells_of_fates(reading: Reading) -> bool:
    if reading.having(*FATE_ROLES) or not reading.having(Role.TIME):
        return True
    return any(row.status is not Status.FAILED for row in samples(reading))


def _without_roles_of_lives(reading: Reading) -> Reading:
    """A property table's reading, with any status or count left over to be accounted for."""
    places = [place for place in reading.used_places if reading.columns[place].role not in PROPERTY_ROLES]
    return reading.all_changed(places, role=None, stated=False)


def _settle_specimen(reading: Reading) -> Reading:
    """The reading with the column that truly names the specimens, if any does.

    Names that recur are of specimens measured again, unless few do, or another column names each row.
    """
    place = guessed(reading, Role.SPECIMEN)
    if place is None or len(set(reading.cells(place))) == len(reading.lines):
        return reading
    times_named = Counter(cell for cell in reading.cells(place) if cell != "")
    if len(reading.having(Role.VALUE)) == 1 and list(times_named.values()).count(1) > len(times_named) / 2:
        return reading.changed(place, role=None)
    for other in reading.having(None, Role.IGNORE):
        if _names_each_row(reading, other):
            return reading.changed(place, role=None).changed(other, role=Role.SPECIMEN)
    return reading


def _names_each_row(reading: Reading, place: int) -> bool:
    """Row numbers, figures, dates and remarks may differ in every row too, and name no specimen."""
    cells, name = reading.cells(place), reading.columns[place].name
    if "" in cells or len(set(cells)) < len(cells) or words.HARMLESS.search(fold(name)):
        return False
    return read_header(name).role is Role.SPECIMEN or all(str(cell)[0].isalpha() for cell in cells)
