"""Frames, bars and signs in plain ASCII, each as wide as what it stands for."""

import unicodedata
from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

_STAND_INS = {
    "-": "─━═╌╍╴╶╸╺▔▁–—−·",
    "|": "│┃║▏▎▍▌▋▊▉▐▕",
    " ": "°▂▃▄▅▆▇",
    ">": "▶→≥",
    "<": "←≤",
    "^": "↑▲",
    "v": "↓▼",
    "*": "•●◆×▪‣⭑◦",
    ".": "…",
    "'": "’",
    "~": "±∞",
}
_SIGNS = {sign: stand_in for stand_in, signs in _STAND_INS.items() for sign in signs}
_SIGNS |= dict(zip("αβγεθμσχΣ²³ȳ", "abgetusXS23y", strict=True))


@lru_cache(maxsize=4096)
def _plain(character: str, encoding: str) -> str:
    """The character's stand-in. A letter of a user's own, as in a file's name, stays if the terminal has it."""
    if character in _SIGNS:
        return _SIGNS[character]
    if "\u2500" <= character <= "\u257f":  # the rest of the box lines: corners and joints
        return "+"
    if "\u2580" <= character <= "\u28ff" or "\U0001f300" <= character <= "\U0001fbff":  # blocks, shapes, braille
        return "#" * cell_len(character)
    if character.encode(encoding, "ignore"):
        return character
    bare = unicodedata.normalize("NFKD", character)[0]
    return (bare if bare.isascii() else "?") * cell_len(character)


class AsciiFilter(LineFilter):
    def __init__(self, encoding: str) -> None:
        super().__init__()
        self._encoding = encoding

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [segment if segment.text.isascii() else self._in_ascii(segment) for segment in segments]

    def _in_ascii(self, segment: Segment) -> Segment:
        return segment._replace(text="".join(_plain(character, self._encoding) for character in segment.text))
