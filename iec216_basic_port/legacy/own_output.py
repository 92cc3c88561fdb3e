"""Telling a report that this program wrote from one of the old program's."""

import math
import re
from dataclasses import replace

from ..data import Group
from ..engine.groups import estimate_groups
from ..engine.methods import Method
from ..errors import DataError
from .old_report import LISTED_TO, Printed, read_report

# Lines that the old program has no way to print.
_OUR_WORDS = re.compile(r"(?m)^(Method: (exact|curve-fit)|Chisquared cannot be calculated)\s*$")


def is_own_report(content: bytes) -> bool:
    """Whether this program wrote it. A full report shows that by its mean times, which line 3050 gets wrong.

    A short report by the legacy method is the old program's byte for byte, so for that the answer is False.
    """
    text = content.partition(b"\x1a")[0].decode("cp437")
    if _OUR_WORDS.search(text):
        return True
    try:
        report = read_report(text, full=True)
        return all(
            _is_mended(report.figures[f"group {number} mean time"], tuple(time.value for time in times))
            for number, (_, times) in enumerate(report.ovens, 1)
        )
    except (DataError, ArithmeticError, ValueError):
        return False


def _is_mended(mean: Printed, times: tuple[float, ...]) -> bool:
    """The report does not give the number of specimens, so each that fits its times is tried."""
    m = len(times)
    groups = [Group(100, times, specimens) for specimens in (2 * m - 1, 2 * m - 2)]
    groups += [replace(group, first_cycle=1) for group in groups if group.specimens > m]
    reach = mean.step / 2 + mean.value * 2 * LISTED_TO / min(times)
    misses = [abs(estimate_groups([group], Method.LEGACY.rules)[0].mean_hours - mean.value) for group in groups]
    return min(misses) <= reach and min(misses) < abs(math.prod(t ** (1 / m) for t in times[:-1]) - mean.value)
