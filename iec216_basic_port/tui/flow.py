"""Which screen follows which. Only this module knows.

Whatever brings in NumPy, SciPy, Markdown, documents, the lessons or the old reports is imported where it is first
needed, so that the first frame does not wait for it.
"""

import random
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import assert_never

from ..data import DataSet
from ..engine.planning.progress import is_unfinished
from ..engine.relative.relative_index import Relative, compare_materials
from ..errors import DataError
from ..example import EXAMPLE
from ..files.settings import load_settings
from ..files.storage import in_any_case, read_bytes
from ..files.tables.quantities import typed_number
from . import saving
from .dialogs import Ask, Confirm
from .drafts import latest_draft
from .extras.curves import CurvesScreen
from .extras.filing.details import DetailsScreen
from .extras.filing.relative import RelativeScreen
from .extras.filing.settings import SettingsScreen
from .extras.more import MoreScreen
from .extras.tables.preview import PreviewScreen
from .extras.what_if import WhatIfScreen
from .host import Action
from .loading import open_file, use
from .original.disc import DiscScreen
from .original.entry import EntryScreen
from .original.estimate import EstimateScreen
from .original.graph import GraphScreen
from .original.menu import MenuScreen
from .original.message import MessageScreen
from .original.opening import OpeningScreen
from .original.report import ReportScreen
from .original.review import ReviewScreen
from .outcomes import (
    BatchChecked,
    Event,
    FilePicked,
    LessonChosen,
    LessonEnded,
    MenuItem,
    MenuItemDone,
    Outcome,
    Planned,
    ReferenceRead,
    ReportWanted,
    Shortcut,
    Simulated,
    StepOpened,
    TableInDoubt,
    TableSettled,
    TextReady,
)
from .page import Page
from .parts.fields_page import FieldsPage
from .shell import Shell
from .text_page import TextPage

_SEEDS = 100_000  # from which a lesson's is drawn: few enough digits to type after --seed
_LESSON_SCREENS: dict[str, Callable[[], Page]] = {"opening": OpeningScreen, "entry": EntryScreen, "menu": MenuScreen}


async def follow(app: Shell, outcome: Outcome) -> None:
    """Open the screen that this outcome leads to."""
    match outcome:
        case Event():
            await _after_event(app, outcome)
        case MenuItem():
            await _after_menu(app, outcome)
        case Shortcut():
            await _after_shortcut(app, outcome)
        case FilePicked(path):
            await open_file(app, path, app.start.options)
        case TableInDoubt(trial, remark):
            await app.open_overlay(PreviewScreen(trial, remark))
        case TableSettled(trial) if trial.as_reference:
            await app.close_overlay()
            await use(app, trial, answered=True)
        case TableSettled(trial):
            await _discarding(app, "read the table", partial(use, app, trial, answered=True))
        case ReferenceRead(data):
            await _against_reference(app, data)
        case ReportWanted():
            await _report_wanted(app, outcome)
        case MenuItemDone(lines):
            await app.go(MessageScreen(lines))
        case TextReady(heading, lines):
            await app.open_overlay(TextPage(heading, lines))
        case Simulated(simulations):
            from .extras.planning.simulation_result import SimulationResultScreen

            await app.open_overlay(SimulationResultScreen(simulations))
        case Planned(proposal, details):
            from .extras.planning.plan_result import PlanResultScreen

            await app.open_overlay(PlanResultScreen(proposal, details))
        case BatchChecked(report, details):
            from .extras.batch_check import BatchResultScreen

            await app.open_overlay(BatchResultScreen(report, details))
        case LessonChosen(lesson, record):
            from ..training.attempt import Attempt
            from .extras.coach import Coach

            seed = random.randrange(_SEEDS) if app.start.seed is None else app.start.seed
            app.coach = Coach(app, Attempt(lesson, seed, app.session.settings_for_lessons), record)
            await app.coach.open_step()
        case StepOpened(screen, sheet):
            await app.go(_lesson_screen(app, screen, sheet))
        case LessonEnded(record, remark, lesson, finished):
            from .extras.lessons import LessonsScreen

            app.coach = None
            await app.go(LessonsScreen(record, remark, lesson, finished))
        case _:
            assert_never(outcome)


async def _after_event(app: Shell, event: Event) -> None:
    match event:
        case Event.STARTED:
            await _begin(app)
        case Event.ENTRY_BEGUN:
            await app.go(EntryScreen())
        case Event.DISC_CHOSEN:
            await app.go(DiscScreen())
        case Event.DATA_READY:
            await app.go(_review_screen(app))
        case Event.DATA_REVIEWED:
            await app.go(_report_screen(app))
        case Event.PAGE_READ:
            await app.go(MenuScreen())
        case Event.WENT_BACK | Event.DRAFT_THROWN_AWAY:
            await app.go(MenuScreen() if app.session.has_data else OpeningScreen())
        case Event.DATA_ABANDONED:
            await _new_data_set(app)
        case Event.TRAINING_CHOSEN:
            await _choose_trainee(app)
        case Event.WHAT_IF_WANTED:
            await app.open_overlay(WhatIfScreen(app.session.report.result))
        case _:
            assert_never(event)


async def _after_menu(app: Shell, item: MenuItem) -> None:
    match item:
        case MenuItem.NEW:
            await _new_data_set(app)
        case MenuItem.RECORD:
            await saving.record(app)
        case MenuItem.SHORT_REPORT | MenuItem.FULL_REPORT:
            await app.go(_report_screen(app, full=item is MenuItem.FULL_REPORT))
        case MenuItem.GRAPH:
            await app.go(_graph_screen(app))
        case MenuItem.PRINT_SHORT | MenuItem.PRINT_FULL:
            await saving.print_report(app, short=item is MenuItem.PRINT_SHORT)
        case MenuItem.TEMPERATURE_ESTIMATE | MenuItem.TIME_ESTIMATE:
            await app.go(EstimateScreen(of_temperature=item is MenuItem.TEMPERATURE_ESTIMATE))
        case MenuItem.QUIT:
            await _quit(app)
        case _:
            assert_never(item)


async def _after_shortcut(app: Shell, shortcut: Shortcut) -> None:
    match shortcut:
        case Shortcut.HELP:
            from .extras.help import HelpScreen

            await app.open_overlay(HelpScreen(app.page.HELP_PAGE if app.page else "app"))
        case Shortcut.MORE:
            await app.open_overlay(MoreScreen(app.offered()))
        case Shortcut.OPEN:
            await _open_another(app)
        case Shortcut.SAVE | Shortcut.SAVE_AS:
            await saving.record(app, ask_name=shortcut is Shortcut.SAVE_AS)
        case Shortcut.METHOD:
            app.session.next_method()
        case Shortcut.EDIT:
            await app.go(_review_screen(app))
        case Shortcut.EXAMPLE:
            await _discarding(app, "load the example", partial(_open_example, app))
        case Shortcut.EXPLAIN:
            from .extras.explain import ExplainScreen

            await app.open_overlay(ExplainScreen())
        case Shortcut.COMPARE:
            from .extras.compare import CompareScreen

            await app.open_overlay(CompareScreen())
        case Shortcut.EXPORT:
            await _report_wanted(app, ReportWanted(app.session.beside_data(".pdf")))
        case Shortcut.LIKELIHOOD:
            from .extras.likelihood import LikelihoodScreen

            await app.open_overlay(LikelihoodScreen())
        case Shortcut.SIMULATE:
            from .extras.planning.simulate import SimulateScreen

            await app.open_overlay(SimulateScreen())
        case Shortcut.PLAN:
            from .extras.planning.plan import PlanScreen

            await app.open_overlay(PlanScreen())
        case Shortcut.BATCH:
            from .extras.batch_check import BatchScreen

            await app.open_overlay(BatchScreen())
        case Shortcut.TABLE:
            if app.session.table:
                await app.open_overlay(PreviewScreen(app.session.table.read_again()))
        case Shortcut.RELATIVE:
            situation = "The data in hand are the candidate. The reference is a material whose index is known."
            read = partial(open_file, app, options={}, as_reference=True)
            await app.ask(situation, "The reference's data file", _existing_file, read)
        case Shortcut.SETTINGS:
            await app.open_overlay(SettingsScreen(load_settings()))
        case Shortcut.VERIFY:
            from .extras.verify import VerifyScreen

            await app.open_overlay(VerifyScreen())
        case Shortcut.LEAVE_LESSON:
            if app.coach:
                await app.coach.leave()
        case Shortcut.QUIT:
            await _quit(app)
        case _:
            assert_never(shortcut)


def _review_screen(app: Shell) -> Page:
    return CurvesScreen() if app.session.data.destructive else ReviewScreen()


def _report_screen(app: Shell, full: bool = False) -> Page:
    return _status_screen(app, graph=False) or ReportScreen(full)


def _graph_screen(app: Shell) -> Page:
    return _status_screen(app, graph=True) or GraphScreen()


def _status_screen(app: Shell, graph: bool) -> Page | None:
    """The screen that stands in for the report or the graph of a test that is still running. None for any other."""
    if app.coach and not app.coach.shows_running_test:
        return None
    if not is_unfinished(app.session.data):
        return None
    from .extras.planning.status import StatusScreen

    return StatusScreen(graph)


def _lesson_screen(app: Shell, name: str, sheet: Sequence[str]) -> Page:
    """The screen that a lesson's file calls by this name."""
    if name == "sheet":
        from .extras.lessons import SheetScreen

        return SheetScreen(sheet)
    if name == "review":
        return _review_screen(app)
    if name == "report":
        return _report_screen(app)
    if name == "graph":
        return _graph_screen(app)
    return _LESSON_SCREENS[name]()


async def _report_wanted(app: Shell, wanted: ReportWanted) -> None:
    """Show the form for a report's details, or file the report once that is filled in."""
    if wanted.ready:
        from .extras.filing.documents import file_report

        await file_report(app, wanted)
    elif wanted.other:
        await app.open_overlay(DetailsScreen(wanted, app.session.data))
    elif is_unfinished(app.session.data):
        raise DataError("No report can be filed until every oven has reached its median failure.")
    else:
        data = app.session.report.result.data  # a refusal comes before the form is filled in
        await app.open_overlay(DetailsScreen(wanted, data))


async def _begin(app: Shell) -> None:
    start = app.start
    await app.go(OpeningScreen())
    if start.train:
        await _choose_trainee(app)
    elif start.example:
        await _open_example(app)
    elif start.file:
        await open_file(app, start.file, start.options)
    skipped_opening = start.file or start.example  # that screen would have offered the draft
    if skipped_opening and app.page and latest_draft():
        app.page.complain("Unsaved data were left last time. 'New data set' offers them back.")


async def _discarding(app: Shell, what: str, then: Action) -> None:
    """Go on, after asking if that would lose unsaved data."""
    if not app.session.unsaved:
        await then()
    elif not isinstance(app.page, Confirm):
        save = partial(saving.record, app, then=then) if app.session.has_data else None
        await app.confirm("The data have not been recorded to disc.", f"Discard them and {what},", then, save=save)


async def _new_data_set(app: Shell) -> None:
    async def start_again() -> None:
        app.session.open(None)
        await app.go(OpeningScreen())

    await _discarding(app, "start a new data set", start_again)


async def _open_another(app: Shell) -> None:
    """Go to the disc screen. That closes every overlay, so it asks first if one of them takes answers."""
    choose = partial(_discarding, app, "open another file", partial(_choose_file, app))
    if any(isinstance(screen, Ask | FieldsPage | PreviewScreen) for screen in app.screen_stack):
        await app.confirm("Any answers that you have given here would be lost.", "Open another file,", choose)
    else:
        await choose()


async def _choose_file(app: Shell) -> None:
    """Show the disc screen. Data that are safe on disc stay in hand, so that Esc can return to them."""
    if app.session.unsaved or not app.session.has_data:
        app.session.open(None)
    await app.go(DiscScreen())


async def _quit(app: Shell) -> None:
    async def close() -> None:
        app.session.open(None)
        app.exit()

    if not app.page:  # the palette is open
        await app.pop_screen()
    await _discarding(app, "quit", close)


async def _open_example(app: Shell) -> None:
    app.session.open(EXAMPLE, Path(EXAMPLE.name))
    await app.go(ReportScreen())


def _existing_file(text: str) -> Path:
    path = in_any_case(Path(text.strip().strip("\"'")))
    read_bytes(path)
    return path


async def _against_reference(app: Shell, reference: DataSet) -> None:
    """Ask for the known index, and compare. A property test with no end-point of its own takes the candidate's."""
    test = reference.destructive
    candidates_test = app.session.data.destructive
    if test and candidates_test and not test.end_point:
        reference = replace(reference, destructive=replace(test, end_point=candidates_test.end_point))

    def compared(text: str) -> Relative:
        return compare_materials(app.session.data, reference, typed_number(text))

    async def show(relative: Relative) -> None:
        await app.open_overlay(RelativeScreen(relative))

    await app.ask(f"The reference is {reference.source}.", "Its known index, in °C", compared, show)


async def _choose_trainee(app: Shell) -> None:
    from ..training.progress import TraineeRecord
    from .extras.lessons import LessonsScreen

    async def show_lessons(record: TraineeRecord) -> None:
        await app.go(LessonsScreen(record))

    if app.start.trainee:
        await show_lessons(TraineeRecord(app.start.trainee))
    else:
        await app.ask("Progress is kept under your name, on this computer.", "Your name", TraineeRecord, show_lessons)
