"""Every command and every screen takes every kind of data, and gives a result or says why not."""

import shutil
from pathlib import Path

import pytest

from iec216_basic_port.cli.main import COMMANDS
from iec216_basic_port.tui.outcomes import MenuItem, Shortcut

from .support import FIXTURES
from .tui.driver import pilot_test, running

RELEASED = FIXTURES / "released" / "2"
FILES = {
    "the original's": FIXTURES / "FULL",
    "no full TI": FIXTURES / "FAR",
    "no limit": FIXTURES / "FLAT",
    "equal times": FIXTURES / "EQUAL",
    "two ovens": FIXTURES / "TWO",
    "life rising": FIXTURES / "RISING",
    "unequal": RELEASED / "unequal.csv",
    "finished log": RELEASED / "filled-log.xlsx",
    "running log": RELEASED / "running-log.xlsx",
    "empty log": RELEASED / "empty-log.xlsx",
    "destructive": RELEASED / "property.csv",
    "measured again": RELEASED / "remeasured.csv",
}
TABLES = {
    "one time each": "temperature,hours,status\n200,6000,failed\n220,1500,failed\n240,420,failed\n",
    "one oven": "temperature,hours,status\n200,6000,failed\n200,7000,failed\n200,7000,running\n",
    "no end-point": "temperature,hours,value\n200,100,9\n200,200,5\n220,100,6\n220,200,2\n",
    "cold store": "End-point: 80\ntemperature,hours,value\n"
    + "".join(f"{c},{h},{100 - h * 2 ** (c / 10) / 2000:.1f}\n" for c in (-18, 25, 35, 45) for h in (700, 2000, 8000)),
}
# What each command needs beside the file. Those that take no data are left out.
LINES = {
    "report": ["", "--format json", "--format csv", "--format printer", "--hours 100000"],
    "estimate": ["--hours 5000", "--celsius 150 --format json"],
    "graph": ["--ascii --points", "--ascii --curves"],
    "relative": ["{file} --index 180"],
    "compare": [""],
    "convert": ["out.csv"],
    "explain": [""],
    "likelihood": ["--ascii"],
    "plan": ["--specimens 11"],
    "status": ["--ascii"],
    "simulate": ["--runs 100"],
    "accept": [""],
    "rate": [""],
}
LEAVING = (Shortcut.OPEN, Shortcut.EXAMPLE, Shortcut.QUIT, MenuItem.NEW, MenuItem.QUIT)
NOT_OF_THE_DATA = (Shortcut.HELP, Shortcut.MORE, Shortcut.SETTINGS, Shortcut.VERIFY)


@pytest.fixture(params=[*FILES, *TABLES])
def file(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if request.param in FILES:
        return Path(shutil.copy(FILES[request.param], tmp_path))
    (tmp_path / "table.csv").write_text(TABLES[request.param], encoding="ascii")
    return Path("table.csv")


def test_no_command_is_left_out():
    assert set(COMMANDS) - set(LINES) == {"train", "manual", "verify"}


def test_every_command(file, iec216):
    for command, lines in LINES.items():
        for line in lines:
            run = iec216(command, file, *(word.format(file=file) for word in line.split()))
            assert run.status == 0 or (run.status == 2 and (run.err or run.out)), (command, line)
            assert "nan" not in run.out.lower().split(), (command, line)


@pilot_test
async def test_every_screen(file):
    async with running(file=file) as user:
        app = user.app
        if file.name == "remeasured.csv":  # its made-up readings stand in order of size, like sorted test pieces
            user.sees("Was a fresh piece used up at each time")
            await user.type("\r")
        assert app.session.has_data
        for wanted in (*MenuItem, *app.offered()):
            if wanted not in (*LEAVING, *NOT_OF_THE_DATA):
                app.call_later(app.attempt, lambda wanted=wanted: app.happened(wanted))
                await user.settle()
                assert app.is_running and user.words, wanted
                if app.page.OVERLAY:
                    await user.type("<escape>")
