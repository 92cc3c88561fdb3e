"""Every branch of Table 1. tests/legacy holds the same verdicts, and their thresholds, against the original."""

import itertools

import pytest
from pytest import approx

from iec216_basic_port import DataSet, Group, Method, Reason, Verdict, analyse, estimate_time
from iec216_basic_port.engine import verdict

from ..support import ideal


def table_1(short, far, curved, ratio):
    """Table 1, step by step."""
    if short or far:
        return Verdict.TEST_LOWER
    if curved:
        return Verdict.MINOR_NON_LINEARITY if ratio <= 0.6 else Verdict.GRAPHICAL
    if ratio <= 0.6:
        return Verdict.FULL
    return Verdict.ADJUSTED if ratio <= 1.6 else Verdict.GRAPHICAL


def test_every_combination():
    for short, far, curved, ratio in itertools.product(*[(False, True)] * 3, (0.3, 1.0, 2.0)):
        tests = verdict.Tests(0, 0, ratio, short, far, curved, ratio > 0.6, ratio > 1.6)
        assert verdict.VERDICTS[tests.outcome] is table_1(short, far, curved, ratio)


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize(
    ("data", "expected", "reason"),
    [
        (ideal(), Verdict.FULL, None),
        (ideal(sigma=0.4), Verdict.ADJUSTED, Reason.DISPERSION),
        (ideal(sigma=0.03, bend=0.04), Verdict.MINOR_NON_LINEARITY, Reason.NON_LINEAR),
        (ideal(bend=0.3), Verdict.GRAPHICAL, Reason.NON_LINEAR),
        (ideal(sigma=0.95), Verdict.GRAPHICAL, Reason.EXCESSIVE_DISPERSION),
        (ideal(ovens=(250, 270, 290)), Verdict.TEST_LOWER, Reason.SHORT_TEST),
        (ideal(ovens=(255, 275, 295)), Verdict.TEST_LOWER, Reason.LONG_EXTRAPOLATION),
    ],
)
def test_branches(data, expected, reason, method):
    result = analyse(data, method)
    assert result.verdict is expected
    assert reason in result.reasons if reason else not result.reasons
    reported = {
        Verdict.ADJUSTED: result.tc + 0.6 * result.hic,
        Verdict.GRAPHICAL: None,
        Verdict.TEST_LOWER: None,
    }
    assert result.reported_ti == reported.get(expected, result.ti)


def test_a_failed_f_test_raises_the_variance_by_17b():
    result = analyse(ideal(sigma=0.03, bend=0.04), Method.EXACT)
    scatter = result.fit.scatter
    assert scatter.pooled == approx((scatter.about_line + 30 * scatter.within * result.f / result.f0) / 31)


@pytest.mark.parametrize(("median", "legacy", "exact"), [(4999.4, 1, 1), (4999.6, 0, 1), (5000, 0, 1), (5000.1, 0, 0)])
def test_step_1_at_5000_hours(median, legacy, exact):
    """Table 1 wants more than 5000 h; lines 1120 and 1130 round to the hour and let 5000 pass."""
    groups = [
        Group(c, tuple(median * life * part for part in (0.8, 0.9, 0.95, 1)), 7)
        for c, life in ((200, 1), (220, 0.2), (240, 0.05))
    ]
    short = [Reason.SHORT_TEST in analyse(DataSet(groups), method).reasons for method in ("legacy", "exact")]
    assert short == [legacy, exact]


@pytest.mark.parametrize("method", Method)
def test_a_slope_that_is_not_significant_has_no_limit(method):
    result = analyse(ideal(ovens=(240, 241, 242), sigma=0.5), method)
    assert (result.tc, result.reported_ti, result.verdict) == (None, None, Verdict.GRAPHICAL)
    assert Reason.NO_LIMIT in result.reasons
    assert (estimate_time(result, 230).limit, estimate_time(result, 230).justified) == (None, False)
