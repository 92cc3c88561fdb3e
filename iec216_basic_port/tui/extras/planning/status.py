"""Where an unfinished test is heading, in place of the report that it cannot yet have."""

from textual.app import ComposeResult

from ....engine.methods import Method
from ....engine.planning.forecast import Forecast, forecast
from ....notices import note
from ....reports.planning.status_graph import status_plot
from ....reports.planning.status_report import outlook_lines, status_lines, status_notices
from ...original.any_key import FOR_MENU, AnyKeyPage
from ...parts.notice_lists import Cautions, QuietNotes
from ...parts.plot_view import PlotView
from ...widgets import Words, lines

_EMPHASIS = r"(?m)^(TI is likely.*?\)\.|Carry on|Start a cooler oven now|The group at .*? restarted)"
_IF_ENDED = note("If the test has been stopped, F8 gives a second opinion on the data as they are.")


class StatusScreen(AnyKeyPage):
    """The figures, and then the graph."""

    NAME = "status"
    HELP_PAGE = "simulation"

    def __init__(self, graph: bool = False) -> None:
        super().__init__()
        self._on_graph = graph
        self._graph_is_next = False
        self._made: Forecast | None = None
        self._made_by: Method | None = None
        self._outlook = Words()
        self._cautions = Cautions("gap")
        self._figures = Words()
        self._notes = QuietNotes("gap")
        self._graph = PlotView()

    def heading(self) -> str:
        return "Forecast, not to be reported" if self._on_graph else "Running test"

    def body(self) -> ComposeResult:
        yield from (self._outlook, self._cautions, self._figures, self._notes, self._graph)

    def _forecast(self) -> Forecast:
        method = self.session.chosen_method
        if self._made is None or self._made_by is not method:
            self._made = forecast(self.session.data, method)
            self._made_by = method
        return self._made

    def show(self) -> None:
        for part in self.body():  # so that nothing stale is left beside a refusal
            part.display = False
        self._graph_is_next = False
        self.cue.say(FOR_MENU)
        found = self._forecast()
        plot = status_plot(found)
        if self._on_graph and plot:
            self._graph.display = True
            self._graph.show(plot, self.host.ascii_only)
        else:
            for words, text in ((self._outlook, outlook_lines(found)), (self._figures, status_lines(found))):
                words.display = True
                words.update(lines(text).highlight_regex(_EMPHASIS, style="bold $text-primary"))
            notices = [*status_notices(found), _IF_ENDED]
            self._cautions.show(notices)
            self._notes.show(notices)
            self.cue.say("Press any key for the graph" if plot else FOR_MENU)
        self._graph_is_next = bool(plot) and not self._on_graph

    async def go_on(self) -> None:
        if self._graph_is_next:
            self._on_graph = True
        else:
            await super().go_on()
