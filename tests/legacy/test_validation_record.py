"""The record of `iec216 compare`. Expected counts: the recorded reports, read here without the product's comparison."""

import html
import io
import json
import re
import shutil

import pytest
from pypdf import PdfReader

from iec216_basic_port import DataError, analyse, load
from iec216_basic_port.reports.printer import printer_bytes

from ..support import FIXTURES
from ..test_same_cautions import FOR_THE_OPERATOR
from .recorded_output import GW_BASIC, files_in
from .test_compare import altered, lay_out


def result_in(report):
    """A short report's TI, HIC and limit, and the words of its verdict, without the figures of its reasons."""
    text = report.decode("cp437")
    return re.findall(r"(?:TI \( HIC \) :|\(|TI =|HIC =|limit =)[ %]*(-?[0-9.]+)", text), re.findall(r"[a-z]+", text)


def same_result(folder):
    try:
        ours = printer_bytes(analyse(load(folder / "DATA"), "legacy"), short=True)
    except DataError:
        return False
    return result_in(ours) == result_in(files_in(folder)["DATA.SRE"])


def record_text(path):
    content = path.read_bytes()
    if path.suffix == ".pdf":
        text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    else:
        text = html.unescape(re.sub(r"<[^>]+>", " ", content.decode())) if path.suffix == ".html" else content.decode()
    return " ".join(text.split())


def tally(text):
    """The counts in a text record's first table."""
    rows = text.partition("Data sets  Finding\n")[2].partition("\n\n")[0]
    return [int(count) for count in re.findall(r"^\d+", rows, re.MULTILINE)]


def test_our_recordings_as_a_quality_manager_reads_them(iec216, tmp_path):
    run = iec216("compare", GW_BASIC, "--format", "json", "-o", tmp_path / "record.txt")
    results = [json.loads(line) for line in run.out.splitlines()]
    expected = {str(path.parent / "DATA"): same_result(path.parent) for path in GW_BASIC.glob("*/*/DATA.SRE")}
    assert {each["file"]: each["result_equal"] for each in results if each["status"] != "unreadable"} == expected
    assert {each["result_equal"] for each in results if each["status"] == "unreadable"} == {None}
    assert run.status == 2  # as released, for a data file with no old report

    findings, _, appendix = (tmp_path / "record.txt").read_text(encoding="utf-8").partition("\nAppendix 1")
    counts = tally(findings)
    extent = f"{len(expected)} of {len(results)} data set(s) were compared"
    headline = f"No unexplained difference; the old result is wrong in {counts[2]} data set(s); {extent}"
    assert findings.splitlines()[5] == headline and counts[2] > 0
    assert headline in run.err and tally(run.err) == counts
    assert (counts[0], sum(counts[:4]), sum(counts)) == (sum(expected.values()), len(expected), len(results))
    places = [
        findings.index(f"\n{heading}") for heading in ("Data sets whose old", "Re-check", "Known f", "Checked by")
    ]
    assert places == sorted(places) and len(findings.splitlines()) < 120
    assert "TI 164.1 → 225.3" in findings and findings.count("line 3050") == 1
    assert re.search(r"\n16 +Not compared: the data file has no old report", findings) and "unreadable" not in findings
    assert "print_using.csv" in appendix and "group 1 mean time 1650.1 → 8316.0" in appendix


@pytest.mark.parametrize(("suffix", "start"), [(".pdf", b"%PDF"), (".html", b"<!DOCTYPE html>"), (".txt", b"Valid")])
def test_each_format_says_the_same(iec216, tmp_path, suffix, start):
    (archive := tmp_path / "archive").mkdir()
    for name in ("FULL", "BACKWARD"):
        lay_out(archive, name)
    lay_out(archive, "MINOR", ("", ".REP"), lambda report: altered(report, 0.3))
    lay_out(archive, "WIDE", ("", ".REP"), lambda report: report[:100])
    shutil.copy(archive / "FULL", archive / "a&b")
    (archive / "notes.doc").write_bytes(b"x")
    record = tmp_path / f"record{suffix}"
    assert iec216("compare", archive, "-o", record).status == 1
    assert record.read_bytes().startswith(start)
    for part in (
        "Unexplained differences in 1 data set(s); the old result is wrong in 1 data set(s); 3 of 5 data set(s) were",
        "1 The result agrees",
        "1 The old result is wrong",
        "1 Not compared: the data or the old report could not be used",
        "a&b There is no old .rep",
        "notes.doc Passed over",
        "Checked by",
    ):
        assert part in record_text(record)


def test_a_difference_outside_the_result_is_not_hidden_by_its_agreement(iec216, tmp_path):
    lay_out(tmp_path, "EXAMPLE", ("", ".REP"), lambda report: report.replace(b"2.5E-02", b"3.5E-02"))
    run = iec216("compare", tmp_path, "--format", "json", "-o", tmp_path / "record.txt")
    result = json.loads(run.out)
    assert (run.status, result["status"], result["result_equal"], result["cautions"]) == (1, "different", True, [])
    findings = (tmp_path / "record.txt").read_text(encoding="utf-8").partition("Checked by")[0]
    assert "F 3.5E-02 → 0.02498" in findings
    assert findings.splitlines()[5].startswith("Unexplained differences in 1 ") and tally(findings) == [0, 0, 0, 1]


def test_the_operator_is_told_what_to_do_and_the_record_only_what_was_found(iec216, tmp_path):
    lay_out(tmp_path, "EXAMPLE", ("", ".SRE"))
    lay_out(tmp_path, "FULL", (".REP",))
    for name, table in ("running", "lab-files/running-test-log.csv"), ("asks", "trouble/two-varnishes.csv"):
        shutil.copy(FIXTURES / table, tmp_path / f"{name}.csv")
        shutil.copy(tmp_path / "FULL.REP", tmp_path / f"{name}.REP")
    run = iec216("compare", tmp_path, "-o", tmp_path / "record.txt")
    assert all(advice in run.out for advice in ("--listing", "--specimens", "iec216 status", "--where"))
    record = record_text(tmp_path / "record.txt")
    assert all(found in record for found in ("A .sre alone", "no data file beside it", "the standard needs"))
    assert FOR_THE_OPERATOR.findall(record.replace(str(tmp_path), "")) == []


def test_no_format_is_written_under_another_suffix(iec216, tmp_path):
    lay_out(tmp_path, "EXAMPLE", ("", ".SRE"))
    assert iec216("compare", tmp_path, "-o", tmp_path / "record.xlsx").status == 2
    assert not (tmp_path / "record.xlsx").exists()
    assert iec216("compare", tmp_path, "-o", tmp_path / "record.json").status == 0
    result = json.loads((tmp_path / "record.json").read_bytes())
    assert result["result_equal"] and result["cautions"] == result["notices"] != []


def test_a_report_of_other_data_is_summed_up_among_the_findings(iec216, tmp_path):
    shutil.copy(GW_BASIC / "single" / "FULL" / "DATA", tmp_path / "MIXED")
    shutil.copy(GW_BASIC / "single" / "MINOR" / "DATA.REP", tmp_path / "MIXED.REP")
    iec216("compare", tmp_path / "MIXED", "-o", tmp_path / "record.txt")
    findings = " ".join((tmp_path / "record.txt").read_text(encoding="utf-8").partition("Appendix 1:")[0].split())
    assert "so the report may be of other data" in findings and "mean time" not in findings.partition("Known faults")[0]


def test_with_a_record_the_terminal_lists_only_what_needs_a_look(iec216, tmp_path):
    for name in ("FULL", "BACKWARD"):
        lay_out(tmp_path, name)
    listed = iec216("compare", tmp_path, "-o", tmp_path / "record.txt").out.partition("\n\n")[0]
    assert "TI: old 164.1" in listed and "FULL" not in listed and "mean time" not in listed
    assert "mean time" in iec216("compare", tmp_path).out


@pytest.mark.parametrize("method", ["legacy", "exact"])
@pytest.mark.parametrize("suffixes", [(".rep", ".sre"), (".sre",)])
def test_our_own_reports_are_no_evidence_and_are_said_to_be_out_of_date(method, suffixes, iec216, folder, user_folder):
    data = folder / "POLY17"
    shutil.copy(FIXTURES / "FULL", data)
    for suffix in suffixes:
        iec216("report", data, "--method", method, "-o", f"{data}{suffix}")
    if ".rep" in suffixes:  # which needs no receipt
        shutil.rmtree(user_folder / "written")
    before = json.loads(iec216("compare", data, "--format", "json").out)
    shutil.copy(FIXTURES / "MINOR", data)
    after = json.loads(iec216("compare", data, "--format", "json").out)
    assert [(each["status"], each["out_of_date"], each["fields"]) for each in (before, after)] == [
        ("own-output", False, []),
        ("own-output", True, []),
    ]


def test_an_archive_with_a_corrected_data_set_has_no_unexplained_difference(iec216, tmp_path):
    """By the README of lab-files/unheard."""
    run = iec216("compare", FIXTURES / "unheard" / "own-output", "-o", tmp_path / "record.txt")
    assert run.status == 0
    for text in (" ".join(run.out.split()), record_text(tmp_path / "record.txt")):
        assert "No unexplained difference; 1 of 2" in text and "POLY17.rep, so it is no evidence" in text
        assert "It is out of date" in text and "(1 out of date)" in text


def test_an_old_report_beside_our_own_still_counts(iec216, tmp_path):
    lay_out(tmp_path, "EXAMPLE", ("", ".REP"), lambda report: report.replace(b"225.3", b"226.3"))
    iec216("report", tmp_path / "EXAMPLE", "--method", "exact", "-o", tmp_path / "EXAMPLE.sre")
    result = json.loads(iec216("compare", tmp_path, "--format", "json").out)
    assert (result["status"], result["recheck"]["was"]) == ("different", "TI 226.3")


def test_was_says_when_it_is_no_old_reports_figure(iec216, tmp_path):
    shutil.copy(FIXTURES / "EXAMPLE", tmp_path)
    iec216("report", tmp_path / "EXAMPLE", "-o", tmp_path / "EXAMPLE.rep")
    assert "TI 225.3 (by legacy now, not from an old report) becomes" in iec216("compare", tmp_path).out


def test_a_refusals_advice_stays_out_of_the_record(iec216, tmp_path):
    lay_out(tmp_path, "RISING")
    run = iec216("compare", tmp_path, "-o", tmp_path / "record.txt")
    record = record_text(tmp_path / "record.txt")
    assert "Check that each" in run.out and "Life rises" in record and "Check that each" not in record
