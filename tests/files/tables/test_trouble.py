"""Tables as other packages' users keep them. Expected values: the README of lab-files/trouble."""

import json
import re
import shlex

import pytest
from pytest import approx

from ...support import FIXTURES

RIGHT = {
    "likelihood count-number-in-group.csv": 38.6,
    "likelihood count-weight.csv": 38.6,
    "report count-complete.csv": 165.3,
    "likelihood status-observed.csv --specimens 10": 144.5,
    "likelihood last-inspected.csv": 204.6,
    "report unit-years.csv": 163.7,
    "report unit-kilohours.csv": 163.7,
    "report odd-style.xlsx": 163.7,
    "report strict.xlsx": 163.7,
    "report format-with-unit.xlsx": 163.7,
    "report array-formula.xlsx": 225.9,
    "report merged-oven.xlsx": 225.9,
    "likelihood right-and-interval.csv": 204.6,
    "likelihood open-end-inf.csv": 164.1,
    "likelihood start-end-frequency.csv": 164.1,
    "report na-padding.csv --specimens 11": 163.4,
    "report row-names.txt": 163.7,
}
ABOUT_133_5 = [
    "elongation.csv --complete --end-point 100",
    "one-value-missing.csv --end-point 50%",
    "replicates-across.csv --end-point 50%",
    "percent-cells.xlsx --end-point 50%",
    "percent-cells.xlsx --end-point 0.5",
    "retention-no-unaged.csv --end-point 50%",
]
ASKS = {
    "likelihood censor-one-is-failure.csv": 135.3,
    "report bare-kelvin.csv": 39.7,
    "likelihood two-varnishes.csv": 164.0,
    "report status-1-2.csv": 163.7,
    "report one-typo.csv": 225.9,
}


@pytest.fixture
def run(iec216, request, monkeypatch):
    """The made-up tables are among the fixtures. Those with published data are read in the reference folder."""

    def run(line):
        words, folder = shlex.split(line), FIXTURES / "trouble"
        if not (folder / words[1]).exists():
            folder = request.getfixturevalue("shared") / "lab-files" / "trouble"
        monkeypatch.chdir(folder)
        return iec216(*words, "--format", "json")

    return run


@pytest.mark.parametrize("line", RIGHT)
def test_read_with_no_question(run, line):
    assert json.loads(run(line).out)["ti"] == approx(RIGHT[line], abs=0.05)


@pytest.mark.parametrize("line", ABOUT_133_5)
def test_property_tables(run, line):
    """All hold the same test. Its true TI is 133.5, and a curve's crossing is found to within 1 K."""
    plain = json.loads(run("report elongation.csv --column 3=value --end-point 100").out)["ti"]
    assert plain == approx(133.5, abs=1)
    assert json.loads(run(f"report {line}").out)["ti"] == approx(plain, abs=0.05)


@pytest.mark.parametrize("line", ASKS)
def test_following_the_advice_gives_the_right_answer(run, line):
    asked = run(line)
    (advice,) = re.findall(r"Give ((?:--[\w-]+ [^ ,]*[^ ,.] ?)+)", asked.err)
    assert asked.status == 2
    assert json.loads(run(f"{line} {advice}").out)["ti"] == approx(ASKS[line], abs=0.05)


def test_a_cell_that_shows_50_percent_is_a_share(run):
    assert run("report end-point-percent.xlsx").out == run("report end-point-percent.xlsx --end-point 50%").out


def test_an_oven_a_column_can_be_a_property_table(run):
    done = run("report retention-by-oven.csv --complete --end-point 50")
    assert "18 specimens aged at 150, 165, 180 °C" in done.err
    assert re.search("Not used.*--complete", done.err)
    assert run("report elongation.csv --complete").status == 2
