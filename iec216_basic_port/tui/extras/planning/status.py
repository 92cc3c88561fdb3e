"""Where an unfinished test is heading, in place of the report that it cannot yet have."""

from textual.app import ComposeResult

from ....engine.planning.forecast import Forecast, forecast
from ....reports.planning.status_graph import status_plot
from ....reports.planning.status_report import status_lines, status_notices
from ...original.any_key import FOR_MENU, AnyKeyPage
from ...parts.plot_view import PlotView
from ...widgets import Note, Words, lines

_EMPHASIS = r"(?m)^(TI is likely.*?\)\.|Carry on|Start a cooler oven now|The group at .*? restarted)"
_IF_ENDED = "If the test has been stopped, F8 gives a second opinion on the data as they are."
_MOST_NOTICES = 40


class StatusScreen(AnyKeyPage):
    """The figures, and then the graph."""

    NAME = "status"
    HELP_PAGE = "simulation"

    def __init__(self, graph: bool = False) -> None:
        super().__init__()
        self._on_graph, self._graph_is_next = graph, False
        self._made: tuple[object, Forecast] | None = None
        self._figures, self._notices, self._graph = Words(), Note(classes="notice gap"), PlotView()

    def heading(self) -> str:
        return "Forecast, not to be reported" if self._on_graph else "Running test"

    def body(self) -> ComposeResult:
        yield from (self._figures, self._notices, self._graph)

    def _forecast(self) -> Forecast:
        method = self.session.chosen_method
        if self._made is None or self._made[0] is not method:
            self._made = method, forecast(self.session.data, method)
        return self._made[1]

    def show(self) -> None:
        self._figures.update("")  # so that nothing stale is left beside a refusal
        self._notices.say()
        self._graph.display = self._graph_is_next = False
        self.cue.say(FOR_MENU)
        found = self._forecast()
        plot = status_plot(found)
        self._figures.display = not (self._on_graph and plot)
        if self._figures.display:
            self._figures.update(lines(status_lines(found)).highlight_regex(_EMPHASIS, style="bold $text-primary"))
            self._notices.say(*list(status_notices(found))[:_MOST_NOTICES], _IF_ENDED)
            self.cue.say("Press any key for the graph" if plot else FOR_MENU)
        else:
            self._graph.display = True
            self._graph.show(plot, self.host.ascii_only)
        self._graph_is_next = bool(plot) and not self._on_graph

    async def go_on(self) -> None:
        if self._graph_is_next:
            self._on_graph = True
        else:
            await super().go_on()
