"""Users' text, made safe to show."""

import re
import unicodedata

_BIDI_CONTROLS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def plain(text: str) -> str:
    """Spell out escape codes and other control characters, so that a terminal or a page cannot obey them."""
    if text.isprintable():
        return text
    return "".join(
        ascii(char)[1:-1]
        if unicodedata.category(char) in ("Cc", "Cs", "Cn", "Zl", "Zp") or char in _BIDI_CONTROLS
        else char
        for char in text
    )


def plain_lines(text: str) -> str:
    """As `plain`, but keeping the breaks between lines, for a place that can show them."""
    return "\n".join(map(plain, re.split(r"\r\n?|\n", text)))


def cell_text(text: str) -> str:
    """Text for a CSV cell, with a leading apostrophe wherever a spreadsheet would take it for a formula."""
    text = plain_lines(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@", "'")) else text
