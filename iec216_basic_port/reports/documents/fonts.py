"""Fonts for users' text in a PDF."""

import logging
from collections.abc import Iterable

from matplotlib import font_manager

from ...errors import quoted

_OWN = "DejaVu Sans"  # comes with matplotlib, and has no Korean
_FALLBACKS = (
    "Malgun Gothic",
    "Apple SD Gothic Neo",
    "AppleGothic",
    "NanumGothic",
    "Noto Sans CJK KR",
    "Microsoft YaHei",
    "MS Gothic",
)


# Both remark on the inner workings of system fonts, which a user can do nothing about.
for _name in ("matplotlib.font_manager", "fontTools"):
    logging.getLogger(_name).setLevel(logging.ERROR)


class Typeface:
    """The installed font families that between them cover a document's characters."""

    def __init__(self, texts: Iterable[str]) -> None:
        self.families: list[str] = []
        self._missing = {char for text in texts for char in text}
        installed = {font.name for font in font_manager.fontManager.ttflist}
        for family in (_OWN, *_FALLBACKS):
            if self._missing and family in installed:
                known = font_manager.get_font(font_manager.findfont(family)).get_charmap()
                if covered := {char for char in self._missing if ord(char) in known}:
                    self.families.append(family)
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
