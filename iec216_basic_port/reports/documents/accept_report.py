"""The filed report of a batch check."""

from ...data import Details
from ...engine.reliability.batch import BatchCheck
from ..reliability.accept_report import ASSUMPTIONS, AcceptReport
from .blocks import Document, facts, table, words
from .identity import edit_notice, framed, program_row, source_rows, split_notices

_PROCEDURE = "Binomial plan, with its risks averaged over the errors of the qualifying test. It follows no standard."


def batch_details(qualifying: Details) -> Details:
    """What a check has in common with the qualifying test. Its sample, number, dates and signatory are its own."""
    return Details(
        qualifying.material,
        qualifying.property,
        qualifying.end_point,
        laboratory=qualifying.laboratory,
        address=qualifying.address,
    )


def accept_document(report: AcceptReport, check: BatchCheck, details: Details) -> Document:
    data = check.qualified.data
    cautions, later = split_notices([*edit_notice(data), *report.notices()])
    gist = report.verdict() or "Plan only: no specimens have been counted"
    front = [words("result", gist), facts([("Plan", report.instruction()), *report.rows()]), *cautions]
    rest = [words("text", ASSUMPTIONS)]
    if report.plan.lines:
        rest.append(table(report.step_table()))
    calculation = [
        ("Procedure", _PROCEDURE),
        program_row(),
        ("Qualifying report", data.details.report_number),
        *source_rows(data, "Qualifying test"),
    ]
    rest += [*later, words("heading", "Calculation"), facts(calculation)]
    return framed("Batch check", gist, details, front, rest)
