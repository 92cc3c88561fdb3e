"""Keyboard entry, one prompt at a time."""

from textual import events
from textual.app import ComposeResult

from ...errors import DataError
from ...files.tables.pasted import pasted_times
from ..entry_form import EMPTY, EntryForm, Field, GridRow
from ..outcomes import Event
from ..page import Page
from ..parts.oven_grid import GridState, OvenGrid
from ..terminal.run_on import RunOn
from ..widgets import Note, Prompt


class EntryScreen(Page):
    NAME = "entry"
    AUTO_FOCUS = "#body Input"
    HEADING = "Keyboard entry"

    def __init__(self) -> None:
        super().__init__()
        self._summary, self._grid, self._remark = Note(classes="calm"), OvenGrid(), Note(classes="calm")
        self._answer = self.prompt = Prompt()
        self._run_on, self._surplus = RunOn(), Note(classes="problem")

    @property
    def _form(self) -> EntryForm:
        return self.session.form or EntryForm()

    def body(self) -> ComposeResult:
        yield from (self._summary, self._answer, self._grid)

    def foot(self) -> ComposeResult:
        yield from (self._surplus, self._remark)

    def show(self) -> None:
        form, question = self._form, self._form.question
        self._surplus.say(self._run_on.warning(form))
        if not question:
            return
        field = question.field
        self._summary.say(form.summary or "Esc steps back one prompt." if not form.cells or field is not None else "")
        if field is None:
            self._answer.ask(question.text)
            self._answer.input.focus()
        self._answer.display = field is None
        lines = (
            [GridRow.OVEN, GridRow.SPECIMENS, GridRow.FIRST_CYCLE, GridRow.FAILED]
            if form.unequal
            else [GridRow.OVEN, GridRow.FIRST_CYCLE]
        )
        to_come: dict[Field, str] = {GridRow.OVEN: EMPTY}
        ovens = [*form.cells, *[to_come] * (form.ovens - len(form.cells) if form.cells else 0)]
        state = GridState(ovens, lines, [GridRow.RUNNING] * form.unequal)
        if field is not None:
            state = state._replace(
                oven=len(form.cells) - 1, cursor=field, prompt=question.text, typed=self._answer.with_cursor
            )
        self._grid.show(state._replace(time_in_view=field if isinstance(field, int) else 0))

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
