"""The original's ten-item menu."""

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, HorizontalGroup, VerticalGroup

from ...errors import DataError
from ...reports.formatting import degrees
from ...reports.graphs.endurance import endurance_plot
from ...reports.report import VERDICT_WORDS, headline
from ..outcomes import MenuItem
from ..page import Page
from ..widgets import Choices, Note, PlotView


class MenuScreen(Page):
    NAME = "menu"
    HEADING = "Menu"

    def __init__(self) -> None:
        super().__init__()
        self._items, self._graph = Choices(list(MenuItem)), PlotView(classes="aside")
        self._result, self._exact = Note(), Note(classes="calm gap")

    def body(self) -> ComposeResult:
        summary = VerticalGroup(self._result, self._exact, classes="card")
        yield Horizontal(HorizontalGroup(self._items, summary, classes="column"), self._graph, classes="columns")

    def foot(self) -> ComposeResult:
        yield Note("Choose with the arrow keys and Enter", classes="ask")

    def show(self) -> None:
        try:
            report = self.session.report
        except DataError:
            self._result.say("No result can be calculated.", "The short report says why.")
            self._exact.say()
            self._graph.show(None, False)
            return
        result = report.result
        self._result.say(headline(result), f"Confidence limit {degrees(result.tc)}", VERDICT_WORDS[result.verdict])
        self._exact.say(report.exact_line().replace("F1", "F1 on a report"))
        self._graph.show(endurance_plot(result), self.host.ascii_only)

    async def take(self, key: events.Key) -> None:
        if key.key == "enter":
            item = list(MenuItem)[self._items.highlighted or 0]
            if self.session.practice and item in (MenuItem.NEW, MenuItem.QUIT):
                raise DataError("Not in a lesson: Ctrl+L leaves it.")
            await self.host.happened(item)
        else:
            self._items.move(key)
