"""The thermal endurance graph (3.1.3)."""

import math
from collections.abc import Sequence

from ...engine.groups import GroupEstimate, reciprocal, temperature
from ...engine.limits import INDEX_HOURS, Band, cross
from ...engine.methods import Method
from ...engine.regression import Line
from ...engine.result import Result
from .original_axes import marked_if_cut, original_axes
from .plot import Axis, Plot, Series, Style, Tick, log_axis, padded, round_numbers, spaced

_INDEX_LOG = math.log10(INDEX_HOURS)
_FURTHEST_SPANS = 6  # a TI further from the ovens than this would crush the data into a corner


def endurance_plot(result: Result, points: bool = False, fixed_axes: bool = False) -> Plot:
    """`points` adds the individual times to the group means. `fixed_axes` are the 1993 program's."""
    band = result.fit.band if result.tc is not None else None
    return line_plot(result.groups, result.fit.line, band, points, fixed_axes)


def limit_remark(result: Result) -> str:
    """Why the lower curve does not pass through TC, where it does not."""
    if result.tc is None or result.method is not Method.LEGACY:
        return ""
    return "TC is off the lower 95% curve, since the 1993 program takes another t for it."


def temperature_axis(x_low: float, x_high: float) -> Axis:
    def ticks(most: int) -> list[Tick]:
        return [(reciprocal(c), f"{c:g}") for c in round_numbers(temperature(x_high), temperature(x_low), most)]

    return Axis("temperature, °C (reciprocal scale)", x_low, x_high, ticks, reverse=True)


def line_plot(
    groups: Sequence[GroupEstimate], line: Line, band: Band | None, points: bool, fixed_axes: bool = False
) -> Plot:
    ovens = [group.x for group in groups]
    index_x = line.x_at(_INDEX_LOG)
    times = [(group.x, math.log10(hours)) for group in groups for hours in group.times]
    means = [(group.x, group.mean) for group in groups]
    marks: dict[Style, tuple[str, float]] = {"index": ("line's TI", index_x)}
    if band:
        marks["chosen"] = ("TC", cross(band).x_limit)
    logs = [y for _, y in times + means]
    x_axis, y_axis = (
        original_axes(index_x) if fixed_axes else endurance_axes(ovens, logs, *(x for _, x in marks.values()))
    )

    across = spaced(x_axis.low, x_axis.high)
    series = [Series("guide", [(x, _INDEX_LOG) for x in across], "20000 h")]
    if band:
        series += [Series("limit", [(x, band.y_limit(x)) for x in across], "lower 95%")]
    series += [Series("fit", [(x, line.y_at(x)) for x in across], "regression")]
    if points:
        series += [Series("points", times, marked_if_cut("times", times, x_axis, y_axis))]
    series += [Series("means", means, marked_if_cut("means", means, x_axis, y_axis))]
    for style, (name, x) in marks.items():
        off = "" if x_axis.low < x < x_axis.high else " (off the graph)"
        series += [Series(style, [(x, _INDEX_LOG)], f"{name} {temperature(x):.1f}{off}")]
    return Plot("Thermal endurance graph", x_axis, y_axis, series)


def endurance_axes(ovens: Sequence[float], logs: Sequence[float], *marks: float) -> tuple[Axis, Axis]:
    """Axes that hold the ovens' x, these log10 hours, 20 000 h and, unless they are far off, the `marks` on it."""
    span = max(ovens) - min(ovens)

    def in_view(x: float) -> bool:
        return min(ovens) - _FURTHEST_SPANS * span < x < max(ovens) + _FURTHEST_SPANS * span

    shown = [*ovens, *(x for x in marks if x > 0 and in_view(x))]
    x_low, x_high = padded(shown, 0.1)
    x_low = max(x_low, min(shown) / 2)
    y_low, y_high = padded([*logs, _INDEX_LOG + 0.1], 0.08)

    hours_axis = log_axis("hours", y_low, y_high)

    def hours_ticks(most: int) -> list[Tick]:
        """20 000 h always has its label, and no other may share its row of a small graph."""
        row = (y_high - y_low) / (2 * max(most - 1, 1))
        return sorted(
            [(_INDEX_LOG, "20000"), *(tick for tick in hours_axis.ticks(most) if abs(tick[0] - _INDEX_LOG) > row)]
        )

    return temperature_axis(x_low, x_high), hours_axis._replace(ticks=hours_ticks)
