"""The second opinion by maximum likelihood."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from ...files.tables.quantities import typed_number
from ...reports.opinion import OpinionReport, opinion_report
from ..page import Overlay, key
from ..parts.notice_lists import Cautions, QuietNotes
from ..parts.plot_view import PlotView
from ..widgets import Words, lines

_FIGURES = -1  # in place of a plot's number: the figures come before the first plot


class LikelihoodScreen(Overlay):
    HEADING = "Maximum likelihood"
    HELP_PAGE = "other-data"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("t", "temperature", "Service temperature"),
        key("p", "plot", "Next plot"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._opinion: OpinionReport | None = None
        self._celsius: float | None = None
        self._plotted = _FIGURES
        self._figures = Words()
        self._graph = PlotView()
        self._cautions, self._notes = Cautions(), QuietNotes("gap")

    def body(self) -> ComposeResult:
        yield from (self._cautions, self._figures, self._graph, self._notes)

    def _fitted(self) -> OpinionReport:
        self._opinion = self._opinion or opinion_report(self.session.data)
        return self._opinion

    def show(self) -> None:
        opinion = self._fitted()
        plotting = self._plotted != _FIGURES
        self._figures.display = not plotting
        self._graph.display = plotting
        self._cautions.show(opinion.notices)
        self._notes.show(() if plotting else opinion.notices)
        if plotting:
            self._graph.show(opinion.plots[self._plotted](), self.host.ascii_only)
        else:
            self._figures.update(lines(opinion.lines(opinion.service_temperature(self._celsius))))

    def action_plot(self) -> None:
        self._plotted += 1
        if self._plotted == len(self._fitted().plots):
            self._plotted = _FIGURES

    async def action_temperature(self) -> None:
        opinion = self._fitted()

        def parse(text: str) -> float:
            celsius = typed_number(text)
            opinion.lines(celsius)  # refuses one too far from the ovens
            return celsius

        async def use(celsius: float) -> None:
            self._celsius = celsius
            self._plotted = _FIGURES
            self.call_after_refresh(self.scroller.scroll_end, animate=False)

        await self.host.ask("For the life at that temperature.", "Service temperature, in °C", parse, use)
