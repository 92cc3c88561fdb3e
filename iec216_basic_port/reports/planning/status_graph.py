"""The thermal endurance graph of a test that is still running."""

import math

from ...engine.groups import reciprocal
from ...engine.planning.forecast import Forecast
from ..graphs.endurance import INDEX_LOG, endurance_axes
from ..graphs.plot import Plot, Point, Series, guide_line, spaced


def status_plot(forecast: Forecast) -> Plot | None:
    """The graph, or None until there is a proof test to show, and a second oven to give the axis its length."""
    marks = _marks(forecast)
    logs = [y for series in marks for _, y in series.points]
    if not logs or len(forecast.ovens) < 2:
        return None
    ovens = [reciprocal(oven.group.celsius) for oven in forecast.ovens]
    fit, ti = forecast.maximum, forecast.ti
    index_x = reciprocal(ti.middle) if ti else max(ovens)
    x_axis, y_axis = endurance_axes(ovens, logs, [index_x])
    across = spaced(x_axis.low, x_axis.high)
    series = [guide_line(x_axis, INDEX_LOG, "20000 h")]
    if fit:
        series.append(Series("fit", [(x, fit.a + fit.b * x) for x in across], "line so far"))
    series += marks
    if ti:
        name = "line's TI" if forecast.finished else "likely TI"
        series.append(Series("index", [(index_x, INDEX_LOG)], f"{name} {ti.middle:.1f}"))
    return Plot("Thermal endurance graph so far", x_axis, y_axis, series)


def _marks(forecast: Forecast) -> list[Series]:
    """The failures, the survivors and the medians to come, as far as there are any."""
    failed: list[Point] = []
    sound: list[Point] = []
    medians: list[Point] = []
    for oven, median in zip(forecast.ovens, forecast.medians, strict=True):
        x = reciprocal(oven.group.celsius)
        failed += [(x, math.log10(hours)) for hours in oven.group.times]
        sound += [(x, math.log10(hours)) for hours in sorted(set(oven.group.survivor_hours)) if hours]
        if median and not oven.usable:
            medians.append((x, math.log10(median.middle)))
    marks = [
        Series("points", failed, "failed"),
        Series("chosen", sound, "survivors"),
        Series("means", medians, "likely median"),
    ]
    return [series for series in marks if series.points]
