"""How a table is read: its first rows under their roles, and the tally that follows from them."""

from collections.abc import Iterable
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.content import Content

from ....errors import DataError
from ....files.options import flags
from ....notices import caution
from ....safe_text import plain
from ...outcomes import TableSettled
from ...page import Overlay, key
from ...parts.notice_lists import Cautions, QuietNotes
from ...widgets import Keyed, Note, Prompt, pressable
from .grid import grid
from .topics import UNSAY, Topic, topics
from .trial import Trial

_HOW = "←→ column   ↑↓ or type to answer   Tab other matters   Enter accepts"
_SETTLE = "Answer below, or press Enter to go on with this caution."
# Answered by a word or a number, after which the review shows all that there is to see.
_SIMPLE = ("specimens", "sheet", "encoding", "decimal", "time_unit", "temperature_unit", "one_means")
_ACROSS = {"left": -1, "right": 1}
_THROUGH_TOPICS = {"shift+tab": -1, "tab": 1}
_THROUGH_CHOICES = {"up": -1, "down": 1}
_ROWS_FOR_REST = 19  # of the screen's height, for all but the table's rows


def _choices(topic: Topic) -> Content:
    """A topic's choices in a row, each of which can be clicked, with the present one marked."""
    shown = []
    for place, choice in enumerate(topic.choices):
        text = (f"[{plain(choice)}]", "bold $text-accent") if choice == topic.current else plain(choice)
        shown.append(pressable(f"choice {place}", text))
    return Content("  ").join(shown)


def _problem(trial: Trial) -> str:
    """The open question without its command-line options, or else why the table is refused, or ""."""
    if question := trial.question:
        return "? " + ": ".join([*question.places[-1:], question.cause])
    return str(trial.problem or "")


class PreviewScreen(Overlay):
    NAME = "preview"
    HELP_PAGE = "tables"
    BINDINGS: ClassVar[list[BindingType]] = [key("ctrl+r", "reset", "Forget answers")]

    def __init__(self, trial: Trial, remark: str = "") -> None:
        super().__init__()
        self._trial, self._remark = trial, remark
        self._column = self._place = 0
        self._only_simple = bool(trial.question) and not remark
        self._grid, self._choices = Keyed(), Keyed()
        self._doubt, self._cautions = Note(classes="notice gap"), Cautions(classes="gap")
        self._notes, self._options = QuietNotes(classes="gap"), Note(classes="calm")
        self._answer = self.prompt = Prompt()
        self._go_to_question()

    @property
    def _topics(self) -> list[Topic]:
        return topics(self._trial, self._column)

    @property
    def _topic(self) -> Topic:
        return (found := self._topics)[self._place % len(found)]

    def heading(self) -> str:
        return f"How {self._trial.path.name} is read"

    def body(self) -> ComposeResult:
        yield from (self._grid, self._doubt, self._cautions, self._notes, self._options)

    def foot(self) -> ComposeResult:
        yield from (self._answer, self._choices, Note(_HOW, classes="calm"))

    def show(self) -> None:
        trial, topic, (width, height) = self._trial, self._topic, self.app.size
        rows = trial.rows[: max(2, height - _ROWS_FOR_REST)]
        self._grid.update(grid(trial.reading, rows, self._column, width - 5) if trial.reading.columns else "")
        self._doubt.say(self._remark, _problem(trial))
        notices = trial.data.notices if trial.data else ()
        self._cautions.show(self._in_the_apps_words(notices))
        self._options.say(f"In a command: {flags(trial.answers)}" if trial.answers else "")
        self._notes.show(reversed(notices))  # the last says what the whole table came to
        self._answer.ask(topic.label, topic.current)
        self._choices.update(_choices(topic))

    def _in_the_apps_words(self, notices: Iterable[str]) -> list[str]:
        """The notices, with a caution that can be settled here shown without its command-line options."""
        causes = {doubt.message: caution(f"{doubt.cause} {_SETTLE}") for doubt in self._trial.doubts}
        return [causes.get(notice, notice) for notice in notices]

    def _go_to_question(self) -> None:
        """Put the cursor on the open question, or else on the first caution that an answer would settle."""
        question = self._trial.question or next(iter(self._trial.doubts), None)
        if not question:
            return
        self._column = self._column if question.column is None else question.column
        self._only_simple &= question.option in _SIMPLE
        option = "column" if question.option == "ignore_column" else question.option
        fitting = [(bool(topic.current), place) for place, topic in enumerate(self._topics) if topic.option == option]
        self._place = min(fitting, default=(False, 0))[1]

    def _choose(self, text: str) -> None:
        """Answer the matter in hand. It stays in hand, though the list of them may change."""
        label = self._topic.label
        self._trial.answer(self._topic.answered(text))
        self._column = min(self._column, max(len(self._trial.reading.columns) - 1, 0))
        self._place = next((place for place, topic in enumerate(self._topics) if topic.label == label), 0)

    async def take(self, key: events.Key) -> None:
        name, _, clicked = key.key.partition(" ")
        if name == "enter":
            return await self._enter(self._answer.take().strip())
        if name == "column":
            self._column, self._place = int(clicked), 0
        elif name == "choice":
            self._choose(self._topic.choices[int(clicked)])
        elif name in _ACROSS and not self._answer.input.value:
            self._next_column(_ACROSS[name])
        elif name in _THROUGH_TOPICS:
            self._place = (self._place + _THROUGH_TOPICS[name]) % len(self._topics)
        elif name in _THROUGH_CHOICES and self._topic.choices:
            self._next_choice(_THROUGH_CHOICES[name])
        else:
            if not self._answer.edit(key):
                self.scrolls(key)
            return
        self._only_simple = False

    def _next_column(self, step: int) -> None:
        """Go to another column's role, or to its rows if rows are being chosen."""
        if self._topic.option != "where":
            self._place = 0
        self._column = (self._column + step) % max(len(self._trial.reading.columns), 1)

    def _next_choice(self, step: int) -> None:
        choices, current = self._topic.choices, self._topic.current
        if current in choices:
            self._choose(choices[(choices.index(current) + step) % len(choices)])
        else:
            self._choose(choices[0] if step > 0 else choices[-1])

    async def _enter(self, text: str) -> None:
        if text:
            self._choose(self._topic.completed(text))
        before = self._column, self._place
        self._go_to_question()
        if self._trial.data and (not text or self._only_simple):
            await self.host.happened(TableSettled(self._trial))
        elif not text and before == (self._column, self._place):
            raise DataError(f"Answer first, or press Esc. Typing {UNSAY} takes an answer back.")

    def action_reset(self) -> None:
        self._trial.answer({})
        self._column, self._place, self._remark = 0, 0, ""
        self._go_to_question()
