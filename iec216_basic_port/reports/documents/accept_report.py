"""The filed report of a batch check."""

from itertools import zip_longest

from ...data import Details
from ...engine.reliability.batch import BatchCheck
from ...files.receipts import origin_of_data
from ..reliability.accept_report import ASSUMPTIONS, AcceptReport
from .blocks import Document, facts, table, words
from .identity import changes_row, framed, program_row, source_rows, split_notices, with_full_end_point

_PROCEDURE = "Binomial plan, with its risks averaged over the errors of the qualifying test. It follows no standard."


def batch_details(qualifying: Details) -> Details:
    """What a check has in common with the qualifying test. Its sample, number, dates and signatory are its own."""
    return Details(
        material=qualifying.material,
        property=qualifying.property,
        end_point=qualifying.end_point,
        laboratory=qualifying.laboratory,
        address=qualifying.address,
    )


def accept_origin(report: AcceptReport, check: BatchCheck, details: Details) -> str:
    """One qualifying test serves many batches, so another batch's report must not pass for an earlier copy of this."""
    return origin_of_data(f"accept {report.instruction()} {report.verdict()} {details}", check.qualified.data)


def _curve_row(check: BatchCheck) -> tuple[str, str]:
    """The operating curve in figures, since a graph would not leave room for cautions on the one page."""
    drops = [check.drop * share for share in (0.25, 0.5, 0.75)]
    chances = zip(drops, check.chances_accepted(drops), strict=True)
    return "Accepted in between", ", ".join(f"{100 * chance:.0f} % at {drop:.1f} K lower" for drop, chance in chances)


def _in_two_halves(rows: list[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """A table with its second half beside its first."""
    header, *body = rows
    half = (len(body) + 1) // 2
    pairs = zip_longest(body[:half], body[half:], fillvalue=("",) * len(header))
    return [header + header, *(left + right for left, right in pairs)]


def accept_document(report: AcceptReport, check: BatchCheck, details: Details) -> Document:
    data = check.qualified.data
    cautions, later = split_notices(report.notices())
    gist = report.verdict() or "Plan only: no specimens have been counted"
    findings = [("Plan", report.instruction()), *report.rows(), _curve_row(check), changes_row(data, "Qualifying test")]
    front = [words("result", gist), facts(findings), *cautions]
    rest = [words("text", ASSUMPTIONS)]
    if report.plan.lines:
        rest.append(table(_in_two_halves(report.step_table())))
    calculation = [
        ("Procedure", _PROCEDURE),
        program_row(),
        ("Qualifying report", data.details.report_number),
        *source_rows(data, "Qualifying test"),
    ]
    rest += [*later, words("heading", "Calculation"), facts(calculation)]
    return framed("Batch check", gist, with_full_end_point(details, check.qualified), front, rest)
