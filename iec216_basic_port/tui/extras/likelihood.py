"""The second opinion by maximum likelihood."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.widgets import Static

from ...engine.likelihood.second_opinion import Opinion, second_opinion
from ...files.tables.quantities import typed_number
from ...reports.likelihood_report import opinion_lines, probability_plot, service_temperature
from ..page import Overlay, key
from ..widgets import Note, PlotView, lines


class LikelihoodScreen(Overlay):
    HEADING = "Maximum likelihood"
    HELP_PAGE = "other-data"
    BINDINGS: ClassVar[list[BindingType]] = [
        key("t", "temperature", "Service temperature"),
        key("p", "plot", "Next probability plot"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._opinion: Opinion | None = None
        self._celsius: float | None = None
        self._plotted = -1  # which fit; below zero, the figures instead
        self._figures, self._notices, self._graph = Static(), Note(classes="notice gap"), PlotView()

    def body(self) -> ComposeResult:
        yield from (self._figures, self._notices, self._graph)

    def _fitted(self) -> Opinion:
        self._opinion = self._opinion or second_opinion(self.session.data)
        return self._opinion

    def show(self) -> None:
        opinion, plotting = self._fitted(), self._plotted >= 0
        self._figures.display, self._graph.display = not plotting, plotting
        self._notices.say(*(() if plotting else opinion.notices))
        if plotting:
            self._graph.show(probability_plot(opinion, opinion.fits[self._plotted]), self.host.ascii_only)
        else:
            self._figures.update(lines(opinion_lines(opinion, service_temperature(opinion, self._celsius))))

    def action_plot(self) -> None:
        self._plotted = (self._plotted + 2) % (len(self._fitted().fits) + 1) - 1

    async def action_temperature(self) -> None:
        opinion = self._fitted()

        def parse(text: str) -> float:
            opinion_lines(opinion, typed_number(text))  # refuses one too far from the ovens
            return typed_number(text)

        async def use(celsius: float) -> None:
            self._celsius, self._plotted = celsius, -1
            self.call_after_refresh(self.scroller.scroll_end, animate=False)

        await self.host.ask("For the life and its percentiles.", "Service temperature, in °C", parse, use)
