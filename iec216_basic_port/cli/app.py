"""`iec216 [FILE]`: the terminal app."""

import argparse
import sys
from contextlib import suppress

from ..engine.methods import Method
from ..errors import DataError, NeedsOption
from ..tui.start import Start
from . import arguments


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    arguments.add_method(parser)
    parser.add_argument("--ascii", action="store_true", help="draw graphs in plain ASCII")
    arguments.add_table_options(parser)


def check_terminal() -> None:
    if not (sys.stdin and sys.stdin.isatty()):
        raise DataError("The app needs a terminal. In a script, use a command such as 'iec216 report FILE'.")


def run(args: argparse.Namespace) -> int:
    if args.file:
        with suppress(NeedsOption):  # the app will ask; any other fault is better told here, where it stays in view
            arguments.load_data(args)
    check_terminal()
    from ..tui.app import EnduranceApp

    start = Start(args.file, arguments.load_options(args), args.example)
    app = EnduranceApp(start, Method(args.method) if args.method else None, args.ascii)
    app.run()
    return app.return_code or 0
