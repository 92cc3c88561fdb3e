"""Expected values: data built on a known line, and an independent calculation with NumPy."""

import csv
import math

import numpy as np
import pytest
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

from ...support import median_hours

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
    assert result.curves.crossing_route(Method.EXACT.rules).ti == approx(225.87407, abs=1e-3)
    assert result.ti == approx(225.87407, abs=0.01)


def test_a_rising_property_and_a_share():
    assert analyse(built(end=80, start=60)).ti == approx(225.87407, abs=1e-3)
    assert analyse(built(end_point=EndPoint(100 * 50 / 110, percent=True))).ti == approx(225.87407, abs=1e-3)


def test_both_routes_on_the_adhesive_data(shared):
    path = shared / "public-data" / "addt_adhesive_bond_b.csv"
    with path.open(encoding="ascii") as file:
        celsius, hours, value = np.array(list(csv.reader(file))[1:], dtype=float).T
    end = 0.7 * value[hours == 0].mean()
    crossings, x, y = [], [], []
    for oven in (50, 60, 70):  # each has four measuring times, so all its specimens are used
        here = (celsius == oven) & (hours > 0)
        slope, intercept = np.polyfit(np.log10(hours[here]), value[here], 1)
        crossings.append((end - intercept) / slope)
        y += list(np.log10(hours[here]) + (end - value[here]) / slope)
        x += [1 / (oven + 273)] * here.sum()

    def ti(x, y):
        b, a = np.polyfit(x, y, 1)
        return b / (np.log10(20_000) - a) - 273

    result = analyse(load(path, end_point="70%"))
    assert result.ti == approx(ti(x, y), abs=1e-8)
    assert result.curves.crossing_route(Method.EXACT.rules).ti == approx(
        ti(sorted(set(x), reverse=True), crossings), abs=1e-8
    )
    assert any("70 °C" in notice and "extrapolated" in notice for notice in result.notices)


def test_an_oven_that_never_gets_there_is_named_and_left_out(shared):
    result = analyse(load(shared / "public-data" / "nelson_dielectric_breakdown.csv", end_point=12))
    assert [group.celsius for group in result.groups] == [225, 250, 275]
    assert {group.size.m for group in result.groups} == {16}  # four times, four specimens each
    assert any("180 °C is left out: it never reaches" in notice for notice in result.notices)

    x = np.array([1 / (curve.celsius + 273) for curve, _, _ in result.curves.crossings])
    line = stats.linregress(x, np.log10([hours for _, _, hours in result.curves.crossings]))

    def lower(at):  # the limit from three points, with one degree of freedom
        spread = line.stderr * np.sqrt(x.var() + (at - x.mean()) ** 2)
        return line.intercept + line.slope * at - stats.t.ppf(0.95, 1) * spread - np.log10(20_000)

    expected = 1 / optimize.brentq(lower, x.max(), 0.1, xtol=1e-15) - 273
    assert result.curves.crossing_route(Method.EXACT.rules).tc == approx(expected, abs=1e-5)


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
