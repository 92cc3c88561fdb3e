"""A constant failure rate and its compliance plan, in words and as JSON."""

import math
from dataclasses import dataclass, field
from typing import Any

from ...data import Group
from ...engine.reliability import rates
from ...engine.reliability.cautions import on_rate
from ...engine.reliability.rates import CompliancePlan, Experience, FailureCount
from ...errors import DataError
from ...notices import note
from ..formatting import digits, hours
from ..graphs.plot import Plot, spaced
from ..planning.wording import counted
from .accept_report import operating_plot, risk_rows

_ENOUGH_TO_TEST = 10  # failures (Choi, 2.3.1)


def _mtbf(rate: float) -> float | None:
    """The mean time between failures, or None if it is infinite."""
    return 1 / rate if rate else None


def _check_share(share: float, what: str) -> None:
    if not 0.5 <= share < 1:
        raise DataError(f"{what} must be at least 0.5 and below 1, like 0.9 or 90%, not {share:g}.")


@dataclass
class RateReport:
    """Each `add_` method adds one finding: its lines, its keys and any notices."""

    confidence: float
    lines: list[str] = field(default_factory=list)
    record: dict[str, Any] = field(default_factory=lambda: {"p_lower": None, "p_constant": None})
    notices: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        _check_share(self.confidence, "The confidence")

    @property
    def _tail(self) -> float:
        """The chance that lies beyond each of two limits."""
        return (1 - self.confidence) / 2

    def add_rate(self, seen: Experience | FailureCount) -> None:
        low, high = seen.rate_limits(self._tail)
        _, one_sided_high = seen.rate_limits(1 - self.confidence)
        one_sided = _mtbf(one_sided_high)
        limits = f"two-sided {100 * self.confidence:g} % limits"
        self.lines += [
            _described(seen),
            f"Failure rate: {_figure(seen.rate)} per hour; {limits} {_figure(low)} and {_figure(high)}.",
            f"Mean time between failures: {_life(seen.rate)}; {limits} {_life(high)} and {_life(low)}.",
        ]
        if one_sided:
            self.lines.append(f"Its one-sided {100 * self.confidence:g} % lower limit is {hours(one_sided)} h.")
        self.record |= {
            "failures": seen.failures,
            "hours": seen.hours,
            "confidence": self.confidence,
            "rate": seen.rate,
            "rate_limits": [low, high],
            "mtbf": _mtbf(seen.rate),
            "mtbf_limits": [_mtbf(high), _mtbf(low)],
            "mtbf_at_least": one_sided,
        }
        if isinstance(seen, Experience) and seen.is_approximate:
            self.notices.append(note("Without replacement the limits are approximate (iec216 manual evidence)."))

    def add_future(self, past: Experience, future_hours: float, cover: float) -> None:
        _check_share(cover, "The share of periods to cover")
        confidence = f"with {100 * self.confidence:g} % confidence"
        low, high = rates.prediction_limits(past, future_hours, self._tail)
        self.lines.append(f"Prediction: {low} to {high} failures in the next {hours(future_hours)} h, {confidence}.")
        self.record["prediction_limits"] = [low, high]
        low, high = rates.tolerance_limits(past, future_hours, self._tail, cover)
        self.lines.append(f"Tolerance: {low} to {high} in {100 * cover:g} % of all such periods, {confidence}.")
        self.record["tolerance_limits"] = [low, high]

    def add_comparison(self, ours: Experience, other: Experience) -> None:
        lower, higher = rates.p_lower(ours, other), rates.p_lower(other, ours)
        finding = "no difference is shown"
        if min(lower, higher) < self._tail:
            finding = "our rate is the lower" if lower < higher else "our rate is the higher"
        self.lines += [
            f"Against {counted(other.failures, 'failure')} in {hours(other.hours)} h: {finding}.",
            f"One-sided P that ours is lower: {digits(lower, 2)}; that it is higher: {digits(higher, 2)}.",
        ]
        self.record |= {"p_lower": lower, "p_higher": higher}

    def add_constancy(self, group: Group) -> None:
        found = rates.constancy(group)
        self.notices += on_rate(group, found)
        if found:
            tests = f"χ² P {digits(found.p, 2)}, trend P {digits(found.p_trend, 2)}"
            self.lines.append(f"Tests of a constant rate: {tests}.")
            self.record |= {"p_constant": found.p, "p_trend": found.p_trend}
        if len(group.times) < _ENOUGH_TO_TEST and not (found and found.changes):
            self.lines.append("So few failures can hardly show a rate that changes, and aged insulation wears out.")


def _figure(value: float) -> str:
    return "infinity" if math.isinf(value) else f"{value:.3g}"


def _life(rate: float) -> str:
    return f"{hours(1 / rate)} h" if rate else "infinity"


def _described(seen: Experience | FailureCount) -> str:
    failures = counted(seen.failures, "failure")
    if isinstance(seen, FailureCount):
        return f"{failures} among {counted(seen.specimens, 'specimen')}, each exposed for {hours(seen.hours)} h."
    ending = "a failure" if seen.ended_at_failure else "a set time"
    replacement = "with" if seen.replaced else "without"
    return f"{failures} in {hours(seen.hours)} h in all, ended at {ending}, {replacement} replacement."


def compliance_lines(plan: CompliancePlan, good: float, bad: float) -> list[str]:
    rows = risk_rows(plan.risks, f"an MTBF of {hours(good)} h", f"an MTBF of {hours(bad)} h")
    return [
        f"Run for {hours(plan.hours)} h, summed over all items, and replace any that fail. "
        f"Accept with at most {counted(plan.accept_at_most, 'failure')}.",
        *(f"{label}: {text}" for label, text in rows),
        "The plan assumes a constant failure rate.",
    ]


def compliance_record(plan: CompliancePlan) -> dict[str, Any]:
    return {
        "test_hours": plan.hours,
        "accept_at_most": plan.accept_at_most,
        "producer_risk": plan.risks.producer,
        "consumer_risk": plan.risks.consumer,
    }


def compliance_plot(plan: CompliancePlan, good: float, bad: float) -> Plot:
    curve = [(mtbf, plan.chance_accepted(mtbf)) for mtbf in spaced(bad / 10, 2 * good - bad)]
    return operating_plot("true MTBF, h", curve, good, bad, plan.risks)
