"""Reading the TOML files that people write by hand, settings and lessons, within fixed limits."""

import codecs
import re
import tomllib
from typing import Any

from ..errors import DataError

MOST_BYTES = 500_000
MOST_KEY_PARTS = 20  # the memory that tomllib takes grows as the square of their number
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_OVERLONG_KEY = re.compile(rf"(?:\.[ \t]*+{_KEY_PART}[ \t]*+){{{MOST_KEY_PARTS}}}")


def toml_text(content: bytes) -> str:
    """A file's text, from any of the Unicode encodings that Notepad offers."""
    if len(content) > MOST_BYTES:
        raise DataError(f"The file is larger than the limit of {MOST_BYTES // 1000} kB.")
    is_utf_16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if is_utf_16 else "utf-8-sig")
    except UnicodeDecodeError:
        raise DataError("The file must be saved as UTF-8.") from None


def parse_toml(text: str) -> dict[str, Any]:
    """The table that `text` holds, or a `DataError`."""
    if overlong := _OVERLONG_KEY.search(text):
        line = text.count("\n", 0, overlong.start()) + 1
        raise DataError(f"Line {line} has a dotted name of more than {MOST_KEY_PARTS} parts, which is the limit.")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise DataError("This is not TOML that can be read: its brackets are nested too deeply.") from None
    except ValueError as error:
        raise DataError(f"This is not TOML: {error}.") from None
