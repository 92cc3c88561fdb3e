"""Drawing a `Plot` in characters. The only module that touches plotext."""

import math
from itertools import pairwise, product

import plotext

from .plot import LINES, Plot, Point, Series, Style, spaced

_LEAST_WIDTH, _LEAST_ROWS = 30, 7  # of the graph without its key
_MOST_KEY_LINES = 5
_JOINED_GAP, _DOTTED_GAP, _SOLID_GAP = 2.0, 1.6, 0.9  # characters between the points of a line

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
    if width < _LEAST_WIDTH or rows < _LEAST_ROWS:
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
            shape, _, shade = _look(series, ascii_only)
            marker = plotext.marker(shape, plotext.pixel(foreground=shade))
            signal = figure.signal(*zip(*points, strict=True), marker=marker)
            figure.draw(signal.lines(_is_joined(series, ascii_only)))
    graph = figure.build().string(colorless=not colour).rstrip("\n")
    text = "\n".join([graph, *key])
    return text.translate(_TO_ASCII) if ascii_only else text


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
    """Whether plotext joins the points. A limit is left as dots, so that it differs from its line without colour."""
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


def _filled(tops: list[Point], width: int, rows: int) -> list[Point]:
    """Points that cover a bar under each of the `tops`."""
    half = (tops[1][0] - tops[0][0]) / 2
    columns = 2 * width // len(tops) + 2
    bars = [(spaced(x - half, x + half, columns), spaced(0, top, rows + 2)) for x, top in tops if top > 0]
    return [point for across, up in bars for point in product(across, up)]


def _visible(plot: Plot, series: Series, width: int, rows: int, ascii_only: bool) -> list[Point]:
    """The points to draw, all within the axes: plotext aborts the whole process on a NaN or a far point."""
    points = list(series.points)
    if _is_joined(series, ascii_only):
        points = _along(plot, points, width, rows, _JOINED_GAP)
    elif series.style in LINES:
        points = _along(plot, points, width, rows, _DOTTED_GAP if series.style == "limit" else _SOLID_GAP)
    elif series.style == "bars" and len(points) > 1:
        points = _filled(points, width, rows)
    return list(dict.fromkeys((float(x), float(y)) for x, y in filter(plot.holds, points)))


def _key(plot: Plot, width: int, ascii_only: bool, colour: bool) -> list[str]:
    """What the axes and the markers are. plotext's own legend would cover the line."""
    lines = [f"{plot.y.label} against {plot.x.label}"[:width]]
    room = 0  # left on the last line
    for series in plot.series:
        if series.label:
            _, sign, shade = _look(series, ascii_only)
            label = series.label[: width - 3]
            painted = plotext.colorize(sign, plotext.pixel(foreground=shade)).string() if colour else sign
            size = len(f"{sign} {label}")
            if size + 2 <= room:
                lines[-1] += f"  {painted} {label}"
                room -= size + 2
            else:
                lines.append(f"{painted} {label}")
                room = width - size
    return lines[:_MOST_KEY_LINES]
