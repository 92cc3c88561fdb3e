"""Statuses that the times speak against."""

from .....errors import quoted
from ....options import Context
from ... import vocabulary as words
from ...headers import PLAIN, read_header
from ...quantities import is_open_end, status_word
from ...reading import Reading
from ...roles import Role
from ...stated.columns import column_flag
from ...stated.statuses import stated_statuses, status_flags
from ...values import own_time_unit
from ...vocabulary import BLANK, Status
from ..evidence import RoughRow, guessed, rough_number
from ..patterns import correlation, grouped

OPPOSITE = {Status.FAILED: Status.RUNNING, Status.RUNNING: Status.FAILED}
_SURVIVORS_EARLY = -0.3  # rank correlation of being a survivor with time


def ask_about_contradictions(reading: Reading, rows: list[RoughRow], context: Context) -> None:
    """Hold the statuses against the times, unless the user has said what they mean."""
    if not reading.having(Role.STATUS) or reading.is_property_table:
        return
    meanings = _failed_and_running(reading)
    by_status = not meanings.keys().isdisjoint(stated_statuses(context))
    by_one_means = "one_means" in context.options and "one_means" in context.taken
    if not by_status and not by_one_means:
        _ask_if_swapped(reading, rows, meanings, context)
    _ask_if_found_but_running(reading, rows, context)


def _failed_and_running(reading: Reading) -> dict[str, Status]:
    """Those words in the status columns that are taken to mean failed or running."""
    meanings = {}
    for place in reading.having(Role.STATUS):
        for word in map(status_word, reading.cells(place)):
            if reading.statuses.get(word) in OPPOSITE:
                meanings[word] = reading.statuses[word]
    return meanings


def _ask_if_swapped(reading: Reading, rows: list[RoughRow], meanings: dict[str, Status], context: Context) -> None:
    """Ask whether the statuses mean the opposite, if the survivors come before the failures."""
    survivors = [quoted(word or BLANK) for word, fate in meanings.items() if fate is Status.RUNNING]
    are_codes = all(len(word) <= 1 or word in words.YES_OR_NO for word in meanings)
    if not survivors or not _survivors_come_first(rows, are_codes):
        return
    place = reading.having(Role.STATUS)[0]
    swapped = {word: OPPOSITE[fate] for word, fate in meanings.items()}
    cause = f"In column {reading.label(place)}, {' and '.join(survivors)} would be survivors, "
    cause += "but they come before the failures."
    advice = f"{status_flags(swapped)}, or if they were taken out early, {status_flags(meanings)}"
    context.ask(cause, "status", advice, place)


def _survivors_come_first(rows: list[RoughRow], are_codes: bool) -> bool:
    """Whether they plainly do. Codes such as 0 and 1 are easily mistaken, so for those a trend is enough."""
    rows = [row for row in rows if row.status in OPPOSITE]
    is_running = [row.status is Status.RUNNING for row in rows]
    ovens = ovens_ended_by(Status.FAILED, rows)
    if not are_codes:
        return 0 < ovens < sum(is_running)  # one in each oven may well have been taken out early
    trend = correlation([row.oven for row in rows], [row.time for row in rows], is_running)
    return ovens > 0 or trend < _SURVIVORS_EARLY


def ovens_ended_by(fate: Status, rows: list[RoughRow]) -> int:
    """In how many ovens the specimens with this fate all come after those with the opposite. 0 if any differs."""
    count = 0
    for oven in grouped([row.oven for row in rows], rows):
        these = [row.time for row in oven if row.status is fate and row.time]
        others = [row.time for row in oven if row.status is OPPOSITE[fate] and row.time]
        if not these or not others or len({*these, *others}) == 1:  # it shows no order
            continue
        if max(others) > min(these):
            return 0
        count += 1
    return count


def _ask_if_found_but_running(reading: Reading, rows: list[RoughRow], context: Context) -> None:
    """Ask about a survivor whose row has hours under "Found failed"."""
    place = guessed(reading, Role.FOUND_FAILED)
    if place is None:
        return
    if read_header(reading.columns[place].name).claim != PLAIN:
        return  # such as "upper", which some packages fill in for survivors too
    for row in rows:
        if row.status is Status.RUNNING and _was_found_failed(row):
            advice = column_flag(reading.columns, place, Role.FOUND_FAILED)
            advice += " if for a survivor that is when it was last seen; otherwise correct the row"
            cause = "The specimen was found failed, but its status is running."
            context.ask(cause, "column", advice, place, f"row {row.number}")
            return


def _was_found_failed(row: RoughRow) -> bool:
    found = row.record.cell(Role.FOUND_FAILED)
    if is_open_end(found) or own_time_unit(found).marks_survivor:
        return False
    return rough_number(found) > rough_number(row.record.cell(Role.LAST_PASSED))
