"""A candidate and its reference on one endurance graph."""

import math

from ...engine.groups import reciprocal
from ...engine.relative.relative_index import Relative
from ..formatting import hours
from .endurance import axis_around
from .plot import Plot, Series, guide_line, log_axis, padded, spaced


def relative_plot(relative: Relative) -> Plot:
    both = {"candidate": relative.candidate, "reference": relative.reference}
    y = math.log10(relative.correlation_hours)
    relative_x, known_x = reciprocal(relative.relative_index), reciprocal(relative.known_index)
    groups = [group for result in both.values() for group in result.groups]
    x_axis = axis_around([relative_x, known_x, *(group.x for group in groups)])
    across = spaced(x_axis.low, x_axis.high)
    series = [guide_line(x_axis, y, f"{hours(relative.correlation_hours)} h")]
    for family, (name, result) in enumerate(both.items()):
        series.append(Series("fit", [(x, result.fit.line.y_at(x)) for x in across], "", family))
        series.append(Series("points", [(group.x, group.mean) for group in result.groups], name, family))
    series.append(Series("means", [(known_x, y)], f"known {relative.known_index:g}"))
    series.append(Series("index", [(relative_x, y)], f"relative index {relative.relative_index:.1f}"))
    y_axis = log_axis("hours", *padded([y + 0.1, y - 0.1, *(group.mean for group in groups)], 0.08))
    return Plot("Candidate and reference", x_axis, y_axis, series)
