"""The additions, as a list to choose from."""

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult

from ..outcomes import Shortcut
from ..page import Overlay
from ..parts.additions import by_kind
from ..widgets import Choices, Note, written


class MoreScreen(Overlay):
    HEADING = "Beyond the original"

    def __init__(self, offered: Sequence[Shortcut]) -> None:
        super().__init__()
        self._offered: list[Shortcut] = []
        rows = []
        for kind, shortcuts in by_kind(offered).items():
            self._offered += shortcuts
            for place, each in enumerate(shortcuts):
                heading = kind if place == 0 else ""
                rows.append(f"{heading:<8}{written(each.key):<4}{each.label:<12}{each.tooltip}")
        self._list = Choices(rows)

    def body(self) -> ComposeResult:
        yield self._list

    def foot(self) -> ComposeResult:
        yield Note("Choose with the arrow keys and Enter, or press the key shown", classes="ask")

    async def take(self, key: events.Key) -> None:
        chosen_by = {each.key: each for each in self._offered}
        chosen_by["enter"] = self._offered[self._list.highlighted or 0]
        if key.key in chosen_by:
            await self.host.close_overlay()
            await self.host.happened(chosen_by[key.key])
        else:
            self._list.move(key)
