"""The worked calculation."""

from ...reports.formatting import caution_lines
from ...training.worked_calculation import worked_calculation
from ..text_page import TextPage

_MARGINS, _WIDEST = 5, 110  # columns


class ExplainScreen(TextPage):
    NAME = "explain"
    HEADING = "Worked calculation"
    HELP_PAGE = "method"

    def text(self) -> list[str]:
        report = self.session.report
        width = min(self.app.size.width - _MARGINS, _WIDEST)
        return [*caution_lines(report.notices), *worked_calculation(report, width)]
