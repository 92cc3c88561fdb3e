"""Comparisons as the command prints them: as text and as JSON."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from ..notices import labelled, notice_keys
from ..safe_text import plain
from .comparison import OWN_OUTPUT, STATUSES, Comparison, Finding
from .field_differences import WRONG, ComparedField
from .recheck import recheck, recheck_list

NOT_EXPLAINED = "not explained"
NOTHING_TO_RECHECK = "The exact method changes no reported TI or verdict among those calculated."
_NO_REPORT = "no report"
_MOST_SHOWN = 8  # fields for each cause; the validation record has them all


def _status_word(comparison: Comparison) -> str:
    """The status, as a reader is told it. For programs, a data file with no old report is "unreadable"."""
    return _NO_REPORT if comparison.finding is Finding.NO_REPORT else comparison.status


def _by_cause(fields: Sequence[ComparedField]) -> dict[str, list[ComparedField]]:
    """The fields that differ, with those that nothing explains first."""
    causes: dict[str, list[ComparedField]] = defaultdict(list)
    for item in sorted(fields, key=lambda item: item.cause is not None):
        if not item.equal:
            causes[item.explanation or NOT_EXPLAINED].append(item)
    return causes


def comparison_lines(comparison: Comparison) -> list[str]:
    """One data set's status and notices, and then the figures that differ, under their causes."""
    lines = [f"{_status_word(comparison):<11}{comparison.path}"]
    if comparison.reason:
        lines.append(f"    {comparison.reason}")
    lines += [f"    {labelled(notice)}" for notice in comparison.notices]
    for report, fields in comparison.fields.items():
        for cause, items in _by_cause(fields).items():
            lines.append(f"    {report}: {cause}")
            lines += [f"        {item.name}: old {item.old}, new {item.new}" for item in items[:_MOST_SHOWN]]
            if len(items) > _MOST_SHOWN:
                lines.append(f"        and {len(items) - _MOST_SHOWN} more")
    return list(map(plain, lines))


def agreement(comparisons: Sequence[Comparison]) -> str:
    """In how many data sets the result agrees, which is what an auditor asks first."""
    compared = [comparison.result_equal for comparison in comparisons if comparison.result_equal is not None]
    if not compared:
        return "No data set could be compared"
    return f"TI, HIC, limit and verdict agree in {sum(compared)} of {len(compared)} data set(s)"


def status_lines(comparisons: Sequence[Comparison]) -> list[str]:
    """How many data sets have each status, which goes by every figure of a report."""
    counts = Counter(map(_status_word, comparisons))
    parts = [f"{counts[status]} {status}" for status in STATUSES]
    if counts[_NO_REPORT]:
        parts.append(f"{counts[_NO_REPORT]} with no old report")
    lines = [f"{len(comparisons)} data set(s): {', '.join(parts)}."]
    if counts[OWN_OUTPUT]:
        lines.append(f"Counted apart: {counts[OWN_OUTPUT]} {OWN_OUTPUT}, with a report that this program wrote.")
    return lines


def summary_lines(comparisons: Sequence[Comparison]) -> list[str]:
    """The counts for the whole archive, and its re-check list."""
    lines = [f"{agreement(comparisons)}."]
    findings = Counter(comparison.finding for comparison in comparisons)
    if findings[Finding.OLD_WRONG]:
        lines.append(f"In {findings[Finding.OLD_WRONG]} data set(s) {WRONG}.")
    if findings[Finding.ROUNDED]:
        lines.append(f"In {findings[Finding.ROUNDED]} the result differs only by the old program's rounding.")
    if findings[Finding.UNEXPLAINED]:
        lines.append(f"In {findings[Finding.UNEXPLAINED]} the result differs, and no known fault explains that.")
    first, *rest = status_lines(comparisons)
    lines += [f"By every figure in the reports, {first}", *rest]

    changes = recheck_list(comparisons)
    if not changes:
        return [*lines, NOTHING_TO_RECHECK]
    lines += ["", "Re-check list: what the exact method would change, largest first."]
    return lines + [plain(f"{item.size:>9}  {item.file}: {item.was} becomes {item.becomes}") for item in changes]


def comparison_record(comparison: Comparison) -> dict[str, Any]:
    """The JSON object for one data set. Its `fields` are those that are not equal."""
    differences = []
    for report, fields in comparison.fields.items():
        differences += [_field_record(report, item) for item in fields if not item.equal]
    change = recheck(comparison)
    return {
        "file": str(comparison.path),
        "status": comparison.status,
        "result_equal": comparison.result_equal,
        "fields": differences,
        "fields_compared": len(comparison.every_field),
        "reason": comparison.reason or None,
        "recheck": change._asdict() if change else None,
        "sha256": comparison.hashes,
        **notice_keys(comparison.notices),
        "own_output": comparison.own_output,
    }


def _field_record(report: str, item: ComparedField) -> dict[str, Any]:
    return {
        "report": report,
        "field": item.name,
        "old": item.old,
        "new": item.new,
        "status": item.status,
        "cause": item.explanation,
    }
