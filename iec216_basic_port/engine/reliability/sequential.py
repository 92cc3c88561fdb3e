"""Wald's sequential plan, truncated (Choi, 2.4.1). Its risks are summed over every path, not approximated."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import special

from ..numerics.arrays import Value
from .pass_fail import PassFailPlan, Qualities, Risks, WaldLines

_LONGEST = 2  # times the fixed plan's specimens
_WIDENING = 1.1  # the factor by which the lines are moved apart, each time that no plan keeps the risks
_ROUNDING = 1e-12  # so that a risk which the fixed plan meets exactly is met here too


class _Stage(NamedTuple):
    """Chances after some specimens, with a row for each share. `undecided` has a column for each count of failures."""

    tried: int
    accepted: Value
    undecided: Value
    fewest_failed: int  # the count in the first column


def _stages(plan: PassFailPlan, shares: Value) -> Iterator[_Stage]:
    """The chances after each specimen in turn."""
    fails = shares[:, None]
    accepted = np.zeros(len(shares))
    undecided = np.ones((len(shares), 1))
    fewest = 0
    for tried in range(1, plan.specimens + 1):
        # One more specimen leaves each count of failures as it is, or raises it by one.
        reached = np.zeros((len(shares), undecided.shape[1] + 1))
        reached[:, :-1] = undecided * (1 - fails)
        reached[:, 1:] += undecided * fails
        # The columns before the first of these accept the batch, and those from the second on reject it.
        first_undecided = max(plan.accept_number(tried) + 1 - fewest, 0)
        first_rejected = plan.reject_number(tried) - fewest
        accepted = accepted + reached[:, :first_undecided].sum(axis=1)
        undecided = reached[:, first_undecided:first_rejected]
        fewest += first_undecided
        yield _Stage(tried, accepted, undecided, fewest)


def operation(plan: PassFailPlan, shares: Value) -> tuple[Value, Value]:
    """For each share that fails, the chance that a plan of either kind accepts, and the specimens to expect."""
    if not plan.lines:
        return special.bdtr(plan.accept_at_most, plan.specimens, shares), np.full(len(shares), plan.specimens)
    expected = np.ones(len(shares))  # the first specimen, and one more whenever it is still undecided
    for stage in _stages(plan, shares):
        expected += stage.undecided.sum(axis=1)
        accepted = stage.accepted
    return accepted, expected


def sequential_plan(qualities: Qualities, risks: Risks, fixed: PassFailPlan) -> PassFailPlan:
    """Wald's lines, cut off at the first specimen at which both risks are kept.

    Where there is none, the lines are moved apart. That must end, since far enough apart they leave the `fixed` plan.
    """
    good = float(qualities.good @ qualities.shares)  # the mean share that fails
    bad = float(qualities.bad @ qualities.shares)
    # The log likelihood ratio of r failures in n is r·per_failure - n·per_specimen.
    per_specimen = math.log1p(-good) - math.log1p(-bad)
    per_failure = math.log(bad) - math.log(good) + per_specimen
    lines = WaldLines(
        slope=per_specimen / per_failure,
        below=math.log((1 - risks.producer) / risks.consumer) / per_failure,
        above=math.log((1 - risks.consumer) / risks.producer) / per_failure,
    )
    longest = _LONGEST * fixed.specimens + 1
    while True:
        uncut = PassFailPlan(specimens=longest, accept_at_most=longest, risks=risks, lines=lines)
        if plan := _truncated(uncut, qualities):
            return plan
        lines = WaldLines(lines.slope, lines.below * _WIDENING, lines.above * _WIDENING)


def _truncated(uncut: PassFailPlan, qualities: Qualities) -> PassFailPlan | None:
    """The shortest plan on the lines of `uncut` that keeps its risks, if there is one."""
    for stage in _stages(uncut, qualities.shares):
        # The chance of acceptance if the plan ended here, and accepted none, one, two... of the undecided counts.
        accepted = np.column_stack([stage.accepted, stage.undecided]).cumsum(axis=1)
        producer = 1 - qualities.good @ accepted
        consumer = qualities.bad @ accepted
        kept = (producer <= uncut.risks.producer + _ROUNDING) & (consumer <= uncut.risks.consumer + _ROUNDING)
        if kept.any():
            column = int(kept.argmax())  # the first that keeps them
            true = Risks(float(producer[column]), float(consumer[column]))
            return replace(uncut, specimens=stage.tried, accept_at_most=stage.fewest_failed + column - 1, risks=true)
    return None
