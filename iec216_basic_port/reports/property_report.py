"""What a report says of a property test: its end-point, crossings and routes, as text and for JSON."""

from typing import Any

from ..engine.curves.crossing import CurveCrossing
from ..engine.curves.curve import Curve, by_oven
from ..engine.curves.destructive import PropertyFit
from ..engine.result import Result
from ..safe_text import plain
from .formatting import degrees, hours

_MOST_SPECIMENS = 31  # named in one oven


def crossing_lines(result: Result) -> list[str]:
    """The end-point and scales, a line for each oven that says what its times rest on, and the scatter."""
    fit = result.curves
    if fit is None:
        return []
    chosen = "as named" if fit.test.time_scale_named else "which fits best"
    lines = [
        f"End-point {end_point_in_full(fit)}",
        f"Scales: {fit.test.property_scale} property against {fit.test.time_scale} time, {chosen}",
    ]
    if fit.remeasured:
        lines += [_specimens_line(celsius, oven) for celsius, oven in by_oven(fit.curves).items()]
    else:
        lines += [_crossing_line(curve, crossing) for curve, crossing in fit.crossings]
    return [*lines, _scatter_line(fit)]


def end_point_in_full(fit: PropertyFit) -> str:
    if not fit.is_share:
        return plain(fit.test.with_unit(f"{fit.end_value:g}"))
    if fit.remeasured:
        return f"{fit.test.end_point} of each specimen's first reading"
    value = plain(fit.test.with_unit(f"{fit.end_value:.5g}"))
    return f"{value} ({fit.test.end_point} of the unaged mean)"


def _scatter_line(fit: PropertyFit) -> str:
    if fit.scatter is None:
        return "Scatter between batches: these readings cannot show it"
    between, within = fit.scatter.batch_deviation, fit.scatter.specimen_deviation
    return f"Scatter between batches {between:.3g}, within them {within:.3g} (standard deviations)"


def _specimens_line(celsius: float, oven: list[Curve]) -> str:
    times = [f"{plain(curve.specimen)}: {_own_time(curve)}" for curve in oven[:_MOST_SPECIMENS]]
    if len(oven) > _MOST_SPECIMENS:
        times.append(f"and {len(oven) - _MOST_SPECIMENS} more")
    return f"{celsius:g} °C, hours by specimen: {', '.join(times)}"


def _crossing_line(curve: Curve, crossing: CurveCrossing) -> str:
    first, last = hours(crossing.batches[0].hours), hours(crossing.batches[-1].hours)
    how = "interpolated" if crossing.p is None else f"line fits, P {crossing.p:.2f}"
    used = f"{len(crossing.batches)} times from {first} to {last} h"
    return f"{curve.label} crosses at {hours(crossing.hours)} h: {used} ({how})"


def _own_time(curve: Curve) -> str:
    """When a specimen reached the end-point, or on which side of its readings it did."""
    if curve.crossing:
        return hours(curve.crossing.hours)
    if curve.at_first:
        return f"under {hours(curve.batches[0].hours)}"
    return f"over {hours(curve.batches[-1].hours)}"


def route_rows(result: Result) -> list[tuple[str, ...]]:
    """A header, and the figures by each route that the kind of test has. The last is the headline's."""
    columns = ("TI", "HIC", "95% limit")
    headline = (degrees(result.ti), degrees(result.hic), degrees(result.tc))
    if result.curves and result.curves.remeasured:
        return [("Route of IEC 60493-1, 4.1.2", *columns), ("Each specimen's own time", *headline)]
    header = ("Route of IEC 60493-1, 4.2", *columns)
    if not result.has_scatter:
        return [header, ("Crossing times alone", *headline)]
    route = result.curves.crossing_route(result.method.rules) if result.curves else None
    alone = (route.ti, route.hic, route.tc) if route else (None, None, None)
    return [header, ("Crossing times alone", *map(degrees, alone)), ("Approximate specimen times", *headline)]


def _crossing_record(curve: Curve) -> dict[str, Any]:
    crossing = curve.crossing
    return {
        "celsius": curve.celsius,
        "specimen": curve.specimen or None,
        "end_point": curve.end_value,
        "hours": curve.crossing_hours,
        "left_out": curve.left_out or None,
        "hours_used": [batch.hours for batch in crossing.batches] if crossing else [],
        "fit_p": crossing.p if crossing else None,
    }


def property_record(result: Result, fit: PropertyFit) -> dict[str, Any]:
    """The key `destructive` of a report's JSON."""
    route = fit.crossing_route(result.method.rules) if result.has_scatter else None
    return {
        "end_point": fit.end_value,
        "unit": fit.test.unit or None,
        "unaged_mean": fit.unaged_mean,
        "time_scale": fit.test.time_scale,
        "property_scale": fit.test.property_scale,
        "time_scale_named": fit.test.time_scale_named,
        "remeasured": fit.remeasured,
        "unaged_shift": fit.unaged_shift(result.groups, result.fit.line),
        "batch_scatter": fit.scatter.batch_deviation if fit.scatter else None,
        "reading_scatter": fit.scatter.specimen_deviation if fit.scatter else None,
        "crossings": list(map(_crossing_record, fit.curves)),
        "crossing_route": route._asdict() if route else None,
    }
