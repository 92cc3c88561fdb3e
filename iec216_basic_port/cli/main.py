"""Choosing the command. Only that one is imported."""

import argparse
import gc
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from ..errors import DataError
from ..safe_text import plain
from ..version import VERSION
from .output import BAD_INPUT, complain, flush, prepare_streams, silence

COMMANDS = {
    "report": "print or file the report for one or many data files",
    "estimate": "the temperature for a life, or the life at a temperature",
    "graph": "draw the thermal endurance graph",
    "relative": "a candidate material's index, against a reference's",
    "compare": "hold the old program's reports against this one",
    "convert": "change between disc file, CSV and xlsx, or write a template",
    "explain": "take a data file through the method, step by step",
    "train": "lessons in the app, training records and the class list",
    "likelihood": "a second opinion by maximum likelihood",
    "plan": "propose ovens, specimens and cycles, and write a log to fill in",
    "status": "see where a running test is heading, and what to do",
    "simulate": "try a test many times before running it once",
    "manual": "print a page of the manual",
}
_PLANNING = ("plan", "status", "simulate")
_INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {plain(message)}\nSee '{self.prog} --help'.\n")


def _parser(command: str | None) -> argparse.ArgumentParser:
    if command:
        parser = _Parser(
            prog=f"iec216 {command}",
            description=f"{COMMANDS[command][0].upper()}{COMMANDS[command][1:]}.",
            allow_abbrev=False,
        )
    else:
        listed = "\n".join(f"  {name:<12}{summary}" for name, summary in COMMANDS.items())
        parser = _Parser(
            prog="iec216",
            usage="iec216 [FILE] [--example] [options]\n       iec216 COMMAND ...",
            description=f"Temperature index by IEC 216-3-2. With no command, starts the app.\n\ncommands:\n{listed}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
    parser.add_argument("--version", action="version", version=f"iec216 {VERSION}")
    return parser


def collect_garbage_seldom() -> None:
    """At Python's own setting, part of the start-up goes in looking for garbage that is not there."""
    gc.set_threshold(20_000)


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    command = words.pop(0) if words and words[0] in COMMANDS else None
    collect_garbage_seldom()
    prepare_streams()
    module = import_module(f".planning.{command}" if command in _PLANNING else f".{command or 'app'}", __package__)
    parser = _parser(command)
    module.configure(parser)
    args = parser.parse_intermixed_args(words)
    try:
        status: int = module.run(args)
        flush()
    except DataError as error:
        return complain(error)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:  # files have their own messages, so this is standard output
        silence(sys.stdout)
        return complain(DataError(f"The output cannot be written: {error.strerror}."))
    return status
