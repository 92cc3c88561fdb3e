"""The original's disc file: one number a line, as PRINT# writes it (lines 1760 to 2010)."""

import re
from collections.abc import Callable
from typing import TypeVar

from ..basic_numbers import as_meant, printed
from ..data import (
    MAX_OVENS,
    MAX_SPECIMENS,
    MIN_HOURS,
    DataSet,
    Group,
    check_celsius,
    check_count,
    check_hours,
    median_rank,
)
from ..errors import DataError, quoted

END_OF_FILE = "\x1a"
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([ED][+-]?[0-9]{1,3})?", re.IGNORECASE)
# Lines that each hold one number, with no sign or power.
_PLAIN_LINES = re.compile(r"(?: ?[0-9]{1,14}+(?:\.[0-9]{0,20}+)? ?(?:\n(?!$)|$))++")
_DELIMITER = re.compile(r"[,;\t]")
_LONGEST_NUMBER = 40  # characters
_FEWEST_SPECIMENS = 3
_START = 4096  # characters, enough for the first two lines
_SHORT_LINE = 9  # too short for a number with a long tail
_T = TypeVar("_T")


def looks_like_disc(text: str) -> bool:
    """Whether it starts with a number on a line of its own, and no table's header follows."""
    start = text[:_START].partition(END_OF_FILE)[0]
    lines = start.strip().splitlines()
    if not lines or not _NUMBER.fullmatch(lines[0].strip()):
        return False
    return len(lines) == 1 or not _DELIMITER.search(lines[1].strip())


class _Numbers:
    """The file's numbers in turn. An error names the line, and what it should have held."""

    def __init__(self, text: str) -> None:
        self._lines = text.partition(END_OF_FILE)[0].rstrip().splitlines()
        self._read = 0

    def take(self, what: str, check: Callable[[float], _T]) -> _T:
        """The next number, as `check` passes it. `what` names it in an error."""
        word = self._next()
        if not word:
            raise DataError(f"The file ends after line {self._read}, before {what}: it has been cut short.")
        try:
            if word.isdecimal() and len(word) <= _SHORT_LINE and word.isascii():  # as nearly every one is
                return check(float(word))
            if len(word) > _LONGEST_NUMBER or not _NUMBER.fullmatch(word):
                raise DataError(f"{quoted(word)} is not a number.")
            return check(as_meant(float(word.upper().replace("D", "E"))))
        except DataError as error:
            error.places.append(f"line {self._read} ({what})")
            raise

    def take_times(self, what: str, count: int) -> list[float]:
        """The next times: all at once where they are plain and sound, which is twice as quick, or else one by one."""
        lines = self._lines[self._read : self._read + count]
        if len(lines) == count and _PLAIN_LINES.fullmatch("\n".join(lines)):
            times = [as_meant(float(line)) if len(line) > _SHORT_LINE else float(line) for line in lines]
            if min(times) >= MIN_HOURS:
                self._read += count
                return times
        return [self.take(what, check_hours) for _ in range(count)]

    def finish(self) -> None:
        if self._next():
            raise DataError(
                f"Line {self._read} follows the last group's times. "
                "The number of temperatures or of specimens, at the top, may be wrong."
            )

    def _next(self) -> str:
        """The next line that is not blank, or "" at the end."""
        while self._read < len(self._lines):
            self._read += 1
            if word := self._lines[self._read - 1].strip():
                return word
        return ""


def parse_disc(text: str) -> tuple[Group, ...]:
    numbers = _Numbers(text)
    k = numbers.take("the number of temperatures", lambda value: check_count(value, "It", 1, MAX_OVENS))
    size = numbers.take(
        "the specimens in a group", lambda value: check_count(value, "It", _FEWEST_SPECIMENS, MAX_SPECIMENS)
    )
    groups = []
    for number in range(1, k + 1):
        celsius = numbers.take(f"the temperature of group {number}", check_celsius)
        count = numbers.take(f"the count of group {number}", lambda value: _check_valid(value, size))
        times = numbers.take_times(f"a time of group {number}", median_rank(size))
        groups.append(Group(celsius, tuple(times), size, first_cycle=size - count))
    numbers.finish()
    return tuple(groups)


def _check_valid(count: float, size: int) -> int:
    if count not in (size, size - 1):
        raise DataError(
            f"It must be {size}, or {size - 1} after a first-cycle failure (Appendix F.2 allows no more), "
            f"not {count:g}."
        )
    return int(count)


def fits_disc(data: DataSet) -> bool:
    """Whether a disc file can hold every failure and survivor."""
    return data.stops_at_median and all(map(_group_fits, data.groups))


def _group_fits(group: Group) -> bool:
    if group.specimens < _FEWEST_SPECIMENS or group.lost:
        return False
    return not group.survivors or _stopped_at_last_failure(group)


def _stopped_at_last_failure(group: Group) -> bool:
    """Whether the survivors were last seen at the proof test that found the last failure."""
    if not group.intervals:
        return False
    last_test = max(found for _, found in group.intervals)
    return set(group.survivors) == {last_test}


def disc_bytes(data: DataSet) -> bytes:
    if not fits_disc(data):
        raise DataError(
            "A disc file holds only equal groups that stop at their median failure, and these data would "
            "lose by it. Use a name that ends in .csv or .xlsx."
        )
    numbers: list[float] = [len(data.groups), data.groups[0].specimens]
    for group in data.groups:
        numbers += [group.celsius, group.n, *group.times]
    lines = "".join(f"{printed(number)}\r\n" for number in numbers)
    return (lines + END_OF_FILE).encode("ascii")
