"""The coach: it runs a lesson over the real screens, in a session of its own."""

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.content import Content

from ...engine.planning.progress import is_unfinished
from ...errors import DataError
from ...files.storage import write_atomic
from ...training.attempt import Attempt
from ...training.goals import Seen
from ...training.progress import Finished, Progress
from ...training.scratch import Scratch
from ...training.workbook import FILE_NAME, untidy_workbook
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


def _closing_remark(finished: Finished, pass_mark: int) -> str:
    score = f"{finished.right} of {finished.exercises}"
    if pass_mark:
        remark = f"Assessment {finished.state}: {score} right, and the pass mark is {pass_mark}."
        if not finished.passed and finished.right >= pass_mark:
            remark += " An essential answer was wrong."
    else:
        remark = f"Lesson finished: {score} right at the first try."
        remark += " Do it again, with fresh data." * (finished.state == "repeat")
    return remark + f" Missed: {finished.what_was_missed}." * bool(finished.missed)


class Coach:
    def __init__(self, app: Host, attempt: Attempt, progress: Progress) -> None:
        if attempt.lesson.pass_mark:  # an assessment that is taken again has fresh data, even with --seed
            attempt = Attempt(attempt.lesson, progress.unused_seed(attempt.lesson, attempt.seed))
        self._app, self.attempt, self._progress = app, attempt, progress
        self._own_session = app.session
        self._scratch: Scratch | None = None
        self._reached: Page | None = None  # where the learner last met a goal

    @property
    def shows_running_test(self) -> bool:
        return is_unfinished(self.attempt.case.shown)

    def has_keys(self, page: Page) -> bool:
        """The coach has the keys except while the learner is to do something, or is looking something up."""
        return not self.attempt.waits_for_app and (page is self._reached or not page.OVERLAY)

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
            if attempt.solved and attempt.lesson.pass_mark:
                await self._next()
        else:
            await self._next()

    async def watch(self, page: Page | None) -> None:
        """After each key: has the learner done what the step asks?"""
        session, attempt = self._app.session, self.attempt
        if page and attempt.waits_for_app:
            data = session.data if session.has_data else None
            groups = session.form.groups if session.form else data.groups if data else ()
            filed = bool(self._scratch and self._scratch.has_new_report())
            attempt.observe(Seen(page.state, groups, session.method, getattr(page, "estimate", None), data, filed))
            if attempt.solved:
                self._reached = page
                if attempt.lesson.pass_mark or not (attempt.step.right or attempt.step.exercise):
                    await self._next()

    async def _next(self) -> None:
        self.attempt.advance()
        if not self.attempt.finished:
            await self.open_step()
            return
        finished = Finished.of(self.attempt)
        remark = _closing_remark(finished, self.attempt.lesson.pass_mark)
        try:
            self._progress.add(finished)
        except DataError as error:
            remark += f" Your progress could not be kept. {error}"
        await self.leave(remark)

    def _new_session(self) -> None:
        """With the case's workbook, if it has one, alone in a scratch folder."""
        self.close()
        case = self.attempt.case
        self._app.session = Session(self._app.warn, case.method, practice=True)
        self._app.session.scratch = self._scratch = Scratch() if case.in_workbook else None
        if self._scratch:
            write_atomic(self._scratch.path / FILE_NAME, untidy_workbook(case.shown, case.two_materials))

    async def open_step(self) -> None:
        app, step, case = self._app, self.attempt.step, self.attempt.case
        first = self.attempt.place == 0
        if first or step.data:
            try:
                self._new_session()
            except DataError as error:
                return await self.leave(f"The lesson cannot go on. {error}")
        if step.is_question or self.attempt.lesson.pass_mark:
            app.session.chosen_method = case.method  # the figures on screen must be those that are marked
        name = step.screen or ("report" if first else "")
        unaided = name == "sheet" and step.exercise and step.is_question  # or F5 would work the answer out
        if unaided or name in ("opening", "entry"):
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
            kind = "exercise" if step.exercise and not attempt.lesson.pass_mark else "step"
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
