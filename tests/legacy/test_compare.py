"""`iec216 compare` on the original's recorded reports."""

import hashlib
import json
import re
import shlex
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import pytest

from iec216_basic_port import __version__, analyse, load
from iec216_basic_port.files.disc import disc_bytes
from iec216_basic_port.legacy.comparison import parse_report
from iec216_basic_port.legacy.field_differences import compare_fields, unexplained
from iec216_basic_port.legacy.own_output import is_own_report
from iec216_basic_port.legacy.side_by_side import side_by_side
from iec216_basic_port.manual import page
from iec216_basic_port.reports.printer import printer_bytes

from ..files.tables.layouts import long_rows, text
from ..support import FIXTURES, ROOT
from .recorded_output import GW_BASIC, RECORDINGS

REPORTED = sorted(path.parent.name for path in RECORDINGS.glob("*/DATA.REP"))


def altered(report, kelvin):
    pattern = rb"(TI \( HIC \) : |TI = )%?\s*(-?[0-9.]+)"
    changed, count = re.subn(pattern, lambda found: found[1] + b"%5.1f" % (float(found[2]) + kelvin), report, count=1)
    assert count == 1
    return changed


def lay_out(folder, name, suffixes=("", ".REP", ".SRE"), change=lambda report: report):
    for suffix in suffixes:
        content = (RECORDINGS / name / f"DATA{suffix.upper()}").read_bytes()
        (folder / f"{name}{suffix}").write_bytes(change(content) if suffix else content)


@pytest.fixture
def compare(iec216, tmp_path):
    def run(*words):
        done = iec216("compare", tmp_path, "--format", "json", *words)
        return done.status, [json.loads(line) for line in done.out.splitlines()]

    return run


def test_the_whole_archive_is_matched_or_explained(compare, tmp_path):
    for name in REPORTED:
        lay_out(tmp_path, name)
    status, results = compare()
    assert (status, len(results)) == (0, len(REPORTED))
    assert {result["status"] for result in results} <= {"match", "explained"}


def test_every_report_of_gw_basics_is_explained(iec216):
    run = iec216("compare", *(path.parent for path in GW_BASIC.glob("*/*/DATA.REP")), "--format", "json")
    results = {Path(result["file"]).parent.name: result for result in map(json.loads, run.out.splitlines())}
    assert (run.status, "117 of 117 data set(s) were compared" in run.err) == (0, True)
    assert {json.loads(line)["status"] for line in run.out.splitlines()} == {"explained"}
    assert not any(result["own_output"] for result in results.values())
    assert [name for name, result in results.items() if "PC-BASIC" in str(result["fields"])] == ["DECIMALS"]
    # There the old program printed a failed F test that the data pass, or the reverse.
    assert [name for name, result in results.items() if "spoilt F" in str(result["fields"])] == ["S096"]
    assert "changed the verdict: THE OLD RESULT IS WRONG" in results["S096"]["fields"][0]["cause"]
    # That one, and BACKWARD, FLAT, RISING and TWO in each precision.
    assert "the old result is wrong in 9 data set(s)" in run.err


@pytest.mark.parametrize("name", ["S030", "S059", "S079", "S123"])
def test_one_last_digit_is_caught_even_where_single_precision_spoilt_the_figures(name):
    data = load(GW_BASIC / "hard" / name / "DATA")
    old = parse_report((GW_BASIC / "hard" / name / "DATA.REP").read_bytes(), "DATA.REP")
    for field in ("TI", "HIC", "F", "chi-squared", "pooled variance", "group 2 mean time"):
        figure = old.figures[field]
        changed = replace(old, figures=old.figures | {field: figure._replace(value=figure.value - figure.step)})
        assert unexplained(compare_fields(changed, data.groups, analyse(data))), field


def test_the_manuals_example(iec216, tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    command, *shown = re.search(r"```console\n\$ (.*?)```", page("compare"), re.DOTALL)[1].splitlines()
    run = iec216(*shlex.split(command)[1:])
    assert (run.status, run.out.replace("\\", "/").splitlines()[: len(shown)]) == (0, shown)


@pytest.mark.parametrize("kelvin", [0.3, -0.3, 0.2, 5])
@pytest.mark.parametrize("suffixes", [("", ".REP"), ("", ".sre")])
def test_an_altered_ti_is_never_explained_away(compare, tmp_path, kelvin, suffixes):
    for name in REPORTED:
        lay_out(tmp_path, name, suffixes, lambda report: altered(report, kelvin))
    status, results = compare()
    assert (status, [result["status"] for result in results]) == (1, ["different"] * len(REPORTED))


@pytest.mark.parametrize(
    ("name", "field", "cause"),
    [
        ("EXAMPLE", "group 1 mean time", "line 3050"),
        ("N7K4", "P", "line 2780"),
        ("BACKWARD", "TI", "THE OLD RESULT IS WRONG"),
        ("EXAMPLE-single", "F", "single precision"),
        ("CARRY", "F", "PC-BASIC prints the exponent"),
        ("FULL-single", "F", "under PC-BASIC, single precision"),
        ("DECIMALS", "group 1 temperature", "PC-BASIC"),
        ("FLAT", "verdict", "not significant"),
        ("RISING", "HIC", "no index"),
        ("TWO", "TI", "no index"),
    ],
)
def test_named_causes(compare, tmp_path, name, field, cause):
    lay_out(tmp_path, name, ("", ".REP"))
    _, (result,) = compare()
    (found,) = [item for item in result["fields"] if item["field"] == field]
    assert cause in found["cause"]
    assert found["old"] != found["new"]


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("EXAMPLE", b"1650.1", b"1651.1"),
        ("EXAMPLE", b"218.6", b"218.7"),
        ("EXAMPLE", b"2.5E-02", b"3.5E-02"),
        ("EXAMPLE", b"0.15D-01", b"0.17D-01"),
        ("EXAMPLE", b" 5136.0", b" 5137.0"),
        ("EXAMPLE", b" 5136.0", b""),
        ("EXAMPLE", b"Slightly excessive dispersion, corrected", b""),
        ("N7K4", b"0.42D+00", b"0.45D+00"),
    ],
)
def test_a_cause_counts_only_if_it_gives_the_old_figure(compare, tmp_path, name, old, new):
    lay_out(tmp_path, name, ("", ".REP"), lambda report: report.replace(old, new))
    status, (result,) = compare()
    assert (status, result["status"]) == (1, "different")


def test_spacing_letter_case_and_line_ends_do_not_matter(compare, tmp_path):
    lay_out(tmp_path, "EXAMPLE", ("",))
    (tmp_path / "example.Sre").write_bytes(
        b"SLIGHTLY  EXCESSIVE DISPERSION, CORRECTED\nTI(HIC):225.3 (11.3)\nConfidence limit=218.6"
    )
    assert compare()[1][0]["status"] == "match"


def test_our_own_report_by_another_method_is_not_an_old_one(compare, iec216, tmp_path):
    lay_out(tmp_path, "EXAMPLE", ("",))
    iec216("report", tmp_path / "EXAMPLE", "--method", "exact", "-o", tmp_path / "EXAMPLE.rep")
    _, (result,) = compare()
    assert (result["status"], result["own_output"], "by the exact method" in result["reason"]) == (
        "own-output",
        True,
        True,
    )


def test_our_own_report_is_no_evidence(compare, iec216, tmp_path):
    lay_out(tmp_path, "EXAMPLE", ("", ".SRE"))
    assert "A .sre alone" in compare()[1][0]["notices"][0]
    iec216("report", tmp_path / "EXAMPLE", "-o", tmp_path / "EXAMPLE.rep")
    status, (result,) = compare()
    assert (status, result["status"], result["own_output"]) == (2, "own-output", True)
    shown = "\n".join(side_by_side(load(tmp_path / "EXAMPLE")))
    assert "This program wrote EXAMPLE.rep" in shown and "match" not in shown and "old report" not in shown
    lay_out(tmp_path, "FULL")
    assert iec216("compare", tmp_path, "-o", tmp_path / "record.txt").status == 0
    record = (tmp_path / "record.txt").read_text(encoding="utf-8")
    assert "; 1 of 2 data set(s) were compared" in record and re.search(r"\n1 +Not counted: this program", record)


@pytest.mark.parametrize("name", ["N6K3", "N11K3", "N31K7", "DECIMALS", "BACKWARD", "EQUAL", "LONG", "N5", "OVERFLOW"])
def test_our_own_full_report_is_known_by_its_content(name):
    result = analyse(load(FIXTURES / name), "legacy")
    assert is_own_report(printer_bytes(result, short=False))
    assert not any(map(is_own_report, (printer_bytes(result, short=True), b"", bytes(range(255, -1, -1)))))


def test_a_table_beside_an_old_report(compare, tmp_path):
    lay_out(tmp_path, "EXAMPLE", (".REP",))
    (tmp_path / "example.csv").write_bytes(text("temperature|hours|status", long_rows()))
    assert compare()[1][0]["status"] == "explained"


@pytest.mark.parametrize(
    ("name", "specimens"), [("EXAMPLE", 21), ("N11K3", 11), ("N16K6", 16), ("DECIMALS", 21), ("N31K7-single", 31)]
)
def test_rebuilding_from_a_full_report(compare, tmp_path, name, specimens):
    lay_out(tmp_path, name, (".REP",))
    assert "--specimens" in compare()[1][0]["reason"]
    assert "which fits" in compare("--specimens", specimens + 2)[1][0]["reason"]
    assert compare("--specimens", specimens)[1][0]["status"] == "explained"
    lay_out(tmp_path, name, (".REP",), lambda report: altered(report, 0.3))
    assert compare("--specimens", specimens)[0] == 1


def test_unreadable_ones_are_reported_and_the_rest_go_on(compare, tmp_path):
    lay_out(tmp_path, "EXAMPLE", ("", ".REP"), lambda report: report[:300])
    lay_out(tmp_path, "FULL")
    lay_out(tmp_path, "MINOR", ("",))
    lay_out(tmp_path, "WIDE", (".SRE",))
    status, results = compare()
    assert (status, [result["status"] for result in results]) == (
        2,
        ["unreadable", "explained", "unreadable", "unreadable"],
    )
    assert all(result["reason"] for result in results if result["status"] == "unreadable")


def test_two_ovens_with_the_same_times_do_not_stop_the_rest(compare, tmp_path):
    lay_out(tmp_path, "TWO")
    lay_out(tmp_path, "WIDE")
    data = load(tmp_path / "TWO")
    first, second = data.groups
    level = replace(data, groups=(first, replace(first, celsius=second.celsius)))
    (tmp_path / "TWO").write_bytes(disc_bytes(level))
    status, results = compare()
    assert (status, [result["status"] for result in results]) == (1, ["different", "explained"])


def test_the_recheck_list_and_the_validation_record(iec216, tmp_path):
    for name in ("FULL", "EXAMPLE", "HIC16IN", "N6K3"):
        lay_out(tmp_path, name)
    run = iec216("compare", tmp_path, "-o", tmp_path / "record.txt")
    listed = run.out.partition("Re-check list")[2]
    assert re.findall(r"(\w+): TI", listed) == ["HIC16IN", "EXAMPLE", "N6K3"]
    assert "TI 225.3 becomes TI 223.3" in listed
    record = (tmp_path / "record.txt").read_text(encoding="utf-8")
    digest = hashlib.sha256((tmp_path / "FULL.REP").read_bytes()).hexdigest()
    for part in (__version__, f"{datetime.now(UTC):%Y}", digest, "; 4 of 4 data set(s) were compared"):
        assert part in record
    assert iec216("compare", tmp_path, "-o", tmp_path / "FULL.REP").status == 2
