import math
from pathlib import Path

import pytest
from pytest import approx

from iec216_basic_port import EXAMPLE, DataError, analyse, estimate_time, load
from iec216_basic_port.reports.graphs.endurance import endurance_plot
from iec216_basic_port.reports.graphs.plot import Plot, Series, linear_axis
from iec216_basic_port.reports.graphs.terminal import draw

from ..support import FIXTURES, ideal

RESULT = analyse(EXAMPLE)
PLOT = endurance_plot(RESULT, points=True)


def test_the_axis_is_reciprocal_and_the_curve_is_the_estimates_limit():
    assert all(x == approx(1 / (float(label) + 273)) for x, label in PLOT.x.ticks(8))
    (limit,) = [series for series in PLOT.series if series.style == "limit"]
    assert all(10**y == approx(estimate_time(RESULT, 1 / x - 273).limit) for x, y in limit.points)


def test_marks_stand_where_the_labels_say_with_hotter_to_the_right():
    lines = draw(PLOT, 100, 30, ascii_only=True, colour=False).splitlines()
    labels = next(line for line in lines if "240" in line and "280" in line)
    canvas = lines[: lines.index(labels)]
    means = sorted((line.index("O"), row) for row, line in enumerate(canvas) if "O" in line)
    assert [column for column, _ in means] == approx([labels.index(c) + 1 for c in ("240", "260", "280")], abs=1)
    assert [row for _, row in means] == sorted(row for _, row in means)
    assert next(line for line in canvas if "T" in line).startswith("20000")


def test_the_fixed_axes_are_those_of_lines_980_to_1020(iec216):
    plot = endurance_plot(RESULT, points=True, fixed_axes=True)
    assert (plot.y.low, plot.y.high, plot.x.high, plot.x.low) == approx((1, 5, 1 / 473, 1 / 473 - 0.0008))
    assert "off the graph" not in draw(plot, 80, 24, colour=False)
    assert "100000" in iec216("graph", "--example", "--fixed-axes").out
    long_lived = endurance_plot(analyse(ideal(scale=100)), fixed_axes=True)
    assert "means (some off the graph)" in draw(long_lived, 80, 24, colour=False)


def test_individual_points_come_only_when_asked_for():
    assert "x" not in draw(endurance_plot(RESULT), 80, 24, ascii_only=True, colour=False)
    assert draw(PLOT, 80, 24, ascii_only=True, colour=False).count("x") > 6


@pytest.mark.parametrize("size", [(1, 1), (20, 6), (30, 12), (80, 21), (240, 70)])
def test_every_fixture_fits_every_window(size):
    for path in filter(Path.is_file, FIXTURES.iterdir()):
        try:
            plot = endurance_plot(analyse(load(path)), points=True)
        except DataError:
            continue
        text = draw(plot, *size, ascii_only=True, colour=False)
        assert text.isascii()
        assert len(text.splitlines()) <= size[1]
        assert max(map(len, text.splitlines())) <= size[0]


def test_what_would_abort_plotext_never_reaches_it():
    wild = [(0.2, 0.2), (0.5, math.nan), (0.6, 0.6), (1e300, -1e300), (math.inf, 0)]
    plot = Plot("", linear_axis("x", 0, 1), linear_axis("y", 0, 1), [Series("fit", wild), Series("means", wild)])
    assert draw(plot, 60, 20, colour=False).count("●") == 2


@pytest.mark.parametrize("height", range(10, 30))
def test_the_20_000_hour_line_has_its_own_label_at_any_height(height):
    for name in ("EXAMPLE", "FAR"):
        lines = draw(endurance_plot(analyse(load(FIXTURES / name))), 80, height, colour=False).splitlines()
        assert next(line for line in lines if "◆" in line).startswith("20000")
