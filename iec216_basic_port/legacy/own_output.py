"""Telling a report that this program wrote from one of the old program's."""

import math
import re
from dataclasses import replace

from ..data import Group
from ..engine.groups import estimate_groups
from ..engine.methods import Method
from ..errors import DataError
from ..files.disc import END_OF_FILE
from .old_report import LISTED_TO, Printed, read_report

_ANY_OVEN = 100  # °C: a group's mean does not depend on it
# Lines that the old program has no way to print.
_OUR_WORDS = re.compile(r"(?m)^(Method: (exact|curve-fit)|Chisquared cannot be calculated)\s*$")


def is_own_report(content: bytes) -> bool:
    """Whether this program wrote it. A full report shows that by its mean times, which line 3050 gets wrong.

    A short report by the legacy method is the old program's byte for byte, so for that the answer is False.
    """
    text = content.decode("cp437").partition(END_OF_FILE)[0]
    if _OUR_WORDS.search(text):
        return True
    try:
        report = read_report(text, full=True)
        for number, oven in enumerate(report.ovens, 1):
            if not _is_mended(report.figures[f"group {number} mean time"], oven.times):
                return False
    except (DataError, ArithmeticError, ValueError):
        return False
    return True


def _is_mended(mean: Printed, times: tuple[float, ...]) -> bool:
    """Whether `mean` is the right mean of these times, rather than line 3050's.

    The report does not give the number of specimens, so each that fits its times is tried.
    """
    m = len(times)
    groups = [Group(_ANY_OVEN, times, specimens) for specimens in (2 * m - 1, 2 * m - 2)]
    groups += [replace(group, first_cycle=1) for group in groups if group.specimens > m]
    right_means = [estimate_groups([group], Method.LEGACY.rules)[0].mean_hours for group in groups]
    miss = min(abs(hours - mean.value) for hours in right_means)
    rounding = mean.step / 2 + mean.value * 2 * LISTED_TO / min(times)
    by_line_3050 = math.prod(hours ** (1 / m) for hours in times[:-1])
    return miss <= rounding and miss < abs(by_line_3050 - mean.value)
