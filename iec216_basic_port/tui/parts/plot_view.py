"""A graph on a screen."""

import re
from functools import cache
from typing import ClassVar

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from ...reports.graphs.plot import Plot
from .wrapping import wrapped

_COLOUR_CODE = re.compile(r"\x1b\[(?:38;5;(\d+)|[\d;]*)m")


@cache
def _style(base: Style, colour: str | None) -> Style:
    return base + Style(color=f"color({colour})") if colour else base


def _strip(line: str, width: int, base: Style) -> Strip:
    """One of plotext's lines, with its colour codes turned into styles."""
    parts = _COLOUR_CODE.split(line)  # text, colour, text, colour, ..., text
    texts = parts[::2]
    colours = [None, *parts[1::2]]
    segments = [Segment(text, _style(base, colour)) for colour, text in zip(colours, texts, strict=True) if text]
    return Strip(segments).adjust_cell_length(width, base)


class PlotView(Widget):
    """A plot in characters, drawn again only when it, the size or the theme has changed.

    Its caption is part of it. As a widget of its own it would change the plot's size, and cost a second frame.
    """

    COMPONENT_CLASSES: ClassVar[set[str]] = {"caption"}

    def __init__(self, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._plot: Plot | None = None
        self._ascii_only = False
        self._caption = ""
        self._strips: list[Strip] = []
        self._drawn_for: object = None

    def show(self, plot: Plot | None, ascii_only: bool = False, caption: str = "") -> None:
        if plot is not self._plot or (ascii_only, caption) != (self._ascii_only, self._caption):
            self._plot, self._ascii_only, self._caption = plot, ascii_only, caption
            self._drawn_for = None
            self.refresh()

    def _draw(self, width: int, height: int, style: Style) -> list[Strip]:
        caption = wrapped(self._caption, width).splitlines()
        height -= len(caption)
        graph = []
        if self._plot:
            from ...reports.graphs.terminal import draw  # plotext loads late

            graph = draw(self._plot, width, height, ascii_only=self._ascii_only).split("\n")
        graph += [""] * (height - len(graph))
        quiet = self.get_component_rich_style("caption")
        return [_strip(line, width, style) for line in graph] + [_strip(line, width, quiet) for line in caption]

    def render_lines(self, crop: Region) -> list[Strip]:
        size = self.content_size
        style = self.rich_style
        if self._drawn_for != (size, style):
            self._strips = self._draw(size.width, size.height, style)
            self._drawn_for = (size, style)
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        return self._strips[y]
