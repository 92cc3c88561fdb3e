"""One file's report, made ready to be written. Nothing here prints or writes, so that it can run on any core."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ...engine.analysis import analyse
from ...engine.checks.findings import refusals_about
from ...errors import DataError
from ...files.options import LoadOptions
from ...files.receipts import origin_of_data
from ...files.settings import Settings, is_method_chosen, method_for
from ...notices import note
from ...reports.documents.document import build_document
from ...reports.documents.writers import document_bytes
from ...reports.folder_summary import SummaryEntry, summary_entry
from ...reports.further_lives import life_keys
from ...reports.printer import printer_bytes
from ...reports.records import csv_line, json_line, report_record, report_row
from ...reports.report import Report
from ...reports.text import whole_report
from .. import arguments

DOCUMENTS = ("html", "pdf")


class ReadyReport(NamedTuple):
    """A report in its format, with what is to be said beside it. `source` and `name` are those of its data."""

    source: str
    name: str
    content: str | bytes
    notices: list[str]
    is_method_chosen: bool
    origin: str  # for its receipt; "" unless it goes to a file
    summary: SummaryEntry | None  # None unless a folder was named


@dataclass(frozen=True)
class ReportMaker:
    """What the command asks of every file. `lives` are the hours for which a temperature is also stated."""

    options: LoadOptions
    details: dict[str, str]
    method: str | None
    settings: Settings
    kind: str
    short: bool
    lives: list[float]
    with_origin: bool
    with_summary: bool

    def report_or_refusal(self, path: Path | None) -> ReadyReport | DataError:
        """The report on a file, or on the example for None; or else why there is none."""
        try:
            return self._report(path)
        except DataError as error:
            refusal = DataError(error.message)  # since pickle cannot send every kind of it
            refusal.places = error.places
            refusal.notices = error.notices
            return refusal

    def _report(self, path: Path | None) -> ReadyReport:
        data = arguments.with_details(arguments.file_or_example(path, self.options, self.settings), self.details)
        report = Report(analyse(data, method_for(data, self.method, self.settings)))
        with refusals_about(data, report.notices):
            content, remarks = self._render(report)
        return ReadyReport(
            source=data.source,
            name=data.name,
            content=content,
            notices=[*report.notices, *remarks],
            is_method_chosen=bool(self.method) or is_method_chosen(data, self.settings),
            origin=origin_of_data("report", data) if self.with_origin else "",
            summary=summary_entry(report) if self.with_summary else None,
        )

    def _render(self, report: Report) -> tuple[str | bytes, list[str]]:
        """The report, and what must be said beside it."""
        if self.kind == "text":
            return "\n".join(whole_report(report, self.short, self.lives)) + "\n", []
        if self.kind == "json":
            return json_line(report_record(report) | life_keys(report, self.lives)) + "\n", []
        if self.kind == "csv":
            return csv_line(report_row(report)).encode("utf-8"), []
        if self.kind in DOCUMENTS:
            content, remarks = document_bytes(build_document(report, self.lives), self.kind)
            return content, [*remarks, note(report.advice)] if report.advice else remarks
        unprinted = (report.exact_line(self.short), report.advice)  # a printer file has no place for these
        return printer_bytes(report.result, self.short), [note(text) for text in unprinted if text]
