"""The data in hand as a candidate, against a reference."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from ....engine.relative.relative_index import Relative
from ....reports.graphs.two_lines import relative_plot
from ....reports.relative_index import relative_lines, relative_notices
from ...outcomes import ReportWanted
from ...page import Overlay, key
from ...parts.plot_view import PlotView
from ...widgets import Note, Words, lines


class RelativeScreen(Overlay):
    HEADING = "Relative index"
    HELP_PAGE = "relative"
    BINDINGS: ClassVar[list[BindingType]] = [key("g", "graph", "Graph or figures"), key("p", "file", "PDF/HTML")]

    def __init__(self, relative: Relative) -> None:
        super().__init__()
        self._relative, self._drawing = relative, False
        self._figures = Words(lines(relative_lines(relative)).highlight_regex(r"\A.*", style="bold $text-primary"))
        self._notices, self._graph = Note(*relative_notices(relative), classes="notice gap"), PlotView()

    def body(self) -> ComposeResult:
        yield from (self._figures, self._notices, self._graph)

    def show(self) -> None:
        self._figures.display = self._notices.display = not self._drawing
        self._graph.display = self._drawing
        self._graph.show(relative_plot(self._relative), self.host.ascii_only)

    def action_graph(self) -> None:
        self._drawing = not self._drawing

    async def action_file(self) -> None:
        await self.host.happened(ReportWanted(self.session.beside_data("-relative.pdf"), self._relative))
