"""What a lesson may say or ask about a case. Every figure comes from the engine."""

from typing import TypeAlias

from ..data import Group, median_rank
from ..engine.analysis import analyse
from ..engine.estimates import estimate_temperature, estimate_time
from ..engine.methods import Method
from ..engine.result import Result
from ..engine.verdict import Reason
from ..reports.formatting import degrees, half_up, hours
from .cases import Case

Facts: TypeAlias = dict[str, str]
"""By name, each written as the app shows it."""

_TROUBLES = (Reason.SHORT_TEST, Reason.LONG_EXTRAPOLATION, Reason.NON_LINEAR, Reason.EXCESSIVE_DISPERSION)


def _result_facts(result: Result, case: Case) -> Facts:
    warm, life = estimate_temperature(result, case.hours), estimate_time(result, case.celsius)
    return {
        "ti": degrees(result.ti),
        "reported_ti": degrees(result.reported_ti),
        "hic": degrees(result.hic),
        "tc": degrees(result.tc),
        "half_life_celsius": degrees(round(result.reported_ti or result.ti, 1) + round(result.hic, 1)),
        "verdict": result.verdict.value,
        "trouble": next((reason.value for reason in _TROUBLES if reason in result.reasons), "none"),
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


def _log_facts(group: Group) -> Facts:
    """The coolest oven's log. The worked example has none, so its times stand for cycles of no length."""
    intervals = group.intervals or tuple(zip(group.times, group.times, strict=True))
    passed, found = intervals[0]
    length = found - passed
    cycles = [1] * group.first_cycle + [round(end / (length or end)) for _, end in intervals]
    rows = [f"{'Specimen':<10}{'Last passed, h':>16}{'Found failed, h':>18}"]
    ends = [(0, length)] * group.first_cycle + list(intervals)
    rows += [f"{number:<10}{low:>16g}{high:>18g}" for number, (low, high) in enumerate(ends, 1)]
    rows += [f"{f'{len(ends) + 1} to {group.specimens}':<10}{ends[-1][1]:>16g}{'still running':>18}"]
    return {
        "oven": f"{group.celsius:g}",
        "log": "\n".join(rows),
        "cycle_length": f"{length:g}",
        "cycles": ", ".join(map(str, cycles)),
        "first_passed": f"{passed:g}",
        "first_found": f"{found:g}",
        "first_time": f"{group.times[0]:g}",
        "median_time": f"{group.times[-1]:g}",
        "median_found": f"{intervals[-1][1]:g}",
        "times": ", ".join(f"{time:g}" for time in group.times),
    }


def case_facts(case: Case) -> Facts:
    groups = case.truth.groups
    other_size = 12 + 2 * (int(groups[0].times[0]) % 10)  # an even size, to practise on
    facts = _result_facts(analyse(case.truth, Method.LEGACY), case)
    facts |= {f"exact_{name}": text for name, text in _result_facts(analyse(case.truth, Method.EXACT), case).items()}
    return (
        facts
        | _log_facts(groups[0])
        | {
            "specimens": str(groups[0].specimens),
            "median_rank": str(median_rank(groups[0].specimens)),
            "other_size": str(other_size),
            "other_half": str(other_size // 2),
            "other_median_rank": str(median_rank(other_size)),
            "ask_hours": f"{case.hours:g}",
            "ask_celsius": f"{case.celsius:g}",
            "sheet": "\n".join(
                f"{group.label}, first cycle {'NY'[group.first_cycle]}:  "
                + "  ".join(f"{time:g}" for time in group.times)
                for group in groups
            ),
        }
    )
