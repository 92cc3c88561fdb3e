"""What a lesson may say or ask about a case. Every figure comes from the engine."""

import math
from statistics import fmean
from typing import TypeAlias

from ..data import Group, median_rank
from ..engine.analysis import analyse
from ..engine.curves.destructive import PropertyFit
from ..engine.estimates import estimate_temperature, estimate_time
from ..engine.methods import Method
from ..engine.result import Result
from ..engine.verdict import Reason
from ..example import EXAMPLE
from ..reports.formatting import degrees, half_up, hours, table
from .cases import Case
from .goals import REPORT_NUMBER
from .workbook import FILE_NAME

Facts: TypeAlias = dict[str, str]
"""By name, each written as the app shows it."""

NONE = "none"
"""A fact that these data do not have."""

_OTHER_FAILED = 5
_TROUBLES = (Reason.SHORT_TEST, Reason.LONG_EXTRAPOLATION, Reason.NON_LINEAR, Reason.EXCESSIVE_DISPERSION)


def _difference(one: float | None, other: float | None) -> str:
    """Of two temperatures as they are shown."""
    return NONE if one is None or other is None else degrees(round(one, 1) - round(other, 1))


def _result_facts(result: Result, case: Case) -> Facts:
    warm, life = estimate_temperature(result, case.hours), estimate_time(result, case.celsius)
    index = result.reported_ti or result.ti
    return {
        "index": degrees(index),
        "quarter_life_celsius": degrees(round(index, 1) + 2 * round(result.hic, 1)),
        "margin": _difference(index, result.tc),
        "ti": degrees(result.ti),
        "reported_ti": degrees(result.reported_ti),
        "hic": degrees(result.hic),
        "tc": degrees(result.tc),
        "half_life_celsius": degrees(round(index, 1) + round(result.hic, 1)),
        "verdict": result.verdict.value,
        "trouble": next((reason.value for reason in _TROUBLES if reason in result.reasons), NONE),
        "extrapolation": degrees(result.fit.tests.extrapolation),
        "longest_mean": half_up(result.coolest.mean_hours, 0),
        "f": degrees(result.f),
        "f0": degrees(result.f0),
        "estimated_celsius": degrees(warm.celsius),
        "celsius_limit": degrees(warm.limit),
        "estimated_hours": hours(life.hours),
        "hours_limit": hours(life.limit),
        "justified": "yes" if life.justified else "no",
    }


def _customer_facts(result: Result, case: Case) -> Facts:
    """What a customer needs is just above what the data promise, or just below."""
    index, life = result.reported_ti or result.ti, estimate_time(result, case.celsius)
    required = math.ceil(index + 0.2) if case.demanding else math.floor(index - 0.2)
    limit = life.limit or 0
    needed = math.sqrt(limit * life.hours) if case.demanding else 0.8 * limit
    enough = "falls-short" if case.demanding else "meets"
    return {
        "required": str(required),
        "decision": enough if result.verdict.reportable else result.verdict.value,
        "needed_hours": f"{float(f'{needed:.3g}'):.0f}",
        "vouched": "no" if case.demanding else "yes",
    }


def _figures(result: Result) -> str:
    """All that Table 1 looks at, and nothing of its verdict."""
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
    rows += [(g.label, str(g.specimens), str(g.first_cycle), str(len(g.times))) for g in case.shown.groups]
    return {"progress": "\n".join(table(rows)), "forecast_ti": degrees(case.forecast_ti), "action": case.action}


def _curve_facts(fit: PropertyFit | None) -> Facts:
    """Of the coolest oven that reaches the end-point."""
    if fit is None:
        return dict.fromkeys(("readings", "unaged", "end_value", "crossing_hours"), NONE)
    curve, crossing = fit.crossings[0]
    times = sorted({row.hours for row in curve.measurements})
    means = [fmean(row.value for row in curve.measurements if row.hours == time) for time in times]
    rows = [("Hours aged", *map(hours, times)), ("Mean strength, N", *(f"{mean:.1f}" for mean in means))]
    return {
        "oven": f"{curve.celsius:g}",
        "readings": "\n".join(table(rows)),
        "unaged": f"{fit.unaged_mean:g}",
        "end_value": f"{fit.end_value:g}",
        "crossing_hours": hours(crossing.hours),
    }


def _cycles(group: Group) -> str:
    """In which each failure was found."""
    later = [round(found / (found - passed)) for passed, found in group.intervals] or [1] * len(group.times)
    return ", ".join(map(str, [1] * group.first_cycle + later))


def _raw_log(group: Group) -> str:
    passed, found = group.intervals[0] if group.intervals else (0, 0)
    return f"{group.label}, cycles of {found - passed:g} h, failures in cycles {_cycles(group)}"


def _log_facts(group: Group) -> Facts:
    """The coolest oven's log. The worked example has none, so its times stand for cycles of no length."""
    intervals = group.intervals or tuple(zip(group.times, group.times, strict=True))
    passed, found = intervals[0]
    length = found - passed
    rows = [f"{'Specimen':<10}{'Last passed, h':>16}{'Found failed, h':>18}"]
    ends = [(0, length)] * group.first_cycle + list(intervals)
    rows += [f"{number:<10}{low:>16g}{high:>18g}" for number, (low, high) in enumerate(ends, 1)]
    rows += [f"{f'{len(ends) + 1} to {group.specimens}':<10}{ends[-1][1]:>16g}{'still running':>18}"]
    return {
        "oven": f"{group.celsius:g}",
        "log": "\n".join(rows),
        "cycle_length": f"{length:g}",
        "cycles": _cycles(group),
        "first_passed": f"{passed:g}",
        "first_found": f"{found:g}",
        "first_time": f"{group.times[0]:g}",
        "median_time": f"{group.times[-1]:g}",
        "median_found": f"{intervals[-1][1]:g}",
        "times": ", ".join(f"{time:g}" for time in group.times),
    }


def _test_facts(groups: tuple[Group, ...]) -> Facts:
    other_size = 22 + 2 * (int(sum(groups[-1].times)) % 9)  # an even size, to practise on
    return _log_facts(groups[0]) | {
        "specimens": str(groups[0].specimens),
        "median_rank": str(median_rank(groups[0].specimens)),
        "other_size": str(other_size),
        "other_half": str(other_size // 2),
        "other_median_rank": str(median_rank(other_size)),
        "other_failed": str(_OTHER_FAILED),
        "other_needed": str(median_rank(other_size) - _OTHER_FAILED),
        "raw_log": "\n".join(map(_raw_log, groups)),
        "sheet": "\n".join(
            f"{group.label}, first cycle {'NY'[group.first_cycle]}:  " + "  ".join(f"{time:g}" for time in group.times)
            for group in groups
        ),
    }


def case_facts(case: Case) -> Facts:
    """Every case has the same names."""
    result, exact = analyse(case.truth), analyse(case.truth, Method.EXACT)
    groups = case.truth.groups
    return {
        **_result_facts(result, case),
        **{f"exact_{name}": text for name, text in _result_facts(exact, case).items()},
        **(_test_facts(groups) if groups else dict.fromkeys(_test_facts(EXAMPLE.groups), NONE)),
        **_customer_facts(result, case),
        **_running_facts(case),
        **_curve_facts(result.curves),
        "figures": _figures(result),
        "ti_gap": _difference(result.reported_ti, exact.reported_ti),
        "ask_hours": f"{case.hours:g}",
        "ask_celsius": f"{case.celsius:g}",
        "file_name": FILE_NAME,
        "report_number": REPORT_NUMBER,
    }
