"""`iec216 manual`."""

import argparse
import sys

from ..manual import PAGES, page
from .main import COMMANDS
from .output import say, write_stdout


def _page_for(name: str) -> str:
    """The page of that name, or else the one that covers the command of that name."""
    if name not in PAGES and name in COMMANDS:
        return COMMANDS[name].page
    return name


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "page",
        nargs="?",
        type=_page_for,
        choices=list(PAGES),
        metavar="PAGE",
        help="a page or a command; leave out to list the pages",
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
