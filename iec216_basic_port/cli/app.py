"""`iec216 [FILE]`: the terminal app."""

import argparse
import sys
from contextlib import suppress

from ..console import needs_ascii
from ..engine.methods import Method
from ..errors import DataError, NeedsOption
from ..tui.start import Start
from . import arguments

_CRASHED = 1


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_file(parser)
    arguments.add_method(parser)
    parser.add_argument("--ascii", action="store_true", help="draw graphs and frames in plain ASCII")
    arguments.add_table_options(parser)


def run_app(start: Start, method: Method | None = None, ascii_only: bool = False) -> int:
    """Run the app until it is closed, and return the exit status."""
    # Textual draws on standard output under Windows, and on standard error elsewhere.
    streams = [sys.stdin, sys.stdout] if sys.platform == "win32" else [sys.stdin, sys.stdout, sys.stderr]
    if not all(stream and stream.isatty() for stream in streams):
        raise DataError(
            "The app needs a terminal, and its input or output is redirected. "
            "For a file or a script, use a command such as 'iec216 report FILE'."
        )
    from ..tui.app import EnduranceApp

    app = EnduranceApp(start, method, ascii_only or needs_ascii(sys.stdout))
    app.run()
    return _CRASHED if app.return_code is None else app.return_code  # Textual sets none when its input thread dies


def run(args: argparse.Namespace) -> int:
    if args.file:
        with suppress(NeedsOption):  # the app will ask; any other fault is better told here, where it stays in view
            arguments.load_data(args)
    start = Start(args.file, arguments.load_options(args), args.example)
    arguments.lab_settings(args)  # a fault in them could hide the lab's method, so it stops the app here
    method = Method(args.method) if args.method else None
    return run_app(start, method, ascii_only=args.ascii)
