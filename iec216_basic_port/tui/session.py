"""The data being worked on, and whether they are saved. No screen holds any of this."""

import uuid
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from ..data import DataSet
from ..engine.analysis import analyse, default_method
from ..engine.methods import Method
from ..errors import DataError
from ..files.receipts import digest
from ..files.settings import Settings, is_method_chosen, load_settings, method_for
from ..reports.report import Report
from ..training.scratch import Scratch
from . import drafts
from .changes import with_edits
from .entry_form import EntryForm
from .extras.tables.trial import Trial


class Session:
    """The data in hand, to be recorded at `path`. A `practice` session, in a lesson, has files only in `scratch`."""

    def __init__(
        self, warn: Callable[[str], None], method: Method | None = None, lesson_settings: Settings | None = None
    ) -> None:
        self._warn = warn
        self._given_method = method
        self.practice = lesson_settings is not None
        try:
            self.settings = lesson_settings or load_settings()
        except DataError as error:
            self.settings = Settings.not_used(error)
        self.lives: Sequence[float] = ()  # in hours: those that a filed report also gives the temperature for
        self.sitting = uuid.uuid4().hex  # stands for the data in hand, through their edits and saves
        self.scratch: Scratch | None = None
        self.form: EntryForm | None = None
        self.path: Path | None = None
        self.table: Trial | None = None  # the one that was read, and how
        self._data: DataSet | None = None
        self._changed = False
        self._warned_of_no_draft = False
        self._report: Report | None = None
        self._report_of: DataSet | None = None
        self._report_for: tuple[Method, Settings] | None = None
        self._draft = drafts.SafetyCopy()

    @property
    def has_data(self) -> bool:
        return self._data is not None

    @property
    def data_if_any(self) -> DataSet | None:
        return self._data

    @property
    def data(self) -> DataSet:
        if self._data is None:
            raise DataError("There are no data yet.")
        return self.settings.beside(self._data)

    @property
    def unsaved(self) -> bool:
        if self.practice:
            return False
        entry_is_under_way = bool(self.form and self.form.answers)
        return self._changed or entry_is_under_way

    @property
    def chosen_method(self) -> Method | None:
        """The method chosen by F2 or --method, else by the file's title row, else by the lab's setting."""
        return method_for(self._data, self._given_method, self.settings)

    @chosen_method.setter
    def chosen_method(self, method: Method | None) -> None:
        self._given_method = method

    @property
    def settings_for_lessons(self) -> Settings:
        """The lab's settings, with any method that F2 or --method has put in the place of theirs."""
        return replace(self.settings, method=self._given_method or self.settings.method)

    @property
    def method_is_left_open(self) -> bool:
        """Whether nobody has chosen a method, so that the shape of the data decides."""
        return not (self.practice or self._given_method or is_method_chosen(self.data, self.settings))

    @property
    def method(self) -> Method:
        if chosen := self.chosen_method:
            return chosen
        return default_method(self._data) if self._data else Method.LEGACY

    @property
    def report(self) -> Report:
        """The data's result by the present method, or a `DataError` if that refuses them."""
        wanted_for = (self.method, self.settings)
        if self._report is None or self._report_of is not self._data or self._report_for != wanted_for:
            self._report = Report(analyse(self.data, self.chosen_method), pointer="F1")
            self._report_of = self._data
            self._report_for = wanted_for
        return self._report

    def next_method(self) -> None:
        methods = list(Method)
        self.chosen_method = methods[(methods.index(self.method) + 1) % len(methods)]

    def open(self, data: DataSet | None, path: Path | None = None) -> None:
        """Start afresh, with data that are safe elsewhere or with none."""
        self._data = data
        self.path = path
        self.form = None
        self.table = None
        self._changed = False
        self.sitting = uuid.uuid4().hex
        self.keep_draft()

    def change(self, data: DataSet) -> None:
        """Take data that have been typed or edited, and so are unsaved."""
        self._data = with_edits(self._data or data, data)
        self.form = None
        self._changed = True
        self.keep_draft()

    def adjust(self, data: DataSet) -> None:
        """Take a choice about the same data, such as an end-point, which leaves nothing to be saved."""
        own_notices = tuple(notice for notice in data.notices if notice not in self.settings.cautions)
        self._data = replace(data, notices=own_notices)

    def recorded(self, path: Path, content: bytes) -> None:
        """Note that the data are now safe in this file. It is still the same sitting."""
        sitting = self.sitting
        self.adjust(replace(self.data, name=path.stem, source=str(path), sha256=digest(content)))
        self.open(self._data, path)
        self.sitting = sitting

    def recover(self, draft: drafts.Draft) -> None:
        self._draft.take_over(draft.file)
        self._data = draft.data
        self.path = draft.path
        self.form = draft.form
        self._changed = draft.data is not None

    def within_reach(self, path: Path) -> Path:
        """The path to use for any file that is opened or written. A lesson cannot reach the user's own."""
        if self.practice and not self.scratch:
            raise DataError("This lesson uses no files.")
        return self.scratch.holding(path) if self.scratch else path

    def beside_data(self, ending: str) -> Path:
        """A name for a report."""
        return self.path.with_name(self.data.name + ending) if self.path else Path(f"report{ending}")

    def close(self) -> None:
        """Let go of any safety copy, which stays on disc and may be offered back."""
        self._draft.release()

    def keep_draft(self) -> None:
        """Bring the copy in the user's folder up to date."""
        if not self.unsaved:
            self._draft.discard()
            return
        try:
            self._draft.keep(self.form, self._data, self.path)
        except DataError as error:
            if not self._warned_of_no_draft:
                self._warned_of_no_draft = True
                self._warn(f"No safety copy can be kept, so record your data soon. {error}")
