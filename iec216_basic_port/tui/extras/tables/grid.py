"""A table's first rows, with each column's role above it."""

from collections.abc import Sequence

from rich.cells import cell_len, set_cell_size
from textual.content import Content

from ....files.tables.cells.sheet import Row, shown
from ....files.tables.reading import Column, Reading
from ....safe_text import plain
from ...widgets import pressable

_WIDEST = 22


def _role(column: Column) -> str:
    if column.role is None:
        return "(not used)"
    return f"{column.role} {shown(column.oven or column.after)}".strip()


def _fitted(text: str, width: int) -> str:
    return set_cell_size(text, width) if cell_len(text) <= width else set_cell_size(text, width - 1) + "…"


def grid(reading: Reading, rows: Sequence[Row], cursor: int, width: int) -> Content:
    """As many columns as fit, the cursor's among them. A click on one presses the key "column N"."""
    columns = [
        [
            plain(text)
            for text in (_role(column), column.name or f"#{place + 1}", *(shown(row.cell(place)) for row in rows))
        ]
        for place, column in enumerate(reading.columns)
    ]
    widths = [min(max(map(cell_len, texts)), _WIDEST) + 2 for texts in columns]
    first, room = 0, width - 7
    while first < cursor and sum(widths[first : cursor + 1]) > room:
        first += 1
    last = max(
        place for place in range(first, len(columns)) if place == first or sum(widths[first : place + 1]) <= room
    )
    margins = ["role", str(reading.header_row or ""), *(str(row.number) for row in rows)]
    lines = []
    for line, margin in enumerate(margins):
        parts = [Content.styled(f"{margin:>4}{'‹' if first and not line else ' '}", "$text-muted")]
        for place in range(first, last + 1):
            used = reading.columns[place].role not in (None, "ignore")
            look = (
                "reverse bold"
                if (place, line) == (cursor, 0)
                else "$text-muted"
                if not used
                else "$text-accent"
                if not line
                else "bold"
                if line == 1
                else "none"
            )
            text = (
                ("▶" if (place, line) == (cursor, 0) else " ") + _fitted(columns[place][line], widths[place] - 2) + " "
            )
            parts.append(pressable(f"column {place}", (text, look)))
        lines.append(Content.assemble(*parts, "›" * (not line and last + 1 < len(columns))))
    return Content("\n").join(lines)
