"""Comparisons as text, as JSON, as a re-check list and as a validation record."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from ..reports.report import VERDICT_WORDS
from ..safe_text import plain
from ..version import VERSION
from .comparison import OWN_OUTPUT, STATUSES, Comparison
from .expected_figures import expected
from .field_differences import WRONG, Field

_MOST_SHOWN = 8


class Recheck(NamedTuple):
    """`change` is in K, and None where a reported TI appears or disappears."""

    file: str
    was: str
    becomes: str
    change: float | None


def recheck(comparison: Comparison) -> Recheck | None:
    """What `exact` would change, from the old report where that is understood, and otherwise from `legacy`."""
    legacy, exact = comparison.legacy, comparison.exact
    if comparison.old and comparison.status in ("match", "explained"):
        verdict, ti = comparison.old.verdict, comparison.old.figures["TI"].value
    elif legacy:
        before = expected(legacy.groups, legacy.fit, legacy.bartlett)
        verdict, ti = before.verdict, round(before.figures["TI"], 1)
    else:
        return None
    had_ti = "no full TI" not in verdict
    was = f"TI {ti:.1f}" if had_ti else "no full TI"
    if exact is None:
        return Recheck(str(comparison.path), was, "refused", None)
    after = expected(exact.groups, exact.fit, exact.bartlett)
    change = round(round(after.figures["TI"], 1) - ti, 1)
    if had_ti != exact.verdict.reportable:
        becomes = "no full TI" if had_ti else f"TI {exact.reported_ti:.1f}"
        return Recheck(str(comparison.path), was, f"{becomes} ({VERDICT_WORDS[exact.verdict]})", None)
    if not change and (verdict == after.verdict or (not had_ti and legacy and legacy.verdict is exact.verdict)):
        return None
    label = "TI" if had_ti else "TIg"
    becomes = f"{label} {ti + change:.1f} ({VERDICT_WORDS[exact.verdict]})"
    return Recheck(str(comparison.path), f"{label} {ti:.1f}", becomes, change)


def recheck_list(comparisons: Sequence[Comparison]) -> list[Recheck]:
    """Largest first. A TI lost or gained altogether is the largest change of all."""
    found = filter(None, map(recheck, comparisons))
    return sorted(
        found, key=lambda item: (item.becomes[:2] == "TI", 0) if item.change is None else (2, -abs(item.change))
    )


def comparison_lines(comparison: Comparison, most: float = _MOST_SHOWN) -> list[str]:
    lines = [f"{comparison.status:<11}{comparison.path}"]
    lines += [f"    {text}" for text in (comparison.reason, *comparison.notices) if text]
    for name, fields in comparison.fields.items():
        causes: dict[str, list[Field]] = defaultdict(list)
        for item in sorted(fields, key=lambda item: item.cause is not None):
            if not item.equal:
                causes[item.cause or "not explained"].append(item)
        for cause, items in causes.items():
            shown = int(min(len(items), most))
            lines += [f"    {name}: {cause}", *(f"        {f.name}: old {f.old}, new {f.new}" for f in items[:shown])]
            lines += [f"        and {len(items) - shown} more"] if len(items) > shown else []
    return list(map(plain, lines))


def _old_result_is_wrong(comparison: Comparison) -> bool:
    return any(WRONG in (item.cause or "") for fields in comparison.fields.values() for item in fields)


def summary_lines(comparisons: Sequence[Comparison]) -> list[str]:
    counts = Counter(comparison.status for comparison in comparisons)
    lines = [f"{len(comparisons)} data set(s): " + ", ".join(f"{counts[status]} {status}" for status in STATUSES) + "."]
    if counts[OWN_OUTPUT]:
        lines += [f"Counted apart: {counts[OWN_OUTPUT]} {OWN_OUTPUT}, with a report that this program wrote."]
    if wrong := sum(map(_old_result_is_wrong, comparisons)):
        lines += [f"In {wrong} of them {WRONG}."]
    changes = recheck_list(comparisons)
    if not changes:
        return [*lines, "The exact method changes no reported TI or verdict among those calculated."]
    lines += ["", "Re-check list: what the exact method would change, largest first."]
    for item in changes:
        size = "verdict" if not item.change else f"{item.change:+.1f} K"
        lines += [plain(f"{size:>9}  {item.file}: {item.was} becomes {item.becomes}")]
    return lines


def comparison_record(comparison: Comparison) -> dict[str, Any]:
    """`fields` has those that are not equal."""
    change = recheck(comparison)
    return {
        "file": str(comparison.path),
        "status": comparison.status,
        "fields": [
            {
                "report": name,
                "field": item.name,
                "old": item.old,
                "new": item.new,
                "status": item.status,
                "cause": item.cause,
            }
            for name, fields in comparison.fields.items()
            for item in fields
            if not item.equal
        ],
        "fields_compared": sum(map(len, comparison.fields.values())),
        "reason": comparison.reason or None,
        "recheck": change._asdict() if change else None,
        "sha256": comparison.hashes,
        "notices": comparison.notices,
        "own_output": comparison.own_output,
    }


def validation_record(comparisons: Sequence[Comparison], against: str) -> str:
    """Plain text that an auditor can file."""
    lines = [
        "Validation record: iec216_basic_port against the program of IEC 216-3-2:1993, Appendix D",
        "",
        f"Date      {datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        f"Version   {VERSION}, legacy method",
        f"Against   {plain(against)}",
        "",
        "match: equal to the printed digit. explained: working out the named cause gives the old figure.",
        "different: no known cause does. unreadable: not compared, for the reason given.",
        f"{OWN_OUTPUT}: this program wrote the report, so it is no evidence. A .sre alone cannot be told apart.",
        "",
        *summary_lines(comparisons),
    ]
    for comparison in comparisons:
        lines += ["", *comparison_lines(comparison, math.inf)]
        lines += [f"    {sum(map(len, comparison.fields.values()))} fields compared"]
        lines += [plain(f"    SHA-256 {digest}  {name}") for name, digest in comparison.hashes.items()]
    return "\n".join([*lines, "", "", "Checked by ______________________   Date ______________", ""])
