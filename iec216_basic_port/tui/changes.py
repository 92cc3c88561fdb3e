"""What an edit did to the data, in words for the filed report."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..data import DataSet, Edits, Group


def with_edits(before: DataSet, after: DataSet) -> DataSet:
    """`after` no longer is what any file holds, so the file's name and hash move into its list of edits.

    How that file was read is no longer news, but its cautions still stand.
    """
    edits = before.edits or (Edits(before.source, before.sha256) if before.source else None)
    edits = edits and replace(edits, changes=(*edits.changes, *_changes(before, after)))
    return replace(after, source="", sha256="", notices=before.cautions, edits=edits)


def _listed(times: Iterable[float]) -> str:
    return ", ".join(f"{hours:.12g}" for hours in times)


def _changes(before: DataSet, after: DataSet) -> Iterator[str]:
    if len(before.groups) == len(after.groups):
        for old, new in zip(before.groups, after.groups, strict=True):
            yield from (f"{old.label}: {change}." for change in _group_changes(old, new))
    else:
        yield from (
            f"{g.label}: the oven was withdrawn, with its times {_listed(g.times)} h."
            for g in before.groups
            if g not in after.groups
        )
        yield from (
            f"{g.label}: the oven was added, with the times {_listed(g.times)} h."
            for g in after.groups
            if g not in before.groups
        )


def _group_changes(old: Group, new: Group) -> Iterator[str]:
    if old.celsius != new.celsius:
        yield f"the temperature was changed to {new.label}"
    gone, come = (_listed((Counter(a.times) - Counter(b.times)).elements()) for a, b in ((old, new), (new, old)))
    if gone and come:
        yield f"the time {gone} h was changed to {come} h"
    elif gone or come:
        yield (
            f"the failure at {gone} h was dropped, and counts as a survivor"
            if gone
            else f"a failure at {come} h was added"
        )
    if old.first_cycle != new.first_cycle:
        yield f"the first-cycle failures were changed from {old.first_cycle} to {new.first_cycle}"
    if old.specimens != new.specimens:
        yield f"the specimens were changed from {old.specimens} to {new.specimens}"
    if old.running and new.running and (was := set(old.survivor_hours)) != (now := set(new.survivor_hours)):
        yield f"the survivors' time went from {_listed(sorted(was))} h to {_listed(sorted(now))} h"
