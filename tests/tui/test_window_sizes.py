"""Every screen, in every window from 80x24 up: no table or figure is wrapped or cut for something optional,
and whatever a screen says at 80x24 can be seen or reached in a larger one.

Expected values: the rule itself. A row of a table is a line with a gap of two spaces inside it.
"""

import asyncio
import re
import shutil
from pathlib import Path

import pytest
from rich.cells import cell_len
from textual.containers import ScrollableContainer
from textual.widget import Widget
from textual.widgets import Static

from iec216_basic_port import EXAMPLE, load
from iec216_basic_port.files import storage
from iec216_basic_port.tui.original.menu import MenuScreen
from iec216_basic_port.tui.parts.notice_lists import QuietNotes
from iec216_basic_port.tui.parts.oven_grid import OvenGrid
from iec216_basic_port.tui.parts.plot_view import PlotView
from iec216_basic_port.tui.parts.result_card import ResultCard
from iec216_basic_port.tui.widgets import Choices, Keyed, Words

from ..support import FIXTURES, ROOT
from .driver import menu, pilot_test, running, typed

SIZES = [(80, 24), (110, 24), (116, 28), (120, 30), (160, 43), (240, 60)]
LONG_NAME = "Polyesterimide varnish, second supplier, batch 2027-0315 repeated.csv"
WAIT = "wait"
ONLY_WHEN_CRAMPED = {"more", "PgUp", "PgDn"}  # which say how to see the rest

# Each walk starts on the menu. The screen is looked at after each step.
WALKS = [
    ["", menu("short")],
    [menu("full"), " "],
    [menu("graph"), " ", "<ctrl+w>", "l"],
    [menu("temperature"), "40000\r"],
    [menu("time"), "150\r"],
    [menu("sre"), "y"],
    ["<f3>", "y", "\r"],
    ["<ctrl+t>"],
    ["<ctrl+k>"],
    ["<f5>"],
    ["<f6>"],
    ["<f7>"],
    ["<f8>", "p", "p"],
    ["<ctrl+e>", "EXAMPLE\r", "220\r", "g"],
    ["<ctrl+b>", "\r", WAIT, "g"],
    ["<f9>", "<up><up><ctrl+u>200\r", WAIT],
]
# These show nothing of the data in hand.
OTHER_WALKS = [
    ["<f1>"],
    ["<ctrl+n>", "\r", WAIT],
    ["<ctrl+k>" + "<up>" * 4 + "\r"],  # the settings
    ["<ctrl+k><up>\r"],  # verify
    ["<ctrl+o>", "running.csv\r", "nnn", " "],
    [menu("new"), "k", typed(EXAMPLE)[:66], "<ctrl+q>", "n", "<f4>y"],
    [menu("new"), "t", "Someone\r", "r", "<escape>\r", "\r"],
]


def seven_ovens():
    """The largest test that the original takes, with a time typed ten times too long and a column of no known use."""
    rows = ["temperature,hours,status,xq"]
    for group in load(FIXTURES / "N31K7").groups:
        times = [*group.times[:-1], group.times[-1] * (10 if group.celsius == 235 else 1)]
        rows += [f"{group.celsius:g},{hours:g},failed,{40 + place * 7 % 11 / 4}" for place, hours in enumerate(times)]
        rows += [f"{group.celsius:g},{times[-1]:g},running,40"] * (group.specimens - len(times))
    Path(LONG_NAME).write_text("\n".join(rows), encoding="utf-8")
    assert load(LONG_NAME).cautions
    return {"file": Path(LONG_NAME)}


STARTS = {
    "example": lambda: {"example": True},
    "seven ovens": seven_ovens,
    "property test": lambda: {"file": Path(shutil.copy(FIXTURES / "released" / "3" / "property.csv", "."))},
}


def rows_too_wide(widget):
    if isinstance(widget, Choices):
        rows = [option.prompt.plain for option in widget.options]
    elif isinstance(widget, OvenGrid):
        rows = widget.render().plain.splitlines()
    elif isinstance(widget, Keyed) and widget.parent.id == "foot":  # answers to choose from, which may run on
        rows = []
    else:
        rows = [line for line in str(widget.content).splitlines() if re.search(r"\S  +\S", line)]
    rows = [row for row in rows if LONG_NAME[:30] not in row]  # a name may run on, as any sentence may
    return [row for row in rows if cell_len(row.rstrip()) > widget.scrollable_content_region.width]


def faults(user):
    page = user.app.screen
    shown = [widget for widget in page.query("*") if all(each.display for each in widget.ancestors_with_self)]
    found = []
    for widget in shown:
        if isinstance(widget, Words | Choices) or type(widget) is Static:
            found += [f"wrapped or cut: {row}" for row in rows_too_wide(widget)]
        if widget.region.right > page.size.width:
            found.append(f"{widget} runs off the window")
        is_cut = widget.children and widget.virtual_size.height > widget.container_size.height
        if is_cut and not isinstance(widget, ScrollableContainer):
            found.append(f"{widget} hides lines that no key reaches")
        if isinstance(widget, PlotView) and "Too small" in "".join(
            strip.text for strip in widget.render_lines(widget.size.region)
        ):
            found.append("the graph has no room")
        on_menu = isinstance(widget, ResultCard) and isinstance(page, MenuScreen)  # whose arrow keys do not scroll
        if on_menu and not page.scroller.region.contains_region(widget.region):
            found.append("the result is cut")
        if isinstance(widget, OvenGrid) and "more times" in widget.render().plain:
            notes = [each for each in shown if isinstance(each, QuietNotes)]
            if any(page.scroller.region.overlaps(each.region) for each in notes):
                found.append("notes take the room of the times")
    return [f"{page.heading()}: {fault}" for fault in found]


def every_screen():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "iec216_basic_port" / "tui").rglob("*.py"))
    return {*re.findall(r"(?m)^class (\w+Screen)\(", source), "Ask", "Confirm", "TextPage"}


@pilot_test
async def test_the_review_scrolls_to_its_cautions_and_back_to_the_cursor(folder):
    async with running(**seven_ovens()) as user:
        await user.type("\r<end>")
        user.sees("Caution: Column 'xq'", "295 °C: 16 of 31 failed")
        await user.type("y")
        user.sees("Oven, °C 235", "▶122220?")


def words_within_reach(user):
    """The words that are drawn, or that scrolling would bring into view. A graph's figures depend on its size."""
    page = user.app.screen
    words = set()
    for widget in page.query(Widget):
        ancestors = [each for each in widget.ancestors_with_self if isinstance(each, Widget)]
        if widget.children or any(not each.display or isinstance(each, PlotView) for each in ancestors):
            continue
        rows = range(widget.region.y, widget.region.bottom)
        for holder in ancestors[1:]:
            if isinstance(holder, ScrollableContainer) and not isinstance(page, MenuScreen):  # whose keys do not scroll
                break
            rows = [row for row in rows if holder.region.y <= row < holder.region.bottom]
        strips = widget.render_lines(widget.region.size.region)
        words.update(word for row in rows for word in re.findall(r"\w[\w.^]*…?", strips[row - widget.region.y].text))
    return words


async def walk_through(data, size):
    """Every fault, the screens that were seen, and each step's heading and words."""
    shutil.copy(FIXTURES / "lab-files" / "running-test-log.csv", "running.csv")
    walks = WALKS + OTHER_WALKS if data == "example" else WALKS
    found, seen, said = [], set(), []
    async with running(size, seed=1, **STARTS[data]()) as user:
        found += faults(user)
        if not user.app.session.has_data:
            await user.type("\r")  # accepts the table, with its caution
        for walk in walks:
            await user.app.go(MenuScreen())
            for place, step in enumerate(walk):
                while step == WAIT and "Esc cancels" in user.words:
                    await user.pilot.pause(0.05)
                await user.type("" if step == WAIT else step)
                found += faults(user)
                seen.add(type(user.app.screen).__name__)
                is_working = WAIT in walk[place + 1 : place + 2]
                said.append((user.app.screen.heading(), set() if is_working else words_within_reach(user)))
    return found, seen, said


def missing_from(larger, smaller):
    """What the smaller window said and the larger does not. A word may be cut short or broken in either."""
    text = " ".join(larger)
    return {word for word in smaller - ONLY_WHEN_CRAMPED if word.rstrip("…") not in text}


@pytest.mark.parametrize("data", STARTS)
def test_no_table_gives_way_and_a_larger_window_never_shows_less(data, folder, monkeypatch):
    found, at_first = [], None
    place = folder.with_name(f"{folder.name}-walk")
    for size in SIZES:
        shutil.copytree(folder, place)
        monkeypatch.chdir(place)
        shutil.rmtree(storage.user_folder(), ignore_errors=True)  # so that no walk finds what the last one left
        faulty, seen, said = asyncio.run(asyncio.wait_for(walk_through(data, size), 300))
        monkeypatch.chdir(folder)
        shutil.rmtree(place)
        at_first = at_first or said
        found += [f"{size}: {fault}" for fault in faulty]
        for (heading, smaller), (_, larger) in zip(at_first, said, strict=True):
            if lost := missing_from(larger, smaller):
                found.append(f"{size}: {heading}: has lost {sorted(lost)}")
        if data == "example":
            assert every_screen() - seen == {"CurvesScreen", "PreviewScreen"}  # which the other data reach
    assert not found, "\n".join(dict.fromkeys(found))
