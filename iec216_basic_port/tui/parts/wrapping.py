"""Breaking lines so that a figure stays whole, with its label and its unit."""

import re

from rich.cells import cell_len

_FIGURE = re.compile(  # a line each for its label, its number and its unit
    r"""(?:\b(?:TIg?|HICg?|TC|F0?|P|limit|χ²)\ (?:\(HIC\)\ )?(?:[=:]\ )?)?
        [-+]?\d[\d.]*(?:\ \d{3}\b)*
        (?:\ (?:°C|K|h|%|HIC|of\ \d+|\(\d[\d.]*\))(?!\w))?""",
    re.VERBOSE,
)


def wrapped(text: str, width: int) -> str:
    """The same text, with some spaces turned into line ends. So any styles on it still fit."""
    return "\n".join(line if cell_len(line) <= width else _broken(line, width) for line in text.split("\n"))


def _broken(line: str, width: int) -> str:
    glued = _FIGURE.sub(lambda figure: figure[0].replace(" ", "x"), line)  # each figure is one word, of its length
    characters = list(line)
    start = 0  # of the line being filled
    last_end = 0  # of the word before
    for word in re.finditer(r"\S+", glued):
        has_a_word = last_end > start
        if has_a_word and cell_len(line[start : word.end()]) > width:
            start = word.start()
            characters[start - 1] = "\n"
        last_end = word.end()
    return "".join(characters)
