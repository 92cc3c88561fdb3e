"""One learner going through one lesson."""

import random
import re
from string import Template

from ..errors import DataError
from ..files.tables.quantities import typed_number
from .cases import make_case
from .facts import NONE, case_facts
from .goals import GOALS, Seen
from .lesson import Lesson, Step

_TRIES_BEFORE_TELLING = 2
_UNIT = re.compile(r"(?<=[0-9]) ?(h|hours|°? ?C|K) *$", re.IGNORECASE)


class Attempt:
    """`feedback` answers the learner's last move; `solved` means that a question awaits only Enter.

    In an assessment each step has one try, and is solved by it whether right or wrong.
    """

    def __init__(self, lesson: Lesson, seed: int) -> None:
        self.lesson, self.seed = lesson, seed
        self._rng = random.Random(f"{lesson.name} {seed}")
        self._take("example")
        self.place = -1
        self.right_first_time = 0
        self._missed: dict[int, Step] = {}  # by place
        self.advance()

    def _take(self, kind: str) -> None:
        self.case = make_case(kind, self._rng)
        self.facts = case_facts(self.case)

    @property
    def step(self) -> Step:
        return self.lesson.steps[self.place]

    @property
    def finished(self) -> bool:
        return self.place == len(self.lesson.steps)

    @property
    def missed(self) -> tuple[str, ...]:
        """The topics of the exercises that were not right at the first try."""
        return tuple(step.topic or f"step {place + 1}" for place, step in self._missed.items())

    @property
    def passed(self) -> bool | None:
        """None unless this is an assessment."""
        if not self.lesson.pass_mark:
            return None
        essentials_right = not any(step.essential for step in self._missed.values())
        return essentials_right and self.right_first_time >= self.lesson.pass_mark

    @property
    def waits_for_app(self) -> bool:
        return bool(self.step.until) and not self.solved

    @property
    def waits_for_answer(self) -> bool:
        return self.step.is_question and not self.solved

    def fill(self, text: str) -> str:
        return Template(text).safe_substitute(self.facts).strip("\n")

    def advance(self) -> None:
        self.place += 1
        self.feedback, self.solved, self._misses = "", False, 0
        if not self.finished and self.step.data:
            self._take(self.step.data)

    def observe(self, seen: Seen) -> None:
        """Check what the learner has done in the app."""
        met, correction = GOALS[self.step.until](seen, self.case)
        if met:
            self._solve("Done.")
        elif correction:
            self._miss(correction)

    def answer(self, text: str) -> None:
        """Mark a typed answer. After two misses the right one is told, and must still be typed."""
        step = self.step
        expected = step.answer or self.facts[step.ask]
        try:
            given = self._chosen(text) if step.choices else str(typed_number(_UNIT.sub("", text)))
        except DataError as error:
            self.feedback = str(error)
            return
        if expected not in step.choices if step.choices else expected == NONE:
            self.solved, self.feedback = True, "This question does not fit these data, and is not marked."
            return
        if self._same(given, expected):
            self._solve("Right.")
            return
        traps = (
            why for name, why in step.traps.items() if self._same(given, name if step.choices else self.facts[name])
        )
        self._miss(f"Not quite. {self.fill(next(traps, step.wrong))}")
        if self._misses >= _TRIES_BEFORE_TELLING:
            self.feedback += f" The answer is {list(step.choices).index(expected) + 1 if step.choices else expected}."

    def _chosen(self, text: str) -> str:
        numbered = {str(number): key for number, key in enumerate(self.step.choices, 1)}
        if text.strip() not in numbered:
            raise DataError(f"Type a number from 1 to {len(numbered)}.")
        return numbered[text.strip()]

    def _same(self, given: str, expected: str) -> bool:
        if self.step.choices:
            return given == expected
        try:
            return abs(float(given) - float(expected)) <= max(
                self.step.within, self.step.within_share * float(expected)
            )
        except ValueError:
            return False

    def _miss(self, correction: str) -> None:
        self._misses += 1
        if self.step.exercise:
            self._missed[self.place] = self.step
        self.solved, self.feedback = (True, "") if self.lesson.pass_mark else (False, correction)

    def _solve(self, word: str) -> None:
        self.right_first_time += self.step.exercise and not self._misses
        self.solved = True
        self.feedback = "" if self.lesson.pass_mark else f"{word} {self.fill(self.step.right)}".strip()
