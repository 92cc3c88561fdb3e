"""The parts of a reading that the user can state, each with its choices and the option that an answer becomes."""

from collections.abc import Callable, Sequence
from contextlib import suppress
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
_ALL_ROWS = "(all)"
_RARE = ("hidden", "one_means", "encoding")  # offered only once they are asked about or answered


class Topic(NamedTuple):
    """`answered` gives the whole of the answers, with this one changed to the text."""

    option: str
    label: str
    choices: Sequence[str]
    current: str
    answered: Callable[[str], TableAnswers]

    def completed(self, text: str) -> str:
        """The choice that starts with the text, or else the text itself."""
        starting = [choice for choice in self.choices if choice.casefold().startswith(text.casefold())]
        return text if text in self.choices or text == UNSAY or not starting else starting[0]


def topics(trial: Trial, column: int) -> list[Topic]:
    """All that can be answered, with the cursor on `column`."""
    found = [_role(trial, column), _rows(trial, column), *_statuses(trial)] if trial.reading.columns else []
    found.append(_specimens(trial))
    for name, option in OPTIONS.items():
        if option.label and _is_offered(trial, name):
            found.append(_plain(trial, name, option.label, option.choices))
    if len(trial.sheets) > 1 or "sheet" in trial.answers:
        found.append(_plain(trial, "sheet", "Name of the sheet", [sheet.name for sheet in trial.sheets]))
    return [*found, _header_row(trial)]


def _is_offered(trial: Trial, option: str) -> bool:
    if option not in _RARE or option in trial.answers or (trial.question and trial.question.option == option):
        return True
    has_hidden = any(sheet.hidden or sheet.hidden_rows or sheet.hidden_columns for sheet in trial.sheets)
    return option == "hidden" and has_hidden


def _with(trial: Trial, option: str, value: object, *dropped: str) -> TableAnswers:
    """The answers with this one changed or taken back, and without those that it rules out."""
    others = {name: each for name, each in trial.answers.items() if name not in (option, *dropped)}
    return others if value == UNSAY else others | {option: value}


def _plain(trial: Trial, option: str, label: str, choices: Sequence[str]) -> Topic:
    return Topic(option, label, choices, str(trial.answers.get(option, "")), lambda text: _with(trial, option, text))


def _for_column(trial: Trial, option: str, column: int) -> Callable[[str], TableAnswers]:
    names = [each.name for each in trial.reading.columns]

    def is_another(name: str) -> bool:
        with suppress(DataError):
            return column_named(name, names, option) != column
        return False

    others = [f"{name}={value}" for name, value in trial.pairs(option) if is_another(name)]
    own = name_for(trial.reading.columns, column)
    return lambda text: _with(trial, option, others if text in (UNSAY, _ALL_ROWS) else [*others, f"{own}={text}"])


def _role(trial: Trial, column: int) -> Topic:
    reading = trial.reading
    choices: list[str] = list(Role)
    if reading.having(Role.CYCLE_LENGTH):
        choices += [f"{role}:{CYCLES}" for role in END_ROLES]
    now = reading.columns[column]
    current = f"{now.role}:{CYCLES}" if now.time_unit == CYCLES else now.role or ""
    return Topic(
        "column", f"Column {reading.label(column)} holds", choices, current, _for_column(trial, "column", column)
    )


def _rows(trial: Trial, column: int) -> Topic:
    below = [row for row in trial.sheet.rows if row.number > trial.reading.header_row] if trial.sheet else []
    values = [value for value in dict.fromkeys(shown(row.cell(column)) for row in below) if value][:_MOST_CHOICES]
    chosen = dict(trial.pairs("where")).get(name_for(trial.reading.columns, column), _ALL_ROWS)
    label = f"Use the rows where {trial.reading.label(column)} is"
    return Topic("where", label, [_ALL_ROWS, *values], chosen, _for_column(trial, "where", column))


def _statuses(trial: Trial) -> list[Topic]:
    reading = trial.reading
    cells = (cell for place in reading.having(Role.STATUS) for cell in reading.cells(place))
    written = {status_word(cell): shown(cell) for cell in cells}

    def topic(word: str) -> Topic:
        name = written[word] if word else BLANK
        others = [f"{each}={fate}" for each, fate in trial.pairs("status") if status_word(each) != (word or BLANK)]
        return Topic(
            "status",
            f"The status {quoted(name)} means",
            list(Status),
            reading.statuses.get(word, ""),
            lambda text: _with(trial, "status", others if text == UNSAY else [*others, f"{name}={text}"]),
        )

    return list(map(topic, list(written)[:_MOST_CHOICES]))


def _specimens(trial: Trial) -> Topic:
    def answered(text: str) -> TableAnswers:
        if text == "all":
            return _with(trial, "complete", True, "specimens")
        if text == UNSAY:
            return _with(trial, "specimens", UNSAY, "complete")
        number = typed_number(text)
        return _with(trial, "specimens", int(number) if number.is_integer() else number, "complete")

    current = "all" if trial.answers.get("complete") else str(trial.answers.get("specimens", ""))
    return Topic("specimens", "Specimens in each oven (A if all failed)", ["all"], current, answered)


def _header_row(trial: Trial) -> Topic:
    def answered(text: str) -> TableAnswers:
        if text != UNSAY and not (text.isdecimal() and len(text) < 8):
            raise DataError("Type the number of the header's row, or 0 if there is none.")
        return _with(trial, "header_row", text if text == UNSAY else int(text))

    return Topic("header_row", "Row of the header (0 for none)", (), str(trial.reading.header_row), answered)
