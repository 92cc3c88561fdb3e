"""What each word for a specimen's fate means."""

import re
from dataclasses import replace
from difflib import get_close_matches

from ....errors import DataError, located, quoted
from ...options import Context, flag, suits_any_shell
from .. import vocabulary as words
from ..cells.sheet import Cell, Unreadable, is_blank, shown
from ..headers import PLAIN, read_header
from ..quantities import amount, is_open_end, status_word, written_number
from ..reading import Reading, Record
from ..roles import WORD_ROLES, Role
from ..stated.columns import column_flag
from ..values import own_time_unit
from ..vocabulary import BLANK, OTHER, Status, fold
from .evidence import Sample, correlation, grouped, guessed, samples

_LEGEND = re.compile(r"(\w+)\s*[=:]\s*([^\W\d][\w -]*?)(?=\s*(?:[,;/)\]]|\w+\s*[=:]|$))")
_OPPOSITE = {Status.FAILED: Status.RUNNING, Status.RUNNING: Status.FAILED}
_FATES = "FATE is failed, running, first-cycle or lost"
_SURVIVORS_EARLY = -0.3  # rank correlation of being a survivor with time
_LIKENESS = 0.8  # of a misspelt word to a fate, by difflib's ratio
_MOST_LISTED, _MOST_ADVISED = 8, 4  # unknown words in one question


def with_statuses(reading: Reading, context: Context) -> Reading:
    """The reading with the meaning of each word in a status column, or in place of a time."""
    if reading.is_property_table:
        return reading
    stated, firsts = _stated(context), _first_of_each_status(reading)
    for_times = [cell for cell in reading.cells_of(*WORD_ROLES) if _is_word(cell)]
    meanings = {
        word: Status(fate)
        for word in map(status_word, for_times)
        if (fate := stated.get(word) or words.STATUSES.get(word))
    }
    if OTHER in stated and OTHER not in firsts:
        stated = dict.fromkeys(firsts.keys() - words.STATUSES.keys(), stated.pop(OTHER)) | stated
    if spare := set(stated) - set(firsts) - set(meanings):
        context.tell(f"No status is {', '.join(map(quoted, sorted(spare)))}, so that --status is not used.")
    if firsts:
        meanings |= _by_vocabulary(reading, firsts, stated, context) | stated
    reading = replace(reading, statuses=meanings)
    if unknown := [word for word in firsts if word not in meanings]:
        _ask_meanings(reading, unknown, firsts, context)
    return reading


def _is_word(cell: Cell) -> bool:
    return cell != "" and (not written_number(cell) or fold(str(cell)) in words.STATUSES)


def _first_of_each_status(reading: Reading) -> dict[str, Record]:
    """Each word in the status column, with the first record that has it. A blank counts only if a status is needed."""
    firsts: dict[str, Record] = {}
    for record in reading.records:
        cell = record.cell(Role.STATUS)
        if Role.STATUS in record.columns and (cell != "" or _needs_status(record)):
            firsts.setdefault(status_word(cell), record)
    return firsts


def _stated(context: Context) -> dict[str, Status]:
    """The fate that --status gives to each word."""
    stated = {}
    for word, text in context.pairs("status"):
        fate = next((fate for fate in Status if fold(fate) == fold(text)), None)
        if fate is None:
            raise DataError(f"{quoted(text)} is not a fate: in --status WORD=FATE, {_FATES}.")
        stated["" if word == BLANK or is_blank(word) else status_word(word)] = fate
    return stated


def _needs_status(record: Record) -> bool:
    """Whether a blank status leaves the record's fate open.

    It does not if the row tells that in some other way, or is one unsplit cell that will be refused for that.
    """
    if record.line.first_cycle or Role.FAILED_COUNT in record.columns or len(record.line.row.filled) == 1:
        return False
    if Role.LAST_PASSED in record.columns and Role.FOUND_FAILED in record.columns:
        return False
    _, is_marked_as_survivor = own_time_unit(record.cell(Role.TIME))
    return not is_marked_as_survivor and not any(_is_word(record.cell(role)) for role in WORD_ROLES)


def _by_vocabulary(
    reading: Reading, firsts: dict[str, Record], stated: dict[str, Status], context: Context
) -> dict[str, Status]:
    """The meanings that follow from the words themselves, from the header, and from --one-means."""
    header = reading.column(next(iter(firsts.values())), Role.STATUS).name
    legend = {
        status_word(word): Status(words.STATUSES[fold(text)])
        for word, text in _LEGEND.findall(header)
        if fold(text) in words.STATUSES
    }
    known = {word: Status(words.STATUSES[word]) for word in firsts if word in words.STATUSES}
    known |= legend | _yes_and_no(set(firsts), header, legend, stated, context)
    known_fates = (known | stated).values()
    only_blank_is_left = firsts.keys() - known.keys() - stated.keys() == {""}
    if only_blank_is_left and Status.RUNNING in known_fates and Status.FAILED not in known_fates:
        context.tell("A row with no status is taken as a failure.")
        known[""] = Status.FAILED
    return known


def _yes_and_no(
    written: set[str], header: str, legend: dict[str, Status], stated: dict[str, Status], context: Context
) -> dict[str, Status]:
    """The meanings of 1 and 0, yes and no, or a tick: by the options first, and then by the header."""
    yes, no = written & words.YES, written & words.NO
    if {"x", "o"} <= yes:  # O and X, as in Korea
        yes, no = yes - {"x"}, no | {"x"}
    if yes and not no and "" in written:  # a column of ticks
        no = {""}
    has_other_codes = any(word.isdigit() for word in written - yes - no)  # as in R, where 1 may be either
    if has_other_codes or (yes | no) <= stated.keys():
        return {}

    def by(told: dict[str, Status]) -> Status | None:
        meanings = [told[word] for word in yes & told.keys()] + [_OPPOSITE.get(told[word]) for word in no & told.keys()]
        return next(filter(None, meanings), None)

    given = by(stated) or context.take("one_means")
    meaning = given or by(legend) or words.YES_MEANS.get(read_header(header).name)
    if meaning not in _OPPOSITE:
        return {}
    meanings = dict.fromkeys(yes, Status(meaning)) | dict.fromkeys(no, _OPPOSITE[Status(meaning)])
    return meanings if given else meanings | legend


def _as_option(cell: Cell) -> str:
    """A status as it is written, unless a shell would mistake that."""
    text = shown(cell)
    return (text if suits_any_shell(text) else status_word(cell)) or BLANK


def _status_flags(meanings: dict[str, Status]) -> str:
    return " ".join(flag("status", f"{word or BLANK}={fate}") for word, fate in meanings.items())


def _last_in_oven(reading: Reading, unknown: list[str]) -> str | None:
    """Of two words, the one that ends each oven's test, as survivors do."""
    if len(unknown) != 2 or {Status.FAILED, Status.RUNNING} & set(reading.statuses.values()):
        return None
    for word, other in (unknown, unknown[::-1]):
        trial = samples(replace(reading, statuses={**reading.statuses, word: Status.RUNNING, other: Status.FAILED}))
        order = _survivors_last(trial)
        if order and all(order):
            return word
    return None


def _survivors_last(rows: list[Sample]) -> list[bool]:
    """For each oven with both kinds, whether no failure comes after a survivor's time."""
    found = []
    for oven in grouped([row.oven for row in rows], rows):
        failed = [row.time for row in oven if row.status is Status.FAILED and row.time]
        running = [row.time for row in oven if row.status is Status.RUNNING and row.time]
        if failed and running and min(*failed, *running) < max(*failed, *running):
            found.append(max(failed) <= min(running))
    return found


def _ask_meanings(reading: Reading, unknown: list[str], firsts: dict[str, Record], context: Context) -> None:
    """Ask what the unknown statuses mean, with the likelier answer where their times suggest one."""
    record = firsts[unknown[0]]
    place, column = reading.place(record, Role.STATUS), record.columns[Role.STATUS]
    last = _last_in_oven(reading, unknown)
    hint = "" if last is None else f" Rows with {quoted(last or BLANK)} end each oven's test, as survivors do."
    cells = {word: firsts[word].cell(Role.STATUS) for word in unknown}
    if isinstance(first := cells[unknown[0]], Unreadable):
        with located(place):
            raise DataError(first.cause)
    are_yes_and_no = set(unknown) - {""} <= words.YES | words.NO

    if unknown == [""]:
        context.ask(f"Row {record.line.row.number} has no status.", "status", _status_advice(cells, last), column)
    elif are_yes_and_no and not context.pairs("status"):
        cause = f"The header does not say whether 1, yes, O or a tick means failed or running.{hint}"
        context.ask(cause, "one_means", _one_means_advice(unknown, last), column, place)
    else:
        listed = ", ".join(quoted(shown(cells[word]) or BLANK) for word in unknown[:_MOST_LISTED])
        are_unknown = "is not a known status" if len(unknown) == 1 else "are not known statuses"
        context.ask(f"{listed} {are_unknown}.{hint}", "status", _status_advice(cells, last), column, place)


def _one_means_advice(unknown: list[str], survivor: str | None) -> str:
    """The option for a column of yes and no. `survivor` is the word that seems to mark survivors, if one does."""
    if survivor is None:
        return "--one-means failed or --one-means running"
    is_cross = survivor == "x" and "o" in unknown  # O and X, as in Korea
    return "--one-means running" if survivor in words.YES and not is_cross else "--one-means failed"


def _status_advice(cells: dict[str, Cell], survivor: str | None) -> str:
    """A --status for each unknown word, which is filled in if one of them seems to mark survivors."""
    written = {word: _as_option(cell) for word, cell in cells.items()}
    if survivor is None:
        return _flags_to_fill_in(written)
    fates = {text: Status.RUNNING if word == survivor else Status.FAILED for word, text in written.items()}
    return _status_flags(fates)


def _flags_to_fill_in(written: dict[str, str]) -> str:
    """An option for each unknown word, with FATE for its meaning unless it is a near miss for one."""
    fates = {}
    for word, text in list(written.items())[:_MOST_ADVISED]:
        near_misses = get_close_matches(word, list(Status), 1, _LIKENESS)
        fates[text] = near_misses[0] if near_misses else "FATE"
    if len(written) > _MOST_ADVISED:
        fates[OTHER] = "FATE"
    advice = " ".join(flag("status", f"{text}={fate}") for text, fate in fates.items())
    return f"{advice}, where {_FATES}" if "FATE" in fates.values() else advice


def ask_about_contradictions(reading: Reading, rows: list[Sample], context: Context) -> None:
    """Hold the statuses against the times, unless the user has said what they mean."""
    places = reading.having(Role.STATUS)
    if not places or reading.is_property_table:
        return
    written = dict.fromkeys(status_word(cell) for place in places for cell in reading.cells(place))
    assumed = {word: fate for word in written if (fate := reading.statuses.get(word)) and fate in _OPPOSITE}
    has_said = assumed.keys() & _stated(context).keys() or "one_means" in context.taken & context.options.keys()
    if not has_said:
        _ask_if_swapped(reading, rows, assumed, places[0], context)
    if (place := guessed(reading, Role.FOUND_FAILED)) is not None:
        _ask_if_found_but_running(reading, rows, place, context)


def _ask_if_swapped(
    reading: Reading, rows: list[Sample], assumed: dict[str, Status], column: int, context: Context
) -> None:
    """Ask whether the statuses mean the opposite, if the survivors come before the failures."""
    survivors = [quoted(word or BLANK) for word, fate in assumed.items() if fate is Status.RUNNING]
    are_codes = all(len(word) < 2 or word in words.YES | words.NO for word in assumed)
    if not survivors or not _survivors_come_first(rows, are_codes):
        return
    swapped = {word: _OPPOSITE[fate] for word, fate in assumed.items()}
    cause = f"In column {reading.label(column)}, {' and '.join(survivors)} would be survivors, "
    advice = f"{_status_flags(swapped)}, or if they were taken out early, {_status_flags(assumed)}"
    context.ask(f"{cause}but they come before the failures.", "status", advice, column)


def _survivors_come_first(rows: list[Sample], are_codes: bool) -> bool:
    """Whether they plainly do. Codes such as 0 and 1 are easily mistaken, so for those a trend is enough."""
    rows = [row for row in rows if row.status in _OPPOSITE]
    running = [row.status is Status.RUNNING for row in rows]
    by_oven = _survivors_last([row._replace(status=_OPPOSITE[row.status]) for row in rows])
    in_every_oven = bool(by_oven) and all(by_oven)
    if not are_codes:
        return in_every_oven and sum(running) > len(by_oven)
    trend = correlation([row.oven for row in rows], [row.time for row in rows], running)
    return in_every_oven or trend < _SURVIVORS_EARLY


def _ask_if_found_but_running(reading: Reading, rows: list[Sample], place: int, context: Context) -> None:
    """Ask about a survivor whose row has hours under "Found failed"."""
    if read_header(reading.columns[place].name).claim != PLAIN:
        return  # such as "upper", which some packages fill in for survivors too
    for row in rows:
        found, passed = row.record.cell(Role.FOUND_FAILED), row.record.cell(Role.LAST_PASSED)
        if row.status is not Status.RUNNING or is_open_end(found) or own_time_unit(found)[1]:
            continue
        if (amount(found) or 0.0) > (amount(passed) or 0.0):
            advice = column_flag(reading.columns, place, Role.FOUND_FAILED)
            advice += " if for a survivor that is when it was last seen; otherwise correct the row"
            cause = "The specimen was found failed, but its status is running."
            return context.ask(cause, "column", advice, place, f"row {row.record.line.row.number}")
