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
_WIDENING = 1.1
_ROUNDING = 1e-12  # so that a risk which the fixed plan meets exactly is met here too


class _Stage(NamedTuple):
    """Chances after some specimens, with a row for each share. `undecided` has a column for each count of failures."""

    tried: int
    accepted: Value
    undecided: Value
    fewest_failed: int  # the count in the first column


def _stages(plan: PassFailPlan, shares: Value) -> Iterator[_Stage]:
    fails = shares[:, None]
    accepted, undecided, fewest = np.zeros(len(shares)), np.ones((len(shares), 1)), 0
    for tried in range(1, plan.specimens + 1):
        reached = np.zeros((len(shares), undecided.shape[1] + 1))
        reached[:, :-1] = undecided * (1 - fails)
        reached[:, 1:] += undecided * fails
        passed = max(plan.accept_number(tried) + 1 - fewest, 0)
        accepted = accepted + reached[:, :passed].sum(axis=1)
        undecided = reached[:, passed : plan.reject_number(tried) - fewest]
        fewest += passed
        yield _Stage(tried, accepted, undecided, fewest)


def operation(plan: PassFailPlan, shares: Value) -> tuple[Value, Value]:
    """For each share that fails, the chance that a plan of either kind accepts, and the specimens to expect."""
    if not plan.lines:
        return special.bdtr(plan.accept_at_most, plan.specimens, shares), np.full(len(shares), plan.specimens)
    expected = np.ones(len(shares))
    for stage in _stages(plan, shares):
        expected += stage.undecided.sum(axis=1)
    return stage.accepted, expected


def sequential_plan(qualities: Qualities, risks: Risks, fixed: PassFailPlan) -> PassFailPlan:
    """Wald's lines, cut off at the first specimen at which both risks are kept.

    Where there is none, the lines are moved apart. That must end, since far enough apart they leave the `fixed` plan.
    """
    good, bad = float(qualities.good @ qualities.shares), float(qualities.bad @ qualities.shares)
    # The log likelihood ratio of r failures in n is r·per_failure - n·per_specimen.
    per_specimen = math.log1p(-good) - math.log1p(-bad)
    per_failure = math.log(bad) - math.log(good) + per_specimen
    lines = WaldLines(
        slope=per_specimen / per_failure,
        below=math.log((1 - risks.producer) / risks.consumer) / per_failure,
        above=math.log((1 - risks.consumer) / risks.producer) / per_failure,
    )
    longest = _LONGEST * fixed.specimens + 1
    while not (plan := _truncated(PassFailPlan(longest, longest, risks, lines), qualities)):
        lines = WaldLines(lines.slope, lines.below * _WIDENING, lines.above * _WIDENING)
    return plan


def _truncated(uncut: PassFailPlan, qualities: Qualities) -> PassFailPlan | None:
    """The shortest plan on the lines of `uncut` that keeps its risks, if there is one."""
    for stage in _stages(uncut, qualities.shares):
        # The chance of acceptance if the plan ended here, and accepted none, one, two... of the undecided counts.
        accepted = np.column_stack([stage.accepted, stage.undecided]).cumsum(axis=1)
        producer, consumer = 1 - qualities.good @ accepted, qualities.bad @ accepted
        kept = (producer <= uncut.risks.producer + _ROUNDING) & (consumer <= uncut.risks.consumer + _ROUNDING)
        if kept.any():
            column = int(kept.argmax())
            true = Risks(float(producer[column]), float(consumer[column]))
            return replace(uncut, specimens=stage.tried, accept_at_most=stage.fewest_failed + column - 1, risks=true)
    return None
