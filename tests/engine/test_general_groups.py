"""Complete, unequal and long-run groups. Expected values: ordinary least squares, SciPy, and simulation."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from iec216_basic_port import EXAMPLE, DataError, DataSet, Group, Method, analyse, estimate_time, load
from iec216_basic_port.engine.usable_failures import Procedure

from ..support import A, B, median_hours


def drawn(rng, shape, sigma=0.25):
    """`shape` has each oven's temperature, specimens and failures."""
    times = [np.sort(median_hours(c) * 10 ** (sigma * rng.standard_normal(n)))[:m] for c, n, m in shape]
    return DataSet([Group(c, tuple(t), n) for (c, n, _), t in zip(shape, times, strict=True)])


@pytest.mark.parametrize("sizes", [(7, 12, 5, 9), (10, 10, 10, 10), (1, 6, 2, 30)])
def test_complete_groups_equal_least_squares_on_all_the_points(sizes):
    data = drawn(np.random.default_rng(4), [(c, n, n) for c, n in zip((240, 255, 270, 285), sizes, strict=True)])
    x = np.array([1 / (group.celsius + 273) for group in data.groups for _ in group.times])
    y = np.log10([hours for group in data.groups for hours in group.times])
    b, a = np.polyfit(x, y, 1)
    s2 = ((y - a - b * x) ** 2).sum() / (len(x) - 2)

    def lower(celsius):
        at = 1 / (celsius + 273)
        spread = s2 * (1 / len(x) + (at - x.mean()) ** 2 / ((x - x.mean()) ** 2).sum())
        return a + b * at - stats.t.ppf(0.95, len(x) - 2) * spread**0.5

    result = analyse(data)
    assert (result.method, result.procedure) == (Method.EXACT, Procedure.COMPLETE)
    assert result.f <= result.f0
    assert (result.a, result.b) == approx((a, b), rel=1e-9)
    assert result.tc == approx(optimize.brentq(lambda c: lower(c) - np.log10(20_000), 100, 300), abs=1e-7)
    assert estimate_time(result, 200).limit == approx(10 ** lower(200), rel=1e-8)
    if min(sizes) > 1:
        assert (result.chi2, result.p) == approx(tuple(stats.bartlett(*[np.log10(g.times) for g in data.groups])))


def test_class_h(shared):
    """Expected values: the README of the public data."""
    result = analyse(load(shared / "public-data" / "nelson_class_h.csv"))
    assert (round(result.ti, 1), round(result.chi2, 2), round(result.f, 2)) == (165.3, 12.23, 3.12)
    assert result.fit.scatter.total - 4 == 36
    assert any("analysed whole by the exact method" in notice for notice in result.notices)


def test_the_limit_holds_95_percent_for_unequal_censored_groups():
    rng = np.random.default_rng(6)
    true_ti = B / (np.log10(20_000) - A) - 273
    results = [analyse(drawn(rng, [(240, 15, 8), (255, 9, 7), (270, 24, 14), (285, 12, 12)])) for _ in range(4000)]
    assert results[0].procedure is Procedure.WEIGHTED
    # Four standard errors are 0.014; the F adjustment makes the limit a little cautious.
    assert np.mean([result.tc < true_ti for result in results]) == approx(0.953, abs=0.014)


def with_first_group(**fields):
    return DataSet((replace(EXAMPLE.groups[0], **fields), *EXAMPLE.groups[1:]))


def test_legacy_cuts_equal_groups_at_the_median():
    longer = with_first_group(times=(*EXAMPLE.groups[0].times, 9000, 9900))
    result = analyse(longer, Method.LEGACY)
    assert result.tc == analyse(EXAMPLE).tc
    assert "2 later failure(s) are not used" in result.notices[0]
    assert analyse(longer).groups[0].size.m == 13


def test_legacy_refuses_unequal_groups():
    with pytest.raises(DataError, match=r"equal groups.*20 to 21"):
        analyse(with_first_group(specimens=20), Method.LEGACY)


def test_stopping_on_a_date_after_the_median_keeps_the_original_flow():
    result = analyse(with_first_group(survivors=(8500,) * 10))
    assert (result.method, result.tc) == (Method.LEGACY, analyse(EXAMPLE).tc)


def test_a_specimen_lost_before_any_failure_was_never_in_the_test():
    result = analyse(with_first_group(survivors=(500, *[8316] * 9)))
    assert result.tc == analyse(with_first_group(specimens=20)).tc
    assert any("before the first failure" in notice for notice in result.notices)


def test_a_specimen_lost_among_the_failures_points_to_likelihood():
    with pytest.raises(DataError, match=r"240 °C.*at 4000 h.*iec216 likelihood"):
        analyse(with_first_group(survivors=(4000, *[8316] * 9)))


def test_failures_after_a_late_loss_count_as_survivors():
    times = (*EXAMPLE.groups[0].times, 9900)
    result = analyse(with_first_group(times=times, survivors=(9000, *[9900] * 8)))
    assert result.tc == analyse(EXAMPLE, Method.EXACT).tc
