"""The worked calculation."""

from ...training.worked_calculation import worked_calculation
from ..text_page import TextPage


class ExplainScreen(TextPage):
    NAME = "explain"
    HEADING = "Worked calculation"
    HELP_PAGE = "method"

    def text(self) -> list[str]:
        return worked_calculation(self.session.report, min(self.app.size.width - 5, 110))
