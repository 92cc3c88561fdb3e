"""The re-check list: the data sets whose reported TI or verdict the exact method would change."""

from collections.abc import Sequence
from typing import NamedTuple

from ..engine.result import Result
from ..reports.report import VERDICT_WORDS
from .comparison import Comparison
from .expected_figures import as_the_port_does
from .old_report import NO_FULL_TI

_NOT_ON_FILE = " (by legacy now, not from an old report)"


class Recheck(NamedTuple):
    """One line of the list. `change` is in K, and None where a reported TI appears or disappears."""

    file: str
    was: str
    becomes: str
    change: float | None

    @property
    def size(self) -> str:
        return f"{self.change:+.1f} K" if self.change else "verdict"


class _Stated(NamedTuple):
    """What a report states: the parts of its verdict, and TI or TIg to one decimal."""

    verdict: frozenset[str]
    ti: float

    @classmethod
    def by(cls, result: Result) -> "_Stated":
        report = as_the_port_does(result)
        return cls(report.verdict, round(report.figures["TI"], 1))


def _on_file(comparison: Comparison) -> _Stated | None:
    """What the old report states, or without one what `legacy` does."""
    if comparison.old:
        return _Stated(comparison.old.verdict, comparison.old.figures["TI"].value)
    return _Stated.by(comparison.legacy) if comparison.legacy else None


def recheck(comparison: Comparison) -> Recheck | None:
    """What `exact` would change, or None if nothing."""
    before = _on_file(comparison)
    if before is None:
        return None
    legacy, exact = comparison.legacy, comparison.exact
    file = str(comparison.path)
    had_ti = NO_FULL_TI not in before.verdict
    whose = "" if comparison.old else _NOT_ON_FILE
    was = (f"TI {before.ti:.1f}" if had_ti else NO_FULL_TI) + whose
    if exact is None:
        return Recheck(file, was, "refused", change=None)

    after = _Stated.by(exact)
    verdict = VERDICT_WORDS[exact.verdict]
    if had_ti != exact.verdict.reportable:
        becomes = NO_FULL_TI if had_ti else f"TI {after.ti:.1f}"
        return Recheck(file, was, f"{becomes} ({verdict})", change=None)

    change = round(after.ti - before.ti, 1)
    only_reasons_differ = not had_ti and legacy is not None and legacy.verdict is exact.verdict
    if not change and (before.verdict == after.verdict or only_reasons_differ):
        return None
    label = "TI" if had_ti else "TIg"
    return Recheck(file, f"{label} {before.ti:.1f}{whose}", f"{label} {after.ti:.1f} ({verdict})", change)


def recheck_list(comparisons: Sequence[Comparison]) -> list[Recheck]:
    """Those that lose their TI or are refused, then those that gain one, and then the largest changes."""
    lost, gained, moved = [], [], []
    for comparison in comparisons:
        found = recheck(comparison)
        if found is None:
            continue
        if found.change is not None:
            moved.append(found)
        elif comparison.exact and comparison.exact.verdict.reportable:
            gained.append(found)
        else:
            lost.append(found)
    return [*lost, *gained, *sorted(moved, key=lambda item: -abs(item.change or 0))]
