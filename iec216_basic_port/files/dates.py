"""A test's start date, as people write it, and the dates that follow from it."""

import re
from contextlib import suppress
from datetime import date, timedelta

from ..errors import DataError, quoted

_DATE = re.compile(r"(\d{1,4}) ?([-./년]) ?(\d{1,2}) ?[-./월] ?(\d{1,4})[.일]?([ T]\d{1,2}:\d\d(:\d\d)?)?")
_YEARS = range(1900, 3000)


def read_date(text: str) -> date | None:
    """None for a blank. 03/04/2027 is refused, since it is March in one country and April in the next."""
    if not text.strip():
        return None
    readings = set()
    if found := _DATE.fullmatch(text.strip()):
        first, middle, last = map(int, found.group(1, 3, 4))
        orders = [(first, middle, last), (last, middle, first), *[(last, first, middle)] * (found[2] != ".")]
        for year, month, day in orders:
            with suppress(ValueError):
                readings |= {date(year, month, day)} if year in _YEARS else set()
    if len(readings) != 1:
        cause = "can be read in two ways" if readings else "is not a date"
        raise DataError(f"{quoted(text)} {cause}. Write year, month and day, like 2027-03-15.")
    return readings.pop()


def date_after(start: date, hours: float) -> date:
    """The oven is taken to run day and night."""
    return start + timedelta(days=min(round(hours / 24), (date.max - start).days))
