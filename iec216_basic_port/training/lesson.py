"""Lessons are TOML files: those that come with the program, and a trainer's own. The manual gives the format."""

import math
import random
from collections.abc import Collection
from dataclasses import dataclass, field, fields
from functools import cache
from importlib.resources import files
from string import Template
from typing import Any

from ..engine.methods import Method
from ..errors import DataError, located, quoted
from ..files.storage import read_bytes, user_folder
from ..files.toml_text import parse_toml, toml_text
from ..safe_text import plain
from .cases import AS_IT_ENDED, KINDS, make_case
from .facts import EXACT_PREFIX, NONE, Facts, case_facts
from .goals import GOALS, SCREENS

MOST_STEPS = 1000
_LONGEST_TEXT = 4000  # characters
_LONGEST_LABEL = 200  # characters of a title or a topic
_WIDEST_MARGIN = 1e15  # of `within` and `within_share`


@dataclass(frozen=True)
class LessonStep:
    """Something to read, or with `until` something to do, or with `ask` or `answer` a question."""

    say: str
    data: str = ""
    screen: str = ""
    show: str = ""
    until: str = ""
    ask: str = ""
    answer: str = ""
    choices: dict[str, str] = field(default_factory=dict)
    within: float = 0.051  # just over half of the last digit that a temperature is shown to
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

    @property
    def quoted_facts(self) -> list[str]:
        """The name of each `$fact` in the step's texts."""
        texts = (self.say, self.show, self.wrong, self.right, *self.choices.values(), *self.traps.values())
        return [name for text in texts for name in Template(text).get_identifiers()]

    @property
    def compares_methods(self) -> bool:
        """Whether it sets another method beside `legacy`: by a figure that it quotes or asks for, or by its goal."""
        names = [*self.quoted_facts, self.ask]
        has_others_figure = any(name.startswith(EXACT_PREFIX) or name == "ti_gap" for name in names)
        return has_others_figure or self.until in (Method.CURVE_FIT, Method.EXACT)

    def choice_numbered(self, typed: str) -> str:
        """The key of the choice whose number was typed."""
        numbered = {str(number): key for number, key in enumerate(self.choices, 1)}
        if typed.strip() not in numbered:
            raise DataError(f"Type a number from 1 to {len(numbered)}.")
        return numbered[typed.strip()]


@dataclass(frozen=True)
class Lesson:
    name: str  # the file's, under which progress is kept
    title: str
    steps: tuple[LessonStep, ...]
    pass_mark: int = 0

    @property
    def is_assessment(self) -> bool:
        """Whether each step has one try, and no help."""
        return self.pass_mark > 0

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
                lesson = parse_lesson(path.stem, read_bytes(path))
                if any(other.name == lesson.name for other in lessons):
                    raise DataError("Another lesson has this file name.")
                lessons.append(lesson)
        except DataError as error:
            problems.append(str(error))
    return lessons, problems


def parse_lesson(name: str, content: bytes) -> Lesson:
    """The lesson in a file. Every text is made plain here, so that whatever shows it later need not."""
    table = parse_toml(toml_text(content))
    title = table.get("title")
    entries = table.get("step")
    if not (isinstance(title, str) and isinstance(entries, list) and 0 < len(entries) <= MOST_STEPS):
        raise DataError(f"A lesson needs a title and at least one [[step]], and may have {MOST_STEPS} steps.")
    steps = []
    kind = "example"  # of the data that a step works on: the last that was asked for
    for number, entry in enumerate(entries, 1):
        with located(f"step {number}"):
            step = _read_step(entry)
            if step.data in KINDS:
                kind = step.data
            _check_names(step)
            _check_sense(step, kind)
            steps.append(step)
    lesson = Lesson(plain(name), _label("title", title), tuple(steps), table.get("pass_mark", 0))
    if type(lesson.pass_mark) is not int or not 0 <= lesson.pass_mark <= lesson.exercises:
        raise DataError(f"'pass_mark' must be a whole number, and there are {lesson.exercises} exercise(s).")
    return lesson


def _text(key: str, text: str, longest: int = _LONGEST_TEXT) -> str:
    """The text with its line ends, and every other control character spelt out."""
    if len(text) > longest:
        raise DataError(f"'{key}' is longer than the limit of {longest} characters.")
    return "\n".join(map(plain, text.split("\n")))


def _label(key: str, text: str) -> str:
    """The text made plain, on one line."""
    return _text(key, text, _LONGEST_LABEL).replace("\n", " ").strip()


def _read_step(entry: Any) -> LessonStep:
    if not isinstance(entry, dict) or "say" not in entry:
        raise DataError("A step needs 'say'.")
    for key in entry:
        _check_name("key", key, [item.name for item in fields(LessonStep)])
    return LessonStep(**{key: _read_value(key, value) for key, value in entry.items()})


def _read_value(key: str, value: object) -> Any:
    """The value of one of a step's keys, which must be of the same kind as that key's default."""
    default = getattr(LessonStep(""), key)
    match default, value:
        case str(), str(text):
            return _label(key, text) if key == "topic" else _text(key, text)
        case dict(), dict(texts) if all(isinstance(text, str) for text in texts.values()):
            return {_text(key, name): _text(key, text) for name, text in texts.items()}
        case bool(), bool():
            return value
        case float(), int(number) | float(number):
            margin = min(abs(number), _WIDEST_MARGIN)
            if not math.isnan(margin):  # TOML has a nan, and no answer would lie within it
                return margin
    raise DataError(f"'{key}' has the wrong kind of value.")


@cache
def _example_facts() -> Facts:
    return case_facts(make_case("example", random.Random()))


def _check_name(what: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise DataError(f"{quoted(name)} is not a known {what}. Use one of: {', '.join(known)}.")


def _check_names(step: LessonStep) -> None:
    """Refuse a step that names a screen, goal, fact or the like that does not exist."""
    facts = _example_facts()
    optional = (
        ("kind of data", step.data, [*KINDS, AS_IT_ENDED]),
        ("screen", step.screen, SCREENS),
        ("goal", step.until, GOALS),
        ("fact", step.ask, facts),
        ("choice", step.answer, step.choices),
    )
    for what, name, known in optional:
        if name:
            _check_name(what, name, known)
    for name in step.traps:
        _check_name("trap", name, step.choices or facts)
    for name in step.quoted_facts:
        _check_name("fact", name, facts)


def _check_sense(step: LessonStep, kind_of_data: str) -> None:
    """Refuse a step that no trainee could finish."""
    tasks = [task for task in (step.until, step.ask, step.answer) if task]
    if len(tasks) > 1:
        raise DataError("A step has only one of 'until', 'ask' and 'answer'.")
    if step.essential and not step.exercise:
        raise DataError("Only an exercise can be 'essential'.")
    if step.ask and not step.choices:
        example = _example_facts()[step.ask]
        is_number = example.replace(".", "").isdigit()
        if example != NONE and not is_number:
            raise DataError(f"The fact '{step.ask}' is not a number, so the question needs 'choices'.")
    needs_times = step.screen == "entry" or step.until in ("first-group", "table-read")
    if needs_times and kind_of_data.startswith("curves"):
        raise DataError("This step needs failure times, and its data are property curves.")
