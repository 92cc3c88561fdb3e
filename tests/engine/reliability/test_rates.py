"""Constant failure rates, against tables of chi-squared, Choi's formulas in F, scipy.stats and simulation."""

import math

import numpy as np
import pytest
from scipy import stats

from iec216_basic_port import Group
from iec216_basic_port.engine.reliability import rates
from iec216_basic_port.engine.reliability.pass_fail import Risks
from iec216_basic_port.engine.reliability.rates import Experience, FailureCount

from ...benchmarks.rate_limits import LIVES, cautioned, coverage


@pytest.mark.parametrize(
    ("seen", "tabled"),
    [
        (Experience(1000, 5, replaced=True), (3.940, 21.026)),  # 10 and 12 degrees of freedom
        (Experience(1000, 5), (4.575, 19.675)),  # 11
        (Experience(1000, 5, ended_at_failure=True), (3.940, 18.307)),  # 10
        (Experience(1000, 0), (0, 5.991)),  # 2
    ],
)
def test_limits_are_the_tables_5_and_95_percent_points(seen, tabled):
    assert [2000 * rate for rate in seen.rate_limits(0.05)] == pytest.approx(tabled, abs=6e-4)


@pytest.mark.parametrize("failed", [0, 3, 20])
def test_a_count_has_scipys_exact_binomial_limits(failed):
    shares = [1 - math.exp(-500 * rate) for rate in FailureCount(500, failed, 20).rate_limits(0.05)]
    assert shares == pytest.approx(tuple(stats.binomtest(failed, 20).proportion_ci(0.9)), abs=1e-9)


def test_limits_hold_in_simulated_records():
    held = np.concatenate(list(coverage(5, 600).values()))
    assert held.min() > 86  # 90, less three standard errors


def test_prediction_limits_are_the_counts_that_chois_f_tests_do_not_rule_out():
    r, past, future = 11, 1000, 2500
    fewest = next(y for y in range(99) if future / (y + 1) <= past / r * stats.f.ppf(0.95, 2 * y + 2, 2 * r))
    most = max(y for y in range(1, 99) if y / future <= (r + 1) / past * stats.f.ppf(0.95, 2 * r + 2, 2 * y))
    assert rates.prediction_limits(Experience(past, r, replaced=True), future, 0.05) == (fewest, most)


def test_tolerance_limits_are_poisson_fractiles_at_the_tables_limits():
    expected = stats.poisson.ppf(0.1, 4 * 3.940 / 2), stats.poisson.ppf(0.9, 4 * 21.026 / 2)
    assert rates.tolerance_limits(Experience(1000, 5, replaced=True), 4000, 0.05, 0.8) == expected


@pytest.mark.parametrize(("ours", "other"), [(4, 9), (0, 3), (7, 0)])
def test_two_rates_by_scipys_binomial_test(ours, other):
    expected = stats.binomtest(ours, ours + other, 0.6, alternative="less").pvalue
    assert rates.p_lower(Experience(1200, ours), Experience(800, other)) == pytest.approx(expected)


def test_constancy_worked_by_hand():
    """Four specimens, stopped at the third failure: all had run 40, 100 and 160 h at the three failures."""
    found = rates.constancy(Group(200, (30, 10, 60), 4))
    chi2 = 2 * math.log(160 / 40) + 2 * math.log(160 / 100)
    assert found.p == pytest.approx(2 * min(stats.chi2.cdf(chi2, 4), stats.chi2.sf(chi2, 4)))
    assert found.p_trend == pytest.approx((140 / 160) ** 2)  # twice the corner of a unit square, s²/2


def test_the_trend_test_nears_the_normal_for_many_failures():
    assert rates._uniform_sum_below(210, 400) == pytest.approx(stats.norm.cdf(10 / math.sqrt(400 / 12)), abs=1e-4)


def test_wear_out_is_cautioned_and_a_constant_rate_seldom():
    assert cautioned(LIVES["a constant rate"], 21, 400) < 8
    assert cautioned(LIVES["lognormal, scatter 0.15"], 21, 100) > 95


def test_the_compliance_plan_by_the_table_of_chi_squared():
    """The 90 % point over the 10 % point first falls below 2 at 30 degrees of freedom: 40.256/20.599."""
    plan = rates.compliance_plan(2000, 1000, Risks(0.1, 0.1))
    assert (plan.accept_at_most, plan.hours) == (14, pytest.approx(1000 * 40.256 / 2, abs=0.5))
    assert plan.risks == pytest.approx((stats.poisson.sf(14, plan.hours / 2000), 0.1))
    assert plan.risks.consumer <= 0.1
