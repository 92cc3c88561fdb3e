"""Plans that judge a batch by how many of its specimens fail (Choi, 2.4), by the binomial distribution."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from scipy import special

from ...data import MAX_SPECIMENS, check_count
from ...errors import DataError
from ..numerics.arrays import Value

Decision: TypeAlias = Literal["accept", "reject", "continue"]
_LEAST_RISK = 0.0001
_EVEN_CHANCE = 0.5  # a risk that tossing a coin would keep


class Risks(NamedTuple):
    producer: float  # that a good batch is rejected
    consumer: float  # that a bad batch is accepted


USUAL_RISKS = Risks(0.1, 0.1)


def check_risks(risks: Risks) -> None:
    for risk in risks:
        if not _LEAST_RISK <= risk < _EVEN_CHANCE:
            raise DataError(f"A risk must be at least {_LEAST_RISK:g} and below 0.5, like 0.1 or 10%, not {risk:g}.")


class Qualities(NamedTuple):
    """Shares of specimens that may fail, with the chance of each share in a good batch and in a bad one."""

    shares: Value
    good: Value
    bad: Value

    @classmethod
    def known(cls, good: float, bad: float) -> "Qualities":
        """For batches in which just these shares fail."""
        return cls(shares=np.array([good, bad]), good=np.array([1.0, 0.0]), bad=np.array([0.0, 1.0]))


class WaldLines(NamedTuple):
    """After n specimens, accept at or below slope·n - below failures, and reject at or above slope·n + above."""

    slope: float
    below: float
    above: float


@dataclass(frozen=True)
class PassFailPlan:
    """How many specimens to try, and how many of them may fail."""

    specimens: int
    accept_at_most: int
    risks: Risks  # the true ones
    lines: WaldLines | None = None  # of a sequential plan, which may end before it has tried its `specimens`
    planned: int | None = None  # the specimens that would have done, where more were tried

    def accept_number(self, tried: int) -> int:
        """The most failures that accept the batch. It is below zero while none would."""
        if tried >= self.specimens:
            return self.accept_at_most
        return math.floor(self.lines.slope * tried - self.lines.below) if self.lines else -1

    def reject_number(self, tried: int) -> int:
        """The fewest failures that reject the batch."""
        too_many = self.accept_at_most + 1
        if self.lines and tried < self.specimens:
            return min(too_many, math.ceil(self.lines.slope * tried + self.lines.above))
        return too_many

    def decide(self, tried: float, failed: float) -> Decision:
        """The decision so far. Specimens beyond a sequential plan's are no obstacle unless it matters which failed."""
        tried = _check_tried(tried)
        failed = check_count(failed, "The number that failed", 0, tried)
        spare = max(tried - self.specimens, 0)
        if failed <= self.accept_number(tried):
            return "accept"
        if failed - spare >= self.reject_number(tried):
            return "reject"
        if spare:
            raise DataError(f"{tried} were tried, but the plan ends at {self.specimens}: count only that many.")
        return "continue"


def _check_tried(tried: float) -> int:
    return check_count(tried, "The number tried", 0, 2 * MAX_SPECIMENS)


def for_all_tried(plan: PassFailPlan, tried: float | None, qualities: Qualities, risks: Risks) -> PassFailPlan:
    """The fixed plan, or where more were `tried` the one that counts them all, so that nobody chooses among them.

    Of the acceptance numbers that keep the consumer's risk, it has the one that strains the two risks least.
    The planned number is always among those, since more specimens only lower that risk.
    """
    if tried is None or _check_tried(tried) <= plan.specimens:
        return plan
    specimens = int(tried)
    allowed = np.arange(plan.accept_at_most, specimens)
    shares = qualities.shares[:, None]
    producer = qualities.good @ special.bdtrc(allowed, specimens, shares)
    consumer = qualities.bad @ special.bdtr(allowed, specimens, shares)
    strain = np.maximum(producer / risks.producer, consumer / risks.consumer)
    strain[consumer > risks.consumer] = np.inf
    best = strain.argmin()
    true = Risks(float(producer[best]), float(consumer[best]))
    return PassFailPlan(specimens, int(allowed[best]), true, planned=plan.specimens)


def fixed_plan(good: float, bad: float, risks: Risks) -> PassFailPlan:
    """The plan with fewest specimens that keeps both risks.

    Only more specimens lower the consumer's risk, and only allowing more failures lowers the producer's.
    So neither step below can pass a plan that would do.
    """
    check_risks(risks)
    if not 0 < good < bad < 1:
        raise DataError(
            "The shares that fail must be above 0 and below 1, like 0.05 or 5%, and the good one must be the smaller. "
            f"They are {good:g} and {bad:g}."
        )
    specimens, allowed = 1, 0
    while specimens <= MAX_SPECIMENS:
        true = Risks(
            producer=float(special.bdtrc(allowed, specimens, good)),  # more than those allowed fail
            consumer=float(special.bdtr(allowed, specimens, bad)),
        )
        if true.consumer > risks.consumer:
            specimens += 1
        elif true.producer > risks.producer:
            allowed += 1
        else:
            return PassFailPlan(specimens, allowed, true)
    raise DataError(f"The plan would need over {MAX_SPECIMENS} specimens. Set the shares further apart, or risk more.")
