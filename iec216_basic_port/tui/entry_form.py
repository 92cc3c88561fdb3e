"""Keyboard entry as a list of answers. Stepping back and recovery both just play the answers again."""

from collections.abc import Callable, Generator, Iterable
from enum import StrEnum
from functools import partial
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
_LEAST_IN_EQUAL = 3  # specimens in a group
_LEAST_IN_UNEQUAL = 2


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
    """One prompt of keyboard entry."""

    text: str
    parse: Callable[[str], Any]
    field: Field | None = None  # its cell in the last of `EntryForm.cells`
    single_key: bool = False  # Y or N, without Enter
    times_left: int = 0  # in this group, counting this one
    follows_group: bool = False  # the first question after a group's times


_Script: TypeAlias = Generator[Question, Any, None]
"""Questions in their order. Each `yield` asks one, and gives back its parsed answer."""


def _count(what: str, least: int, most: int) -> Callable[[str], int]:
    """A parser of a whole number within these bounds."""
    return lambda text: check_count(typed_number(text), what, least, most)


def _path_if_any(text: str) -> Path | None:
    return data_path(text) if text.strip() else None


def _yes_or_no(text: str) -> bool:
    if text.upper() not in ("Y", "N"):
        raise DataError("Press Y or N.")
    return text.upper() == "Y"


class EntryForm:
    """The questions of keyboard entry, and the answers so far, of which the first `fixed` cannot be taken back.

    `unequal` asks each group for its own numbers of specimens and failures. `question` is None once all is answered.
    `cells` is what has been typed for each oven that has been begun.
    """

    def __init__(self, unequal: bool = False, answers: Iterable[str] = (), fixed: int = 0) -> None:
        self.unequal, self._fixed = unequal, fixed
        self._play(list(answers))

    def _play(self, answers: list[str]) -> None:
        """Start from the first question, and give these answers."""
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
        """Go on to the next question, or raise `DataError` and keep this one if the answer will not do."""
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
            parse = _count("The number of specimens", _LEAST_IN_EQUAL, MAX_SPECIMENS)
            specimens = yield Question("Number of specimens in a group", parse)
            self.summary += f", {specimens} specimens in a group, so {median_rank(specimens)} times each"
        for number in range(1, k + 1):
            yield from self._ask_group(f"Temperature {number} of {k}, in °C", specimens)
        self.path = yield Question("File name for saving the data", _path_if_any, follows_group=True)

    def _temperature(self, text: str) -> float:
        celsius = check_celsius(typed_number(text))
        check_distinct([*(group.celsius for group in self.groups), celsius])
        return celsius

    def _ask_group(self, opening: str, specimens: int) -> _Script:
        cells: dict[Field, str] = {}
        self.cells.append(cells)
        failures = median_rank(specimens)
        if not self.unequal:
            _leave_room_for_times(failures, cells)
        celsius = yield Question(opening, self._temperature, GridRow.OVEN, follows_group=bool(self.groups))
        cells[GridRow.OVEN] = f"{celsius:g}"
        if self.unequal:
            parse = _count("The number of specimens", _LEAST_IN_UNEQUAL, MAX_SPECIMENS)
            specimens = yield Question("Specimens in this group", parse, GridRow.SPECIMENS)
            cells[GridRow.SPECIMENS] = str(specimens)
        early = yield Question("First cycle failure Y/N?", _yes_or_no, GridRow.FIRST_CYCLE, single_key=True)
        cells[GridRow.FIRST_CYCLE] = "Y" if early else "N"
        first_cycle = 1 if early else 0
        if self.unequal:
            text = "How many failed after the first cycle" if early else "How many failed"
            parse = _count("The number of failures", 0, specimens - first_cycle)
            failures = yield Question(text, parse, GridRow.FAILED)
            cells[GridRow.FAILED] = str(failures)
            _leave_room_for_times(failures, cells)
        times = yield from _ask_times(failures, cells)
        running = specimens - first_cycle - failures
        survivors: tuple[float, ...] = ()
        if self.unequal and running:
            last = max(times, default=None)
            hint = f" (Enter for {last:.12g})" if last else ""
            text = f"Hours reached by the {running} still running{hint}"
            hours = yield Question(text, partial(_time, last), GridRow.RUNNING)
            cells[GridRow.RUNNING] = f"{hours:.12g}"
            survivors = (hours,) * running
        self.groups.append(Group(celsius, tuple(times), specimens, first_cycle, survivors))


def _leave_room_for_times(count: int, cells: dict[Field, str]) -> None:
    for place in range(count):
        cells[place] = EMPTY


def _ask_times(count: int, cells: dict[Field, str]) -> Generator[Question, float, list[float]]:
    times: list[float] = []
    for place in range(count):
        last = times[-1] if times else None
        hint = f" (Enter repeats {last:.12g})" if last else ""
        text = f"Time to failure {place + 1} of {count}, in hours{hint}"
        hours = yield Question(text, partial(_time, last), place, times_left=count - place)
        cells[place] = f"{hours:.12g}"
        times.append(hours)
    return times


def _time(last: float | None, text: str) -> float:
    """The time that was typed. Nothing, or 0 as in line 370, repeats the `last` one."""
    if text.strip() and typed_number(text) != 0:
        return check_hours(typed_number(text))
    if last is None:
        raise DataError("There is no earlier time in this group to repeat. Type a time in hours.")
    return last
