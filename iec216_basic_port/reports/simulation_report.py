"""A simulation as text, as JSON and as a histogram."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from ..engine.methods import Method
from ..engine.planning.running_totals import Figure, Spread
from ..engine.planning.simulation import Outcomes, Simulation
from .formatting import hours, table
from .graphs.plot import Plot, Point, Series, linear_axis, spaced
from .report import VERDICT_WORDS

_HOURS_IN_WEEK = 168
_BARS = 36
_LEVELS = (0.05, 0.5, 0.95)


def _with_error(figure: Figure, scale: float = 1, decimals: int = 2) -> str:
    if math.isnan(figure.value):
        return "-"
    error = "?" if math.isnan(figure.error) else f"{scale * figure.error:.{decimals}f}"
    return f"{scale * figure.value:.{decimals}f} ±{error}"


def _percent(figure: Figure) -> str:
    return _with_error(figure, 100)


def forecast_lines(simulation: Simulation) -> list[str]:
    methods = simulation.methods

    def row(label: str, figure: Callable[[Outcomes], str]) -> tuple[str, ...]:
        return (label, *map(figure, methods.values()))

    def verdict_row(name: str, words: str) -> tuple[str, ...]:
        return row(f"  {words}", lambda outcomes: _percent(outcomes.verdicts[name]))

    def quantile_row(level: float) -> tuple[str, ...]:
        return row(f"TI, {level:.0%} of runs below", lambda outcomes: _with_error(outcomes.ti.quantile(level)))

    ovens: list[tuple[str, ...]] = [("Oven", "failures", "scatter", "cycle, h", "true median, h", "fitted, h")]
    for oven in simulation.plan.ovens:
        lives = (
            hours(10**oven.mean),
            hours(simulation.median_hours(oven.celsius) if simulation.mean_a.count else None),
        )
        cycle = f"{oven.cycle_hours:g}" if oven.cycle_hours else "-"
        ovens.append(
            (f"{oven.celsius:g} °C", f"{oven.failures} of {oven.specimens}", f"{oven.sigma:.3f}", cycle, *lives)
        )
    figures = [
        ("", *methods),
        row("Full TI reportable, %", lambda outcomes: _percent(outcomes.reportable)),
        row('"95%" limit holds, %', lambda outcomes: _percent(outcomes.coverage)),
        *map(quantile_row, _LEVELS),
        row("Reported TI, mean", lambda outcomes: _with_error(outcomes.reported_ti.mean)),
        row("Verdicts, %", lambda outcomes: ""),
        *(verdict_row(name, words) for name, words in VERDICT_WORDS.items()),
        verdict_row("refused", "refused"),
    ]
    duration = simulation.duration
    weeks = duration.mean.value / _HOURS_IN_WEEK
    lines = [
        f"{simulation.runs} runs, seed {simulation.seed}, true TI {simulation.plan.true_ti:.2f} °C. "
        "± is the simulation's standard error.",
        "",
        *table(ovens),
        "",
        *table(figures, gap=2),
        "",
        f"Expected duration {_with_error(duration.mean, decimals=0)} h ({weeks:.0f} weeks); "
        f"19 tests in 20 end by {_with_error(duration.quantile(0.95), decimals=0)} h.",
    ]
    if Method.LEGACY not in methods:
        lines += ["The legacy method takes only equal groups stopped at the median."]
    return lines


def sizes_lines(simulations: Sequence[Simulation], method: Method) -> list[str]:
    """How many specimens are needed."""
    rows = [("Specimens", "full TI, %", "limit holds, %", "TI 5% to 95%, K", "duration, h")]
    for simulation in simulations:
        outcomes = simulation.methods[method if method in simulation.methods else Method.EXACT]
        low, high = outcomes.ti.quantile(0.05), outcomes.ti.quantile(0.95)
        width = Figure(high.value - low.value, math.hypot(low.error, high.error))
        figures = (_percent(outcomes.reportable), _percent(outcomes.coverage), _with_error(width))
        rows.append(
            (str(simulation.plan.ovens[0].specimens), *figures, _with_error(simulation.duration.mean, decimals=0))
        )
    used = method if all(method in simulation.methods for simulation in simulations) else Method.EXACT
    return [f"By specimens in a group ({used} method):", *table(rows)]


def histogram_plot(simulation: Simulation) -> Plot | None:
    """Bars for the line's TI, which is the same by every method, and marks for the TI that each one reports."""
    line_ti = simulation.methods[Method.EXACT].ti
    low, high = line_ti.quantile(0.002).value, line_ti.quantile(0.998).value
    if not high - low > 1e-3:
        return None
    edges = spaced(low, high, _BARS + 1)
    middles = [(left + right) / 2 for left, right in pairwise(edges)]

    def percentages(spread: Spread) -> list[Point]:
        return list(zip(middles, (100 * spread.counts_between(edges) / simulation.runs).tolist(), strict=True))

    series = [Series("bars", percentages(line_ti), "line's TI")]
    for family, (method, outcomes) in enumerate(simulation.methods.items()):
        if outcomes.reported_ti.count:
            series += [Series("points", percentages(outcomes.reported_ti), f"as {method} reports it", family)]
    true_ti, top = simulation.plan.true_ti, max(share for one in series for _, share in one.points)
    series += [Series("index", [(true_ti, 1.08 * top)], f"true TI {true_ti:.1f}")]
    return Plot("Spread of TI", linear_axis("TI, °C", low, high), linear_axis("% of runs", 0, 1.1 * top), series)


def _spread_record(spread: Spread) -> dict[str, Any]:
    record = {"mean": spread.mean.value, "mean_error": spread.mean.error, "sd": spread.deviation}
    for level in _LEVELS:
        name = f"p{round(100 * level):02}"
        record[name], record[f"{name}_error"] = spread.quantile(level)
    return record


def forecast_record(simulation: Simulation) -> dict[str, Any]:
    def by_method(figure: Callable[[Outcomes], Any]) -> dict[str, Any]:
        return {
            method: figure(simulation.methods[method]) if method in simulation.methods else None for method in Method
        }

    return {
        "runs": simulation.runs,
        "seed": simulation.seed,
        "true_ti": simulation.plan.true_ti,
        "coverage": by_method(lambda outcomes: outcomes.coverage.value),
        "coverage_error": by_method(lambda outcomes: outcomes.coverage.error),
        "reportable": by_method(lambda outcomes: outcomes.reportable.value),
        "reportable_error": by_method(lambda outcomes: outcomes.reportable.error),
        "verdicts": by_method(lambda outcomes: {name: figure.value for name, figure in outcomes.verdicts.items()}),
        "verdicts_error": by_method(
            lambda outcomes: {name: figure.error for name, figure in outcomes.verdicts.items()}
        ),
        "ti": by_method(lambda outcomes: _spread_record(outcomes.ti)),
        "reported_ti": by_method(lambda outcomes: _spread_record(outcomes.reported_ti)),
        "duration_hours": _spread_record(simulation.duration),
        "ovens": [
            {**vars(oven), "fitted_median_hours": simulation.median_hours(oven.celsius)}
            for oven in simulation.plan.ovens
        ],
    }
