"""`iec216 manual`."""

import argparse
import sys

from ..manual import PAGES, page
from .output import say, write_stdout

_BY_COMMAND = dict.fromkeys(("plan", "status", "simulate"), "simulation") | {"report": "reports", "train": "training"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "page",
        nargs="?",
        type=lambda name: _BY_COMMAND.get(name, name),
        choices=list(PAGES),
        metavar="PAGE",
        help="leave out to list the pages",
    )


def run(args: argparse.Namespace) -> int:
    if not args.page:
        say(f"iec216 manual {name:<17}{title}" for name, title in PAGES.items())
    elif sys.stdout.isatty():
        from rich.console import Console
        from rich.markdown import Markdown

        Console().print(Markdown(page(args.page), hyperlinks=False))
    else:
        write_stdout(page(args.page))
    return 0
