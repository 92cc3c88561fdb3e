"""`iec216 accept`."""

import argparse
from dataclasses import replace
from pathlib import Path

from ...data import DETAIL_LABELS
from ...engine.reliability.batch import BatchCheck, check_batch
from ...engine.reliability.pass_fail import Qualities, fixed_plan, for_all_tried
from ...engine.reliability.sequential import sequential_plan
from ...errors import DataError
from ...reports.records import json_line
from ...reports.reliability.accept_report import AcceptReport
from .. import arguments
from ..graph import caption_for, deliver
from ..output import say, say_cautions, tell, tell_after, tell_beside_file, write_file
from ..planning.shared import say_wrapped
from . import shared

_DOCUMENTS = {".pdf": "pdf", ".html": "html", ".htm": "html"}
_CURVES = (".svg", ".png")
_FOR_THE_HEAD = [name for name in DETAIL_LABELS if name not in shared.TABLE_OPTIONS]


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    check = parser.add_argument_group("a batch check, from the FILE of the test that qualified the material")
    check.add_argument("--drop", type=arguments.number, metavar="K", help="how much lower a bad TI is (default: HIC)")
    check.add_argument("--celsius", type=arguments.number, metavar="T", help="the oven (default: chosen)")
    check.add_argument("--hours", type=arguments.number, metavar="H", help="the time in it (default: chosen)")
    plain = parser.add_argument_group("a pass/fail plan, with no FILE")
    plain.add_argument("--good", type=shared.share, metavar="SHARE", help="that fail in a good batch: 0.05 or 5%%")
    plain.add_argument("--bad", type=shared.share, metavar="SHARE", help="that fail in a bad batch")
    parser.add_argument("--sequential", action="store_true", help="a plan that stops as soon as it can decide")
    parser.add_argument("--tried", type=arguments.number, metavar="N", help="with --failed, to be told the decision")
    parser.add_argument("--failed", type=arguments.number, metavar="R", help="how many of those failed")
    shared.add_plan_options(parser, "a batch check's report as .pdf or .html, or the curve as .svg or .png")
    arguments.add_details(parser)
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    from_file = bool(args.file or args.example)
    document_kind = _document_kind(args.output) if from_file and args.output else None
    if not document_kind:
        shared.refuse(args, _FOR_THE_HEAD, "is for the head of a batch check's report: give a FILE and -o NAME.pdf")
    report = _from_file(args) if from_file else _from_shares(args)
    if document_kind and report.check:
        _write_document(report, report.check, document_kind, args)
    elif args.output:
        of_data = caption_for(report.check.qualified.data, "exact", report.notices()) if report.check else ""
        deliver(report.plot(), args, of_data)

    source = report.check.qualified.data.source if report.check else ""
    notices = report.notices()
    if args.format == "json":
        say([json_line(report.record())])
        tell_beside_file(source, notices)
    else:
        _say_as_text(report, notices, args)
        tell_after(source, notices)
    return 0


def _document_kind(output: Path) -> str | None:
    """The format of the batch check's report that this name asks for, or None if it asks for the curve."""
    suffix = output.suffix.lower()
    if suffix not in (*_DOCUMENTS, *_CURVES):
        raise DataError(f"{output}: end the name with .pdf or .html for a report, or .svg or .png for the curve.")
    return _DOCUMENTS.get(suffix)


def _say_as_text(report: AcceptReport, notices: list[str], args: argparse.Namespace) -> None:
    """Print the verdict and the plan. Until there is a verdict, how to get one and the curve follow."""
    verdict = report.verdict()
    if verdict:
        say_wrapped([f"{verdict}.", ""])
    say_wrapped([report.instruction()])
    say_cautions(notices)
    say_wrapped(["", *report.details()])
    if verdict:
        return
    if report.check:
        celsius, hours = report.check.exposure
        options = f"--celsius {celsius:g} --hours {hours:g} --tried N --failed R"
        say_wrapped(["", f"Afterwards, add to this command: {options}"])
    if not args.output:
        say([""])
        deliver(report.plot(), args)


def _from_file(args: argparse.Namespace) -> AcceptReport:
    shared.refuse(args, ["good", "bad"], "does not go with a FILE, from which the shares that fail are worked out")
    data = arguments.load_data(args)
    risks = shared.risks(args)
    check = check_batch(
        data, args.drop, risks, celsius=args.celsius, hours=args.hours, sequential=args.sequential, tried=args.tried
    )
    return AcceptReport(check.plan, check.qualities, check, args.tried, args.failed)


def _from_shares(args: argparse.Namespace) -> AcceptReport:
    shared.refuse(args, ["drop", "celsius", "hours", *shared.TABLE_OPTIONS], "needs the FILE of a qualifying test")
    if args.good is None or args.bad is None:
        raise DataError("Give the FILE of a qualifying test, or both --good and --bad.")
    risks = shared.risks(args)
    qualities = Qualities.known(args.good, args.bad)
    plan = fixed_plan(args.good, args.bad, risks)
    if args.sequential:
        plan = sequential_plan(qualities, risks, plan)
    else:
        plan = for_all_tried(plan, args.tried, qualities, risks)
    return AcceptReport(plan, qualities, tried=args.tried, failed=args.failed)


def _write_document(report: AcceptReport, check: BatchCheck, kind: str, args: argparse.Namespace) -> None:
    from ...reports.documents.accept_report import accept_document, accept_origin, batch_details
    from ...reports.documents.writers import document_bytes

    data = check.qualified.data
    batch = replace(data, details=batch_details(data.details))
    details = arguments.with_details(batch, arguments.given_details(args)).details
    content, remarks = document_bytes(accept_document(report, check, details), kind)
    origin = accept_origin(report, check, details)
    write_file(args.output, content, arguments.input_files(args), force=args.force, origin=origin)
    tell("", remarks)
