"""The thermal endurance graph (3.1.3)."""

import math
from collections.abc import Sequence

from ...engine.groups import GroupEstimate, reciprocal, temperature
from ...engine.limits import INDEX_HOURS, Band, cross
from ...engine.methods import Method
from ...engine.regression import Line
from ...engine.result import Result
from .plot import Axis, Plot, Point, Series, Tick, guide_line, log_axis, padded, round_numbers, spaced

INDEX_LOG = math.log10(INDEX_HOURS)
_FURTHEST_SPANS = 6  # a TI further from the ovens than this would crush the data into a corner
_FIXED_LOGS = (1, 5)  # the 1993 axis of time, 10 to 100 000 h
_FIXED_WIDTH = 0.0008  # the length of the 1993 axis of temperature, in 1/K
_COOLEST, _HOTTEST = -200, 800  # °C: beyond these the fixed axis would pass through a pole of 1/K


def endurance_plot(result: Result, points: bool = False, fixed_axes: bool = False) -> Plot:
    """The group means and their line. `points` adds the individual times, and `fixed_axes` are those of 1993."""
    band = result.fit.band if result.tc is not None else None
    return line_plot(result.groups, result.fit.line, band, points=points, fixed_axes=fixed_axes)


def limit_remark(result: Result) -> str:
    """A remark for the legacy method, which takes one value of t for the curve and another for TC."""
    if result.tc is None or result.method is not Method.LEGACY:
        return ""
    return "Use TC as the limit of TI, not the 95% curve. Under legacy a gap is expected."


def temperature_axis(x_low: float, x_high: float) -> Axis:
    coolest = round(temperature(x_high), 9)  # so that an axis that starts at a round temperature has its tick there

    def ticks(most: int) -> list[Tick]:
        return [(reciprocal(celsius), f"{celsius:g}") for celsius in round_numbers(coolest, temperature(x_low), most)]

    return Axis("temperature, °C (reciprocal scale)", x_low, x_high, ticks, reverse=True)


def line_plot(
    groups: Sequence[GroupEstimate], line: Line, band: Band | None, points: bool, fixed_axes: bool = False
) -> Plot:
    """The graph of any line through these groups, with its lower limit if there is a `band`."""
    ti_x = line.x_at(INDEX_LOG)
    tc_x = cross(band).x_limit if band else None
    times = [(group.x, math.log10(hours)) for group in groups for hours in group.times]
    means = [(group.x, group.mean) for group in groups]
    if fixed_axes:
        x_axis, y_axis = _original_axes(ti_x)
    else:
        marks = [ti_x] if tc_x is None else [ti_x, tc_x]
        x_axis, y_axis = endurance_axes([x for x, _ in means], [y for _, y in times + means], marks)
    plot = Plot("Thermal endurance graph", x_axis, y_axis, [guide_line(x_axis, INDEX_LOG, "20000 h")])

    across = spaced(x_axis.low, x_axis.high)
    if band:
        plot.series.append(Series("limit", [(x, band.y_limit(x)) for x in across], "lower 95%"))
    plot.series.append(Series("fit", [(x, line.y_at(x)) for x in across], "regression"))
    if points:
        plot.series.append(Series("points", times, _marked_if_cut("times", times, plot)))
    plot.series.append(Series("means", means, _marked_if_cut("means", means, plot)))
    plot.series.append(Series("index", [(ti_x, INDEX_LOG)], _with_temperature("line's TI", ti_x, x_axis)))
    if tc_x is not None:
        plot.series.append(Series("chosen", [(tc_x, INDEX_LOG)], _with_temperature("TC", tc_x, x_axis)))
    return plot


def _with_temperature(name: str, x: float, axis: Axis) -> str:
    label = f"{name} {temperature(x):.1f}"
    return label if axis.low < x < axis.high else f"{label} (off the graph)"


def _marked_if_cut(label: str, points: Sequence[Point], plot: Plot) -> str:
    return label if all(map(plot.holds, points)) else f"{label} (some off the graph)"


def _original_axes(index_x: float) -> tuple[Axis, Axis]:
    """The axes of lines 980 to 1020, whose scales never change. They begin 20 K below the round ten under TI."""
    start = 10 * math.floor(temperature(index_x) / 10) - 20
    x_high = reciprocal(min(max(start, _COOLEST), _HOTTEST))
    return temperature_axis(x_high - _FIXED_WIDTH, x_high), log_axis("hours", *_FIXED_LOGS)


def axis_around(xs: Sequence[float]) -> Axis:
    """A temperature axis with a margin round these x. It keeps well clear of 0, which is no temperature."""
    x_low, x_high = padded(xs, 0.1)
    return temperature_axis(max(x_low, min(xs) / 2), x_high)


def endurance_axes(ovens: Sequence[float], logs: Sequence[float], marks: Sequence[float]) -> tuple[Axis, Axis]:
    """Axes that hold the ovens' x, these log10 hours, 20 000 h and, unless they are far off, the `marks` on it."""
    reach = _FURTHEST_SPANS * (max(ovens) - min(ovens))
    near_marks = [x for x in marks if max(0, min(ovens) - reach) < x < max(ovens) + reach]
    y_low, y_high = padded([*logs, INDEX_LOG + 0.1], 0.08)
    hours_axis = log_axis("hours", y_low, y_high)

    def hours_ticks(most: int) -> list[Tick]:
        """The ticks with one at 20 000 h, and no other that would share its row of a small graph."""
        row = (y_high - y_low) / (2 * max(most - 1, 1))
        others = [(y, label) for y, label in hours_axis.ticks(most) if abs(y - INDEX_LOG) > row]
        return sorted([(INDEX_LOG, "20000"), *others])

    return axis_around([*ovens, *near_marks]), hours_axis._replace(ticks=hours_ticks)
