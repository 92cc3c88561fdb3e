"""`iec216 status`."""

import argparse
from dataclasses import replace

from ...engine.planning.forecast import Forecast, forecast
from ...errors import DataError
from ...files.settings import method_for
from ...reports.planning.status_graph import status_plot
from ...reports.planning.status_report import (
    outlook_lines,
    status_line,
    status_lines,
    status_notices,
    status_record,
)
from ...reports.records import json_line
from ...safe_text import plain
from .. import arguments
from ..output import complain, say, say_cautions, show_plot, tell, tell_after
from . import shared


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="logs of running tests, or folders; several give a line each"
    )
    arguments.add_example(parser)
    arguments.add_format(parser)
    arguments.add_method(parser)
    shared.add_seed(parser)
    shared.add_start(parser)
    parser.add_argument("--ascii", action="store_true", help="draw the graph in plain ASCII")
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    paths = [path for named in arguments.expand(args.files) for path in arguments.data_paths(named)]
    if bool(paths) == args.example:  # both, or neither
        raise DataError("Give either one or more FILEs, or --example.")
    options = arguments.load_options(args)
    settings = arguments.lab_settings(args)
    many = len(paths) > 1
    if many and args.format == "text":
        tell("", ["The forecast of an unfinished test may not be reported."])
    status = 0
    for path in [None] if args.example else paths:
        try:
            data = arguments.file_or_example(path, options, settings)
            if args.start_date:
                data = replace(data, details=replace(data.details, start_date=args.start_date))
            _show(forecast(data, method_for(data, args.method, settings), args.seed), args, many)
        except DataError as error:
            status = complain(error)
    return status


def _show(found: Forecast, args: argparse.Namespace, many: bool) -> None:
    name = plain(found.data.source or found.data.name)
    notices = list(status_notices(found))
    if args.format == "json":
        tell(found.data.source, notices)
        say([json_line(status_record(found))])
        return
    if many:
        say([f"{name}: {plain(status_line(found))}"])
    else:
        say([name])
        shared.say_wrapped(outlook_lines(found))
        say_cautions(notices)
        shared.say_wrapped(status_lines(found))
        if plot := status_plot(found):
            say([""])
            show_plot(plot, args.ascii)
    tell_after(found.data.source, notices)
