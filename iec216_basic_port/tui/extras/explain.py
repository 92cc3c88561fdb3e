"""The worked calculation."""

from ...reports.formatting import caution_lines
from ...training.worked_calculation import worked_calculation
from ..text_page import TextPage

_WIDEST = 110  # columns; longer lines are hard to follow


class ExplainScreen(TextPage):
    NAME = "explain"
    HEADING = "Worked calculation"
    HELP_PAGE = "method"

    def text(self) -> list[str]:
        report = self.session.report
        width = min(self.text_width, _WIDEST)
        return [*caution_lines(report.notices), *worked_calculation(report, width)]
