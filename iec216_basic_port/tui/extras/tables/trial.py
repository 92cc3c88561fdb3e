"""A table file, tried again and again as the user's answers change."""

from copy import deepcopy
from pathlib import Path
from typing import Any, cast

from ....data import DataSet
from ....errors import DataError, NeedsOption
from ....files.loading import open_content
from ....files.options import NO_OPTION, PAIRS, Context, LoadOptions
from ....files.storage import read_bytes
from ....files.tables.cells.sheet import Row, Sheet
from ....files.tables.guessing.evidence import names_recur, rough_rows
from ....files.tables.guessing.header.finding import find_head
from ....files.tables.headers import read_header
from ....files.tables.reading import Column, Reading
from ....files.tables.roles import Role
from ....files.tables.stated.columns import column_named
from ....files.tables.vocabulary import HARMLESS, fold

TableAnswers = dict[str, Any]
"""The keywords of `load`, with --column, --status and --where as lists of text."""


class Trial:
    """A file, as it is read with the answers so far.

    After each `answer`, either `data` or `problem` is set. A disc file has data and no `sheets`.
    `doubts` are the data's cautions that an answer would settle.
    `last_answered` is where the preview's cursor stood at the user's last answer: its column and its topic.
    """

    def __init__(self, path: Path, options: LoadOptions, as_reference: bool = False) -> None:
        self.as_reference = as_reference
        self.last_answered: tuple[int, int] | None = None
        self.path = path
        self.content = read_bytes(path)
        self.sheets: list[Sheet] = []
        self.answers: TableAnswers = {}
        self._strict = bool(options.get("strict"))  # the lab's rule, and so no answer that can be taken back
        self.answer({name: deepcopy(value) for name, value in options.items() if name != "strict"})

    def read_again(self) -> "Trial":
        """A new trial of the file as it is now, with the same answers."""
        trial = Trial(self.path, self.options)
        trial.last_answered = self.last_answered
        return trial

    def answer(self, answers: TableAnswers) -> None:
        """Read the file again with these answers, which replace all the earlier ones."""
        answers = {name: value for name, value in answers.items() if value != []}
        context = Context(cast(LoadOptions, deepcopy(answers) | {"strict": self._strict}))
        has_new_encoding = answers.get("encoding") != self.answers.get("encoding")
        self.answers = answers
        self.data: DataSet | None = None
        self.problem: DataError | None = None
        self.doubts: list[NeedsOption] = []
        self.sheet: Sheet | None = None
        self.reading = Reading(0, ())
        self._columns_of_names: list[int] | None = None
        try:
            if has_new_encoding or not self.sheets:
                opened = open_content(self.content, context)
                if isinstance(opened, DataSet):
                    self.data = opened
                    return
                self.sheets = opened
            context.take("encoding")
            self._read(context)
            self.doubts = [doubt for doubt in context.doubts if doubt.option != NO_OPTION]
        except DataError as error:
            self.problem = error

    def _read(self, context: Context) -> None:
        """Read the sheets. Even if they are refused, keep as much as there is to show."""
        from ....files.tables.table import Table  # the table reader would slow the app's start

        table = Table(self.sheets, context)
        try:
            self.data = table.data()
        finally:
            self.sheet = table.sheet or next((sheet for sheet in self.sheets if sheet.rows), None)
            self.reading = table.reading or self._bare_reading()

    def _bare_reading(self) -> Reading:
        """The header alone, where the answers so far give no reading."""
        head = find_head(self.sheet, Context({})) if self.sheet else None
        if not head:
            return Reading(0, ())
        return Reading(head.number, tuple(Column(name) for name in head.names))

    @property
    def options(self) -> LoadOptions:
        strictness = {"strict": True} if self._strict else {}
        return cast(LoadOptions, self.answers | strictness)

    @property
    def columns_of_names(self) -> list[int]:
        """The columns of a property table in which the same names come at each time."""
        if self._columns_of_names is None:
            rows = rough_rows(self.reading) if self.reading.is_property_table else []
            places = range(len(self.reading.columns))
            self._columns_of_names = [place for place in places if names_recur(self.reading, rows, place)]
        return self._columns_of_names

    @property
    def question(self) -> NeedsOption | None:
        return self.problem if isinstance(self.problem, NeedsOption) else None

    @property
    def rows_below_header(self) -> list[Row]:
        if not self.sheet:
            return []
        return [row for row in self.sheet.rows if row.number > self.reading.header_row]

    @property
    def rows(self) -> list[Row]:
        """The rows that are used, or else all below the header."""
        return [line.row for line in self.reading.lines] or self.rows_below_header

    @property
    def headers(self) -> list[str]:
        """Every sheet's headers, as they are found with no answers. The table is known by them next time."""
        names: list[str] = []
        for sheet in self.sheets:
            if head := find_head(sheet, Context({})):
                names += head.names
        return names

    @property
    def lasting_answers(self) -> TableAnswers:
        """The answers that may be offered for another table with these headers.

        An answer that only repeats what a header says has settled a caution about some row of this table. It would
        hide the next table's.
        """
        names = [column.name for column in self.reading.columns]
        lasting = []
        for name, role in self.pairs("column"):
            header = names[column_named(name, names, "column")]
            ignores_the_harmless = role == Role.IGNORE and HARMLESS.search(fold(header))
            confirms_the_names = role == Role.SPECIMEN and read_header(header).role is Role.SPECIMEN
            if not (ignores_the_harmless or confirms_the_names):
                lasting.append(f"{name}={role}")
        answers = {name: value for name, value in self.answers.items() if name != "column"}
        if lasting:
            answers["column"] = lasting
        return answers

    def pairs(self, option: str) -> list[tuple[str, str]]:
        return Context(self.options).pairs(option) if option in PAIRS else []
