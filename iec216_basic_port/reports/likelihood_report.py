"""The maximum-likelihood fits as text, as JSON and as a probability plot."""

import math
from collections.abc import Callable
from typing import Any

from ..data import Group
from ..engine.groups import reciprocal
from ..engine.likelihood.second_opinion import Life, LifeFit, Opinion
from ..engine.likelihood.weibull_goodness import LEAST_FAILURES, SIGNIFICANCE, WeibullTest
from ..engine.regression import activation_energy
from ..notices import note, notice_keys
from .formatting import degrees, digits, hours, table
from .graphs.plot import Axis, Plot, Point, Series, log_axis, padded, spaced

NOT_AN_INDEX = note("Maximum likelihood: a second opinion, not an IEC 216 temperature index.")
_SHARES = (0.01, 0.1, 0.5)
_LIMIT_POINTS = 9
_PERCENT_TICKS = (0.01, 0.1, 1, 5, 10, 25, 50, 75, 90, 99)
_LIMIT_REACH = 1  # decades before an oven's first failure, as far as the axis is stretched to show its limit


def life_text(life: Life) -> str:
    return f"{hours(life.hours)} ({hours(life.lower)} to {hours(life.upper)})"


def _shape(fit: LifeFit) -> float | None:
    return 1 / (fit.maximum.sigma * math.log(10)) if fit.distribution.name == "weibull" else None


def opinion_lines(opinion: Opinion, celsius: float) -> list[str]:
    def row(label: str, figure: Callable[[LifeFit], str]) -> tuple[str, ...]:
        return (label, *map(figure, opinion.fits))

    def life(share: float) -> Callable[[LifeFit], str]:
        return lambda fit: life_text(fit.life(celsius, share))

    names = row("", lambda fit: fit.distribution.name.capitalize())
    figures = [
        names,
        row("TI (median life 20000 h), °C", lambda fit: degrees(fit.ti)),
        row("Lower 95% limit, °C", lambda fit: degrees(fit.tc)),
        row("HIC, K", lambda fit: degrees(fit.hic)),
        row("Activation energy, kJ/mol", lambda fit: f"{activation_energy(fit.maximum.b):.1f}"),
        row("a", lambda fit: f"{fit.maximum.a:.4f}"),
        row("b, K", lambda fit: f"{fit.maximum.b:.1f}"),
        row("sigma, log10 hours", lambda fit: digits(fit.maximum.sigma, 4)),
        row("Weibull shape", lambda fit: digits(_shape(fit)) if _shape(fit) else "-"),
        row("Log-likelihood (higher fits better)", lambda fit: f"{fit.maximum.loglik:.2f}"),
    ]
    lives = [names, *(row(f"{share:.0%} failed", life(share)) for share in _SHARES)]
    lines = [NOT_AN_INDEX, "", *table(figures), "", f"Life at {celsius:g} °C in hours, with its 90% interval:"]
    lines += table(lives)
    if any(_shape(fit) for fit in opinion.fits):
        lines += ["", "Weibull fit test (IEC 61649):", *map(_test_line, opinion.weibull_tests)]
        if not opinion.weibull_tests:
            lines += [f"Not made: it needs {LEAST_FAILURES} failures in one oven."]
    return lines


def _test_line(test: WeibullTest) -> str:
    if test.h is None or test.p is None:
        return f"{test.celsius:g} °C: not made, too many equal times"
    finding = "Weibull rejected" if test.p < SIGNIFICANCE else "not rejected"
    if test.tied:
        finding += " (ties make P rough)"
    return f"{test.celsius:g} °C: H {test.h:.2f}, P {test.p:.3f}, {finding}"


def opinion_record(opinion: Opinion, celsius: float) -> dict[str, Any]:
    """The JSON record. The first fit's figures stand at the top, and every fit's under "fits"."""
    fits = {
        fit.distribution.name: {
            "distribution": fit.distribution.name,
            **{name: getattr(fit.maximum, name) for name in ("a", "b", "sigma", "loglik")},
            "ti": fit.ti,
            "tc": fit.tc,
            "hic": fit.hic,
            "shape": _shape(fit),
            "activation_energy_kj_mol": activation_energy(fit.maximum.b),
            "celsius": celsius,
            "life": [fit.life(celsius, share)._asdict() for share in _SHARES],
        }
        for fit in opinion.fits
    }
    return {
        "file": opinion.data.source,
        **next(iter(fits.values())),
        "iec_index": False,
        "fits": fits,
        "weibull_tests": [test._asdict() for test in opinion.weibull_tests],
        **notice_keys([NOT_AN_INDEX, *opinion.notices]),
    }


def _failures(group: Group, fit: LifeFit, family: int) -> Series:
    """Each failure's log hours, against z at the middle of its step in the Kaplan-Meier estimate."""
    events = sorted([(time, False) for time in group.times] + [(time, True) for time in group.survivor_hours])
    surviving, points = 1.0, []
    for gone, (time, survived) in enumerate(events):
        if not survived:
            step = surviving / (len(events) - gone)
            points.append((math.log10(time), float(fit.distribution.quantile(1 - surviving + step / 2))))
            surviving -= step
    return Series("points", points, group.label, family)


def _lower_limits(fit: LifeFit, celsius: float, low: float, high: float) -> list[Point]:
    """The lower 95 % limit of the time by which each share has failed, for z from `low` to `high`."""
    shares = {z: math.exp(fit.distribution.log_between(-math.inf, z)) for z in spaced(low, high, _LIMIT_POINTS)}
    limits = [(fit.log_limit(reciprocal(celsius), share, -1), z) for z, share in shares.items() if 0 < share < 1]
    return [(y, z) for y, z in limits if y is not None]


def probability_plot(opinion: Opinion, fit: LifeFit) -> Plot:
    """Each oven's failures on the distribution's own paper, where the fit is a straight line, with its limit."""
    groups = [group for group in opinion.groups if group.times]
    ovens = [_failures(group, fit, family) for family, group in enumerate(groups)]
    low, high = padded([z for oven in ovens for _, z in oven.points], 0.15)
    a, b, sigma, _, _ = fit.maximum
    lines = [
        Series("fit", [(a + b * reciprocal(group.celsius) + sigma * z, z) for z in (low, high)], "", family)
        for family, group in enumerate(groups)
    ]
    x_low, x_high = padded([x for series in lines + ovens for x, _ in series.points])
    limits: list[Series] = []
    for group, oven in zip(groups, ovens, strict=True):
        if points := _lower_limits(fit, group.celsius, low, high):
            limits.append(Series("limit", points, "lower 95%" if group is groups[0] else ""))
            first_limit, first_failure = min(points)[0], min(oven.points)[0]
            x_low = min(x_low, max(first_limit, first_failure - _LIMIT_REACH))
    name = fit.distribution.name
    marks = [(float(fit.distribution.quantile(percent / 100)), f"{percent:g}") for percent in _PERCENT_TICKS]
    ticks = [(z, label) for z, label in marks if low <= z <= high]
    y_axis = Axis(f"% failed ({name} scale)", low, high, lambda most: ticks)
    return Plot(f"Probability plot, {name}", log_axis("hours", x_low, x_high), y_axis, lines + limits + ovens)
