"""The data in hand as a candidate, against a reference."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from ....engine.relative.relative_index import Relative
from ....notices import cautions_in
from ....reports.graphs.two_lines import relative_plot
from ....reports.relative_index import figure_lines, relative_headline, relative_notices
from ...outcomes import ReportWanted
from ...page import Overlay, key
from ...parts.notice_lists import Cautions, QuietNotes
from ...parts.plot_view import PlotView
from ...widgets import Words, lines


class RelativeScreen(Overlay):
    HEADING = "Relative index"
    HELP_PAGE = "relative"
    BINDINGS: ClassVar[list[BindingType]] = [key("g", "graph", "Graph or figures"), key("p", "file", "PDF/HTML")]

    def __init__(self, relative: Relative) -> None:
        super().__init__()
        self._relative, self._drawing = relative, False
        self._notices = relative_notices(relative)
        self._headline = Words(lines([f"{relative_headline(relative)} (exact method)"]).stylize("bold $text-primary"))
        self._cautions, self._notes = Cautions(), QuietNotes("gap")
        self._figures, self._graph = Words(lines(figure_lines(relative)), classes="gap"), PlotView()

    def body(self) -> ComposeResult:
        yield from (self._headline, self._cautions, self._figures, self._notes, self._graph)

    def show(self) -> None:
        if self._drawing:
            self._cautions.say("Caution: press G to read what qualifies it." if cautions_in(self._notices) else "")
            self._notes.say()
        else:
            self._cautions.show(self._notices)
            self._notes.show(self._notices)
        self._figures.display = not self._drawing
        self._graph.display = self._drawing
        self._graph.show(relative_plot(self._relative), self.host.ascii_only)

    def action_graph(self) -> None:
        self._drawing = not self._drawing

    async def action_file(self) -> None:
        await self.host.happened(ReportWanted(self.session.beside_data("-relative.pdf"), self._relative))
