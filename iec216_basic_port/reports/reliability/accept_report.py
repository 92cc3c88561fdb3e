"""A pass/fail plan and its decision, for the command, the screen and the filed report."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...engine.reliability.batch import BatchCheck, largest_drop
from ...engine.reliability.cautions import batch_notices
from ...engine.reliability.pass_fail import Decision, PassFailPlan, Qualities, Risks
from ...engine.reliability.sequential import operation
from ...errors import DataError
from ...notices import notice_keys
from ..formatting import table
from ..graphs.plot import Plot, Point, Series, linear_axis, spaced
from ..planning.wording import counted, time_span
from ..report import headline

ASSUMPTIONS = (
    "The check gives no TI. It assumes lognormal lives with the qualified slope and scatter, specimens that are sound "
    "when they go in, and the same end-point. An oven that runs 1 K hot makes a batch look about 1 K worse."
)
_FEW_FAILURES = {0: "none fails", 1: "at most 1 fails"}
_DECISIONS = {"accept": "Accept the batch", "reject": "Reject the batch", "continue": "Continue the test"}


def _risk(share: float) -> str:
    return "under 0.1 %" if share < 0.001 else f"{100 * share:.1f} %"


def risk_rows(risks: Risks, good: str, bad: str) -> list[tuple[str, str]]:
    return [
        ("Producer's risk", f"{_risk(risks.producer)} of rejecting {good}."),
        ("Consumer's risk", f"{_risk(risks.consumer)} of accepting {bad}."),
    ]


def operating_plot(label: str, curve: Sequence[Point], good: float, bad: float, risks: Risks) -> Plot:
    """The chance of acceptance against a quality that `label` names, with the `good` and the `bad` one marked."""
    series = [
        Series("fit", [(x, 100 * chance) for x, chance in curve]),
        Series("means", [(good, 100 - 100 * risks.producer)], "good"),
        Series("index", [(bad, 100 * risks.consumer)], "bad"),
    ]
    last_x, _ = curve[-1]
    return Plot("Operating curve", linear_axis(label, 0, last_x), linear_axis("% accepted", 0, 100), series)


class TickOffRow(NamedTuple):
    """A row of a sequential plan's table. `accept_at_most` is None while no count of failures would accept."""

    first_tried: int
    last_tried: int
    accept_at_most: int | None
    reject_at: int

    def decides_like(self, other: "TickOffRow") -> bool:
        return self.accept_at_most == other.accept_at_most and self.reject_at == other.reject_at


@dataclass(frozen=True)
class AcceptReport:
    """`check` is there if the plan comes from a qualifying test, and `tried` and `failed` once there is a count."""

    plan: PassFailPlan
    qualities: Qualities
    check: BatchCheck | None = None
    tried: float | None = None
    failed: float | None = None

    @property
    def decision(self) -> Decision | None:
        if self.tried is None and self.failed is None:
            return None
        if self.tried is None or self.failed is None:
            raise DataError("A decision needs both the number tried and the number that failed.")
        return self.plan.decide(self.tried, self.failed)

    def verdict(self) -> str:
        """The decision in words, or nothing before there is a count."""
        decision = self.decision
        return f"{_DECISIONS[decision]}: {self.failed:g} of {self.tried:g} failed" if decision else ""

    def instruction(self) -> str:
        plan = self.plan
        specimens = counted(plan.specimens, "specimen")
        failures = _FEW_FAILURES.get(plan.accept_at_most, f"at most {plan.accept_at_most} fail")
        rule = f"Accept the batch if {failures}."
        if plan.lines and plan.specimens > 1:
            specimens = f"up to {specimens}"
            rule = "Count them in an order fixed beforehand, and stop when the table decides."
        if not self.check:
            return f"Test {specimens}. {rule}"
        celsius, hours = self.check.exposure
        test = "measure" if self.check.qualified.curves else "proof-test"
        them = "it" if plan.specimens == 1 else "them"
        return f"Put {specimens} in at {celsius:g} °C for {hours:g} h, and {test} {them} once. {rule}"

    def _expected(self) -> tuple[float, float]:
        """The specimens to expect, of a good batch and of a bad one."""
        _, expected = operation(self.plan, self.qualities.shares)
        return float(self.qualities.good @ expected), float(self.qualities.bad @ expected)

    def rows(self) -> list[tuple[str, str]]:
        rows = self._check_rows(self.check) if self.check else self._share_rows()
        if planned := self.plan.planned:
            counts = f"The plan needed {planned}. The decision and the risks are for all {self.plan.specimens} tried."
            rows.append(("Specimens", counts))
        if lines := self.plan.lines:
            good, bad = self._expected()
            rows += [
                ("Accept line", f"{lines.slope:.4g} × tried - {lines.below:.4g} failures, or fewer."),
                ("Reject line", f"{lines.slope:.4g} × tried + {lines.above:.4g} failures, or more."),
                ("Specimens to expect", f"{good:.1f} of a good batch, and {bad:.1f} of a bad one."),
            ]
        return rows

    def _share_rows(self) -> list[tuple[str, str]]:
        good, bad = (f"a batch in which {100 * share:g} % fail" for share in self.qualities.shares)
        return risk_rows(self.plan.risks, good, bad)

    def _check_rows(self, check: BatchCheck) -> list[tuple[str, str]]:
        qualities = check.qualities
        good = 100 * qualities.good @ qualities.shares
        bad = 100 * qualities.bad @ qualities.shares
        failing = f"About {good:.0f} % of a good batch will fail, and {bad:.0f} % of a bad one."
        return [
            *risk_rows(self.plan.risks, "a batch like the qualified one", f"one whose TI is {check.drop:.3g} K lower"),
            ("Qualified", f"{headline(check.qualified)} by the exact method. The risks allow for its uncertainty."),
            ("In the oven", f"{time_span(check.exposure.hours)}. {failing}"),
        ]

    def steps(self) -> list[TickOffRow]:
        """A sequential plan's table, with a row for each change in its numbers."""
        steps: list[TickOffRow] = []
        for tried in range(1, self.plan.specimens + 1):
            accept = self.plan.accept_number(tried)
            step = TickOffRow(tried, tried, accept if accept >= 0 else None, self.plan.reject_number(tried))
            if steps and step.decides_like(steps[-1]):
                steps[-1] = steps[-1]._replace(last_tried=tried)
            else:
                steps.append(step)
        return steps

    def step_table(self) -> list[tuple[str, ...]]:
        rows: list[tuple[str, ...]] = [("tried", "accept up to", "reject from", "failed")]
        for first, last, accept, reject in self.steps():
            tried = f"{first} to {last}" if last > first else str(first)
            rows.append((tried, "-" if accept is None else str(accept), str(reject), "____"))
        return rows

    def details(self) -> list[str]:
        """The lines that follow the decision, the instruction and any cautions."""
        lines = [f"{label}: {text}" for label, text in self.rows()]
        if self.check:
            lines += ["", ASSUMPTIONS]
        if self.plan.lines:
            lines += ["", *table(self.step_table())]
        return lines

    def notices(self) -> list[str]:
        return batch_notices(self.check) if self.check else []

    def plot(self) -> Plot:
        if check := self.check:
            drops = spaced(0, min(2 * check.drop, largest_drop(check.qualified)), 40)
            curve = list(zip(drops, check.chances_accepted(drops), strict=True))
            return operating_plot("drop in TI, K", curve, 0, check.drop, self.plan.risks)
        good, bad = self.qualities.shares
        shares = np.array(spaced(0, min(2 * bad - good, 1)))
        chances_accepted, _ = operation(self.plan, shares)
        curve = list(zip(100 * shares, chances_accepted, strict=True))
        return operating_plot("% that fail", curve, 100 * good, 100 * bad, self.plan.risks)

    def record(self) -> dict[str, Any]:
        plan = self.plan
        record: dict[str, Any] = {
            "specimens": plan.specimens,
            "accept_at_most": plan.accept_at_most,
            "producer_risk": plan.risks.producer,
            "consumer_risk": plan.risks.consumer,
            "decision": self.decision,
            "sequential": None,
            "planned_specimens": plan.planned or plan.specimens,
        }
        if plan.lines:
            good, bad = self._expected()
            steps = [step._asdict() for step in self.steps()]
            record["sequential"] = {**plan.lines._asdict(), "expected_good": good, "expected_bad": bad, "table": steps}
        if check := self.check:
            record |= {"file": check.qualified.data.source, **check.exposure._asdict(), "drop": check.drop}
        return record | notice_keys(self.notices())
