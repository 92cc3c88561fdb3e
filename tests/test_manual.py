"""The manual's commands and examples are run, and what it lists is held against the program."""

import doctest
import json
import random
import re
import shlex

import pytest
from textual.widgets import Markdown

import iec216_basic_port
from iec216_basic_port.cli.main import COMMANDS
from iec216_basic_port.files.loading import parse
from iec216_basic_port.manual import PAGES, page
from iec216_basic_port.training.cases import KINDS, make_case
from iec216_basic_port.training.facts import case_facts
from iec216_basic_port.training.goals import GOALS, SCREENS
from iec216_basic_port.training.lesson import load_lessons, parse_lesson

from .support import ROOT
from .tui.driver import pilot_test, running

README = (ROOT / "README.md").read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


@pytest.mark.parametrize("name", [name for name in PAGES if "```sh\niec216" in page(name)])
def test_commands(name, iec216, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for file, content in re.findall(r"Save this as `(.+?)`:\n\n```\w+\n(.*?)```", page(name), re.DOTALL):
        (tmp_path / file).write_text(content, encoding="utf-8")
    for line in "".join(blocks(name, "sh")).splitlines():
        run = iec216(*shlex.split(line)[1:])
        assert run.status == 0, (line, run.err)


@pytest.mark.usefixtures("folder")
def test_python_examples():
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks("api", "python")), {}, "api", None, 0)
    assert doctest.DocTestRunner().run(examples) == (0, len(examples.examples))
    assert doctest.testmod(iec216_basic_port) == (0, 2)


def test_the_tables_read_as_the_page_says():
    tallies = [parse(table.encode()).groups[0].tally for table in blocks("tables", "csv")]
    assert tallies == [f"240 °C: {tally} failed" for tally in ("3 of 5", "2 of 3", "1 of 2", "1 of 2")]
    assert [parse(table.encode()).groups[0].times for table in blocks("tables", "csv")[2:]] == [(2040,), (2040,)]


def test_the_lesson_format_is_complete():
    (lesson,) = blocks("writing-lessons", "toml")
    assert parse_lesson("own", lesson.encode()).title == "Our ovens"
    facts = [name for name in case_facts(make_case("example", random.Random())) if not name.startswith("exact_")]
    names = {*KINDS, *SCREENS, *GOALS, *facts} - set(iec216_basic_port.Method)
    assert [name for name in names if f"`{name}`" not in page("writing-lessons")] == []
    assert all(lesson.title in page("training") for lesson in load_lessons()[0])


@pytest.mark.usefixtures("folder")
def test_json_keys(iec216):
    iec216("report", "EXAMPLE", "-o", "EXAMPLE.rep")
    rows = re.findall(r"^\| (\w+) \| (`\w+`, .*) \|$", page("commands"), re.MULTILINE)
    assert len(rows) >= 6
    for command, keys in rows:
        more = {
            "estimate": ["--hours", 5000],
            "rate": ["--celsius", 260],
            "simulate": ["--runs", 100],
            "relative": ["EXAMPLE", "--index", 220],
        }.get(command, [])
        files = [] if command == "verify" else ["EXAMPLE"]
        record = json.loads(iec216(command, *files, "--format", "json", *more).out)
        assert set(re.findall(r"\w+", keys)) <= set(record), command


def test_every_page_command_and_public_name_is_covered():
    assert {path.stem for path in (ROOT / "iec216_basic_port" / "manual").glob("*.md")} == set(PAGES)
    assert all(f"manual/{name}.md" in README for name in PAGES)
    assert all(f"`{name}" in page("api") for name in iec216_basic_port.__all__ if name != "__version__")


def test_the_list_of_commands_is_the_only_one():
    """A module that can be run is in that list, and the list alone says where it is."""
    folder = ROOT / "iec216_basic_port" / "cli"
    runnable = [path for path in folder.rglob("*.py") if "\ndef configure(" in path.read_text(encoding="utf-8")]
    modules = {".".join(path.relative_to(folder).with_suffix("").parts) for path in runnable}
    assert modules == {"app", *(command.module for command in COMMANDS.values())}


@pytest.mark.parametrize("command", COMMANDS)
def test_a_commands_name_opens_a_page_that_shows_it(command, iec216):
    assert f"iec216 {command}" in iec216("manual", command).out


def test_links():
    for document in [ROOT / "README.md", *ROOT.glob("[fl]*/README.md"), *ROOT.glob("iec216_basic_port/manual/*.md")]:
        for target in re.findall(r"\]\((.+?)\)", document.read_text(encoding="utf-8")):
            file, _, section = target.partition("#")
            linked = document.parent / (file or document.name)
            assert linked.exists(), (document, target)
            if section:
                headings = re.findall(r"(?m)^#+ (.*)", linked.read_text(encoding="utf-8"))
                assert section in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], target


@pilot_test
async def test_a_link_in_the_app_lands_on_its_section():
    async with running() as user:
        await user.type("<f1>")
        user.app.screen.query_one(Markdown).post_message(Markdown.LinkClicked(Markdown(), "installing.md#upgrading"))
        await user.wait_for("Install the new version over the old")
        await user.pilot.wait_for_scheduled_animations()
        assert "Upgrading" in " ".join(user.lines[1:5])


def test_ci_calls_the_readmes_test_command():
    (command,) = [line for line in README.splitlines() if line.endswith("pytest")]
    assert command in (ROOT / ".ci" / "run").read_text(encoding="utf-8")


def test_the_first_job_gives_what_its_page_says(iec216, tmp_path):
    (table := tmp_path / "varnish.csv").write_text(blocks("start", "csv")[0], encoding="utf-8")
    run = iec216("report", table, "--short")
    assert re.search(r"\*\*(TI \(HIC\).*?)\*\*", page("start"))[1] in run.out
    assert "Read as 195 °C: 6 of 11 failed" in run.err
