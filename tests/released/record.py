"""Record a release's promises, with that release checked out: python -m tests.released.record fixtures/released/N"""

import asyncio
import contextlib
import io
import json
import os
import shutil
import sys
from pathlib import Path

from iec216_basic_port import EXAMPLE, DataSet, Details, Group, load
from iec216_basic_port.cli.main import main
from iec216_basic_port.files.writing import encode

from ..legacy.recorded_output import RECORDINGS
from ..support import FIXTURES
from ..tui.driver import running, typed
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
]


def _log():
    def group(celsius, cycle, cycles, first_cycle=0):
        intervals = [(cycle * (number - 1), cycle * number) for number in cycles]
        times = [sum(interval) / 2 for interval in intervals]
        survivors = [cycle * cycles[-1]] * (5 - first_cycle)
        return Group(celsius, times, 11, first_cycle, survivors, intervals, cycle if first_cycle else None)

    groups = [group(200, 672, (6, 8, 9, 9, 10, 11)), group(220, 168, (7, 8, 8, 10, 11, 12))]
    return DataSet([*groups, group(240, 48, (5, 8, 9, 10, 10, 11), 1)])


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
    return {name: surface.contents(load(name)) for name in sets}


async def _use_the_app(user_folder):
    """Leave each kind of draft behind, and finish the trainer's lesson."""
    drafts = {}
    for name, start, keys in (
        ("entry", {}, "k" + typed(EXAMPLE)[:39]),
        ("data", {"file": Path("log.csv")}, "y\r201\r"),
    ):
        async with running(**start) as user:
            await user.type(keys)
            session = user.app.session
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
    promises |= {"api": surface.api(), "flags": surface.flags()}
    promises["commands"] = {line: _run(line) for line in COMMAND_LINES}
    for name, promised in promises.items():
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in promised.items()]
        Path(f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="ascii", newline="\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
