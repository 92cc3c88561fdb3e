"""The reports that the original shows on screen, in its order and with its labels."""

from ..engine.curves.crossing import Crossing
from ..engine.curves.curve import Curve
from ..engine.estimates import Estimate
from ..engine.result import Result
from ..engine.usable_failures import Procedure
from ..engine.verdict import Reason
from ..safe_text import plain
from .formatting import degrees, digits, half_up, hours, table
from .report import Report

NO_FULL_TI = "Full TI cannot be reported."
_MOST_SPECIMENS = 31  # named in one oven


def short_report(result: Result) -> list[str]:
    """Lines 1180 to 1320."""
    tests = result.fit.tests
    if result.reported_ti is not None:
        lines = ["Minor non-linearity", ""] if tests.curved else []
        lines += ["Slightly excessive dispersion, corrected", ""] if tests.wide else []
        index = f"TI (HIC) : {result.reported_ti:.1f} ({result.hic:.1f})"
        return [*lines, index, "", f"Confidence limit = {degrees(result.tc)}"]
    lines = [NO_FULL_TI, ""]
    if tests.far:
        lines += [f"Extrapolation = {tests.extrapolation:.1f}"]
    if tests.short:
        lines += [f"Longest mean time to end point = {half_up(result.coolest.mean_hours, 0)}"]
    if tests.curved:
        lines += [f"Failed F-test : F = {result.f:.1f} , F0 = {result.f0:.1f}"]
    if tests.very_wide:
        lines += ["Excessive dispersion."]
    if tests.untested:
        lines += ["One time for each oven: graphical result only."]
    return [*lines, "", f"TI = {result.ti:.1f}", f"HIC = {result.hic:.1f}"]


def statistics(result: Result) -> list[str]:
    """The second page of the full report, lines 3310 to 3390, with the digits that Appendix B prints."""
    k, scatter = len(result.groups), result.fit.scatter
    if not result.has_scatter:
        times = [(f"{group.celsius:g}", half_up(group.mean_hours, 1)) for group in result.groups]
        return ["No F test or Chisquared can be made.", "", *table([("Temperature", "Time"), *times], gap=6)]
    f = f"{scatter.f:.1f}" if scatter.f >= 1 else f"{scatter.f:.3f}"
    lines = [f"F (n,d) = {f} ({k - 2}, {scatter.total - k})", f"F0      = {result.f0:.1f}", ""]
    if result.bartlett:
        unequal = " (below 0.05: report both, 2.4.1)" if Reason.UNEQUAL_VARIANCES in result.reasons else ""
        lines += [
            f"Chisquared = {result.bartlett.chi2:.1f} ({k - 1})",
            f"Probability {digits(result.p)}{unequal}",
        ]
    else:
        lines += ["Chisquared: Bartlett's test cannot be made"]
    rows = [
        (f"{group.celsius:g}", half_up(group.mean_hours, 1), digits(group.known_variance)) for group in result.groups
    ]
    pooled = ("Pooled variance (s1)", "", digits(scatter.within))
    return [*lines, "", *table([("Temperature", "Mean time", "Variance (log)"), *rows, pooled], gap=6)]


def procedure_lines(result: Result) -> list[str]:
    """Nothing for the original's own procedure. For a property test, its crossings and routes."""
    if result.procedure is Procedure.MEDIAN:
        return []
    lines = [f"Procedure: {result.procedure}"]
    if result.curves:
        lines += ["", *crossing_lines(result), "", *table(route_rows(result))]
    return lines


def crossing_lines(result: Result) -> list[str]:
    """The end-point and scales, and then a line for each oven that says what its times rest on."""
    fit = result.curves
    if fit is None:
        return []
    end_point = f"{fit.end_value:.5g}"
    if fit.is_share:
        share = fit.test.end_point
        end_point = (
            f"{share} of each specimen's first reading"
            if fit.remeasured
            else f"{end_point} ({share} of the unaged mean)"
        )
    chosen = "as named" if fit.test.time_scale_named else "which fits best"
    lines = [
        f"End-point {end_point}",
        f"Scales: {fit.test.property_scale} property against {fit.test.time_scale} time, {chosen}",
    ]
    if not fit.remeasured:
        return lines + [_crossing_line(curve, crossing) for curve, crossing in fit.crossings]
    for celsius in fit.test.ovens:
        own = [_own_time(curve) for curve in fit.curves if curve.celsius == celsius]
        more = [f"and {len(own) - _MOST_SPECIMENS} more"] if len(own) > _MOST_SPECIMENS else []
        lines += [f"{celsius:g} °C, hours by specimen: {', '.join(own[:_MOST_SPECIMENS] + more)}"]
    return lines


def _crossing_line(curve: Curve, crossing: Crossing) -> str:
    first, last = (hours(crossing.batches[place].hours) for place in (0, -1))
    how = "interpolated" if crossing.p is None else f"line fits, P {crossing.p:.2f}"
    used = f"{len(crossing.batches)} times from {first} to {last} h"
    return f"{curve.label} crosses at {hours(crossing.hours)} h: {used} ({how})"


def _own_time(curve: Curve) -> str:
    if curve.crossing:
        return f"{plain(curve.specimen)}: {hours(curve.crossing.hours)}"
    bound = f"under {hours(curve.batches[0].hours)}" if curve.at_first else f"over {hours(curve.batches[-1].hours)}"
    return f"{plain(curve.specimen)}: {bound}"


def route_rows(result: Result) -> list[tuple[str, ...]]:
    """A header, and the figures by each route that the kind of test has. The last is the headline's."""
    headline = tuple(map(degrees, (result.ti, result.hic, result.tc)))
    if result.curves and result.curves.remeasured:
        return [("Route of IEC 60493-1, 4.1.2", "TI", "HIC", "95% limit"), ("Each specimen's own time", *headline)]
    route = result.curves.crossing_route(result.method.rules) if result.curves and result.has_scatter else None
    alone = (route.ti, route.hic, route.tc) if route else (None, None, None)
    return [
        ("Route of IEC 60493-1, 4.2", "TI", "HIC", "95% limit"),
        *([("Crossing times alone", *map(degrees, alone))] if result.has_scatter else []),
        ("Approximate specimen times" if result.has_scatter else "Crossing times alone", *headline),
    ]


def estimate_lines(estimate: Estimate) -> list[str]:
    """Lines 2070 to 2100, or 2350 to 2370."""
    if estimate.estimated == "celsius":
        rows = [
            ("Temperature estimate", degrees(estimate.celsius), "°C"),
            ("95% confidence limit", degrees(estimate.limit), "°C"),
            ("Halving interval", degrees(estimate.hic), "K"),
        ]
    else:
        rows = [
            ("Time estimate", hours(estimate.hours), "h"),
            ("95% confidence limit", hours(estimate.limit), "h"),
        ]
    lines = [f"{label:<21}{value:>8} {unit if value != 'none' else ''}".rstrip() for label, value, unit in rows]
    return lines if estimate.justified else [*lines, "", "Extrapolation not fully justified"]


def title(result: Result) -> str:
    return f"{plain(result.data.source or result.data.name)} ({result.method} method)"


def whole_report(report: Report, short: bool) -> list[str]:
    """What `iec216 report` prints."""
    result = report.result
    parts = [
        [title(result)],
        short_report(result),
        procedure_lines(result),
        [] if short else statistics(result),
        list(filter(None, (report.exact_line(short), report.advice))),
    ]
    return [line for part in parts if part for line in (*part, "")][:-1]
