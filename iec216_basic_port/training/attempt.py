"""One trainee going through one lesson."""

import random
import re
from contextlib import suppress
from dataclasses import replace
from string import Template

from ..engine.methods import Method
from ..errors import DataError
from ..files.settings import Settings
from ..files.tables.quantities import typed_number
from .cases import AS_IT_ENDED, METHODS_DIFFER, NO_SETTINGS, lab_method, make_case
from .facts import NONE, case_facts
from .goals import GOALS, Seen
from .lesson import Lesson, LessonStep

_TRIES_BEFORE_TELLING = 2
_UNIT = re.compile(r"(?<=[0-9]) ?(h|hours|°? ?C|K) *$", re.IGNORECASE)


class Attempt:
    """Where the trainee stands in a lesson, and the marks so far.

    `feedback` answers the last move, and `solved` means that the step awaits only Enter. In an assessment each step
    has one try, and is solved by it whether right or wrong. `method` is the one on the trainee's screen, and
    `recorded_method` the one that the `lab` gives to the lesson's first data.
    """

    def __init__(self, lesson: Lesson, seed: int, lab: Settings = NO_SETTINGS) -> None:
        self.lesson = lesson
        self.seed = seed
        self.lab = lab
        self._rng = random.Random(f"{lesson.name} {seed}")
        self._kind = "example"
        self.case = make_case(self._kind, self._rng)
        self._marked_by: Method | None = None
        self.place = -1
        self.right_first_time = 0
        self._missed: dict[int, LessonStep] = {}  # by place
        self.advance()
        self.recorded_method = lab_method(self.case.truth, lab)

    @property
    def _settings_in_force(self) -> Settings:
        """The lab's, unless the step is about the difference between the methods, and so starts from `legacy`."""
        return NO_SETTINGS if self.step.compares_methods or self._kind == METHODS_DIFFER else self.lab

    def _take_case(self, kind: str) -> None:
        if kind == AS_IT_ENDED:
            self.case = replace(self.case, shown=self.case.truth, in_workbook=False)
        else:
            self._kind = kind
            self.case = make_case(kind, self._rng, self._settings_in_force)

    def _mark_by(self, method: Method) -> None:
        """Put the screen in this method, and mark answers by its `facts`."""
        self.method = self._marked_by = method
        self.facts = self._facts_on_screen = case_facts(self.case, method)

    def _follow(self, method: Method) -> None:
        """Quote this method's figures from here on. One that refuses the data has none to quote."""
        if method is not self.method:
            self.method = method
            with suppress(DataError):
                self._facts_on_screen = case_facts(self.case, method)

    @property
    def step(self) -> LessonStep:
        return self.lesson.steps[self.place]

    @property
    def finished(self) -> bool:
        return self.place == len(self.lesson.steps)

    @property
    def is_on_record(self) -> bool:
        """Whether the trainee's record shows it: a lesson once finished, an assessment once past its opening page."""
        if self.finished:
            return True
        on_opening_page = self.place == 0 and not self.step.exercise
        return self.lesson.is_assessment and not on_opening_page

    @property
    def missed(self) -> tuple[str, ...]:
        """The topics of the exercises that were not right at the first try."""
        return tuple(step.topic or f"step {place + 1}" for place, step in self._missed.items())

    @property
    def passed(self) -> bool | None:
        """Whether an assessment has been finished and passed. None for any other lesson."""
        if not self.lesson.is_assessment:
            return None
        essentials_right = not any(step.essential for step in self._missed.values())
        return self.finished and essentials_right and self.right_first_time >= self.lesson.pass_mark

    @property
    def waits_for_app(self) -> bool:
        return bool(self.step.until) and not self.solved

    @property
    def waits_for_answer(self) -> bool:
        return self.step.is_question and not self.solved

    def fill(self, text: str) -> str:
        """One of the step's texts, with the figures of the method on the screen unless the step compares methods."""
        facts = self.facts if self.step.compares_methods else self._facts_on_screen
        return Template(text).safe_substitute(facts).strip("\n").rstrip(" ")

    def advance(self) -> None:
        """Go on to the next step."""
        self.place += 1
        self.feedback = ""
        self.solved = False
        self._misses = 0
        if self.finished:
            return
        if self.step.data:
            self._take_case(self.step.data)
        due = lab_method(self.case.truth, self._settings_in_force)
        is_marked = self.step.is_question or self.lesson.is_assessment
        if self.step.data or due is not self._marked_by:
            self._mark_by(due)
            if due is not lab_method(self.case.truth, self.lab):
                self.feedback = f"This step compares the methods, so it starts from {due}."
        elif is_marked and self.method is not due:
            self._mark_by(due)
            self.feedback = f"The method is {due} again, since answers are marked by it."

    def observe(self, seen: Seen) -> None:
        """Check what the trainee has done in the app."""
        self._follow(seen.method)
        met, correction = GOALS[self.step.until](seen, self.case)
        if met:
            self._solve("Done.")
        elif correction:
            self._miss(correction)

    def answer(self, text: str) -> None:
        """Mark a typed answer. After two misses the right one is told, and must still be typed."""
        step = self.step
        try:
            given = self._understood(text)
        except DataError as error:
            self.feedback = str(error)
            return
        expected = step.answer or self.facts[step.ask]
        can_be_answered = expected in step.choices if step.choices else expected != NONE
        if not can_be_answered:
            self.solved = True
            self.feedback = "This question does not fit these data, and is not marked."
        elif self._same(given, expected):
            self._solve("Right.")
        else:
            self._miss(f"Not quite. {self.fill(self._why_wrong(given))}")
            if self._misses >= _TRIES_BEFORE_TELLING:
                to_type = list(step.choices).index(expected) + 1 if step.choices else expected
                self.feedback += f" The answer is {to_type}."

    def _understood(self, typed: str) -> str:
        """The key of the choice that was typed, or else the number without its unit."""
        if self.step.choices:
            return self.step.choice_numbered(typed)
        return str(typed_number(_UNIT.sub("", typed)))

    def _why_wrong(self, given: str) -> str:
        """The words for the trap that this answer fell into, or else those for any wrong answer."""
        for name, why in self.step.traps.items():
            trap = name if self.step.choices else self.facts[name]
            if self._same(given, trap):
                return why
        return self.step.wrong

    def _same(self, given: str, expected: str) -> bool:
        if self.step.choices:
            return given == expected
        try:
            number = float(expected)
        except ValueError:
            return False
        margin = max(self.step.within, self.step.within_share * number)
        return abs(float(given) - number) <= margin

    def _miss(self, correction: str) -> None:
        self._misses += 1
        if self.step.exercise:
            self._missed[self.place] = self.step
        self.solved = self.lesson.is_assessment
        self._tell(correction)

    def _solve(self, word: str) -> None:
        if self.step.exercise and not self._misses:
            self.right_first_time += 1
        self.solved = True
        self._tell(f"{word} {self.fill(self.step.right)}".strip())

    def _tell(self, feedback: str) -> None:
        self.feedback = "" if self.lesson.is_assessment else feedback
