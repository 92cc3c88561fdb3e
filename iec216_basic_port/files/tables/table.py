"""From a file's sheets to a data set: their readings, and then the data."""

from dataclasses import asdict, dataclass, field, replace

from ...data import DataSet, Details, Group
from ...engine.checks.physics import impossibilities
from ...errors import DataError, NeedsOption, located, quoted
from ...notices import cautions_in
from ..options import Context
from .accounting.cells import account_for_cells
from .accounting.columns import account_for_columns
from .accounting.rows import account_for_repeated_header, account_for_rows
from .accounting.specimens import account_for_specimens
from .accounting.words import account_for_words
from .cells.sheet import Sheet
from .guessing.columns.counts import ask_if_counts
from .guessing.evidence import RoughRow
from .guessing.header.finding import warn_of_later_header
from .guessing.header.head import Head
from .guessing.proposal import propose
from .lives import has_times_of_inspection, read_lives
from .measurements import read_property_test, with_end_point
from .reading import Reading
from .roles import Role
from .running_log import brought_up_to_date
from .sheets import HeadedSheet, chosen_sheets, names_of, with_tables
from .stated.rows import in_stated_rows
from .tally import ENDS_OF_CYCLES, Entry, tally
from .titles import is_title, read_details


@dataclass
class Table:
    """One attempt to read some sheets. After `data` has raised, `sheet` and `reading` show how far it got."""

    sheets: list[Sheet]
    context: Context
    sheet: Sheet | None = field(default=None, init=False)
    reading: Reading | None = field(default=None, init=False)
    _without_tables: list[Sheet] = field(default_factory=list, init=False)

    def data(self) -> DataSet:
        """The data set, or an error that also has the cautions so far, since they may point to its cause."""
        try:
            data = self._data()
        except DataError as error:
            error.notices += tuple(cautions_in(self.context.notices))
            raise
        for finding in impossibilities(data):
            self.context.warn(finding)
        self.context.tell_unused("this table says so itself, or has no place for it")
        return replace(data, notices=tuple(self.context.settled()))

    def _data(self) -> DataSet:
        self.context.tell_stated()
        sheets = chosen_sheets(self.sheets, self.context)
        self.sheet = next((sheet for sheet in sheets if sheet.rows), None)
        tables = with_tables(sheets, self.context)
        self._without_tables = [sheet for sheet in sheets if all(sheet is not table.sheet for table in tables)]
        first = tables[0]
        try:
            data = self._one_table(first.sheet, first.head) if len(tables) == 1 else self._one_oven_each(tables)
        except DataError:
            warn_of_later_header(first.head, self.context)
            raise
        data = replace(data, details=self._details(first.sheet, first.head))
        data = with_end_point(data, self.context)
        if self.reading and data.destructive and not data.destructive.end_point:
            ask_if_counts(self.reading, self.context)
        return data

    def _one_table(self, sheet: Sheet, head: Head) -> DataSet:
        if len(self.sheets) > 1:
            self.context.tell(f"Read from sheet {quoted(sheet.name)}.")
        with located(sheet.place):
            reading, rows = self._read(sheet, head)
            if reading.is_property_table:
                test = read_property_test(reading, self.context)
                account_for_specimens(reading, rows, test, self.context)
                return DataSet(destructive=test)
            return DataSet(self._groups(self._lives(reading)))

    def _one_oven_each(self, tables: list[HeadedSheet]) -> DataSet:
        """One data set from several sheets, or a question unless each is a different oven."""
        sheets = [table.sheet for table in tables]
        advice = "--sheet NAME for one of them, or if they are parts of one test, put them on one sheet"
        undecided = NeedsOption(f"Several sheets hold data: {names_of(sheets)}.", "sheet", advice)
        entries: list[Entry] = []
        ovens_so_far: set[float] = set()
        for sheet, head in tables:
            try:
                own = self._entries(sheet, head)
            except DataError:
                if not entries and self._may_be_a_whole_test():
                    raise undecided from None
                raise
            ovens = {entry.celsius for entry in own}
            if len(ovens) != 1 or ovens & ovens_so_far:
                raise undecided
            entries += own
            ovens_so_far |= ovens
        self._check_belong_together(tables)
        self.context.tell(f"Read from sheets {names_of(sheets)}, an oven on each.")
        return DataSet(self._groups(entries))

    def _check_belong_together(self, tables: list[HeadedSheet]) -> None:
        """Ask about an oven on a hidden sheet, and warn if the sheets name different materials."""
        for sheet, _ in tables:
            if sheet.hidden and "hidden" not in self.context.options:
                cause = f"Sheet {quoted(sheet.name)} holds an oven, and is hidden."
                raise NeedsOption(cause, "hidden", "--hidden use or --hidden skip")
        materials = {read_details(head.above, sheet).material for sheet, head in tables}
        materials.discard("")
        if len(materials) > 1:
            self.context.warn(f"The sheets name different materials, {quoted(min(materials))} among them.")

    def _entries(self, sheet: Sheet, head: Head) -> list[Entry]:
        """A sheet's failures and survivors. A property table has none."""
        with located(sheet.place):
            reading, _ = self._read(sheet, head)
            return [] if reading.is_property_table else self._lives(reading)

    def _lives(self, reading: Reading) -> list[Entry]:
        entries = read_lives(reading)
        if has_times_of_inspection(reading, entries):
            self.context.warn(ENDS_OF_CYCLES)
        return entries

    def _may_be_a_whole_test(self) -> bool:
        """Whether the sheet in hand has several ovens, or has not been read far enough to tell."""
        return self.reading is None or len(self.reading.cells_of(Role.TEMPERATURE)) > 1

    def _read(self, sheet: Sheet, head: Head) -> tuple[Reading, list[RoughRow]]:
        """A sheet's whole reading and its records, with all else accounted for, or else its first question."""
        self.sheet = sheet
        self.reading = None  # not the last sheet's, should `propose` raise
        self.reading, rows = propose(sheet, head, self.context)
        self.context.raise_questions()
        account_for_rows(self.reading, head, self.context)
        account_for_repeated_header(self.reading, sheet, self.context)
        account_for_columns(self.reading, rows, self.context)
        account_for_cells(self.reading, sheet, self.context)
        account_for_words(self.reading, rows, head, [sheet, *self._without_tables], self.context)
        return self.reading, rows

    def _groups(self, entries: list[Entry]) -> tuple[Group, ...]:
        entries = brought_up_to_date(entries, self.context, self.sheets)
        return tally(entries, self.context)

    def _details(self, sheet: Sheet, head: Head) -> Details:
        """What the title rows say. A title within the rows that were chosen replaces one at the top."""
        data_rows = self.reading.row_numbers if self.reading else frozenset()
        other_rows = [row for row in in_stated_rows(head.body, self.context) if row.number not in data_rows]
        above = read_details(head.above, sheet)
        within = read_details([row for row in other_rows if is_title(row)], sheet)
        replacements = {name: text for name, text in asdict(within).items() if text}
        return replace(above, **replacements)
