"""Record a release's promises, with that release checked out: python -m tests.released.record fixtures/released/N"""

import asyncio
import contextlib
import io
import json
import os
import shutil
import sys
import tempfile
from dataclasses import asdict
from datetime import date
from pathlib import Path

import openpyxl

from iec216_basic_port import EXAMPLE, DataSet, Details, Group, load
from iec216_basic_port.cli.main import main
from iec216_basic_port.files.settings import Settings, save_settings
from iec216_basic_port.files.writing import encode
from iec216_basic_port.training.progress import TraineeRecord

from ..legacy.recorded_output import RECORDINGS
from ..support import FIXTURES
from ..tui.driver import running, typed
from ..tui.test_lessons import keys_for
from . import surface

LESSON = """title = "Our ovens"

[[step]]
data = "example"
screen = "report"
say = "Each oven held $specimens specimens. Which TI goes in the report?"
ask = "reported_ti"
exercise = true
wrong = "It stands after 'TI (HIC)'."
traps.tc = "That is the confidence limit."

[[step]]
say = "Which method did the 1993 program use?"
choices = { legacy = "legacy", exact = "exact" }
answer = "legacy"
right = "Now look at the graph."

[[step]]
screen = "menu"
say = "Open the graph."
until = "graph"
"""
COMMAND_LINES = [
    "report DECIMALS --format json",
    "report log.csv unequal.xlsx --format csv",
    "report property.csv --format json",
    "report MISSING",
    "report DECIMALS --no-such-flag",
    "estimate DECIMALS --hours 40000 --format json",
    "estimate DECIMALS --celsius 200 --format json",
    "compare OLD --format json",
    "compare ALTERED --format json",
    "compare MISSING",
    "likelihood log.csv --format json",
    "simulate DECIMALS --runs 200 --sizes 11 --cycle-hours 100 --format json",
    "graph DECIMALS --ascii",
    "explain DECIMALS",
    "convert unequal.csv unequal.xlsx",
    "train --list",
    "manual method",
    "report filled-log.xlsx --format json",
    "report remeasured.csv --format json",
    "report foreign.csv",
    "report foreign.csv --column ovn=temperature --column utfall=status --status brokt=failed --status hel=running",
    "report DECIMALS --customer Someone -o filed.pdf",
    "report DECIMALS -o log.csv",
    "likelihood property.csv --format json",
    "relative DECIMALS OLD --index 220 --format json",
    "plan --ti 180 --hic 10 --scatter 0.2 --format json",
    "status running-log.xlsx --format json",
    "status filled-log.xlsx --format json",
    "status empty-log.xlsx",
    "convert --template blank.csv --specimens 11",
    "train --class --format csv",
    "status hours-lost-log.xlsx --format json",
    "accept DECIMALS --format json",
    "accept DECIMALS --tried 20 --failed 3 --format json",
    "rate --hours 50000 --failures 2 --format json",
    "verify --format json",
    "rate OLD --celsius 240 --format json",
    "accept --good 0.05 --bad 0.25 --sequential --tried 12 --failed 1 --format json",
]
# Each leaves a receipt. The test runs it again with the second words, which change the output but not the input.
RECEIPTED = {
    "own.txt": ("report DECIMALS -o own.txt", "--method legacy"),
    "own.html": ("report log.csv -o own.html", "--method legacy"),
    "own.svg": ("graph DECIMALS -o own.svg", "--method legacy"),
}
PLAN = "plan --ti 180 --hic 10 --scatter 0.2 --temperatures 195,210,225 --specimens 11 --start 2027-03-15"
CYCLES_TO_FAILURE = (6, 7, 8, 9, 10, 11)  # of the six specimens in each oven that fail


def _log():
    def group(celsius, cycle, cycles, first_cycle=0):
        intervals = [(cycle * (number - 1), cycle * number) for number in cycles]
        times = [sum(interval) / 2 for interval in intervals]
        survivors = [cycle * cycles[-1]] * (5 - first_cycle)
        return Group(celsius, times, 11, first_cycle, survivors, intervals, cycle if first_cycle else None)

    groups = [group(200, 672, (6, 8, 9, 9, 10, 11)), group(220, 168, (7, 8, 8, 10, 11, 12))]
    return DataSet([*groups, group(240, 48, (5, 8, 9, 10, 10, 11), 1)])


def _write_planned_logs():
    """The workbook as `plan` writes it, then part of the way through the test, and at its end."""
    _run(f"{PLAN} --material Varnish -o empty-log.xlsx")
    for name, last_cycle in (("running-log.xlsx", 8), ("filled-log.xlsx", 11)):
        book = openpyxl.load_workbook("empty-log.xlsx")
        for celsius, specimen, length, passed, found, *_ in book["Log"].iter_rows():
            if not isinstance(celsius.value, int | float):
                continue
            fails_in = dict(enumerate(CYCLES_TO_FAILURE, 1)).get(specimen.value)
            if fails_in and fails_in <= last_cycle:
                passed.value, found.value = (fails_in - 1) * length.value, fails_in * length.value
            else:
                passed.value = last_cycle * length.value
        book.save(name)
    book = openpyxl.load_workbook("empty-log.xlsx")
    for _, celsius, cycle, _, done_on, hours_lost, *_ in book.worksheets[1].iter_rows():
        if (celsius.value, cycle.value) == (195, 0):
            done_on.value = date(2027, 3, 22)
        if (celsius.value, cycle.value) == (195, 2):
            hours_lost.value = 48
    for celsius, _, length, passed, *_ in book["Log"].iter_rows():
        if isinstance(celsius.value, int | float):
            passed.value = length.value
    book.save("hours-lost-log.xlsx")
    return ["empty-log.xlsx", "running-log.xlsx", "filled-log.xlsx", "hours-lost-log.xlsx"]


def _write_other_tables():
    """Specimens measured again and again, and a table whose words the reader has to ask about."""
    rows = ["End-point: 50%", "temperature,specimen,hours,value"]
    for celsius, life in ((160, 6000), (180, 1700), (200, 520)):
        for specimen, offset in (("a", -3), ("b", -1), ("c", 0.5), ("d", 2), ("e", 4)):
            readings = ((0, 100), (0.25, 80), (0.5, 65), (1, 50), (2, 35))
            rows += [f"{celsius},{specimen},{life * share:g},{value + offset}" for share, value in readings]
    Path("remeasured.csv").write_text("\n".join(rows), encoding="utf-8")
    rows = ["ovn,hours,utfall"]
    for group in _log().groups:
        rows += [f"{group.celsius:g},{hours:g},brokt" for hours in group.times]
        rows += [f"{group.celsius:g},{hours:g},hel" for hours in group.survivor_hours]
    Path("foreign.csv").write_text("\n".join(rows), encoding="utf-8")
    return ["remeasured.csv"]


def _write_data():
    unequal = DataSet(
        [
            Group(200, (7000.5, 8000.125, 9500), 5, survivors=(9600, 9900)),
            Group(220.5, (2000, 2600), 3, first_cycle=1),
            Group(240, (600, 700, 700, 850), 4),
        ],
        details=Details("=Vernis « A », 바니시", "Proof voltage", "1 kV"),
    )
    rows = ["End-point: 50%", "temperature,hours,value", ",0,99", ",0,101"]
    for celsius, life in ((160, 6000), (180, 1700), (200, 520)):
        rows += [
            f"{celsius},{life * share:g},{value + offset}"
            for share, value in ((0.25, 80), (0.5, 65), (1, 50), (2, 35))
            for offset in (-2.5, 0.5, 2)
        ]
    Path("property.csv").write_text("\n".join(rows), encoding="utf-8")
    sets = {"DECIMALS": load(FIXTURES / "DECIMALS"), "log.csv": _log(), "property.csv": load("property.csv")}
    sets |= {"unequal.csv": unequal, "unequal.xlsx": unequal, "property.xlsx": sets["property.csv"]}
    for name, data in sets.items():
        Path(name).write_bytes(encode(data, Path(name)))
    for name, old, new in (("OLD", b"", b""), ("ALTERED", b"225.3", b"226.3")):
        Path(name).write_bytes(encode(EXAMPLE, Path(name)))
        Path(f"{name}.REP").write_bytes((RECORDINGS / "EXAMPLE" / "DATA.REP").read_bytes().replace(old, new))
    names = [*sets, *_write_planned_logs(), *_write_other_tables()]
    return {name: surface.contents(load(name)) for name in names}


async def _use_the_app(user_folder):
    """Leave each kind of draft behind, and finish the trainer's lesson."""
    drafts = {}
    for name, start, keys in (
        ("entry", {}, "k" + typed(EXAMPLE)[:39]),
        ("data", {"file": Path("log.csv")}, "y\r201\r"),
        ("property", {"file": Path("property.csv")}, "e60%\rtp"),
    ):
        async with running(**start) as user:
            await user.type(keys)
            session = user.app.session
            if name == "property":  # no key leaves such a test unsaved, though a draft can hold one
                session.change(session.data)
            drafts[name] = session.form.answers if session.form else surface.contents(session.data)
        (file,) = (user_folder / "drafts").glob("*.json")
        stored = json.loads(file.read_bytes())
        stored |= {"path": "C:\\Lab\\log.csv"} if stored.get("path") else {}
        Path(f"draft-{name}.json").write_text(json.dumps(stored), encoding="ascii")
        shutil.rmtree(user_folder / "drafts")
    (user_folder / "lessons").mkdir()
    (user_folder / "lessons" / "ovens.toml").write_text(LESSON, encoding="utf-8")
    async with running(train=True, trainee="A. Trainée", seed=7) as user:
        await user.type("<up>\r225.3\r\r1\r\r<down><down><down>\r")
        user.sees("Lesson finished")
    return drafts


async def _sit_again():
    """A second sitting, in which the assessment is failed and then abandoned. Returns the trainee's attempts."""
    async with running(train=True, trainee="A. Trainée", seed=7) as user:
        await user.type("<up><up>\r")
        attempt = user.app.coach.attempt
        while not attempt.finished:
            place = attempt.place
            await user.type(keys_for(attempt, user) if attempt.step.until else "1\r")
            assert attempt.place > place, user.lines
        await user.type("<up>\r\r<ctrl+l>")
        user.sees("recorded as abandoned")
    return {"A. Trainée": [entry._asdict() for entry in TraineeRecord("A. Trainée").attempts]}


async def _answer_and_settle():
    """Leave remembered answers and a lab's settings behind."""
    answers = {"column": ["ovn=temperature", "utfall=status"], "status": ["brokt=failed", "hel=running"]}
    async with running(file=Path("foreign.csv")) as user:
        await user.type("temperature\rstatus\r\rf\rr\r\r")
        assert user.app.session.table.answers == answers, user.lines
        contents = surface.contents(user.app.session.data)
    settings = Settings("Prüflabor «Nord»", "1 Oven Road, 서울", "C:\\Lab\\logo.png", "exact")
    save_settings(settings)
    return {"answers": {"foreign.csv": contents}, "settings": {"settings.toml": asdict(settings)}}


def _leave_receipts():
    """Write the outputs, and say which of the data folder's receipts is each one's."""
    receipts = {}
    for name, (line, otherwise) in RECEIPTED.items():
        assert _run(line)["status"] == 0
        receipt = surface.receipt_name(name)
        assert Path("data-folder", "written", receipt).is_file()
        receipts[name] = {"receipt": receipt, "again": f"{line} {otherwise}"}
    return receipts


def _run(line):
    output = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    with contextlib.redirect_stdout(output):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
    output.flush()
    return {"status": status, "keys": surface.output_keys(line.split(), output.buffer.getvalue().decode())}


def record(folder):
    folder.mkdir(parents=True)
    os.chdir(folder)
    os.environ["IEC216_DATA_DIR"] = str(folder / "data-folder")
    promises = {"files": _write_data(), "drafts": asyncio.run(_use_the_app(folder / "data-folder"))}
    promises |= {"training": asyncio.run(_sit_again())}
    promises |= asyncio.run(_answer_and_settle())
    promises |= {"receipts": _leave_receipts(), "api": surface.api(), "flags": surface.flags()}
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(shutil.copytree(folder, Path(scratch, "copy"))):
        os.environ["IEC216_DATA_DIR"] = scratch  # as in the tests, which run them with no settings
        promises["commands"] = {line: _run(line) for line in COMMAND_LINES}
    for name, promised in promises.items():
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in promised.items()]
        Path(f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="ascii", newline="\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
