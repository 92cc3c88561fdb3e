"""Chances, lengths of time and lists, as the planning reports write them."""

import textwrap
from collections.abc import Iterable, Sequence

from ...engine.planning.cycles import DAY, WEEK
from ..formatting import hours


def percent(share: float) -> str:
    """No simulation can show that something is certain, or impossible."""
    return "over 99%" if share >= 0.995 else "under 1%" if share <= 0.005 else f"{share:.0%}"


def counted(count: float, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:g} {noun}s"


def rough_hours(value: float) -> str:
    """To three figures, since a forecast knows no more."""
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
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def temperatures(values: Iterable[float]) -> str:
    return listed([f"{celsius:g}" for celsius in values]) + " °C"


def wrapped(lines: Iterable[str], width: int) -> list[str]:
    """Sentences are broken between words. A table's rows, known by their gaps, are left whole."""
    return [part for line in lines for part in ([line] if "  " in line else textwrap.wrap(line, width) or [""])]
