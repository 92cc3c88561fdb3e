"""Pass/fail plans, against sums of binomial terms and a count of every path."""

import itertools
import math

import numpy as np
import pytest

from iec216_basic_port import DataError
from iec216_basic_port.engine.reliability.pass_fail import Qualities, Risks, fixed_plan, for_all_tried
from iec216_basic_port.engine.reliability.sequential import operation, sequential_plan

ASKED = [
    (0.05, 0.2, Risks(0.1, 0.1)),
    (0.01, 0.1, Risks(0.05, 0.1)),
    (0.3, 0.7, Risks(0.2, 0.02)),
    (0.6, 0.95, Risks(0.01, 0.3)),
    (0.001, 0.5, Risks(0.05, 0.05)),
]


def at_most(count, specimens, share):
    return sum(math.comb(specimens, r) * share**r * (1 - share) ** (specimens - r) for r in range(count + 1))


def sequential(good, bad, risks):
    return sequential_plan(Qualities.known(good, bad), risks, fixed_plan(good, bad, risks))


@pytest.mark.parametrize(("good", "bad", "risks"), ASKED)
def test_the_fixed_plan_is_the_first_that_trying_every_plan_finds(good, bad, risks):
    n, c = next(
        (n, c)
        for n in itertools.count(1)
        for c in range(n)
        if 1 - at_most(c, n, good) <= risks.producer and at_most(c, n, bad) <= risks.consumer
    )
    plan = fixed_plan(good, bad, risks)
    assert (plan.specimens, plan.accept_at_most) == (n, c)
    assert plan.risks == pytest.approx((1 - at_most(c, n, good), at_most(c, n, bad)))


def follow_every_path(plan, share):
    """The chance of acceptance and the specimens to expect, asking only for the plan's decisions."""
    going, accepted, expected = {0: 1.0}, 0.0, 0.0
    for tried in range(1, plan.specimens + 1):
        expected += sum(going.values())
        reached = {r: going.get(r, 0) * (1 - share) + going.get(r - 1, 0) * share for r in range(tried + 1)}
        accepted += sum(chance for r, chance in reached.items() if plan.decide(tried, r) == "accept")
        going = {r: chance for r, chance in reached.items() if plan.decide(tried, r) == "continue"}
    assert not going
    return accepted, expected


@pytest.mark.parametrize(("good", "bad", "risks"), ASKED)
def test_a_sequential_plan_has_the_risks_that_it_states(good, bad, risks):
    plan = sequential(good, bad, risks)
    (if_good, good_specimens), (if_bad, bad_specimens) = (follow_every_path(plan, share) for share in (good, bad))
    assert plan.risks == pytest.approx((1 - if_good, if_bad))
    assert plan.risks.producer <= risks.producer and plan.risks.consumer <= risks.consumer
    assert operation(plan, np.array([good, bad]))[1] == pytest.approx([good_specimens, bad_specimens])
    assert good_specimens <= fixed_plan(good, bad, risks).specimens


def test_the_lines_are_where_the_likelihood_ratio_reaches_walds_bounds():
    slope, below, above = sequential(0.05, 0.2, Risks(0.05, 0.1)).lines

    def ratio(tried, failed):
        return (0.2 / 0.05) ** failed * (0.8 / 0.95) ** (tried - failed)

    for tried in (10, 40):
        assert ratio(tried, slope * tried - below) == pytest.approx(0.1 / 0.95)
        assert ratio(tried, slope * tried + above) == pytest.approx(0.9 / 0.05)


def test_risks_that_are_met_exactly_end_the_search():
    assert sequential(0.3, 0.7, Risks(0.3, 0.3)).specimens <= 3


def test_decisions_of_a_fixed_plan():
    plan = fixed_plan(0.05, 0.2, Risks(0.1, 0.1))  # 32 specimens, 3 failures
    expected = {(32, 3): "accept", (32, 4): "reject", (5, 4): "reject", (20, 3): "continue", (0, 0): "continue"}
    expected |= {(40, 3): "accept", (40, 12): "reject"}  # whichever 32 are counted
    assert {count: plan.decide(*count) for count in expected} == expected
    with pytest.raises(DataError, match="ends at 32"):
        plan.decide(40, 4)


@pytest.mark.parametrize(("good", "bad"), [(0.05, 0.2), (0.01, 0.1), (0.2, 0.6)])
@pytest.mark.parametrize("risks", [Risks(0.1, 0.1), Risks(0.2, 0.05)])
def test_more_than_planned_are_all_counted_and_the_consumers_risk_is_kept(good, bad, risks):
    """Against the binomial distribution, summed term by term."""

    def accepts(tried, allowed, share):
        return sum(math.comb(tried, r) * share**r * (1 - share) ** (tried - r) for r in range(allowed + 1))

    qualities, planned = Qualities.known(good, bad), fixed_plan(good, bad, risks)
    assert for_all_tried(planned, planned.specimens, qualities, risks) is planned
    for tried in range(planned.specimens + 1, planned.specimens + 40):
        plan = for_all_tried(planned, tried, qualities, risks)
        every = [(1 - accepts(tried, allowed, good), accepts(tried, allowed, bad)) for allowed in range(tried)]
        assert plan.risks == pytest.approx(every[plan.accept_at_most], abs=1e-12)
        assert plan.risks.consumer <= risks.consumer
        least_for_the_producer = min(producer for producer, consumer in every if consumer <= risks.consumer)
        assert plan.risks.producer <= max(risks.producer, least_for_the_producer + 1e-12)
        assert [plan.decide(tried, plan.accept_at_most + more) for more in (0, 1)] == ["accept", "reject"]
