"""`iec216 plan`."""

import argparse
from dataclasses import replace
from pathlib import Path

from ...data import Details
from ...engine.analysis import analyse
from ...engine.checks.findings import refusals_about
from ...engine.methods import Method
from ...engine.planning.experiment import Guess, Plan
from ...engine.planning.proposal import propose
from ...errors import DataError
from ...files.log_workbook import log_workbook
from ...files.settings import method_for_plans
from ...reports.planning.plan_report import plan_lines, plan_record, planned_method
from ...reports.records import json_line
from .. import arguments
from ..output import say, tell, tell_after, write_file
from . import shared


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    arguments.add_format(parser)
    arguments.add_method(parser, "for the chances and the log (default: the lab's setting, or else exact)")
    shared.add_seed(parser)
    shared.add_guess(parser.add_argument_group("the material: a guess, or changes to an earlier test's FILE"))
    shared.add_test(parser.add_argument_group("parts of the test that are fixed; the rest are proposed"))
    log = parser.add_argument_group("the log workbook")
    log.add_argument("-o", "--output", type=Path, metavar="LOG.xlsx", help="write it, to be filled in as the test runs")
    shared.add_start(log)
    log.add_argument("--material", metavar="TEXT", help="for its title rows, like --property")
    log.add_argument("--property", metavar="TEXT")
    arguments.add_force(parser)
    arguments.add_table_options(parser, sizes=False)


def _guess(args: argparse.Namespace) -> tuple[Guess, Details, list[str]]:
    """The guess, and an earlier test's details and notices. Of the details it lends only the property and end-point."""
    given = {"ti": args.ti, "hic": args.hic, "sigma": args.scatter}
    if not (args.file or args.example):
        if None in given.values():
            raise DataError("Give --ti, --hic and --scatter, or an earlier test's FILE, or --example.")
        return Guess(**given), Details(), list(arguments.lab_settings(args).cautions)
    data = shared.load_earlier_test(args)
    result = analyse(data, Method.EXACT)
    with refusals_about(data):
        guess = Guess.like(result, args.scatter)
    guess = replace(guess, **{name: value for name, value in given.items() if value is not None})
    details = Details(property=data.details.property, end_point=data.details.end_point)
    return guess, details, shared.notices_of(result)


def _write_log(args: argparse.Namespace, plan: Plan, details: Details) -> None:
    given = {name: getattr(args, name) for name in ("material", "property", "end_point", "start_date")}
    details = replace(details, **{name: text for name, text in given.items() if text})
    content = log_workbook(plan, details)
    origin = repr((plan, details))
    write_file(args.output, content, arguments.input_files(args), force=args.force, holds_data=True, origin=origin)


def run(args: argparse.Namespace) -> int:
    if args.output and args.output.suffix.lower() != ".xlsx":
        raise DataError(f"{args.output}: the log is a workbook, so its name must end in .xlsx.")
    method = method_for_plans(args.method, arguments.lab_settings(args))
    guess, details, notices = _guess(args)
    proposal = propose(guess, args.temperatures, args.specimens, args.cycle_hours, args.seed)
    if args.output:
        _write_log(args, proposal.plan, replace(details, method=planned_method(proposal, method).value))
    if args.format == "json":
        tell("", notices)
        say([json_line(plan_record(proposal, method, notices))])
    else:
        shared.say_wrapped(plan_lines(proposal, method, notices))
        tell_after("", notices)
    if args.output:
        tell("", [f"The log is written to {args.output}."])
    elif args.start_date:
        tell("", ["The start date is for the log's calendar: add -o LOG.xlsx."])
    return 0
