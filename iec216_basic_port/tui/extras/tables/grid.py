"""A table's first rows, with each column's role above it."""

from collections.abc import Iterable, Sequence

from rich.cells import cell_len, set_cell_size
from textual.content import Content

from ....files.tables.cells.sheet import Row, shown
from ....files.tables.reading import Column, Reading
from ....files.tables.roles import Role
from ....safe_text import plain
from ...widgets import pressable

_WIDEST = 22  # characters of a cell
_PADDING = 2  # beside each cell
_MARGINS = 7  # for the row's number, and the arrows that show that there are more columns
_MUTED = "$text-muted"


class _GridColumn:
    """A column's texts, and how each is drawn. A click on any of them presses the key "column N"."""

    def __init__(self, column: Column, place: int, rows: Sequence[Row]) -> None:
        self._place = place
        self._is_used = column.role not in (None, Role.IGNORE)
        self._role = plain(_role_text(column))
        self._header = plain(column.name or f"#{place + 1}")
        self._cells = [plain(shown(row.cell(place))) for row in rows]
        longest = max(cell_len(text) for text in (self._role, self._header, *self._cells))
        self.width = min(longest, _WIDEST)

    def role(self, cursor: int) -> Content:
        if cursor == self._place:
            return self._drawn(self._role, "reverse bold", mark="▶")
        return self._drawn(self._role, "$text-accent" if self._is_used else _MUTED)

    def header(self) -> Content:
        return self._drawn(self._header, "bold" if self._is_used else _MUTED)

    def cell(self, line: int) -> Content:
        return self._drawn(self._cells[line], "none" if self._is_used else _MUTED)

    def _drawn(self, text: str, look: str, mark: str = " ") -> Content:
        if cell_len(text) > self.width:
            text = set_cell_size(text, self.width - 1) + "…"
        return pressable(f"column {self._place}", (f"{mark}{set_cell_size(text, self.width)} ", look))


def grid(reading: Reading, rows: Sequence[Row], cursor: int, width: int) -> Content:
    """The roles, the header and `rows`, in as many columns as fit. The cursor's column is among them."""
    columns = [_GridColumn(column, place, rows) for place, column in enumerate(reading.columns)]
    in_view = _in_view([column.width for column in columns], cursor, width - _MARGINS)
    visible = [columns[place] for place in in_view]

    roles = _line("role", [column.role(cursor) for column in visible], more_to_left=in_view.start > 0)
    if in_view.stop < len(columns):
        roles += "›"
    lines = [roles, _line(str(reading.header_row or ""), [column.header() for column in visible])]
    for line, row in enumerate(rows):
        lines.append(_line(str(row.number), [column.cell(line) for column in visible]))
    return Content("\n").join(lines)


def _line(margin: str, cells: Iterable[Content], more_to_left: bool = False) -> Content:
    arrow = "‹" if more_to_left else " "
    return Content.assemble(Content.styled(f"{margin:>4}{arrow}", _MUTED), *cells)


def _role_text(column: Column) -> str:
    """The column's role, with the temperature or the time that heads it, if one does."""
    if not column.role:
        return "(not used)"
    return f"{column.role} {shown(column.oven or column.after)}".strip()


def _in_view(widths: list[int], cursor: int, room: int) -> range:
    """The columns to show: from the leftmost that leaves the cursor's in view, for as long as they fit."""

    def fit(first: int, last: int) -> bool:
        return sum(width + _PADDING for width in widths[first : last + 1]) <= room

    first, last = 0, cursor
    while first < cursor and not fit(first, cursor):
        first += 1
    while last + 1 < len(widths) and fit(first, last + 1):
        last += 1
    return range(first, min(last + 1, len(widths)))
