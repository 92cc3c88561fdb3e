"""The additions, as a list to choose from."""

from collections.abc import Sequence
from itertools import groupby

from textual import events
from textual.app import ComposeResult

from ..outcomes import Shortcut
from ..page import Overlay
from ..widgets import Choices, Note, written


class MoreScreen(Overlay):
    HEADING = "Beyond the original"

    def __init__(self, offered: Sequence[Shortcut]) -> None:
        super().__init__()
        self._offered = [each for each in offered if each.kind]
        rows = []
        for kind, shortcuts in groupby(self._offered, key=lambda each: each.kind):
            for place, each in enumerate(shortcuts):
                heading = kind if place == 0 else ""
                rows.append(f"{heading:<8}{written(each.key):<4}{each.label:<12}{each.tooltip}")
        self._list = Choices(rows)

    def body(self) -> ComposeResult:
        yield self._list

    def foot(self) -> ComposeResult:
        yield Note("Choose with the arrow keys and Enter, or press the key shown", classes="ask")

    async def take(self, key: events.Key) -> None:
        by_key = next((each for each in self._offered if each.key == key.key), None)
        if by_key or key.key == "enter":
            await self.host.close_overlay()
            await self.host.happened(by_key or self._offered[self._list.highlighted or 0])
        else:
            self._list.move(key)
