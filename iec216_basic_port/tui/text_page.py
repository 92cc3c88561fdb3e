"""Screens that are one long text."""

from collections.abc import Sequence

from textual.app import ComposeResult

from .page import Overlay
from .widgets import Words, lines

_NUMBERED_HEADING = r"(?m)^\d\. .*$"


class TextPage(Overlay):
    """A subclass gives `text`, which is made again only when the method or the width has changed."""

    def __init__(self, heading: str = "", fixed: Sequence[str] = ()) -> None:
        super().__init__()
        self._heading = heading or self.HEADING
        self._fixed = fixed
        self._text = Words()
        self._made_for: object = None

    def heading(self) -> str:
        return self._heading

    def body(self) -> ComposeResult:
        yield self._text

    def text(self) -> Sequence[str]:
        return self._fixed

    def show(self) -> None:
        wanted = (self.session.method, self.app.size.width)
        if wanted != self._made_for:
            self._text.update("")  # so that nothing stale is left beside a refusal
            self._text.update(lines(self.text()).highlight_regex(_NUMBERED_HEADING, style="bold $text-primary"))
            self._made_for = wanted
