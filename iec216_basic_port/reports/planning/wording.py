"""Chances, lengths of time and lists, as the planning reports write them."""

import textwrap
from collections.abc import Iterable, Sequence

from ...engine.planning.cycles import DAY, WEEK
from ..formatting import hours

NEXT_TO_NONE = 0.005  # a share that rounds to 0 %


def percent(share: float) -> str:
    """A whole percentage, but never 0 or 100, which no simulation can show."""
    if share <= NEXT_TO_NONE:
        return "under 1%"
    if share >= 1 - NEXT_TO_NONE:
        return "over 99%"
    return f"{share:.0%}"


def counted(count: float, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:g} {noun}s"


def rough_hours(value: float) -> str:
    """Hours to three figures, since a forecast knows no more."""
    return hours(float(f"{value:.3g}"))


def time_span(value: float) -> str:
    """Hours as a person would plan by them."""
    if value >= 4 * WEEK:
        return counted(round(value / WEEK), "week")
    return counted(round(value / DAY), "day") if value >= 2 * DAY else f"{hours(value)} h"


def cycle_length(value: float) -> str:
    for unit, name in ((WEEK, "week"), (DAY, "day")):
        if value % unit == 0:
            return f"{value:g} h ({counted(value // unit, name)})"
    return f"{value:g} h"


def listed(words: Sequence[str]) -> str:
    """The words as in a sentence: "a, b and c"."""
    if len(words) == 1:
        return words[0]
    return f"{', '.join(words[:-1])} and {words[-1]}"


def temperatures(values: Iterable[float]) -> str:
    return listed([f"{celsius:g}" for celsius in values]) + " °C"


def wrapped(lines: Iterable[str], width: int) -> list[str]:
    """The lines, with sentences broken between words. A table's rows, known by their gaps, are left whole."""
    parts = []
    for line in lines:
        is_table_row = "  " in line
        if is_table_row:
            parts.append(line)
        else:
            parts += textwrap.wrap(line, width) or [""]  # an empty line is kept
    return parts
