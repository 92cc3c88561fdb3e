"""A screen of labelled lines to fill in."""

from textual import events

from ..page import Overlay
from ..widgets import Prompt

_STEPS = {"up": -1, "shift+tab": -1, "down": 1, "tab": 1, "enter": 1}


class FieldsPage(Overlay):
    """`prompt` is the line that has the cursor."""

    AUTO_FOCUS = "#body Input"

    def __init__(self) -> None:
        super().__init__()
        self.fields: dict[str, Prompt] = {}

    def set_fields(self, labels: dict[str, str], texts: dict[str, str]) -> None:
        self.fields = {name: Prompt(label, texts.get(name, "")) for name, label in labels.items()}
        self.prompt = next(iter(self.fields.values()))

    @property
    def values(self) -> dict[str, str]:
        return {name: field.input.value.strip() for name, field in self.fields.items()}

    def on_descendant_focus(self) -> None:
        self.prompt = next((field for field in self.fields.values() if field.input is self.focused), self.prompt)

    async def take(self, key: events.Key) -> None:
        fields = list(self.fields.values())
        place = fields.index(self.prompt or fields[0])
        if key.key in _STEPS:
            self.prompt = fields[(place + _STEPS[key.key]) % len(fields)]
            self.set_focus(self.prompt.input)
            self.prompt.input.action_end()
        else:
            fields[place].edit(key)
