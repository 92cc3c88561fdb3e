"""Fonts for users' text in a PDF."""

import logging
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import matplotlib
from matplotlib import font_manager, ft2font

from ...errors import quoted

_OWN = Path(matplotlib.get_data_path(), "fonts", "ttf")  # DejaVu Sans comes with matplotlib, and has no Korean
REGULAR, BOLD = _OWN / "DejaVuSans.ttf", _OWN / "DejaVuSans-Bold.ttf"
_PREFERRED = re.compile(
    r"(malgun|nanumgothic|applegothic|applesdgothicneo|notosans(cjk|kr)(kr)?(-regular)?|msyh|msgothic)\."
)
_UNSUITED = re.compile(r"emoji|emj|lastresort|bold|italic|oblique|light|thin|black")

# Both remark on the inner workings of system fonts, which a user can do nothing about.
for _name in ("matplotlib.font_manager", "fontTools"):
    logging.getLogger(_name).setLevel(logging.ERROR)


def _characters(font: Path) -> set[str]:
    with suppress(OSError, RuntimeError):
        return set(map(chr, ft2font.FT2Font(str(font)).get_charmap()))
    return set()


def installed_fonts() -> list[Path]:
    """Looked for afresh, since matplotlib's own list is not made again when a font is installed."""
    found = [path for path in map(Path, font_manager.findSystemFonts()) if not _UNSUITED.search(path.name.lower())]
    return sorted(found, key=lambda path: (not _PREFERRED.match(path.name.lower()), path.name))


class Typeface:
    """`fallbacks` are the installed fonts that between them have the characters that DejaVu Sans lacks."""

    def __init__(self, texts: Iterable[str]) -> None:
        self.fallbacks: list[Path] = []
        self._missing = {char for text in texts for char in text if not char.isascii()} - _characters(REGULAR)
        for font in installed_fonts() if self._missing else ():
            if self._missing and (covered := self._missing & _characters(font)):
                self.fallbacks.append(font)
                self._missing -= covered

    def printable(self, text: str) -> str:
        """A character that no font has is given by its number, rather than as an empty box."""
        return "".join(f"[U+{ord(char):04X}]" if char in self._missing else char for char in text)

    @property
    def notices(self) -> list[str]:
        if not self._missing:
            return []
        characters = quoted("".join(sorted(self._missing)), 10)
        return [
            f"No installed font has {characters}, so the PDF gives their code numbers. The HTML report can show them."
        ]
