"""Expected values: data built on a known line, and an independent calculation with NumPy."""

import contextlib
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, stats

from iec216_basic_port import (
    DataError,
    DataSet,
    Destructive,
    EndPoint,
    Measurement,
    Method,
    NeedsOption,
    analyse,
    load,
)
from iec216_basic_port.engine.curves.destructive import fit_property
from iec216_basic_port.reports.graphs.property_curves import property_plot
from iec216_basic_port.reports.property_report import crossing_lines

from ...support import FIXTURES, median_hours

TI, OVENS = 225.87407, (240, 260, 280)
FORWARD = {"log": math.log10, "sqrt": math.sqrt, "linear": float, "reciprocal": lambda value: 1 / value}
BACK = {"log": lambda v: 10**v, "sqrt": lambda v: v * v, "linear": float, "reciprocal": lambda v: 1 / v}


def built(time_scale="log", property_scale="linear", end=50.0, start=80.0, end_point=None):
    """On the given scales each oven's property runs straight from `start` to `end` at Appendix B's life."""
    u, v = FORWARD[time_scale], FORWARD[property_scale]
    rows = [Measurement(0, 0, value) for value in (2 * start - end - 5, 2 * start - end + 5)]
    for celsius in (240, 260, 280):
        life = median_hours(celsius)
        slope = (v(end) - v(start)) / (u(life) - u(life / 2))
        for share in (0.5, 0.8, 1.1, 1.3):
            for noise in (-0.02, 0.02):
                scaled = v(end) + slope * (u(life * share) - u(life)) + noise * (v(end) - v(start))
                rows.append(Measurement(celsius, life * share, BACK[property_scale](scaled)))
    return DataSet(destructive=Destructive(tuple(rows), end_point or EndPoint(end), time_scale, property_scale))


@pytest.mark.parametrize("property_scale", ["linear", "log", "sqrt", "reciprocal"])
@pytest.mark.parametrize("time_scale", ["log", "sqrt", "linear"])
def test_every_scale_recovers_the_line(time_scale, property_scale):
    result = analyse(built(time_scale, property_scale))
    assert result.curves.crossing_route(Method.EXACT.rules).ti == approx(TI, abs=1e-3)
    assert result.ti == approx(TI, abs=0.01)


def test_a_rising_property_and_a_share():
    assert analyse(built(end=80, start=60)).ti == approx(TI, abs=1e-3)
    assert analyse(built(end_point=EndPoint(100 * 50 / 110, percent=True))).ti == approx(TI, abs=1e-3)


def table(means, scatter=(-1, 0, 1), unaged=(), end_point="50", **scales):
    """Three ovens with the same `means`, by time as a share of Appendix B's life."""
    rows = [Measurement(0, 0, value) for value in unaged]
    for celsius in OVENS:
        rows += [
            Measurement(celsius, share * median_hours(celsius), mean + error)
            for share, mean in means.items()
            for error in scatter
        ]
    return DataSet(destructive=Destructive(tuple(rows), EndPoint.parse(end_point), **scales))


def with_rows(data, *rows):
    return DataSet(destructive=replace(data.destructive, measurements=data.destructive.measurements + rows))


STRAIGHT = {share: 50 - 40 * math.log10(share) for share in (0.1, 0.2, 0.4, 0.8, 1.6, 3.2)}
PLATEAU = {share: 100 * 0.5 ** (share**3) for share in (0.03, 0.06, 0.12, 0.25, 0.5, 0.8, 1.35)}


def test_parallels_are_those_of_a_least_squares_line_through_the_nearest_four_times():
    data = table(STRAIGHT | {0.1: 70, 0.8: 54.2}, time_scale_named=True)  # the first is far off, and far away
    result = analyse(data)
    rows = [row for row in data.destructive.measurements if row.celsius == 240][6:]
    u, v = np.log10([row.hours for row in rows]), np.array([row.value for row in rows])
    slope, intercept = np.polyfit(u, v, 1)
    assert result.groups[0].times == approx(sorted(10 ** (u + (50 - v) / slope)), rel=1e-6)
    crossing = result.curves.curves[0].crossing
    assert crossing.hours == approx(10 ** ((50 - intercept) / slope))
    about_line, within = ((v - intercept - slope * u) ** 2).sum(), 4 * 2
    assert crossing.p == approx(stats.f.sf((about_line - within) / 2 / (within / 8), 2, 8))


def test_a_bend_narrows_the_times_used_and_the_report_says_which():
    result = analyse(table(PLATEAU))
    assert result.ti == approx(TI, abs=0.3)
    first, last = (round(share * median_hours(240)) for share in (0.8, 1.35))
    assert f"2 times from {first} to {last} h" in crossing_lines(result)[2]
    assert not any("unsuitable" in notice for notice in result.notices)
    assert any("At 240, 260, 280 °C the test stopped at the first time" in notice for notice in result.notices)
    assert not any("test stopped" in notice for notice in analyse(table(PLATEAU | {2: 1})).notices)


def test_a_batch_measured_over_some_hours_is_one_time():
    test = table(STRAIGHT).destructive
    rows = tuple(replace(row, hours=row.hours + place % 3 - 1) for place, row in enumerate(test.measurements))
    spread, together = analyse(DataSet(destructive=replace(test, measurements=rows))), analyse(table(STRAIGHT))
    assert (spread.ti, spread.tc) == approx((together.ti, together.tc))


def test_a_named_scale_is_honoured_and_said_to_be_unsuitable():
    falling = {share: 100 - 50 * share for share in (0.2, 0.4, 0.7, 1.4)}
    assert analyse(table(falling)).curves.test.time_scale == "linear"
    result = analyse(table(falling, time_scale_named=True))
    assert result.curves.curves[0].crossing_hours == approx(0.7 * 2 ** (15 / 35) * median_hours(240))
    assert any("unsuitable" in notice and "linear time scale fits better" in notice for notice in result.notices)
    assert not any("unsuitable" in notice for notice in analyse(table(falling, time_scale="linear")).notices)


readings = st.lists(
    st.lists(st.sampled_from([0.5, 20, 49.9, 50, 51, 80, 100, 1e6]), min_size=1, max_size=3), min_size=1, max_size=6
)


@given(readings, st.sampled_from(["log", "sqrt", "linear"]), st.sampled_from(list(FORWARD)))
def test_a_crossing_never_contradicts_the_readings(batches, time_scale, property_scale):
    rows = [Measurement(280, 100 * 2**place, value) for place, batch in enumerate(batches) for value in batch]
    rows += [row for row in table(STRAIGHT, unaged=[100]).destructive.measurements if row.celsius != 280]
    test = Destructive(tuple(rows), EndPoint(50), time_scale, property_scale)
    fit = fit_property(test)
    if hours := fit.curves[-1].crossing_hours:
        gone = [100 * 2**place for place, batch in enumerate(batches) if len(batch) > 1 and max(batch) <= 50]
        assert 100 <= round(hours, 6) <= min(gone, default=100 * 2 ** (len(batches) - 1))
    assert all(math.isfinite(x + y) for series in property_plot(fit).series for x, y in series.points)
    with contextlib.suppress(DataError):
        assert math.isfinite(analyse(DataSet(destructive=test)).ti)


def test_an_oven_past_the_end_point_at_its_first_reading_is_not_extrapolated_backwards():
    late = [Measurement(220, hours, value) for hours, value in ((500, 44), (500, 46), (1000, 30), (1000, 32))]
    result = analyse(with_rows(table(STRAIGHT), *late))
    assert [group.celsius for group in result.groups] == list(OVENS)
    assert any("220 °C is left out: it is already past" in notice for notice in result.notices)
    assert any("220 °C is at odds" in notice and "faster" in notice for notice in result.notices)


def test_an_odd_parallel_does_not_stop_the_run():
    falling = {share: 100 - 50 * share for share in (0.4, 0.8, 1.2, 1.6)}
    odd = [Measurement(260, 0.8 * median_hours(260), value) for value in (200, -80)]  # before time zero, in hours
    result = analyse(with_rows(table(falling, time_scale="linear"), *odd))
    assert result.ti == approx(TI, abs=0.1)
    assert any("260 °C: 2 reading(s) lie so far" in notice for notice in result.notices)


def test_what_the_unaged_means_error_does_to_ti():
    result = analyse(table(STRAIGHT, unaged=(94, 106), end_point="50%"))  # the mean's standard error is 6
    moved = (analyse(table(STRAIGHT, end_point="47")).ti - analyse(table(STRAIGHT, end_point="53")).ti) / 2
    assert result.curves.unaged_shift(result.groups, result.fit.line) == approx(moved, rel=1e-3)
    assert any(f"moves TI by {moved:.1f} K" in notice for notice in result.notices)


def test_two_single_readings_in_each_oven_give_a_graphical_result():
    result = analyse(table({0.5: 60, 2: 40}, scatter=[0]))
    assert (result.ti, result.tc, result.reported_ti) == (approx(TI, abs=1e-3), None, None)


@pytest.mark.parametrize(
    "name",
    ["plateau.csv", "one-value-missing.csv", "replicates-across.csv", "percent-cells.xlsx", "retention-no-unaged.csv"],
)
def test_the_labs_tables(name):
    """The right figure is that of the tables' README."""
    result = analyse(load(FIXTURES / "trouble" / name, end_point="50%"))
    assert result.reported_ti == approx(133.5, abs=1)


def test_an_oven_that_never_gets_there_is_named_and_left_out(shared):
    result = analyse(load(shared / "public-data" / "nelson_dielectric_breakdown.csv", end_point=12))
    assert [group.celsius for group in result.groups] == [225, 250, 275]
    assert [group.size.m for group in result.groups] == [4 * len(c.batches) for _, c in result.curves.crossings]
    assert any("180 °C is left out: it never reaches" in notice for notice in result.notices)

    x = np.array([1 / (curve.celsius + 273) for curve, _ in result.curves.crossings])
    line = stats.linregress(x, np.log10([crossing.hours for _, crossing in result.curves.crossings]))

    def lower(at):  # the limit from three points, with one degree of freedom
        spread = line.stderr * np.sqrt(x.var() + (at - x.mean()) ** 2)
        return line.intercept + line.slope * at - stats.t.ppf(0.95, 1) * spread - np.log10(20_000)

    expected = 1 / optimize.brentq(lower, x.max(), 0.1, xtol=1e-15) - 273
    assert result.curves.crossing_route(Method.EXACT.rules).tc == approx(expected, abs=1e-5)


def test_two_crossings_and_an_oven_measured_too_late_are_only_a_sketch(shared):
    """Bond B's means pass 70 % between 2016 and 2688 h at 50 °C, and between 336 and 1008 h at 60 °C."""
    result = analyse(load(shared / "public-data" / "addt_adhesive_bond_b.csv", end_point="70%"))
    cool, warm = (group.mean_hours for group in result.groups)
    assert (2016 < cool < 2688, 336 < warm < 1008, result.reported_ti, result.tc) == (True, True, None, None)
    assert all(
        part in " ".join(result.notices) for part in ("70 °C is left out: it is already past", "iec216 likelihood")
    )


def test_refusals(shared):
    folder = shared / "public-data"
    with pytest.raises(DataError, match=r"Three ovens.*2 did. 50 °C is left out"):
        analyse(load(folder / "addt_adhesive_bond_b.csv", end_point="50%"))
    with pytest.raises(NeedsOption, match="no unaged"):
        analyse(load(folder / "nelson_dielectric_breakdown.csv", end_point="50%"))
    with pytest.raises(NeedsOption, match="--end-point"):
        analyse(load(folder / "nelson_dielectric_breakdown.csv"))
    with pytest.raises(DataError, match="legacy"):
        analyse(built(), Method.LEGACY)
