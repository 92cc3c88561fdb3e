"""Expected values: publications (see the public data's README), and scipy.stats with a general optimiser."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, stats

from iec216_basic_port import EXAMPLE, DataError, DataSet, Group, load
from iec216_basic_port.engine.likelihood.second_opinion import second_opinion
from iec216_basic_port.engine.likelihood.weibull_goodness import gap_ratio, weibull_test
from iec216_basic_port.reports.graphs.probability import probability_plot

LN10 = math.log(10)
LOGGED = DataSet(
    [
        Group(180, (), 6, survivors=(3000,) * 4 + (5000,) * 2),
        Group(
            200,
            (900, 1500, 1500, 2100),
            7,
            survivors=(700, 2400, 2400),
            intervals=((600, 1200), (1200, 1800), (1200, 1800), (2100, 2100)),
        ),
        Group(
            230,
            (150, 250, 350, 550),
            6,
            2,
            intervals=((100, 200), (200, 300), (300, 400), (500, 600)),
            first_cycle_hours=100,
        ),
    ]
)


@pytest.fixture
def class_b(shared):
    """The publications add 273.2, and the standard 273."""
    groups = load(shared / "public-data" / "class_b_motorettes.csv").groups
    return [replace(group, celsius=group.celsius + 0.2) for group in groups]


def test_class_b_whole(class_b):
    opinion = second_opinion(DataSet(class_b), "lognormal")
    assert any("about 93 %" in notice for notice in opinion.notices)  # at 150 °C none failed
    a, b, sigma, _, _ = opinion.fits[0].maximum
    assert (round(a, 2), round(b, -1), round(sigma**2, 3)) == (-6.02, 4310, 0.067)


def test_class_b_without_150_degrees(class_b):
    (fit,) = second_opinion(DataSet(class_b[1:]), "lognormal").fits
    a, b, sigma, loglik, _ = fit.maximum
    assert (round(a * LN10, 3), round(b * LN10), round(sigma * LN10, 3), round(loglik, 1)) == (
        -10.471,
        8322,
        0.604,
        -145.9,
    )
    # The published interval is Wald's, and both its ends are reproduced by 1.64 standard errors.
    median, row = fit.life(130.2).hours, np.array([1, 1 / 403.2, 0])
    factor = 10 ** (1.64 * math.sqrt(row @ fit.maximum.covariance @ row))
    assert (median, median / factor, median * factor) == approx((26_096, 12_780, 53_285), rel=5e-5)


@pytest.mark.parametrize("n", [5, 21])
def test_limits_on_complete_lognormal_groups_are_nearly_the_exact_ones(n):
    """Here Student's t is exact for the median, and the non-central t for any other share."""
    x = np.repeat(1 / np.array([513, 533, 553]), n)
    y = -9.34 + 6805 * x + np.random.default_rng(n).normal(0, 0.2, 3 * n)
    data = DataSet([Group(c, tuple(10**y_i), n) for c, y_i in zip((240, 260, 280), y.reshape(3, n), strict=True)])
    (fit,) = second_opinion(data, "lognormal").fits
    line, f = stats.linregress(x, y), 3 * n - 2
    s = line.stderr * math.sqrt(3 * n * x.var())
    reach = math.sqrt((1 + (1 / 493 - x.mean()) ** 2 / x.var()) / (3 * n))
    for share in (0.5, 0.01):
        life = fit.life(220, share)
        t = (line.intercept + line.slope / 493 - np.log10([life.lower, life.upper])) / (s * reach)
        assert stats.nct.cdf(t, f, -stats.norm.ppf(share) / reach) == approx((0.95, 0.05), abs=0.004)


def test_the_probability_plot_has_each_ovens_limit():
    opinion = second_opinion(EXAMPLE)
    for fit, share in zip(opinion.fits, (stats.norm.cdf, stats.gumbel_l.cdf), strict=True):
        limits = [series for series in probability_plot(opinion, fit).series if series.style == "limit"]
        assert len(limits) == 3
        y, z = limits[0].points[2]
        assert 10**y == approx(fit.life(240, share(z)).lower)


def direct_loglik(data, name, a, b, sigma):
    total = 0
    for group in data.groups:
        scale = 10 ** (a + b / (group.celsius + 273))
        life = (
            stats.lognorm(sigma * LN10, scale=scale)
            if name == "lognormal"
            else stats.weibull_min(1 / (sigma * LN10), scale=scale)
        )
        for low, high in group.intervals or zip(group.times, group.times, strict=True):
            total += life.logpdf(low) if low == high else np.log(life.cdf(high) - life.cdf(low))
        total += life.logsf(group.survivor_hours).sum()
        total += group.first_cycle * life.logcdf(group.first_cycle_hours) if group.first_cycle > 1 else 0
    return total


@pytest.mark.parametrize("name", ["lognormal", "weibull"])
@pytest.mark.parametrize("data", [EXAMPLE, LOGGED], ids=["exact", "intervals"])
def test_against_scipy_stats(data, name):
    (fit,) = second_opinion(data, name).fits
    a, b, sigma, loglik, covariance = fit.maximum
    assert direct_loglik(data, name, a, b, sigma) == approx(loglik, abs=1e-8)

    # In units of the claimed covariance the log-likelihood must be a unit bowl, with its top here.
    root = np.linalg.cholesky(covariance)

    def around(step):
        return direct_loglik(data, name, *(np.array([a, b, sigma]) + root @ step))

    assert optimize.approx_fprime(np.zeros(3), around, 1e-6) == approx(np.zeros(3), abs=1e-4)
    for step in (*np.eye(3), np.array([0.6, 0, 0.8]), np.array([0, 0.6, 0.8]), np.array([0.6, 0.8, 0])):
        assert (2 * loglik - around(1e-2 * step) - around(-1e-2 * step)) / 1e-4 == approx(1, rel=1e-3)
    assert (fit.life(fit.ti).hours, fit.life(fit.ti + fit.hic).hours, fit.life(fit.tc).lower) == approx(
        (20_000, 10_000, 20_000)
    )


@pytest.mark.parametrize("factor", [1e-9, 1e-3, 1e4])
def test_the_size_of_the_times_shifts_only_a(factor):
    data = DataSet([replace(group, times=[hours * factor for hours in group.times]) for group in EXAMPLE.groups])
    for scaled, plain in zip(second_opinion(data).fits, second_opinion(EXAMPLE).fits, strict=True):
        a, b, sigma, loglik, _ = plain.maximum
        assert scaled.maximum[:4] == approx(
            (a + math.log10(factor), b, sigma, loglik - 33 * math.log(factor)), rel=1e-6
        )


def test_few_failures_among_many_survivors():
    data = DataSet([Group(200, (4000, 4900), 10_000, survivors=(5000,) * 9998), Group(240, (300, 700, 800), 10_000)])
    opinion = second_opinion(data)
    for fit in opinion.fits:
        assert direct_loglik(data, fit.distribution.name, *fit.maximum[:3]) == approx(fit.maximum.loglik)
    assert len(opinion.fits) == 2


@pytest.mark.parametrize(
    "groups",
    [
        [Group(200, (), 5, survivors=(900,) * 5), Group(240, (100, 200, 300), 5)],
        [Group(200, (900,) * 5, 5), Group(240, (100,) * 5, 5)],
        [Group(c, (t,) * 5, 5, intervals=((0.8 * t, 1.2 * t),) * 5) for c, t in ((200, 900), (220, 300), (240, 100))],
    ],
    ids=["one oven", "no scatter", "one interval each"],
)
def test_a_fit_that_cannot_be_identified_says_so(groups):
    with pytest.raises(DataError, match="cannot be identified"):
        second_opinion(DataSet(groups))


tied_times = st.lists(st.sampled_from([1e-9, 1, 100, 100.0001, 300, 5000, 1e14]), min_size=1, max_size=4)


@settings(max_examples=60)
@given(st.lists(st.tuples(tied_times, st.sampled_from([0, 1, 5000]), st.booleans()), min_size=2, max_size=3))
def test_awkward_data_give_figures_or_our_error(ovens):
    groups = [
        Group(300 - 30 * place, times, len(times) + running, intervals=[(t / 2, t * 2) for t in times if logged])
        for place, (times, running, logged) in enumerate(ovens)
    ]
    try:
        for fit in second_opinion(DataSet(groups)).fits:
            assert all(map(math.isfinite, (*fit.maximum[:4], fit.ti, fit.hic, fit.tc or 0)))
            assert fit.tc is None or fit.tc <= fit.ti
    except DataError as error:
        assert str(error)


# The expected gaps are approximate, which makes the test a little cautious for large complete groups.
@pytest.mark.parametrize(("n", "r", "shortfall"), [(10, 10, 0), (21, 11, 0), (31, 16, 0), (40, 40, 0.005)])
def test_the_weibull_tests_size_by_simulation(n, r, shortfall):
    logs = np.log(np.sort(np.random.default_rng(r).weibull(2.5, (40_000, n)), axis=1))[:, :r]
    p = gap_ratio(logs, n)[1]
    assert ((p < 0.05).mean(), (p < 0.1).mean()) == approx((0.05 - shortfall, 0.1 - shortfall), abs=0.007)


def test_the_weibull_test_has_power_against_lognormal():
    logs = np.sort(np.random.default_rng(1).standard_normal((2000, 60)), axis=1)
    assert (gap_ratio(logs, 60)[1] < 0.05).mean() > 0.5


def test_the_weibull_test_needs_ten_failures_and_few_ties():
    assert weibull_test(Group(200, range(1, 10), 9)) is None
    assert weibull_test(Group(200, (1,) * 8 + (2,) * 4, 12)).h is None
