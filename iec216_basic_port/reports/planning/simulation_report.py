"""A simulation as text, as JSON and as a histogram."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from ...engine.methods import Method
from ...engine.planning.running_totals import LEAST_WIDTH, Figure, Spread
from ...engine.planning.simulation import Outcomes, Simulation
from ...engine.verdict import VERDICTS, Verdict
from ...notices import cautions_in, labelled
from ..formatting import hours, table
from ..graphs.plot import Plot, Point, Series, linear_axis, spaced
from ..report import VERDICT_WORDS
from .wording import percent, rough_hours, time_span

_BARS = 36
_TAIL = 0.002  # of the runs, left off each end of the histogram
_LEVELS = (0.05, 0.5, 0.95)
_RISKS = {
    Verdict.TEST_LOWER: "a coolest oven that misses Table 1's 5000 h or 25 K",
    Verdict.GRAPHICAL: "too much scatter, or a bend in the line, which leaves a graphical result only",
    "refused": "two failures in a first cycle (F.2), or cycles too long to show the scatter",
}
_SMALL_RISK = 0.02  # a smaller share of the runs is not worth a sentence
_WORDS = VERDICT_WORDS | {
    Verdict.FULL: "as calculated",
    Verdict.ADJUSTED: "lowered for dispersion",
    Verdict.MINOR_NON_LINEARITY: "with minor non-linearity",
}


def _with_error(figure: Figure, scale: float = 1, decimals: int = 2) -> str:
    if math.isnan(figure.value):
        return "-"
    error = "?" if math.isnan(figure.error) else f"{scale * figure.error:.{decimals}f}"
    return f"{scale * figure.value:.{decimals}f} ±{error}"


def _percent(figure: Figure) -> str:
    return _with_error(figure, scale=100)


def _the_rest(share: Figure) -> Figure:
    return Figure(1 - share.value, share.error)


def main_risk(shares: Mapping[str, float]) -> str:
    """From each verdict's share, the likeliest way to end with no reportable TI."""
    likeliest = max(_RISKS, key=lambda name: shares[name])
    return f"The main risk is {_RISKS[likeliest]}."


def durations(simulation: Simulation) -> tuple[float, float]:
    """The hours that a test takes on average, and those within which 19 tests in 20 end."""
    return simulation.duration.mean.value, simulation.duration.quantile(0.95).value


def _answer(simulation: Simulation, method: Method) -> list[str]:
    method = simulation.method_used(method)
    outcomes = simulation.outcomes(method)
    shares = outcomes.shares
    chance = f"By the {method} method, {percent(outcomes.reportable.value)} of such tests give a reportable TI."
    if shares[Verdict.ADJUSTED] >= _SMALL_RISK:
        chance += f" That includes {percent(shares[Verdict.ADJUSTED])} in which it is lowered for dispersion."
    if 1 - outcomes.reportable.value >= _SMALL_RISK:
        chance += f" {main_risk(shares)}"
    sentences = [chance]
    if outcomes.ti.count:
        low, high = outcomes.ti.quantile(0.05).value, outcomes.ti.quantile(0.95).value
        sentences += [
            f"The true TI is {simulation.plan.true_ti:.1f} °C, and nine tests in ten find {low:.1f} to {high:.1f} °C."
        ]
    if outcomes.with_limit:
        sentences[-1] += f" Their lower 95% limit lies below the true TI in {percent(outcomes.coverage.value)}."
    usual, long = durations(simulation)
    return [
        *sentences,
        f"Expected duration: {time_span(usual)} ({rough_hours(usual)} h). One test in 20 takes over {time_span(long)}.",
    ]


def simulation_lines(simulation: Simulation, method: Method, notices: Sequence[str] = ()) -> list[str]:
    """The answer by one method in sentences, any cautions among `notices`, and then the figures by all."""
    lines = [
        *_answer(simulation, method),
        *map(labelled, cautions_in(notices)),
        "",
        *table(_oven_rows(simulation)),
        "",
        f"{simulation.runs} runs, seed {simulation.seed}, true TI {simulation.plan.true_ti:.2f} °C. "
        "± is the standard error.",
        *table(_figure_rows(simulation.methods), gap=2),
    ]
    if Method.LEGACY not in simulation.methods:
        lines += ["The legacy method takes only equal groups stopped at the median."]
    return lines


def _oven_rows(simulation: Simulation) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = [("Oven", "failures", "scatter", "cycle, h", "true median, h", "fitted, h")]
    for oven in simulation.plan.ovens:
        failures = f"{oven.failures} of {oven.specimens}"
        cycle = f"{oven.cycle_hours:g}" if oven.cycle_hours else "-"
        fitted = hours(simulation.median_hours(oven.celsius) if simulation.mean_a.count else None)
        rows.append((f"{oven.celsius:g} °C", failures, f"{oven.sigma:.3f}", cycle, hours(oven.median_hours), fitted))
    return rows


def _figure_rows(methods: Mapping[Method, Outcomes]) -> list[tuple[str, ...]]:
    """A row for each figure, with a column for each method."""

    def row(label: str, figure: Callable[[Outcomes], str]) -> tuple[str, ...]:
        return (label, *map(figure, methods.values()))

    def verdict_row(name: str, words: str) -> tuple[str, ...]:
        return row(f"  {words}", lambda outcomes: _percent(outcomes.verdicts[name]))

    def quantile_row(level: float) -> tuple[str, ...]:
        return row(f"TI, {level:.0%} of runs below", lambda outcomes: _with_error(outcomes.ti.quantile(level)))

    return [
        ("", *methods),
        row("TI reportable, %", lambda outcomes: _percent(outcomes.reportable)),
        *(verdict_row(verdict, _WORDS[verdict]) for verdict in VERDICTS if verdict.reportable),
        row("Not reportable, %", lambda outcomes: _percent(_the_rest(outcomes.reportable))),
        *(verdict_row(verdict, _WORDS[verdict]) for verdict in VERDICTS if not verdict.reportable),
        verdict_row("refused", "refused"),
        row('"95%" limit holds, %', lambda outcomes: _percent(outcomes.coverage)),
        *map(quantile_row, _LEVELS),
        row("Reported TI, mean", lambda outcomes: _with_error(outcomes.reported_ti.mean)),
    ]


def sizes_lines(simulations: Sequence[Simulation], method: Method) -> list[str]:
    """A table by group size, from which to see how many specimens are needed."""
    rows = [("Specimens", "reportable, %", "limit holds, %", "TI 5% to 95%, K", "duration, h")]
    for simulation in simulations:
        outcomes = simulation.outcomes(method)
        low, high = outcomes.ti.quantile(0.05), outcomes.ti.quantile(0.95)
        width = Figure(high.value - low.value, math.hypot(low.error, high.error))
        figures = (_percent(outcomes.reportable), _percent(outcomes.coverage), _with_error(width))
        duration = _with_error(simulation.duration.mean, decimals=0)
        rows.append((str(simulation.plan.ovens[0].specimens), *figures, duration))
    used = method if all(method in simulation.methods for simulation in simulations) else Method.EXACT
    return [f"By specimens in a group ({used} method):", *table(rows)]


def histogram_plot(simulation: Simulation) -> Plot | None:
    """Bars for the line's TI, which is the same by every method, and marks for the TI that each one reports."""
    line_ti = simulation.methods[Method.EXACT].ti
    low, high = line_ti.quantile(_TAIL).value, line_ti.quantile(1 - _TAIL).value
    if not high - low > LEAST_WIDTH:
        return None
    edges = spaced(low, high, _BARS + 1)
    middles = [(left + right) / 2 for left, right in pairwise(edges)]

    def percentages(spread: Spread) -> list[Point]:
        heights = 100 * spread.counts_between(edges) / simulation.runs
        return list(zip(middles, heights.tolist(), strict=True))

    series = [Series("bars", percentages(line_ti), "line's TI")]
    for family, (method, outcomes) in enumerate(simulation.methods.items()):
        if outcomes.reported_ti.count:
            series += [Series("points", percentages(outcomes.reported_ti), f"as {method} reports it", family)]
    true_ti = simulation.plan.true_ti
    top = max(height for one in series for _, height in one.points)
    series += [Series("index", [(true_ti, 1.08 * top)], f"true TI {true_ti:.1f}")]
    return Plot("Spread of TI", linear_axis("TI, °C", low, high), linear_axis("% of runs", 0, 1.1 * top), series)


def _spread_record(spread: Spread) -> dict[str, Any]:
    record = {"mean": spread.mean.value, "mean_error": spread.mean.error, "sd": spread.deviation}
    for level in _LEVELS:
        name = f"p{round(100 * level):02}"  # such as p05
        quantile = spread.quantile(level)
        record[name] = quantile.value
        record[f"{name}_error"] = quantile.error
    return record


def simulation_record(simulation: Simulation) -> dict[str, Any]:
    def by_method(figure: Callable[[Outcomes], Any]) -> dict[str, Any]:
        """The figure by each method, or None for one that cannot take the test."""
        figures: dict[str, Any] = dict.fromkeys(Method)
        for method, outcomes in simulation.methods.items():
            figures[method] = figure(outcomes)
        return figures

    return {
        "runs": simulation.runs,
        "seed": simulation.seed,
        "true_ti": simulation.plan.true_ti,
        "coverage": by_method(lambda outcomes: outcomes.coverage.value),
        "coverage_error": by_method(lambda outcomes: outcomes.coverage.error),
        "reportable": by_method(lambda outcomes: outcomes.reportable.value),
        "reportable_error": by_method(lambda outcomes: outcomes.reportable.error),
        "verdicts": by_method(lambda outcomes: outcomes.shares),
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
