"""The manual, opened at the page for the screen beneath."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.widgets import Markdown

from ...manual import PAGES, page
from ..page import Overlay, key


class HelpScreen(Overlay):
    NAME = "help"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("left", "turn(-1)", "Previous page"),
        key("right", "turn(1)", "Next page"),
    ]

    def __init__(self, name: str) -> None:
        super().__init__()
        self.page_name = name
        self._text = Markdown(page(name), open_links=False)

    def heading(self) -> str:
        return f"Help {list(PAGES).index(self.page_name) + 1} of {len(PAGES)}: {PAGES[self.page_name]}"

    def body(self) -> ComposeResult:
        yield self._text

    async def _open(self, name: str, section: str = "") -> None:
        self.page_name = name
        await self._text.update(page(name))
        self.scroller.scroll_home(animate=False)
        self.redraw()
        if section:
            self.call_after_refresh(self._text.goto_anchor, section)  # once the page has been laid out

    async def action_turn(self, step: int) -> None:
        names = list(PAGES)
        await self._open(names[(names.index(self.page_name) + step) % len(names)])

    async def on_markdown_link_clicked(self, link: Markdown.LinkClicked) -> None:
        file, _, section = link.href.partition("#")
        name = file.removesuffix(".md") or self.page_name
        if name in PAGES:
            await self._open(name, section)
