"""3.1.7 and 3.1.8: lower 95 % confidence limits, and TI, HIC and TC."""

import math
from typing import NamedTuple

from .groups import temperature
from .methods import Rules
from .numerics.arrays import Value
from .regression import Line

INDEX_HOURS = 20_000.0


class Band(NamedTuple):
    """The confidence band of a line."""

    line: Line
    t: float  # in (18) and (20b)
    t_temperature: float  # in (20)
    mean_variance: Value  # εs²/k, the factor before the bracket of (19) and (20c)
    b_r: Value  # (20b); at or below zero the slope is not significant, and (20) means nothing

    def y_limit(self, x: Value) -> Value:
        """Y_c, equations (18) and (19)."""
        line = self.line
        s_y2 = self.mean_variance * (1 + (x - line.x_mean) ** 2 / line.mu2)
        return line.y_at(x) - self.t * s_y2**0.5


def confidence_band(line: Line, pooled: Value, total: int, rules: Rules) -> Band:
    """The line's confidence band, from s² and N."""
    in_slope, in_limit = rules.extra_factors(line.k / line.weight, line.k)
    t = rules.t(total - 2)
    t_temperature = rules.t(rules.temperature_freedom(total, line.k))
    b_r = line.b - in_slope * t**2 / line.sxx * pooled / line.b
    return Band(line, t, t_temperature, in_limit / line.weight * pooled, b_r)


class Crossing(NamedTuple):
    """Where the line, and its limit, reach a given time. At 20 000 h: TI, HIC and TC."""

    y: float  # (20a)
    x: Value  # (20d)
    s_r2: Value  # (20c)
    x_limit: Value  # X_c, (20)
    celsius: Value
    celsius_at_half: Value  # for half the time
    limit: Value  # (21)

    @property
    def hic(self) -> Value:
        return self.celsius_at_half - self.celsius


def cross(band: Band, hours: float = INDEX_HOURS) -> Crossing:
    """Equations (20) and (21). The caller must discard the limit unless `band.b_r` is above zero."""
    line = band.line
    y = math.log10(hours)
    x = line.x_at(y)
    s_r2 = band.mean_variance * (band.b_r / line.b + (x - line.x_mean) ** 2 / line.mu2)
    x_limit = line.x_mean + (y - line.y_mean + band.t_temperature * abs(s_r2) ** 0.5) / band.b_r
    at_half = temperature(line.x_at(math.log10(hours / 2)))
    return Crossing(y, x, s_r2, x_limit, temperature(x), at_half, temperature(x_limit))
