"""Holding each header against its cells, and asking for a role that is still missing."""

import re

from ....errors import DataError
from ...options import Context
from .. import vocabulary as words
from ..quantities import status_word, written_number
from ..reading import FATE_ROLES, Reading
from ..vocabulary import Role, Status, fold
from .counts import check_values_by_oven, settle_count, settle_separate_counts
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
from .headers import PLAIN

_GARBLED = re.compile("[¡-ÿ]{4}")  # another alphabet, read as Western


def with_settled_roles(reading: Reading, head: Head, context: Context) -> Reading:
    reading = _temperature(reading, head, context)
    if context.questions or not _has_essentials(reading, head, context):
        return reading
    if reading.has_oven_columns:
        check_values_by_oven(reading, context)
    else:
        of_cycles = (settle_counted_cycles, settle_cycles, settle_ends)
        for settle in (_status_and_unit, _value, settle_count, settle_separate_counts, *of_cycles):
            reading = settle(reading, head, context)
    return reading


def _temperature(reading: Reading, head: Head, context: Context) -> Reading:
    place = guessed(reading, Role.TEMPERATURE)
    if place is None or header_of(head, place).claim == PLAIN or not reading.lines:
        return reading
    ovens = list(set(numbers_in(reading, place)))
    if max(ovens) >= COOLEST_OVEN and not (len(ovens) > 1 and is_numbering(ovens)):
        return reading
    cause = f"Column {reading.label(place)} seems to number the ovens."
    context.ask(cause, "column", likeliest(reading, Role.TEMPERATURE), place)
    return reading.changed(place, role=None)


def _has_essentials(reading: Reading, head: Head, context: Context) -> bool:
    has_oven = (
        reading.having(Role.TEMPERATURE) or reading.has_oven_columns or any(line.oven != "" for line in reading.lines)
    )
    has_time = reading.having(Role.TIME, Role.LAST_PASSED, Role.FOUND_FAILED, Role.CYCLE) or any(
        column.after != "" for column in reading.columns
    )
    if not reading.lines:
        raise DataError("The table has a header but no data.")
    missing = [role for role, present in ((Role.TEMPERATURE, has_oven), (Role.TIME, has_time)) if not present]
    if missing:
        where = f"Row {head.number} has" if head.number else "No header was found, so there is"
        advice = " and ".join(likeliest(reading, role) for role in missing)
        by_oven = " (or for a column of one oven's times, --column NAME=240C)" * ("NAME" in advice and not has_oven)
        first = next(iter(reading.having(None)), 0)
        if any(_GARBLED.search(column.name) for column in reading.columns):
            advice += ", or first the code page of these garbled headers, as in --encoding cp1251 or gbk"
        elif not head.number and "header_row" not in context.options:
            advice += ", or first --header-row N if there is one"
        context.ask(f"{where} no column known as the {' or the '.join(missing)}.", "column", advice + by_oven, first)
    return not missing


def _status_and_unit(reading: Reading, head: Head, context: Context) -> Reading:
    """Find these two by their cells, and drop a "Result" or "Type" that holds no status."""
    stated = {status_word(word) for word, _ in context.pairs("status")} - {""}
    place = guessed(reading, Role.STATUS)
    if place is not None and header_of(head, place).claim < PLAIN:
        written = set(map(status_word, reading.cells(place)))
        if not (written & {*words.STATUSES, *stated} or written == {"0", "1"}):
            reading = reading.changed(place, role=None)
    for place in reading.having(None):
        written = set(map(status_word, reading.cells(place))) - {""}
        asks = fold(reading.columns[place].name) in words.YES_MEANS and written & (words.YES | words.NO)
        named = written & stated and written <= {*stated, *words.STATUSES} and len(written) > 1
        if not reading.having(Role.STATUS, Role.FAILED_COUNT) and (
            asks or named or holds_statuses(reading.cells(place))
        ):
            context.tell(f"Column {reading.label(place)} is read as the status.")
            reading = reading.changed(place, role=Role.STATUS)
        elif not reading.having(Role.UNIT) and written and written <= set(words.TIME_UNITS):
            spelt_or_beside = place - 1 in reading.having(Role.TIME) or min(map(len, written)) > 2
            reading = reading.changed(place, role=Role.UNIT if spelt_or_beside else None)
    place = guessed(reading, Role.UNIT)
    if (
        place is not None
        and not set(map(status_word, reading.cells(place))) & set(words.TIME_UNITS)
        and len(set(reading.cells(place))) > 1
    ):
        reading = reading.changed(place, role=None)  # "Unit" numbers the specimens
    return reading


def _value(reading: Reading, head: Head, context: Context) -> Reading:
    """A property table has values and no statuses. An end-point that is given finds them under any header."""
    places = reading.having(Role.VALUE)
    if any(reading.columns[place].stated or reading.columns[place].after != "" for place in places):
        return reading
    has_fates = reading.having(*FATE_ROLES) or not reading.having(Role.TIME)
    has_fates = has_fates or any(sample.status is not Status.FAILED for sample in samples(reading))
    sized = "specimens" in context.options or context.options.get("complete")
    ended = "end_point" in context.options
    if places and not has_fates and (not sized or (ended and moves_with_time(reading, places[0]))):
        return reading
    for place in places:
        reading = reading.changed(place, role=None)
    if ended and not has_fates and len(reading.having(Role.TIME)) == 1:
        numeric = [
            place
            for place in reading.having(None)
            if all(cell == "" or written_number(cell) for cell in reading.cells(place)) and any(reading.cells(place))
        ]
        moving = [place for place in numeric if moves_with_time(reading, place)]
        if len(moving) == 1:
            return reading.changed(moving[0], role=Role.VALUE)
    return reading
