"""Parts that screens share. Text goes in as `Content` or `Text`, never as markup, so that it stays text."""

from collections.abc import Iterable, Sequence

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import HorizontalGroup
from textual.content import Content
from textual.style import Style
from textual.widget import Widget
from textual.widgets import Input, OptionList, Static

from ..reports.graphs.plot import Plot
from ..safe_text import plain

_EDITS = {
    "backspace": Input.action_delete_left,
    "delete": Input.action_delete_right,
    "left": Input.action_cursor_left,
    "right": Input.action_cursor_right,
    "home": Input.action_home,
    "end": Input.action_end,
    "ctrl+u": Input.clear,
}


def lines(texts: Iterable[str]) -> Content:
    return Content("\n".join(map(plain, texts)))


class Note(Static):
    """Text that takes no room while there is none."""

    def __init__(self, *texts: str, classes: str = "") -> None:
        super().__init__(classes=classes)
        self.say(*texts)

    def say(self, *texts: str) -> None:
        self.display = any(texts)
        self.update(lines(filter(None, texts)))


class Prompt(HorizontalGroup):
    """A question and its answer. Keys are applied at once, not queued, so that typing ahead is safe."""

    def __init__(self, question: str = "", value: str = "") -> None:
        super().__init__()
        self._label = Static(Content(question))
        self.input = Input(value, compact=True, select_on_focus=False, max_length=1000)

    def compose(self) -> ComposeResult:
        yield self._label
        yield self.input

    def ask(self, question: str, placeholder: str = "") -> None:
        self._label.update(lines([question]))
        self.input.placeholder = plain(placeholder)
        self.display = True

    def edit(self, key: events.Key) -> bool:
        """Whether the key was one that edits."""
        if key.is_printable and key.character:
            self.insert(key.character)
        elif key.key in _EDITS:
            _EDITS[key.key](self.input)
        return key.is_printable or key.key in _EDITS

    def take(self) -> str:
        """The answer, which is cleared so that a wrong one is simply typed again, as in the original."""
        answer = self.input.value
        self.input.clear()
        return answer

    def insert(self, text: str) -> None:
        self.input.replace(plain(text), *self.input.selection)


class Keyed(Static):
    """Text in which a click on a part made by `pressable` presses its key."""

    def on_click(self, event: events.Click) -> None:
        event.stop()
        if key := event.style.meta.get("key"):
            self.app.simulate_key(key)


def pressable(key: str, *parts: str | tuple[str, str]) -> Content:
    return Content.assemble(*parts).stylize(Style.from_meta({"key": key}))


class YesNo(Keyed):
    def __init__(self, question: str, classes: str = "") -> None:
        text = Content.assemble(f"{question} ", pressable("y", "Y"), "/", pressable("n", "N"), "?")
        super().__init__(text, classes=f"ask {classes}")


class Choices(OptionList, can_focus=False):
    """A list whose cursor wraps at both ends, and shows without colour."""

    def __init__(self, labels: Sequence[str] = (), cursor: int | None = 0) -> None:
        super().__init__(markup=False)
        self._marked: int | None = None
        self.fill(labels, cursor)

    def fill(self, labels: Sequence[str], cursor: int | None = 0) -> None:
        self._labels, self._marked = list(map(plain, labels)), None
        self.set_options(Content(f"  {label}") for label in self._labels)
        self.highlighted = cursor if labels else None

    def watch_highlighted(self, highlighted: int | None) -> None:
        for place, mark in ((self._marked, " "), (highlighted, "▶")):
            if place is not None:
                self.replace_option_prompt_at_index(place, Content(f"{mark} {self._labels[place]}"))
        self._marked = highlighted
        super().watch_highlighted(highlighted)

    def move(self, key: events.Key) -> bool:
        """Whether the key was one that moves."""
        if key.key in ("up", "down"):
            (self.action_cursor_up if key.key == "up" else self.action_cursor_down)()
        return key.key in ("up", "down")

    def on_option_list_option_selected(self) -> None:
        self.app.simulate_key("enter")


class PlotView(Widget):
    """Draws itself afresh at whatever size it is given."""

    def __init__(self, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._plot: Plot | None = None
        self._ascii_only = False

    def show(self, plot: Plot | None, ascii_only: bool) -> None:
        self._plot, self._ascii_only = plot, ascii_only
        self.refresh()

    def render(self) -> Text:
        if self._plot is None:
            return Text()
        from ..reports.graphs.terminal import draw

        return Text.from_ansi(draw(self._plot, *self.content_size, ascii_only=self._ascii_only), no_wrap=True)


class KeyBar(Keyed):
    """The footer. Textual's own hides the keys that do not fit on one line of 80 columns; this one wraps."""

    def list_keys(self, keys: Iterable[tuple[str, str, str]]) -> None:
        """Each is a key's name, how it is written, and what it does."""
        rows = [Content()]
        for key, written, action in keys:
            item = pressable(key, (written, "bold $accent"), f" {action}  ")
            if rows[-1].cell_length + item.cell_length > self.app.size.width:
                rows.append(Content())
            rows[-1] += item
        self.update(Content("\n").join(row.rstrip() for row in rows))
