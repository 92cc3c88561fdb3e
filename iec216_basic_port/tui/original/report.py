"""The short report, and the full report's two pages."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from ...errors import DataError
from ...reports import text
from ...reports.graphs.endurance import endurance_plot
from ..parts.plot_view import PlotView
from ..parts.result_card import ResultCard
from ..widgets import Note
from .any_key import FOR_MENU, AnyKeyPage

_MOST_NOTICES = 40
REFUSED = "The data are kept: F3 edits them, and the menu can record them."


class ReportScreen(AnyKeyPage):
    NAME = "report"
    HELP_PAGE = "method"

    def __init__(self, full: bool = False) -> None:
        super().__init__()
        self._full, self._second_page = full, False
        self._report, self._graph = ResultCard(), PlotView(classes="aside")
        self._exact, self._advice, self._notices = (
            Note(classes="calm gap"),
            Note(classes="gap"),
            Note(classes="notice gap"),
        )

    @property
    def state(self) -> str:
        return "statistics" if self._second_page else self.NAME

    def heading(self) -> str:
        return f"Full report, page {1 + self._second_page}" if self._full else "Short report"

    def body(self) -> ComposeResult:
        column = Vertical(self._report, self._exact, self._advice, self._notices, classes="column")
        yield Horizontal(column, self._graph, classes="columns")

    def show(self) -> None:
        if not self.has_changed(self._second_page):
            return
        self.cue.say("Press any key" if self._full and not self._second_page else FOR_MENU)
        try:
            report = self.session.report
        except DataError as error:
            self._report.show(["No result can be calculated.", "", str(error)], failed=True)
            self._exact.say(REFUSED)
            self._advice.say()
            self._notices.say(*error.notices)
            self._graph.show(None, False)
            return
        result = report.result
        procedure = text.procedure_lines(result)
        page = (
            text.statistics(result)
            if self._second_page
            else text.short_report(result) + (["", *procedure] if procedure else [])
        )
        first = not self._second_page
        large = first and not (self.host.ascii_only or self.session.practice)
        self._report.show(page, result.reported_ti if large else None, failed=first and not result.verdict.reportable)
        self._exact.say(report.exact_line(short=not self._second_page))
        self._advice.say("" if self._second_page else report.advice)
        self._notices.say(*([] if self._second_page else report.notices[:_MOST_NOTICES]))
        self._graph.show(endurance_plot(result, points=True), self.host.ascii_only)

    async def go_on(self) -> None:
        if self._full and not self._second_page:
            self._second_page = True
            self.scroller.scroll_home(animate=False)
        else:
            await super().go_on()
