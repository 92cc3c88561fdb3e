"""Every later commit is held to each release. Expected values: that release's own output, in fixtures/released."""

import json
import shutil
from dataclasses import asdict
from pathlib import Path

import pytest

from iec216_basic_port import DataError, NeedsOption, load
from iec216_basic_port.files.settings import load_settings
from iec216_basic_port.training.progress import TraineeRecord

from ..support import FIXTURES
from ..tui.driver import pilot_test, running
from . import surface

RELEASES = sorted((FIXTURES / "released").iterdir())


def promised(kind):
    """Parameters for a test: the release's folder, a name, and what was promised of it."""
    return [
        pytest.param(release, name, value, id=f"{release.name}-{name}")
        for release in RELEASES
        if (release / f"{kind}.json").exists()
        for name, value in json.loads((release / f"{kind}.json").read_bytes()).items()
    ]


def as_released(now, then):
    """`now` without the keys that have been added since `then`."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: as_released(now[key], then[key]) for key in then if key in now}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(as_released, now, then))
    return now


@pytest.mark.parametrize(("release", "name", "then"), promised("api"))
def test_the_api_only_grows(release, name, then):
    now = surface.api()[name]
    assert then.get("values", {}).items() <= now.get("values", {}).items()
    for kind in ("members", "bases"):
        assert set(then.get(kind, [])) <= set(now.get(kind, []))
    old, new = then.get("parameters", []), now.get("parameters", [])
    assert [(p["name"], p["kind"]) for p in new[: len(old)]] == [(p["name"], p["kind"]) for p in old]
    assert {p["name"] for p in new if p["required"]} <= {p["name"] for p in old if p["required"]}


def test_load_keeps_its_keywords_and_errors_their_attributes(folder):
    Path("bare.csv").write_text("temperature,time,other\n200,1000,x\n200,1100,y\n", encoding="ascii")
    with pytest.raises(NeedsOption) as raised:
        load("bare.csv")
    error = raised.value
    assert (error.option, error.places, type(error.notices)) == ("specimens", ["bare.csv"], tuple)
    assert isinstance(error, DataError) and error.cause in error.message
    keywords = {"sheet": "data", "encoding": "cp1252", "decimal": "point", "time_unit": "days"}
    keywords |= {"temperature_unit": "C", "one_means": "failed", "ignore_column": ["other"]}
    assert load("bare.csv", specimens=3, **keywords).groups[0].times == (24_000, 26_400)
    assert load("bare.csv", complete=True).groups[0].specimens == 2
    test = load(RELEASES[0] / "property.csv", end_point=60, time_scale="sqrt", property_scale="log").destructive
    assert (test.end_point.value, test.time_scale, test.property_scale) == (60, "sqrt", "log")


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_flags_only_grow(release):
    now = surface.flags()
    for command, flags in json.loads((release / "flags.json").read_bytes()).items():
        for flag, then in flags.items():
            assert now[command][flag]["takes_value"] == then["takes_value"], (command, flag)
            if choices := now[command][flag]["choices"]:
                assert then["choices"] and set(then["choices"]) <= set(choices), (command, flag)


@pytest.mark.parametrize(("release", "line", "then"), promised("commands"))
def test_exit_statuses_and_output_keys(release, line, then, iec216, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(release, tmp_path / "copy"))
    run = iec216(*line.split())
    keys = surface.output_keys(line.split(), run.out)
    assert run.status == then["status"], run.err
    assert [key for key in keys if key in then["keys"]] == then["keys"]
    assert "csv" not in line.split() or keys[: len(then["keys"])] == then["keys"]


@pytest.mark.parametrize(("release", "name", "then"), promised("files"))
def test_stored_data_open_whole(release, name, then):
    assert as_released(surface.contents(load(release / name)), then) == then


@pytest.mark.parametrize(("release", "name", "then"), promised("drafts"))
@pilot_test
async def test_drafts_open_whole(release, name, then, user_folder):
    (user_folder / "drafts").mkdir()
    shutil.copy(release / f"draft-{name}.json", user_folder / "drafts" / "1-1.json")
    async with running() as user:
        await user.type("r")
        session = user.app.session
        assert as_released(session.form.answers if session.form else surface.contents(session.data), then) == then
        assert session.form or session.path == Path("C:\\Lab\\log.csv")


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
@pilot_test
async def test_progress_is_kept_and_a_trainers_lesson_runs(release, iec216, user_folder):
    shutil.copytree(release / "data-folder", user_folder, dirs_exist_ok=True)
    progress = min((release / "data-folder" / "training").glob("*.jsonl"))  # the first sitting
    day = json.loads(progress.read_bytes())["day"]
    async with running(train=True, trainee="a. trainée", seed=8) as user:
        user.sees(f"Our ovens done {day}, 1 of 1")
        ti, limit = (223.3, 216.6) if load_settings().method == "exact" else (225.3, 218.6)  # Appendix B's data
        await user.type(f"<up>\r{limit}\r")
        user.sees("That is the confidence limit.")
        await user.type(f"{ti}\r\r1\r\r<down><down><down>\r")
        user.sees("Lesson finished: 0 of 1")
    record = " ".join(iec216("train", "--record", "A. Trainée").out.split())
    assert f"Our ovens {day} 1 of 1 7" in record and "0 of 1, repeat 8" in record


@pytest.mark.parametrize(("release", "name", "then"), promised("training"))
def test_the_attempts_of_every_sitting_open_whole(release, name, then, user_folder):
    shutil.copytree(release / "data-folder", user_folder, dirs_exist_ok=True)
    attempts = json.loads(json.dumps([entry._asdict() for entry in TraineeRecord(name).attempts]))
    assert as_released(attempts, then) == then
    assert [now["method"] for now in attempts] == [entry.get("method", "") for entry in then]


@pytest.mark.parametrize(("release", "name", "then"), promised("settings"))
def test_settings_open_whole(release, name, then, user_folder):
    shutil.copy(release / "data-folder" / name, user_folder)
    assert as_released(asdict(load_settings()), then) == then


@pytest.mark.parametrize(("release", "name", "then"), promised("answers"))
@pilot_test
async def test_remembered_answers_are_offered_again(release, name, then, user_folder):
    shutil.copytree(release / "data-folder", user_folder, dirs_exist_ok=True)
    async with running(file=release / name) as user:
        user.sees("answers that you gave last time")
        await user.type("\r")
        assert as_released(surface.contents(user.app.session.data), then) == then


@pytest.mark.parametrize(("release", "name", "then"), promised("receipts"))
@pytest.mark.parametrize("has_receipt", [True, False])
def test_a_receipt_still_proves_a_file_our_own(release, name, then, has_receipt, iec216, user_folder, folder):
    shutil.copytree(release, folder, dirs_exist_ok=True)
    if has_receipt:
        (user_folder / "written").mkdir()
        receipt = release / "data-folder" / "written" / then["receipt"]
        shutil.copy(receipt, user_folder / "written" / surface.receipt_name(name))
    assert iec216(*then["again"].split()).status == 0
    assert Path(name).read_bytes() != (release / name).read_bytes()
    assert Path(f"{name}.old").exists() is not has_receipt
