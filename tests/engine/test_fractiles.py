"""Expected values: Appendix C's tables, and SciPy."""

import pytest
from pytest import approx
from scipy import special

from iec216_basic_port.engine.bartlett import chi2_probability
from iec216_basic_port.engine.fractiles import exact_f0, exact_t
from iec216_basic_port.engine.numerics import fractile_cache

C1 = {1: (3.8, 6.6, 7.9, 10.8), 2: (6.0, 9.2, 10.6, 13.8), 3: (7.8, 11.3, 12.8, 16.3),
      4: (9.5, 13.3, 14.9, 18.5), 5: (11.1, 15.1, 16.7, 20.5), 6: (12.6, 16.8, 18.5, 22.5)}  # fmt: skip
C2 = {12: (4.8, 3.9, 3.5, 3.3, 3.1), 13: (4.7, 3.8, 3.4, 3.2, 3.0), 14: (4.6, 3.7, 3.3, 3.1, 3.0),
      15: (4.5, 3.7, 3.3, 3.1, 2.9), 16: (4.5, 3.6, 3.2, 3.0, 2.9), 17: (4.5, 3.6, 3.2, 3.0, 2.8),
      18: (4.4, 3.6, 3.2, 2.9, 2.8), 19: (4.4, 3.5, 3.1, 2.9, 2.7), 20: (4.4, 3.5, 3.1, 2.9, 2.7),
      25: (4.2, 3.4, 3.0, 2.8, 2.6), 30: (4.2, 3.3, 2.9, 2.7, 2.5), 40: (4.1, 3.2, 2.8, 2.6, 2.5),
      50: (4.0, 3.2, 2.8, 2.6, 2.4), 100: (3.9, 3.1, 2.7, 2.5, 2.3), 500: (3.9, 3.0, 2.6, 2.4, 2.2)}  # fmt: skip
C3 = dict(zip([*range(1, 21), 25, 30, 40, 50, 100, 500],
              (6.31, 2.92, 2.35, 2.13, 2.02, 1.94, 1.90, 1.86, 1.83, 1.81, 1.80, 1.78, 1.77, 1.76, 1.75, 1.75,
               1.74, 1.73, 1.73, 1.73, 1.71, 1.70, 1.68, 1.68, 1.66, 1.65), strict=True))  # fmt: skip


@pytest.mark.parametrize("f", C1)
def test_table_c1(f):
    for chi2, p in zip(C1[f], (0.05, 0.01, 0.005, 0.001), strict=True):
        assert chi2_probability(chi2 + 0.05, f) < p < chi2_probability(chi2 - 0.05, f)


# Appendix C rounds twice, first to one digit more: 4.747 became 4.75 and then 4.8.
@pytest.mark.parametrize("f_d", C2)
def test_table_c2(f_d):
    assert [exact_f0(f_n, f_d) for f_n in range(1, 6)] == approx(C2[f_d], abs=0.055)


def test_table_c3():
    assert [exact_t(f) for f in C3] == approx(list(C3.values()), abs=0.0055)


def test_the_cache_is_scipys():
    assert {f: special.stdtrit(f, 0.95) for f in fractile_cache.T} == approx(fractile_cache.T, rel=1e-9)
    assert {key: special.fdtri(*key, 0.95) for key in fractile_cache.F0} == approx(fractile_cache.F0, rel=1e-9)


@pytest.mark.parametrize("f", [1, 2, 3, 6, 7, 98, 99])
def test_chi2_series_against_scipy(f):
    for chi2 in (0, 1e-9, 0.5, 8.37, 90, 900, 1e6):
        assert chi2_probability(chi2, f) == approx(special.chdtrc(f, chi2), rel=1e-10, abs=1e-300)
