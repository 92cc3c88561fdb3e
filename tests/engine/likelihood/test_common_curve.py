"""Expected values: simulated tests with a known TI, and R's ADDT (see the public data's README)."""

import contextlib
import json
import math
import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from iec216_basic_port import DataError, DataSet, Destructive, EndPoint, Measurement, analyse, load
from iec216_basic_port.engine.likelihood.common_curve import curve_opinion
from iec216_basic_port.reports.opinion import opinion_report

from ...benchmarks.property_cases import HIC, SCHEDULES, TI, Case
from ...support import FIXTURES


def readings(shape="exponential", **changes):
    return Case(shape, SCHEDULES["even"], **{"scatter": 1} | changes).draw(random.Random(1)).destructive.measurements


def opinion_on(rows, end_point="50"):
    test = Destructive(tuple(rows), EndPoint.parse(end_point))
    return curve_opinion(DataSet(destructive=test), test)


def says(opinion, words):
    return any(words in notice for notice in opinion.notices)


@pytest.mark.parametrize("shape", ["log", "plateau", "post-cure", "floor"])
def test_exact_readings_give_the_true_line(shape):
    opinion = opinion_on(readings(shape, scatter=0))
    assert (opinion.ti, opinion.hic) == approx((TI, HIC), abs=0.03)


def test_a_rising_property_mirrors_a_falling_one_and_the_limits_agree():
    falling, rising = opinion_on(readings()), opinion_on(readings(rising=True), "150")
    assert (rising.ti, rising.tc) == approx((falling.ti, falling.tc), abs=1e-3)
    assert (falling.life(falling.ti).hours, falling.life(falling.tc).lower) == approx((20_000, 20_000))
    assert falling.notices == ()


def test_an_oven_that_never_gets_there_is_used_and_named():
    opinion = opinion_on(row for row in readings() if row.celsius > 175 or row.hours < 5000)
    assert opinion.ti == approx(TI, abs=0.7)
    assert says(opinion, "175 °C: it never reaches") and says(opinion, "leans on extrapolation")


def test_ovens_of_different_shapes_or_off_the_line_are_pointed_out():
    mixed = [row for row in readings() if row.celsius < 215] + [r for r in readings("plateau") if r.celsius == 215]
    assert says(opinion_on(mixed), "do not share one shape")
    bent = opinion_on(replace(row, hours=row.hours * (1.15 if row.celsius == 195 else 1)) for row in readings())
    assert says(bent, "do not follow the Arrhenius law") and not says(bent, "shape")


def test_a_wide_gap_around_the_end_point_is_pointed_out():
    assert says(opinion_on(row for row in readings() if not 42 < row.value < 60), "No oven was measured close")


def test_the_curve_is_not_extended_beyond_the_readings():
    with pytest.raises(DataError, match="No oven reaches the end-point 10"):
        opinion_on(readings(), "10")


@pytest.mark.parametrize(("end_point", "addt"), [("70%", 35.6), ("50%", 43.2)])
def test_adhesive_bond_b_agrees_with_addts_maximum_likelihood(end_point, addt, shared, iec216):
    path = shared / "public-data" / "addt_adhesive_bond_b.csv"
    record = json.loads(iec216("likelihood", path, "--end-point", end_point, "--format", "json").out)
    assert record["ti"] == approx(addt, abs=0.5)
    assert record["tc"] < record["ti"] and record["hic"] > 0
    assert any("leans on extrapolation" in notice for notice in record["notices"])


def test_remeasured_specimens_count_once_each():
    data = load(FIXTURES / "trouble" / "same-specimens-remeasured.csv", end_point="50%")
    record = opinion_report(data).record(160)
    assert (record["distribution"], record["ti"]) == ("lognormal", approx(analyse(data).ti))  # both are least squares


rows = st.tuples(
    st.sampled_from([150, 151, 200]),
    st.sampled_from([0, 1e-3, 10, 11, 300, 1e9]),
    st.sampled_from([-5, 49, 50, 80, 1e20]),
)


@settings(max_examples=25)
@given(st.lists(rows, min_size=10, max_size=20))
def test_awkward_readings_give_figures_or_our_error(rows):
    with contextlib.suppress(DataError):
        report = opinion_report(
            DataSet(destructive=Destructive(tuple(Measurement(*row) for row in rows), EndPoint(50)))
        )
        assert math.isfinite(report.ti) and report.plots[0]().series
