"""Results for other programs: JSON objects and CSV rows. Keys may be added, but never renamed."""

import csv
import io
import json
import math
from collections.abc import Callable, Sequence
from typing import Any

from ..engine.estimates import Estimate
from ..engine.methods import Method
from ..engine.result import Result
from ..notices import cautions_in, notice_keys
from ..safe_text import cell_text
from .property_report import property_record
from .report import Report

_FIGURES = ("a", "b", "ti", "tc", "hic", "reported_ti", "verdict", "f", "f0", "chi2", "p")
_EXACT_FIGURES = ("reported_ti", "tc", "verdict")
_ESTIMATE_FIGURES = ("celsius", "hours", "limit", "justified", "hic", "estimated")
CSV_HEADER = ("file", "method", *_FIGURES, *(f"exact_{name}" for name in _EXACT_FIGURES), "notices", "cautions")


def _finite(value: Any) -> Any:
    """The value with None for each NaN or infinity within it, since JSON has neither."""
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


def _figures(source: Result | Estimate, names: Sequence[str] = _FIGURES) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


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
        **notice_keys(report.notices),
    }
    if result.curves:
        record["destructive"] = property_record(result, result.curves)
    return record


def report_row(report: Report) -> list[object]:
    """The cells under `CSV_HEADER`."""
    result = report.result
    row: list[object] = [result.data.source, result.method, *_figures(result).values()]
    exact = result if result.method is Method.EXACT else report.exact
    row += [getattr(exact, name) if exact else None for name in _EXACT_FIGURES]
    notices = report.notices
    return [*row, " ".join(notices), " ".join(cautions_in(notices))]


def estimate_record(report: Report, estimate: Callable[[Result], Estimate]) -> dict[str, Any]:
    """An estimate from the report's line, with the same by the exact method."""
    record = _figures(estimate(report.result), _ESTIMATE_FIGURES)
    exact = report.exact_estimate(estimate)
    record["exact"] = _figures(exact, _ESTIMATE_FIGURES) if exact else None
    return record
