"""`iec216 explain`."""

import argparse

from ..training.worked_calculation import worked_calculation
from . import arguments
from .output import say, say_cautions, tell_after


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    arguments.add_method(parser)
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    report = arguments.analysed(arguments.load_data(args), args)
    say(worked_calculation(report))
    say_cautions(report.notices)
    tell_after(report.result.data.source, report.notices)
    return 0
