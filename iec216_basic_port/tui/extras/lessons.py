"""The list of lessons, and the sheet on which a lesson shows a log."""

from collections.abc import Sequence
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.widgets import Static

from ...training.lesson import load_lessons
from ...training.progress import Finished, Progress
from ...training.records import training_record
from ..outcomes import Event, LessonChosen, TextReady
from ..page import Page, key
from ..widgets import Choices, Note, lines


def _outcome(entry: Finished) -> str:
    return "done " * (entry.passed is None) + f"{entry.day}, {entry.score}"


class LessonsScreen(Page):
    NAME = "lessons"
    HEADING = "Training"
    HELP_PAGE = "training"
    BINDINGS: ClassVar[list[BindingType]] = [key("r", "record", "Training record"), key("escape", "back", "Back")]

    def __init__(self, progress: Progress, remark: str = "") -> None:
        super().__init__()
        self._progress, self._remark = progress, remark
        self._lessons, self._problems = load_lessons()
        done = [progress.latest(lesson) for lesson in self._lessons]
        labels = [
            f"{f'{number}. {lesson.title}':<38}" + (_outcome(entry) if entry else "")
            for number, (lesson, entry) in enumerate(zip(self._lessons, done, strict=True), 1)
        ]
        self._list = Choices(labels, cursor=done.index(None) if None in done else 0)

    def body(self) -> ComposeResult:
        yield Note(f"Lessons for {self._progress.trainee}. Each takes about ten minutes.", " ")
        yield self._list
        yield Note(self._remark, self._progress.damage_notice, *self._problems, classes="notice gap")

    def foot(self) -> ComposeResult:
        yield Note("Choose with the arrow keys and Enter", classes="ask")

    async def take(self, key: events.Key) -> None:
        if key.key == "enter":
            await self.host.happened(LessonChosen(self._lessons[self._list.highlighted or 0], self._progress))
        else:
            self._list.move(key)

    async def action_record(self) -> None:
        how = ["", f'To print it: iec216 train --record "{self._progress.trainee}"']
        await self.host.happened(TextReady("Training record", training_record(self._progress, self._lessons) + how))

    async def action_back(self) -> None:
        await self.host.happened(Event.WENT_BACK)


class SheetScreen(Page):
    NAME = "sheet"
    HEADING = "Laboratory log"
    HELP_PAGE = "glossary"

    def __init__(self, text: Sequence[str]) -> None:
        super().__init__()
        self._shown = text

    def body(self) -> ComposeResult:
        yield Static(lines(self._shown), classes="card")
