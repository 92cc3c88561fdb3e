import math
from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from iec216_basic_port import DataError, DataSet, Group, Method, analyse
from iec216_basic_port.data import MAX_HOURS, MIN_HOURS

from ..support import random_data

data_sets = st.integers(0, 10**6).map(random_data)
methods = st.sampled_from(Method)


def figures(result):
    return (result.a, result.b, result.ti, result.tc, result.hic, result.f, result.chi2)


@given(data_sets, methods, st.randoms())
def test_order_does_not_matter(data, method, rng):
    groups = [replace(group, times=rng.sample(group.times, len(group.times))) for group in data.groups]
    rng.shuffle(groups)
    shuffled, ordered = analyse(DataSet(groups), method), analyse(data, method)
    assert figures(shuffled) == approx(figures(ordered), rel=1e-9, abs=1e-9)
    assert shuffled.verdict is ordered.verdict


@given(data_sets, methods, st.floats(0.01, 100))
def test_scaling_times_shifts_only_a(data, method, factor):
    groups = [replace(group, times=[hours * factor for hours in group.times]) for group in data.groups]
    scaled, plain = analyse(DataSet(groups), method), analyse(data, method)
    assert scaled.a == approx(plain.a + math.log10(factor), abs=1e-9)
    assert (scaled.b, scaled.f, scaled.chi2) == approx((plain.b, plain.f, plain.chi2), rel=1e-8, abs=1e-8)


@given(data_sets, methods)
def test_the_limit_never_exceeds_ti(data, method):
    result = analyse(data, method)
    assert result.hic > 0
    assert result.tc is None or result.tc <= result.ti
    assert result.reported_ti is None or result.tc <= result.reported_ti <= result.ti


wild_times = st.lists(st.floats(MIN_HOURS, MAX_HOURS), min_size=3, max_size=3)


@given(st.lists(st.tuples(st.floats(1e-3, 2000), wild_times), min_size=3, max_size=4), methods)
def test_any_valid_numbers_give_a_finite_result_or_our_error(ovens, method):
    try:
        result = analyse(DataSet([Group(celsius, times, 5) for celsius, times in ovens]), method)
    except DataError as error:
        assert str(error)
    else:
        assert all(value is None or math.isfinite(value) for value in figures(result))
