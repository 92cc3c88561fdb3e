"""What a screen says has happened. It never says what comes next: `flow` decides that."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

if TYPE_CHECKING:  # so that the app starts without them
    from ..data import DataSet, Details
    from ..engine.planning.proposal import Proposal
    from ..engine.planning.simulation import Simulation
    from ..engine.relative.relative_index import Relative
    from ..reports.reliability.accept_report import AcceptReport
    from ..training.lesson import Lesson
    from ..training.progress import TraineeRecord
    from .extras.tables.trial import Trial


class Event(Enum):
    STARTED = auto()
    ENTRY_BEGUN = auto()
    DISC_CHOSEN = auto()
    TRAINING_CHOSEN = auto()
    DRAFT_THROWN_AWAY = auto()
    WENT_BACK = auto()  # from a screen that has no data yet
    DATA_ABANDONED = auto()
    DATA_READY = auto()
    DATA_REVIEWED = auto()
    PAGE_READ = auto()
    WHAT_IF_WANTED = auto()


class MenuItem(StrEnum):
    """The original's menu, in its order."""

    NEW = "New data set"
    RECORD = "Record to disc file"
    SHORT_REPORT = "Short report"
    GRAPH = "Thermal endurance graph"
    FULL_REPORT = "Full report"
    PRINT_SHORT = "Short report to printer"
    PRINT_FULL = "Full report to printer"
    TEMPERATURE_ESTIMATE = "Calculate temperature estimate"
    TIME_ESTIMATE = "Calculate time estimate"
    QUIT = "Quit"


class Shortcut(Enum):
    """What can be asked for from any screen: its kind, its key if it has one, its label, and a line about it."""

    OPEN = "Data", "ctrl+o", "Open", "Open a data file, table or workbook"
    SAVE = "Data", "ctrl+s", "Save", "Record the data under their name"
    SAVE_AS = "Data", "", "Save as", "Record the data under another name"
    EDIT = "Data", "f3", "Edit", "Review and correct the data again"
    TABLE = "Data", "ctrl+t", "Table", "See how the table was read, and change it"
    METHOD = "Result", "f2", "Method", "Switch between legacy, curve-fit and exact"
    EXPLAIN = "Result", "f5", "Explain", "These data through the method, step by step"
    COMPARE = "Result", "f6", "Compare", "All three methods, beside the old report"
    LIKELIHOOD = "Result", "f8", "Likelihood", "A second opinion by maximum likelihood"
    RELATIVE = "Result", "ctrl+e", "Relative", "These data as a candidate, against a reference"
    EXPORT = "Lab", "f7", "PDF/HTML", "Write a report to sign, with its graph"
    PLAN = "Lab", "ctrl+n", "Plan", "Propose a new test, and write its log workbook"
    SIMULATE = "Lab", "f9", "Simulate", "Try a test many times before running it"
    BATCH = "Lab", "ctrl+b", "Batch check", "Is a new batch still the material of these data?"
    SETTINGS = "Lab", "", "Settings", "The lab's name, address, logo and default method"
    HELP = "Learn", "f1", "Help", "The manual's page for this screen"
    EXAMPLE = "Learn", "f4", "Example", "Load the standard's worked example"
    VERIFY = "Learn", "", "Verify", "Show that this copy calculates rightly"
    LEAVE_LESSON = "", "ctrl+l", "Leave lesson", ""
    MORE = "", "ctrl+k", "More", "Everything that goes beyond the original"
    QUIT = "", "ctrl+q", "Quit", ""

    def __init__(self, kind: str, key: str, label: str, tooltip: str) -> None:
        self.kind, self.key, self.label, self.tooltip = kind, key, label, tooltip


class FilePicked(NamedTuple):
    path: Path


class TableInDoubt(NamedTuple):
    trial: Trial
    remark: str = ""


class TableSettled(NamedTuple):
    trial: Trial


class ReferenceRead(NamedTuple):
    data: DataSet


@dataclass
class OtherReport:
    """A result that is filed apart from the test's own report, and so has `details` of its own."""

    result: Relative | AcceptReport
    details: Details


class ReportWanted(NamedTuple):
    """The report of the data in hand, or an `other` that rests on them. It is `ready` once its details are seen."""

    path: Path
    other: OtherReport | None = None
    ready: bool = False


class MenuItemDone(NamedTuple):
    """What was done, and then any notices."""

    lines: Sequence[str]


class TextReady(NamedTuple):
    heading: str
    lines: Sequence[str]


class Simulated(NamedTuple):
    simulations: list[Simulation]


class Planned(NamedTuple):
    """A proposed test, with `details` for its log's title rows."""

    proposal: Proposal
    details: Details


class BatchChecked(NamedTuple):
    """A batch check, with `details` for the head of its filed report."""

    report: AcceptReport
    details: Details


class LessonChosen(NamedTuple):
    lesson: Lesson
    record: TraineeRecord


class StepOpened(NamedTuple):
    """A lesson's step, on the `screen` that its file names. `sheet` is the text for the screen of that name."""

    screen: str
    sheet: Sequence[str]


class LessonEnded(NamedTuple):
    record: TraineeRecord
    remark: str
    lesson: Lesson | None = None
    finished: bool = False


Outcome: TypeAlias = (
    Event
    | MenuItem
    | Shortcut
    | FilePicked
    | TableInDoubt
    | TableSettled
    | ReferenceRead
    | ReportWanted
    | MenuItemDone
    | TextReady
    | Simulated
    | Planned
    | BatchChecked
    | LessonChosen
    | StepOpened
    | LessonEnded
)
