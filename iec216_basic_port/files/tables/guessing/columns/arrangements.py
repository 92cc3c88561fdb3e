"""Tables that are not simply a row for each specimen: ovens in columns, specimens in columns, tables side by side.

The functions here change the list of columns that they are given.
"""

import re
from collections import Counter

from .....data import check_distinct
from .....errors import DataError
from ....options import Context, gives_end_value
from ... import vocabulary as words
from ...cells.sheet import Cell
from ...headers import OvenHeader, read_header, read_oven_header
from ...quantities import amount, written_number
from ...reading import Column
from ...roles import BY_OVEN_ROLES, Role
from ...vocabulary import fold
from ..evidence import holds_statuses, rough_number
from ..header.head import Head
from ..patterns import grouped, is_numbering

_UNIT_FIRST = re.compile(r"(?P<unit>[^\W\d_]+)[ _.=:-]*(?P<number>\d[\d.,]*)")
_LEAST_LIVES_IN_A_ROW = 3


def having(columns: list[Column], role: Role) -> list[int]:
    """The places of the columns that have this role."""
    return [place for place, column in enumerate(columns) if column.role is role]


def give_role(columns: list[Column], place: int, role: Role | None) -> None:
    columns[place] = columns[place]._replace(role=role)


def column_for_each_oven(head: Head, columns: list[Column], context: Context) -> None:
    """Give roles to the columns of a table whose ovens stand in its header.

    An oven has times, perhaps each with its status beside it; or property values, if one column gives the times for
    all.
    """
    for place, oven in head.ovens.items():
        if columns[place].oven == "" and columns[place].role is not Role.IGNORE:
            columns[place] = _under_oven(head, place, columns[place], oven)
    if gives_end_value(context.options):
        _values_beside_times(head, columns)

    others = [place for place, column in enumerate(columns) if column.oven == "" and not column.stated]
    _one_beside_each_oven(head, columns, others)
    if shared := [place for place in others if _gives_times(head, place)]:
        give_role(columns, shared[0], Role.TIME)
        _counts_beside_times(head, columns, context)
    if having(columns, Role.FAILED_COUNT) or having(columns, Role.FAILED_TOTAL):
        for place in others:
            if head.header(place).role is Role.LAST_PASSED:
                give_role(columns, place, Role.LAST_PASSED)

    _panel_for_each_oven(columns)
    _check_distinct_ovens(head, columns)


def _under_oven(head: Head, place: int, column: Column, oven: OvenHeader) -> Column:
    """The column with its oven and role.

    The oven is in the column's own header, or else over a block of columns that have headers of their own.
    """
    with_oven = column._replace(oven=oven.cell)
    if column.stated:
        return with_oven
    if holds_statuses(head.first_cells(place)):
        return with_oven._replace(role=Role.STATUS)
    if read_oven_header(column.name):
        role = read_header(oven.rest).role
        if role in BY_OVEN_ROLES and oven.time_unit not in words.CYCLE_UNITS:
            return with_oven._replace(role=role)
        return with_oven._replace(role=None)
    role = head.header(place).role
    if role in (Role.TIME, Role.VALUE, *BY_OVEN_ROLES):
        return with_oven._replace(role=role)
    return column


def _values_beside_times(head: Head, columns: list[Column]) -> None:
    """Find the property's values, where each oven heads just a time and one more column of numbers."""
    blocks = grouped(head.ovens.values(), head.ovens.keys())
    for block in blocks:
        if [columns[place].role for place in block] != [Role.TIME, None]:
            return
    for time, other in blocks:
        if all(map(written_number, head.first_cells(other))):
            columns[other] = columns[other]._replace(role=Role.VALUE, oven=columns[time].oven)


def _counts_beside_times(head: Head, columns: list[Column], context: Context) -> None:
    """Take each oven's one column for its failures, if the user gives the specimens and the figures allow it."""
    places = [place for place in head.ovens if not columns[place].stated]
    if len({columns[place].oven for place in places}) < len(places):
        return
    figures = {place: list(map(rough_number, head.first_cells(place))) for place in places}
    specimens = None if gives_end_value(context.options) else context.options.get("specimens")
    may_be_totals = all(numbers == sorted(numbers) for numbers in figures.values())
    are_counts = specimens and not may_be_totals and all(_can_count(each, specimens) for each in figures.values())
    for place, numbers in figures.items():
        if are_counts:
            give_role(columns, place, Role.FAILED_COUNT)
        elif columns[place].role is Role.FOUND_FAILED and 0 in numbers:  # so "failed at" is followed by the oven
            give_role(columns, place, None)


def _can_count(numbers: list[float], specimens: int) -> bool:
    return all(number >= 0 and number.is_integer() for number in numbers) and sum(numbers) <= specimens


def _one_beside_each_oven(head: Head, columns: list[Column], others: list[int]) -> None:
    """Give each oven the status or count in the column to its right, if every oven has one there."""
    to_the_right = [place + 1 for place, column in enumerate(columns) if column.oven != ""]
    for role in (Role.STATUS, Role.COUNT):
        places = [place for place in others if _apparent_role(head, place) is role]
        if len(places) > 1 and places == to_the_right:
            for place in places:
                columns[place] = columns[place]._replace(role=role, oven=columns[place - 1].oven)


def _apparent_role(head: Head, place: int) -> Role | None:
    return Role.STATUS if holds_statuses(head.first_cells(place)) else head.header(place).role


def _gives_times(head: Head, place: int) -> bool:
    """Whether the column has the times at which all ovens were measured.

    A header such as "Hours" may instead give the unit of the ovens' times, over a column that numbers the specimens.
    """
    if head.header(place).role is not Role.TIME:
        return False
    cells = head.first_cells(place)
    times = [number for number in map(amount, cells) if number is not None]
    return len(times) > len(cells) / 2 and not is_numbering(times)


def _panel_for_each_oven(columns: list[Column]) -> None:
    """Number the ovens' panels, and take their columns that still have no role for times or values."""
    has_shared_times = any(columns[place].oven == "" for place in having(columns, Role.TIME))
    usual_role = Role.VALUE if has_shared_times else Role.TIME
    panels: dict[float | None, int] = {}
    for place, column in enumerate(columns):
        if column.oven != "":
            panel = panels.setdefault(amount(column.oven), len(panels) + 1)
            columns[place] = column._replace(role=column.role or usual_role, panel=panel)


def _check_distinct_ovens(head: Head, columns: list[Column]) -> None:
    """Refuse two columns of times under one temperature."""
    of_times = [columns[place] for place in having(columns, Role.TIME)]
    try:
        check_distinct([rough_number(column.oven) for column in of_times if column.panel and not column.stated])
    except DataError as error:
        advice = "If they are of different materials, give --column N=ignore for each column of the other."
        raise DataError(f"Row {head.number}: {error} {advice}") from None


def repeated_columns(head: Head, columns: list[Column], context: Context) -> list[int]:
    """Give a role to the columns that repeat one another, and return their places.

    Numbered columns hold times or replicates, and columns headed by times hold values.
    """
    temperatures = having(columns, Role.TEMPERATURE)
    if len(temperatures) != 1:
        return []
    free = [place for place, column in enumerate(columns) if not column.stated and place not in temperatures]
    filled = [place for place in free if head.first_cells(place)]
    if times := _times_in_headers(head, filled, context):
        for place, time in times.items():
            columns[place] = columns[place]._replace(role=Role.VALUE, after=time)
        return list(times)
    alike = _numbered_alike(head, filled)
    role = _role_of_numbered(head, columns, alike) if alike else None
    if role is None:
        return []
    for place in alike:
        give_role(columns, place, role)
    return alike


def _times_in_headers(head: Head, places: list[int], context: Context) -> dict[int, Cell]:
    """The time that heads each column, as "500 h", "Hr500" or "500". But "1, 2, 3" or "Hours 1" may be numbering."""
    number_first = {place: head.names[place] for place in places if written_number(head.names[place])}
    unit_first = {place: time for place in places if (time := _turned_round(head.names[place]))}
    times: dict[int, Cell] = {**number_first, **unit_first}
    numbers = [number for time in times.values() if (number := written_number(time))]
    if len(numbers) < 2:
        return {}
    if not is_numbering([number.any_reading for number in numbers]):
        return times
    if not all(fold(number.unit) in words.TIME_UNITS for number in numbers):
        return {}
    # "1 week, 2 weeks" are times. "Week 1, Week 2" are so only in a property test.
    return times if not unit_first or gives_end_value(context.options) else {}


def _turned_round(name: str) -> str:
    """A header such as "Hr500" or "t=500" as a time is usually written, or "" if it is not of that form."""
    found = _UNIT_FIRST.fullmatch(name)
    if not found:
        return ""
    if fold(found["unit"]) == "t":
        return found["number"]
    return f"{found['number']} {found['unit']}" if fold(found["unit"]) in words.TIME_UNITS else ""


def _numbered_alike(head: Head, places: list[int]) -> list[int]:
    """The largest set of these columns whose headers are blank, or the same but for a number."""
    names = [head.names[place] for place in places]
    stems = Counter(_stem(name) for name in names if name == "" or re.search(r"\d", name))
    if not stems:
        return []
    commonest, count = stems.most_common(1)[0]
    if count == 1:
        return []
    return [place for place in places if _stem(head.names[place]) == commonest]


def _stem(name: str) -> str:
    """A header, folded and without its numbers."""
    return fold(re.sub(r"\d+", " ", name))


def _role_of_numbered(head: Head, columns: list[Column], alike: list[int]) -> Role | None:
    """What columns such as "1", "2" and "3" hold: lives, or replicates if another column has the time."""
    if not all(map(head.has_numbers, alike)):
        return None
    other_roles = {column.role for place, column in enumerate(columns) if place not in alike}
    if Role.TIME not in other_roles:
        return Role.TIME if len(alike) >= _LEAST_LIVES_IN_A_ROW else None
    if Role.VALUE in other_roles or Role.STATUS in other_roles:
        return None
    all_are_named = all(head.names[place] for place in alike)
    return Role.VALUE if all_are_named else None


def side_by_side(columns: list[Column]) -> None:
    """Number the panels, where the same few columns come again and again, each set with its own temperature."""
    sets = len(having(columns, Role.TEMPERATURE))
    roles = [column.role for column in columns if column.role not in (None, Role.IGNORE)]
    if not 1 < sets < len(roles):
        return
    first_set = roles[: len(roles) // sets]
    if roles != first_set * sets:
        return
    seen: Counter[Role | None] = Counter()
    for place, column in enumerate(columns):
        if column.role in roles:
            seen[column.role] += 1
            columns[place] = column._replace(panel=seen[column.role])
