"""Telling a report that this program wrote from one of the old program's."""

import math
import re
from dataclasses import replace

from ..data import DataSet, Group
from ..engine.analysis import analyse
from ..engine.groups import estimate_groups
from ..engine.methods import Method
from ..errors import DataError
from ..files.disc import END_OF_FILE
from ..reports.printer import printer_bytes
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


def own_reports(contents: dict[str, bytes]) -> set[str]:
    """The names of those that this program wrote. A short one that repeats our full one is taken to be ours too."""
    ours = [content for content in contents.values() if is_own_report(content)]
    return {name for name, content in contents.items() if any(_repeats(content, each) for each in ours)}


def _repeats(content: bytes, ours: bytes) -> bool:
    """Whether it is that report, or just its first page."""
    return content == ours or content.partition(END_OF_FILE.encode())[0].rstrip() == ours.partition(b"\f")[0].rstrip()


def is_out_of_date(content: bytes, data: DataSet) -> bool:
    """Whether one of our own reports is not what these data give now, by the method that it names."""
    named = re.search(rb"(?m)^Method: (exact|curve-fit)", content)
    try:
        result = analyse(data, named[1].decode() if named else Method.LEGACY)
    except DataError:
        return True
    return all(_figures(content) != _figures(printer_bytes(result, short)) for short in (True, False))


def _figures(content: bytes) -> list[bytes]:
    """Its numbers, apart from those in its title, since a file may be renamed."""
    title, *lines = content.splitlines()
    return re.findall(rb"[0-9.]*[0-9]", b" ".join(line for line in lines if line != title))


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
