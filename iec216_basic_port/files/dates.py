"""A test's start date, as people write it."""

import re
from contextlib import suppress
from datetime import date

from ..errors import DataError, quoted

_DATE = re.compile(
    r"(?P<first>\d{1,4}) ?(?P<separator>[-./년]) ?(?P<middle>\d{1,2}) ?[-./월] ?(?P<last>\d{1,4})[.일]?"
    r"([ T]\d{1,2}:\d\d(:\d\d)?)?"  # a time of day, which is not used
)
_YEARS = range(1900, 3000)


def read_date(text: str) -> date | None:
    """The date, or None for a blank. 03/04/2027 is refused: it is March in one country and April in the next."""
    if not text.strip():
        return None
    readings = set()
    if found := _DATE.fullmatch(text.strip()):
        first, middle, last = map(int, found.group("first", "middle", "last"))
        orders = [(first, middle, last), (last, middle, first)]
        if found["separator"] != ".":  # nobody puts the month first between points
            orders.append((last, first, middle))
        for year, month, day in orders:
            with suppress(ValueError):
                if year in _YEARS:
                    readings.add(date(year, month, day))
    if len(readings) != 1:
        cause = "can be read in two ways" if readings else "is not a date"
        raise DataError(f"{quoted(text)} {cause}. Write year, month and day, like 2027-03-15.")
    return readings.pop()


def iso_date(text: str) -> str:
    """The date written like 2027-03-15, or "" for a blank."""
    return str(read_date(text) or "")
