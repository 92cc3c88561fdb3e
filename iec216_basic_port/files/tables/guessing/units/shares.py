"""Whether a property's values are already shares of the unaged value."""

from ... import vocabulary as words
from ...quantities import written_number
from ...reading import Reading
from ...roles import Role
from ...vocabulary import fold
from ..evidence import numbers_in

_MOST_PERCENT = 130  # values in % that go above this are a property of their own, such as elongation
_HIGHEST_RETENTION = (60, 200)  # between which the largest value lies, under a header that speaks of retention


def with_shares(reading: Reading, around: str) -> Reading:
    """The reading with "%" as the unit of values that are shares already."""
    for place in reading.having(Role.VALUE):
        highest = max(numbers_in(reading, place))
        in_percent = all(number.unit == "%" for cell in reading.cells(place) if (number := written_number(cell)))
        name = f"{reading.columns[place].name} {around}" if reading.has_oven_columns else reading.columns[place].name
        retained = words.RETENTION.search(fold(name)) and _HIGHEST_RETENTION[0] < highest < _HIGHEST_RETENTION[1]
        if retained or (in_percent and highest < _MOST_PERCENT):
            reading = reading.changed(place, unit="%")
    return reading
