"""Whether this installed copy calculates rightly."""

from ...reports.documents.validation import block_lines
from ...verification.checks import run_checks
from ...verification.record import details, findings
from ..text_page import TextPage

_MARGINS = 5  # columns, with the scroll bar


class VerifyScreen(TextPage):
    HEADING = "Verification of this copy"
    HELP_PAGE = "installing"

    def __init__(self) -> None:
        super().__init__()
        self._checks = run_checks()

    def text(self) -> list[str]:
        return block_lines([*findings(self._checks), *details(self._checks)], self.app.size.width - _MARGINS)
