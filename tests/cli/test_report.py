"""Expected values: Appendix B, and the original's recorded files."""

import csv
import io
import json
import os
import shutil
import subprocess
import sys

import pytest
from pytest import approx

from iec216_basic_port import __version__
from iec216_basic_port.cli.main import COMMANDS

from ..legacy.recorded_output import RECORDINGS
from ..support import FIXTURES, ROOT

pytestmark = pytest.mark.usefixtures("folder")


def test_text(iec216):
    run = iec216("report", "EXAMPLE")
    assert (run.status, run.err) == (0, "")
    order = (
        "Slightly excessive",
        "225.3 (11.3)",
        "218.6",
        "0.025 (1, 30)",
        "8.4 (2)",
        "0.0152",
        "8316.0",
        "0.107",
        "223.3",
    )
    assert sorted(order, key=run.out.index) == list(order)
    assert "Chisquared" not in iec216("report", "EXAMPLE", "--short").out


def test_the_exact_line_comes_only_when_a_figure_differs(iec216):
    assert "exact method gives TI 223.3, limit 216.6" in iec216("report", "EXAMPLE", "--short").out
    assert "exact method gives" not in iec216("report", "EXAMPLE", "--method", "exact").out
    assert "exact method gives" not in iec216("report", FIXTURES / "MEANOUT", "--short").out


def test_no_full_ti_is_a_result_with_advice_that_stays_out_of_the_printer_file(iec216):
    run = iec216("report", FIXTURES / "MEANOUT")
    assert (run.status, "lower temperature" in run.out) == (0, True)
    printed = iec216("report", FIXTURES / "MEANOUT", "--format", "printer")
    assert ("lower temperature" in printed.out, "lower temperature" in printed.err) == (False, True)


def test_printer(iec216):
    shutil.copy("EXAMPLE", "DATA")
    assert (
        iec216("report", "DATA", "--format", "printer", "--short").raw
        == (RECORDINGS / "EXAMPLE" / "DATA.SRE").read_bytes()
    )
    assert b"Method: exact" in iec216("report", "DATA", "--format", "printer", "--method", "exact").raw


def test_json(iec216):
    run = iec216("report", "EXAMPLE", FIXTURES / "FLAT", FIXTURES / "EQUAL", "--format", "json")
    example, flat, equal = (json.loads(line, parse_constant=pytest.fail) for line in run.out.splitlines())
    assert set(example) >= {
        "file",
        "method",
        "a",
        "b",
        "ti",
        "tc",
        "hic",
        "reported_ti",
        "verdict",
        "f",
        "f0",
        "chi2",
        "p",
        "groups",
        "notices",
    }
    assert (example["tc"], example["exact"]["tc"]) == approx((218.59021, 216.5792), abs=5e-5)
    assert (flat["tc"], flat["reported_ti"], equal["chi2"]) == (None, None, None)


def test_a_bad_file_among_many_is_reported_and_the_rest_go_on(iec216):
    run = iec216("report", "missing", FIXTURES / "RISING", "EXAM*", "--format", "csv")
    (row,) = csv.DictReader(io.StringIO(run.out))
    assert (run.status, row["file"], float(row["tc"])) == (2, "EXAMPLE", approx(218.59021))
    assert "missing: There is no such file" in run.err
    assert "RISING: Life rises" in run.err


def test_names_stay_text(iec216):
    shutil.copy("EXAMPLE", "=1+1")
    assert "'=1+1," in iec216("report", "=1+1", "--format", "csv").out
    run = iec216("report", "[red]\x1b[2J")
    assert r"[red]\x1b[2J" in run.err


@pytest.mark.parametrize(
    ("name", "start"), [("r.pdf", b"%PDF"), ("r.html", b"<!DOCTYPE"), ("r.sre", b"EXAMPLE\n"), ("r.json", b"{")]
)
def test_the_format_follows_the_output_name(iec216, folder, name, start):
    assert iec216("report", "EXAMPLE", "-o", name).status == 0
    assert (folder / name).read_bytes().startswith(start)


def test_a_folder_gets_a_file_each(iec216, folder):
    (folder / "out").mkdir()
    run = iec216("report", "EXAMPLE", FIXTURES / "FULL", FIXTURES / "EXAMPLE", "--format", "printer", "-o", "out")
    assert sorted(path.name for path in (folder / "out").iterdir()) == ["EXAMPLE.rep", "FULL.rep"]
    assert (run.status, "Two inputs are named" in run.err) == (2, True)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("report", "FILE"),
        ("report EXAMPLE -o EXAMPLE", "one of the inputs"),
        ("report --example -o EXAMPLE", "may hold test data"),
        ("report EXAMPLE -o r.xlsx", "not .xlsx"),
        ("report EXAMPLE -o no/r.txt", "does not exist"),
        ("report EXAMPLE EXAMPLE --format pdf", "folder"),
        ("report EXAMPLE --method best", "invalid choice"),
        ("estimate EXAMPLE", "required"),
        ("estimate EXAMPLE --hours nan", "not a number"),
        ("estimate EXAMPLE --hours 0", "above zero"),
        ("estimate EXAMPLE --celsius -270", "too far"),
        ("graph EXAMPLE -o g.gif", ".svg"),
        ("graph EXAMPLE --curves", "destructive"),
        ("simulate --ti 180", "go together"),
        ("simulate EXAMPLE --runs 1e99", "number of runs"),
        ("missing", "no such file"),
        ("EXAMPLE", "needs a terminal"),
    ],
)
def test_bad_usage(iec216, words, message):
    run = iec216(*words.split())
    assert (run.status, message in run.err) == (2, True), run.err


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_and_version(iec216, command):
    assert "usage: iec216" in iec216(*command.split(), "--help").out
    assert __version__ in iec216(*command.split(), "--version").out


def test_a_process_whose_output_is_not_unicode():
    environment = os.environ | {"PYTHONIOENCODING": "ascii", "PYTHONPATH": str(ROOT)}
    for command in ("graph", "explain"):
        done = subprocess.run(
            [sys.executable, "-m", "iec216_basic_port", command, "EXAMPLE"], env=environment, capture_output=True
        )
        assert (done.returncode, done.stdout.isascii(), b"225." in done.stdout) == (0, True, True)
