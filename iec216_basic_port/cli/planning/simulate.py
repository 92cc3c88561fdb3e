"""`iec216 simulate`."""

import argparse
from collections.abc import Sequence

from ...engine.analysis import analyse
from ...engine.methods import Method
from ...engine.planning.experiment import Plan, plan_from_index, plan_from_moments, plan_from_result
from ...engine.planning.simulation import DEFAULT_RUNS, check_runs, simulate_each
from ...errors import DataError
from ...files.settings import method_for_plans
from ...notices import notice_keys
from ...reports.planning.simulation_report import histogram_plot, simulation_lines, simulation_record, sizes_lines
from ...reports.records import json_line
from .. import arguments
from ..output import ProgressLine, say, show_plot, tell, tell_after
from . import shared


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    parser.add_argument("--runs", type=arguments.number, default=DEFAULT_RUNS, metavar="N", help="default: %(default)s")
    shared.add_seed(parser)
    arguments.add_format(parser)
    arguments.add_method(parser, "for the chances (default: the lab's setting, or else exact)")
    parser.add_argument("--ascii", action="store_true", help="draw the histogram in plain ASCII")
    truth = parser.add_argument_group("the material, in place of a FILE")
    shared.add_guess(truth)
    truth.add_argument(
        "--means", type=arguments.numbers, metavar="H,H,...", help="or each oven's mean life, with --sds"
    )
    truth.add_argument("--sds", type=arguments.numbers, metavar="H,H,...", help="standard deviations in hours")
    test = parser.add_argument_group("the test")
    shared.add_test(test)
    test.add_argument("--complete", action="store_true", help="run until all fail, not to the median")
    test.add_argument(
        "--sizes", type=arguments.numbers, default=[], metavar="N,N,...", help="add a table over these group sizes"
    )
    arguments.add_table_options(parser, sizes=False)


def _plan(args: argparse.Namespace) -> tuple[Plan, Sequence[str]]:
    """The test to simulate, and the notices of the lab's settings and of any earlier test that it is taken from."""
    notices: Sequence[str] = arguments.lab_settings(args).cautions
    index = (args.ti, args.hic, args.scatter)
    by_file = bool(args.file or args.example)
    by_index = any(value is not None for value in index)
    by_moments = bool(args.means or args.sds)
    if [by_file, by_index, by_moments].count(True) > 1:
        raise DataError("Give a FILE, or --ti, --hic and --scatter, or --means and --sds: only one of these.")
    if by_index:
        if None in index:
            raise DataError("--ti, --hic and --scatter go together.")
        plan = plan_from_index(args.ti, args.hic, args.scatter, args.temperatures)
    elif by_moments:
        if not all([args.means, args.sds, args.temperatures, args.specimens]):
            raise DataError("--means, --sds, --temperatures and --specimens go together.")
        plan = plan_from_moments(args.temperatures, args.means, args.sds, args.specimens)
    else:
        plan, notices = _plan_from_file(args)
    complete = True if args.complete else None  # None leaves it as the plan has it
    return plan.changed(args.temperatures, args.specimens, args.cycle_hours, complete), notices


def _plan_from_file(args: argparse.Namespace) -> tuple[Plan, Sequence[str]]:
    if not args.file and not args.example:
        tell("", ["No material was given, so this is the standard's worked example."])
        args.example = True
    data = shared.load_earlier_test(args)
    result = analyse(data, Method.EXACT)
    return plan_from_result(result), shared.notices_of(result)


def run(args: argparse.Namespace) -> int:
    runs, seed = check_runs(args.runs, args.seed)
    method = method_for_plans(args.method, arguments.lab_settings(args))
    plan, notices = _plan(args)
    plans = plan.with_sizes(args.sizes)
    progress = ProgressLine("runs (Ctrl+C stops)", runs * len(plans))

    def advance(done: int) -> bool:
        progress.update(done)
        return True  # to carry on

    try:
        main, *by_size = simulate_each(plans, runs, seed, advance)
    finally:
        progress.clear()
    if args.format == "json":
        tell("", notices)
        sizes = list(map(simulation_record, by_size))
        say([json_line({**simulation_record(main), "sizes": sizes, **notice_keys(notices)})])
        return 0
    shared.say_wrapped([*simulation_lines(main, method, notices), ""])
    if histogram := histogram_plot(main):
        show_plot(histogram, args.ascii)
    if by_size:
        say(["", *sizes_lines(by_size, method)])
    tell_after("", notices)
    return 0
