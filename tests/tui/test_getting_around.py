"""The footer, the palette, saving and opening."""

import shutil
from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE, load
from iec216_basic_port.tui.outcomes import MenuItem
from iec216_basic_port.tui.parts.wrapping import wrapped

from .driver import menu, pilot_test, running

pytestmark = pytest.mark.usefixtures("folder")
EDIT = "y<down><down>\r1000\rnnn "


@pilot_test
async def test_the_footer_is_one_line_and_every_addition_is_in_one_place():
    async with running(example=True) as user:
        await user.type(" " + menu("graph"))
        assert "F1 Help" in user.lines[-1] and "^K More" in user.lines[-1] and "^W What if" in user.lines[-1]
        await user.type("<ctrl+k>")
        labels = ["Help", "Method", "Edit", "Example", "Explain", "Compare", "PDF/HTML", "Likelihood", "Simulate"]
        user.sees(*(f"F{number} {label}" for number, label in enumerate(labels, 1)))
        await user.type("<f5>")
        user.sees("Worked calculation")
        await user.type("<escape>  ")
        await user.click("Settings")
        user.sees("Laboratory settings")


@pilot_test
async def test_the_palette_finds_every_menu_item_and_save_and_open():
    async with running(example=True) as user:
        await user.pilot.press("ctrl+p")
        titles = {command.title for command in user.app.get_system_commands(user.app.screen_stack[-2])}
        assert {*MenuItem, "Save", "Save as", "Open"} <= titles
        await user.pilot.press(*"time est")
        await user.wait_for("Calculate time estimate")
        await user.pilot.pause(0.3)
        await user.pilot.press("enter")
        await user.wait_for("Enter the temperature value")


@pytest.mark.parametrize("item", ["new", "quit"])
@pilot_test
async def test_leaving_offers_to_save(item):
    async with running(file=Path("EXAMPLE")) as user:
        await user.type(EDIT + menu(item))
        user.sees("Press S to save them first")
        await user.type("snNEW\r")
        assert user.app._exit if item == "quit" else user.app.page.NAME == "opening"
    assert (load("EXAMPLE"), load("NEW").groups[0].times[0]) == (EXAMPLE, 1000)


@pilot_test
async def test_save_as_and_a_picker_that_filters():
    shutil.copy("EXAMPLE", "RESIN")
    async with running(example=True) as user:
        await user.type("<ctrl+k><down><down>\rvarnish.csv\r<ctrl+o>")
        user.sees("EXAMPLE RESIN varnish.csv")
        await user.type("S")
        user.sees("RESIN varnish.csv")
        await user.type("i")
        assert "varnish.csv" not in user.words
        await user.type("<down>\r")
        assert user.app.session.data.name == "RESIN"
    assert load("varnish.csv") == EXAMPLE


def test_a_figure_never_breaks_across_lines():
    text = "The exact method gives TI (HIC) 223.3 (11.3), limit 216.6, for 20 000 h at 240 °C with 11 of 21 failed."
    for width in range(24, len(text)):
        lines = wrapped(text, width).split("\n")
        assert " ".join(lines) == text and max(map(len, lines)) <= width
        figures = ("TI (HIC) 223.3 (11.3)", "limit 216.6", "20 000 h", "240 °C", "11 of 21")
        assert all(any(figure in line for line in lines) for figure in figures)
