"""The error that specimens taken out together share.

Expected values: the scatter and the TI that the data were made with, the lab files' README, and R's ADDT.
"""

import json
import math
import random
from contextlib import suppress
from dataclasses import replace
from statistics import fmean

import pytest
from pytest import approx

from iec216_basic_port import DataError, DataSet, Destructive, EndPoint, Measurement, Reason, analyse, load
from iec216_basic_port.engine.checks.findings import notices_on
from iec216_basic_port.engine.curves import shifted_spline
from iec216_basic_port.engine.curves.scatter import BatchScatter, Squares
from iec216_basic_port.engine.likelihood import common_curve as common_curve_module
from iec216_basic_port.engine.likelihood.common_curve import curve_opinion
from iec216_basic_port.engine.likelihood.second_opinion import second_opinion
from iec216_basic_port.files.options import LoadOptions
from iec216_basic_port.notices import cautions_in

from ...benchmarks.property_cases import SCHEDULES, TI, Case
from ...support import FIXTURES
from ...tui.driver import pilot_test, running

BATCHES = FIXTURES / "hard" / "batches"
REMEDY = "more measuring times, not more specimens"


def drawn(seed=1, shape="exponential", **changes):
    return Case(shape, SCHEDULES["even"], **changes).draw(random.Random(seed))


def changed(data, change):
    """With `change` made to each reading, which it may also drop."""
    rows = tuple(filter(None, map(change, data.destructive.measurements)))
    return DataSet(destructive=replace(data.destructive, measurements=rows))


def common_curve(data):
    return curve_opinion(data, data.destructive)


def test_the_variance_components_are_those_of_a_one_way_analysis():
    """Mean squares of 45 and 5, in batches of 4: τ² = (45 - 5)/4. A mean of n then has the variance 10 + 5/n."""
    scatter = BatchScatter(Squares(450, 10), Squares(200, 40), 4)
    assert (scatter.of_batch, scatter.specimens.variance, scatter.dominates) == (10, 5, True)
    assert scatter.weights(4) == 4 and scatter.weights(1) / scatter.weights(5) == approx(11 / 15)
    assert scatter.allowance == approx((450 / 8 - 5) / 4 * (1.860 / 1.645) ** 2, rel=1e-3)  # t for 8, from tables
    calm = BatchScatter(Squares(30, 10), Squares(200, 40), 4)
    assert (calm.of_batch, calm.allowance, calm.specimens.variance, calm.dominates) == (0, 0, 230 / 50, False)


@pytest.mark.parametrize("remeasured", [False, True])
def test_the_scatter_that_was_put_in_is_found(remeasured):
    found = [analyse(drawn(seed, batch=4, remeasured=remeasured)).curves.scatter.of_batch for seed in range(15)]
    assert math.sqrt(fmean(found)) == approx(4, abs=0.6)  # three standard errors


def test_more_specimens_hardly_narrow_a_limit_that_batches_set():
    def margin(specimens):
        results = [analyse(drawn(seed, "linear", batch=5, scatter=2, specimens=specimens)) for seed in range(12)]
        return fmean(result.ti - result.tc for result in results)

    assert margin(20) > 0.75 * margin(3)  # independent readings would give 0.39


def test_an_oven_off_the_line_is_left_to_the_f_test():
    result = analyse(changed(drawn(scatter=1), lambda row: replace(row, hours=row.hours * (1 + (row.celsius == 195)))))
    assert Reason.NON_LINEAR in result.reasons and not result.curves.scatter.dominates


def test_clean_data_raise_no_caution():
    assert analyse(drawn()).cautions == ()


def test_too_few_times_to_tell_are_said_to_be():
    result = analyse(Case("linear", (0.6, 1.5)).draw(random.Random(1)))
    assert result.curves.scatter is None and any("too few measuring times" in each for each in result.cautions)


@pytest.mark.parametrize("name", ["batch-scatter.csv", "batch-scatter-limit.csv"])
@pytest.mark.parametrize("command", ["report", "likelihood"])
def test_the_labs_batches(name, command, iec216):
    """Their true TI is 130."""
    record = json.loads(iec216(command, BATCHES / name, "--end-point", "50", "--format", "json").out)
    assert record["tc"] < 130 and record["ti"] == approx(130, abs=3)
    assert record.get("destructive", record)["batch_scatter"] > 2
    assert any(REMEDY in each for each in record["cautions"])
    text = iec216(command, BATCHES / name, "--end-point", "50").out
    assert "Scatter between batches" in text and REMEDY in " ".join(text.split())


def test_the_common_curve_does_not_cross_at_a_dip():
    def dip(row):
        return replace(row, value=row.value - 45) if row.celsius == 175 and 0 < row.hours < 2500 else row

    opinion = common_curve(changed(drawn(scatter=1), dip))
    short = [margin > 0 for _, margin in opinion.curve]
    assert short == sorted(short, reverse=True) and short[0]
    assert opinion.tc < TI and opinion.ti == approx(TI, abs=5)


def test_a_real_rise_leaves_a_share_of_the_unaged_mean_alone():
    data = Case("post-cure", SCHEDULES["stops-early"], scatter=1, batch=1, share=True).draw(random.Random(1))
    data = changed(data, lambda row: row if not row.hours or row.value > 112 or row.value < 100 else None)
    opinion = common_curve(data)
    assert opinion.scatter.dominates and opinion.readings.end_value == approx(opinion.readings.unaged_mean / 2)


def test_a_days_error_widens_the_second_opinion_on_remeasured_specimens():
    fit = second_opinion(drawn(remeasured=True, batch=5), "lognormal").fits[0]
    assert fit.tc < replace(fit, shared=None).tc - 1
    assert fit.life(fit.tc).lower == approx(20_000, rel=1e-4)


def test_seal_strength(shared):
    data = load(shared / "public-data" / "addt_seal_strength.csv", end_point="70%")
    opinion = common_curve(data)
    assert opinion.ti == approx(109.2, abs=10)
    assert any("give the end-point as a value: 17.15" in notice for notice in opinion.notices)
    with pytest.raises(DataError, match="no TI, not even a rough one"):
        analyse(data)


def test_a_rough_line_is_refused_only_far_from_its_ovens():
    def sketch(life_at_170):
        lives = {150: 8000, 170: life_at_170}
        rows = [Measurement(c, f * life, v) for c, life in lives.items() for f, v in ((0.5, 60), (2, 40))]
        rows += [Measurement(190, 5000, 30)]
        return analyse(DataSet(destructive=Destructive(tuple(rows), EndPoint(50), time_scale_named=True)))

    assert sketch(2000).ti == approx(137.7, abs=0.1)  # by hand, through (1/423, 8000 h) and (1/443, 2000 h)
    with pytest.raises(DataError, match="150, 170 °C are too few, or too scattered"):
        sketch(7000)


def test_a_cold_store_counts_in_the_common_curve(iec216):
    path = FIXTURES / "hard" / "tables" / "cold-store.csv"
    record = json.loads(iec216("likelihood", path, "--end-point", "80", "--format", "json").out)
    assert record["ti"] == approx(10.4, abs=0.2)


@pytest.mark.parametrize("celsius", [23, 0, -18, -80])
def test_controls_that_never_age_leave_the_common_curves_ti_alone(celsius):
    for seed, shape in enumerate(("exponential", "plateau", "log")):
        with_store = common_curve(drawn(seed, shape, store=celsius))
        assert with_store.ti == approx(common_curve(drawn(seed, shape)).ti, abs=1)
        assert not any("settle" in notice for notice in with_store.notices)


def test_shifts_that_have_not_settled_get_a_caution(monkeypatch):
    monkeypatch.setattr(common_curve_module, "_rough_shift", lambda *_: 2.0)  # about a fifth of the true one
    monkeypatch.setattr(shifted_spline, "_MOST_STEPS", 2)
    assert any("did not settle" in notice for notice in cautions_in(common_curve(drawn(store=-18)).notices))


def test_no_limit_is_absurdly_low():
    """Large batch errors on a flat curve often leave the slope only just significant."""
    limits = []
    for seed in range(60):
        data = drawn(seed, "root", batch=12)
        for work_out in (analyse, common_curve):
            with suppress(DataError):
                found = work_out(data)
                limits.append(found.tc)
                assert found.tc is None or found.ti - found.tc <= 100
                assert (found.tc is None) == any("confidence limit" in notice for notice in found.notices)
    assert None in limits


def test_a_reading_far_from_its_batch_is_named():
    data = drawn(scatter=2)
    slip = data.destructive.measurements[3]
    assert not any("far from the rest" in notice for notice in analyse(data).notices)
    data = changed(data, lambda row: replace(row, value=0.0) if row is slip else row)
    for found in (analyse(data), common_curve(data)):
        assert any(f"their batch: 0 at 175 °C and {slip.hours:g} h." in each for each in cautions_in(found.notices))


def said(data):
    return " ".join(cautions_in(analyse(data).notices))


@pytest.mark.parametrize("remeasured", [False, True])
def test_a_resistance_needs_a_log_scale_and_then_has_no_odd_readings(remeasured):
    data = changed(drawn(remeasured=remeasured), lambda row: replace(row, value=10 ** (row.value / 10)))
    linear = replace(data.destructive, end_point=EndPoint(1e5))
    assert "--property-scale log" in said(DataSet(destructive=linear))
    on_log_scale = said(DataSet(destructive=replace(linear, property_scale="log")))
    assert "--property-scale log" not in on_log_scale and "far from the rest" not in on_log_scale


@pytest.mark.parametrize("remeasured", [False, True])
def test_an_instruments_limit_just_past_the_end_point_gets_a_caution(remeasured):
    data = Case("linear", remeasured=remeasured).draw(random.Random(1))
    assert "a floor" not in said(data)
    assert "are 48, which no reading" in said(changed(data, lambda row: replace(row, value=max(row.value, 48))))


def test_one_oven_under_two_temperatures_gets_a_caution():
    rng = random.Random(1)
    data = changed(drawn(), lambda row: replace(row, celsius=row.celsius + rng.choice((0, 0.2))))
    assert "175 and 175.2 °C are taken for different ovens" in " ".join(cautions_in(common_curve(data).notices))


def test_missed_readings_that_hide_the_days_errors_get_a_caution():
    data = drawn(remeasured=True)
    days = sorted({row.hours for row in data.destructive.measurements})

    def one_missed_each_day(row):
        return None if row.hours and days.index(row.hours) % 5 + 1 == int(row.specimen[-1]) else row

    assert "too few days" not in said(data)
    assert "too few days" in said(changed(data, one_missed_each_day))


def test_unaged_values_in_another_unit_than_the_aged_get_a_caution():
    data = drawn(share=True)
    in_megapascals = changed(data, lambda row: row if row.hours else replace(row, value=0.6 * row.value))
    assert not any("one unit" in notice for notice in common_curve(data).notices)
    assert any("one unit" in notice for notice in cautions_in(notices_on(in_megapascals)))


@pytest.mark.parametrize("remeasured", [False, True])
@pytest.mark.parametrize("pace", [0, 1], ids=["unchanged", "crosses"])
def test_a_cold_store_is_left_out_of_the_groups(remeasured, pace):
    data = drawn(remeasured=remeasured)
    coolest = [row for row in data.destructive.measurements if row.celsius == 175 and row.hours]
    store = [replace(row, celsius=-18, value=100 - pace * (100 - row.value)) for row in coolest]
    result = analyse(
        DataSet(destructive=replace(data.destructive, measurements=(*data.destructive.measurements, *store)))
    )
    assert (result.ti, result.tc) == approx((analyse(data).ti, analyse(data).tc), abs=0.1)
    assert any("-18 °C is left out" in notice for notice in result.notices)


@pilot_test
async def test_the_caution_is_on_every_page_of_both_screens():
    async with running(file=BATCHES / "batch-scatter.csv", options=LoadOptions(end_point="50")) as user:
        user.sees("Caution: Batches scatter by", "property against hours")
        await user.type("<f8>")
        user.sees("Caution: Batches scatter by", "Lower 95% limit")
        await user.type("p")
        user.sees("Caution: Batches scatter by", "common curve")
