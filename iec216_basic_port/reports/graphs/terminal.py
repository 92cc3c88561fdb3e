"""Drawing a `Plot` in characters. The only module that touches plotext."""

import math
from itertools import pairwise
from typing import Any

import plotext

from .plot import LINES, Plot, Point, Series, Style, spaced

LEAST_WIDTH, LEAST_HEIGHT = 30, 9

# For each style: plotext's marker, its sign in the key, the ASCII marker, and a colour.
# The markers differ, so that the graph reads without colour.
_STYLES: dict[Style, tuple[str, str, str, str]] = {
    "fit": ("braille", "⠒⠒", "*", "cyan"),
    "limit": ("braille", "⠂⠂", ".", "orange"),
    "guide": ("╌", "╌╌", "-", "gray"),
    "points": ("x", "x", "x", "magenta+"),
    "means": ("●", "●", "O", "green+"),
    "index": ("◆", "◆", "T", "red+"),
    "chosen": ("■", "■", "#", "orange+"),
    "bars": ("░", "░", ":", "gray+"),
}
_FAMILY_MARKERS = "ox+*#@%&"
_FAMILY_COLOURS = ("cyan+", "orange+", "magenta+", "green+", "red+", "blue+")
_TO_ASCII = str.maketrans({"─": "-", "│": "|", "°": None} | dict.fromkeys("┌┐└┘├┤┬┴┼", "+"))


def draw(plot: Plot, width: int, height: int, *, ascii_only: bool = False, colour: bool = True) -> str:
    """The graph and its key in at most `width` by `height` characters, with ANSI colours if wanted."""
    key = _key(plot, width, ascii_only, colour)
    rows = height - len(key)
    if width < LEAST_WIDTH or rows < LEAST_HEIGHT - 2:
        return "Too small for the graph."[:width]
    figure = plotext.figure
    figure.clear()
    plotext.terminal.limit(False, False)
    figure.plot_size(width, rows)
    figure.theme("colorless")
    for name, axis, most in (("x", plot.x, (width - 8) // 8), ("y", plot.y, (rows - 3) // 2 + 1)):
        ticks = axis.ticks(most)
        ruler = figure.ruler(name).lim(axis.low, axis.high).direction(-1 if axis.reverse else 1)
        ruler.ticks([position for position, _ in ticks], [label for _, label in ticks])
    for series in plot.series:
        if points := _visible(plot, series, width, rows, ascii_only):
            marker, _, shade = _look(series, ascii_only)
            signal = figure.signal(*zip(*points, strict=True), marker=plotext.marker(marker, _pixel(shade)))
            figure.draw(signal.lines(_is_joined(series, ascii_only)))
    graph = figure.build().string(colorless=not colour).rstrip("\n")
    text = "\n".join([graph, *key])
    return text.translate(_TO_ASCII) if ascii_only else text


def _pixel(shade: str) -> Any:
    return plotext.pixel(foreground=shade)


def _look(series: Series, ascii_only: bool) -> tuple[str, str, str]:
    """The marker, its sign in the key, and its colour."""
    marker, sign, letter, shade = _STYLES[series.style]
    if series.family is not None:
        shade = _FAMILY_COLOURS[series.family % len(_FAMILY_COLOURS)]
        marker = sign = letter = _FAMILY_MARKERS[series.family % len(_FAMILY_MARKERS)]
        if series.style in LINES:
            marker, sign, letter = "braille", "⠒⠒", "."
    return (letter, letter * len(sign), shade) if ascii_only else (marker, sign, shade)


def _is_joined(series: Series, ascii_only: bool) -> bool:
    """A limit is left as dots, so that it differs from its line without colour."""
    return series.style == "fit" and not ascii_only


def _along(plot: Plot, points: list[Point], width: int, rows: int, gap: float) -> list[Point]:
    """Points on a line about `gap` characters apart. Each costs plotext time, so there are no more than will show."""
    across, up = width / (plot.x.high - plot.x.low), 2 * rows / (plot.y.high - plot.y.low)
    found, due = [], 0.0
    for (x0, y0), (x1, y1) in pairwise(points):
        length = min(math.hypot((x1 - x0) * across, (y1 - y0) * up), 10 * (width + rows))
        while due < length:
            found.append((x0 + (x1 - x0) * due / length, y0 + (y1 - y0) * due / length))
            due += gap
        due = due - length if math.isfinite(length) else 0.0
    return [*found, *points[-1:]]


def _visible(plot: Plot, series: Series, width: int, rows: int, ascii_only: bool) -> list[Point]:
    """plotext aborts the whole process on a NaN or a point far outside its limits, so it never sees one."""
    points = list(series.points)
    if series.style in LINES:
        gap = 2 if _is_joined(series, ascii_only) else 1.6 if series.style == "limit" else 0.9
        points = _along(plot, points, width, rows, gap)
    elif series.style == "bars" and len(points) > 1:
        half = (points[1][0] - points[0][0]) / 2
        columns = 2 * width // len(points) + 2
        points = [
            (x, y)
            for middle, top in points
            if top > 0
            for x in spaced(middle - half, middle + half, columns)
            for y in spaced(0, top, rows + 2)
        ]
    return list(
        dict.fromkeys(
            (float(x), float(y)) for x, y in points if plot.x.low <= x <= plot.x.high and plot.y.low <= y <= plot.y.high
        )
    )


def _key(plot: Plot, width: int, ascii_only: bool, colour: bool) -> list[str]:
    """What the axes and the markers are. plotext's own legend would cover the line."""
    lines, used = [f"{plot.y.label} against {plot.x.label}"[:width]], width
    for series in plot.series:
        if series.label:
            _, sign, shade = _look(series, ascii_only)
            label = series.label[: width - 3]
            size = len(sign) + len(label) + 3
            if used + size - 2 > width:
                lines.append("")
                used = 0
            painted = plotext.colorize(sign, _pixel(shade)).string() if colour else sign
            lines[-1] += f"{'  ' if used else ''}{painted} {label}"
            used += size
    return lines[:5]
