"""What a simulation found."""

from textual.app import ComposeResult

from ....engine.planning.simulation import Simulation
from ....files.settings import method_for_plans
from ....reports.planning.simulation_report import histogram_plot, simulation_lines, sizes_lines
from ...page import Overlay
from ...parts.plot_view import PlotView
from ...widgets import Words, lines


class SimulationResultScreen(Overlay):
    HEADING = "Simulation"
    HELP_PAGE = "simulation"

    def __init__(self, simulations: list[Simulation]) -> None:
        super().__init__()
        self._main, *self._by_size = simulations
        self._figures = Words()
        self._sizes = Words(classes="gap")
        self._graph = PlotView(classes="tall")

    def body(self) -> ComposeResult:
        yield from (self._figures, self._sizes, self._graph)

    def show(self) -> None:
        method = method_for_plans(self.session.chosen_method, self.session.settings)
        self._figures.update(lines(simulation_lines(self._main, method, self.session.settings.cautions)))
        self._sizes.update(lines(sizes_lines(self._by_size, method) if self._by_size else []))
        self._graph.show(histogram_plot(self._main), self.host.ascii_only)
