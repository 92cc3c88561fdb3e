"""The batch check, against simulation and against other ways to the same figures."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from iec216_basic_port import EXAMPLE, DataError, DataSet, Group, analyse
from iec216_basic_port.engine.groups import Size
from iec216_basic_port.engine.reliability.batch import SHARES, Exposure, _censoring, check_batch, share_chances

from ...benchmarks.batch_risks import CASES, measure
from ...support import A, B


def complete_test(sigma, count=8):
    scores = stats.norm.ppf((np.arange(count) + 0.5) / count)
    return DataSet(tuple(Group(t, tuple(10 ** (A + B / (t + 273) + sigma * scores)), count) for t in (240, 260, 280)))


def test_one_specimen_fails_as_students_prediction_interval_says():
    data = complete_test(0.2)
    x = np.array([1 / (group.celsius + 273) for group in data.groups for _ in group.times])
    y = np.log10([hours for group in data.groups for hours in group.times])
    line, at = stats.linregress(x, y), 1 / (275 + 273)
    variance = np.sum((y - line.intercept - line.slope * x) ** 2) / (len(x) - 2)
    error = np.sqrt(variance * (1 + 1 / len(x) + (at - x.mean()) ** 2 / np.sum((x - x.mean()) ** 2)))
    expected = stats.t.cdf((np.log10(600) - line.intercept - line.slope * at) / error, len(x) - 2)
    assert share_chances(analyse(data), [Exposure(275, 600)], 0)[0] @ SHARES == pytest.approx(expected, abs=2e-4)


def test_a_group_stopped_at_the_median_errs_as_simulated_groups_do():
    """The estimates are equations (1) and (2), with Appendix E's coefficients for 16 of 31."""
    y = np.sort(np.random.default_rng(1).normal(size=(40_000, 31)))[:, :16]
    gaps = y[:, -1:] - y
    variance = 0.0833019925 * (gaps**2).sum(axis=1) - 0.00178997874 * gaps.sum(axis=1) ** 2
    freedom, pull = _censoring(Size(31, 31, 16))
    assert freedom == pytest.approx(2 / variance.var(), rel=0.06)
    assert pull == pytest.approx(stats.linregress(np.sqrt(variance), y[:, -1]).slope, abs=0.05)


def test_the_risks_hold_from_qualification_to_decision():
    """A short run of the benchmark, in the oven where taking the line as exact would do most harm."""
    stated_producer, producer, stated_consumer, consumer = measure(CASES["the hottest oven"], 100).mean(axis=0)[:4]
    assert (producer, consumer) == pytest.approx((stated_producer, stated_consumer), abs=0.03)


def test_no_oven_in_the_range_needs_fewer_specimens():
    chosen = check_batch(EXAMPLE)
    fewest = min(check_batch(EXAMPLE, celsius=celsius).plan.specimens for celsius in range(240, 281, 5))
    assert chosen.plan.specimens == fewest


def test_the_oven_and_time_as_printed_give_the_same_plan_again():
    chosen = check_batch(EXAMPLE)
    again = check_batch(EXAMPLE, celsius=chosen.exposure.celsius, hours=chosen.exposure.hours).plan
    assert (again.specimens, again.accept_at_most) == (chosen.plan.specimens, chosen.plan.accept_at_most)
    assert again.risks == pytest.approx(chosen.plan.risks)


def test_the_operating_curve_passes_through_both_risks():
    check = check_batch(EXAMPLE, sequential=True)
    producer, consumer = check.plan.risks
    assert check.chances_accepted([0, check.drop]) == pytest.approx([1 - producer, consumer])


def test_the_smallest_drop_is_the_smallest_that_gets_a_plan():
    with pytest.raises(DataError, match="too uncertain") as refusal:
        check_batch(EXAMPLE, drop=2, celsius=260)
    smallest = float(str(refusal.value).split("can be told is ")[1].split()[0])
    assert check_batch(EXAMPLE, drop=smallest, celsius=260).near_limit
    with pytest.raises(DataError, match="even 200 specimens cannot"):
        check_batch(EXAMPLE, drop=smallest - 0.1, celsius=260)


def test_a_legacy_row_in_the_file_changes_nothing():
    legacy = replace(EXAMPLE, details=replace(EXAMPLE.details, method="legacy"))
    assert check_batch(legacy).plan == check_batch(EXAMPLE).plan


def test_with_hardly_any_scatter_the_time_lies_between_the_two_medians():
    check = check_batch(complete_test(0.005))
    good_median = 10 ** (A + B / (check.exposure.celsius + 273))
    assert (check.plan.specimens, check.plan.accept_at_most) == (3, 1)
    assert 0.6 < check.exposure.hours / good_median < 0.8
