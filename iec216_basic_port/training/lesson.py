"""Lessons are TOML files: those that come with the program, and a trainer's own. The manual gives the format."""

import random
import tomllib
from collections.abc import Collection
from dataclasses import dataclass, field, fields
from functools import cache
from importlib.resources import files
from string import Template
from typing import Any

from ..errors import DataError, located, quoted
from ..files.storage import read_bytes, user_folder
from .cases import KINDS, make_case
from .facts import NONE, case_facts
from .goals import GOALS, SCREENS


@dataclass(frozen=True)
class Step:
    """Something to read, or with `until` something to do, or with `ask` or `answer` a question."""

    say: str
    data: str = ""
    screen: str = ""
    show: str = ""
    until: str = ""
    ask: str = ""
    answer: str = ""
    choices: dict[str, str] = field(default_factory=dict)
    within: float = 0.051
    within_share: float = 0.0
    traps: dict[str, str] = field(default_factory=dict)
    wrong: str = ""
    right: str = ""
    exercise: bool = False
    topic: str = ""  # by which a trainer is told that it was missed
    essential: bool = False  # an assessment is not passed without it

    @property
    def is_question(self) -> bool:
        return bool(self.ask or self.answer)


@dataclass(frozen=True)
class Lesson:
    name: str  # the file's, under which progress is kept
    title: str
    steps: tuple[Step, ...]
    pass_mark: int = 0  # which makes it an assessment: one try at each step, and no help

    @property
    def exercises(self) -> int:
        return sum(step.exercise for step in self.steps)


def load_lessons() -> tuple[list[Lesson], list[str]]:
    """The lessons in order, and a message for each of a trainer's files that could not be used."""
    own = sorted((files(__package__) / "lessons").iterdir(), key=lambda file: file.name)
    lessons = [parse_lesson(file.name.removesuffix(".toml"), file.read_bytes()) for file in own]
    problems = []
    for path in sorted((user_folder() / "lessons").glob("*.toml")):
        try:
            with located(str(path)):
                if any(lesson.name == path.stem for lesson in lessons):
                    raise DataError("Another lesson has this file name.")
                lessons.append(parse_lesson(path.stem, read_bytes(path)))
        except DataError as error:
            problems.append(str(error))
    return lessons, problems


def parse_lesson(name: str, content: bytes) -> Lesson:
    try:
        table = tomllib.loads(content.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        raise DataError(f"This is not TOML in UTF-8: {error}") from None
    title, entries = table.get("title"), table.get("step")
    if not (isinstance(title, str) and isinstance(entries, list) and entries):
        raise DataError("A lesson needs a title and at least one [[step]].")
    steps, kind = [], "example"
    for number, entry in enumerate(entries, 1):
        with located(f"step {number}"):
            steps.append(step := _step(entry))
            kind = step.data or kind
            if kind.startswith("curves") and (step.screen == "entry" or step.until in ("first-group", "table-read")):
                raise DataError("This step needs failure times, and its data are property curves.")
    lesson = Lesson(name, title, tuple(steps), table.get("pass_mark", 0))
    if type(lesson.pass_mark) is not int or not 0 <= lesson.pass_mark <= lesson.exercises:
        raise DataError(f"'pass_mark' must be a whole number, and there are {lesson.exercises} exercise(s).")
    return lesson


@cache
def _example_facts() -> dict[str, str]:
    return case_facts(make_case("example", random.Random()))


def _check_name(what: str, name: str, known: Collection[str]) -> None:
    if name and name not in known:
        raise DataError(f"{quoted(name)} is not a known {what}. Use one of: {', '.join(known)}.")


def _step(entry: Any) -> Step:
    if not isinstance(entry, dict) or "say" not in entry:
        raise DataError("A step needs 'say'.")
    blank = Step("")
    for key, value in entry.items():
        _check_name("key", key or " ", [item.name for item in fields(Step)])
        kind = type(getattr(blank, key))
        texts = value.values() if isinstance(value, dict) else ()
        if not isinstance(value, (int, float) if kind is float else kind) or not all(isinstance(t, str) for t in texts):
            raise DataError(f"'{key}' has the wrong kind of value.")
    step, facts = Step(**entry), _example_facts()
    _check_name("kind of data", step.data, KINDS)
    _check_name("screen", step.screen, SCREENS)
    _check_name("goal", step.until, GOALS)
    _check_name("fact", step.ask, facts)
    _check_name("choice", step.answer, step.choices)
    for trap in step.traps:
        _check_name("trap", trap, step.choices or facts)
    for text in (step.say, step.show, step.wrong, step.right, *step.choices.values(), *step.traps.values()):
        for name in Template(text).get_identifiers():
            _check_name("fact", name, facts)
    if sum(map(bool, (step.until, step.ask, step.answer))) > 1:
        raise DataError("A step has only one of 'until', 'ask' and 'answer'.")
    if step.essential and not step.exercise:
        raise DataError("Only an exercise can be 'essential'.")
    if step.ask and not step.choices and facts[step.ask] != NONE and not facts[step.ask].replace(".", "").isdigit():
        raise DataError(f"The fact '{step.ask}' is not a number, so the question needs 'choices'.")
    return step
