"""The original's keystrokes. Expected values: Appendix B, and the original's recordings."""

import asyncio
from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE, load
from iec216_basic_port.files.disc import disc_bytes
from iec216_basic_port.tui.app import EnduranceApp
from iec216_basic_port.tui.outcomes import MenuItem
from iec216_basic_port.tui.start import Start

from ..legacy.recorded_output import GW_BASIC, facts, files_in, without_mended
from ..support import FIXTURES
from .driver import User, menu, pilot_test, running, typed

pytestmark = pytest.mark.usefixtures("folder")


@pilot_test
async def test_the_recorded_keystrokes_typed_ahead_leave_the_originals_files():
    async with running() as user:
        await user.type(facts("EXAMPLE-keyboard")["keys"].replace("\0P", "<down>"))
        assert user.app._exit
    recorded = files_in(GW_BASIC / "single" / "EXAMPLE-keyboard")
    assert Path("DATA").read_bytes() == recorded["DATA"]
    assert Path("DATA.sre").read_bytes() == recorded["DATA.SRE"]
    theirs = recorded["DATA.REP"].replace(b"2.4E-02", b"2.5E-02")  # it ran without /D, which moves F
    assert without_mended(Path("DATA.rep").read_bytes(), 3) == without_mended(theirs, 3)


@pilot_test
async def test_every_menu_item_key_by_key():
    async with running() as user:
        press = user.pilot.press
        await press("d", *"EXAMPLE", "enter")
        user.sees("group 1 of 3", "8316", "Y/N?")
        await press("n", "N", "n")
        user.sees(
            "TI (HIC) : 225.3 (11.3)", "Confidence limit = 218.6", "exact method gives TI 223.3", "any key for menu"
        )
        await press("x")
        user.sees("▶ New data set", *MenuItem)
        await press("up")
        user.sees("▶ Quit")
        await press("down")
        user.sees("▶ New data set")
        for keys, texts in (
            (menu("record"), ["Recorded to EXAMPLE"]),
            (" " + menu("short"), ["225.3 (11.3)"]),
            (" " + menu("graph"), ["20000", "240", "280", "●", "TI 225.9", "any key for individual points"]),
            ("<ctrl+f>", ["100000", "450", "any key for individual points"]),
            (" ", ["x times", "any key for menu"]),
            (" " + menu("full"), ["225.3 (11.3)", "page 1"]),
            (" ", ["F (n,d) = 0.025 (1, 30)", "Probability 0.0152", "2748.7", "0.107"]),
            (" " + menu("sre"), ["EXAMPLE.sre"]),
            (" " + menu("rep"), ["EXAMPLE.rep"]),
            (" " + menu("temperature") + "0\r", ["above zero"]),
            ("10000\r", ["237.1", "231.6", "11.8", "exact method gives 237.1 °C, limit 230"]),
            (" " + menu("time") + "220\r", ["22469", "not fully justified", "limit 16763"]),
            (" " + menu("new"), ["Press K or D"]),
        ):
            await user.type(keys)
            user.sees(*texts)


@pilot_test
async def test_a_name_opens_in_any_letter_case():
    async with running() as user:
        await user.type("dexample\r")
        user.sees("group 1 of 3", "8316")


@pilot_test
async def test_wrong_values_are_explained_and_asked_again():
    async with running() as user:
        for keys, text in (
            ("k2\r", "from 3 to 100"),
            ("3\r21.5\r", "whole number"),
            ("21\rnan\r", "'nan' is not a number"),
            ("240\r1", "Press Y or N"),
            ("n\r", "no earlier time"),
            ("-5\r", "above zero"),
            ("0\r", "no earlier time"),
            ("1044\r0\r99\r", "Time 1 1044 Time 2 1044 Time 3 99"),  # line 370
            ("<escape>", "Time to failure 3 of 11"),
            ("\r" * 9 + "240\r", "both at 240"),
        ):
            await user.type(keys)
            user.sees(text)
        await user.type("<escape>" * 16)
        user.sees("Press K or D")


@pilot_test
async def test_editing_in_the_review():
    async with running() as user:
        await user.type("K" + typed(EXAMPLE) + "y<up><down><down>\r1044.6\ry<down>\r")
        user.sees("1044.6", "First cycle Y Y N")
        await user.type("y\r260\r")
        user.sees("both at 260")
        await user.type("235\ry" + "<down>" * 20 + "\r831\r")
        user.sees("831?", "digit lost")
        group = user.app.session.data.groups[0]
        assert (group.celsius, group.first_cycle, group.times[0], group.times[-1]) == (235, 1, 1044.6, 831)
        await user.type("nnn")
        user.sees("sorted", "digit lost")


@pilot_test
async def test_a_refusal_keeps_the_data():
    async with running(file=FIXTURES / "RISING") as user:
        await user.type("nnn")
        user.sees("Life rises with temperature")
        for item in ("graph", "temperature"):
            await user.type(" " + menu(item))
            user.sees("Life rises")
            await user.type("<escape><f3>nnn")
        await user.type("<f3>y\r230\rnny\r290\rn")
        user.sees("TI")
        assert user.app.session.report.result.hic > 0


@pilot_test
async def test_no_full_ti_says_what_to_do_next():
    async with running(file=FIXTURES / "FAR") as user:
        await user.type("nnn")
        user.sees("Full TI cannot be reported.", "Extrapolation", "Failed F-test", "lower temperature")


@pilot_test
async def test_the_largest_data_set_is_complete_at_80_by_24():
    data = load(FIXTURES / "N31K7")
    async with running() as user:
        await user.type("k" + typed(data)[:-1])
        user.sees(*(f"{hours:g}" for group in data.groups for hours in group.times))
        await user.type("\r" + "n" * 7 + " " + menu("full") + " ")
        user.sees("F (n,d)", "Pooled variance", "any key for menu")


@pilot_test
async def test_the_mouse():
    async with running() as user:
        for target in ("Disc:", "EXAMPLE", "5136"):
            await user.click(target)
        await user.type("5137\r")
        assert user.app.session.data.groups[0].times[7] == 5137
        for target in ("N?", "N?", "N?", "Confidence", "Thermal endurance graph", "Method"):
            await user.click(target)
        user.sees("individual points", "method: curve-fit")


@pytest.mark.parametrize("size", [(1, 1), (24, 6), (200, 60)])
@pilot_test
async def test_every_screen_survives_any_window(size):
    async with running(size) as user:
        steps = ["d", "<escape>k", typed(EXAMPLE), "y\r", "<escape>nnn", " ", menu("graph"), "<ctrl+w>", "<escape>  "]
        steps += [
            menu("time") + "220\r",
            *(f"<{key}><pagedown><escape>" for key in ("f1", "f5", "f6", "f7", "f8", "f9")),
        ]
        for keys in steps:
            for part in keys.partition("<pagedown>"):
                await user.type(part)
        await user.type(" " + menu("short"))
        await user.pilot.resize_terminal(150, 40)
        await user.settle()
        user.sees("225.3 (11.3)", "regression")  # a large window has the graph beside the report


@pytest.mark.parametrize("surplus", ["400\r", "400\r500\r\r>500\r", "400"])
@pilot_test
async def test_a_column_that_is_too_long_and_arrives_as_keys_does_not_run_on(surplus):
    async with running() as user:
        for start in ("k3\r5\r240\rn", "260\rn", "280\rn"):
            for keys in (start, "100\r200\r300\r" + surplus, "" if surplus.endswith("\r") else "\r"):
                await user.type(keys)
                await asyncio.sleep(0.06)
            user.sees("The paste ran on", "needs only 3 times", "'400'")
        await user.type("NYLON\r")
        data = user.app.session.data
        assert (data.name, [group.celsius for group in data.groups]) == ("NYLON", [240, 260, 280])


@pilot_test
async def test_type_ahead_may_pause_after_a_temperature_and_name_its_file_by_a_number():
    async with running() as user:
        before, _, after = ("k" + typed(EXAMPLE, "1993") + "nnn").partition("260\r")
        await user.type(before + "260\r")
        await asyncio.sleep(0.06)
        await user.type(after)
        user.sees("225.3 (11.3)", "1993")


@pytest.mark.parametrize(
    "dragged", ["'{}/oven 1/it'\\''s' ", '"{}/oven 1/it\'s"', "& '{}/oven 1/it''s'", "{}/oven\\ 1/it\\'s "]
)
@pilot_test
async def test_a_dragged_path_opens(dragged, folder):
    (folder / "oven 1").mkdir()
    (folder / "oven 1" / "it's").write_bytes(disc_bytes(EXAMPLE))
    async with running() as user:
        await user.type("d<down>")
        await user.paste(dragged.format(folder.as_posix()))
        await user.type("\r")
        user.sees("group 1 of 3", "it's")


@pilot_test
async def test_ascii_covers_the_frames():
    async with EnduranceApp(Start(example=True), ascii_only=True).run_test(size=(80, 24)) as pilot:
        user = User(pilot)
        for keys in (" " + menu("graph"), "  ", menu("full"), "<f5>", "<escape><f1>"):
            await user.type(keys)
            assert "".join(user.lines).isascii(), keys


@pilot_test
async def test_keys_after_quit_do_nothing():
    async with running(example=True) as user:
        await user.type(" " + menu("quit") + "<up>\r<f5>\r")
    assert user.app.return_code == 0
