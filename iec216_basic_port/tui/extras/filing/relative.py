"""The data in hand as a candidate, against a reference."""

from ....engine.relative.cautions import relative_notices
from ....engine.relative.relative_index import Relative
from ....reports.graphs.two_lines import relative_plot
from ....reports.relative_index import figure_lines, relative_headline
from ...outcomes import OtherReport, ReportWanted
from ...parts.figures_page import FiguresPage


class RelativeScreen(FiguresPage):
    HEADING = "Relative index"
    HELP_PAGE = "relative"

    def __init__(self, relative: Relative) -> None:
        answer = [f"{relative_headline(relative)} (exact method)"]
        super().__init__(answer, relative_notices(relative), figure_lines(relative), relative_plot(relative))
        self._to_file = OtherReport(relative, relative.candidate.data.details.for_another_report())

    async def action_file(self) -> None:
        await self.host.happened(ReportWanted(self.session.beside_data("-relative.pdf"), self._to_file))
