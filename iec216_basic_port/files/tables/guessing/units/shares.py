"""Whether a property's values are already shares of the unaged value."""

from ... import vocabulary as words
from ...quantities import written_number
from ...reading import Reading
from ...roles import Role
from ...vocabulary import fold
from ..evidence import numbers_in

_MOST_PERCENT = 130  # values in % that go above this are a property of their own, such as elongation
_LEAST_RETENTION, _MOST_RETENTION = 60, 200  # for the largest value, under a header that speaks of retention


def with_shares(reading: Reading, around: str) -> Reading:
    """The reading with "%" as the unit of values that are shares already."""
    places = [place for place in reading.having(Role.VALUE) if _holds_shares(reading, place, around)]
    return reading.all_changed(places, unit="%")


def _holds_shares(reading: Reading, place: int, around: str) -> bool:
    """Whether its header or its cells say so, and its largest value could be a share."""
    highest = max(numbers_in(reading, place))
    heading = reading.columns[place].name
    if reading.has_oven_columns:  # whose headers leave the property's name to a title
        heading += f" {around}"
    if words.RETENTION.search(fold(heading)) and _LEAST_RETENTION < highest < _MOST_RETENTION:
        return True
    numbers = [number for number in map(written_number, reading.cells(place)) if number]
    return all(number.unit == "%" for number in numbers) and highest < _MOST_PERCENT
