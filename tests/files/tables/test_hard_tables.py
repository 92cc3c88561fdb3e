"""Tables that release 7869163 misread. Expected values: the README of lab-files/hard, in the reference folder."""

import json
import re
import shlex

import pytest
from pytest import approx

from ...support import FIXTURES

RIGHT = {
    "report control.csv": 184.2,
    "report remark-like-a-title.csv": 184.2,
    "report footnote-row.csv": 184.2,
    "report header-hours-really-kh.csv --column hours=time:kilohours": 184.2,
    "likelihood constant-code.csv --complete": 181.3,
    "report hours-flux-pairs.csv --end-point 0.8": 70.0,
}
# Each is in doubt until the first option that it names is given.
SETTLED_BY_ADVICE = {
    "likelihood second-stress.csv": 131.8,
    "report header-hours-really-kh.csv --time-unit kilohours": 184.2,
    "report times-in-headers.csv --end-point 600 --complete": 127.6,
    "likelihood property-taken-as-lives.csv --end-point 3000 --complete": approx(129.6, abs=1),
}


@pytest.fixture
def run(iec216, monkeypatch):
    monkeypatch.chdir(FIXTURES / "hard" / "tables")
    return lambda line: iec216(*shlex.split(line), "--format", "json")


@pytest.mark.parametrize("line", RIGHT)
def test_read_with_no_doubt(run, line):
    assert json.loads(run(f"{line} --strict").out)["ti"] == approx(RIGHT[line], abs=0.05)


@pytest.mark.parametrize("line", SETTLED_BY_ADVICE)
def test_following_the_advice_gives_the_right_result(run, line):
    asked = run(f"{line} --strict")
    advice = re.search(r"Give (--[\w-]+ [^ ,]*[^ ,.])", asked.err.splitlines()[-1])[1]
    assert asked.status == 2
    assert round(json.loads(run(f"{line} --strict {advice}").out)["ti"], 1) == SETTLED_BY_ADVICE[line]


def test_an_option_beats_a_header_and_says_so(run):
    record = json.loads(run("report header-hours-really-kh.csv --time-unit kilohours").out)
    assert record["ti"] == approx(184.2, abs=0.05)
    assert "--time-unit kilohours overrules it" in record["cautions"][0]


def test_a_second_stress_gets_a_caution_that_names_the_option(run):
    assert "--where volts=100" in json.loads(run("likelihood second-stress.csv").out)["cautions"][0]


def test_specimens_with_tags_of_their_own_were_not_measured_again(run):
    line = "report numbered-samples.csv --end-point 50"
    doubtful, ignored, stated = (
        json.loads(run(f"{line} {option}").out) for option in ("", "--column sample=ignore", "--column sample=specimen")
    )
    assert [record["destructive"]["remeasured"] for record in (doubtful, ignored, stated)] == [False, False, True]
    assert "--column sample=specimen" in doubtful["cautions"][0]
    assert doubtful["ti"] == ignored["ti"]
