"""All three methods side by side, beside the old report."""

from ...legacy.side_by_side import side_by_side
from ..text_page import TextPage


class CompareScreen(TextPage):
    NAME = "compare"
    HEADING = "Methods side by side"
    HELP_PAGE = "compare"

    def text(self) -> list[str]:
        return side_by_side(self.session.data)
