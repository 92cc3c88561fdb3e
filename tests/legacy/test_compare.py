"""`iec216 compare` on the original's recorded reports."""

import hashlib
import json
import re
from datetime import UTC, datetime

import pytest

from iec216_basic_port import __version__

from ..files.tables.layouts import long_rows, text
from .recorded_output import RECORDINGS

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
        ("CARRY", "F", "exponent"),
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
    assert "by the exact method" in compare()[1][0]["reason"]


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


def test_the_recheck_list_and_the_validation_record(iec216, tmp_path):
    for name in ("FULL", "EXAMPLE", "HIC16IN", "N6K3"):
        lay_out(tmp_path, name)
    run = iec216("compare", tmp_path, "-o", tmp_path / "record.txt")
    listed = run.out.partition("Re-check list")[2]
    assert re.findall(r"(\w+): TI", listed) == ["HIC16IN", "EXAMPLE", "N6K3"]
    assert "TI 225.3 becomes TI 223.3" in listed
    record = (tmp_path / "record.txt").read_text(encoding="utf-8")
    digest = hashlib.sha256((tmp_path / "FULL.REP").read_bytes()).hexdigest()
    for part in (__version__, f"{datetime.now(UTC):%Y}", digest, "4 data set(s): 0 match, 4 explained"):
        assert part in record
    assert iec216("compare", tmp_path, "-o", tmp_path / "FULL.REP").status == 2
