"""From what a terminal sends to the keys that the user meant."""

import codecs
import re
import sys

from textual import events

# The kitty protocol reports these by themselves. Windows sends NUL for them, which Textual calls ctrl+@.
_BARE_MODIFIER = re.compile(
    r"(.*\+)?((left|right)_(shift|control|alt|super|hyper|meta)|iso_level\d_shift|\w+_lock)|ctrl\+@"
)
_OLD_MOUSE_REPORT = re.compile(rb"\x1b\[M(.)(.)(.)", re.DOTALL)
_OLD_OFFSET = 32  # added to each of its numbers
_OLD_RELEASE = 3  # the button that stands for a release
_WITHOUT_MODIFIERS = 0b1100011  # a button's bits, less those for Shift, Alt and Ctrl
_AS_LATIN_1 = "iec216-latin-1"


def as_meant(key: events.Key, after_enter: bool) -> events.Key | None:
    """The key that the user meant, or None for what is no key press at all."""
    if _BARE_MODIFIER.fullmatch(key.key):
        return None
    if key.key == "ctrl+j" and after_enter:  # the second half of CR LF
        return None
    if key.key == "ctrl+j":  # what Enter becomes when it is typed before the app has started
        meant = events.Key("enter", "\r")
    elif letter := re.fullmatch(r"shift\+([a-z])", key.key):  # the kitty protocol, without the key's text
        meant = events.Key(letter[1].upper(), letter[1].upper())
    else:
        return key
    meant.time = key.time
    return meant


def _modern_mouse_report(old: re.Match[bytes]) -> bytes:
    """A mouse report of the old form, which has a byte for each number, in the form that Textual reads."""
    button, column, row = (max(0, byte[0] - _OLD_OFFSET) for byte in old.groups())
    if button & _WITHOUT_MODIFIERS == _OLD_RELEASE:
        return b"\x1b[<%d;%d;%dm" % (button - _OLD_RELEASE, column, row)
    return b"\x1b[<%d;%d;%dM" % (button, column, row)


class _ForgivingDecoder(codecs.BufferedIncrementalDecoder):
    """UTF-8, in which any other byte is read as Latin-1."""

    def _buffer_decode(self, input: bytes, errors: str, final: bool) -> tuple[str, int]:  # type: ignore[override]
        modern = _OLD_MOUSE_REPORT.sub(_modern_mouse_report, input)
        text, used = codecs.utf_8_decode(modern, _AS_LATIN_1, final)
        left_over = len(modern) - used  # the start of a character, which waits for its other bytes
        return text, len(input) - left_over


def _latin_1(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("latin-1"), error.end


def forgive_stray_bytes() -> None:
    """Replace Textual's decoder, for which it has no setting: its input thread dies on a byte that is not UTF-8."""
    if sys.platform != "win32":  # there it is given characters, not bytes
        from textual.drivers import linux_driver

        codecs.register_error(_AS_LATIN_1, _latin_1)
        vars(linux_driver)["getincrementaldecoder"] = lambda encoding: _ForgivingDecoder
