"""A data folder that cannot be reached. Expected values: a caution that names it, beside every result."""

import json
from pathlib import Path

import pytest

from iec216_basic_port.files.settings import load_settings
from iec216_basic_port.files.storage import FOLDER_VARIABLE

from ..tui.driver import pilot_test, running

NOT_USED = "The lab's settings, such as its method, were not used."


@pytest.fixture
def down(folder, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(folder / "share" / "lab"))
    return folder / "share" / "lab"


@pytest.mark.parametrize(
    "command",
    [
        "report EXAMPLE",
        "report --example --method exact",
        "estimate EXAMPLE --hours 30000",
        "likelihood EXAMPLE",
        "relative EXAMPLE EXAMPLE --index 220",
        "status EXAMPLE",
        "plan --ti 180 --hic 10 --scatter 0.2",
        "simulate --ti 180 --hic 10 --scatter 0.2 --runs 100",
        "simulate EXAMPLE --runs 100",
        "accept EXAMPLE",
        "rate EXAMPLE --celsius 240",
    ],
)
def test_every_result_says_so_once(command, down, iec216):
    run = iec216(*command.split(), "--format", "json")
    (said,) = [each for each in json.loads(run.out)["cautions"] if NOT_USED in each]
    assert (run.status, str(down) in said) == (0, True)
    assert " ".join(iec216(*command.split()).out.split()).count(NOT_USED) == 1


def test_a_document_says_so_and_filing_it_makes_no_empty_folder_in_its_place(down, iec216):
    run = iec216("report", "EXAMPLE", "-o", "r.html")
    assert (run.status, run.err.count(NOT_USED)) == (0, 1)
    assert "cannot be reached" in Path("r.html").read_text(encoding="utf-8")
    assert "cannot be reached" in iec216("verify", "-o", "v.html").err
    assert not down.parent.exists()


def test_a_folder_that_is_only_not_made_yet_is_in_order(down, iec216):
    down.parent.mkdir()
    assert "Caution" not in iec216("report", "EXAMPLE").out


def test_a_file_under_the_folders_name_is_no_folder(down):
    down.parent.mkdir()
    down.touch()
    assert "cannot be reached" in load_settings().cautions[0]


@pytest.mark.parametrize("is_left_empty", [False, True])
def test_a_save_that_an_earlier_version_left_half_done_is_told_of(user_folder, is_left_empty):
    (user_folder / "settings.toml.old-3fa9c1d2").write_bytes(b'method = "exact"\n')
    if is_left_empty:
        (user_folder / "settings.toml").touch()
    (said,) = load_settings().cautions
    assert NOT_USED in said and "settings.toml.old-3fa9c1d2" in said


@pilot_test
async def test_the_app_says_so_until_the_settings_are_saved(down):
    async with running(example=True) as user:
        user.sees("225.3", "cannot be reached", "were not used")
        await user.type("<f3>y\r241\rnnn<f7><escape> ")
        await user.click("Settings")
        await user.type("<down><down><down>exact<ctrl+s>")
        user.sees("Laboratory settings", "cannot be reached")
        assert not down.parent.exists()
        down.parent.mkdir()
        await user.type("<ctrl+s>")
        assert (user.app.session.report.result.cautions, load_settings().method) == ((), "exact")
