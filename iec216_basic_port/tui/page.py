"""What every screen has: a title bar, a body, a line for problems, a footer and, in a lesson, the coach."""

from typing import ClassVar, cast

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalGroup, VerticalScroll
from textual.screen import Screen

from ..data import DataSet
from ..errors import DataError
from ..reports.formatting import caution_lines, shortened
from .host import Host
from .session import Session
from .widgets import KeyBar, Note, Prompt, Words, lines

_LONGEST_NAME = 22  # characters of the data's name, in the title bar
_CAUTIONS_WITH_A_REFUSAL = 3  # more would not fit beneath a screen
_MARGINS = 5  # columns beside the body's text: its padding and the scroll bar
# The app's keys that the footer may show, in its order. A screen's own go between the two lists.
_FIRST_KEYS = ("f1", "f2", "f3", "f7")
_LAST_KEYS = ("ctrl+l", "ctrl+k", "ctrl+p", "ctrl+q")
# The same keys by need, for a footer that has no room for them all. Again a screen's own go between.
_MOST_NEEDED = ("f1", "ctrl+l", "ctrl+k")
_LESS_NEEDED = ("f2", "f3", "ctrl+q", "f7", "ctrl+p")


def key(name: str, action: str, label: str, tooltip: str = "") -> Binding:
    """A key for the footer and the palette. `priority` runs its action before the next key is looked at."""
    return Binding(name, action, label, priority=True, tooltip=tooltip)


class Page(Screen[None]):
    """A subclass lays itself out in `body` and `foot`, fills itself in `show`, and answers keys in `take`."""

    NAME: ClassVar[str] = ""  # by which a lesson knows it
    HEADING: ClassVar[str] = ""
    HELP_PAGE: ClassVar[str] = "app"
    OVERLAY: ClassVar[bool] = False  # pushed over the original's flow, to which Esc returns
    AUTO_FOCUS = "#foot Input"

    def __init__(self) -> None:
        super().__init__()
        self._top = Words(id="top")
        self._problem = Note(classes="problem")
        self._keys = KeyBar()
        self.scroller = VerticalScroll(id="body", can_focus=False)
        self.prompt: Prompt | None = None
        self._shown_data: DataSet | None = None
        self._shown_for: object = None

    @property
    def host(self) -> Host:
        return cast(Host, self.app)

    @property
    def session(self) -> Session:
        return self.host.session

    @property
    def state(self) -> str:
        """The name by which a lesson knows what is showing."""
        return self.NAME

    @property
    def open_prompt(self) -> Prompt | None:
        """The prompt, while an answer can be typed into it."""
        return self.prompt if self.prompt and self.prompt.display else None

    @property
    def text_width(self) -> int:
        return self.app.size.width - _MARGINS

    @property
    def draws_ti_large(self) -> bool:
        """Whether a result's TI is also drawn in large digits: never in ASCII, nor in a lesson."""
        return not (self.host.ascii_only or self.session.practice)

    def compose(self) -> ComposeResult:
        yield self._top
        with self.scroller:
            yield from self.body()
        with VerticalGroup(id="foot"):
            yield self._problem
            yield from self.foot()
        panel = self.host.coach_panel()
        if panel is not None:
            self.add_class("-coached")
            yield panel
        yield self._keys

    def body(self) -> ComposeResult:
        yield from ()

    def foot(self) -> ComposeResult:
        if self.prompt:
            yield self.prompt

    def show(self) -> None:
        """Bring the content up to date with the session."""

    def heading(self) -> str:
        return self.HEADING

    def redraw(self) -> None:
        try:
            self.show()
        except DataError as error:
            self.refuse(error)
        self._draw_title()
        self._draw_keys()
        self.host.redrawn(self)

    def has_changed(self, *state: object) -> bool:
        """Whether the data, the method or `state` are other than when this was last asked."""
        data = self.session.data_if_any
        now = (self.session.method, self.session.settings, self.host.ascii_only, *state)
        changed = data is not self._shown_data or now != self._shown_for
        self._shown_data = data
        self._shown_for = now
        return changed

    def _draw_keys(self) -> None:
        own = {each.key: each.description for each in self.own_keys()}
        shortcuts = {each.key: each.label for each in self.host.offered()}
        self._keys.list_keys(
            labels=shortcuts | {"ctrl+p": "Commands"} | own,
            order=[*_FIRST_KEYS, *own, *_LAST_KEYS],
            by_need=[*_MOST_NEEDED, *own, *_LESS_NEEDED],
        )

    def _draw_title(self) -> None:
        """Draw the heading and the data's state as one line, so that neither has the screen laid out again."""
        session = self.session
        marks = []
        if session.has_data and session.data.name:
            marks.append(shortened(session.data.name, _LONGEST_NAME))
        if session.unsaved:
            marks.append("(unsaved)")
        marks.append(f"method: {session.method}")
        status = lines([" " + "  ".join(marks)])
        more = " (↓ more)" if self.scroller.show_vertical_scrollbar else ""
        room = max(1, self.app.size.width - self._top.styles.padding.width - status.cell_length)
        title = lines([f"IEC 216-3-2 · {self.heading()}{more}"])
        if title.cell_length > room:
            title = lines([self.heading()]).truncate(max(1, room - len(more)), ellipsis=True) + more
        self._top.update(title.stylize("bold").truncate(room, pad=True) + status, layout=False)

    def own_keys(self) -> list[Binding]:
        """The keys that this screen binds, as against the app's."""
        own = []
        for _, binding in self._bindings:
            action_name = binding.action.partition("(")[0]
            if binding.show and self.check_action(action_name, ()):
                own.append(binding)
        return own

    def on_mount(self) -> None:
        self.watch(self.scroller, "show_vertical_scrollbar", self._draw_title, init=False)
        self.redraw()

    def on_resize(self) -> None:
        self.redraw()

    def complain(self, message: str) -> None:
        self._problem.say(message)

    def refuse(self, error: DataError) -> None:
        """Complain of an error, with its first cautions, which may name the real cause."""
        self._problem.say(str(error), *caution_lines(error.notices)[:_CAUTIONS_WITH_A_REFUSAL])

    async def take(self, key: events.Key) -> None:
        """Answer a key that is not one of the shortcuts."""

    def paste(self, text: str) -> None:
        if self.open_prompt and text.strip():
            self.open_prompt.insert(text.strip().splitlines()[0])

    def scrolls(self, key: events.Key) -> bool:
        """Scroll, if there is more than fits and the key asks for it."""
        view = self.scroller
        steps = {"up": -1, "down": 1, "pageup": 1 - view.size.height, "pagedown": view.size.height - 1}
        steps |= {"home": -view.max_scroll_y, "end": view.max_scroll_y}
        if key.key not in steps or not view.max_scroll_y:
            return False
        view.scroll_relative(y=steps[key.key], animate=False, immediate=True)
        return True


class Overlay(Page):
    """An addition to the original, out of its flow's way."""

    OVERLAY = True
    BINDINGS: ClassVar[list[BindingType]] = [key("escape", "back", "Back")]

    async def action_back(self) -> None:
        await self.host.close_overlay()

    async def take(self, key: events.Key) -> None:
        if not self.scrolls(key) and key.key == "enter":
            await self.action_back()
