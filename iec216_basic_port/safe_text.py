"""Users' text, made safe to show."""

import re
import unicodedata

# Unicode's categories of controls, surrogates, unassigned codes, and separators of lines and paragraphs.
_UNSAFE_CATEGORIES = ("Cc", "Cs", "Cn", "Zl", "Zp")
_DIRECTION_CONTROLS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def plain(text: str) -> str:
    """Spell out escape codes and other control characters, so that a terminal or a page cannot obey them."""
    if text.isprintable():
        return text
    return "".join(map(_safe_character, text))


def _safe_character(char: str) -> str:
    if unicodedata.category(char) in _UNSAFE_CATEGORIES or char in _DIRECTION_CONTROLS:
        return ascii(char).strip("'")
    return char


def plain_lines(text: str) -> str:
    """As `plain`, but keeping the breaks between lines, for a place that can show them."""
    return "\n".join(map(plain, re.split(r"\r\n?|\n", text)))


def cell_text(text: str) -> str:
    """Text for a CSV cell, with a leading apostrophe wherever a spreadsheet would take it for a formula."""
    text = plain_lines(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@", "'")) else text
