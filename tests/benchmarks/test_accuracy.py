"""The quick version of the accuracy page. Expected values: the simulated truth, and what a 95 % limit promises.

Each bound leaves room for the chance error of so few runs.
"""

from functools import partial

import pytest
from pytest import approx

from iec216_basic_port import Method

from . import accuracy
from .accuracy import Lives, any_smooth_case, by_crossings, by_likelihood, by_second_opinion, by_standard, measure
from .property_cases import SCHEDULES, Case


def cells(heading):
    table = accuracy.find_table(accuracy.PAGE.read_text(encoding="utf-8"), heading)[1]
    return [line.strip("| ").split(" | ") for line in table.splitlines() if "---" not in line]


def test_the_page_has_the_scripts_rows(monkeypatch):
    monkeypatch.setattr(accuracy, "measure", lambda *_: accuracy.Figures(0, [0, 0, 0], 0))
    for heading, (rows, _) in accuracy.TABLES.items():
        made, shown = list(rows(0)), cells(heading)
        assert list(made[0]) == shown[0]
        assert [row[0] for row in made] == [row[0] for row in shown]


def test_a_figure_on_the_page_is_what_the_script_gives_today():
    _, runs = accuracy.TABLES["Destructive tests"]
    (row,) = [row for row in cells("Destructive tests") if row[0] == "plateau"]
    assert accuracy.of_case(Case("plateau", SCHEDULES["stops-early"]), by_crossings, runs).cell == row[3]


@pytest.mark.parametrize(
    ("judge", "changes", "runs", "bias"),
    [
        (by_crossings, {}, 300, 0.3),
        (by_crossings, {"remeasured": True, "share": True}, 80, 0.6),
        (by_second_opinion, {}, 50, 0.4),
        (by_crossings, {"batch": 5, "shape": "linear"}, 100, 0.6),
    ],
    ids=["destructive", "re-measured", "common curve", "batches"],
)
def test_property_tests_of_any_smooth_shape(judge, changes, runs, bias):
    figures = measure(partial(any_smooth_case, changes), judge, runs, 1)
    assert abs(figures.bias) < bias and figures.holds[0] >= 90 and figures.usable >= 95


def test_the_exact_methods_limits():
    assert measure(Lives((21,) * 3).draw, partial(by_standard, Method.EXACT), 600, 1).holds == approx([95] * 3, abs=2.5)


def test_weibull_limits_for_three_groups_of_five():
    design = Lives((5,) * 3, complete=True, distribution="weibull")
    assert measure(design.draw, partial(by_likelihood, "weibull"), 500, 1).holds == approx([95] * 3, abs=2.5)
