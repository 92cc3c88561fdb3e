"""Results for other programs: JSON objects and CSV rows. Keys may be added, but never renamed."""

import csv
import io
import json
import math
from collections.abc import Sequence
from typing import Any

from ..engine.curves.curve import Curve
from ..engine.estimates import Estimate
from ..engine.result import Result
from ..safe_text import cell_text
from .report import Report

_FIGURES = ("a", "b", "ti", "tc", "hic", "reported_ti", "verdict", "f", "f0", "chi2", "p")
CSV_HEADER = ("file", "method", *_FIGURES, "exact_reported_ti", "exact_tc", "exact_verdict", "notices")


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def json_line(record: dict[str, Any]) -> str:
    """One line of ASCII, unrounded, with null for anything that is not a number."""
    try:
        return json.dumps(record, allow_nan=False)
    except ValueError:
        return json.dumps(_finite(record))


def csv_line(cells: Sequence[object]) -> str:
    text = io.StringIO()
    csv.writer(text).writerow([cell_text(cell) if isinstance(cell, str) else cell for cell in cells])
    return text.getvalue()


def _figures(result: Result) -> dict[str, Any]:
    return {name: getattr(result, name) for name in _FIGURES}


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


def report_record(report: Report) -> dict[str, Any]:
    result = report.result
    record = {
        "file": result.data.source,
        "method": result.method,
        **_figures(result),
        "reasons": result.reasons,
        "procedure": result.procedure,
        "activation_energy_kj_mol": result.activation_energy,
        "groups": [
            {
                "celsius": group.celsius,
                **group.size._asdict(),
                "mean": group.mean,
                "mean_hours": group.mean_hours,
                "variance": group.known_variance,
                "times": group.times,
            }
            for group in result.groups
        ],
        "exact": _figures(report.exact) if report.exact else None,
        "notices": report.notices,
    }
    if fit := result.curves:
        route = fit.crossing_route(result.method.rules) if result.has_scatter else None
        record["destructive"] = {
            "end_point": fit.end_value,
            "unaged_mean": fit.unaged_mean,
            "time_scale": fit.test.time_scale,
            "property_scale": fit.test.property_scale,
            "time_scale_named": fit.test.time_scale_named,
            "remeasured": fit.remeasured,
            "unaged_shift": fit.unaged_shift(result.groups, result.fit.line),
            "crossings": list(map(_crossing_record, fit.curves)),
            "crossing_route": route._asdict() if route else None,
        }
    return record


def report_row(report: Report) -> list[object]:
    result, exact = report.result, report.exact or report.result
    beside = [exact.reported_ti, exact.tc, exact.verdict] if exact.method == "exact" else [None] * 3
    return [result.data.source, result.method, *_figures(result).values(), *beside, " ".join(report.notices)]


def estimate_record(estimate: Estimate) -> dict[str, Any]:
    return {name: getattr(estimate, name) for name in ("celsius", "hours", "limit", "justified", "hic", "estimated")}
