"""A graph described once, for the terminal and for documents to draw."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Literal, NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
Tick: TypeAlias = tuple[float, str]
Style: TypeAlias = Literal["fit", "limit", "guide", "points", "means", "index", "chosen", "bars"]
LINES = ("fit", "limit", "guide")
_LEAST_LOG_SPAN = 0.8  # decades; a narrower axis has too few of 1, 2 and 5, so its ticks are evenly spaced
_LEAST_WHOLE_LABEL, _MOST_WHOLE_LABEL = 10, 1e7  # the values that are written out in full


class Series(NamedTuple):
    style: Style
    points: Sequence[Point]
    label: str = ""
    family: int | None = None  # series of one family, such as one oven, share a colour and a marker


class Axis(NamedTuple):
    """A ruler. `ticks` takes the most that will fit. Values are as plotted: any logarithms have been taken."""

    label: str
    low: float
    high: float
    ticks: Callable[[int], list[Tick]]
    reverse: bool = False


@dataclass(frozen=True)
class Plot:
    title: str
    x: Axis
    y: Axis
    series: list[Series] = field(default_factory=list)

    def holds(self, point: Point) -> bool:
        x, y = point
        return self.x.low <= x <= self.x.high and self.y.low <= y <= self.y.high


def padded(values: Sequence[float], share: float = 0.06) -> tuple[float, float]:
    """Limits a little outside the values."""
    low, high = min(values), max(values)
    margin = (high - low) * share
    if not margin:  # the values are all the same
        margin = abs(high) * share or 1.0
    return low - margin, high + margin


def spaced(low: float, high: float, count: int = 80) -> list[float]:
    """Evenly spaced values, from `low` to `high`."""
    return [low + (high - low) * step / (count - 1) for step in range(count)]


def guide_line(x_axis: Axis, y: float, label: str) -> Series:
    """A level line across the whole graph."""
    return Series("guide", [(x, y) for x in spaced(x_axis.low, x_axis.high)], label)


def round_numbers(low: float, high: float, most: int) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten."""
    least_step = (high - low) / max(most, 2)
    power = 10.0 ** math.floor(math.log10(least_step))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least_step)
    return [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]


def linear_axis(label: str, low: float, high: float) -> Axis:
    return Axis(label, low, high, lambda most: [(value, f"{value:g}") for value in round_numbers(low, high, most)])


def log_axis(label: str, low: float, high: float) -> Axis:
    """An axis between two log10 values, whose ticks are labelled with the values themselves."""

    def ticks(most: int) -> list[Tick]:
        values = _round_on_log_scale(low, high, most)
        every = max(1, math.ceil(len(values) / max(most, 1)))
        return [(math.log10(value), _log_label(value)) for value in values[::every]]

    return Axis(label, low, high, ticks)


def _round_on_log_scale(low: float, high: float, most: int) -> list[float]:
    """Round values between two log10 limits: three, two or one to a decade, as there is room."""
    if high - low < _LEAST_LOG_SPAN:
        return round_numbers(10**low, 10**high, most - 1)
    powers = range(math.floor(low), math.ceil(high) + 1)
    for factors in ((1, 2, 5), (1, 3), (1,)):
        values = []
        for power, factor in product(powers, factors):
            if low <= math.log10(factor) + power <= high:
                values.append(factor * 10.0**power)
        if len(values) <= most:
            break
    return values


def _log_label(value: float) -> str:
    if _LEAST_WHOLE_LABEL <= value < _MOST_WHOLE_LABEL and value.is_integer():
        return f"{value:.0f}"
    return f"{value:g}"
