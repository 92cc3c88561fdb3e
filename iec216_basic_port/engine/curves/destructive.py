"""Destructive tests, IEC 60493-1, 4.2: from property values to times to end-point."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from ...data import MAX_HOURS, MIN_HOURS, Destructive, Group, Measurement
from ...errors import DataError, NeedsOption
from ..fit import gives_index
from ..groups import reciprocal
from ..limits import confidence_band, cross
from ..methods import Rules
from ..regression import Line, fit_line
from ..usable_failures import LEAST_OVENS
from .scales import SCALES

NEAREST_TIMES = 4  # 4.2 draws parallels from the four measuring times nearest the crossing


class Curve(NamedTuple):
    """One oven. `line` is scaled property against scaled time; `left_out` is why it has no crossing."""

    celsius: float
    measurements: tuple[Measurement, ...]
    line: Line | None
    crossing_hours: float | None = None
    left_out: str = ""


class CrossingRoute(NamedTuple):
    """TI, HIC and TC from the crossing times alone, with k - 2 degrees of freedom and no F test."""

    a: float
    b: float
    ti: float
    hic: float
    tc: float | None


@dataclass(frozen=True)
class PropertyFit:
    test: Destructive
    end_value: float
    unaged_mean: float | None
    curves: tuple[Curve, ...]

    @property
    def crossings(self) -> list[tuple[Curve, Line, float]]:
        """The ovens that reach the end-point, each with its line and crossing time."""
        return [(c, c.line, c.crossing_hours) for c in self.curves if c.line and c.crossing_hours]

    @property
    def notices(self) -> list[str]:
        notices = [f"{curve.celsius:g} °C is left out: {curve.left_out}." for curve in self.curves if curve.left_out]
        for curve, _, hours in self.crossings:
            first, last = curve.measurements[0].hours, curve.measurements[-1].hours
            if not first <= hours <= last:
                notices.append(
                    f"{curve.celsius:g} °C: the specimens pass the end-point, but their line crosses it at "
                    f"{hours:.0f} h, outside the {first:g} to {last:g} h measured. That time is extrapolated."
                )
        return notices

    def specimen_groups(self) -> list[Group]:
        """Approximate times for single specimens: where a parallel through each meets the end-point."""
        if len(self.crossings) < LEAST_OVENS:
            raise DataError(
                f"Three ovens must reach the end-point {self.end_value:.4g}, and {len(self.crossings)} did. "
                + " ".join([*self.notices, "Age for longer, or choose another end-point."])
            )
        return [self._parallels(curve, line) for curve, line, _ in self.crossings]

    def _parallels(self, curve: Curve, line: Line) -> Group:
        time, value = SCALES[self.test.time_scale], SCALES[self.test.property_scale]
        end = value.forward(self.end_value)
        measured = sorted({row.hours for row in curve.measurements})
        nearest = sorted(measured, key=lambda hours: abs(time.forward(hours) - line.x_at(end)))[:NEAREST_TIMES]
        times = sorted(
            time.back(time.forward(row.hours) + (end - value.forward(row.value)) / line.b)
            for row in curve.measurements
            if row.hours in nearest
        )
        if times[0] < MIN_HOURS or times[-1] > MAX_HOURS:
            raise DataError(
                f"At {curve.celsius:g} °C a specimen's parallel meets the end-point at an impossible time. "
                "Try other scales for time and property."
            )
        return Group(curve.celsius, tuple(times), len(times))

    def crossing_route(self, rules: Rules) -> CrossingRoute | None:
        """None when the crossing times give no index. There must be three or more."""
        x = [reciprocal(curve.celsius) for curve, _, _ in self.crossings]
        y = [SCALES["log"].forward(hours) for _, _, hours in self.crossings]
        line = fit_line(x, y, [1.0] * len(x))
        if not gives_index(line.a, line.b):
            return None
        band = confidence_band(line, abs(line.residual_variance), line.k, rules)
        index = cross(band)
        return CrossingRoute(line.a, line.b, index.celsius, index.hic, index.limit if band.b_r > 0 else None)


def fit_property(test: Destructive) -> PropertyFit:
    """Fit each oven's aged specimens with a line, and find where it meets the end-point."""
    unaged = [row.value for row in test.measurements if not row.hours]
    unaged_mean = sum(unaged) / len(unaged) if unaged else None
    end_value = _end_value(test, unaged_mean)
    ovens: dict[float, list[Measurement]] = defaultdict(list)
    for row in sorted(test.measurements, key=lambda row: (row.celsius, row.hours, row.value)):
        if row.hours:
            if not SCALES[test.property_scale].admits(row.value):
                raise DataError(
                    f"The value {row.value:g} at {row.celsius:g} °C and {row.hours:g} h has no place on a "
                    f"{test.property_scale} scale. Choose another property scale."
                )
            ovens[row.celsius].append(row)
    fitted = [Curve(celsius, tuple(rows), _line(test, rows)) for celsius, rows in ovens.items()]
    trend = sum(curve.line.b for curve in fitted if curve.line)
    rising = trend > 0 if unaged_mean is None else end_value > unaged_mean
    curves = tuple(_with_crossing(test, curve, end_value, 1 if rising else -1) for curve in fitted)
    return PropertyFit(test, end_value, unaged_mean, curves)


def _end_value(test: Destructive, unaged_mean: float | None) -> float:
    if test.end_point is None:
        raise NeedsOption(
            "These are property values from a destructive test, which need an end-point.",
            "end_point",
            "--end-point VALUE, or --end-point 50% for a share of the unaged mean",
        )
    value = test.end_point.value
    if test.end_point.percent:
        if unaged_mean is None and not test.in_percent:
            raise NeedsOption(
                "There are no unaged specimens (rows at 0 h) to take a share of.",
                "end_point",
                f"--end-point {value:g} if the values are already in % of the unaged, or else the value itself",
            )
        value *= 1 if unaged_mean is None else unaged_mean / 100
    if not SCALES[test.property_scale].admits(value):
        raise DataError(f"The end-point {value:g} has no place on a {test.property_scale} scale.")
    return value


def _line(test: Destructive, rows: list[Measurement]) -> Line | None:
    u = [SCALES[test.time_scale].forward(row.hours) for row in rows]
    v = [SCALES[test.property_scale].forward(row.value) for row in rows]
    return fit_line(u, v, [1.0] * len(rows)) if u[0] != u[-1] else None


def _with_crossing(test: Destructive, curve: Curve, end_value: float, direction: int) -> Curve:
    values: dict[float, list[float]] = defaultdict(list)
    for row in curve.measurements:
        values[row.hours].append(row.value)
    if all(direction * (sum(batch) / len(batch) - end_value) < 0 for batch in values.values()):
        return curve._replace(left_out=f"it never reaches the end-point in {max(values):g} h")
    if curve.line is None:
        return curve._replace(left_out="it was measured at one time only")
    if direction * curve.line.b <= 0:
        return curve._replace(left_out="its property does not move towards the end-point with time")
    hours = SCALES[test.time_scale].back(curve.line.x_at(SCALES[test.property_scale].forward(end_value)))
    if not MIN_HOURS <= hours <= MAX_HOURS:
        return curve._replace(left_out="on these scales its line meets the end-point at an impossible time")
    return curve._replace(crossing_hours=hours)
