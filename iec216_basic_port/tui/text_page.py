"""Screens that are one long text."""

from collections.abc import Sequence

from textual.app import ComposeResult

from .page import Overlay
from .widgets import Words, lines


class TextPage(Overlay):
    """A subclass gives `text`, which is made again only when the method or the width has changed."""

    def __init__(self, heading: str = "", fixed: Sequence[str] = ()) -> None:
        super().__init__()
        self._heading, self._fixed = heading or self.HEADING, fixed
        self._text = Words()
        self._made_for: object = None

    def heading(self) -> str:
        return self._heading

    def body(self) -> ComposeResult:
        yield self._text

    def text(self) -> Sequence[str]:
        return self._fixed

    def show(self) -> None:
        if self._made_for != (wanted := (self.session.method, self.app.size.width)):
            self._text.update("")
            self._text.update(lines(self.text()).highlight_regex(r"(?m)^\d\. .*$", style="bold $text-primary"))
            self._made_for = wanted
