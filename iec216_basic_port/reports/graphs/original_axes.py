"""The 1993 graph's fixed axes (lines 980 to 1020), on which two materials can be laid over each other."""

import math
from collections.abc import Iterable

from ...engine.groups import reciprocal, temperature
from .plot import Axis, Point, Tick, log_axis, round_numbers

_LOW_LOG, _HIGH_LOG = 1, 5  # 10 to 100 000 h
_WIDTH = 0.0008  # in 1/K
_COOLEST, _HOTTEST = -200, 800  # °C: beyond these the axis would pass through a pole of 1/K


def original_axes(index_x: float) -> tuple[Axis, Axis]:
    """The scales never change. The temperatures begin 20 K below the round ten under TI."""
    start = min(max(10 * math.floor(temperature(index_x) / 10) - 20, _COOLEST), _HOTTEST)
    high = reciprocal(start)
    low = high - _WIDTH

    def ticks(most: int) -> list[Tick]:
        return [(reciprocal(celsius), f"{celsius:g}") for celsius in round_numbers(start, temperature(low), most)]

    x_axis = Axis("temperature, °C (reciprocal scale)", low, high, ticks, reverse=True)
    return x_axis, log_axis("hours", _LOW_LOG, _HIGH_LOG)


def marked_if_cut(label: str, points: Iterable[Point], x_axis: Axis, y_axis: Axis) -> str:
    """The label for the key, which says so if the axes leave some of the points out."""
    whole = all(x_axis.low <= x <= x_axis.high and y_axis.low <= y <= y_axis.high for x, y in points)
    return label if whole else f"{label} (some off the graph)"
