"""What each word for a specimen's fate means."""

import re
from dataclasses import replace
from difflib import get_close_matches

from ....errors import DataError, quoted
from ...options import Context, flag
from .. import vocabulary as words
from ..cells.sheet import Cell, is_blank, shown
from ..quantities import amount, is_open_end, status_word, written_number
from ..reading import Reading, Record
from ..values import own_time_unit
from ..vocabulary import BLANK, OTHER, Role, Status, fold
from .evidence import Sample, correlation, grouped, samples
from .headers import PLAIN, read_header
from .stated import column_flag

_LEGEND = re.compile(r"(\w+)\s*[=:]\s*([^\W\d][\w -]*?)(?=\s*(?:[,;/)\]]|\w+\s*[=:]|$))")
_OPPOSITE = {Status.FAILED: Status.RUNNING, Status.RUNNING: Status.FAILED}
_FATES = "FATE is failed, running, first-cycle or lost"


def with_statuses(reading: Reading, context: Context) -> Reading:
    if reading.is_property_table:
        return reading
    stated = _stated(context)
    firsts: dict[str, Record] = {}
    meanings: dict[str, Status] = {}
    for record in reading.records:
        in_place = [
            cell
            for role in (Role.TIME, Role.FOUND_FAILED, Role.CYCLE)
            if (cell := record.cell(role)) != "" and (not written_number(cell) or fold(str(cell)) in words.STATUSES)
        ]
        for word in map(status_word, in_place):
            if fate := stated.get(word) or words.STATUSES.get(word):
                meanings[word] = Status(fate)
        unsplit = (
            len(record.line.row.filled) == 1 and record.cell(Role.STATUS) == ""
        )  # and is refused for what it holds
        if (
            Role.STATUS in record.columns
            and not unsplit
            and (record.cell(Role.STATUS) != "" or not (in_place or _tells_itself(record)))
        ):
            firsts.setdefault(status_word(record.cell(Role.STATUS)), record)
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


def _stated(context: Context) -> dict[str, Status]:
    stated = {}
    for word, text in context.pairs("status"):
        fate = next((fate for fate in Status if fold(fate) == fold(text)), None)
        if fate is None:
            raise DataError(f"{quoted(text)} is not a fate: in --status WORD=FATE, {_FATES}.")
        stated["" if word == BLANK or is_blank(word) else status_word(word)] = fate
    return stated


def _tells_itself(record: Record) -> bool:
    """Whether a row with no status needs none."""
    return (
        record.line.first_cycle
        or (Role.LAST_PASSED in record.columns and Role.FOUND_FAILED in record.columns)
        or Role.FAILED_COUNT in record.columns
        or own_time_unit(record.cell(Role.TIME))[1]
    )


def _by_vocabulary(
    reading: Reading, firsts: dict[str, Record], stated: dict[str, Status], context: Context
) -> dict[str, Status]:
    name = reading.column(next(iter(firsts.values())), Role.STATUS).name
    known = {word: Status(words.STATUSES[word]) for word in firsts if word in words.STATUSES}
    legend = {
        status_word(word): Status(words.STATUSES[fold(text)])
        for word, text in _LEGEND.findall(name)
        if fold(text) in words.STATUSES
    }
    yes, no = firsts.keys() & words.YES, firsts.keys() & words.NO
    if {"x", "o"} <= yes:  # O and X, as in Korea
        yes, no = yes - {"x"}, no | {"x"}
    if yes and not no and "" in firsts:  # a column of ticks
        no = {""}
    codes = any(word.isdigit() for word in firsts.keys() - yes - no)  # as in R, where 1 may be either
    told = legend | stated
    if (yes | no) - told.keys() and not codes:
        meanings = [told[word] for word in yes & told.keys()] + [_OPPOSITE.get(told[word]) for word in no & told.keys()]
        meaning = (
            next(filter(None, meanings), None)
            or context.take("one_means")
            or words.YES_MEANS.get(read_header(name).name)
        )
        if meaning in _OPPOSITE:
            known |= dict.fromkeys(yes, Status(meaning)) | dict.fromkeys(no, _OPPOSITE[Status(meaning)])
    known |= legend
    others = (known | stated).values()
    if (
        "" in firsts
        and firsts.keys() - known.keys() - stated.keys() == {""}
        and Status.FAILED not in others
        and Status.RUNNING in others
    ):
        context.tell("A row with no status is taken as a failure.")
        known[""] = Status.FAILED
    return known


def _as_option(cell: Cell) -> str:
    """As it is written, unless a shell would mistake that."""
    text = shown(cell)
    return (text if text.isprintable() and not set(text) & set('"$`%!\\') else status_word(cell)) or BLANK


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
        failed, running = (
            [row.time for row in oven if row.status is fate and row.time] for fate in (Status.FAILED, Status.RUNNING)
        )
        if failed and running and min(*failed, *running) < max(*failed, *running):
            found.append(max(failed) <= min(running))
    return found


def _ask_meanings(reading: Reading, unknown: list[str], firsts: dict[str, Record], context: Context) -> None:
    record = firsts[unknown[0]]
    place, column = reading.place(record, Role.STATUS), record.columns[Role.STATUS]
    last = _last_in_oven(reading, unknown)
    hint = f" Rows with {quoted(last or BLANK)} end each oven's test, as survivors do." if last is not None else ""
    if set(unknown) - {""} <= words.YES | words.NO and unknown != [""] and not context.pairs("status"):
        means = "failed or --one-means running"
        if last is not None:
            means = "running" if last in words.YES and not (last == "x" and "o" in unknown) else "failed"
        cause = f"The header does not say whether 1, yes, O or a tick means failed or running.{hint}"
        return context.ask(cause, "one_means", f"--one-means {means}", column, place)
    written = {word: _as_option(firsts[word].cell(Role.STATUS)) for word in unknown}
    if last is not None:
        advice = _status_flags({written[word]: Status.RUNNING if word == last else Status.FAILED for word in unknown})
    else:
        close = {written[word]: get_close_matches(word, list(Status), 1, 0.8) for word in unknown[:4]}
        close |= {OTHER: []} if unknown[4:] else {}
        advice = " ".join(flag("status", f"{word}={like[0] if like else 'FATE'}") for word, like in close.items())
        advice += f", where {_FATES}" * ("FATE" in advice)
    if unknown == [""]:
        return context.ask(f"Row {record.line.row.number} has no status.", "status", advice, column)
    listed = ", ".join(quoted(shown(firsts[word].cell(Role.STATUS)) or BLANK) for word in unknown[:8])
    cause = f"{listed} {'is not a known status' if len(unknown) == 1 else 'are not known statuses'}.{hint}"
    context.ask(cause, "status", advice, column, place)


def ask_about_contradictions(reading: Reading, context: Context) -> None:
    """Hold the statuses against the times, unless the user has said what they mean."""
    places = reading.having(Role.STATUS)
    if places and not reading.is_property_table:
        written = dict.fromkeys(status_word(cell) for place in places for cell in reading.cells(place))
        assumed = {word: fate for word in written if (fate := reading.statuses.get(word)) and fate in _OPPOSITE}
        if not (assumed.keys() & _stated(context).keys() or "one_means" in context.taken & context.options.keys()):
            _check_order(reading, assumed, places[0], context)
        _check_found(reading, context)


def _check_order(reading: Reading, assumed: dict[str, Status], column: int, context: Context) -> None:
    """Survivors outlast failures. If these come first instead, the words may mean the opposite."""
    swapped = {word: _OPPOSITE[fate] for word, fate in assumed.items()}
    order = _survivors_last(samples(replace(reading, statuses={**reading.statuses, **swapped})))
    rows = [row for row in samples(reading) if row.status in _OPPOSITE]
    trend = correlation(
        [row.oven for row in rows], [row.time for row in rows], [row.status is Status.RUNNING for row in rows]
    )
    coded = all(len(word) < 2 or word in words.YES | words.NO for word in assumed)
    running = sum(row.status is Status.RUNNING for row in rows)
    if (order and all(order) and (coded or running > len(order))) or (coded and trend < -0.3):
        survivors = [quoted(word or BLANK) for word in assumed if assumed[word] is Status.RUNNING]
        cause = f"In column {reading.label(column)}, {' and '.join(survivors)} would be survivors, "
        cause += "but they come before the failures."
        context.ask(
            cause,
            "status",
            f"{_status_flags(swapped)}, or if they were taken out early, {_status_flags(assumed)}",
            column,
        )


def _check_found(reading: Reading, context: Context) -> None:
    for row in samples(reading) if reading.having(Role.FOUND_FAILED) and reading.having(Role.STATUS) else ():
        end, place = row.record.cell(Role.FOUND_FAILED), row.record.columns.get(Role.FOUND_FAILED, 0)
        later = (
            not is_open_end(end)
            and not own_time_unit(end)[1]
            and (amount(end) or 0.0) > (amount(row.record.cell(Role.LAST_PASSED)) or 0.0)
        )
        if (
            row.status is Status.RUNNING
            and later
            and read_header(reading.columns[place].name).claim == PLAIN
            and not reading.columns[place].stated
        ):
            advice = column_flag(reading.columns, place, Role.FOUND_FAILED)
            advice += " if for a survivor that is when it was last seen; otherwise correct the row"
            return context.ask(
                "The specimen was found failed, but its status is running.",
                "column",
                advice,
                place,
                f"row {row.record.line.row.number}",
            )
