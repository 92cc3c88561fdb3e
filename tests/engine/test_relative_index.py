"""Expected values: lines that the data were built on, least squares by NumPy and SciPy, and simulation."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from iec216_basic_port import EXAMPLE, DataError, DataSet, Group
from iec216_basic_port.engine.relative.relative_index import compare_materials

from ..benchmarks.relative_limit import CASES, coverage
from ..support import A, B, ideal, median_hours


def test_a_material_against_itself_has_the_known_index():
    relative = compare_materials(EXAMPLE, EXAMPLE, 210)
    assert (relative.relative_index, relative.ti_difference.value) == approx((210, 0))
    assert relative.correlation_hours == approx(median_hours(210), rel=1e-6)
    assert relative.extrapolations == approx((30, 30))
    assert (relative.slope_difference.p, relative.scatter.p) == approx((1, 1))


def test_twice_the_life_moves_the_index_along_the_line():
    expected = B / (np.log10(median_hours(220) / 2) - A) - 273
    assert compare_materials(ideal(scale=2), ideal(), 220).relative_index == approx(expected, abs=0.02)


def test_complete_groups_against_least_squares():
    rng, ovens = np.random.default_rng(1), np.repeat([240, 260, 280], 12)
    x = 1 / (ovens + 273)
    logs = [A + B * x + shift + rng.normal(0, sigma, len(x)) for shift, sigma in ((0.2, 0.2), (0, 0.1))]
    sets = [DataSet([Group(c, tuple(10 ** y[ovens == c]), 12) for c in (240, 260, 280)]) for y in logs]
    (new, new_cov), (old, old_cov) = (np.polyfit(x, y, 1, cov=True) for y in logs)

    def variance(cov, celsius):
        row = np.array([1 / (celsius + 273), 1])
        return row @ cov @ row

    def gap(celsius):
        return np.polyval(new, 1 / (celsius + 273)) - np.polyval(old, 1 / 493)

    index = optimize.brentq(gap, 150, 300)
    parts = np.array([variance(new_cov, index), variance(old_cov, 220)])
    t = stats.t.ppf(0.95, parts.sum() ** 2 / (parts**2 / 34).sum())
    limit = optimize.brentq(
        lambda celsius: gap(celsius) - t * np.sqrt(variance(new_cov, celsius) + parts[1]), 150, index
    )
    relative = compare_materials(*sets, 220)
    assert (relative.relative_index, relative.limit) == approx((index, limit), abs=1e-6)
    slopes = stats.ttest_ind_from_stats(
        new[0], np.sqrt(35 * new_cov[0, 0]), 35, old[0], np.sqrt(35 * old_cov[0, 0]), 35, equal_var=False
    )
    within = [np.var(y.reshape(3, 12), axis=1, ddof=1).mean() for y in logs]
    assert (relative.slope_difference.p, relative.scatter.p) == approx(
        (slopes.pvalue, 2 * stats.f.sf(within[0] / within[1], 33, 33))
    )


def test_the_limit_holds_94_to_97_percent():
    """The benchmark's first case, with a standard error of 0.4."""
    assert 94 <= coverage(next(iter(CASES.values())), runs=2500)[0] <= 97


@pytest.mark.parametrize("index", [-300, 1e9])
def test_an_impossible_index(index):
    with pytest.raises(DataError, match="the reference's index"):
        compare_materials(EXAMPLE, EXAMPLE, index)
