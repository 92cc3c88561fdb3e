"""Many data files at a glance."""

from collections.abc import Sequence

from ..errors import DataError
from ..notices import cautions_in
from ..safe_text import plain
from .formatting import degrees, shortened, table
from .report import VERDICT_WORDS, Report

_HEADER = ("File", "Material", "Verdict", "TI (HIC)", "Limit", "Exact TI", "Cautions")
_OPTIONAL = ("Exact TI", "Cautions")  # columns that are left out when they would be empty
_LONGEST_MATERIAL = 24


def summary_lines(reports: Sequence[Report], refused: Sequence[DataError]) -> list[str]:
    """A table with a row for each report, then each one's cautions, and then the files that were refused."""
    lines = [f"{len(reports) + len(refused)} data file(s): {len(reports)} calculated, {len(refused)} refused."]
    if reports:
        columns = zip(_HEADER, *map(_row, reports), strict=True)
        shown = [column for column in columns if column[0] not in _OPTIONAL or any(column[1:])]
        lines += ["", *table(list(zip(*shown, strict=True)), left=3, gap=2)]
    cautions = [f"{report.result.data.source}: {each}" for report in reports for each in cautions_in(report.notices)]
    for heading, items in (("Cautions:", cautions), ("Refused:", refused)):
        if items:
            lines += ["", heading, *(f"  {plain(str(item))}" for item in items)]
    return lines


def _row(report: Report) -> tuple[str, ...]:
    result, data = report.result, report.result.data
    index = f"{result.ti if result.reported_ti is None else result.reported_ti:.1f} ({result.hic:.1f})"
    return (
        plain(data.source),
        plain(shortened(data.details.material, _LONGEST_MATERIAL)),
        VERDICT_WORDS[result.verdict],
        index if result.verdict.reportable else f"TIg {index}",
        degrees(result.tc),
        degrees(report.exact.reported_ti) if report.exact else "",
        str(len(cautions_in(report.notices)) or ""),
    )
