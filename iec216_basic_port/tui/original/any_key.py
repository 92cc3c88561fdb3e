"""What the original's output screens share: any key leads on, in the end to the menu."""

from textual import events
from textual.app import ComposeResult

from ..outcomes import Event
from ..page import Page
from ..widgets import Note

FOR_MENU = "Press any key for menu"


class AnyKeyPage(Page):
    def __init__(self) -> None:
        super().__init__()
        self.cue = Note(FOR_MENU, classes="ask")

    def foot(self) -> ComposeResult:
        yield from super().foot()
        yield self.cue

    async def take(self, key: events.Key) -> None:
        if not self.scrolls(key):
            await self.go_on()

    async def go_on(self) -> None:
        await self.host.happened(Event.PAGE_READ)

    def on_click(self, event: events.Click) -> None:
        if self.cue.display and event.widget is not self.scroller.vertical_scrollbar:
            self.app.simulate_key("space")
