"""A result has one set of cautions wherever it goes, and a document to sign gives only their findings.

Expected values: the engine's own cautions, against which every other way out is held.
"""

import ast
import html
import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE, DataError, Details, analyse, estimate_temperature, load
from iec216_basic_port.engine.checks.findings import notices_on
from iec216_basic_port.engine.relative.cautions import relative_notices
from iec216_basic_port.engine.relative.relative_index import compare_materials
from iec216_basic_port.engine.reliability.batch import check_batch
from iec216_basic_port.engine.reliability.cautions import batch_notices
from iec216_basic_port.files.writing import encode
from iec216_basic_port.notices import cautions_in, finding_of
from iec216_basic_port.reports.documents.document import build_document
from iec216_basic_port.reports.opinion import opinion_report
from iec216_basic_port.reports.report import Report
from iec216_basic_port.tui.original.menu import MenuScreen
from iec216_basic_port.tui.parts.notice_lists import Cautions

from .support import FIXTURES, ROOT
from .tui.driver import menu, pilot_test, running

pytestmark = pytest.mark.usefixtures("folder")

FOR_THE_OPERATOR = re.compile(r"\biec216 |(?<![\w-])--[a-z]|Ctrl[+-]|(?<![\w.] )\bF[1-9]\b|\bin the app\b")
RELEASED = FIXTURES / "released" / "3"
# Each kind of data, with what must be given to read it.
KINDS = {
    "disc file": (FIXTURES / "EXAMPLE", {}),
    "no full TI": (FIXTURES / "FAR", {}),
    "57 years": (None, {}),
    "unequal groups": (RELEASED / "unequal.csv", {}),
    "slip in a log": (FIXTURES / "hard" / "logs" / "dropped-in-a-remark.csv", {}),
    "specimen taken out": (FIXTURES / "subtle" / "dropped-specimen.xlsx", {}),
    "failed together": (FIXTURES / "subtle" / "failed-together.xlsx", {}),
    "destructive": (RELEASED / "property.csv", {}),
    "flat slope": (FIXTURES / "subtle" / "flat-slope.csv", {"end_point": "50"}),
    "numbered pieces": (FIXTURES / "subtle" / "numbered-destructive.csv", {"end_point": "50%"}),
    "measured again": (RELEASED / "remeasured.csv", {}),
}


def estimated(data):
    return estimate_temperature(analyse(data), 30_000).cautions


def against_example(data):
    return cautions_in(relative_notices(compare_materials(data, load("EXAMPLE"), 220)))


# Each analysis: the engine's cautions, its command, whether it files a document, and its keys from the menu.
ANALYSES = {
    "report": (lambda data: analyse(data).cautions, ["report"], True, menu("short")),
    "other lives": (estimated, ["report", "--hours", 30_000], True, None),
    "estimate": (estimated, ["estimate", "--hours", 30_000], False, menu("temperature") + "30000\r"),
    "likelihood": (lambda data: cautions_in(opinion_report(data).notices), ["likelihood"], False, "<f8>"),
    "relative": (against_example, ["relative", "EXAMPLE", "--index", 220], True, "<ctrl+e>EXAMPLE\r220\r"),
    "batch": (lambda data: cautions_in(batch_notices(check_batch(data))), ["accept"], True, "<ctrl+b>\r"),
}


def here(kind):
    """The file, copied to the working folder with its end-point as a title row, so that no way in needs an option."""
    path, options = KINDS[kind]
    if path is None:  # Appendix B as a disc file, with its times in minutes
        groups = [replace(group, times=[60 * hours for hours in group.times]) for group in EXAMPLE.groups]
        Path("data").write_bytes(encode(replace(EXAMPLE, groups=groups), Path("data")))
        return Path("data")
    copy = Path(shutil.copy(path, f"data{path.suffix}"))
    if options:
        copy.write_bytes(f"End-point: {options['end_point']}\n".encode() + copy.read_bytes())
    return copy


def by_engine(analysis, path):
    """The cautions, or None if this analysis refuses such data."""
    try:
        return list(ANALYSES[analysis][0](load(path)))
    except DataError:
        return None


def in_one_line(text):
    return " ".join(text.split())


def visible(page):
    body = re.sub(r"(?s)<(style|svg).*?</\1>", "", page)
    return in_one_line(html.unescape(re.sub(r"<[^>]+>", " ", body)))


@pytest.mark.parametrize("analysis", ANALYSES)
@pytest.mark.parametrize("kind", KINDS)
def test_json_text_and_document_have_the_engines_cautions(kind, analysis, iec216):
    path = here(kind)
    _, (command, *words), files_a_document, _ = ANALYSES[analysis]
    expected = by_engine(analysis, path)
    as_json = iec216(command, path, *words, "--format", "json")
    if expected is None:
        assert as_json.status == 2
        return
    assert json.loads(as_json.out)["cautions"] == expected
    text = in_one_line(iec216(command, path, *words).out)
    assert text.count("Caution: ") == len(expected)
    assert all(f"Caution: {each}" in text for each in expected)
    if files_a_document:
        assert iec216(command, path, *words, "-o", "filed.html").status == 0
        page = Path("filed.html").read_text(encoding="utf-8")
        shown = re.findall(r'(?s)class="caution">(.*?)</', page)
        assert list(map(visible, shown)) == list(map(finding_of, expected))
        assert not FOR_THE_OPERATOR.findall(visible(page))


@pytest.mark.parametrize("command", ["rate", "status", "plan", "accept --drop 0.1", "accept --drop 9999"])
@pytest.mark.parametrize("kind", KINDS)
def test_the_other_commands_have_each_caution_about_the_data_once_even_with_a_refusal(kind, command, iec216):
    data = load(path := here(kind))
    name, *words = command.split()
    if name == "rate" and data.groups:
        words = ["--celsius", data.groups[0].celsius]
    run = iec216(name, path, *words, "--format", "json")
    said = " ".join(json.loads(run.out)["cautions"]) if run.status == 0 else run.err
    expected = cautions_in(notices_on(data))
    assert [said.count(each) for each in expected] == [1] * len(expected)
    assert kind != "57 years" or "56.9 years" in said


@pytest.mark.parametrize("kind", KINDS)
@pilot_test
async def test_the_app_has_the_engines_cautions(kind):
    path = here(kind)
    async with running(file=path) as user:
        if not user.app.session.has_data:
            await user.type("\r")  # accepts the table, with its caution
        for analysis, (*_, keys) in ANALYSES.items():
            expected = by_engine(analysis, path)
            if keys and expected is not None:
                await user.app.go(MenuScreen())
                await user.type(keys)
                while "Esc cancels" in user.words:
                    await user.pilot.pause(0.05)
                shown = str(user.app.screen.query_one(Cautions).content).splitlines()
                assert shown == [f"Caution: {each}" for each in expected], analysis


def test_the_api_has_the_caution_about_a_property_tests_slope():
    assert any("14 kJ/mol" in each for each in analyse(load(here("flat slope"))).cautions)  # by the files' README


def test_no_report_makes_a_caution_about_a_result():
    about_the_paper = {"fonts.py", "identity.py"}  # a missing font or logo
    sources = (ROOT / "iec216_basic_port" / "reports").rglob("*.py")
    assert {path.name for path in sources if re.search(r"\bcaution\(", path.read_text("utf-8"))} <= about_the_paper


def test_no_finding_in_the_source_names_a_command_flag_or_key():
    findings = []
    for layer in ("engine", "files/tables"):
        for path in (ROOT / "iec216_basic_port" / layer).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                called = getattr(node, "func", None)
                if getattr(called, "id", getattr(called, "attr", "")) in ("caution", "note", "notice", "warn", "tell"):
                    first = node.args[0]
                    findings += [ast.unparse(first)] if isinstance(first, ast.Constant | ast.JoinedStr) else []
    assert len(findings) > 50
    assert [each for each in findings if FOR_THE_OPERATOR.search(each)] == []


def test_no_document_of_a_table_that_was_trouble_names_a_command_flag_or_key():
    documents = 0
    for path in sorted(FIXTURES.rglob("*.[cxo][sld][vs]*")):
        for options in ({}, {"complete": True}, {"end_point": "50%", "time_unit": "days"}):
            try:
                blocks = build_document(Report(analyse(load(path, **options)))).blocks
            except DataError:
                continue
            documents += 1
            cells = [cell for block in blocks for row in block.rows for cell in row]
            text = "\n".join([*(block.text for block in blocks), *cells]).replace(str(path), "")
            assert not FOR_THE_OPERATOR.findall(text), path
    assert documents > 100


def test_a_reports_counts_account_for_every_specimen():
    """The log has 11 in each oven. One at 215 °C was dropped, and a seventh failure at 235 °C ties with the sixth."""
    blocks = build_document(Report(analyse(load(here("specimen taken out"))))).blocks
    (header, *rows) = next(block.rows for block in blocks if block.rows and block.rows[0][1] == "Specimens")
    assert header[1:6] == ("Specimens", "Not counted", "Failed in cycle 1", "Failed later", "Times used")
    assert [" ".join(row[:6]) for row in rows] == ["195 11 0 0 6 6", "215 11 1 0 6 6", "235 11 0 0 7 6"]
    assert not any(re.search(r"\d of \d", block.text) for block in blocks)


def test_a_batch_check_says_whose_ovens_it_lists(iec216):
    iec216("accept", here("specimen taken out"), "-o", "check.html")
    text = visible(Path("check.html").read_text(encoding="utf-8"))
    assert re.findall(r"(.{17})\d{3} °C: ", text) == ["Qualifying test: "] * 2


@pilot_test
async def test_a_recovered_draft_keeps_a_finding_apart_from_its_advice():
    async with running(file=here("slip in a log")) as user:
        await user.type("y\r196\r")
        before = user.app.session.data.cautions
    async with running() as user:
        await user.type("r")
        after = user.app.session.data.cautions
    assert after == before and list(map(finding_of, after)) == list(map(finding_of, before)) != list(before)


@pytest.mark.parametrize(
    ("words", "method"),
    [
        (["graph"], "exact"),
        (["graph", "--curves"], "IEC 60493-1"),
        (["likelihood"], "maximum likelihood"),
    ],
)
def test_a_picture_names_its_data_and_method_and_says_that_there_is_a_caution(words, method, iec216):
    assert iec216(*words, here("flat slope"), "-o", "graph.svg").status == 0
    picture = Path("graph.svg").read_text(encoding="utf-8")
    assert "<!-- data -->" in picture and f"Method: {method}" in picture and "Caution: " in picture


def test_a_picture_of_clean_data_has_no_caution_and_keeps_the_materials_name_as_text(iec216):
    data = replace(EXAMPLE, details=Details("Vernis $A^2$ 바니시"))
    Path("clean.csv").write_bytes(encode(data, Path("clean.csv")))
    run = iec216("graph", "clean.csv", "-o", "graph.svg")
    picture = Path("graph.svg").read_text(encoding="utf-8")
    assert (
        "Vernis $A^2$" in picture
        and "Method: legacy (TI corrected for dispersion)." in picture
        and "Caution" not in picture + run.err
    )


def test_a_finished_log_with_a_caution_is_sent_on_to_its_report(iec216):
    run = iec216("status", here("failed together"))
    assert "Caution: 235 °C" in run.out and "make the report" in run.out and "Settle" not in run.out


def test_a_refused_relative_index_comes_with_the_cautions_so_far(iec216):
    run = iec216("relative", "EXAMPLE", here("flat slope"), "--index", 3000)
    assert run.status == 2 and "14 kJ/mol" in run.err
