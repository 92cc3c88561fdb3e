"""The parts of a reading that the user can state, each with its choices and the option that an answer becomes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ....errors import DataError, quoted
from ....files.options import OPTIONS
from ....files.tables.cells.sheet import shown
from ....files.tables.quantities import status_word, typed_number
from ....files.tables.roles import END_ROLES, Role
from ....files.tables.stated.columns import column_named, name_for
from ....files.tables.vocabulary import BLANK, CYCLES, Status
from .trial import TableAnswers, Trial

UNSAY = "-"  # typed to take an answer back
_MOST_CHOICES = 12
_MOST_DIGITS = 7  # in the number of a sheet's row
_ALL_ROWS = "(all)"
_PIECES = {"fresh, and used up (ignore)": Role.IGNORE, "the same, measured again (specimen)": Role.SPECIMEN}
_RARE = ("hidden", "one_means", "encoding")  # offered only once they are asked about or answered


class Topic(NamedTuple):
    """One thing that the user can state. `answered` gives all the answers, with this one changed to the text."""

    option: str
    label: str
    choices: Sequence[str]
    current: str
    answered: Callable[[str], TableAnswers]

    def completed(self, text: str) -> str:
        """The choice that starts with the text, or else the text itself."""
        if text in self.choices or text == UNSAY:
            return text
        for choice in self.choices:
            if choice.casefold().startswith(text.casefold()):
                return choice
        return text


def topics(trial: Trial, column: int) -> list[Topic]:
    """All that can be answered, with the cursor on `column`."""
    found = []
    if trial.reading.columns:
        found += [*_fresh_or_same(trial, column), _role(trial, column), _rows(trial, column), *_statuses(trial)]
    found.append(_specimens(trial))
    for name, option in OPTIONS.items():
        if option.label and _is_offered(trial, name):
            found.append(_plain(trial, name, option.label, option.choices))
    if len(trial.sheets) > 1 or "sheet" in trial.answers:
        found.append(_plain(trial, "sheet", "Name of the sheet", [sheet.name for sheet in trial.sheets]))
    return [*found, _header_row(trial)]


def _is_offered(trial: Trial, option: str) -> bool:
    if option not in _RARE or option in trial.answers:
        return True
    if trial.question and trial.question.option == option:
        return True
    has_hidden = any(sheet.hidden or sheet.hidden_rows or sheet.hidden_columns for sheet in trial.sheets)
    return option == "hidden" and has_hidden


def _with(trial: Trial, option: str, value: object, rules_out: str = "") -> TableAnswers:
    """The answers with this one changed or taken back, and without the one that it rules out."""
    answers = {name: each for name, each in trial.answers.items() if name not in (option, rules_out)}
    if value != UNSAY:
        answers[option] = value
    return answers


def _plain(trial: Trial, option: str, label: str, choices: Sequence[str]) -> Topic:
    return Topic(option, label, choices, str(trial.answers.get(option, "")), lambda text: _with(trial, option, text))


def _for_column(trial: Trial, option: str, column: int) -> Callable[[str], TableAnswers]:
    """The `answered` of an option that is a list of COLUMN=VALUE. What was said of other columns stays."""
    names = [each.name for each in trial.reading.columns]

    def is_another(name: str) -> bool:
        try:
            return column_named(name, names, option) != column
        except DataError:
            return False

    others = [f"{name}={value}" for name, value in trial.pairs(option) if is_another(name)]

    def answered(text: str) -> TableAnswers:
        if text in (UNSAY, _ALL_ROWS):
            return _with(trial, option, others)
        return _with(trial, option, [*others, f"{name_for(trial.reading.columns, column)}={text}"])

    return answered


def _fresh_or_same(trial: Trial, column: int) -> list[Topic]:
    """The choice between two roles in a lab's words, if names recur in this column of a property table."""
    if column not in trial.columns_of_names:
        return []
    with_role = _for_column(trial, "column", column)
    now = trial.reading.columns[column]
    current = next((words for words, role in _PIECES.items() if now.stated and now.role is role), "")
    label = "At each time, the piece tested was"
    return [Topic("column", label, list(_PIECES), current, lambda text: with_role(_PIECES.get(text, text)))]


def _role(trial: Trial, column: int) -> Topic:
    reading = trial.reading
    choices: list[str] = list(Role)
    if reading.having(Role.CYCLE_LENGTH):
        choices += [f"{role}:{CYCLES}" for role in END_ROLES]
    now = reading.columns[column]
    current: str = now.role or ""
    if now.time_unit == CYCLES:
        current = f"{now.role}:{CYCLES}"
    label = f"Column {reading.label(column)} holds"
    return Topic("column", label, choices, current, _for_column(trial, "column", column))


def _rows(trial: Trial, column: int) -> Topic:
    different = dict.fromkeys(shown(row.cell(column)) for row in trial.rows_below_header)
    values = [value for value in different if value][:_MOST_CHOICES]
    chosen = dict(trial.pairs("where")).get(name_for(trial.reading.columns, column), _ALL_ROWS)
    label = f"Use the rows where {trial.reading.label(column)} is"
    return Topic("where", label, [_ALL_ROWS, *values], chosen, _for_column(trial, "where", column))


def _statuses(trial: Trial) -> list[Topic]:
    """A topic for each different word in the status columns."""
    written = {}
    for place in trial.reading.having(Role.STATUS):
        for cell in trial.reading.cells(place):
            written[status_word(cell)] = shown(cell)
    words = list(written)[:_MOST_CHOICES]
    return [_status(trial, word, written[word]) for word in words]


def _status(trial: Trial, word: str, as_written: str) -> Topic:
    name = as_written if word else BLANK
    others = [f"{each}={fate}" for each, fate in trial.pairs("status") if status_word(each) != (word or BLANK)]

    def answered(text: str) -> TableAnswers:
        return _with(trial, "status", others if text == UNSAY else [*others, f"{name}={text}"])

    current = trial.reading.statuses.get(word, "")
    return Topic("status", f"The status {quoted(name)} means", list(Status), current, answered)


def _specimens(trial: Trial) -> Topic:
    def answered(text: str) -> TableAnswers:
        if text == "all":
            return _with(trial, "complete", value=True, rules_out="specimens")
        if text == UNSAY:
            return _with(trial, "specimens", UNSAY, rules_out="complete")
        number = typed_number(text)
        return _with(trial, "specimens", int(number) if number.is_integer() else number, rules_out="complete")

    current = "all" if trial.answers.get("complete") else str(trial.answers.get("specimens", ""))
    return Topic("specimens", "Specimens in each oven (A if all failed)", ["all"], current, answered)


def _header_row(trial: Trial) -> Topic:
    def answered(text: str) -> TableAnswers:
        if text == UNSAY:
            return _with(trial, "header_row", UNSAY)
        if not text.isdecimal() or len(text) > _MOST_DIGITS:
            raise DataError("Type the number of the header's row, or 0 if there is none.")
        return _with(trial, "header_row", int(text))

    return Topic("header_row", "Row of the header (0 for none)", (), str(trial.reading.header_row), answered)
