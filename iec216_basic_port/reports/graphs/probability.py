"""The probability plot of a maximum-likelihood fit: z, the distribution's standard score, against log10 hours."""

import math
from bisect import bisect_left

from ...data import Group
from ...engine.groups import reciprocal
from ...engine.likelihood.second_opinion import LifeFit, Opinion
from .plot import Axis, Plot, Point, Series, log_axis, padded, spaced

_LIMIT_POINTS = 9
_PERCENT_TICKS = (0.01, 0.1, 1, 5, 10, 25, 50, 75, 90, 99)
_LIMIT_REACH = 1  # decades before an oven's first failure, as far as the axis is stretched to show its limit


def probability_plot(opinion: Opinion, fit: LifeFit) -> Plot:
    """Each oven's failures on the distribution's own paper, where the fit is a straight line, with its limit."""
    groups = [group for group in opinion.groups if group.times]
    ovens = [Series("points", _failures(group, fit), group.label, family) for family, group in enumerate(groups)]
    low, high = padded([z for oven in ovens for _, z in oven.points], 0.15)
    lines = []
    for family, group in enumerate(groups):
        log_hours = fit.maximum.a + fit.maximum.b * reciprocal(group.celsius)  # at z = 0
        lines.append(Series("fit", [(log_hours + fit.maximum.sigma * z, z) for z in (low, high)], "", family))
    x_low, x_high = padded([x for series in lines + ovens for x, _ in series.points])
    limits = []
    for group, oven in zip(groups, ovens, strict=True):
        if points := _lower_limits(fit, group.celsius, low, high):
            limits.append(Series("limit", points, "lower 95%" if group is groups[0] else ""))
            first_limit = min(x for x, _ in points)
            first_failure = min(x for x, _ in oven.points)
            x_low = min(x_low, max(first_limit, first_failure - _LIMIT_REACH))
    title = f"Probability plot, {fit.distribution.name}"
    return Plot(title, log_axis("hours", x_low, x_high), _percent_axis(fit, low, high), lines + limits + ovens)


def _failures(group: Group, fit: LifeFit) -> list[Point]:
    """Each failure's log hours, against z at the middle of its step in the Kaplan-Meier estimate."""
    last_seen = group.survivor_hours
    points = []
    surviving = 1.0
    for earlier, hours in enumerate(sorted(group.times)):
        not_yet_failed = len(group.times) - earlier
        still_watched = len(last_seen) - bisect_left(last_seen, hours)  # survivors seen at these hours or later
        step = surviving / (not_yet_failed + still_watched)
        z = float(fit.distribution.quantile(1 - surviving + step / 2))
        points.append((math.log10(hours), z))
        surviving -= step
    return points


def _lower_limits(fit: LifeFit, celsius: float, low: float, high: float) -> list[Point]:
    """The lower 95 % limit of the time by which each share has failed, for z from `low` to `high`."""
    points = []
    for z in spaced(low, high, _LIMIT_POINTS):
        share = math.exp(fit.distribution.log_between(-math.inf, z))
        if not 0 < share < 1:
            continue
        limit = fit.log_limit(reciprocal(celsius), share, -1)
        if limit is not None:
            points.append((limit, z))
    return points


def _percent_axis(fit: LifeFit, low: float, high: float) -> Axis:
    """The axis of z, labelled with the share that has failed."""
    marks = [(float(fit.distribution.quantile(percent / 100)), f"{percent:g}") for percent in _PERCENT_TICKS]
    ticks = [(z, label) for z, label in marks if low <= z <= high]
    return Axis(f"% failed ({fit.distribution.name} scale)", low, high, lambda most: ticks)
