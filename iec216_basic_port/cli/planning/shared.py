"""What `plan`, `status` and `simulate` share."""

import argparse
import shutil
import sys
from collections.abc import Iterable

from ...data import DataSet
from ...engine.planning.simulation import DEFAULT_SEED
from ...engine.result import Result
from ...errors import NeedsOption
from ...files.dates import iso_date
from ...notices import about
from ...reports.planning.wording import wrapped
from ...safe_text import plain
from ..arguments import load_data, load_options, number, numbers, read_by
from ..output import say

_Options = argparse._ActionsContainer  # a parser, or a group of its arguments
_NARROWEST, _WIDEST = 20, 100  # characters in a wrapped line
_date = read_by(iso_date)


def add_seed(options: _Options) -> None:
    options.add_argument("--seed", type=int, default=DEFAULT_SEED, metavar="S", help="default: %(default)s")


def add_start(options: _Options) -> None:
    options.add_argument(
        "--start", "--start-date", dest="start_date", type=_date, metavar="DATE", help="the first day, like 2027-03-15"
    )


def add_guess(options: _Options) -> None:
    options.add_argument("--ti", type=number, metavar="T", help="its TI, with --hic and --scatter")
    options.add_argument("--hic", type=number, metavar="K", help="its halving interval")
    options.add_argument("--scatter", "--sigma", type=number, metavar="S", help="standard deviation of log10 hours")


def add_test(options: _Options) -> None:
    options.add_argument("--temperatures", "--ovens", type=numbers, default=[], metavar="T,T,...", help="the ovens")
    options.add_argument("--specimens", type=numbers, default=[], metavar="N[,...]", help="in each oven")
    options.add_argument("--cycle-hours", type=numbers, default=[], metavar="H[,...]", help="between proof tests")


def load_earlier_test(args: argparse.Namespace) -> DataSet:
    """The FILE's data. --specimens and --complete are for the test to come, unless the file cannot do without."""
    options = load_options(args)
    options.pop("specimens", None)
    complete = options.pop("complete", None)
    try:
        return load_data(args, options)
    except NeedsOption as error:
        can_answer = complete or len(args.specimens) == 1
        if error.option != "specimens" or not can_answer:
            raise
    if complete:
        options["complete"] = True
    else:
        options["specimens"] = args.specimens[0]
    return load_data(args, options)


def notices_of(earlier: Result) -> list[str]:
    """An earlier test's notices, each with its file's name."""
    return [about(earlier.data.source or "The worked example", notice) for notice in earlier.notices]


def say_wrapped(lines: Iterable[str]) -> None:
    """Wrap the lines on a terminal. In a file or a pipe each sentence stays whole, to be searched for."""
    width = min(max(shutil.get_terminal_size().columns - 1, _NARROWEST), _WIDEST)
    lines = map(plain, lines)
    say(wrapped(lines, width) if sys.stdout.isatty() else lines)
