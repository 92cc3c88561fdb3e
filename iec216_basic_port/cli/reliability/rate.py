"""`iec216 rate`."""

import argparse

from ...data import DataSet, Group
from ...engine.checks.findings import notices_on, refusals_about
from ...engine.reliability.rates import Experience, FailureCount, compliance_plan
from ...errors import DataError, located
from ...notices import notice_keys
from ...reports.planning.wording import temperatures
from ...reports.records import json_line
from ...reports.reliability.rate_report import RateReport, compliance_lines, compliance_plot, compliance_record
from .. import arguments
from ..graph import deliver
from ..output import say, say_cautions, tell_after, tell_beside_file
from ..planning.shared import say_wrapped
from . import shared

_USUAL_SHARE = 0.9  # for the confidence, and for the periods that tolerance limits cover
_OF_A_RECORD = ("hours", "failures", "ended", "replaced")
_OF_AN_ESTIMATE = ("celsius", "confidence", "against", "future", "cover")


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    parser.add_argument("--celsius", type=arguments.number, metavar="T", help="which oven of the FILE")
    record = parser.add_argument_group("a service record or a test, with no FILE")
    record.add_argument(
        "--hours", type=arguments.number, metavar="T", help="summed over all items; with --specimens N, those of each"
    )
    record.add_argument("--failures", type=arguments.number, metavar="R", help="how many there were in those hours")
    record.add_argument("--ended", choices=["time", "failure"], help="what ended it (default: time)")
    record.add_argument("--replaced", action="store_true", help="failed items were replaced or repaired")
    more = parser.add_argument_group("with either")
    more.add_argument("--confidence", type=shared.share, metavar="SHARE", help="of two-sided limits (default: 0.9)")
    more.add_argument(
        "--against", type=arguments.numbers, metavar="T2,R2", help="the hours and failures of another record"
    )
    more.add_argument("--future", type=arguments.number, metavar="H", help="limit the failures in H more hours in all")
    more.add_argument("--cover", type=shared.share, metavar="SHARE", help="of such periods (default: 0.9)")
    plan = parser.add_argument_group("a compliance plan")
    plan.add_argument("--good-mtbf", type=arguments.number, metavar="M0", help="a mean life that should pass, in hours")
    plan.add_argument("--bad-mtbf", type=arguments.number, metavar="M1", help="one that should not")
    shared.add_plan_options(parser, "write a plan's operating curve as .svg, .png or .pdf")
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    if args.good_mtbf is not None or args.bad_mtbf is not None:
        return _plan(args)
    shared.refuse(args, ["risks", "output"], "is for a plan, with --good-mtbf and --bad-mtbf")
    report = RateReport(_USUAL_SHARE if args.confidence is None else args.confidence)
    source = ""
    if args.file or args.example:
        shared.refuse(args, _OF_A_RECORD, "does not go with a FILE, which says that itself")
        data = arguments.load_data(args)
        source = data.source
        with refusals_about(data):
            group = _oven(data, args.celsius)
            _add_findings(report, Experience.of_oven(group), args)
            report.add_constancy(group)
        report.notices += notices_on(data)
    else:
        _add_findings(report, _typed_record(args), args)
    if args.format == "json":
        say([json_line(report.record | notice_keys(report.notices))])
        tell_beside_file(source, report.notices)
    else:
        say_wrapped(report.lines)
        say_cautions(report.notices)
        tell_after(source, report.notices)
    return 0


def _oven(data: DataSet, celsius: float | None) -> Group:
    """The group at that temperature, to a tenth of a degree, or else the only one."""
    if data.destructive:
        raise DataError("A failure rate needs times to failure, and these are property values.")
    chosen = list(data.groups)
    if celsius is not None:
        chosen = [group for group in chosen if round(group.celsius - celsius, 1) == 0]
    if len(chosen) != 1:
        ovens = temperatures(group.celsius for group in data.groups)
        raise DataError(f"A rate is that of one oven, and the data have {ovens}. Name one with --celsius.")
    return chosen[0]


def _typed_record(args: argparse.Namespace) -> Experience | FailureCount:
    table_options = [name for name in shared.TABLE_OPTIONS if name != "specimens"]
    shared.refuse(args, ["celsius", *table_options], "needs a FILE")
    if args.hours is None or args.failures is None:
        raise DataError("Give a FILE; or --hours and --failures; or --good-mtbf and --bad-mtbf.")
    ended_at_failure = args.ended == "failure"
    if args.specimens is None:
        return Experience(args.hours, args.failures, ended_at_failure, args.replaced)
    wants_more = args.against is not None or args.future is not None
    if ended_at_failure or args.replaced or wants_more:
        raise DataError(
            "--specimens is for a bare count at a set time, with none replaced, and gives only the rate. "
            "For anything else leave it out, and give --hours summed over all items."
        )
    return FailureCount(args.hours, args.failures, args.specimens)


def _add_findings(report: RateReport, seen: Experience | FailureCount, args: argparse.Namespace) -> None:
    report.add_rate(seen)
    if args.future is None:
        shared.refuse(args, ["cover"], "needs --future")
    if isinstance(seen, FailureCount):
        return
    if args.future is not None:
        with located("--future"):
            report.add_future(seen, args.future, _USUAL_SHARE if args.cover is None else args.cover)
    if args.against is not None:
        with located("--against"):
            if len(args.against) != 2:
                raise DataError("Give the other record's hours and then its failures, like 50000,7.")
            report.add_comparison(seen, Experience(*args.against))


def _plan(args: argparse.Namespace) -> int:
    good, bad = args.good_mtbf, args.bad_mtbf
    if good is None or bad is None or args.file:
        raise DataError("A plan needs both --good-mtbf and --bad-mtbf, and no FILE.")
    shared.refuse(args, ["example", *_OF_A_RECORD, *_OF_AN_ESTIMATE, *shared.TABLE_OPTIONS], "does not go with a plan")
    plan = compliance_plan(good, bad, shared.risks(args))
    plot = compliance_plot(plan, good, bad)
    if args.output:
        deliver(plot, args)
    if args.format == "json":
        say([json_line(compliance_record(plan) | notice_keys([]))])
    else:
        say_wrapped([*compliance_lines(plan, good, bad), ""])
        if not args.output:
            deliver(plot, args)
    return 0
