"""The original's ten-item menu."""

from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING, Any

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, HorizontalGroup, VerticalGroup

from ...errors import DataError
from ...reports.formatting import degrees
from ...reports.graphs.endurance import endurance_plot
from ...reports.report import VERDICT_WORDS, headline
from .. import flow, saving
from ..page import Page
from ..widgets import Choices, Note, PlotView

if TYPE_CHECKING:
    from ..app import EnduranceApp


def _shows(name: str, *arguments: Any) -> Callable[["EnduranceApp"], Awaitable[None]]:
    return lambda app: app.go(flow.screen(name, *arguments))


ITEMS: dict[str, Callable[["EnduranceApp"], Awaitable[None]]] = {
    "New data set": flow.new_data_set,
    "Record to disc file": saving.record,
    "Short report": _shows("report"),
    "Thermal endurance graph": _shows("graph"),
    "Full report": _shows("report", True),
    "Short report to printer": lambda app: saving.print_report(app, short=True),
    "Full report to printer": lambda app: saving.print_report(app, short=False),
    "Calculate temperature estimate": _shows("estimate", True),
    "Calculate time estimate": _shows("estimate", False),
    "Quit": flow.leave,
}


class MenuScreen(Page):
    NAME = "menu"
    HEADING = "Menu"

    def __init__(self) -> None:
        super().__init__()
        self._items, self._graph = Choices(list(ITEMS)), PlotView(classes="aside")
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
            action = list(ITEMS.values())[self._items.highlighted or 0]
            if self.session.practice and action in (flow.new_data_set, flow.leave):
                raise DataError("Not in a lesson: Ctrl+L leaves it.")
            await action(self.host)
        else:
            self._items.move(key)
