"""A reading: all that has to be known about a sheet to turn its cells into data."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from ...errors import DataError, quoted
from .cells.sheet import MAX_ROWS, Cell, Row, is_blank
from .quantities import amount
from .roles import END_ROLES, Role
from .vocabulary import Status

_MINITAB_BLANK = "*"
_MAY_BE_HEADINGS = (Role.TEMPERATURE, Role.TIME)  # and so need no column of their own
_LABELS = (Role.SPECIMEN, Role.TEMPERATURE)  # which alone do not make a record


class Column(NamedTuple):
    """How a column is read.

    Where sets of columns side by side repeat one another, such as one for each oven, each set is a `panel`.
    """

    name: str
    role: Role | None = None
    unit: str = ""  # of a temperature whose cell names none; "%" for values that are shares of the unaged
    time_unit: str = ""  # of a time whose cell names none
    mark: str = ""  # the decimal mark, if any cell needs to know
    oven: Cell = ""  # the temperature that heads it
    after: Cell = ""  # the time that heads it
    panel: int = 0  # 0 belongs to all
    stated: bool = False  # whether the user gave the role


class DataLine(NamedTuple):
    """A row that holds data."""

    row: Row
    oven: Cell = ""  # from above it, or from the sheet's name
    first_cycle: bool = False  # by a remark
    remark: str = ""  # the text of its remark columns


class Record(NamedTuple):
    """What one row says of one specimen, or of several that fared alike. `columns` finds each role's cell."""

    line: DataLine
    columns: Mapping[Role, int]
    oven: Cell = ""
    after: Cell = ""

    def cell(self, role: Role) -> Cell:
        """The cell that has this role, or the heading that stands for it. "" if it is blank or there is none."""
        cell = self.line.row.cell(self.columns[role]) if role in self.columns else ""
        if cell != "":
            is_minitabs_blank = cell == _MINITAB_BLANK and role is not Role.STATUS
            return "" if is_minitabs_blank or is_blank(cell) else cell
        if role is Role.TEMPERATURE:
            return self.oven
        return self.after if role is Role.TIME else ""


class _RecordColumns(NamedTuple):
    """The columns that make one record of a row. `own` are those that it shares with no other record."""

    columns: Mapping[Role, int]
    own: list[int]
    oven: Cell
    after: Cell = ""

    def is_filled_in(self, row: Row) -> bool:
        cells = map(row.cell, self.own)
        return not all(is_blank(cell) or cell == _MINITAB_BLANK for cell in cells)


@dataclass(frozen=True)
class Reading:
    """What a sheet's columns and rows mean. `statuses` has each word in a status column, or in place of a time."""

    header_row: int  # 0 if there is none
    columns: tuple[Column, ...]
    lines: tuple[DataLine, ...] = ()
    statuses: Mapping[str, Status] = field(default_factory=dict)
    temperature_unit: str = "C"  # where neither a cell nor its column has one
    kelvin_offset: float = 273
    hours_assumed: bool = False  # whether some times were taken as hours for want of any unit
    not_chosen: frozenset[int] = frozenset()  # rows of data that the user has left out

    def having(self, *roles: Role | None) -> list[int]:
        """The places, from 0, of the columns with these roles. None is for those that have no role."""
        return sorted(place for role in set(roles) for place in self._places.get(role, ()))

    @cached_property
    def _places(self) -> dict[Role | None, list[int]]:
        places: dict[Role | None, list[int]] = {}
        for place, column in enumerate(self.columns):
            places.setdefault(column.role, []).append(place)
        return places

    @cached_property
    def row_numbers(self) -> frozenset[int]:
        """The numbers of the rows that hold its data."""
        return frozenset(line.row.number for line in self.lines)

    def cells(self, place: int) -> list[Cell]:
        """A column's cell in each line, with "" for every kind of blank."""
        cells = [line.row.cell(place) for line in self.lines]
        return ["" if is_blank(cell) else cell for cell in cells]

    def is_filled(self, place: int) -> bool:
        return not all(is_blank(line.row.cell(place)) for line in self.lines)

    def cells_of(self, *roles: Role) -> list[Cell]:
        """The different cells that the records have in these roles."""
        present = [role for role in roles if role in _MAY_BE_HEADINGS or self.having(role)]
        cells = dict.fromkeys(record.cell(role) for role in present for record in self.records)
        return [cell for cell in cells if cell != ""]

    def changed(self, place: int, **fields: Any) -> "Reading":
        return self.all_changed([place], **fields)

    def all_changed(self, places: list[int], **fields: Any) -> "Reading":
        """The reading with these fields of these columns set. If nothing changes it keeps what it has worked out."""
        columns = list(self.columns)
        for place in places:
            columns[place] = columns[place]._replace(**fields)
        return self if tuple(columns) == self.columns else replace(self, columns=tuple(columns))

    def label(self, place: int) -> str:
        """A column as a message names it."""
        return quoted(self.columns[place].name or place + 1)

    def place(self, record: Record, role: Role) -> str:
        """A record's cell as a message names it."""
        row = f"row {record.line.row.number}"
        return f"{row}, column {self.label(record.columns[role])}" if role in record.columns else row

    def column(self, record: Record, role: Role) -> Column:
        return self.columns[record.columns[role]] if role in record.columns else Column("")

    @cached_property
    def longest_time(self) -> float:
        """The largest figure among the times, in whatever unit the table has."""
        return max((amount(cell) or 0.0 for cell in self.cells_of(Role.TIME, *END_ROLES)), default=0.0)

    @cached_property
    def is_property_table(self) -> bool:
        return bool(self.having(Role.VALUE))

    @property
    def used_places(self) -> list[int]:
        """The columns whose cells go into the figures."""
        return self.having(*(role for role in Role if role not in (Role.IGNORE, Role.SPECIMEN)))

    @property
    def oven_places(self) -> list[int]:
        """The columns that an oven heads."""
        return [place for place, column in enumerate(self.columns) if column.oven != ""]

    @cached_property
    def has_oven_columns(self) -> bool:
        return bool(self.oven_places)

    @cached_property
    def records(self) -> list[Record]:
        """The records in all the lines, whatever the arrangement. Where a row can hold several, blanks are left out."""
        in_a_row = [each for panel in self._panels() for each in self._record_columns(panel)]
        records: list[Record] = []
        for each in in_a_row:
            lines = self.lines if len(in_a_row) == 1 else [line for line in self.lines if each.is_filled_in(line.row)]
            records += [Record(line, each.columns, each.oven or line.oven, each.after) for line in lines]
            if len(records) > MAX_ROWS:
                raise DataError(f"The table has more than the limit of {MAX_ROWS} times or values.")
        return records

    def _panels(self) -> Iterator[dict[int, Column]]:
        """Each panel's used columns by place, with those that belong to all. A table with no panels counts as one."""
        used = {place: column for place, column in enumerate(self.columns) if column.role not in (None, Role.IGNORE)}
        numbers = {column.panel for column in used.values() if column.panel}
        for number in sorted(numbers) or [0]:
            yield {place: column for place, column in used.items() if column.panel in (0, number)}

    def _record_columns(self, panel: dict[int, Column]) -> list[_RecordColumns]:
        """The records that a row holds in one panel: one for each of several times or values, or else just one."""
        roles = {column.role: place for place, column in panel.items() if column.role}
        oven = next((column.oven for column in panel.values() if column.oven != ""), "")
        repeated = Role.VALUE if self.is_property_table else Role.TIME
        places = [place for place, column in panel.items() if column.role is repeated]
        if len(places) > 1 or self.is_property_table:
            return [_RecordColumns(roles | {repeated: place}, [place], oven, panel[place].after) for place in places]
        own = [place for place, column in panel.items() if column.panel and column.role not in _LABELS]
        return [_RecordColumns(roles, own, oven)]
