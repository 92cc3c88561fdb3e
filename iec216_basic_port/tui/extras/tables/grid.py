"""A table's first rows, with each column's role above it."""

from collections.abc import Sequence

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
_ROLE_LINE, _HEADER_LINE = 0, 1


def grid(reading: Reading, rows: Sequence[Row], cursor: int, width: int) -> Content:
    """As many columns as fit, the cursor's among them. A click on one presses the key "column N"."""
    columns = [_texts(column, place, rows) for place, column in enumerate(reading.columns)]
    widths = [min(max(map(cell_len, texts)), _WIDEST) for texts in columns]
    in_view = _in_view(widths, cursor, width - _MARGINS)
    margins = ["role", str(reading.header_row or ""), *(str(row.number) for row in rows)]
    lines = []
    for line, margin in enumerate(margins):
        more_to_left = line == _ROLE_LINE and in_view.start > 0
        parts = [Content.styled(f"{margin:>4}{'‹' if more_to_left else ' '}", "$text-muted")]
        for place in in_view:
            text = _fitted(columns[place][line], widths[place])
            if line == _ROLE_LINE and place == cursor:
                cell = (f"▶{text} ", "reverse bold")
            else:
                cell = (f" {text} ", _look(reading.columns[place], line))
            parts.append(pressable(f"column {place}", cell))
        if line == _ROLE_LINE and in_view.stop < len(columns):
            parts.append(Content("›"))
        lines.append(Content.assemble(*parts))
    return Content("\n").join(lines)


def _texts(column: Column, place: int, rows: Sequence[Row]) -> list[str]:
    """A column from the top: its role, its header, and its cells."""
    role = f"{column.role} {shown(column.oven or column.after)}".strip() if column.role else "(not used)"
    cells = [shown(row.cell(place)) for row in rows]
    return [plain(text) for text in (role, column.name or f"#{place + 1}", *cells)]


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


def _fitted(text: str, width: int) -> str:
    return set_cell_size(text, width) if cell_len(text) <= width else set_cell_size(text, width - 1) + "…"


def _look(column: Column, line: int) -> str:
    if column.role in (None, Role.IGNORE):
        return "$text-muted"
    if line == _ROLE_LINE:
        return "$text-accent"
    return "bold" if line == _HEADER_LINE else "none"
