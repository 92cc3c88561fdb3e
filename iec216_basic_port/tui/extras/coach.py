"""The coach: it runs a lesson over the real screens, in a session of its own."""

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.content import Content

from ...engine.methods import Method
from ...engine.planning.progress import is_unfinished
from ...errors import DataError
from ...training.attempt import Attempt
from ...training.goals import Seen
from ...training.progress import Progress, should_repeat
from ...training.scratch import Scratch
from ..entry_form import EntryForm
from ..host import Host
from ..outcomes import (
    LessonEnded,
    StepOpened,
)
from ..page import Page
from ..session import Session
from ..widgets import Note, Prompt


class CoachPanel(VerticalGroup):
    def __init__(self) -> None:
        super().__init__()
        self.words, self.feedback, self.prompt = Note(), Note(classes="feedback"), Prompt()
        self.prompt.input.can_focus = False

    def compose(self) -> ComposeResult:
        yield from (self.words, self.feedback, self.prompt)

    def on_click(self, event: events.Click) -> None:
        event.stop()
        if self.border_subtitle:
            self.app.simulate_key("enter")


class Coach:
    def __init__(self, app: Host, attempt: Attempt, progress: Progress) -> None:
        self._app, self.attempt, self._progress = app, attempt, progress
        self._own_session = app.session
        self._scratch: Scratch | None = None

    @property
    def shows_running_test(self) -> bool:
        return is_unfinished(self.attempt.case.shown)

    def has_keys(self, page: Page) -> bool:
        """The coach has the keys except while the learner is to do something, or is looking something up."""
        attempt = self.attempt
        reached = attempt.solved and attempt.step.until == page.NAME
        return not attempt.waits_for_app and (reached or not page.OVERLAY)

    def paste(self, page: Page, text: str) -> None:
        if self.attempt.step.is_question:
            page.query_one(CoachPanel).prompt.insert(text.strip())

    async def take(self, page: Page, key: events.Key) -> None:
        attempt, prompt = self.attempt, page.query_one(CoachPanel).prompt
        asking = attempt.waits_for_answer
        if key.key != "enter":
            if not page.scrolls(key) and asking:
                prompt.edit(key)
        elif asking:
            attempt.answer(prompt.take())
        else:
            await self._next()

    async def watch(self, page: Page | None) -> None:
        """After each key: has the learner done what the step asks?"""
        session, attempt = self._app.session, self.attempt
        if page and attempt.waits_for_app:
            groups = session.form.groups if session.form else session.data.groups if session.has_data else ()
            attempt.observe(Seen(page.state, groups, session.method, getattr(page, "estimate", None)))
            if attempt.solved and not (attempt.step.right or attempt.step.exercise):
                await self._next()

    async def _next(self) -> None:
        self.attempt.advance()
        if not self.attempt.finished:
            await self.open_step()
            return
        remark = f"Lesson finished: {self.attempt.right_first_time} of {self.attempt.exercises} right at the first try."
        remark += " Do it again, with fresh data." * should_repeat(
            self.attempt.right_first_time, self.attempt.exercises
        )
        try:
            self._progress.add(self.attempt)
        except DataError as error:
            remark += f" Your progress could not be kept. {error}"
        await self.leave(remark)

    async def open_step(self) -> None:
        app, step, case = self._app, self.attempt.step, self.attempt.case
        first = self.attempt.place == 0
        if first or step.data:
            app.session = Session(app.warn, Method.LEGACY, practice=True)
        if step.is_question:
            app.session.chosen_method = Method.LEGACY  # the figures on screen must be those that are marked
        name = step.screen or ("report" if first else "")
        if name in ("opening", "entry"):
            app.session.open(None)
        elif first or step.data or (name and not app.session.has_data):
            app.session.open(case.shown)
        if name == "entry":
            given = (len(case.truth.groups), case.truth.groups[0].specimens, case.truth.groups[0].celsius)
            app.session.form = EntryForm(answers=map(str, given), fixed=len(given))
        if name:
            await app.happened(StepOpened(name, self.attempt.fill(step.show).splitlines()))

    def close(self) -> None:
        """However the lesson ends."""
        if self._scratch:
            self._scratch.clear()

    async def leave(self, remark: str = "") -> None:
        self.close()
        self._app.session = self._own_session
        await self._app.happened(LessonEnded(self._progress, remark))

    def draw(self, page: Page) -> None:
        attempt, step = self.attempt, self.attempt.step
        page.set_class(self.has_keys(page), "-listening")  # hides the screen's own prompt
        for panel in page.query(CoachPanel):
            panel.display = self.has_keys(page) or (attempt.waits_for_app and page.NAME != "help")
            kind = "exercise" if step.exercise else "step"
            panel.border_title = Content(
                f"{attempt.lesson.title}: {kind} {attempt.place + 1} of {len(attempt.lesson.steps)}"
            )
            choices = [f"  {number}  {attempt.fill(text)}" for number, text in enumerate(step.choices.values(), 1)]
            panel.words.say(*([] if attempt.solved else [*attempt.fill(step.say).splitlines(), *choices]))
            panel.feedback.say(attempt.feedback)
            panel.feedback.set_class(attempt.solved, "-right")
            asking = attempt.waits_for_answer
            if asking:
                panel.prompt.ask("Your answer", "type it, then Enter")
            panel.prompt.display = asking
            panel.border_subtitle = "" if asking or attempt.waits_for_app else "Enter goes on"
