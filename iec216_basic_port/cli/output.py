"""Results to standard output or a file; notices, errors and progress to standard error."""

import errno
import io
import os
import re
import shutil
import sys
import textwrap
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from ..console import needs_ascii
from ..errors import DataError
from ..files.looks import PRINTER_SUFFIXES, may_hold_data
from ..files.receipts import is_own_report, origin_of_files
from ..files.replacing import write_keeping
from ..files.storage import identity, is_file, would_overwrite
from ..notices import notes_in
from ..reports.formatting import caution_lines
from ..reports.graphs.plot import Plot
from ..safe_text import plain

DIFFERENT, BAD_INPUT = 1, 2
# The suffixes of each format that some command writes, the usual one first.
SUFFIXES = {
    "text": (".txt",),
    "printer": PRINTER_SUFFIXES,
    "json": (".json", ".jsonl"),
    "csv": (".csv",),
    "html": (".html", ".htm"),
    "pdf": (".pdf",),
    "xlsx": (".xlsx",),
    "svg": (".svg",),
    "png": (".png",),
}
_PLAIN_TEXT = ("text", "printer", "json", "csv")  # any of which is rightly named .txt
_NEVER_WRITTEN = (
    *(".tsv", ".xls", ".xlsm", ".xlsb", ".ods", ".doc", ".docx", ".odt", ".rtf", ".ppt", ".pptx"),
    *(".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".eps", ".xml", ".zip"),
)
# A line that ends like a sentence, and has none of the wider gaps that stand between a table's columns.
_PROSE = re.compile(r"^(?P<indent> *)(\S+ )+\S*[.?:)]$", re.MULTILINE)
_LEAST_GRAPH_WIDTH, _LEAST_GRAPH_HEIGHT = 40, 12
_FIRST_PAUSE, _PAUSE_IN_PLACE, _PAUSE_IN_A_LOG = 1.0, 0.2, 5.0  # seconds before progress is shown, and shown again


def prepare_streams() -> None:
    """Make redirected output UTF-8 on Windows too, and a character that a terminal lacks no error."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=stream.encoding if chosen else "utf-8", errors="backslashreplace")


@contextmanager
def _unless_closed(stream: TextIO) -> Iterator[None]:
    """Go on unheard once `| head` has seen enough, so that the work's files and exit status are still true."""
    try:
        yield
    except OSError as error:
        if not isinstance(error, BrokenPipeError) and error.errno != errno.EINVAL:  # the second is Windows' word
            raise
        silence(stream)


def silence(stream: TextIO) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _fitted(text: str, stream: TextIO) -> str:
    """The text with its prose broken between words, if it is for a terminal."""
    if not stream.isatty():
        return text
    wrapper = textwrap.TextWrapper(shutil.get_terminal_size().columns, break_long_words=False, break_on_hyphens=False)

    def broken(line: re.Match[str]) -> str:
        wrapper.subsequent_indent = line["indent"]
        return wrapper.fill(line[0])

    return _PROSE.sub(broken, text)


def write_stdout(content: str | bytes) -> None:
    with _unless_closed(sys.stdout):
        if isinstance(content, str):
            sys.stdout.write(_fitted(content, sys.stdout))
        else:
            sys.stdout.flush()
            sys.stdout.buffer.write(content)


def flush() -> None:
    with _unless_closed(sys.stdout):
        sys.stdout.flush()


def say(lines: Iterable[str]) -> None:
    write_stdout("".join(f"{line}\n" for line in lines))


def tell(source: str, notices: Iterable[str]) -> None:
    with _unless_closed(sys.stderr):
        for notice in notices:
            sys.stderr.write(_fitted(plain(f"{source}: {notice}" if source else notice), sys.stderr) + "\n")


def say_cautions(notices: Iterable[str]) -> None:
    """Print a text result's cautions on standard output, where they stay with it."""
    if cautions := caution_lines(notices):
        say(["", *cautions])


def tell_after(source: str, notices: Iterable[str]) -> None:
    """Tell the notices of a text result that has been shown with its cautions. A terminal gets those only once."""
    if every := list(notices):
        flush()
        tell(source, notes_in(every) if sys.stdout.isatty() else every)


def tell_beside_file(source: str, notices: Iterable[str]) -> None:
    """Tell the notices of a result that is not shown as text: its cautions, marked as such, and then the notes."""
    flush()
    tell(source, _cautions_first(list(dict.fromkeys(notices))))


def _cautions_first(notices: Sequence[str]) -> list[str]:
    return [*caution_lines(notices), *notes_in(notices)]


def tell_passed_over(paths: Sequence[Path]) -> None:
    if paths:
        tell("", [f"{len(paths)} other file(s) were passed over, such as {paths[0]}."])


def complain(error: DataError) -> int:
    tell(error.places[0] if error.places else "", _cautions_first(error.notices))
    tell("iec216", [str(error)])
    return BAD_INPUT


def output_format(path: Path | None, given: str | None, offered: Sequence[str]) -> str:
    """The format to write: the one `given`, else the one that the name after -o says, else the first `offered`.

    No format is ever written under another's suffix. A suffix that names no format, such as .log, may hold any.
    """
    suffix = path.suffix.lower() if path else ""
    named = next((kind for kind, suffixes in SUFFIXES.items() if suffix in suffixes), None)
    if named is None and suffix not in _NEVER_WRITTEN:
        return given or offered[0]
    if named == "text" and given in _PLAIN_TEXT:
        return given
    if named is None or named not in offered:
        usual = ", ".join(SUFFIXES[kind][0] for kind in offered)
        raise DataError(f"{path}: this can be written as {usual}, but not {suffix}.")
    if given and given != named:
        raise DataError(f"{path}: {given} is not written under {suffix}. End the name with {SUFFIXES[given][0]}.")
    return named


def write_file(
    path: Path,
    content: bytes,
    inputs: Iterable[Path],
    *,
    force: bool = False,
    origin: str | None = None,
    holds_data: bool = False,
) -> None:
    """Write a command's output, never over one of its inputs, nor over what may be data without `force`.

    Any other file is set aside, unless this program wrote it from the same `origin`: by default, what `inputs` hold.
    `holds_data` is for a table or a log, as against a report.
    """
    sources = list(inputs)
    existing = identity(path)
    if existing and existing in map(identity, sources):
        raise DataError(f"{path} is one of the inputs, and will not be overwritten. Choose another name.")
    is_taken = is_file(path) and would_overwrite(path, content)  # if it is no file, the write says what is wrong
    if is_taken and not force and not is_own_report(path) and may_hold_data(path):
        raise DataError(
            f"{path} may hold test data, and will not be overwritten. Choose another name, or give --force."
        )
    tell("", write_keeping(path, content, origin or origin_of_files(sources), holds_data))


def check_not_terminal(kind: str, output: Path | None) -> None:
    if kind == "pdf" and not output and sys.stdout.isatty():
        raise DataError("A PDF cannot be shown in a terminal: give -o NAME.pdf.")


def show_plot(plot: Plot, ascii_only: bool) -> None:
    from ..reports.graphs.terminal import draw

    width, height = shutil.get_terminal_size()
    ascii_only = ascii_only or needs_ascii(sys.stdout)
    # The old Windows console prints colour codes as they are.
    understood = os.name != "nt" or "WT_SESSION" in os.environ
    colour = sys.stdout.isatty() and understood and not ascii_only and not os.environ.get("NO_COLOR")
    size = max(width, _LEAST_GRAPH_WIDTH), max(min(height - 3, width // 3), _LEAST_GRAPH_HEIGHT)
    say([plot.title, draw(plot, *size, ascii_only=ascii_only, colour=colour)])


class ProgressLine:
    """How much of a long run is done: shown in place on a terminal, and otherwise now and then."""

    def __init__(self, what: str, total: int) -> None:
        self._what, self._total = what, total
        self._in_place = sys.stderr.isatty()
        self._due = time.monotonic() + _FIRST_PAUSE
        self._shown = ""

    def update(self, done: int) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + (_PAUSE_IN_PLACE if self._in_place else _PAUSE_IN_A_LOG)
            self._shown = f"{done} of {self._total} {self._what} ({done / self._total:.0%})"
            with _unless_closed(sys.stderr):
                print(self._shown, end="\r" if self._in_place else "\n", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._in_place and self._shown:
            print(" " * len(self._shown), end="\r", file=sys.stderr, flush=True)
