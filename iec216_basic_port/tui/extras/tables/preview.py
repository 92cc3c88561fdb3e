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
_LEAST_ROWS = 2  # of the table, however low the screen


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
        place = f"{question.places[-1]}: " if question.places else ""
        return f"? {place}{question.cause}"
    return str(trial.problem or "")


def _place_of_topic(found: list[Topic], option: str) -> int:
    """Where the first topic of this option stands. One that has no answer yet is preferred."""
    if option == "ignore_column":  # which is answered here by giving the column a role
        option = "column"
    places = [place for place, topic in enumerate(found) if topic.option == option]
    unanswered = [place for place in places if not found[place].current]
    return min(unanswered or places, default=0)


class PreviewScreen(Overlay):
    """One topic is in hand at a time. The first topics are about the column that has the cursor."""

    NAME = "preview"
    HELP_PAGE = "tables"
    BINDINGS: ClassVar[list[BindingType]] = [key("ctrl+r", "reset", "Forget answers")]

    def __init__(self, trial: Trial, remark: str = "") -> None:
        super().__init__()
        self._trial = trial
        self._remark = remark
        self._column = 0
        self._topic_place = 0
        # The last answer goes on without a further Enter, if the user has done nothing but answer simple questions.
        self._only_simple = bool(trial.question) and not remark
        self._grid = Keyed()
        self._doubt = Note(classes="notice gap")
        self._cautions = Cautions(classes="gap")
        self._notes = QuietNotes(classes="gap")
        self._options = Note(classes="calm")
        self._choices = Keyed()
        self._answer = self.prompt = Prompt()
        self._go_to_question()
        if trial.last_answered and not trial.question and trial.last_answered[0] < self._column_count:
            self._column, self._topic_place = trial.last_answered

    @property
    def _topics(self) -> list[Topic]:
        return topics(self._trial, self._column)

    @property
    def _topic(self) -> Topic:
        found = self._topics
        return found[self._topic_place % len(found)]

    @property
    def _column_count(self) -> int:
        """The places that the cursor can take: one even if no column has been read."""
        return max(len(self._trial.reading.columns), 1)

    def heading(self) -> str:
        return f"How {self._trial.path.name} is read"

    def body(self) -> ComposeResult:
        yield from (self._grid, self._doubt, self._cautions, self._notes, self._options)

    def foot(self) -> ComposeResult:
        yield from (self._answer, self._choices, Note(_HOW, classes="calm"))

    def show(self) -> None:
        trial = self._trial
        topic = self._topic
        if trial.reading.columns:
            room = max(_LEAST_ROWS, self.app.size.height - _ROWS_FOR_REST)
            self._grid.update(grid(trial.reading, trial.rows[:room], self._column, self.text_width))
        else:
            self._grid.update("")
        self._doubt.say(self._remark, _problem(trial))
        notices = trial.data.notices if trial.data else ()
        if trial.problem and not trial.question:
            self._cautions.show(reversed(trial.problem.notices))  # the last is nearest to the cause
        else:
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
        if self._trial.question:
            question = self._trial.question
        elif self._trial.doubts:
            question = self._trial.doubts[0]
        else:
            return
        if question.column is not None:
            self._column = question.column
        if question.option not in _SIMPLE:
            self._only_simple = False
        self._topic_place = _place_of_topic(self._topics, question.option)

    def _choose(self, text: str) -> None:
        """Answer the topic in hand. It stays in hand, though the list of topics may change."""
        topic = self._topic
        self._trial.answer(topic.answered(text))
        self._column = min(self._column, self._column_count - 1)
        labels = [each.label for each in self._topics]
        self._topic_place = labels.index(topic.label) if topic.label in labels else 0
        self._trial.last_answered = (self._column, self._topic_place)

    async def take(self, key: events.Key) -> None:
        if key.key == "enter":
            await self._enter(self._answer.take().strip())
        elif self._moves(key):
            self._only_simple = False
        elif not self._answer.edit(key):
            self.scrolls(key)

    def _moves(self, key: events.Key) -> bool:
        """Go to another column, topic or choice, if the key or the click asks for it."""
        name, _, clicked = key.key.partition(" ")
        if name == "column":
            self._column = int(clicked)
            self._topic_place = 0
        elif name == "choice":
            self._choose(self._topic.choices[int(clicked)])
        elif name in _ACROSS and not self._answer.input.value:
            self._next_column(_ACROSS[name])
        elif name in _THROUGH_TOPICS:
            self._topic_place = (self._topic_place + _THROUGH_TOPICS[name]) % len(self._topics)
        elif name in _THROUGH_CHOICES and self._topic.choices:
            self._next_choice(_THROUGH_CHOICES[name])
        else:
            return False
        return True

    def _next_column(self, step: int) -> None:
        """Go to another column's role, or to its rows if rows are being chosen."""
        if self._topic.option != "where":
            self._topic_place = 0
        self._column = (self._column + step) % self._column_count

    def _next_choice(self, step: int) -> None:
        topic = self._topic
        if topic.current in topic.choices:
            place = (topic.choices.index(topic.current) + step) % len(topic.choices)
        else:
            place = 0 if step > 0 else -1
        self._choose(topic.choices[place])

    async def _enter(self, text: str) -> None:
        """Take a typed answer. Enter alone accepts the reading, or goes to the question that stands in its way."""
        if text:
            self._choose(self._topic.completed(text))
        before = (self._column, self._topic_place)
        self._go_to_question()
        was_at_question = before == (self._column, self._topic_place)
        if self._trial.data and (not text or self._only_simple):
            await self.host.happened(TableSettled(self._trial))
        elif not text and was_at_question:
            raise DataError(f"Answer first, or press Esc. Typing {UNSAY} takes an answer back.")

    def action_reset(self) -> None:
        self._trial.answer({})
        self._column = 0
        self._topic_place = 0
        self._remark = ""
        self._go_to_question()
