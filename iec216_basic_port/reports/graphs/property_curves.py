"""A property against time, oven by oven."""

from ...engine.curves.destructive import PropertyFit
from ...engine.curves.scales import SCALES, Scale
from .plot import Axis, Plot, Series, Tick, linear_axis, log_axis, padded, round_numbers, spaced


def _scaled_axis(label: str, name: str, values: list[float]) -> Axis:
    scale: Scale = SCALES[name]
    low, high = padded(list(map(scale.forward, values)))
    if name in ("log", "linear"):
        return (log_axis if name == "log" else linear_axis)(label, low, high)

    def ticks(most: int) -> list[Tick]:
        marks = round_numbers(*padded(values), most // 2 + 1)
        return [(scale.forward(v), f"{v:g}") for v in marks if scale.admits(v) and low <= scale.forward(v) <= high]

    return Axis(f"{label} ({name} scale)", low, high, ticks)


def property_plot(fit: PropertyFit) -> Plot:
    """Each oven's measurements and line, on the scales of the fit, with the end-point."""
    time, value = SCALES[fit.test.time_scale], SCALES[fit.test.property_scale]
    rows = [row for curve in fit.curves for row in curve.measurements]
    crossings = [hours for _, _, hours in fit.crossings]
    x_axis = _scaled_axis("hours", fit.test.time_scale, [row.hours for row in rows] + crossings)
    y_axis = _scaled_axis("property", fit.test.property_scale, [row.value for row in rows] + [fit.end_value])
    end = value.forward(fit.end_value)
    series = [Series("guide", [(u, end) for u in spaced(x_axis.low, x_axis.high)], f"end-point {fit.end_value:.4g}")]
    for family, curve in enumerate(fit.curves):
        if curve.line:
            reach = [time.forward(row.hours) for row in curve.measurements]
            reach += [time.forward(curve.crossing_hours)] if curve.crossing_hours else []
            series += [Series("fit", [(u, curve.line.y_at(u)) for u in spaced(min(reach), max(reach))], "", family)]
    for family, curve in enumerate(fit.curves):
        measured = [(time.forward(row.hours), value.forward(row.value)) for row in curve.measurements]
        series += [Series("points", measured, f"{curve.celsius:g} °C" + " (left out)" * bool(curve.left_out), family)]
    return Plot("Property curves", x_axis, y_axis, series)
