"""Keyboard entry, one prompt at a time."""

from textual import events
from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Static

from ...errors import DataError
from ...files.tables.pasted import pasted_times
from ..entry_form import EntryForm
from ..outcomes import Event
from ..page import Page
from ..terminal.run_on import RunOn
from ..widgets import Note, Prompt, YesNo

_MOST_SHOWN = 300  # of one group's times


class EntryScreen(Page):
    NAME = "entry"
    HEADING = "Keyboard entry"

    def __init__(self) -> None:
        super().__init__()
        self._typed, self._remark = Static(), Note(classes="calm")
        self._answer = self.prompt = Prompt()
        self._yes_no = YesNo("First cycle failure")
        self._run_on, self._surplus = RunOn(), Note(classes="problem")

    @property
    def _form(self) -> EntryForm:
        return self.session.form or EntryForm()

    def body(self) -> ComposeResult:
        yield self._typed

    def foot(self) -> ComposeResult:
        yield from (self._surplus, self._remark, self._answer, self._yes_no)

    def show(self) -> None:
        form = self._form
        rows = [
            Content.assemble((f"{first:<8}", "bold $text-primary"), "  ", "  ".join(rest[-_MOST_SHOWN:]))
            for first, *rest in form.lines
        ]
        self._typed.update(Content("\n").join(rows) if rows else Content.styled("Esc steps back one prompt.", "dim"))
        self.scroller.scroll_end(animate=False)
        self._surplus.say(self._run_on.warning(form))
        if question := form.question:
            self._answer.ask(question.text)
            self._answer.display, self._yes_no.display = not question.single_key, question.single_key
            if not question.single_key:
                self._answer.input.focus()

    async def take(self, key: events.Key) -> None:
        form = self._form
        self._remark.say()
        self._run_on.notice(key)
        released = key.key.lower() in ("y", "n") and not self._answer.input.value and self._run_on.release(form)
        question = form.question
        if not question:
            pass  # the file's name was a number, and this key is the review's
        elif key.key == "escape":
            self._run_on.forget()
            if not form.answers:
                await self.host.happened(Event.DATA_ABANDONED)
                return
            self._answer.take()
            self._remark.say(f"Taken back: {form.back() or 'the repeated time'}")
        elif question.single_key:
            if not key.is_printable:
                return  # an Enter after the last answer is harmless
            self._run_on.forget()
            form.answer(key.character or "")
        elif key.key == "enter":
            self._run_on.answer(form, self._answer.take())
        else:
            if not self._answer.edit(key):
                self.scrolls(key)
            return
        if form.question:
            self.session.keep_draft()
        else:
            self.session.path = form.path
            self.session.change(form.data)
            await self.host.happened(Event.DATA_READY)
            if released and isinstance(review := self.app.screen, Page):
                await review.take(key)

    def paste(self, text: str) -> None:
        """A column of times fills the rest of the group, and never spills into the next."""
        form, question = self._form, self._form.question
        self._run_on.forget()
        if not question or len(text.strip().replace("\t", "\n").splitlines()) < 2:
            super().paste(text)
            return
        if not question.times_left:
            raise DataError("A column of times can be pasted only when a time is asked for.")
        times, notices = pasted_times(text)
        if len(times) > question.times_left:
            raise DataError(
                f"The paste has {len(times)} times, and this group needs {question.times_left}. Nothing was entered. "
                "For failures past the median, start with U on the opening screen."
            )
        for hours in times:
            form.answer(repr(hours))
        self._answer.take()
        self._remark.say(" ".join([f"{len(times)} times pasted.", *notices]))
        self.session.keep_draft()
