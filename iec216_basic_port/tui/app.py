"""The app: it hands each key to the current screen, and holds the shortcuts that go beyond the original."""

from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from textual import events
from textual.app import App, SystemCommand
from textual.binding import BindingType
from textual.screen import Screen

from ..engine.methods import Method
from ..errors import DataError
from ..files.options import LoadOptions
from ..safe_text import plain
from . import flow
from .page import Page, key
from .session import Session

if TYPE_CHECKING:
    from .extras.coach import Coach

_NEED_DATA = ("edit", "explain", "compare", "export", "likelihood")
_OFF_IN_LESSONS = ("example", "export", "simulate")


@dataclass(frozen=True)
class Start:
    """What the command line asked for."""

    file: Path | None = None
    options: LoadOptions = field(default_factory=LoadOptions)
    example: bool = False
    train: bool = False
    trainee: str = ""
    seed: int | None = None


class EnduranceApp(App[None]):
    TITLE = "IEC 216-3-2"
    CSS_PATH = "app.tcss"
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (72, "-normal"), (130, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-low"), (22, "-high")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        key("f1", "flow('help')", "Help", "The manual's page for this screen"),
        key("f2", "method", "Method", "Switch between legacy, curve-fit and exact"),
        key("f3", "flow('edit')", "Edit", "Review and correct the data again"),
        key("f4", "flow('example')", "Example", "Load the standard's worked example"),
        key("f5", "flow('explain')", "Explain", "These data through the method, step by step"),
        key("f6", "flow('compare')", "Compare", "All three methods side by side, with the old report"),
        key("f7", "flow('export')", "PDF/HTML", "Write a report to file, with its graph"),
        key("f8", "flow('likelihood')", "Likelihood", "A second opinion by maximum likelihood"),
        key("f9", "flow('simulate')", "Simulate", "Try a test many times before running it"),
        key("ctrl+l", "leave_lesson", "Leave lesson"),
        key("ctrl+q", "quit", "Quit"),
        key("ctrl+p", "command_palette", "Commands"),
    ]

    def __init__(self, start: Start | None = None, method: Method | None = None, ascii_only: bool = False) -> None:
        super().__init__()
        self.start, self.ascii_only = start or Start(), ascii_only
        self.session = Session(self.warn, method)
        self.coach: Coach | None = None
        self._last_key = ""

    @property
    def page(self) -> Page | None:
        """The current screen, unless that is the command palette or the app is closing."""
        screen = self.screen_stack[-1] if self.screen_stack and self.return_code is None else None
        return screen if isinstance(screen, Page) else None

    async def on_mount(self) -> None:
        await self.attempt(partial(flow.begin, self))

    async def on_event(self, event: events.Event) -> None:
        """Each key is dealt with whole, change of screen included, before the next is looked at.

        Textual would queue it for whichever widget had the focus, and keys typed ahead would go astray.
        """
        if isinstance(event, events.InputEvent | events.Paste) and self.return_code is not None:
            return  # typed after Quit
        if not isinstance(event, events.Key | events.Paste) or getattr(event, "is_forwarded", False) or not self.page:
            await super().on_event(event)
            return
        if isinstance(event, events.Key):
            after_enter, self._last_key = self._last_key == "enter", event.key
            if event.key == "ctrl+j":  # what Enter becomes when it is typed before the app has started
                if after_enter:
                    return
                event = events.Key("enter", "\r")
        page = self.page
        page.complain("")
        if isinstance(event, events.Paste):
            await self.attempt(partial(self._paste, page, event.text))
        elif event.key in ["ctrl+c", *(binding.key for binding in page.shortcuts())]:
            await self.attempt(partial(super().on_event, event))
        else:
            await self.attempt(partial(self._press, page, event))

    async def _paste(self, page: Page, text: str) -> None:
        if self.coach and self.coach.has_keys(page):
            self.coach.paste(page, text)
        else:
            page.paste(text)

    async def _press(self, page: Page, event: events.Key) -> None:
        await (self.coach.take(page, event) if self.coach and self.coach.has_keys(page) else page.take(event))

    async def attempt(self, action: Callable[[], Awaitable[Any]]) -> None:
        """Do something for the user: show what is wrong if it cannot be done, and redraw."""
        try:
            await action()
        except DataError as error:
            if self.page:
                self.page.complain(str(error))
        if self.coach:
            await self.coach.watch()
        if self.page:
            self.page.redraw()

    async def go(self, page: Page) -> None:
        """Move along the original's flow, closing whatever lies over it."""
        while len(self.screen_stack) > 2:
            await self.pop_screen()
        await (self.switch_screen(page) if len(self.screen_stack) == 2 else self.push_screen(page))

    async def open_overlay(self, page: Page) -> None:
        await self.push_screen(page)

    async def close_overlay(self) -> None:
        await self.pop_screen()

    def warn(self, message: str) -> None:
        self.notify(plain(message), severity="warning", markup=False, timeout=10)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        name, page = str(parameters[0]) if action == "flow" else action, self.page
        if name == "leave_lesson":
            return bool(self.coach and page)
        if action not in ("flow", "method"):
            return True
        if page is None or (name == "help" and page.NAME == "help"):
            return False
        if name in ("help", "method"):
            return name == "help" or not self.coach or self.coach.attempt.waits_for_app
        if page.OVERLAY or (name in _NEED_DATA and not self.session.has_data):
            return False
        if self.coach:
            return name not in _OFF_IN_LESSONS and (name != "edit" or self.coach.attempt.waits_for_app)
        return not (name == "edit" and page.NAME == "review")

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        if isinstance(screen, Page):
            for binding in screen.listed:
                if binding.key != "ctrl+p":
                    yield SystemCommand(binding.description, binding.tooltip, partial(self.simulate_key, binding.key))
        yield SystemCommand("Theme", "Change the colours", self.action_change_theme)

    async def action_flow(self, name: str) -> None:
        await flow.SHORTCUTS[name](self)

    def action_method(self) -> None:
        self.session.next_method()

    async def action_leave_lesson(self) -> None:
        if self.coach:
            await self.coach.leave()

    async def action_quit(self) -> None:
        await flow.leave(self)
