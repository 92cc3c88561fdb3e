"""From a file's sheets to a data set: which sheets, their readings, and then the data."""

from dataclasses import asdict, dataclass, field, replace

from ...data import DataSet, Destructive, Details, EndPoint
from ...engine.checks.physics import impossibilities
from ...errors import DataError, NeedsOption, located, quoted
from ...notices import cautions_in
from ..options import PAIRS, Context, flag, flags
from .accounting.columns import account_for_columns
from .accounting.rows import account_for_rows
from .cells.sheet import Sheet, shown
from .guessing.header_row import Head, find_head
from .guessing.proposal import propose
from .lives import read_lives
from .measurements import read_measurements
from .reading import Reading
from .running_log import brought_up_to_date
from .stated.rows import in_stated_rows
from .tally import Entry, tally
from .titles import read_details
from .vocabulary import CALENDAR_SHEET, Role


@dataclass
class Table:
    """One attempt to read some sheets. After `data` has raised, `sheet` and `reading` show how far it got."""

    sheets: list[Sheet]
    context: Context
    sheet: Sheet | None = field(default=None, init=False)
    reading: Reading | None = field(default=None, init=False)

    def data(self) -> DataSet:
        """The data set, or an error that also has the cautions so far, since they may point to its cause."""
        try:
            data = self._data()
        except DataError as error:
            error.notices += tuple(cautions_in(self.context.notices))
            raise
        return replace(data, notices=tuple(self.context.settled()))

    def _data(self) -> DataSet:
        context = self.context
        if stated := {name: context.pairs(name) for name in PAIRS if name in context.options}:
            context.tell(f"Read with {flags({name: list(map('='.join, pairs)) for name, pairs in stated.items()})}.")
        tables = self._tables()
        sheet, head = tables[0]
        if len(tables) > 1:
            data = DataSet(tally(brought_up_to_date(self._one_oven_each(tables), context, self.sheets), context))
        else:
            if len(self.sheets) > 1:
                context.tell(f"Read from sheet {quoted(sheet.name)}.")
            with located(sheet.place):
                reading = self._read(sheet, head)
                if reading.is_property_table:
                    data = DataSet(destructive=_property_test(reading, context))
                else:
                    data = DataSet(tally(brought_up_to_date(read_lives(reading), context, self.sheets), context))
        data = _with_end_point(replace(data, details=self._details(sheet, head)), context)
        for finding in impossibilities(data):
            context.warn(finding)
        context.tell_unused("this table says so itself, or has no place for it")
        return data

    def _details(self, sheet: Sheet, head: Head) -> Details:
        """A title within the rows that were chosen replaces one at the top."""
        above = asdict(read_details(head.above, [], bool(sheet.delimiter)))
        of_data = {line.row.number for line in self.reading.lines} if self.reading else set()
        others = [row for row in in_stated_rows(head.body, self.context) if row.number not in of_data]
        own = asdict(read_details([], others, bool(sheet.delimiter)))
        return Details(**{name: own[name] or text for name, text in above.items()})

    def _tables(self) -> list[tuple[Sheet, Head]]:
        sheets = self.sheets
        if any(sheet.name for sheet in sheets) and (wanted := self.context.take("sheet")):
            names = ", ".join(quoted(sheet.name) for sheet in sheets[:10])
            sheets = [sheet for sheet in sheets if sheet.name.casefold() == wanted.casefold()]
            if not sheets:
                raise NeedsOption(f"There is no sheet {quoted(wanted)}, only {names}.", "sheet", "--sheet NAME")
        sheets = [sheet for sheet in sheets if sheet.name != CALENDAR_SHEET] or sheets
        if len(sheets) > 1 and any(sheet.hidden for sheet in sheets) and self.context.take("hidden") == "skip":
            self.context.tell("Hidden sheets are left out.")
            sheets = [sheet for sheet in sheets if not sheet.hidden] or sheets
        tables = [(sheet, head) for sheet in sheets if (head := find_head(sheet, self.context))]
        if not tables:
            self.sheet = next((sheet for sheet in sheets if sheet.rows), None)
            if self.sheet is None:
                raise DataError("The table is empty.")
            first = self.sheet.rows[0]
            raise DataError(
                f"No header was found, nor any rows of numbers: row {first.number} begins "
                f"{quoted(' '.join(map(shown, first.filled[:4])))}. A table needs temperatures and times."
            )
        known = [(sheet, head) for sheet, head in tables if head.known] or tables
        for sheet, head in tables:
            if (sheet, head) not in known and len(head.body) > 2:
                cause = f"Sheet {quoted(sheet.name)} has numbers under no known header, and is not used."
                self.context.warn(cause, "sheet", f"{flag('sheet', known[0][0].name)} if they are no part of the test")
        return [table for table in known if table[1].body] or known[:1]

    def _read(self, sheet: Sheet, head: Head) -> Reading:
        self.sheet, self.reading = sheet, None
        if sheet.has_comments:
            self.context.tell(f"Sheet {quoted(sheet.name)} has comments on its cells, and they are not read.")
        self.reading = propose(sheet, head, self.context)
        if self.context.questions:
            first, *others = self.context.questions
            first.notices = tuple(f"Also: {question}" for question in others[:5])
            raise first
        account_for_rows(self.reading, head, self.context)
        account_for_columns(self.reading, sheet, self.context)
        return self.reading

    def _one_oven_each(self, tables: list[tuple[Sheet, Head]]) -> list[Entry]:
        """Several sheets make one data set only when each is a different oven."""
        names = ", ".join(quoted(sheet.name) for sheet, _ in tables[:10])
        undecided = NeedsOption(f"Several sheets hold data: {names}.", "sheet", "--sheet NAME")
        entries: list[Entry] = []
        for sheet, head in tables:
            try:
                with located(sheet.place):
                    reading = self._read(sheet, head)
                    own = [] if reading.is_property_table else read_lives(reading)
            except DataError:
                if entries or not self._has_several_ovens():
                    raise
                raise undecided from None
            ovens = {entry.celsius for entry in own}
            if len(ovens) != 1 or ovens & {entry.celsius for entry in entries}:
                raise undecided
            entries += own
        if "hidden" not in self.context.options and (hidden := [sheet for sheet, _ in tables if sheet.hidden]):
            cause = f"Sheet {quoted(hidden[0].name)} holds an oven, and is hidden."
            raise NeedsOption(cause, "hidden", "--hidden use or --hidden skip")
        self.context.tell(f"Read from sheets {names}, an oven on each.")
        return entries

    def _has_several_ovens(self) -> bool:
        return self.reading is None or len({record.cell(Role.TEMPERATURE) for record in self.reading.records}) > 1


def _property_test(reading: Reading, context: Context) -> Destructive:
    measurements = tuple(read_measurements(reading, context))
    if not any(row.hours for row in measurements):
        raise DataError("The table has a header but no aged specimens.")
    places = reading.having(Role.VALUE)
    in_percent = any(reading.columns[place].unit == "%" for place in places)
    named = bool(context.options.get("time_scale"))
    scales = context.take("time_scale", "log"), context.take("property_scale", "linear")
    test = Destructive(measurements, None, *scales, in_percent=in_percent, time_scale_named=named)
    if not test.remeasured:  # and so the names say nothing
        test = replace(test, measurements=tuple(replace(row, specimen="") for row in measurements))
    unaged = sum(not row.hours for row in measurements)
    ovens = ", ".join(f"{celsius:g}" for celsius in test.ovens)
    if len(places) == 1 and reading.having(None):
        context.tell(f"Column {reading.label(places[0])} is read as the property.")
    if test.remeasured:
        specimens = len({(row.celsius, row.specimen) for row in measurements if row.hours})
        context.tell(f"Read as {specimens} specimens at {ovens} °C, each measured again and again.")
    else:
        aged = len(measurements) - unaged
        context.tell(f"Read as a destructive test: {aged} specimens aged at {ovens} °C, and {unaged} unaged.")
    return test


def _with_end_point(data: DataSet, context: Context) -> DataSet:
    """A property test's end-point comes from the option, or else from a title row that is a number."""
    given, test = context.options.get("end_point"), data.destructive
    if not test:
        return data
    try:
        end_point = (
            given
            if isinstance(given, EndPoint)
            else EndPoint.parse(data.details.end_point if given is None else str(given))
        )
    except DataError:
        if given is None:
            return data
        raise
    if (
        test.in_percent
        and not end_point.percent
        and 0 < end_point.value < min(1, *(row.value for row in test.measurements))
    ):
        context.tell(f"The values are in %, so the end-point {end_point} is read as {100 * end_point.value:g} %.")
        end_point = EndPoint(round(100 * end_point.value, 10))
    details = replace(data.details, end_point=str(end_point))
    return replace(data, details=details, destructive=replace(test, end_point=end_point))
