"""Whether a table holds a property's values, and which column then names its specimens."""

from collections import Counter

from ....options import Context, gives_end_value, gives_group_size
from ... import vocabulary as words
from ...headers import read_header
from ...quantities import written_number
from ...reading import Reading
from ...roles import FATE_ROLES, PROPERTY_ROLES, Role
from ...vocabulary import Status, fold
from ..evidence import guessed, moves_with_time, rough_rows


def settle_value(reading: Reading, context: Context) -> Reading:
    """The reading with a column of values only if this is a property table.

    A property table has values and no statuses. An end-point that is given finds the values under any header.
    """
    places = reading.having(Role.VALUE)
    has_end_point = gives_end_value(context.options)
    if not places and not has_end_point:
        return reading
    if any(reading.columns[place].stated or reading.columns[place].after != "" for place in places):
        return reading

    without_values = reading.all_changed(places, role=None)
    if _tells_of_fates(reading):
        return without_values
    if places and not gives_group_size(context.options):  # which only lives have
        return reading
    if not has_end_point:
        return without_values
    if places and moves_with_time(reading, places[0]):
        return reading
    return _with_value_found(without_values, may_rise=not gives_group_size(context.options))


def _tells_of_fates(reading: Reading) -> bool:
    """Whether the table has what only lives have: cycles in place of times, statuses, or survivors."""
    if reading.having(*FATE_ROLES) or not reading.having(Role.TIME):
        return True
    return any(row.status is not Status.FAILED for row in rough_rows(reading))


def _with_value_found(reading: Reading, may_rise: bool) -> Reading:
    """The reading with its values in the one spare column of numbers that moves with the time, if there is just one."""
    numeric = [place for place in reading.having(None) if _is_numeric(reading, place)]
    moving = [place for place in numeric if moves_with_time(reading, place)]
    if may_rise and not moving:
        moving = [place for place in numeric if _rises_with_time(reading, place)]
    if len(moving) == 1 and len(reading.having(Role.TIME)) == 1:
        return reading.changed(moving[0], role=Role.VALUE)
    return reading


def _rises_with_time(reading: Reading, place: int) -> bool:
    """Whether it rises as a property may, and is not by its header the same times again, or a count."""
    may_be_values = read_header(reading.columns[place].name).role in (None, Role.VALUE)
    return may_be_values and moves_with_time(reading, place, may_rise=True)


def _is_numeric(reading: Reading, place: int) -> bool:
    return all(written_number(cell) for cell in reading.cells(place) if cell != "")


def without_roles_of_lives(reading: Reading) -> Reading:
    """A property table's reading, with any status or count left over to be accounted for."""
    places = [place for place in reading.used_places if reading.columns[place].role not in PROPERTY_ROLES]
    return reading.all_changed(places, role=None, stated=False)


def settle_specimen(reading: Reading) -> Reading:
    """The reading with the column that truly names the specimens, if any does.

    Names that recur are of specimens measured again, unless few do, or another column names each row.
    """
    place = guessed(reading, Role.SPECIMEN)
    if place is None or len(set(reading.cells(place))) == len(reading.lines):
        return reading
    without_names = reading.changed(place, role=None)
    uses = Counter(cell for cell in reading.cells(place) if cell != "")
    used_once = [name for name, count in uses.items() if count == 1]
    if len(reading.having(Role.VALUE)) == 1 and len(used_once) > len(uses) / 2:
        return without_names
    for other in reading.having(None, Role.IGNORE):
        if _names_each_row(reading, other):
            return without_names.changed(other, role=Role.SPECIMEN)
    return reading


def _names_each_row(reading: Reading, place: int) -> bool:
    """Whether the column gives each row a name of its own.

    Row numbers, figures, dates and remarks may differ in every row too, and name no specimen.
    """
    cells = reading.cells(place)
    name = reading.columns[place].name
    if "" in cells or len(set(cells)) < len(cells) or words.HARMLESS.search(fold(name)):
        return False
    return read_header(name).role is Role.SPECIMEN or all(str(cell)[0].isalpha() for cell in cells)
