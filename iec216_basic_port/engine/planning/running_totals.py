"""Summaries of many simulated values, kept in fixed memory."""

import math
from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Value

LEAST_WIDTH = 1e-3  # values that spread less than this are as good as equal
_BINS = 4000
_REACH = 6  # how far the bins extend beyond the first batch's middle 90 %, in its own width


class Figure(NamedTuple):
    """A simulated figure and its standard error. Both are NaN when no run gave one."""

    value: float
    error: float


_UNKNOWN = Figure(math.nan, math.nan)


def share(count: int, runs: int) -> Figure:
    """A share of the runs, with its binomial standard error."""
    if not runs:
        return _UNKNOWN
    return Figure(count / runs, math.sqrt(count * (runs - count) / runs**3))


class Moments:
    """The count, mean and standard deviation of the values added."""

    def __init__(self) -> None:
        self.count = 0
        self._origin = self._sum = self._squares = 0.0

    def add(self, values: Value) -> None:
        if not len(values):
            return
        if not self.count:
            self._origin = float(values[0])  # squares about a nearby origin keep their precision
        shifted = values - self._origin
        self.count += len(values)
        self._sum += float(shifted.sum())
        self._squares += float(np.square(shifted).sum())

    @property
    def deviation(self) -> float:
        if self.count < 2:
            return math.nan
        return math.sqrt(max(0.0, self._squares - self._sum**2 / self.count) / (self.count - 1))

    @property
    def mean(self) -> Figure:
        if not self.count:
            return _UNKNOWN
        return Figure(self._origin + self._sum / self.count, self.deviation / math.sqrt(self.count))


class Spread(Moments):
    """Moments, and a fine histogram whose end bins take everything beyond them."""

    def __init__(self) -> None:
        super().__init__()
        self._counts = np.zeros(_BINS, dtype=np.int64)
        self._low = 0.0  # the first bin's lower edge, which the first values added will set
        self._step = 1.0

    def add(self, values: Value) -> None:
        if not len(values):
            return
        if not self.count:
            low, high = map(float, np.quantile(values, [0.05, 0.95]))
            width = max(high - low, LEAST_WIDTH)
            self._low = low - _REACH * width
            self._step = (2 * _REACH + 1) * width / _BINS
        places = np.clip((values - self._low) / self._step, 0, _BINS - 1).astype(np.intp)
        self._counts += np.bincount(places, minlength=_BINS)
        super().add(values)

    def _below(self) -> tuple[Value, Value]:
        """The bins' edges, and the share of the values below each."""
        edges = self._low + self._step * np.arange(_BINS + 1)
        below = np.append(0, self._counts.cumsum()) / self.count
        return edges, below

    def quantile(self, level: float) -> Figure:
        """The value that this share lies below. Its error is how far the share's own standard error moves it."""
        if not self.count:
            return _UNKNOWN
        edges, below = self._below()
        slack = math.sqrt(level * (1 - level) / self.count)
        levels = np.clip([level - slack, level, level + slack], 1e-12, 1 - 1e-12)  # 0 and 1 would find empty bins
        low, middle, high = np.interp(levels, below, edges)
        return Figure(float(middle), float(high - low) / 2)

    def counts_between(self, edges: Value) -> Value:
        """How many values lie between each edge and the next."""
        if not self.count:
            return np.zeros(len(edges) - 1)
        own_edges, below = self._below()
        return self.count * np.diff(np.interp(edges, own_edges, below))
