"""What a screen says has happened. It never says what comes next: `flow` decides that."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from ..data import DataSet, Details
from ..engine.relative.relative_index import Relative
from ..training.lesson import Lesson
from ..training.progress import Progress
from .extras.tables.trial import Trial

if TYPE_CHECKING:
    from ..engine.planning.proposal import Proposal
    from ..engine.planning.simulation import Simulation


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
    """What can be asked for from any screen: its key, its label, and a line for the palette."""

    HELP = "f1", "Help", "The manual's page for this screen"
    METHOD = "f2", "Method", "Switch between legacy, curve-fit and exact"
    EDIT = "f3", "Edit", "Review and correct the data again"
    EXAMPLE = "f4", "Example", "Load the standard's worked example"
    EXPLAIN = "f5", "Explain", "These data through the method, step by step"
    COMPARE = "f6", "Compare", "All three methods side by side, with the old report"
    EXPORT = "f7", "PDF/HTML", "Write a report to file, with its graph"
    LIKELIHOOD = "f8", "Likelihood", "A second opinion by maximum likelihood"
    SIMULATE = "f9", "Simulate", "Try a test many times before running it"
    PLAN = "ctrl+n", "Plan", "Propose a new test, and write its log workbook"
    TABLE = "ctrl+t", "Table", "See how the table was read, and change it"
    RELATIVE = "ctrl+e", "Relative", "These data as a candidate, against a reference with a known index"
    SETTINGS = "ctrl+b", "Settings", "The laboratory's name, address, logo and default method"
    LEAVE_LESSON = "ctrl+l", "Leave lesson", ""
    QUIT = "ctrl+q", "Quit", ""

    def __init__(self, key: str, label: str, tooltip: str) -> None:
        self.key, self.label, self.tooltip = key, label, tooltip


@dataclass(frozen=True)
class FilePicked:
    path: Path


@dataclass(frozen=True)
class TableInDoubt:
    trial: Trial
    remark: str = ""


@dataclass(frozen=True)
class TableSettled:
    trial: Trial


@dataclass(frozen=True)
class ReferenceRead:
    data: DataSet


@dataclass(frozen=True)
class ReportWanted:
    """Of the data in hand, or of their `relative` index. It is `ready` once its details have been seen."""

    path: Path
    relative: Relative | None = None
    ready: bool = False


@dataclass(frozen=True)
class MenuItemDone:
    """What was done, and then any notices."""

    lines: Sequence[str]


@dataclass(frozen=True)
class TextReady:
    heading: str
    lines: Sequence[str]


@dataclass(frozen=True)
class Simulated:
    simulations: "list[Simulation]"


@dataclass(frozen=True)
class Planned:
    """`details` are for the log's title rows."""

    proposal: "Proposal"
    details: Details


@dataclass(frozen=True)
class LessonChosen:
    lesson: Lesson
    progress: Progress


@dataclass(frozen=True)
class StepOpened:
    """`screen` is as the lesson's file names it; `sheet` is the text for the screen of that name."""

    screen: str
    sheet: Sequence[str]


@dataclass(frozen=True)
class LessonEnded:
    progress: Progress
    remark: str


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
    | LessonChosen
    | StepOpened
    | LessonEnded
)
