"""Drawing a `Plot` in characters. The only module that touches plotext."""

import math
from itertools import pairwise, product
from typing import NamedTuple

import plotext

from .plot import LINES, Plot, Point, Series, Style, spaced

_LEAST_WIDTH, _LEAST_ROWS = 30, 7  # of the graph without its key
_MOST_KEY_LINES = 5
_JOINED_GAP, _DOTTED_GAP, _SOLID_GAP = 2.0, 1.6, 0.9  # characters between the points of a line
_FRAME_WIDTH, _FRAME_ROWS = 8, 3  # taken by the frame and the ticks' labels
_TICK_WIDTH, _TICK_ROWS = 8, 2  # the room that each tick needs
_CHARACTER_HEIGHT = 2  # times its width
_LONGEST_STEP = 10  # times the graph's width and rows together; a longer one leads far off the graph
_KEY_GAP = "  "


class _Pen(NamedTuple):
    marker: str  # plotext's
    sign: str  # in the key
    ascii_marker: str
    colour: str


# The markers differ, so that the graph reads without colour.
_PENS: dict[Style, _Pen] = {
    "fit": _Pen("braille", "⠒⠒", "*", "cyan"),
    "limit": _Pen("braille", "⠂⠂", ".", "orange"),
    "guide": _Pen("╌", "╌╌", "-", "gray"),
    "points": _Pen("x", "x", "x", "magenta+"),
    "means": _Pen("●", "●", "O", "green+"),
    "index": _Pen("◆", "◆", "T", "red+"),
    "chosen": _Pen("■", "■", "#", "orange+"),
    "bars": _Pen("░", "░", ":", "gray+"),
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
    most_across = (width - _FRAME_WIDTH) // _TICK_WIDTH
    most_up = (rows - _FRAME_ROWS) // _TICK_ROWS + 1
    for name, axis, most in (("x", plot.x, most_across), ("y", plot.y, most_up)):
        ticks = axis.ticks(most)
        ruler = figure.ruler(name).lim(axis.low, axis.high).direction(-1 if axis.reverse else 1)
        ruler.ticks([position for position, _ in ticks], [label for _, label in ticks])
    for series in plot.series:
        if points := _visible(plot, series, width, rows, ascii_only):
            pen = _pen(series, ascii_only)
            marker = plotext.marker(pen.marker, plotext.pixel(foreground=pen.colour))
            signal = figure.signal([x for x, _ in points], [y for _, y in points], marker=marker)
            figure.draw(signal.lines(_is_joined(series, ascii_only)))
    graph = figure.build().string(colorless=not colour).rstrip("\n")
    text = "\n".join([graph, *key])
    return text.translate(_TO_ASCII) if ascii_only else text


def _pen(series: Series, ascii_only: bool) -> _Pen:
    """How a series is drawn: as its family is, or else by its style."""
    pen = _PENS[series.style]
    if series.family is not None:
        colour = _FAMILY_COLOURS[series.family % len(_FAMILY_COLOURS)]
        letter = _FAMILY_MARKERS[series.family % len(_FAMILY_MARKERS)]
        pen = _Pen("braille", "⠒⠒", ".", colour) if series.style in LINES else _Pen(letter, letter, letter, colour)
    if ascii_only:
        return pen._replace(marker=pen.ascii_marker, sign=pen.ascii_marker * len(pen.sign))
    return pen


def _is_joined(series: Series, ascii_only: bool) -> bool:
    """Whether plotext joins the points. A limit is left as dots, so that it differs from its line without colour."""
    return series.style == "fit" and not ascii_only


def _along(plot: Plot, points: list[Point], width: int, rows: int, gap: float) -> list[Point]:
    """Points on a line about `gap` characters apart. Each costs plotext time, so there are no more than will show."""
    x_scale = width / (plot.x.high - plot.x.low)
    y_scale = _CHARACTER_HEIGHT * rows / (plot.y.high - plot.y.low)
    found = []
    due = 0.0  # how far along the present step the next point falls
    for (x0, y0), (x1, y1) in pairwise(points):
        length = math.hypot((x1 - x0) * x_scale, (y1 - y0) * y_scale)
        length = min(length, _LONGEST_STEP * (width + rows))
        while due < length:
            found.append((x0 + (x1 - x0) * due / length, y0 + (y1 - y0) * due / length))
            due += gap
        due = due - length if math.isfinite(length) else 0.0
    return [*found, *points[-1:]]


def _filled(tops: list[Point], width: int, rows: int) -> list[Point]:
    """Points that cover a bar under each of the `tops`."""
    (first_x, _), (second_x, _) = tops[:2]
    half = (second_x - first_x) / 2
    columns = 2 * width // len(tops) + 2  # more than a bar has, so that none is left blank
    points: list[Point] = []
    for x, top in tops:
        if top > 0:
            points += product(spaced(x - half, x + half, columns), spaced(0, top, rows + 2))
    return points


def _visible(plot: Plot, series: Series, width: int, rows: int, ascii_only: bool) -> list[Point]:
    """The points to draw, all within the axes: plotext aborts the whole process on a NaN or a far point."""
    points = list(series.points)
    if _is_joined(series, ascii_only):
        points = _along(plot, points, width, rows, _JOINED_GAP)
    elif series.style in LINES:
        points = _along(plot, points, width, rows, _DOTTED_GAP if series.style == "limit" else _SOLID_GAP)
    elif series.style == "bars" and len(points) > 1:
        points = _filled(points, width, rows)
    within = [(float(x), float(y)) for x, y in filter(plot.holds, points)]
    return list(dict.fromkeys(within))  # each once, in order


def _key(plot: Plot, width: int, ascii_only: bool, colour: bool) -> list[str]:
    """What the axes and the markers are. plotext's own legend would cover the line."""
    lines = [f"{plot.y.label} against {plot.x.label}"[:width]]
    room = 0  # left on the last line
    for series in plot.series:
        if not series.label:
            continue
        pen = _pen(series, ascii_only)
        label = series.label[: width - 3]  # after the widest sign and a space
        sign = plotext.colorize(pen.sign, plotext.pixel(foreground=pen.colour)).string() if colour else pen.sign
        size = len(f"{pen.sign} {label}")  # without the colour codes
        if len(_KEY_GAP) + size <= room:
            lines[-1] += f"{_KEY_GAP}{sign} {label}"
            room -= len(_KEY_GAP) + size
        else:
            lines.append(f"{sign} {label}")
            room = width - size
    return lines[:_MOST_KEY_LINES]
