"""What stands where an output is to go: one of ours, an old printer report, or something that may be data."""

import re
from enum import Enum, auto
from pathlib import Path

from ..errors import DataError
from ..files.storage import exists, read_bytes
from .own_output import is_own_report

_PRINTER_SUFFIXES = (".rep", ".sre")
# How each of this program's outputs begins, or signs itself.
_OUR_OUTPUTS = re.compile(
    rb"""\A(
        [^\n]*\ \((legacy|curve-fit|exact)\ method\)\r?\n                  # a text report
      | \{"file":[^\n]*"notices":                              # JSON
      | (\xef\xbb\xbf)?file,method,a,b,ti,                                 # CSV
      | (%PDF|\x89PNG|<\?xml|(?i:<!doctype\ html)).*(iec216_basic_port|Matplotlib|id="figure_1")
      | Class\ list\r?\n | (\xef\xbb\xbf)?trainee,lesson,state,
      | Validation\ record:\ iec216_basic_port
    )""",
    re.VERBOSE | re.DOTALL,
)
_PRINTER_PHRASES = re.compile(rb"TI \( ?HIC ?\)|Full TI cannot be reported", re.IGNORECASE)


class Earlier(Enum):
    REPLACEABLE = auto()
    OLD_REPORT = auto()  # to be set aside
    MAYBE_DATA = auto()


def earlier_output(path: Path, content: bytes) -> Earlier:
    """`content` is what is to be written there."""
    if not exists(path) or not path.is_file():
        return Earlier.REPLACEABLE  # or else the write itself says what is wrong
    try:
        there = read_bytes(path)
    except DataError:
        return Earlier.MAYBE_DATA
    if there.startswith(b"%PDF") and (there.count(b"%%EOF") > 1 or b"/ByteRange" in there):
        return Earlier.MAYBE_DATA  # it has been signed or written on since
    if there == content or _OUR_OUTPUTS.match(there):
        return Earlier.REPLACEABLE
    if path.suffix.lower() in _PRINTER_SUFFIXES or (there.isascii() and _PRINTER_PHRASES.search(there[:400])):
        return Earlier.OLD_REPORT if there.strip() and not is_own_report(there) else Earlier.REPLACEABLE
    has_no_figures = there.isascii() and not re.search(rb"[0-9\0]", there)
    return Earlier.REPLACEABLE if has_no_figures else Earlier.MAYBE_DATA
