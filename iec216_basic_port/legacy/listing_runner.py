"""Running a user's own copy of the listing, in a child process with a time limit."""

import codecs
import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from ..errors import DataError
from .keystrokes import DISC_NAME

TIME_LIMIT = 20.0  # seconds; a run takes one or two
_LISTING_NAME = "LISTING.BAS"
# The stops that the listing is known for, by line.
_KNOWN_STOPS = {
    570: "its table covers only 6 to 31 specimens",
    830: "all times in a group are equal",
    1080: "the slope is not significant",
    1120: "the longest mean time is over 32767 h",
}


class ListingRun(NamedTuple):
    """What a run left behind. `stopped` says why the listing did not reach its end, if it did not."""

    files: dict[str, bytes]  # by name in capitals
    screen: str
    variables: dict[str, float]
    stopped: str


def check_listing(listing: bytes) -> None:
    """Refuse at once what could never run."""
    if find_spec("pcbasic") is None:
        raise DataError("Running a listing needs PC-BASIC, which is optional: pip install pcbasic")
    tokenised_or_protected = listing[:1] in (b"\xff", b"\xfe")
    starts_with_number = re.match(rb"\s*[0-9]", listing.removeprefix(codecs.BOM_UTF8))
    if not tokenised_or_protected and not starts_with_number:
        raise DataError("This is not a BASIC program: it is neither tokenised nor starts with a line number.")


def run_listing(
    listing: bytes,
    keys: str,
    disc: bytes | None = None,
    *,
    double: bool = True,
    variables: Sequence[str] = (),
    time_limit: float = TIME_LIMIT,
) -> ListingRun:
    """Type `keys` at the listing, with `disc` as the file DATA. `double` is GW-BASIC's /D."""
    request = {"listing": _LISTING_NAME, "keys": keys, "double": double, "variables": list(variables)}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as drive:
        Path(drive, _LISTING_NAME).write_bytes(listing.removeprefix(codecs.BOM_UTF8))
        if disc is not None:
            Path(drive, DISC_NAME).write_bytes(disc)
        command = [sys.executable, "-P", str(Path(__file__).with_name("emulator.py"))]
        try:
            child = subprocess.run(
                command, input=json.dumps(request).encode(), capture_output=True, cwd=drive, timeout=time_limit
            )
            answer = json.loads(child.stdout)
        except subprocess.TimeoutExpired:
            return ListingRun({}, "", {}, f"The listing hung: it had not finished after {time_limit:g} s.")
        except ValueError:
            return ListingRun({}, "", {}, "The listing left BASIC, or PC-BASIC failed, before the run was finished.")
        files = {path.name.upper(): path.read_bytes() for path in Path(drive).iterdir() if path.is_file()}
    files.pop(_LISTING_NAME, None)
    stopped = _why_stopped(answer["screen"], answer["error"], answer["line"])
    return ListingRun(files, answer["screen"], answer["variables"], stopped)


def _why_stopped(screen: str, error: int, line: float) -> str:
    """BASIC's error in words, with its cause where that is known, or "" if there was no error."""
    if not error:
        return ""
    messages = re.findall(r"([A-Z][A-Za-z ]+) in [0-9]+", screen)  # such as "Overflow in 1120"
    what = messages[-1] if messages else f"error {error}"
    text = f"The listing stopped: {what} in line {line:.0f}"
    cause = _KNOWN_STOPS.get(int(line))
    return f"{text} ({cause})." if cause else f"{text}."
