"""Forecasts of running tests. Expected values: whole simulated tests, `analyse`, and SciPy's truncated normal."""

import random
from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from iec216_basic_port import EXAMPLE, DataError, DataSet, Group, Method, analyse, load
from iec216_basic_port.engine.planning import endings
from iec216_basic_port.engine.planning.forecast import Waiting, forecast
from iec216_basic_port.engine.planning.progress import OvenProgress
from iec216_basic_port.reports.planning.status_advice import advise

from ...benchmarks.calibration import calibrate, logged, share
from ...support import FIXTURES, A, B, median_hours


def running(now, ovens=(240, 260, 280), cycles=(840, 264, 96), n=21, sigma=0.15):
    """Lives at the normal quantiles about Appendix B's line, as logged after `now` hours."""
    spread = [10 ** (sigma * NormalDist().inv_cdf((rank + 0.5) / n)) for rank in range(n)]
    return DataSet(
        [
            logged(celsius, cycle, [median_hours(celsius) * each for each in spread], now)
            for celsius, cycle in zip(ovens, cycles, strict=True)
        ]
    )


def actions(data):
    return [advice.action for advice in advise(forecast(data, runs=500))]


def test_the_intervals_and_the_chances_hold_in_half_finished_tests():
    hits, chances = calibrate(250, runs=250)
    assert 0.75 <= share(hits["TI"]) <= 0.88
    assert 0.75 <= share(hits["median"]) <= 0.88
    for side in (False, True):
        given, succeeded = zip(*(pair for pair in chances if (pair[0] > 0.5) == side), strict=True)
        assert share(succeeded) == approx(share(given), abs=0.07)


@pytest.mark.parametrize("method", [None, *Method])
def test_each_ending_is_judged_as_analyse_judges_its_log(method, monkeypatch):
    """The survivors' lives are set here, and the same lives go into whole logs. One oven has not begun."""
    rng, runs = random.Random(2), 60
    data = running(2200, sigma=0.3)
    data = replace(data, groups=(*data.groups, Group(230, (), 21, cycle_hours=3000)))
    lives = {
        group.celsius: [
            [seen + median_hours(group.celsius) * 10 ** rng.gauss(-0.1, 0.3) for seen in group.survivor_hours]
            for _ in range(runs)
        ]
        for group in data.groups
    }
    monkeypatch.setattr(endings, "_lives_beyond", lambda seen, group, *_: np.array(lives[group.celsius]))
    lines = endings.Lines(*np.ones((3, runs)))
    with np.errstate(all="ignore"):
        ends = [endings.oven_endings(OvenProgress.of(group), lines, None, method) for group in data.groups]
        judged = endings.judge_endings(ends, method)

    results = []
    for run in range(runs):
        groups = [logged(g.celsius, g.cycle_hours, sorted([*g.times, *lives[g.celsius][run]])) for g in data.groups]
        if all(group.first_cycle <= 1 for group in groups):
            results.append(analyse(DataSet(groups), method))
    assert runs / 3 < len(results) < runs
    assert sorted(judged.ti) == approx(sorted(result.ti for result in results), abs=1e-8)
    assert sorted(judged.reported_ti) == approx(sorted(filter(None, (r.reported_ti for r in results))), abs=1e-8)


def test_a_survivors_life_is_lognormal_beyond_its_present_age():
    lines = endings.Lines(*(np.full(20_000, value) for value in (A, B, 0.3)))
    oven = OvenProgress.of(Group(240, (), 1, survivors=(12_000,)))
    drawn = endings.oven_endings(oven, lines, np.random.default_rng(1), None).median_hours
    centre = np.log10(median_hours(240))
    beyond = stats.norm(centre, 0.3).sf
    assert stats.kstest(np.log10(drawn), lambda y: 1 - beyond(y) / beyond(np.log10(12_000))).pvalue > 0.01


def test_the_worked_example_unfinished():
    """Appendix B went on to a median of 8316 h at 240 °C, and a line's TI of 225.87."""
    found = forecast(load(FIXTURES / "lab-files" / "running-test-log.csv"))
    assert [oven.needed for oven in found.ovens] == [4, 0, 0]
    assert 4668 < found.medians[0].low < found.medians[0].high
    assert found.medians[1:] == ((2832,) * 3, (912,) * 3)
    assert 0.025 < (found.endings.ti < 225.87).mean() < 0.975  # one test says little of an 80 % interval


def test_a_finished_test_has_its_own_result():
    found = forecast(EXAMPLE)
    assert (found.finished, found.chance_reportable, found.ti) == (True, 1, approx((225.87407,) * 3))
    assert actions(EXAMPLE) == ["report"]


def test_a_seed_repeats_and_another_differs():
    first, again, other = (forecast(running(4000), seed=seed, runs=300).endings.ti.tolist() for seed in (1, 1, 2))
    assert first == again != other


def test_a_cooler_oven_is_advised_that_meets_table_1():
    data = running(1800, (255, 270, 285), (336, 168, 72))  # 255 °C gives 3540 h, and is 29 K above TI
    found = forecast(data)
    assert found.chance_reportable < 0.1 < 0.8 < found.new_oven.chance_reportable
    assert 5000 < median_hours(found.new_oven.celsius) < 12_000
    assert actions(data) == ["cooler-oven", "carry-on", "stop"]
    started = Group(found.new_oven.celsius, (), 21, cycle_hours=found.new_oven.cycle_hours)
    after = forecast(replace(data, groups=(started, *data.groups)))
    assert (after.new_oven, after.chance_reportable) == (None, approx(found.new_oven.chance_reportable, abs=0.03))


@pytest.mark.parametrize("time_is_known", [True, False])
def test_a_new_oven_has_the_planned_specimens_though_one_was_dropped(time_is_known):
    coolest, *others = running(1800, (255, 270, 285), (336, 168, 72)).groups
    left = coolest.survivor_hours[1:]
    if time_is_known:
        coolest = replace(coolest, survivors=(336, *left), removed=(336,))
    else:
        coolest = replace(coolest, specimens=20, survivors=left, lost=1)
    assert forecast(DataSet((coolest, *others))).new_oven.specimens == 21


def test_the_other_advice():
    usual = running(4200)
    cool, *others = usual.groups
    assert actions(usual) == ["carry-on", "stop"]
    assert actions(running(4200, cycles=(2016, 264, 96))) == ["shorter-cycles", "carry-on", "stop"]
    spoilt = Group(240, (), 21, 2, (840,) * 19, first_cycle_hours=840)
    assert actions(DataSet([spoilt, *others])) == ["restart", "stop"]
    assert actions(DataSet([Group(240, (900,), 21, 2), *others])) == ["restart", "stop"]
    left = Group(240, (2000, 4000), 21, survivors=(3000, *[4200] * 18))
    assert actions(DataSet([left, *others]))[0] == "check-log"
    assert actions(DataSet([replace(left, survivors=(1000, *[4200] * 18)), *others]))[0] == "carry-on"
    assert actions(DataSet([cool, others[0]]))[0] == "add-oven"


def test_a_first_cycle_failure_does_not_lower_the_failures_needed():
    """F.1: the test goes on until there are m valid times, and m is 7 for 12 specimens."""
    assert OvenProgress.of(Group(240, (1, 2, 3, 4, 5, 6), 12, 1)).needed == 1


def test_too_early_to_tell():
    assert forecast(running(1000)).waiting is Waiting.FAILURES
    hot, cool = Group(280, (900, 1000, 1100), 11), Group(260, (500, 600, 700), 11)
    found = forecast(DataSet([hot, cool, Group(240, (), 11, survivors=(100,) * 11)]))
    assert (found.waiting, found.ti, found.chance_reportable) == (Waiting.SLOPE, None, None)


def test_legacy_refuses_unequal_groups():
    with pytest.raises(DataError, match="equal groups"):
        forecast(DataSet([*running(4200).groups[1:], Group(240, (3000,), 11)]), Method.LEGACY)
