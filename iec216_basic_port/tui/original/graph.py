"""The thermal endurance graph."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from ...errors import DataError
from ...reports.graphs.endurance import endurance_plot, limit_remark
from ..outcomes import Event
from ..page import key
from ..parts.notice_lists import Cautions
from ..parts.plot_view import PlotView
from .any_key import FOR_MENU, AnyKeyPage


class GraphScreen(AnyKeyPage):
    NAME = "graph"
    HEADING = "Thermal endurance graph"
    HELP_PAGE = "method"
    # With Ctrl, since every plain key is the original's "any key".
    BINDINGS: ClassVar[list[BindingType]] = [
        key("ctrl+w", "what_if", "What if", "Nudge a time or leave out a group, without changing the data"),
        key("ctrl+f", "fixed_axes", "Fixed axes", "Use the 1993 axes of 10 to 100 000 h, or fit them to the data"),
        key("ctrl+g", "ascii", "ASCII", "Draw graphs in plain ASCII, or not"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._points = False
        self._fixed_axes = False
        self._graph = PlotView()
        self._cautions = Cautions()

    @property
    def state(self) -> str:
        return "points" if self._points else self.NAME

    def body(self) -> ComposeResult:
        yield from (self._graph, self._cautions)

    def show(self) -> None:
        try:
            report = self.session.report
        except DataError:
            self._points = True  # there is no graph to add them to
            self._graph.show(None)
            self._cautions.say()
            raise
        finally:
            self.cue.say(FOR_MENU if self._points else "Press any key for individual points")
        remarks = [] if self.session.practice else [limit_remark(report.result), report.exact_line()]
        plot = endurance_plot(report.result, self._points, self._fixed_axes)
        self._graph.show(plot, self.host.ascii_only, caption="\n".join(filter(None, remarks)))
        self._cautions.show_in_brief(report.notices)

    async def go_on(self) -> None:
        if self._points:
            await super().go_on()
        self._points = True

    async def action_what_if(self) -> None:
        await self.host.happened(Event.WHAT_IF_WANTED)

    def action_fixed_axes(self) -> None:
        self._fixed_axes = not self._fixed_axes

    def action_ascii(self) -> None:
        self.host.ascii_only = not self.host.ascii_only
