"""A graph on a screen."""

import re
from functools import cache

from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip
from textual.widget import Widget

from ...reports.graphs.plot import Plot

_COLOUR_CODE = re.compile(r"\x1b\[(?:38;5;(\d+)|[\d;]*)m")


@cache
def _style(base: Style, colour: str | None) -> Style:
    return base + Style(color=f"color({colour})") if colour else base


class PlotView(Widget):
    """It is drawn again only when the plot or its own size has changed."""

    def __init__(self, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._plot: Plot | None = None
        self._ascii_only = False
        self._lines: list[str] = []
        self._drawn_at: object = None

    def show(self, plot: Plot | None, ascii_only: bool) -> None:
        if plot is not self._plot or ascii_only != self._ascii_only:
            self._plot, self._ascii_only, self._drawn_at = plot, ascii_only, None
            self.refresh()

    def _draw(self) -> list[str]:
        if self._plot is None:
            return []
        from ...reports.graphs.terminal import draw  # plotext loads late

        return draw(self._plot, *self.content_size, ascii_only=self._ascii_only).split("\n")

    def render_line(self, y: int) -> Strip:
        if self._drawn_at != self.content_size:
            self._lines, self._drawn_at = self._draw(), self.content_size
        first, *rest = _COLOUR_CODE.split(self._lines[y] if y < len(self._lines) else "")
        base, pieces = self.rich_style, zip([None, *rest[::2]], [first, *rest[1::2]], strict=True)
        segments = [Segment(text, _style(base, colour)) for colour, text in pieces if text]
        return Strip(segments).adjust_cell_length(self.content_size.width, base)
