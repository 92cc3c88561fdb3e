"""The list of lessons, and the sheet on which a lesson shows a log."""

from collections.abc import Sequence
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.widgets import Static

from ...training.documents import record_document
from ...training.lesson import Lesson, load_lessons
from ...training.progress import TraineeRecord
from ...training.records import training_record
from ..outcomes import Event, LessonChosen, TextReady
from ..page import Page, key
from ..widgets import Choices, Note, lines
from .filing.documents import file_document

_TITLE_WIDTH = 37


def _label(number: int, lesson: Lesson, record: TraineeRecord) -> str:
    """A lesson's line in the list, with the latest attempt at it."""
    title = f"{number}. {lesson.title}"
    attempts = record.attempts_at(lesson.name)
    if not attempts:
        return title
    latest = attempts[-1]
    when = f"done {latest.day}" if latest.passed is None else latest.day
    return f"{title:<{_TITLE_WIDTH}} {when}, {latest.score}"


class LessonsScreen(Page):
    NAME = "lessons"
    HEADING = "Training"
    HELP_PAGE = "training"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("r", "record", "Training record"),
        key("p", "file_record", "Record to sign"),
        key("escape", "back", "Back"),
    ]

    def __init__(
        self, record: TraineeRecord, remark: str = "", last: Lesson | None = None, finished: bool = False
    ) -> None:
        """`last` is the lesson that has just ended, `finished` or not."""
        super().__init__()
        self._record, self._remark = record, remark
        self._lessons, self._problems = load_lessons()
        labels = [_label(number, lesson, record) for number, lesson in enumerate(self._lessons, 1)]
        self._list = Choices(labels, cursor=self._place_to_go_on(last, finished))

    def _place_to_go_on(self, last: Lesson | None, finished: bool) -> int:
        """The lesson after one that was finished, or the one that was left, or else the first still to do."""
        if last in self._lessons:
            place = self._lessons.index(last)
            return (place + 1) % len(self._lessons) if finished else place
        for place, lesson in enumerate(self._lessons):
            if not self._record.has_finished(lesson.name):
                return place
        return 0

    def body(self) -> ComposeResult:
        yield Note(f"Lessons for {self._record.trainee}. Each takes about ten minutes.", " ")
        yield self._list
        problems = [*self.session.settings.cautions, *self._problems]
        yield Note(self._remark, self._record.damage_notice, *problems, classes="notice gap")

    def foot(self) -> ComposeResult:
        yield Note("Choose with the arrow keys and Enter", classes="ask")

    async def take(self, key: events.Key) -> None:
        if key.key == "enter":
            await self.host.happened(LessonChosen(self._lessons[self._list.highlighted or 0], self._record))
        else:
            self._list.move(key)

    async def action_record(self) -> None:
        await self.host.happened(TextReady("Training record", training_record(self._record, self._lessons)))

    async def action_file_record(self) -> None:
        await file_document(self.host, record_document(self._record, self._lessons), "training-record.pdf")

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
