"""Many data files at a glance."""

from collections.abc import Sequence

from ..errors import DataError
from ..safe_text import plain
from .formatting import degrees, table
from .report import VERDICT_WORDS, Report

_LONGEST_MATERIAL = 24


def summary_row(name: str, report: Report) -> tuple[str, ...]:
    result, material = report.result, report.result.data.details.material
    material = material if len(material) <= _LONGEST_MATERIAL else f"{material[: _LONGEST_MATERIAL - 1]}…"
    index = f"{result.ti if result.reported_ti is None else result.reported_ti:.1f} ({result.hic:.1f})"
    exact = degrees(report.exact.reported_ti) if report.exact else ""
    index = index if result.verdict.reportable else f"TIg {index}"
    return plain(name), plain(material), VERDICT_WORDS[result.verdict], index, degrees(result.tc), exact


def summary_lines(rows: Sequence[tuple[str, ...]], refused: Sequence[DataError]) -> list[str]:
    """The last column is given only if some result is by another method than exact."""
    header = ("File", "Material", "Verdict", "TI (HIC)", "Limit", "Exact TI")
    width = len(header) - (not any(row[-1] for row in rows))
    lines = [f"{len(rows) + len(refused)} data file(s): {len(rows)} calculated, {len(refused)} refused."]
    if rows:
        lines += ["", *table([row[:width] for row in (header, *rows)], left=3, gap=2)]
    return lines + (["", "Refused:", *(f"  {plain(str(error))}" for error in refused)] if refused else [])
