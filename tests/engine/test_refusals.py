"""The original's defects, and bad data: a result with a notice, or an error that names the cause."""

import math
from dataclasses import replace

import pytest

from iec216_basic_port import (
    EXAMPLE,
    DataError,
    DataSet,
    Group,
    Method,
    analyse,
    estimate_temperature,
    estimate_time,
)

from ..support import ideal


def changed(**fields):
    return DataSet((replace(EXAMPLE.groups[0], **fields), *EXAMPLE.groups[1:]))


@pytest.mark.parametrize("bad", [0, -1, math.nan, math.inf, 1e300])
def test_impossible_values(bad):
    with pytest.raises(DataError, match="240 °C: A time must"):
        changed(times=(bad,) * 11)
    with pytest.raises(DataError, match="temperature must"):
        changed(celsius=bad)
    with pytest.raises(DataError, match="specimens must"):
        changed(specimens=bad)
    with pytest.raises(DataError, match="A time must"):
        estimate_temperature(analyse(EXAMPLE), bad)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: changed(celsius=260), "Groups 1 and 2 are both at 260"),
        (lambda: DataSet(EXAMPLE.groups[:2]), "three temperatures"),
        (lambda: changed(celsius=330), "Life rises"),
        (lambda: DataSet([replace(EXAMPLE.groups[0], celsius=c) for c in (200, 220, 240)]), "does not fall"),
        (lambda: ideal(sigma=0), "no scatter at all"),
        (lambda: ideal(scale=1e14), "between"),
        (lambda: changed(first_cycle=2), "F.2"),
        (lambda: changed(times=(1000, 2000)), "2 of 21 failed.*iec216 likelihood"),
        (lambda: changed(specimens=5), "11 failures but only 5"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(DataError, match=cause):
        analyse(make())


def test_a_line_that_never_comes_down_to_10_000_hours():
    groups = [
        Group(c, tuple(life + step for step in (0, 100, 200, 300)), 7)
        for c, life in ((200, 52e3), (220, 51e3), (240, 5e4))
    ]
    with pytest.raises(DataError, match="falls so little"):
        analyse(DataSet(groups))


def test_estimates_beyond_reach():
    result = analyse(EXAMPLE)
    for estimate, value in (
        (estimate_temperature, 1e-11),
        (estimate_time, -272),
        (estimate_time, -273),
        (estimate_time, math.nan),
    ):
        with pytest.raises(DataError):
            estimate(result, value)


def test_times_out_of_order_are_sorted_and_it_says_so():
    result = analyse(changed(times=EXAMPLE.groups[0].times[::-1]))
    assert result.tc == analyse(EXAMPLE).tc
    assert "sorted (3.1.1)" in result.notices[0]


def test_a_group_of_equal_times_calculates_without_bartlett():
    result = analyse(changed(times=(8316,) * 11))
    assert result.ti == pytest.approx(225.87407, abs=1e-5)  # Appendix B: the median is unchanged
    assert (result.chi2, result.p) == (None, None)
    assert "Bartlett's test cannot be made" in result.notices[0]


def test_a_mean_time_past_32767_hours_calculates():
    assert analyse(ideal(scale=5)).fit.tests.longest_mean > 32767


def test_fewer_than_eleven_specimens_get_a_notice():
    result = analyse(ideal(n=7))
    assert result.method is Method.LEGACY
    assert "2.3" in result.notices[0]


@pytest.mark.parametrize("n", [5, 41])
def test_sizes_that_the_original_stops_on(n):
    assert analyse(ideal(n=n)).method is Method.EXACT
    result = analyse(ideal(n=n), Method.LEGACY)
    assert result.ti == pytest.approx(225.874, abs=0.01)  # the line that the data were made from
    assert "derived coefficients" in result.notices[0]
