"""Planning and following a test in the app, at 80 by 24."""

from pathlib import Path

import pytest

from iec216_basic_port import load

from ..support import FIXTURES
from .driver import menu, pilot_test, running

pytestmark = pytest.mark.usefixtures("folder")


@pilot_test
async def test_a_plan_writes_its_log_and_never_over_another():
    Path("mine.xlsx").write_bytes(b"a year's work")
    async with running() as user:
        await user.type("<ctrl+n><down><down><down>240 260\r")
        await user.wait_for("At least three temperatures")
        await user.type(" 280<up><up><up><up>2027-01-04\r")
        await user.wait_for("Use ovens at 240, 260 and 280 °C")
        user.sees("10 K lower", "10 K higher", "seed 1.")
        await user.type("wmine\r")
        user.sees("is left as it is")
        await user.type("\r")
        user.sees("written to mine-2.xlsx")
    assert Path("mine.xlsx").read_bytes() == b"a year's work"
    assert load("mine-2.xlsx").details.start_date == "2027-01-04"


@pilot_test
async def test_an_unfinished_test_shows_its_status_in_place_of_a_refusal():
    async with running(file=FIXTURES / "lab-files" / "running-test-log.csv") as user:
        await user.type("nnn")
        user.sees("may not be reported", "TI is likely to be", "Carry on", "7 of 21 4 4668", "280 °C 11 of 21")
        await user.type(" ")
        user.sees("survivors", "line so far")
        await user.type(" " + menu("graph"))
        user.sees("survivors")
