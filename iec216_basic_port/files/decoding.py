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
_KOREAN_WORD = re.compile("[가-힣]{3,}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_SAMPLE = 65536  # characters, by which a code page is judged
_UTF16_SAMPLE = 1024  # bytes
_MARK_AND_LINE_END = 7  # bytes, which an editor may write for an empty file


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
    """The encoding that the file marks, or else the one that the user gives, or else UTF-16 if it looks like that."""
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    return context.take("encoding") or _unmarked_utf16(content)


def _decoded(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise DataError(f"{quoted(encoding)} is not a known encoding.") from None
    except ValueError:
        raise DataError(f"The file is not whole {encoding} text: it is damaged or cut short.") from None


def _unmarked_utf16(content: bytes) -> str | None:
    """The kind of UTF-16 that the text is, if any. Digits and separators put a zero in every other byte."""
    even, odd = content[:_UTF16_SAMPLE:2], content[1:_UTF16_SAMPLE:2]
    for high, low, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        many_high_are_zero = high.count(0) > len(high) / 3
        if many_high_are_zero and low.count(0) < len(low) / 10:
            return name
    return None


def _eight_bit(content: bytes, context: Context) -> str:
    """The text as UTF-8, or else in the code page that makes most sense of it."""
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
    is_mere_guess = scores[best] == 0 and best not in _USUAL_CODE_PAGES
    if is_mere_guess and not _CONTROL.search(readings[best]):  # a binary file is refused as such
        raise NeedsOption("The file's code page cannot be told from its text.", "encoding", "--encoding NAME")
    context.tell(f"Text read in the code page {best}.")
    return readings[best]


def _score(text: str) -> int:
    return len(_TELLTALES.findall(text)) + len(_KOREAN_WORD.findall(text))
