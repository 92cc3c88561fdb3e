"""A new batch against the data in hand: the form, and then the plan with its decision."""

from dataclasses import replace
from typing import ClassVar

from ...data import Details
from ...engine.reliability.batch import check_batch
from ...errors import DataError
from ...files.replacing import free_name
from ...reports.documents.accept_report import batch_details
from ...reports.reliability.accept_report import AcceptReport
from ...reports.reliability.typed import typed_risks
from ..outcomes import BatchChecked, OtherReport, ReportWanted
from ..parts.figures_page import FiguresPage
from .planning.form_page import FormAnswers, FormPage, Work

_YES_OR_NO = {"y": True, "yes": True, "n": False, "no": False, "": False}


class BatchScreen(FormPage):
    HEADING = "Batch check"
    HELP_PAGE = "batch-check"
    ENTER_DOES = "gives the plan"
    LABELS: ClassVar[dict[str, str]] = {
        "drop": "A bad TI is lower by, K",
        "risks": "Producer's, consumer's risk",
        "celsius": "Oven, °C, if fixed",
        "hours": "Time in it, h, if fixed",
        "sequential": "Sequential, Y or N",
        "tried": "Afterwards: specimens tried",
        "failed": "   of which failed",
        "sample": "For the report: the batch",
        "report_number": "   report number",
    }

    def begin(self) -> tuple[str, dict[str, str]]:
        remark = "The data in hand are the test that qualified the material.\nAn empty first line stands for one HIC."
        return remark, {"risks": "10%, 10%", "sequential": "N"}

    def work(self, answers: FormAnswers) -> Work:
        typed = answers.typed
        data = self.session.data
        drop = answers.one_if_any("drop")
        celsius = answers.one_if_any("celsius")
        hours = answers.one_if_any("hours")
        tried = answers.one_if_any("tried")
        failed = answers.one_if_any("failed")
        with answers.place("risks"):
            risks = typed_risks(typed["risks"])
        with answers.place("sequential"):
            sequential = _YES_OR_NO.get(typed["sequential"].lower())
            if sequential is None:
                raise DataError("Type Y or N.")
        details = replace(batch_details(data.details), sample=typed["sample"], report_number=typed["report_number"])

        def checked(advance: object) -> BatchChecked:
            check = check_batch(data, drop, risks, celsius=celsius, hours=hours, sequential=sequential, tried=tried)
            return BatchChecked(AcceptReport(check.plan, check.qualities, check, tried, failed), details)

        return checked


class BatchResultScreen(FiguresPage):
    HEADING = "Batch check (exact method)"
    HELP_PAGE = "batch-check"

    def __init__(self, report: AcceptReport, details: Details) -> None:
        answer = [text for text in (report.verdict(), report.instruction()) if text]
        super().__init__(answer, report.notices(), report.details(), report.plot())
        self._to_file = OtherReport(report, details)

    async def action_file(self) -> None:
        await self.host.happened(ReportWanted(free_name(self.session.beside_data("-batch.pdf")), self._to_file))
