"""A proposed test, and the way to its log workbook."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from textual.binding import BindingType

from ....data import Details
from ....engine.methods import Method
from ....engine.planning.proposal import Proposal
from ....files.log_workbook import log_workbook
from ....files.settings import method_for_plans
from ....reports.planning.plan_report import plan_lines, planned_method
from ... import saving
from ...page import key
from ...text_page import TextPage


class PlanResultScreen(TextPage):
    HEADING = "Proposed test"
    HELP_PAGE = "simulation"
    BINDINGS: ClassVar[list[BindingType]] = [key("w", "write", "Write the log workbook")]

    def __init__(self, proposal: Proposal, details: Details) -> None:
        super().__init__()
        self._proposal, self._details = proposal, details

    @property
    def _method(self) -> Method:
        return method_for_plans(self.session.chosen_method, self.session.settings)

    def text(self) -> Sequence[str]:
        return plan_lines(self._proposal, self._method, self.session.settings.cautions)

    async def action_write(self) -> None:
        details = replace(self._details, method=planned_method(self._proposal, self._method).value)
        await saving.write_log(self.host, log_workbook(self._proposal.plan, details))
