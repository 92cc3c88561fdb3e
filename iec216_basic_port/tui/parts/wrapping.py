"""Breaking lines so that a figure stays whole, with its label and its unit."""

import re

from rich.cells import cell_len

_FIGURE = re.compile(
    r"""(?:\b(?:TIg?|HICg?|TC|F0?|P|limit|χ²)\ (?:\(HIC\)\ )?(?:[=:]\ )?)?
        [-+]?\d[\d.]*(?:\ \d{3}\b)*
        (?:\ (?:°C|K|h|%|HIC|of\ \d+|\(\d[\d.]*\))(?!\w))?""",
    re.VERBOSE,
)


def wrapped(text: str, width: int) -> str:
    """The same text, with some spaces turned into line ends. So any styles on it still fit."""
    return "\n".join(line if cell_len(line) <= width else _broken(line, width) for line in text.split("\n"))


def _broken(line: str, width: int) -> str:
    glued = _FIGURE.sub(lambda figure: figure[0].replace(" ", "x"), line)
    characters, start, last_end = list(line), 0, 0
    for word in re.finditer(r"\S+", glued):
        if last_end > start and cell_len(line[start : word.end()]) > width:
            characters[word.start() - 1], start = "\n", word.start()
        last_end = word.end()
    return "".join(characters)
