"""A few labelled lines to fill in."""

from collections.abc import Mapping
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType

from ...page import Overlay, key
from ...widgets import Note, Prompt


class Form(Overlay):
    """Enter goes to the next line, and from the last to `submit`. `fields` has each one's label and first text."""

    AUTO_FOCUS = "#body Input"
    DEFAULT_CSS = "Form Prompt > Static { width: 17; } Form Prompt > Input { max-width: 100%; }"
    BINDINGS: ClassVar[list[BindingType]] = [key("ctrl+s", "submit", "Done")]

    def __init__(self, fields: Mapping[str, tuple[str, str]], hint: str) -> None:
        super().__init__()
        self._fields = {name: Prompt(label, text) for name, (label, text) in fields.items()}
        self._first, self._hint = {name: text for name, (_, text) in fields.items()}, hint
        self.prompt = next(iter(self._fields.values()))

    def body(self) -> ComposeResult:
        yield from self._fields.values()

    def foot(self) -> ComposeResult:
        yield Note(self._hint, classes="calm")
        yield Note("↑↓ or Enter: next line   Ctrl+U clears it   Ctrl+S: done", classes="ask")

    @property
    def values(self) -> dict[str, str]:
        return {name: field.input.value.strip() for name, field in self._fields.items()}

    def on_descendant_focus(self) -> None:
        self.prompt = next((field for field in self._fields.values() if field.input is self.focused), self.prompt)

    async def take(self, key: events.Key) -> None:
        fields = list(self._fields.values())
        place = fields.index(self.prompt or fields[0])
        steps = {"up": -1, "shift+tab": -1, "down": 1, "tab": 1, "enter": 1}
        if key.key == "enter" and place == len(fields) - 1:
            await self.action_submit()
        elif key.key in steps:
            self.prompt = fields[(place + steps[key.key]) % len(fields)]
            self.set_focus(self.prompt.input)
            self.prompt.input.action_end()
        else:
            fields[place].edit(key)

    async def action_submit(self) -> None:
        raise NotImplementedError
