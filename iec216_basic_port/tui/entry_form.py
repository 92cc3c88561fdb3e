"""Keyboard entry as a list of answers. Stepping back and recovery both just play the answers again."""

from collections.abc import Callable, Generator, Iterable
from enum import StrEnum
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from ..data import (
    MAX_OVENS,
    MAX_SPECIMENS,
    DataSet,
    Group,
    check_celsius,
    check_count,
    check_distinct,
    check_hours,
    median_rank,
)
from ..engine.usable_failures import LEAST_OVENS
from ..errors import DataError
from ..files.tables.quantities import typed_number
from ..files.writing import data_path

EMPTY = "·"  # a time that is yet to be typed


class GridRow(StrEnum):
    """The rows of the grid of ovens, apart from the times."""

    OVEN = "Oven, °C"
    SPECIMENS = "Specimens"
    FIRST_CYCLE = "First cycle"
    FAILED = "Failed"
    RUNNING = "Running, h"


Field: TypeAlias = GridRow | int
"""One of those rows, or a time's place from 0."""


class Question(NamedTuple):
    text: str
    parse: Callable[[str], Any]
    field: Field | None = None  # its cell in the last of `EntryForm.cells`
    single_key: bool = False  # Y or N, without Enter
    times_left: int = 0  # in this group, counting this one
    follows_group: bool = False  # the first question after a group's times


_Script: TypeAlias = Generator[Question, Any, None]


def _count(what: str, least: int, most: int) -> Callable[[str], int]:
    return lambda text: check_count(typed_number(text), what, least, most)


def _yes_or_no(text: str) -> bool:
    if text.upper() not in ("Y", "N"):
        raise DataError("Press Y or N.")
    return text.upper() == "Y"


class EntryForm:
    """`unequal` asks each group for its own numbers of specimens and failures. The first `fixed` answers stay.

    `question` is None once all is answered; `cells` is what has been typed for each oven that has been begun.
    """

    def __init__(self, unequal: bool = False, answers: Iterable[str] = (), fixed: int = 0) -> None:
        self.unequal, self._fixed = unequal, fixed
        self._play(list(answers))

    def _play(self, answers: list[str]) -> None:
        self.answers: list[str] = []
        self.ovens = 0
        self.groups: list[Group] = []
        self.cells: list[dict[Field, str]] = []
        self.summary = ""
        self.path: Path | None = None
        self._script = self._ask()
        self.question: Question | None = next(self._script)
        for text in answers:
            self.answer(text)

    def answer(self, text: str) -> None:
        """Raises `DataError`, and keeps the same question, if the answer will not do."""
        if self.question:
            value = self.question.parse(text)
            self.answers.append(text)
            try:
                self.question = self._script.send(value)
            except StopIteration:
                self.question = None

    def back(self) -> str:
        """Take back the last answer, and return it."""
        if len(self.answers) <= self._fixed:
            raise DataError("The lesson has given the answers before this one.")
        *earlier, last = self.answers
        self._play(earlier)
        return last

    @property
    def data(self) -> DataSet:
        return DataSet(tuple(self.groups), name=self.path.stem if self.path else "")

    def _ask(self) -> _Script:
        k = yield Question("Number of test temperatures", _count("The number of temperatures", LEAST_OVENS, MAX_OVENS))
        self.ovens = k
        self.summary = f"{k} temperatures"
        specimens = 0
        if not self.unequal:
            specimens = yield Question(
                "Number of specimens in a group", _count("The number of specimens", 3, MAX_SPECIMENS)
            )
            self.summary += f", {specimens} specimens in a group, so {median_rank(specimens)} times each"
        for number in range(1, k + 1):
            yield from self._ask_group(f"Temperature {number} of {k}, in °C", specimens)
        self.path = yield Question(
            "File name for saving the data", lambda text: data_path(text) if text.strip() else None, follows_group=True
        )

    def _temperature(self, text: str) -> float:
        celsius = check_celsius(typed_number(text))
        check_distinct([*(group.celsius for group in self.groups), celsius])
        return celsius

    def _ask_group(self, opening: str, specimens: int) -> _Script:
        cells: dict[Field, str] = {} if self.unequal else dict.fromkeys(range(median_rank(specimens)), EMPTY)
        self.cells.append(cells)
        celsius = yield Question(opening, self._temperature, GridRow.OVEN, follows_group=bool(self.groups))
        cells[GridRow.OVEN] = f"{celsius:g}"
        if self.unequal:
            parse = _count("The number of specimens", 2, MAX_SPECIMENS)
            specimens = yield Question("Specimens in this group", parse, GridRow.SPECIMENS)
            cells[GridRow.SPECIMENS] = str(specimens)
        early = yield Question("First cycle failure Y/N?", _yes_or_no, GridRow.FIRST_CYCLE, single_key=True)
        cells[GridRow.FIRST_CYCLE] = "NY"[early]
        failures = median_rank(specimens)
        if self.unequal:
            text = "How many failed" + " after the first cycle" * early
            failures = yield Question(text, _count("The number of failures", 0, specimens - early), GridRow.FAILED)
            cells[GridRow.FAILED] = str(failures)
            cells.update((place, EMPTY) for place in range(failures))
        times: list[float] = []
        for place in range(failures):
            repeat = f" (Enter repeats {times[-1]:.12g})" if times else ""
            text = f"Time to failure {place + 1} of {failures}, in hours{repeat}"
            times.append(
                (yield Question(text, lambda typed: _time(typed, times[-1:]), place, times_left=failures - place))
            )
            cells[place] = f"{times[-1]:.12g}"
        running = specimens - early - failures
        survivors: tuple[float, ...] = ()
        if self.unequal and running:
            last = [max(times)] if times else []
            text = f"Hours reached by the {running} still running" + (f" (Enter for {last[0]:.12g})" if last else "")
            survivors = ((yield Question(text, lambda typed: _time(typed, last), GridRow.RUNNING)),) * running
            cells[GridRow.RUNNING] = f"{survivors[0]:.12g}"
        self.groups.append(Group(celsius, tuple(times), specimens, int(early), survivors))


def _time(text: str, default: list[float]) -> float:
    """Nothing, or 0 as in line 370, repeats the last time."""
    if text.strip() and typed_number(text) != 0:
        return check_hours(typed_number(text))
    if not default:
        raise DataError("There is no earlier time in this group to repeat. Type a time in hours.")
    return default[0]
