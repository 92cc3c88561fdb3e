"""A property against time, oven by oven."""

from collections.abc import Iterator
from itertools import pairwise

from ...engine.curves.crossing import CurveCrossing
from ...engine.curves.curve import Curve
from ...engine.curves.destructive import PropertyFit
from ...engine.curves.scales import SCALES, Scale
from .plot import Axis, Plot, Point, Series, Tick, linear_axis, log_axis, padded, round_numbers, spaced


def scaled_axis(label: str, name: str, values: list[float]) -> Axis:
    scale: Scale = SCALES[name]
    low, high = padded(list(map(scale.forward, values)))
    if name == "log":
        return log_axis(label, low, high)
    if name == "linear":
        return linear_axis(label, low, high)

    def ticks(most: int) -> list[Tick]:
        marks = round_numbers(*padded(values), most // 2 + 1)
        return [(scale.forward(v), f"{v:g}") for v in marks if scale.admits(v) and low <= scale.forward(v) <= high]

    return Axis(f"{label} ({name} scale)", low, high, ticks)


def _trace(crossing: CurveCrossing, time: Scale) -> list[Point]:
    """The line that was fitted, or else the means used, joined through the crossing."""
    means = [(time.forward(batch.hours), batch.mean) for batch in crossing.batches]
    if crossing.p is not None:
        return [(u, crossing.line.y_at(u)) for u in spaced(means[0][0], means[-1][0])]
    corners = sorted([*means, (time.forward(crossing.hours), 0.0)])
    points: list[Point] = []
    for (u0, v0), (u1, v1) in pairwise(corners):
        points += zip(spaced(u0, u1, 20), spaced(v0, v1, 20), strict=True)
    return points


def _own_share(fit: PropertyFit) -> float | None:
    """The end-point in %, where it is a share of each specimen's own first reading. All values are then drawn so."""
    return fit.test.end_point.value if fit.test.end_point and fit.remeasured and fit.is_share else None


def _as_drawn(fit: PropertyFit, curve: Curve, reading: float) -> float:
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
    test, end = fit.test, _own_share(fit) or fit.end_value
    time_scale = test.time_scale if test.time_scale_named else "log"  # which gives every oven room
    time, value = SCALES[time_scale], SCALES[test.property_scale]
    rows = [(curve, row.hours, _as_drawn(fit, curve, row.value)) for curve in fit.curves for row in curve.measurements]
    x_axis = scaled_axis("hours", time_scale, [hours for _, hours, _ in rows])
    label = "property, % of first reading" if _own_share(fit) else "property"
    y_axis = scaled_axis(label, test.property_scale, [*(drawn for _, _, drawn in rows), end])
    guide = [(u, value.forward(end)) for u in spaced(x_axis.low, x_axis.high)]
    series = [Series("guide", guide, f"end-point {end:.4g}"), *_lines(fit, time)]
    used = {group.celsius for group in fit.groups}
    for family, celsius in enumerate(test.ovens):
        points = [(time.forward(h), value.forward(v)) for curve, h, v in rows if curve.celsius == celsius]
        name = f"{celsius:g} °C" if celsius in used else f"{celsius:g} °C (left out)"
        series.append(Series("points", points, name, family))
    return Plot("Property curves", x_axis, y_axis, series)
