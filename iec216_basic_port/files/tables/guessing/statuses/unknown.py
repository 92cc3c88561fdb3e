"""The question about statuses that have no known meaning, with the likelier answer where their times suggest one."""

from dataclasses import replace
from difflib import get_close_matches

from .....errors import DataError, located, quoted
from ....options import Context, suits_any_shell
from ... import vocabulary as words
from ...cells.sheet import Cell, Unreadable, shown
from ...quantities import status_word
from ...reading import Reading, Record
from ...roles import Role
from ...stated.columns import as_counts
from ...stated.statuses import WHAT_FATE_IS, status_flags
from ...vocabulary import BLANK, OTHER, Status
from ..evidence import rough_rows
from .contradictions import OPPOSITE, ovens_ended_by

_LIKENESS = 0.8  # of a misspelt word to a fate, by difflib's ratio
_USUAL_CODES = 2  # in a status column, such as 1 and 2
_MOST_LISTED, _MOST_ADVISED = 8, 4  # unknown words in one question


def ask_meanings(reading: Reading, unknown: dict[str, Record], context: Context) -> None:
    """Ask what the `unknown` words mean. Each comes with the first record that has it."""
    first = next(iter(unknown.values()))
    place = reading.place(first, Role.STATUS)
    column = first.columns[Role.STATUS]
    if isinstance(cell := first.cell(Role.STATUS), Unreadable):
        with located(place):
            raise DataError(cell.cause)
    cells = {word: record.cell(Role.STATUS) for word, record in unknown.items()}
    survivor = _word_for_survivors(reading, list(unknown))
    hint = ""
    if survivor is not None:
        hint = f" Rows with {quoted(survivor or BLANK)} end each oven's test, as survivors do."

    written = unknown.keys() - {""}
    if not written:
        context.ask(f"Row {first.line.row.number} has no status.", "status", _status_advice(cells, survivor), column)
    elif written <= words.YES_OR_NO and not context.pairs("status"):
        cause = f"The header does not say whether 1, yes, O or a tick means failed or running.{hint}"
        context.ask(cause, "one_means", _one_means_advice(written, survivor), column, place)
    else:
        names = [quoted(shown(cell) or BLANK) for cell in cells.values()]
        are_unknown = "is not a known status" if len(names) == 1 else "are not known statuses"
        cause = f"{', '.join(names[:_MOST_LISTED])} {are_unknown}.{hint}"
        advice = _status_advice(cells, survivor)
        if len(unknown) > _USUAL_CODES and any(word.isdecimal() for word in written):
            cause += " They may be counts."
            advice += f". Or give {as_counts(reading, [column])}"
        context.ask(cause, "status", advice, column, place)


def _word_for_survivors(reading: Reading, unknown: list[str]) -> str | None:
    """Of two words, the one that ends each oven's test, as survivors do."""
    if len(unknown) != 2 or any(fate in OPPOSITE for fate in reading.statuses.values()):
        return None
    one, other = unknown
    for running, failed in ((one, other), (other, one)):
        trial = replace(reading, statuses={**reading.statuses, running: Status.RUNNING, failed: Status.FAILED})
        if ovens_ended_by(Status.RUNNING, rough_rows(trial)):
            return running
    return None


def _one_means_advice(written: set[str], survivor: str | None) -> str:
    """The option for a column of yes and no. `survivor` is the word that seems to mark survivors, if one does."""
    if survivor is None:
        return "--one-means failed or --one-means running"
    is_cross = survivor == "x" and "o" in written  # O and X, as in Korea
    return "--one-means running" if survivor in words.YES and not is_cross else "--one-means failed"


def _status_advice(cells: dict[str, Cell], survivor: str | None) -> str:
    """A --status for each unknown word. It is filled in if one seems to mark survivors, or is a fate misspelt."""
    fates: dict[str, str] = {}
    for word, cell in list(cells.items())[:_MOST_ADVISED]:
        if survivor is not None:
            fates[_as_option(cell)] = Status.RUNNING if word == survivor else Status.FAILED
        elif near_misses := get_close_matches(word, list(Status), n=1, cutoff=_LIKENESS):
            fates[_as_option(cell)] = near_misses[0]
        else:
            fates[_as_option(cell)] = "FATE"
    if len(cells) > _MOST_ADVISED:
        fates[OTHER] = "FATE"
    advice = status_flags(fates)
    return f"{advice}, where {WHAT_FATE_IS}" if "FATE" in fates.values() else advice


def _as_option(cell: Cell) -> str:
    """A status as it is written, unless a shell would mistake that."""
    text = shown(cell)
    return text if suits_any_shell(text) else status_word(cell)
