"""A caution stands beside every result, and a note does not. The table is Appendix B with one unknown column."""

import json
from pathlib import Path

import pytest

from iec216_basic_port import NeedsOption, analyse, load

from ..files.tables.layouts import long_rows, text
from ..tui.driver import menu, pilot_test, running

CAUTION = "Column 'zorq' is not used"
COMMANDS = [
    "report T.csv",
    "estimate T.csv --hours 5000",
    "likelihood T.csv",
    "status T.csv",
    "accept T.csv --drop 30",
    "relative T.csv EXAMPLE --index 220",
]


@pytest.fixture(autouse=True)
def table(folder):
    rows = [[*row, "AB"[number % 2]] for number, row in enumerate(long_rows())]
    Path("T.csv").write_bytes(text("temperature|hours|status|zorq", rows))


@pytest.mark.parametrize("line", COMMANDS)
def test_in_text_and_json(line, iec216):
    shown = iec216(*line.split())
    assert CAUTION in " ".join(shown.out.split()) and "Read as" not in shown.out
    record = json.loads(iec216(*line.split(), "--format", "json").out)
    assert any(CAUTION in each for each in record["cautions"])
    assert set(record["cautions"]) < set(record["notices"])


@pytest.mark.parametrize("line", [*COMMANDS, "graph T.csv", "explain T.csv", "convert T.csv U.csv", "plan T.csv"])
def test_strict_makes_it_a_question(line, iec216):
    run = iec216(*line.split(), "--strict")
    assert (run.status, run.out) == (2, "") and CAUTION in run.err


def test_the_api_has_the_same_cautions_as_json(iec216):
    Path("S.csv").write_bytes(Path("T.csv").read_bytes().replace(b"5136", b"51"))
    cautions = json.loads(iec216("report", "S.csv", "--format", "json").out)["cautions"]
    assert len(cautions) == 2 and list(analyse(load("S.csv")).cautions) == cautions
    with pytest.raises(NeedsOption, match=CAUTION):
        load("T.csv", strict=True)


def test_a_lab_can_make_strict_the_rule(iec216, user_folder):
    (user_folder / "settings.toml").write_text("strict = true\n", encoding="ascii")
    statuses = [iec216("report", "T.csv", *more).status for more in ([], ["--no-strict"], ["--column", "zorq=ignore"])]
    assert statuses == [2, 0, 0]
    assert iec216("report", "EXAMPLE").err == ""


@pilot_test
async def test_the_app_opens_the_preview_and_then_keeps_the_caution_in_view():
    async with running(file=Path("T.csv")) as user:
        user.sees("How T.csv is read", CAUTION, "Column 'zorq' holds")
        await user.type("\r")
        user.sees("Review", CAUTION)
        await user.type("y\r241\rnnn")  # an edit does not settle it
        user.sees("TI (HIC)", CAUTION)
        for keys in (" ", menu("graph"), "  " + menu("temperature") + "5000\r"):
            await user.type(keys)
            user.sees("Caution:")


@pilot_test
async def test_a_strict_lab_must_answer_in_the_preview(user_folder):
    (user_folder / "settings.toml").write_text("strict = true\n", encoding="ascii")
    async with running(file=Path("T.csv")) as user:
        await user.type("\r")
        user.sees("Answer first")
        await user.type("ignore\r\rnnn")
        user.sees("TI (HIC) : 225.3")
        assert "Caution" not in user.words
