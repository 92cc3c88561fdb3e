"""From bytes to text."""

import codecs
import re

from ..errors import DataError, NeedsOption, quoted
from .options import Context

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_USUAL_CODE_PAGES = ("cp1252", "cp949")
_CODE_PAGES = (*_USUAL_CODE_PAGES, "cp850", "mac_roman")  # the first wins a tie
_TELLTALES = re.compile(r"°\s?[CF]|℃|온도|시간|상태|고장|주기|재료|Tempér|urée|État|éfaill|Prüf|läuf", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_SAMPLE = 65536
_MARK_AND_LINE_END = 7  # bytes


def decode(content: bytes, context: Context) -> str:
    """The text up to any Ctrl-Z, after which DOS left rubbish."""
    if encoding := _known_encoding(content, context):
        text = _decoded(content, encoding)
    else:
        text = _eight_bit(content.partition(b"\x1a")[0], context)
    text = text.partition("\x1a")[0].lstrip("\ufeff").rstrip("\0")
    if not text.strip():
        is_empty = len(content) <= _MARK_AND_LINE_END or not content.strip()
        raise DataError("The file is empty." if is_empty else "The file holds no text.")
    if _CONTROL.search(text):
        raise DataError("This is a binary file, not a disc file, a table or a workbook.")
    return text


def goes_on_after_end(content: bytes, context: Context) -> bool:
    """Whether `decode` leaves out anything but padding."""
    text = _decoded(content, _known_encoding(content, context) or "latin-1")
    return bool(text.partition("\x1a")[2].strip("\x1a\0\r\n "))


def _known_encoding(content: bytes, context: Context) -> str | None:
    """The encoding that the file marks, or else the one that the user gives."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    return marked or context.take("encoding") or _unmarked_utf16(content)


def _decoded(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise DataError(f"{quoted(encoding)} is not a known encoding.") from None
    except ValueError:
        raise DataError(f"The file is not whole {encoding} text: it is damaged or cut short.") from None


def _unmarked_utf16(content: bytes) -> str | None:
    """The kind of UTF-16 that the text is, if any. Digits and separators put a zero in every other byte."""
    even, odd = content[:1024:2], content[1:1024:2]
    for zeros, rest, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 3 and rest.count(0) < len(rest) / 10:
            return name
    return None


def _eight_bit(content: bytes, context: Context) -> str:
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        pass
    # General detectors need more text than a table has; the words that a table must hold settle it.
    readings = {}
    for name in _CODE_PAGES:
        try:
            readings[name] = content.decode(name)
        except UnicodeDecodeError:
            continue
    scores = {name: _score(text[:_SAMPLE]) for name, text in readings.items()}
    best = max(scores, key=lambda name: scores[name])
    if not scores[best] and best not in _USUAL_CODE_PAGES and not _CONTROL.search(readings[best]):
        raise NeedsOption("The file's code page cannot be told from its text.", "encoding", "--encoding NAME")
    context.tell(f"Text read in the code page {best}.")
    return readings[best]


def _score(text: str) -> int:
    return len(_TELLTALES.findall(text)) + len(re.findall(r"[가-힣]{3,}", text))
