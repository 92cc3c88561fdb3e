"""The cells of a table with a row for each specimen or measurement, read as what their columns hold."""

import re
from collections import Counter

from ...data import MAX_SPECIMENS, Measurement, check_count, check_hours
from ...errors import DataError, located, quoted
from ..options import Context
from . import vocabulary as words
from .layout import Layout
from .quantities import Notation, typed_number, written_number
from .sheet import Cell, Row, Sheet, is_comment
from .units import Units, remarks
from .vocabulary import Role, fold

_TIMES = (Role.TIME, Role.LAST_PASSED, Role.FOUND_FAILED, Role.CYCLE_LENGTH)
_UNSPLIT = re.compile(r"\d.*[,;\t ].*\d")


def is_blank(cell: Cell) -> bool:
    return cell in ("", "-", "–", "—", "--")


def is_summary(row: Row, context: Context) -> bool:
    """Whether the row is labelled as a total or a mean of the rows above."""
    label = str(next(cell for cell in row.cells if cell != ""))
    if not re.search(r"[\d/]", label) and fold(label).partition(" ")[0] in words.SUMMARIES:
        context.tell(f"Row {row.number} ({quoted(label)}) is a summary, and is not used.")
        return True
    return False


class Rows:
    """`columns` starts as the layout's, less any that prove not to be what their headers say."""

    def __init__(self, layout: Layout, sheet: Sheet, context: Context) -> None:
        self.layout, self.context, self._delimiter = layout, context, sheet.delimiter
        self.columns = dict(layout.columns)
        self._check_size()
        self.rows = [row for row in layout.body if not self._is_note(row)]
        self._oven = None if Role.TEMPERATURE in self.columns else layout.sheet_oven
        degrees: list[Cell] = [self._oven.degrees] if self._oven else self.column(Role.TEMPERATURE)
        times = [cell for role in _TIMES for cell in self.column(role)]
        for role in _TIMES:
            if role in self.columns and words.MULTIPLIER.search(text := layout.header_text(self.columns[role])):
                raise DataError(f"Column {quoted(text)} holds multiples of a unit. Write the times out in full.")
        self._units = Units(degrees, times, remarks(sheet, layout.header, self.rows), sheet.delimiter, context)

    def _check_size(self) -> None:
        """At once, since reading every cell of so large a table takes seconds."""
        ovens = Counter(self.cell(row, Role.TEMPERATURE) for row in self.layout.body)
        for cell, count in ovens.most_common(2):
            if cell != "" and count > MAX_SPECIMENS:
                raise DataError(f"The group at {quoted(cell)} is larger than the limit of {MAX_SPECIMENS} specimens.")

    def unused(self) -> dict[int, list[Cell]]:
        """The columns with no role, apart from any that the user has asked to leave out."""
        ignored = {fold(name) for name in self.context.options.get("ignore_column", [])}
        width = max((len(row.cells) for row in self.rows), default=0)
        return {
            column: [row.cell(column) for row in self.rows]
            for column in range(width)
            if column not in self.columns.values() and fold(self.layout.header_text(column)) not in ignored
        }

    def name(self, column: int) -> str:
        return f"Column {quoted(self.layout.header_text(column) or column + 1)}"

    def cell(self, row: Row, role: Role) -> Cell:
        cell = row.cell(self.columns.get(role))
        return "" if is_blank(cell) else cell

    def column(self, role: Role) -> list[Cell]:
        return [self.cell(row, role) for row in self.rows] if role in self.columns else []

    def _unit(self, role: Role) -> str:
        return self.layout.headers[self.columns[role]].unit if role in self.columns else ""

    def place(self, row: Row, role: Role) -> str:
        return self.layout.place(row, self.columns.get(role))

    def _is_note(self, row: Row) -> bool:
        has_fate = fold(str(self.cell(row, Role.STATUS))) in words.STATUSES
        might_sum = not has_fate and not written_number(self.cell(row, Role.TEMPERATURE))
        if is_comment(row) or (might_sum and is_summary(row, self.context)):
            return True
        used = [cell for role in self.columns if (cell := self.cell(row, role)) != ""]
        if any(written_number(cell) or fold(str(cell)) in words.STATUSES for cell in used):
            self._check_width(row)
            return False
        if len(used) > 1 or _UNSPLIT.match(str(row.cells[0]).lstrip('"')):
            return False  # damaged data, which reading it will refuse
        self.context.tell(f"Row {row.number} holds no data, and is not used.")
        return True

    def _check_width(self, row: Row) -> None:
        header = self.layout.header.cells
        named = max(column for column, cell in enumerate(header) if cell != "") + 1
        if self._delimiter in (",", " ") and (any(row.cells[len(header) :]) or str(row.cell(named)).isdigit()):
            raise DataError(
                f"Row {row.number} has more cells than the header. A number with a comma or a space in it "
                "must be in quotation marks."
            )

    def temperatures(self, destructive: bool = False) -> list[float]:
        """Each row's °C. A temperature may stand just once, at the head of its rows."""
        if self._oven:
            return [self._units.celsius(self._oven.degrees, self._oven.scale)] * len(self.rows)
        cells = self.column(Role.TEMPERATURE)
        in_blocks = set(Counter(cell for cell in cells if cell != "").values()) == {1}
        known: dict[Cell, float] = {}
        found: list[float] = []
        for row, cell in zip(self.rows, cells, strict=True):
            if cell == "" and in_blocks and found:
                self.context.tell("Each temperature is taken to hold for the rows beneath it.")
                found.append(found[-1])
            elif destructive and not written_number(cell) and self.hours(row, Role.TIME, zero=True)[0] == 0:
                found.append(0.0)  # unaged, so it needs none
            else:
                if cell not in known:
                    with located(self.place(row, Role.TEMPERATURE)):
                        known[cell] = self._units.celsius(cell, self._unit(Role.TEMPERATURE))
                found.append(known[cell])
        return found

    def hours(self, row: Row, role: Role, zero: bool = False) -> tuple[float | None, bool]:
        """The time, or None for a blank, and whether ">" marks it as a survivor's."""
        cell = self.cell(row, role)
        if cell == "" or (role is Role.FOUND_FAILED and fold(str(cell)) in ("n a", "na")):
            return None, False
        unit = fold(str(self.cell(row, Role.UNIT))) or self._unit(role)
        if role in (Role.LAST_PASSED, Role.FOUND_FAILED):  # one header may state the unit for both
            unit = unit or self._unit(Role.LAST_PASSED) or self._unit(Role.FOUND_FAILED)
        with located(self.place(row, role)):
            hours, over = self._units.hours(cell, unit)
            return (hours if zero and hours == 0 else check_hours(hours)), over

    def whole(self, row: Row, role: Role, least: int, most: int) -> int | None:
        """A count or a cycle number, or None for a blank."""
        cell = self.cell(row, role)
        if cell == "":
            return None
        with located(self.place(row, role)):
            if isinstance(cell, str):
                number = written_number(cell)
                if number and number.ambiguous:
                    raise DataError(f"{quoted(cell)} can be read in two ways. Write it as plain digits.")
                cell = typed_number(cell.removeprefix(">") if role is Role.CYCLE else cell)
            return check_count(cell, f"The {role}", least, most)

    def measurements(self) -> list[Measurement]:
        """The rows of a destructive test."""
        notation = Notation(self.column(Role.VALUE), self._delimiter, self.context)
        found = []
        for row, celsius in zip(self.rows, self.temperatures(destructive=True), strict=True):
            hours, over = self.hours(row, Role.TIME, zero=True)
            with located(self.place(row, Role.VALUE)):
                value, number = notation.read(self.cell(row, Role.VALUE))
                if hours is None or over or number.over:
                    raise DataError("A measurement needs an exact time and an exact value.")
                found.append(Measurement(celsius, hours, value))
        return found
