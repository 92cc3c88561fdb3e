"""What goes beyond the original. Expected values: Appendix B, and the public data's README."""

import shutil
from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE, DataSet, Group, load
from iec216_basic_port.files.settings import Settings, save_settings
from iec216_basic_port.manual import PAGES

from ..files.tables.layouts import bare_rows, text
from ..legacy.recorded_output import RECORDINGS
from .driver import menu, pilot_test, running

pytestmark = pytest.mark.usefixtures("folder")


@pilot_test
async def test_switching_method_recalculates():
    async with running(example=True) as user:
        for method, ti in (("curve-fit", "223.4"), ("exact", "223.3"), ("legacy", "225.3")):
            await user.type("<f2>")
            user.sees(f"method: {method}", f": {ti} (11.3)")
            assert ("exact method gives" in user.words) == (method != "exact")


@pilot_test
async def test_the_palette_runs_a_shortcut():
    async with running(example=True) as user:
        await user.pilot.press("ctrl+p", *"explain")
        await user.wait_for("step by step")
        await user.pilot.pause(0.3)
        await user.pilot.press("enter")
        await user.wait_for("Worked calculation")
        await user.type("<end>")
        user.sees("Result: TI (HIC) 225.3")


@pilot_test
async def test_help_opens_at_the_screens_page():
    async with running(example=True) as user:
        await user.type("<f1>")
        user.sees(f": {PAGES['method']}")
        await user.type("<right>")
        user.sees(f": {PAGES['other-data']}")
        await user.type("<escape> <f1>")
        user.sees(f": {PAGES['app']}")


@pilot_test
async def test_side_by_side_with_the_old_report():
    shutil.copy(RECORDINGS / "EXAMPLE" / "DATA.REP", "example.rep")
    async with running(file=Path("EXAMPLE")) as user:
        await user.type("<f6>")
        user.sees("old report legacy curve-fit exact", "225.3 225.3 223.4* 223.3*", "old 1650.1, new 8316.0")


@pilot_test
async def test_what_if_leaves_the_data_alone():
    async with running(example=True) as user:
        await user.type(" " + menu("graph") + "<ctrl+g>")
        assert all(line.isascii() for line in user.lines[1:20])
        await user.type("<ctrl+w>+")
        user.sees("9147.6 h (was 8316)", "As tested: TI (HIC) 225.3")
        assert "What if: TI (HIC) 225.3" not in user.words
        await user.type("r")
        user.sees("What if: TI (HIC) 225.3")
        await user.type("<right>l")
        user.sees("without 260 °C", "three temperatures", "regression")
        await user.type("<escape>")
        assert (user.app.session.data, user.app.session.unsaved) == (EXAMPLE, False)


def without_unaged():
    rows = [
        f"{celsius},{step * hours},{80 - 10 * step + error}"
        for celsius, hours in ((200, 2000), (220, 600), (240, 200))
        for step in range(1, 6)
        for error in (-1.5, 0.2, 1.1)
    ]
    Path("strength.csv").write_text("\n".join(["Temperature,Hours,Strength", *rows]), encoding="utf-8")
    return Path("strength.csv")


@pilot_test
async def test_an_end_point_that_is_refused_leaves_the_last_one():
    async with running(file=without_unaged(), options={"end_point": "45"}) as user:
        await user.type("<f3>e50%\r")
        user.sees("no unaged specimens")
        await user.type("<escape>")
        user.sees("N goes on")
        assert user.app.session.data.destructive.end_point.value == 45


@pilot_test
async def test_escape_leaves_data_whose_end_point_cannot_be_used():
    async with running(file=without_unaged(), options={"end_point": "50%"}) as user:
        user.sees("no unaged specimens")
        await user.type("<escape>")
        assert not user.app.session.has_data


@pilot_test
async def test_pasting_a_column():
    async with running() as user:
        await user.type("k3\r7\r200\rn")
        await user.paste("1\n2\n3\n4\n5\n")
        user.sees("Nothing was entered")
        await user.paste("Time (days)\r\n43,5\r\n131\r\n200\r\n300\r\n>300\r\n")
        user.sees("Time 1 1044 · Time 2 3144 · Time 3 4800 · Time 4 7200", "Temperature 2 of 3")


@pilot_test
async def test_bare_times_are_asked_about():
    Path("bare.csv").write_bytes(text("temperature|hours", bare_rows()))
    async with running(file=Path("bare.csv")) as user:
        user.sees("how many specimens")
        await user.type("21\r")
        user.sees("240 °C: 11 of 21 failed")


@pilot_test
async def test_unequal_groups_are_entered_edited_and_saved_as_csv():
    async with running() as user:
        await user.type("u3\r200\r5\rn3\r7000\r8000\r9000\r9500\r220\r3\rn3\r2000\r2500\r3000\r")
        await user.type("240\r5\ry3\r600\r700\r900\r\rLAB\r")
        await user.type("ya9900\rys6\rnny<down><down>xyo260 200 250 300\rnn")
        user.sees("method: exact")
        await user.type("<f3>nnya1000\rn<f2>n")
        user.sees("legacy method needs equal groups")
        await user.type(" " + menu("record"))
        user.sees("Recorded to LAB.csv")
        await user.type("<f3>ywy")
        assert len(user.app.session.data.groups) == 3
    expected = [Group(200, (7000, 8000, 9000, 9900), 6), Group(220, (2000, 2500, 3000), 3)]
    assert load("LAB.csv") == DataSet([*expected, Group(240, (700, 900, 1000), 5, 1), Group(260, (200, 250, 300), 5)])


@pilot_test
async def test_the_four_public_sets(shared):
    public = shared / "public-data"
    async with running(file=public / "nelson_class_h.csv") as user:
        await user.type("nnnn")
        user.sees("165.3", "IEC 60493-1", "method: exact")
    async with running(file=public / "class_b_motorettes.csv") as user:
        await user.type("nnnn")
        user.sees("0 of 10 failed", "F8")
        await user.type("<f8>")
        user.sees("not an IEC", "Lognormal Weibull")
        await user.type("t180\r")
        await user.wait_for("Life at 180 °C")
        await user.type("pp")
        user.sees("weibull scale", "170 °C")
    async with running(file=public / "nelson_dielectric_breakdown.csv") as user:
        await user.type("3\rt")
        user.sees("never reaches", "property against hours", "T time: log")
        await user.type("tttpppp")
        user.sees("T time: best (")
        await user.type("e12\rn")
        user.sees("Caution: 180 °C is left out")
        await user.type("<pagedown>")
        user.sees("225 °C crosses at", "Crossing times alone", "Approximate specimen times")
    async with running(file=public / "addt_adhesive_bond_b.csv") as user:
        await user.type("50%\rn<f8>")
        user.sees("leans on extrapolation", "One smooth curve", "Lower 95% limit")
        await user.type("<end>")
        user.sees("50 °C: it never reaches")
        await user.type("p")
        user.sees("property against hours at 50 °C", "common curve")


@pilot_test
async def test_a_simulation_runs_and_a_long_one_can_be_cancelled():
    async with running() as user:
        await user.type("<f9><up><up><ctrl+u>many\r")
        user.sees("Runs: 'many' is not a number")
        await user.type("<ctrl+u>100000000\r")
        user.sees("Esc cancels")
        await user.type("<escape>")
        user.sees("Enter runs the simulation")
        await user.type("<ctrl+u>2000\r")
        await user.wait_for("2000 runs, seed 1, true TI 225.87")
        await user.type("<pagedown>")
        user.sees("By specimens in a group")
        await user.type("<end>")
        user.sees("% of runs")


@pilot_test
async def test_a_simulation_answers_by_the_labs_method_with_no_data_in_hand():
    save_settings(Settings(method="legacy"))
    async with running() as user:
        await user.type("<f9><up><up><ctrl+u>200\r")
        await user.wait_for("200 runs")
        user.sees("By the legacy method")
