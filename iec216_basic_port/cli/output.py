"""Results to standard output or a file; notices, errors and progress to standard error."""

import io
import os
import shutil
import sys
import time
from collections.abc import Iterable
from pathlib import Path

from ..errors import DataError, NeedsOption
from ..files.loading import load
from ..files.storage import exists, same_file, write_atomic
from ..reports.graphs.plot import Plot
from ..safe_text import plain

DIFFERENT, BAD_INPUT = 1, 2


def prepare_streams() -> None:
    """Redirected output is UTF-8 on Windows too, and a character that a terminal lacks is never an error."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=stream.encoding if chosen else "utf-8", errors="backslashreplace")


def say(lines: Iterable[str]) -> None:
    sys.stdout.write("".join(f"{line}\n" for line in lines))


def tell(source: str, notices: Iterable[str]) -> None:
    for notice in notices:
        sys.stderr.write(plain(f"{source}: {notice}" if source else notice) + "\n")


def complain(error: DataError) -> int:
    tell(error.places[0] if error.places else "", error.notices)
    tell("iec216", [str(error)])
    return BAD_INPUT


def write_stdout(content: bytes) -> None:
    sys.stdout.flush()
    sys.stdout.buffer.write(content)


def _holds_data(path: Path) -> bool:
    try:
        return bool(load(path))
    except DataError as error:
        return isinstance(error, NeedsOption)


def write_file(path: Path, content: bytes, inputs: Iterable[Path], *, over_data: bool = False) -> None:
    """Never over one of the command's own inputs, nor over another data file unless `over_data`."""
    if exists(path) and any(same_file(path, source) for source in inputs):
        raise DataError(f"{path} is one of the inputs, and will not be overwritten. Choose another name.")
    if not over_data and _holds_data(path):
        raise DataError(f"{path} holds test data, and will not be overwritten. Choose another name.")
    write_atomic(path, content)


def show_plot(plot: Plot, ascii_only: bool) -> None:
    from ..reports.graphs.terminal import LEAST_HEIGHT, LEAST_WIDTH, draw

    width, height = shutil.get_terminal_size()
    ascii_only = ascii_only or "utf" not in (sys.stdout.encoding or "").lower()
    # The old Windows console prints colour codes as they are.
    understood = os.name != "nt" or "WT_SESSION" in os.environ
    colour = sys.stdout.isatty() and understood and not ascii_only and not os.environ.get("NO_COLOR")
    size = max(width, LEAST_WIDTH + 10), max(min(height - 3, width // 3), LEAST_HEIGHT + 3)
    say([plot.title, draw(plot, *size, ascii_only=ascii_only, colour=colour)])


class Progress:
    """Shown once a run has taken a second: in place on a terminal, and otherwise now and then."""

    def __init__(self, what: str, total: int) -> None:
        self._what, self._total = what, total
        self._in_place = sys.stderr.isatty()
        self._due = time.monotonic() + 1
        self._shown = ""

    def update(self, done: int) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + (0.2 if self._in_place else 5)
            self._shown = f"{done} of {self._total} {self._what} ({done / self._total:.0%})"
            print(self._shown, end="\r" if self._in_place else "\n", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._in_place and self._shown:
            print(" " * len(self._shown), end="\r", file=sys.stderr, flush=True)
