"""A property against time, oven by oven."""

from itertools import pairwise

from ...engine.curves.crossing import CurveCrossing
from ...engine.curves.curve import Curve
from ...engine.curves.destructive import PropertyFit
from ...engine.curves.scales import SCALES, Scale
from .plot import Axis, Plot, Point, Series, Tick, linear_axis, log_axis, padded, round_numbers, spaced


def scaled_axis(label: str, name: str, values: list[float]) -> Axis:
    scale: Scale = SCALES[name]
    low, high = padded(list(map(scale.forward, values)))
    if name in ("log", "linear"):
        return (log_axis if name == "log" else linear_axis)(label, low, high)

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
    return [
        point
        for (u0, v0), (u1, v1) in pairwise(corners)
        for point in zip(spaced(u0, u1, 20), spaced(v0, v1, 20), strict=True)
    ]


def property_plot(fit: PropertyFit) -> Plot:
    """The measurements on the scales named, and the end-point. Each line spans the readings that it rests on.

    Where each specimen's end-point is a share of its own first reading, so are the values drawn.
    """
    time_scale = fit.test.time_scale if fit.test.time_scale_named else "log"  # which gives every oven room
    time, fitted_time, value = (SCALES[name] for name in (time_scale, fit.test.time_scale, fit.test.property_scale))
    own_shares = fit.test.end_point if fit.remeasured and fit.is_share else None
    end = own_shares.value if own_shares else fit.end_value

    def drawn(curve: Curve, reading: float) -> float:
        return reading * end / curve.end_value if own_shares else reading

    readings = [(curve, row.hours, drawn(curve, row.value)) for curve in fit.curves for row in curve.measurements]
    x_axis = scaled_axis("hours", time_scale, [hours for _, hours, _ in readings])
    label = "property, % of first reading" if own_shares else "property"
    y_axis = scaled_axis(label, fit.test.property_scale, [reading for _, _, reading in readings] + [end])
    guide = [(u, value.forward(end)) for u in spaced(x_axis.low, x_axis.high)]
    series = [Series("guide", guide, f"end-point {end:.4g}")]
    ovens, used = fit.test.ovens, {group.celsius for group in fit.groups}
    for curve, crossing in fit.crossings:
        line = []
        for u, margin in _trace(crossing, fitted_time):
            v = fit.scaled_value(curve.end_value, margin)
            v = value.forward(drawn(curve, value.back(v))) if own_shares else v
            line.append((time.forward(fitted_time.back(u)), v))
        series += [Series("fit", line, "", ovens.index(curve.celsius))]
    for family, celsius in enumerate(ovens):
        points = [(time.forward(h), value.forward(v)) for curve, h, v in readings if curve.celsius == celsius]
        name = f"{celsius:g} °C" if celsius in used else f"{celsius:g} °C (left out)"
        series += [Series("points", points, name, family)]
    return Plot("Property curves", x_axis, y_axis, series)
