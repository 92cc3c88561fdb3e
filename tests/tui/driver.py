"""Driving the app through Textual's Pilot, and reading its screen as a person would."""

import asyncio
import functools
import re
from contextlib import asynccontextmanager

from textual import events
from textual.keys import _character_to_key

from iec216_basic_port.tui.app import EnduranceApp
from iec216_basic_port.tui.start import Start

MENU = ["new", "record", "short", "graph", "full", "sre", "rep", "temperature", "time", "quit"]


def pilot_test(test):
    """Run an async test."""

    @functools.wraps(test)
    def run(*args, **kwargs):
        asyncio.run(asyncio.wait_for(test(*args, **kwargs), 300))

    return run


def menu(item):
    return "<down>" * MENU.index(item) + "\r"


def typed(data, name=""):
    """The original's keystrokes for a data set, from the first prompt to the file name."""
    keys = f"{len(data.groups)}\r{data.groups[0].specimens}\r"
    for group in data.groups:
        keys += f"{group.celsius:g}\r{'NY'[group.first_cycle]}"
        keys += "".join(
            "\r" if place and hours == group.times[place - 1] else f"{hours:g}\r"
            for place, hours in enumerate(group.times)
        )
    return f"{keys}{name}\r"


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    async def type(self, keys):
        """All at once, as when typing ahead. A named key is written <f1>, and "\\r" is Enter."""
        for name, character in re.findall(r"<([a-z0-9+]{2,})>|(.)", keys.replace("\r", "<enter>")):
            self.app.post_message(events.Key(name or _character_to_key(character), character or None))
        await self.settle()

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def settle(self):
        done = asyncio.Event()
        if self.app.call_later(done.set):
            while not done.is_set() and not self.app._exit:
                await asyncio.sleep(0.005)
        if not self.app._exit:
            await self.pilot.pause()
            await self.pilot.pause()

    async def wait_for(self, text):
        while text not in self.words:
            await self.pilot.pause(0.05)

    async def click(self, text):
        row = next(number for number, line in enumerate(self.lines) if text in line)
        await self.pilot.click(offset=(self.lines[row].index(text), row))
        await self.settle()
        await self.settle()

    @property
    def lines(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def words(self):
        """The screen with its frames and line breaks taken out."""
        return " ".join(re.sub("[│╭╮╰╯─▁-█]", " ", " ".join(self.lines)).split())

    def sees(self, *texts):
        missing = [text for text in texts if text not in self.words]
        assert not missing, f"{missing} not in\n" + "\n".join(self.lines)


@asynccontextmanager
async def running(size=(80, 24), method=None, **start):
    async with EnduranceApp(Start(**start), method).run_test(size=size) as pilot:
        user = User(pilot)
        await user.settle()
        yield user
