"""Keyboard entry, one prompt at a time."""

from textual import events
from textual.app import ComposeResult

from ...errors import DataError
from ...files.tables.pasted import pasted_times
from ..entry_form import EMPTY, EntryForm, GridRow
from ..outcomes import Event
from ..page import Page
from ..parts.oven_grid import GridState, OvenGrid
from ..terminal.run_on import RunOn
from ..widgets import Note, Prompt


def _grid_of(form: EntryForm) -> GridState:
    """What has been typed. Once the first oven is begun, each of those to come has an empty column."""
    ovens = list(form.cells)
    while 0 < len(ovens) < form.ovens:
        ovens.append({GridRow.OVEN: EMPTY})
    if form.unequal:
        above = [GridRow.OVEN, GridRow.SPECIMENS, GridRow.FIRST_CYCLE, GridRow.FAILED]
        below = [GridRow.RUNNING]
    else:
        above = [GridRow.OVEN, GridRow.FIRST_CYCLE]
        below = []
    field = form.question.field if form.question else None
    return GridState(ovens, above, below, time_in_view=field if isinstance(field, int) else 0)


class EntryScreen(Page):
    NAME = "entry"
    AUTO_FOCUS = "#body Input"
    HEADING = "Keyboard entry"

    def __init__(self) -> None:
        super().__init__()
        self._summary = Note(classes="calm")
        self._grid = OvenGrid()
        self._remark = Note(classes="calm")
        self._answer = self.prompt = Prompt()
        self._run_on = RunOn()
        self._surplus = Note(classes="problem")

    @property
    def _form(self) -> EntryForm:
        return self.session.form or EntryForm()

    @property
    def open_prompt(self) -> Prompt | None:
        """The prompt, even while it is hidden and the grid shows what is typed."""
        question = self._form.question
        return self._answer if question and not question.single_key else None

    def body(self) -> ComposeResult:
        yield from (self._summary, self._answer, self._grid)

    def foot(self) -> ComposeResult:
        yield from (self._surplus, self._remark)

    def show(self) -> None:
        form = self._form
        question = form.question
        self._surplus.say(self._run_on.warning(form))
        if not question:
            return
        in_grid = question.field is not None
        asks_for_name = bool(form.cells) and not in_grid
        if asks_for_name:
            self._summary.say()
        else:
            self._summary.say(form.summary or "Esc steps back one prompt.")
        self._answer.display = not in_grid
        state = _grid_of(form)
        if in_grid:
            state = state._replace(oven=len(form.cells) - 1, cursor=question.field)
            state = state._replace(prompt=question.text, typed=self._answer.with_cursor)
        else:
            self._answer.ask(question.text)
            self._answer.input.focus()
        self._grid.show(state)

    async def take(self, key: events.Key) -> None:
        form = self._form
        self._remark.say()
        self._run_on.notice(key)
        released = False
        if key.key.lower() in ("y", "n") and not self._answer.input.value:
            released = self._run_on.release(form)
        if not form.question:
            await self._finish(form)
            if released and isinstance(self.app.screen, Page):  # the file's name was a number
                await self.app.screen.take(key)  # so this key is the review's
            return
        if key.key == "escape":
            self._run_on.forget()
            if not form.answers:
                await self.host.happened(Event.DATA_ABANDONED)
                return
            self._answer.take()
            self._remark.say(f"Taken back: {form.back() or 'the repeated time'}")
        elif form.question.single_key:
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
            await self._finish(form)

    async def _finish(self, form: EntryForm) -> None:
        self.session.path = form.path
        self.session.change(form.data)
        await self.host.happened(Event.DATA_READY)

    def paste(self, text: str) -> None:
        """Enter a pasted column of times, which may fill the group but never spills into the next."""
        form = self._form
        question = form.question
        self._run_on.forget()
        is_column = len(text.strip().replace("\t", "\n").splitlines()) > 1
        if not question or not is_column:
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
