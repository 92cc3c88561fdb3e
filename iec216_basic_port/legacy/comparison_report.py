"""Comparisons as the command prints them: as text and as JSON."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ..notices import labelled, notice_keys
from ..reports.formatting import table
from ..safe_text import plain
from .comparison import Comparison, Finding
from .field_differences import RESULT_FIELDS, ComparedField
from .recheck import recheck, recheck_list
from .tally import headline, tally_rows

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


def comparison_lines(comparison: Comparison, brief: bool = False) -> list[str]:
    """One data set's status and notices, and then the figures that differ, under their causes.

    If `brief`, a figure outside the result is left out where a known fault explains it.
    """
    lines = [f"{_status_word(comparison):<11}{comparison.path}"]
    if comparison.reason:
        lines.append(f"    {comparison.reason}")
    lines += [f"    {labelled(notice)}" for notice in comparison.notices]
    for report, fields in comparison.fields.items():
        if brief:
            fields = [item for item in fields if item.name in RESULT_FIELDS or not item.cause]
        for cause, items in _by_cause(fields).items():
            lines.append(f"    {report}: {cause}")
            lines += [f"        {item.name}: old {item.old}, new {item.new}" for item in items[:_MOST_SHOWN]]
            if len(items) > _MOST_SHOWN:
                lines.append(f"        and {len(items) - _MOST_SHOWN} more")
    return list(map(plain, lines))


def needs_a_look(comparison: Comparison) -> bool:
    return comparison.is_qualified or comparison.counted_as not in (Finding.AGREES, Finding.ROUNDED)


def summary_lines(comparisons: Sequence[Comparison]) -> list[str]:
    """The record's headline and counts for the whole archive, and its re-check list."""
    lines = [f"{headline(comparisons)}.", *table(tally_rows(comparisons), left=2, gap=2)]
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
        "out_of_date": comparison.out_of_date,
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
