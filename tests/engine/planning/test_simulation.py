"""Expected values: the coverage table of the reference notes, the lognormal's moments, and `analyse` run by run."""

import math
import tracemalloc
from collections import Counter

import numpy as np
import pytest
from pytest import approx

from iec216_basic_port import EXAMPLE, DataError, DataSet, Group, Method, analyse
from iec216_basic_port.engine.planning.experiment import plan_from_index, plan_from_moments, plan_from_result
from iec216_basic_port.engine.planning.simulation import simulate

PLAN = plan_from_result(analyse(EXAMPLE))


@pytest.mark.parametrize(
    ("n", "ovens", "legacy", "exact"),
    [
        (11, (240, 260, 280), 0.963, 0.959),
        (21, (240, 260, 280), 0.925, 0.957),
        (31, (240, 260, 280), 0.891, 0.956),
        (21, (240, 255, 270, 285), 0.896, 0.955),
        (31, (240, 250, 260, 270, 280), 0.852, 0.954),
    ],
)
def test_the_coverage_table(n, ovens, legacy, exact):
    methods = simulate(PLAN.changed(ovens, [n]), 200_000, seed=1).methods
    for method, published in ((Method.LEGACY, legacy), (Method.EXACT, exact)):
        share, error = methods[method].coverage
        # The table has its own error, of the same size, and is rounded.
        assert share == approx(published, abs=3 * math.sqrt(2) * error + 0.0005)


def test_the_monte_carlo_papers_conditions():
    plan = plan_from_moments((150, 175, 200), (1390, 419, 146), (436, 128, 47), (10, 6, 10))
    simulation = simulate(plan, 50_000, seed=1)
    assert [simulation.median_hours(celsius) for celsius in (150, 175, 200)] == approx([1325, 403, 139], rel=0.002)
    assert Method.LEGACY not in simulation.methods


@pytest.mark.parametrize(
    "plan",
    [
        PLAN,
        PLAN.changed(specimens=[6]),
        PLAN.changed(cycle_hours=[2000, 500, 250]),
        PLAN.changed((), [9, 14, 7], [900, 500, 250], True),
    ],
    ids=["plain", "misprint", "cycles", "complete"],
)
def test_the_arrays_give_what_analyse_gives_run_by_run(plan):
    runs, rng = 300, np.random.default_rng(5)
    draws = [np.sort(rng.standard_normal((runs, oven.specimens)), axis=1) for oven in plan.ovens]
    for method, outcomes in simulate(plan, runs, seed=5).methods.items():
        results = []
        for run in range(runs):
            groups = []
            for oven, z in zip(plan.ovens, draws, strict=True):
                hours, early = 10 ** (oven.mean + oven.sigma * z[run]), 0
                if oven.cycle_hours:
                    early = int((hours <= oven.cycle_hours).sum())
                    hours = (np.ceil(hours / oven.cycle_hours) - 0.5) * oven.cycle_hours
                groups.append(Group(oven.celsius, tuple(hours[early : early + oven.failures]), oven.specimens, early))
            if all(group.first_cycle < 2 for group in groups):
                results.append(analyse(DataSet(groups), method))
        assert +Counter(outcomes.verdict_counts) == Counter(result.verdict for result in results)
        assert outcomes.covered == sum(result.tc is not None and result.tc < plan.true_ti for result in results)
        assert outcomes.ti.mean.value == approx(np.mean([result.ti for result in results]))
        assert outcomes.ti.quantile(0.5).value == approx(np.median([result.ti for result in results]), abs=0.3)
        assert outcomes.reported_ti.mean.value == approx(np.mean([r.reported_ti for r in results if r.reported_ti]))


def test_the_duration_is_the_coolest_ovens_median():
    plan = plan_from_index(180, 10, 0.05)
    assert plan.true_ti == approx(180)
    assert simulate(plan, 20_000, 1).duration.quantile(0.5).value == approx(10 ** plan.ovens[0].mean, rel=2e-3)


def test_a_seed_repeats_and_another_differs():
    means = [simulate(PLAN, 1000, seed).methods[Method.EXACT].ti.mean for seed in (1, 1, 2)]
    assert means[0] == means[1] != means[2]


def test_a_run_can_be_stopped():
    assert 0 < simulate(PLAN, 10_000_000, 1, progress=lambda done: False).runs < 100_000


def test_memory_does_not_grow_with_the_runs():
    peaks = []
    for runs in (20_000, 200_000):
        tracemalloc.start()
        simulate(PLAN, runs, 1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.2 * peaks[0]


@pytest.mark.parametrize(
    "make",
    [
        lambda: plan_from_index(180, 0, 0.2),
        lambda: plan_from_index(180, 10, 0),
        lambda: PLAN.changed([240, 260]),
        lambda: PLAN.changed([240, 240, 260]),
        lambda: PLAN.changed(specimens=[11, 21]),
        lambda: PLAN.changed(cycle_hours=[-1]),
        lambda: simulate(PLAN, 0, 1),
        lambda: simulate(PLAN, 10, -1),
    ],
)
def test_bad_plans(make):
    with pytest.raises(DataError):
        make()
