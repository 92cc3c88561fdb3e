"""What an edit did to the data, in words for the filed report."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..data import DataSet, Edits, Group


def with_edits(before: DataSet, after: DataSet) -> DataSet:
    """`after`, with the file's name and hash moved into its list of edits, since no file holds these data.

    How that file was read is no longer news, but its cautions still stand.
    """
    edits = before.edits
    if not edits and before.source:
        edits = Edits(before.source, before.sha256)
    if edits:
        edits = replace(edits, changes=(*edits.changes, *_changes(before, after)))
    return replace(after, source="", sha256="", notices=before.cautions, edits=edits)


def _listed(times: Iterable[float]) -> str:
    return ", ".join(f"{hours:.12g}" for hours in times)


def _changes(before: DataSet, after: DataSet) -> Iterator[str]:
    if len(before.groups) == len(after.groups):
        for old, new in zip(before.groups, after.groups, strict=True):
            for change in _group_changes(old, new):
                yield f"{old.label}: {change}."
        return
    for group in before.groups:
        if group not in after.groups:
            yield f"{group.label}: the oven was withdrawn, with its times {_listed(group.times)} h."
    for group in after.groups:
        if group not in before.groups:
            yield f"{group.label}: the oven was added, with the times {_listed(group.times)} h."


def _group_changes(old: Group, new: Group) -> Iterator[str]:
    if old.celsius != new.celsius:
        yield f"the temperature was changed to {new.label}"
    gone = _listed((Counter(old.times) - Counter(new.times)).elements())
    come = _listed((Counter(new.times) - Counter(old.times)).elements())
    if gone and come:
        yield f"the time {gone} h was changed to {come} h"
    elif gone:
        yield f"the failure at {gone} h was dropped, and counts as a survivor"
    elif come:
        yield f"a failure at {come} h was added"
    if old.first_cycle != new.first_cycle:
        yield f"the first-cycle failures were changed from {old.first_cycle} to {new.first_cycle}"
    if old.specimens != new.specimens:
        yield f"the specimens were changed from {old.specimens} to {new.specimens}"
    was, now = set(old.survivor_hours), set(new.survivor_hours)
    if was and now and was != now:
        yield f"the survivors' time went from {_listed(sorted(was))} h to {_listed(sorted(now))} h"
