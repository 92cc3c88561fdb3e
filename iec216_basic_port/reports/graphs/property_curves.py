"""A property against time, oven by oven."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from ...engine.curves.crossing import CurveCrossing
from ...engine.curves.curve import Curve
from ...engine.curves.destructive import PropertyFit
from ...engine.curves.scales import SCALES, Scale
from ...safe_text import plain
from .plot import Axis, Plot, Point, Series, Tick, guide_line, linear_axis, log_axis, padded, round_numbers, spaced

_POINTS_BETWEEN_MEANS = 20  # since a line that is straight on the fitted scale may curve on the one drawn


def scaled_axis(label: str, name: str, values: list[float]) -> Axis:
    """An axis that holds the values, on the scale of that `name`."""
    scale = SCALES[name]
    low, high = padded(list(map(scale.forward, values)))
    if name == "log":
        return log_axis(label, low, high)
    if name == "linear":
        return linear_axis(label, low, high)

    def ticks(most: int) -> list[Tick]:
        numbers = round_numbers(*padded(values), most // 2 + 1)
        marks = [(scale.forward(number), f"{number:g}") for number in numbers if scale.admits(number)]
        return [(position, text) for position, text in marks if low <= position <= high]

    return Axis(f"{label} ({name} scale)", low, high, ticks)


def _trace(crossing: CurveCrossing, time: Scale) -> list[Point]:
    """The line that was fitted, or else the means used, joined through the crossing.

    Each point is a time on the `time` scale, and the property's margin over its end-point.
    """
    if crossing.p is not None:
        first, last = time.forward(crossing.batches[0].hours), time.forward(crossing.batches[-1].hours)
        return [(u, crossing.line.y_at(u)) for u in spaced(first, last)]
    means = [(time.forward(batch.hours), batch.mean) for batch in crossing.batches]
    corners = sorted([*means, (time.forward(crossing.hours), 0.0)])
    points: list[Point] = []
    for (u0, v0), (u1, v1) in pairwise(corners):
        points += zip(spaced(u0, u1, _POINTS_BETWEEN_MEANS), spaced(v0, v1, _POINTS_BETWEEN_MEANS), strict=True)
    return points


def _own_share(fit: PropertyFit) -> float | None:
    """The end-point in %, where it is a share of each specimen's own first reading. All values are then drawn so."""
    if fit.test.end_point and fit.remeasured and fit.is_share:
        return fit.test.end_point.value
    return None


def _as_drawn(fit: PropertyFit, curve: Curve, reading: float) -> float:
    """A reading as it is, or in % of its specimen's first if the end-point is."""
    share = _own_share(fit)
    return reading * share / curve.end_value if share else reading


def _lines(fit: PropertyFit, time: Scale) -> Iterator[Series]:
    """Each crossing's line, over the readings that it rests on, with hours on the `time` scale."""
    fitted_time, value = SCALES[fit.test.time_scale], SCALES[fit.test.property_scale]
    for curve, crossing in fit.crossings:
        points = []
        for u, margin in _trace(crossing, fitted_time):
            v = fit.scaled_value(curve.end_value, margin)
            if _own_share(fit):
                v = value.forward(_as_drawn(fit, curve, value.back(v)))
            points.append((time.forward(fitted_time.back(u)), v))
        yield Series("fit", points, "", fit.test.ovens.index(curve.celsius))


def property_plot(fit: PropertyFit) -> Plot:
    """The measurements on the scales named, with their lines and the end-point."""
    test = fit.test
    end = _own_share(fit) or fit.end_value
    time_scale = test.time_scale if test.time_scale_named else "log"  # which gives every oven room
    time, value = SCALES[time_scale], SCALES[test.property_scale]
    all_hours, all_values = [], []
    oven_points: dict[float, list[Point]] = defaultdict(list)
    for curve in fit.curves:
        for row in curve.measurements:
            drawn = _as_drawn(fit, curve, row.value)
            all_hours.append(row.hours)
            all_values.append(drawn)
            oven_points[curve.celsius].append((time.forward(row.hours), value.forward(drawn)))
    x_axis = scaled_axis("hours", time_scale, all_hours)
    label = "property, % of first reading" if _own_share(fit) else plain(test.headed("property"))
    level = f"{end:.4g} %" if _own_share(fit) else plain(test.with_unit(f"{end:.4g}"))
    y_axis = scaled_axis(label, test.property_scale, [*all_values, end])
    series = [guide_line(x_axis, value.forward(end), f"end-point {level}"), *_lines(fit, time)]
    used = {group.celsius for group in fit.groups}
    for family, celsius in enumerate(test.ovens):
        name = f"{celsius:g} °C" if celsius in used else f"{celsius:g} °C (left out)"
        series.append(Series("points", oven_points[celsius], name, family))
    return Plot("Property curves", x_axis, y_axis, series)
