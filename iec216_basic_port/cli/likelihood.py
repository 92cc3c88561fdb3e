"""`iec216 likelihood`."""

import argparse
from pathlib import Path

from ..engine.likelihood.distributions import DISTRIBUTIONS
from ..engine.likelihood.second_opinion import second_opinion
from ..reports.likelihood_report import opinion_lines, opinion_record, probability_plot, service_temperature
from ..reports.records import json_line
from ..safe_text import plain
from . import arguments
from .graph import deliver
from .output import say, tell


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    parser.add_argument("--distribution", choices=list(DISTRIBUTIONS), help="default: both (in JSON, under 'fits')")
    parser.add_argument(
        "--celsius", type=arguments.number, metavar="T", help="the service temperature (default: just below TI)"
    )
    arguments.add_format(parser)
    parser.add_argument("--ascii", action="store_true", help="draw the probability plot in plain ASCII")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="PATH", help="write the probability plot as .svg, .png or .pdf"
    )
    arguments.add_force(parser)
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    data = arguments.load_data(args)
    opinion = second_opinion(data, args.distribution)
    celsius = service_temperature(opinion, args.celsius)
    tell(data.source, opinion.notices)
    if args.format == "json":
        say([json_line(opinion_record(opinion, celsius))])
    else:
        say([plain(data.source or data.name), *opinion_lines(opinion, celsius), ""])
    if args.output or args.format == "text":
        deliver(probability_plot(opinion, opinion.fits[0]), args)
    return 0
