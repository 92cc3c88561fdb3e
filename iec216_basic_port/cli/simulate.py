"""`iec216 simulate`."""

import argparse

from ..engine.analysis import analyse
from ..engine.methods import Method
from ..engine.planning.experiment import Plan, plan_from_index, plan_from_moments, plan_from_result
from ..engine.planning.simulation import DEFAULT_RUNS, DEFAULT_SEED, check_runs, simulate_each
from ..errors import DataError, NeedsOption
from ..files.tables.quantities import typed_list
from ..reports.records import json_line
from ..reports.simulation_report import forecast_lines, forecast_record, histogram_plot, sizes_lines
from . import arguments
from .output import Progress, say, show_plot, tell


def _numbers(text: str) -> list[float]:
    try:
        return typed_list(text)
    except DataError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    parser.add_argument("--runs", type=arguments.number, default=DEFAULT_RUNS, metavar="N", help="default: %(default)s")
    parser.add_argument("--seed", type=int, default=DEFAULT_SEED, metavar="S", help="default: %(default)s")
    arguments.add_format(parser)
    parser.add_argument(
        "--method",
        choices=[str(method) for method in Method],
        default="exact",
        help="for the table of --sizes (default: exact)",
    )
    parser.add_argument("--ascii", action="store_true", help="draw the histogram in plain ASCII")
    truth = parser.add_argument_group("the material, in place of a FILE")
    truth.add_argument("--ti", type=arguments.number, metavar="T", help="its true TI, with --hic and --scatter")
    truth.add_argument("--hic", type=arguments.number, metavar="K")
    truth.add_argument(
        "--scatter", "--sigma", type=arguments.number, metavar="S", help="standard deviation of log10 hours"
    )
    truth.add_argument("--means", type=_numbers, metavar="H,H,...", help="or each oven's mean life, with --sds")
    truth.add_argument("--sds", type=_numbers, metavar="H,H,...", help="standard deviations in hours")
    test = parser.add_argument_group("the test")
    test.add_argument("--temperatures", type=_numbers, default=[], metavar="T,T,...", help="the ovens")
    test.add_argument("--specimens", type=_numbers, default=[], metavar="N[,...]", help="in each oven")
    test.add_argument("--complete", action="store_true", help="run until all fail, not to the median")
    test.add_argument("--cycle-hours", type=_numbers, default=[], metavar="H[,...]", help="between proof tests")
    test.add_argument(
        "--sizes", type=_numbers, default=[], metavar="N,N,...", help="add a table over these group sizes"
    )
    arguments.add_table_options(parser, sizes=False)


def _plan(args: argparse.Namespace) -> Plan:
    index, moments = (args.ti, args.hic, args.scatter), (args.means, args.sds)
    sources = [bool(args.file or args.example), index != (None,) * 3, any(moments)]
    if sum(sources) > 1:
        raise DataError("Give a FILE, or --ti, --hic and --scatter, or --means and --sds: only one of these.")
    if sources[1]:
        if None in index:
            raise DataError("--ti, --hic and --scatter go together.")
        plan = plan_from_index(*index, args.temperatures)
    elif sources[2]:
        if not (all(moments) and args.temperatures and args.specimens):
            raise DataError("--means, --sds, --temperatures and --specimens go together.")
        plan = plan_from_moments(args.temperatures, *moments, args.specimens)
    else:
        plan = _plan_from_file(args)
    return plan.changed(args.temperatures, args.specimens, args.cycle_hours, args.complete or None)


def _plan_from_file(args: argparse.Namespace) -> Plan:
    if not args.file and not args.example:
        tell("", ["No material was given, so this is the standard's worked example."])
        args.example = True
    options = arguments.load_options(args)
    options.pop("specimens", None)
    options.pop("complete", None)
    try:
        data = arguments.load_data(args, options)
    except NeedsOption as error:
        # These two describe the test to come, and also a table of bare times.
        if error.option != "specimens" or not (args.complete or len(args.specimens) == 1):
            raise
        if args.complete:
            options["complete"] = True
        else:
            options["specimens"] = args.specimens[0]
        data = arguments.load_data(args, options)
    result = analyse(data, Method.EXACT)
    tell(data.source, result.notices)
    return plan_from_result(result)


def run(args: argparse.Namespace) -> int:
    runs, seed = check_runs(args.runs, args.seed)
    plans = _plan(args).with_sizes(args.sizes)
    progress = Progress("runs (Ctrl+C stops)", runs * len(plans))

    def advance(done: int) -> bool:
        progress.update(done)
        return True

    try:
        main, *by_size = simulate_each(plans, runs, seed, advance)
    finally:
        progress.clear()
    if args.format == "json":
        say([json_line(forecast_record(main) | {"sizes": list(map(forecast_record, by_size))})])
        return 0
    say([*forecast_lines(main), ""])
    if histogram := histogram_plot(main):
        show_plot(histogram, args.ascii)
    if by_size:
        say(["", *sizes_lines(by_size, Method(args.method))])
    return 0
