"""The ovens side by side, each a column of times: for typing them in, and for reviewing them."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from textual.content import Content

from ..entry_form import Field, GridRow
from ..widgets import Keyed, pressable, yes_or_no
from .wrapping import wrapped

_LABEL = 12
_LEAST_CELL = 9
_PROMPT_ROOM = 24  # the least that is kept free beside the cell being typed


class GridState(NamedTuple):
    """`lines` stand above the times, and `totals` below. `prompt` goes beside the cursor, which shows `typed`."""

    ovens: Sequence[Mapping[Field, str]]
    lines: Sequence[GridRow]
    totals: Sequence[GridRow]
    oven: int | None = None
    cursor: Field | None = None
    suspect: Collection[tuple[int, Field]] = ()
    prompt: str = ""
    typed: Content | None = None
    time_in_view: int = 0


class OvenGrid(Keyed):
    """It shows as many ovens and times as fit, around the cursor. A click presses the key "cell OVEN FIELD"."""

    def __init__(self) -> None:
        super().__init__()
        self._state = GridState((), (), ())

    def show(self, state: GridState) -> None:
        self._state = state
        self.refresh()

    @property
    def _time_count(self) -> int:
        return max((field + 1 for oven in self._state.ovens for field in oven if isinstance(field, int)), default=0)

    @property
    def times_in_view(self) -> int:
        """If some are out of view, one line goes to saying so."""
        room = self.size.height - len(self._state.lines) - len(self._state.totals)
        return max(1, room if self._time_count <= room else room - 1)

    def _times(self) -> range:
        count, room = self._time_count, self.times_in_view
        first = min(self._state.time_in_view // room * room, max(0, count - room))
        return range(first, min(first + room, count))

    def _columns(self, cell: int) -> range:
        state, width = self._state, self.size.width - _LABEL
        fitting = max(1, (width - _PROMPT_ROOM * bool(state.prompt)) // cell)
        first = max(0, (len(state.ovens) - 1 if state.oven is None else state.oven) + 1 - fitting)
        return range(first, min(first + max(1, width // cell), len(state.ovens)))

    def _cell(self, place: int, field: Field, width: int) -> Content:
        state = self._state
        here, suspect = (place, field) == (state.oven, state.cursor), (place, field) in state.suspect
        if here and state.typed is not None:
            typed = Content.assemble("▶", state.typed).stylize("bold $text-accent")
            return typed.pad_right(max(0, width - typed.cell_length))
        text = f"{'▶' if here else ' '}{state.ovens[place].get(field, '')}{'?' * suspect}"
        if here or suspect:
            look = "reverse bold" if here else "$text-warning"
        elif place == state.oven:
            look = "bold reverse $text-primary" if field is GridRow.OVEN else "bold"
        else:
            look = "none" if state.oven is None else "$text-muted"
        name = field if isinstance(field, int) else field.name
        return pressable(f"cell {place} {name}", (text, look)).pad_right(max(0, width - len(text)))

    def render(self) -> Content:
        state = self._state
        if not state.ovens:
            return Content()
        longest = max((len(text) for oven in state.ovens for text in oven.values()), default=0)
        gap = 2 if _LABEL + (longest + 2) * len(state.ovens) <= self.size.width else 1
        cell = max(_LEAST_CELL, longest + gap)
        times, columns = self._times(), self._columns(cell)
        fields: list[Field] = [*state.lines, *times, *state.totals]
        beside = self._prompt_lines(fields, _LABEL + cell * ((state.oven or 0) + 1 - columns.start))
        rows = []
        for number, field in enumerate([*fields, *[None] * (max(beside, default=0) + 1 - len(fields))]):
            label = "" if field is None else f"Time {field + 1}" if isinstance(field, int) else field
            before = "‹" if columns.start and not number else " "
            shown = [place for place in columns if number not in beside or place <= (state.oven or 0)]
            cells = [Content(" " * cell) if field is None else self._cell(place, field, cell) for place in shown]
            after = beside.get(number, "›" * (not number and columns.stop < len(state.ovens)))
            rows.append(Content.assemble((f"{label:<{_LABEL - 1}}{before}", "$text-muted"), *cells, after))
        if len(times) < self._time_count and state.typed is None:
            rows.append(Content.styled("PgUp, PgDn: more times", "$text-muted"))
        return Content("\n").join(rows)

    def _prompt_lines(self, fields: list[Field], left: int) -> dict[int, Content]:
        """By row. It starts beside the cursor, or higher up if it would not fit below."""
        state = self._state
        if not state.prompt or state.cursor not in fields:
            return {}
        texts = wrapped(state.prompt, max(8, self.size.width - left - 1)).split("\n")
        top = max(0, min(fields.index(state.cursor), self.size.height - len(texts)))
        return {top + row: _with_keys(f" {text}") for row, text in enumerate(texts)}


def _with_keys(text: str) -> Content:
    question = text.removesuffix("Y/N?")
    return (Content(text) if question == text else yes_or_no(question)).stylize("bold $text-accent")
