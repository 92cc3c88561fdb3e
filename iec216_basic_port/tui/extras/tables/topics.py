"""The parts of a reading that the user can state, each with its choices and the option that an answer becomes."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from ....errors import DataError, quoted
from ....files.options import CHOICES
from ....files.tables.cells.sheet import shown
from ....files.tables.quantities import status_word, typed_number
from ....files.tables.stated.columns import column_named, name_for
from ....files.tables.vocabulary import BLANK, CYCLES, Role, Status
from .trial import Answers, Trial

UNSAY = "-"  # typed to take an answer back
_MOST_CHOICES = 12
_ALL_ROWS = "(all)"
_PLAIN = {
    "time_unit": "Unit of time",
    "temperature_unit": "Unit of temperature",
    "decimal": "Decimal mark",
    "hidden": "Hidden rows or sheets",
    "rows": "Rows to read, as in 3-40",
    "one_means": "1 or yes means",
    "encoding": "Code page, such as cp1252",
}


class Topic(NamedTuple):
    """`answered` gives the whole of the answers, with this one changed to the text."""

    option: str
    label: str
    choices: Sequence[str]
    current: str
    answered: Callable[[str], Answers]

    def completed(self, text: str) -> str:
        """The choice that starts with the text, or else the text itself."""
        starting = [choice for choice in self.choices if choice.casefold().startswith(text.casefold())]
        return text if text in self.choices or text == UNSAY or not starting else starting[0]


def topics(trial: Trial, column: int) -> list[Topic]:
    """`column` is where the cursor is."""
    asked = trial.question.option if trial.question else ""
    hidden = any(sheet.hidden or sheet.hidden_rows or sheet.hidden_columns for sheet in trial.sheets)
    rare = {"hidden": hidden, "one_means": False, "encoding": False}
    found = [_role(trial, column), _rows(trial, column), *_statuses(trial)] if trial.reading.columns else []
    found += [_specimens(trial)]
    found += [_plain(trial, option) for option in _PLAIN if rare.get(option, True) or option in (asked, *trial.answers)]
    if len(trial.sheets) > 1 or "sheet" in trial.answers:
        found += [_plain(trial, "sheet", "Name of the sheet", [sheet.name for sheet in trial.sheets])]
    return [*found, _header_row(trial)]


def _with(trial: Trial, option: str, value: object, *dropped: str) -> Answers:
    others = {name: each for name, each in trial.answers.items() if name not in (option, *dropped)}
    return others if value == UNSAY else others | {option: value}


def _plain(trial: Trial, option: str, label: str = "", choices: Sequence[str] = ()) -> Topic:
    current = str(trial.answers.get(option, ""))
    return Topic(
        option, label or _PLAIN[option], CHOICES.get(option, choices), current, lambda text: _with(trial, option, text)
    )


def _for_column(trial: Trial, option: str, column: int) -> Callable[[str], Answers]:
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
    in_cycles = [f"{role}:{CYCLES}" for role in (Role.LAST_PASSED, Role.FOUND_FAILED)]
    choices = [*Role, *in_cycles * bool(reading.having(Role.CYCLE_LENGTH))]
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
    def answered(text: str) -> Answers:
        if text == "all":
            return _with(trial, "complete", True, "specimens")
        number = text if text == UNSAY else typed_number(text)
        return _with(
            trial, "specimens", int(number) if isinstance(number, float) and number.is_integer() else number, "complete"
        )

    current = "all" if trial.answers.get("complete") else str(trial.answers.get("specimens", ""))
    return Topic("specimens", "Specimens in each oven (A if all failed)", ["all"], current, answered)


def _header_row(trial: Trial) -> Topic:
    def answered(text: str) -> Answers:
        if text != UNSAY and not (text.isdecimal() and len(text) < 8):
            raise DataError("Type the number of the header's row, or 0 if there is none.")
        return _with(trial, "header_row", text if text == UNSAY else int(text))

    return Topic("header_row", "Row of the header (0 for none)", (), str(trial.reading.header_row), answered)
