"""A candidate and its reference on one endurance graph."""

import math

from ...engine.groups import reciprocal
from ...engine.relative.relative_index import Relative
from ..formatting import hours
from .endurance import temperature_axis
from .plot import Plot, Series, log_axis, padded, spaced


def relative_plot(relative: Relative) -> Plot:
    both = {"candidate": relative.candidate, "reference": relative.reference}
    y = math.log10(relative.correlation_hours)
    read_at = [reciprocal(relative.relative_index), reciprocal(relative.known_index)]
    groups = [group for result in both.values() for group in result.groups]
    xs = [*read_at, *(group.x for group in groups)]
    x_low, x_high = padded(xs, 0.1)
    across = spaced(max(x_low, min(xs) / 2), x_high)
    series = [Series("guide", [(x, y) for x in across], f"{hours(relative.correlation_hours)} h")]
    for family, (name, result) in enumerate(both.items()):
        series.append(Series("fit", [(x, result.fit.line.y_at(x)) for x in across], "", family))
        series.append(Series("points", [(group.x, group.mean) for group in result.groups], name, family))
    series.append(Series("means", [(read_at[1], y)], f"known {relative.known_index:g}"))
    series.append(Series("index", [(read_at[0], y)], f"relative index {relative.relative_index:.1f}"))
    y_axis = log_axis("hours", *padded([y + 0.1, y - 0.1, *(group.mean for group in groups)], 0.08))
    return Plot("Candidate and reference", temperature_axis(across[0], x_high), y_axis, series)
