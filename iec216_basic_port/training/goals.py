"""What a lesson may wait for the learner to do in the app."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..data import DataSet, EndPoint, Group
from ..engine.estimates import Estimate
from ..engine.methods import Method
from .cases import Case

REPORT_NUMBER = "R-17"
_OTHER_END_POINT = EndPoint(60, percent=True)


class Seen(NamedTuple):
    """The state of the app after a key."""

    screen: str
    groups: Sequence[Group]  # the data set's, or those typed so far
    method: Method
    estimate: Estimate | None
    data: DataSet | None
    just_filed: bool  # whether this key wrote a report


class Check(NamedTuple):
    met: bool
    correction: str = ""


def _difference(typed: Sequence[Group], truth: Sequence[Group]) -> str:
    if len(typed) != len(truth):
        return f"There should be {len(truth)} temperatures."
    for mine, true in zip(typed, truth, strict=True):
        if mine.celsius != true.celsius:
            return f"{mine.label} should be {true.label}."
        if (mine.specimens, len(mine.times)) != (true.specimens, len(true.times)):
            return f"{true.label} should have {true.specimens} specimens and {len(true.times)} times."
        if mine.first_cycle != true.first_cycle:
            return f"At {true.label} the first-cycle answer should be {'NY'[true.first_cycle]}."
        if wrong := Counter(mine.times) - Counter(true.times):  # a table's times are put in order as it is read
            lacking = Counter(true.times) - Counter(mine.times)
            return f"At {true.label} one time is {min(wrong):g} h, where the log gives {min(lacking):g} h."
    return ""


def _first_group(seen: Seen, case: Case) -> Check:
    if not seen.groups:
        return Check(False)
    wrong = _difference(seen.groups[:1], case.truth.groups[:1])
    return Check(not wrong, wrong and f"{wrong} Esc steps back.")


def _right_data(seen: Seen, case: Case) -> Check:
    if seen.screen != "report":
        return Check(False)
    wrong = _difference(seen.groups, case.truth.groups)
    return Check(not wrong, wrong and f"{wrong} F3 goes back to the review.")


def _table_read(seen: Seen, case: Case) -> Check:
    if seen.screen != "review":
        return Check(False)
    read, true = ([(g.tally, max(g.times, default=0)) for g in groups] for groups in (seen.groups, case.truth.groups))
    if read == true:
        return Check(True)
    tally, last = true[0]
    return Check(False, f"The log has {tally}, the last at {last:g} h. Ctrl+T lets you answer again.")


def _filed(seen: Seen, case: Case) -> Check:
    if not (seen.just_filed and seen.data):
        return Check(False)
    if wrong := _difference(seen.groups, case.truth.groups):
        return Check(False, f"{wrong} Press Esc and F3, correct it, and file again.")
    met = seen.data.details.report_number.upper() == REPORT_NUMBER
    return Check(met, "" if met else f"The report number should be {REPORT_NUMBER}. Press Esc and F7, and file again.")


def _end_point(seen: Seen, case: Case) -> Check:
    test = seen.data.destructive if seen.data else None
    return Check(test is not None and test.end_point == _OTHER_END_POINT)


def _estimate(screen: str, given: str, unit: str) -> Callable[[Seen, Case], Check]:
    def check(seen: Seen, case: Case) -> Check:
        if seen.screen.endswith("-estimate") and seen.screen != screen:
            return Check(False, "That is the other estimate. Press Esc, and choose again from the menu.")
        if seen.estimate is None:
            return Check(False)
        wanted = getattr(case, given)
        met = getattr(seen.estimate, given) == wanted
        return Check(met, "" if met else f"Ask for {wanted:g} {unit}. Press a key, and choose the estimate again.")

    return check


def _on(screen: str) -> Callable[[Seen, Case], Check]:
    return lambda seen, case: Check(seen.screen == screen)


def _using(method: Method) -> Callable[[Seen, Case], Check]:
    return lambda seen, case: Check(seen.method is method)


SCREENS = ("opening", "entry", "review", "report", "menu", "graph", "sheet")
"""Those that a step can open."""

GOALS: dict[str, Callable[[Seen, Case], Check]] = {
    "first-group": _first_group,
    "right-data": _right_data,
    "table-read": _table_read,
    "filed": _filed,
    "end-point": _end_point,
    "temperature-estimate": _estimate("temperature-estimate", "hours", "h"),
    "time-estimate": _estimate("time-estimate", "celsius", "°C"),
    **{method.value: _using(method) for method in Method},
    **{name: _on(name) for name in ("review", "report", "menu", "graph", "points", "statistics")},
    **{name: _on(name) for name in ("compare", "explain", "preview")},
}
