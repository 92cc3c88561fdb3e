"""A word on what a menu item did."""

from collections.abc import Sequence

from textual.app import ComposeResult

from ..widgets import Note
from .any_key import AnyKeyPage


class MessageScreen(AnyKeyPage):
    HEADING = "Files"
    HELP_PAGE = "files"

    def __init__(self, lines: Sequence[str]) -> None:
        super().__init__()
        self._shown = lines

    def body(self) -> ComposeResult:
        yield Note(self._shown[0], classes="card")
        yield Note(*self._shown[1:], classes="notice gap")
