"""What `accept` and `rate` share."""

import argparse
from collections.abc import Iterable

from ...engine.reliability.pass_fail import USUAL_RISKS, Risks
from ...errors import DataError, located
from ...files.options import OPTIONS, flag
from ...reports.reliability.typed import typed_risks, typed_share
from .. import arguments

TABLE_OPTIONS = sorted(OPTIONS)
share = arguments.read_by(typed_share)


def add_plan_options(parser: argparse.ArgumentParser, output_help: str) -> None:
    parser.add_argument("--risks", metavar="A,B", help="the producer's and the consumer's (default: 0.1,0.1)")
    arguments.add_format(parser)
    parser.add_argument("--ascii", action="store_true", help="draw the operating curve in plain ASCII")
    arguments.add_output(parser, output_help)


def risks(args: argparse.Namespace) -> Risks:
    with located("--risks"):
        return USUAL_RISKS if args.risks is None else typed_risks(args.risks)


def refuse(args: argparse.Namespace, names: Iterable[str], why: str) -> None:
    """An error for the first of these options that was given, since it would not be obeyed."""
    for name in names:
        if arguments.is_given(getattr(args, name, None)):
            raise DataError(f"{flag(name)} {why}.")
