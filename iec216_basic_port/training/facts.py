"""What a lesson may say or ask about a case. Every figure comes from the engine."""

import math
from functools import cache
from statistics import fmean
from typing import TypeAlias, cast

from ..data import Group, median_rank
from ..engine.analysis import analyse, default_method
from ..engine.curves.destructive import PropertyFit
from ..engine.estimates import estimate_temperature, estimate_time
from ..engine.methods import Method
from ..engine.planning.progress import OvenProgress
from ..engine.result import Result
from ..example import EXAMPLE
from ..reports.formatting import degrees, half_up, hours, table
from ..reports.report import ti_or_tig
from .cases import TROUBLES, Case
from .goals import CUSTOMER, REPORT_NUMBER, first_cycle_answer
from .kept_log import KeptLog, kept_log_facts
from .made_up import at_other_end_point, to_figures
from .workbook import FILE_NAME

Facts: TypeAlias = dict[str, str]
"""By name, each written as the app shows it."""

NONE = "none"
"""A fact that these data do not have."""

EXACT_PREFIX = "exact_"

_OTHER_FAILED = 5  # in another oven, to practise on
_OTHER_SIZES = range(22, 40, 2)  # even, since the median of an even group needs practice
_CLEAR_OF_TI = 0.2  # K, the least by which what a customer requires differs from the index
_WELL_WITHIN = 0.8  # the share of the limit that an undemanding designer needs

# The names of the facts that only some data have.
_CURVE_FACTS = (
    *("readings", "unaged", "end_value", "crossing_hours", "hours_past_end"),
    *("other_end_value", "other_crossing_hours", "other_end_drop"),
)
_KEPT_LOG_FACTS = tuple(kept_log_facts(KeptLog(celsius=200, cycle_hours=672, days_off=7, others=())))


def _difference(one: float | None, other: float | None) -> str:
    """The difference between two temperatures, each rounded as it is shown."""
    return NONE if one is None or other is None else degrees(round(one, 1) - round(other, 1))


def _result_facts(result: Result, case: Case) -> Facts:
    temperature = estimate_temperature(result, case.hours)
    life = estimate_time(result, case.celsius)
    index = ti_or_tig(result)
    shown_index = round(index, 1)  # a trainee works from the figures on the screen
    shown_hic = round(result.hic, 1)
    troubles = [reason.value for reason in TROUBLES if reason in result.reasons]
    return {
        "index": degrees(index),
        "quarter_life_celsius": degrees(shown_index + 2 * shown_hic),
        "margin": _difference(index, result.tc),
        "ti": degrees(result.ti),
        "reported_ti": degrees(result.reported_ti),
        "hic": degrees(result.hic),
        "tc": degrees(result.tc),
        "half_life_celsius": degrees(shown_index + shown_hic),
        "verdict": result.verdict.value,
        "trouble": troubles[0] if troubles else NONE,
        "extrapolation": degrees(result.fit.tests.extrapolation),
        "longest_mean": half_up(result.coolest.mean_hours, 0),
        "f": degrees(result.f),
        "f0": degrees(result.f0),
        "estimated_celsius": degrees(temperature.celsius),
        "celsius_limit": degrees(temperature.limit),
        "estimated_hours": hours(life.hours),
        "hours_limit": hours(life.limit),
        "justified": "yes" if life.justified else "no",
    }


def _customer_facts(result: Result, case: Case) -> Facts:
    """What a customer needs: just above what the data promise if the case is `demanding`, and else just below."""
    index = ti_or_tig(result)
    life = estimate_time(result, case.celsius)
    limit = life.limit or 0
    if case.demanding:
        required = math.ceil(index + _CLEAR_OF_TI)
        decision = "falls-short"
        needed = math.sqrt(limit * life.hours)  # between the limit and the estimate
    else:
        required = math.floor(index - _CLEAR_OF_TI)
        decision = "meets"
        needed = _WELL_WITHIN * limit
    return {
        "required": str(required),
        "decision": decision if result.verdict.reportable else result.verdict.value,
        "needed_hours": f"{to_figures(needed, 3):.0f}",
        "vouched": "no" if case.demanding else "yes",
    }


def _on_life_limit(result: Result, exact: Result, case: Case) -> str:
    """A sentence where `legacy` has too hopeful a limit on a life, and otherwise nothing."""
    limit, exact_limit = (estimate_time(each, case.celsius).limit or 0 for each in (result, exact))
    if result.method is not Method.LEGACY or limit <= exact_limit:
        return ""
    return f"The legacy limit on a life is too hopeful: the exact one, {hours(exact_limit)} h, stands beneath it."


def _figures(result: Result) -> str:
    """A table of all that Table 1 looks at, and nothing of its verdict."""
    rows = [
        ("Coolest oven, °C", f"{result.coolest.celsius:g}"),
        ("Its mean life, h", half_up(result.coolest.mean_hours, 0)),
        ("F, and the F0 that scatter explains", f"{degrees(result.f)}, {degrees(result.f0)}"),
        ("The line reaches 20 000 h at, °C", degrees(result.ti)),
        ("Confidence limit, °C", degrees(result.tc)),
        ("HIC, K", degrees(result.hic)),
    ]
    return "\n".join(table(rows))


def _running_facts(case: Case) -> Facts:
    rows = [("Oven", "specimens", "failed in cycle 1", "failed later")]
    for group in case.shown.groups:
        rows.append((group.label, str(group.specimens), str(group.first_cycle), str(len(group.times))))
    return {"progress": "\n".join(table(rows)), "forecast_ti": degrees(case.forecast_ti), "action": case.action}


def _curve_facts(result: Result) -> Facts:
    """The facts of the coolest oven that reaches the end-point, and what moving the end-point does."""
    if result.curves is None:
        return dict.fromkeys(_CURVE_FACTS, NONE)
    other = analyse(at_other_end_point(result.data), result.method)
    fit = result.curves
    other_fit = cast(PropertyFit, other.curves)  # the same readings have curves at any end-point
    curve, crossing = fit.crossings[0]
    _, other_crossing = other_fit.crossings[0]
    times = sorted({row.hours for row in curve.measurements})
    means = [fmean(row.value for row in curve.measurements if row.hours == time) for time in times]
    times_past_end = [time for time in times if time > crossing.hours]
    rows = [("Hours aged", *map(hours, times)), ("Mean strength, N", *(f"{mean:.1f}" for mean in means))]
    return {
        "oven": f"{curve.celsius:g}",
        "readings": "\n".join(table(rows)),
        "unaged": f"{fit.unaged_mean:g}",
        "end_value": f"{fit.end_value:g}",
        "crossing_hours": hours(crossing.hours),
        "hours_past_end": hours(times_past_end[0]),
        "other_end_value": f"{other_fit.end_value:.1f}",
        "other_crossing_hours": hours(other_crossing.hours),
        "other_end_drop": _difference(result.reported_ti, other.reported_ti),
    }


def _intervals(group: Group) -> tuple[tuple[float, float], ...]:
    """Each failure's last test passed and first one failed. The worked example has only times, which stand for both."""
    return group.intervals or tuple((time, time) for time in group.times)


def _cycle_length(group: Group) -> float:
    passed, found = _intervals(group)[0]
    return found - passed


def _cycles(group: Group) -> str:
    """The number of the cycle in which each failure was found."""
    length = _cycle_length(group)
    cycles = [1 for _ in range(group.first_cycle)]
    for _, found in _intervals(group):
        cycles.append(round(found / length) if length else 1)  # the worked example has no cycles
    return ", ".join(map(str, cycles))


def _raw_log(group: Group) -> str:
    return f"{group.label}, cycles of {_cycle_length(group):g} h, failures in cycles {_cycles(group)}"


def _times_to_type(group: Group) -> str:
    times = "  ".join(f"{time:g}" for time in group.times)
    return f"{group.label}, first cycle {first_cycle_answer(group)}:  {times}"


def _log(group: Group) -> str:
    """A table with a row for each failure, and one for all the survivors."""
    failures = [(0.0, _cycle_length(group)) for _ in range(group.first_cycle)]
    failures += _intervals(group)
    _, stopped_at = failures[-1]
    rows = [("Specimen", "Last passed, h", "Found failed, h")]
    rows += [(str(number), f"{passed:g}", f"{found:g}") for number, (passed, found) in enumerate(failures, 1)]
    rows += [(f"{len(failures) + 1} to {group.specimens}", f"{stopped_at:g}", "still running")]
    return "\n".join(table(rows, gap=4))


def _log_facts(group: Group) -> Facts:
    first_passed, first_found = _intervals(group)[0]
    _, median_found = _intervals(group)[-1]
    return {
        "oven": f"{group.celsius:g}",
        "log": _log(group),
        "cycle_length": f"{_cycle_length(group):g}",
        "cycles": _cycles(group),
        "first_passed": f"{first_passed:g}",
        "first_found": f"{first_found:g}",
        "first_time": f"{group.times[0]:g}",
        "median_time": f"{group.times[-1]:g}",
        "median_found": f"{median_found:g}",
        "times": ", ".join(f"{time:g}" for time in group.times),
    }


@cache
def _other_oven_facts(specimens: int) -> Facts:
    """The facts of an oven to practise on. The failures that it still needs are those that `status` would give."""
    times = tuple(range(2, 2 + _OTHER_FAILED))  # any will do
    with_first_cycle = Group(200, times, specimens, first_cycle=1)
    in_oven = (times[-1],) * (specimens - _OTHER_FAILED - 1)
    with_one_dropped = Group(200, times, specimens, survivors=(1, *in_oven), removed=(1,))
    needed = OvenProgress.of(with_first_cycle).needed
    return {
        "other_size": str(specimens),
        "other_half": str(specimens // 2),
        "other_median_rank": str(median_rank(specimens)),
        "other_failed": str(_OTHER_FAILED),
        "other_needed": str(needed),
        "other_one_short": str(needed - 1),
        "other_needed_after_drop": str(OvenProgress.of(with_one_dropped).needed),
    }


def _test_facts(groups: tuple[Group, ...]) -> Facts:
    """The facts of a test to failure. Those of one oven are the coolest's."""
    arbitrary = int(sum(groups[-1].times))  # so that the other oven's size changes with the data
    other_size = _OTHER_SIZES[arbitrary % len(_OTHER_SIZES)]
    return {
        **_log_facts(groups[0]),
        **_other_oven_facts(other_size),
        "specimens": str(groups[0].specimens),
        "median_rank": str(median_rank(groups[0].specimens)),
        "raw_log": "\n".join(map(_raw_log, groups)),
        "sheet": "\n".join(map(_times_to_type, groups)),
    }


def case_facts(case: Case, method: Method | None = None) -> Facts:
    """The facts by `method`, or else by the one that the data get with no setting. Every case has the same names."""
    own = analyse(case.truth, default_method(case.truth))
    exact = analyse(case.truth, Method.EXACT)
    result = analyse(case.truth, method) if method else own
    groups = case.truth.groups
    test_facts = _test_facts(groups) if groups else dict.fromkeys(_test_facts(EXAMPLE.groups), NONE)
    year_facts = kept_log_facts(case.kept_log) if case.kept_log else dict.fromkeys(_KEPT_LOG_FACTS, NONE)
    return {
        **_result_facts(result, case),
        **{EXACT_PREFIX + name: text for name, text in _result_facts(exact, case).items()},
        **test_facts,
        **year_facts,
        **_customer_facts(result, case),
        **_running_facts(case),
        **_curve_facts(result),
        "figures": _figures(result),
        "method": result.method.value,
        "on_life_limit": _on_life_limit(result, exact, case),
        "ti_gap": _difference(own.reported_ti, exact.reported_ti),
        "ask_hours": f"{case.hours:g}",
        "ask_celsius": f"{case.celsius:g}",
        "file_name": FILE_NAME,
        "report_number": REPORT_NUMBER,
        "customer": CUSTOMER,
    }
