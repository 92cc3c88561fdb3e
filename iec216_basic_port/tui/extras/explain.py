"""The worked calculation."""

from ...notices import cautions_in, labelled
from ...training.worked_calculation import worked_calculation
from ..text_page import TextPage


class ExplainScreen(TextPage):
    NAME = "explain"
    HEADING = "Worked calculation"
    HELP_PAGE = "method"

    def text(self) -> list[str]:
        report = self.session.report
        cautions = [labelled(each) for each in cautions_in(report.notices)]
        return [*cautions, *worked_calculation(report, min(self.app.size.width - 5, 110))]
