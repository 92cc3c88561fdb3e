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
from ...training.lesson import Lesson
from ...training.progress import RecordedAttempt, TraineeRecord
from ...training.scratch import Scratch
from ...training.workbook import FILE_NAME, untidy_workbook
from ..dialogs import Dialog
from ..entry_form import EntryForm
from ..host import Host
from ..outcomes import LessonEnded, StepOpened
from ..page import Page
from ..session import Session
from ..widgets import Note, Prompt

_GOES_ON = "Enter goes on"
# From the menu or the list of files to the screen on which a step began.
_WAYS_BACK = {
    "review": "F3 goes back to the review",
    "graph": "Choose the graph from the menu",
    "preview": "Pick the file again",
}


class CoachPanel(VerticalGroup):
    def __init__(self) -> None:
        super().__init__()
        self.words = Note()
        self.feedback = Note(classes="feedback")
        self.prompt = Prompt()
        self.prompt.input.can_focus = False

    def compose(self) -> ComposeResult:
        yield from (self.words, self.feedback, self.prompt)

    def show(self, attempt: Attempt, way_back: str) -> None:
        step, lesson = attempt.step, attempt.lesson
        kind = "exercise" if step.exercise and not lesson.is_assessment else "step"
        self.border_title = Content(f"{lesson.title}: {kind} {attempt.place + 1} of {len(lesson.steps)}")
        if attempt.solved:
            self.words.say()
        else:
            choices = [f"  {number}  {attempt.fill(text)}" for number, text in enumerate(step.choices.values(), 1)]
            self.words.say(*attempt.fill(step.say).splitlines(), *choices)
        self.feedback.say(*attempt.feedback.splitlines())
        self.feedback.set_class(attempt.solved, "-right")
        self.prompt.ask("Your answer", "type it, then Enter")
        self.prompt.display = attempt.waits_for_answer
        self.border_subtitle = way_back if attempt.waits_for_answer or attempt.waits_for_app else _GOES_ON

    def on_click(self, event: events.Click) -> None:
        event.stop()
        if self.border_subtitle == _GOES_ON:
            self.app.simulate_key("enter")


def _closing_remark(entry: RecordedAttempt, lesson: Lesson) -> str:
    if entry.abandoned:
        return "The assessment is recorded as abandoned. Another attempt will have fresh data."
    if lesson.is_assessment:
        remark = f"Assessment {entry.state}: {entry.marks} right, and the pass mark is {lesson.pass_mark}."
        if not entry.passed and entry.right >= lesson.pass_mark:
            remark += " An essential answer was wrong."
    else:
        remark = f"Lesson finished: {entry.marks} right at the first try."
        if entry.state == "repeat":
            remark += " Do it again, with fresh data."
    if entry.missed:
        remark += f" Missed: {entry.what_was_missed}."
    return remark


class Coach:
    """One attempt at a lesson. It sets out each step, takes the trainee's answers, and keeps the record."""

    def __init__(self, app: Host, attempt: Attempt, record: TraineeRecord) -> None:
        if attempt.lesson.is_assessment:  # one that is taken again has fresh data, even with --seed
            attempt = Attempt(attempt.lesson, record.unused_seed(attempt.lesson, attempt.seed), attempt.lab)
        self._app, self.attempt, self._record = app, attempt, record
        self._own_session = app.session
        self._scratch: Scratch | None = None
        self._began_on = ""  # the screen on which the step began
        self._reached: Page | None = None  # where the trainee last met a goal
        self._recorded: RecordedAttempt | None = None  # this attempt, as the progress file has it

    @property
    def shows_running_test(self) -> bool:
        return is_unfinished(self.attempt.case.shown)

    def new_panel(self) -> CoachPanel:
        return CoachPanel()

    def has_keys(self, page: Page) -> bool:
        """Whether the coach has the keys: always, unless the trainee is to act, or is looking something up."""
        if self.attempt.waits_for_app:
            return False
        return page is self._reached or not page.OVERLAY

    def paste(self, page: Page, text: str) -> None:
        if self.attempt.step.is_question:
            page.query_one(CoachPanel).prompt.insert(text.strip())

    async def take(self, page: Page, key: events.Key) -> None:
        attempt = self.attempt
        prompt = page.query_one(CoachPanel).prompt
        if key.key != "enter":
            if not page.scrolls(key) and attempt.waits_for_answer:
                prompt.edit(key)
        elif attempt.waits_for_answer:
            attempt.answer(prompt.take())
            if attempt.solved and attempt.lesson.is_assessment:
                await self._next()
        else:
            await self._next()

    async def watch(self, page: Page | None) -> None:
        """See, after each key, whether the trainee has done what the step asks."""
        attempt = self.attempt
        if not (page and attempt.waits_for_app):
            return
        attempt.observe(self._seen(page))
        if attempt.solved:
            self._reached = page
            has_feedback = attempt.step.right or attempt.step.exercise
            if attempt.lesson.is_assessment or not has_feedback:
                await self._next()

    def _seen(self, page: Page) -> Seen:
        session = self._app.session
        data = session.data_if_any
        typed_or_loaded = session.form or data
        return Seen(
            screen=page.state,
            groups=typed_or_loaded.groups if typed_or_loaded else (),
            method=session.method,
            estimate=getattr(page, "estimate", None),
            data=data,
            just_filed=bool(self._scratch and self._scratch.has_new_report()),
        )

    async def _next(self) -> None:
        self.attempt.advance()
        if self.attempt.finished:
            await self.leave()
        else:
            await self.open_step()

    def _keep_record(self) -> str:
        """Bring the progress file up to date, and return the problem if it cannot be.

        An assessment is stored as abandoned at every step, so that the file is true however the program ends.
        """
        if self.attempt.is_on_record:
            entry = RecordedAttempt.of(self.attempt)
            try:
                self._record.add(entry, replacing=self._recorded)
            except DataError as error:
                return f"Your progress could not be kept. {error}"
            self._recorded = entry
        return ""

    async def open_step(self) -> None:
        attempt, step = self.attempt, self.attempt.step
        self._keep_record()  # a problem is told when the lesson ends
        is_first = attempt.place == 0
        has_new_data = is_first or bool(step.data)
        if has_new_data:
            try:
                self._new_session()
            except DataError as error:
                return await self.leave(f"The lesson cannot go on. {error}")
        self._app.session.chosen_method = attempt.method
        self._began_on = ""
        screen = step.screen  # with none, the step stays on the screen that is showing
        if is_first and not screen:
            screen = "report"
        self._set_out_data(screen, has_new_data)
        if screen:
            await self._app.happened(StepOpened(screen, attempt.fill(step.show).splitlines()))

    def _new_session(self) -> None:
        """Start an empty session, with the case's workbook, if it has one, alone in a scratch folder."""
        self.close()
        case = self.attempt.case
        self._app.session = Session(self._app.warn, self.attempt.method, lesson_settings=self.attempt.lab)
        self._scratch = Scratch() if case.in_workbook else None
        self._app.session.scratch = self._scratch
        if self._scratch:
            write_atomic(self._scratch.path / FILE_NAME, untidy_workbook(case.shown, case.two_materials))

    def _set_out_data(self, screen: str, has_new_data: bool) -> None:
        """Put into the session what the step starts from on this screen."""
        session = self._app.session
        step = self.attempt.step
        case = self.attempt.case
        unaided = screen == "sheet" and step.exercise and step.is_question  # or F5 would work the answer out
        if unaided or screen in ("opening", "entry"):
            session.open(None)
        elif has_new_data or (screen and not session.has_data):
            session.open(case.shown)
        if screen == "entry":
            coolest = case.truth.groups[0]
            given = (len(case.truth.groups), coolest.specimens, coolest.celsius)
            session.form = EntryForm(answers=map(str, given), fixed=len(given))

    def close(self) -> None:
        """Clear the practice files away, however the lesson ends."""
        if self._scratch:
            self._scratch.clear()

    async def leave(self, trouble: str = "") -> None:
        """Go back to the list of lessons, whether or not this one is finished."""
        attempt = self.attempt
        closing = _closing_remark(RecordedAttempt.of(attempt), attempt.lesson) if attempt.is_on_record else ""
        record_trouble = self._keep_record()
        remark = " ".join(text for text in (trouble, closing, record_trouble) if text)
        self.close()
        self._app.session = self._own_session
        await self._app.happened(LessonEnded(self._record, remark, attempt.lesson, attempt.finished))

    def _way_back(self, page: Page) -> str:
        """What leads a trainee who has strayed back to where the step's words can be followed, or ""."""
        if not self.attempt.waits_for_app:
            return ""
        if isinstance(page, Dialog):
            return "Answer the question first"
        if page.OVERLAY and not page.prompt:
            return "Esc goes back"
        return _WAYS_BACK.get(self._began_on, "") if page.NAME in ("menu", "disc") else ""

    def draw(self, page: Page) -> None:
        self._began_on = self._began_on or page.NAME
        has_keys = self.has_keys(page)
        page.set_class(has_keys, "-listening")  # hides the screen's own prompt
        shows_task = self.attempt.waits_for_app and page.NAME != "help"
        for panel in page.query(CoachPanel):
            panel.display = has_keys or shows_task
            panel.show(self.attempt, self._way_back(page))
