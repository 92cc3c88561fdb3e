"""Expected values: Appendix E, the listing's DATA lines, and Monte Carlo."""

import csv

import numpy as np
import pytest
from pytest import approx

from iec216_basic_port import Method
from iec216_basic_port.engine.coefficients import TABLE, saw
from iec216_basic_port.engine.numerics.saw_theory import derive


def test_legacy_has_the_listings_figures(shared):
    with (shared / "standard" / "saw_coefficients.csv").open(encoding="ascii") as file:
        rows = [tuple(map(float, row)) for row in list(csv.reader(file))[1:]]
    assert len(rows) == len(TABLE)
    for n, m, *figures in rows:
        assert list(Method.LEGACY.rules.coefficients(int(n), int(m))) == figures


def test_only_legacy_keeps_the_misprint():
    assert [method.rules.coefficients(5, 4).mu for method in Method] == [0.42749056, 0.47249056, 0.47249056]


@pytest.mark.parametrize(("n", "m"), TABLE)
def test_theory_agrees_with_the_table(n, m):
    mu, alpha, beta, epsilon = derive(n, m)
    row = TABLE[n, m]
    assert (mu, epsilon) == approx((row.mu, row.epsilon), abs=2e-5)
    # Appendix E starts at n = 10. The listing's six smaller rows are further from the least-variance pair.
    assert (alpha, beta) == approx((row.alpha, row.beta), abs=2e-4 if n >= 10 else 1.4e-3)


@pytest.mark.parametrize("n", [3, 10, 500])
def test_theory_gives_the_ordinary_estimates_for_a_complete_group(n):
    assert derive(n, n) == approx(saw(n, n), rel=1e-6)


@pytest.mark.parametrize(("n", "m"), [(3, 2), (4, 3), (10, 8), (50, 26), (10_000, 5001), (10_000, 9999)])
def test_derived_estimates_are_unbiased(n, m):
    runs = min(200_000, 4_000_000 // n)
    y = np.sort(np.random.default_rng(n).standard_normal((runs, n)), axis=1)[:, :m]
    gaps = y[:, -1:] - y
    mu, alpha, beta, epsilon = saw(n, m)
    means = (1 - mu) * y[:, -1] + mu * y[:, :-1].mean(axis=1)
    variances = alpha * (gaps**2).sum(axis=1) + beta * gaps.sum(axis=1) ** 2
    for sample, expected in ((means, 0), (variances, 1), (means**2, epsilon)):
        assert sample.mean() == approx(expected, abs=4 * sample.std() / runs**0.5)
