"""One time for each oven (3.2). Expected values: NumPy's line through the four points."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from iec216_basic_port import DataSet, Group, Verdict, analyse, estimate_temperature

TIMES = {180: 7400, 200: 2450, 220: 890, 240: 340}
SINGLE_TIMES = DataSet([Group(celsius, (hours,), 1) for celsius, hours in TIMES.items()])


@pytest.mark.parametrize("method", ["legacy", "curve-fit", "exact"])
def test_the_line_alone(method):
    b, a = np.polyfit([1 / (celsius + 273) for celsius in TIMES], np.log10(list(TIMES.values())), 1)
    result = analyse(SINGLE_TIMES, method)
    assert (result.ti, result.verdict) == (approx(b / (np.log10(20_000) - a) - 273), Verdict.GRAPHICAL)
    assert {result.reported_ti, result.tc, result.f, result.f0, result.chi2, result.p} == {None}
    assert estimate_temperature(result, 5000).limit is None


@pytest.mark.usefixtures("folder")
def test_no_output_makes_up_a_statistic(iec216):
    rows = "".join(f"{celsius},{hours}\n" for celsius, hours in TIMES.items())
    Path("one.csv").write_text(f"temperature,hours\n{rows}", encoding="ascii")
    for command in ("explain", "graph", *(f"report --format {kind}" for kind in ("text", "printer", "csv", "html"))):
        run = iec216(*command.split(), "one.csv", "--complete")
        assert run.status == 0 and re.search(r"163\.(6|57)", run.out), command
        assert not re.search(r"\b(nan|inf)\b|not significant|Excessive|F0\s+=", run.out + run.err), command
    record = json.loads(iec216("report", "one.csv", "--complete", "--format", "json").out)
    assert {record["f"], record["f0"], record["tc"], record["groups"][0]["variance"]} == {None}
