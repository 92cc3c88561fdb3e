"""What the user's terminal can show."""

import os
import re
from typing import TextIO

_WITHOUT_BRAILLE = re.compile(r"(linux|vt\d+|ansi|dumb|cons25)(-.*)?")
_NEWER_WINDOWS_TERMINALS = ("WT_SESSION", "TERM_PROGRAM")


def needs_ascii(stream: TextIO) -> bool:
    """Whether braille and box lines would go wrong there: by its code page, or by the kind of terminal."""
    if "utf" not in (stream.encoding or "").lower():
        return True
    if not stream.isatty():
        return False
    # Python speaks Unicode to the old Windows console whatever its code page, but its fonts have no braille.
    old_windows = os.name == "nt" and not any(name in os.environ for name in _NEWER_WINDOWS_TERMINALS)
    return old_windows or bool(_WITHOUT_BRAILLE.fullmatch(os.environ.get("TERM", "")))
