"""Expected values: IEC 216-3-2 Appendix B, and the three methods' figures in the reference notes."""

import pytest
from pytest import approx

from iec216_basic_port import EXAMPLE, Method, Reason, Verdict, analyse, estimate_temperature, estimate_time

RESULT = analyse(EXAMPLE)
LINE, SCATTER, BAND, INDEX, _ = RESULT.fit


@pytest.mark.parametrize(
    ("value", "printed"),
    [
        (SCATTER.total, 33),
        (LINE.x_mean, 1.8779362e-3),
        (LINE.y_mean, 3.4396790),
        (LINE.b, 6804.9189),
        (LINE.a, -9.3395246),
        (SCATTER.within, 0.10749000),
        (LINE.mu2, 3.3150304e-9),
        (RESULT.bartlett.c, 1.0398990),
        (RESULT.chi2, 8.3700067),
        (SCATTER.pooled, 0.10410921),
        (BAND.t, 1.6930490),
        (INDEX.x, 2.0045139e-3),
        (INDEX.x_limit, 2.0342146e-3),
        (INDEX.y, 4.3010300),
        (BAND.b_r, 6781.2528),
        (INDEX.s_r2**0.5, 0.057072991),  # printed in the row for s_r²
        (RESULT.ti, 225.87407),
        (RESULT.tc, 218.59021),
        (INDEX.celsius_at_half, 237.13204),
        (RESULT.hic, 11.257977),
    ],
)
def test_intermediate_values(value, printed):
    assert value == approx(printed, rel=1e-7)


def test_f_test():
    assert RESULT.f == approx(0.02498393, abs=5e-9)
    # Printed as 2.6855295e-3, which does not agree with the printed F and s1²; their product does.
    assert SCATTER.about_line == approx(0.02498393 * 0.10749000, rel=2e-7)


def test_groups():
    """The program divides by a single-precision LOG(10), which shows in the seventh figure of squares."""
    assert [group.mean for group in RESULT.groups] == approx([3.9199144, 3.4391277, 2.9599948], rel=3e-8)
    # The first is misprinted as 0.22256300; only 0.2215256 gives the printed s1².
    assert [group.variance for group in RESULT.groups] == approx([0.2215256, 0.036344813, 0.064599547], rel=3e-7)
    assert [group.sums.squares for group in RESULT.groups] == approx([2.2445421, 0.40496778, 0.67500617], rel=3e-7)
    assert {group.epsilon for group in RESULT.groups} == {7.32597474e-2}


@pytest.mark.parametrize(
    ("method", "reported", "tc", "chi2"),
    [
        ("legacy", 225.3, 218.5902, 8.3700),
        ("curve-fit", 223.4, 216.5960, 8.3336),
        ("exact", 223.3, 216.5792, 8.3336),
    ],
)
def test_methods(method, reported, tc, chi2):
    result = analyse(EXAMPLE, method)
    assert (round(result.reported_ti, 1), round(result.hic, 1)) == (reported, 11.3)
    assert (result.tc, result.chi2) == approx((tc, chi2), abs=5e-5)
    assert result.verdict is Verdict.ADJUSTED
    assert result.reasons == (Reason.UNEQUAL_VARIANCES, Reason.DISPERSION)
    assert result.notices == ()


def test_estimates_as_the_original_shows_them():
    warm = estimate_temperature(RESULT, 10_000)
    assert (warm.celsius, warm.limit, warm.hic) == approx((237.1, 231.6, 11.8), abs=0.05)
    assert warm.justified
    life = estimate_time(RESULT, 220)
    # Half the last digit, and 0.06 h for the same LOG(10).
    assert (life.hours, life.limit) == approx((29078, 22469), abs=0.56)
    assert not life.justified


def test_equation_18():
    assert estimate_time(analyse(EXAMPLE, Method.EXACT), 220).limit == approx(16763, abs=0.5)
