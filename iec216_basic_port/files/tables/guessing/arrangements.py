"""Tables that are not simply a row for each specimen: ovens in columns, specimens in columns, tables side by side."""

import re
from collections import Counter

from ....data import check_distinct
from ....errors import DataError
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell
from ..headers import OvenHeader, read_header, read_oven_header
from ..quantities import amount, written_number
from ..reading import Column
from ..roles import BY_OVEN_ROLES, Role
from ..vocabulary import fold
from .evidence import grouped, holds_statuses, is_numbering
from .header_row import Head, first_cells, header_of

_UNIT_FIRST = re.compile(r"([^\W\d_]+)[ _.=:-]*(\d[\d.,]*)")


def having(columns: list[Column], role: Role) -> list[int]:
    """The places of the columns that have this role."""
    return [place for place, column in enumerate(columns) if column.role is role]


def column_for_each_oven(head: Head, columns: list[Column], context: Context) -> None:
    """Give roles to the columns of a table whose ovens stand in its header.

    An oven has times, perhaps each with its status beside it; or property values, if one column gives the times for
    all.
    """
    for place, oven in head.ovens.items():
        if columns[place].oven == "" and columns[place].role is not Role.IGNORE:
            columns[place] = _under_oven(head, place, columns[place], oven)
    if "end_point" in context.options:
        _values_beside_times(head, columns)

    others = [place for place, column in enumerate(columns) if column.oven == "" and not column.stated]
    _one_beside_each_oven(head, columns, others)
    if shared := [place for place in others if _gives_times(head, place)]:
        columns[shared[0]] = columns[shared[0]]._replace(role=Role.TIME)

    _panel_for_each_oven(columns)
    _check_distinct_ovens(head, columns)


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
    guessed = [column for column in columns if column.panel and column.role is Role.TIME and not column.stated]
    try:
        check_distinct([amount(column.oven) or 0.0 for column in guessed])
    except DataError as error:
        advice = "If they are of different materials, give --column N=ignore for each column of the other."
        raise DataError(f"Row {head.number}: {error} {advice}") from None


def _under_oven(head: Head, place: int, column: Column, oven: OvenHeader) -> Column:
    """The column with its oven and role.

    The oven is in the column's own header, or else over a block of columns that have headers of their own.
    """
    if column.stated:
        return column._replace(oven=oven.cell)
    if holds_statuses(first_cells(head, place)):
        return column._replace(role=Role.STATUS, oven=oven.cell)
    if read_oven_header(column.name):
        role = None if oven.time_unit in words.CYCLE_UNITS else read_header(oven.rest).role
        return column._replace(role=role if role in BY_OVEN_ROLES else None, oven=oven.cell)
    role = header_of(head, place).role
    return column._replace(role=role, oven=oven.cell) if role in (Role.TIME, Role.VALUE, *BY_OVEN_ROLES) else column


def _values_beside_times(head: Head, columns: list[Column]) -> None:
    """Find the property's values, where each oven heads just a time and one more column of numbers."""
    blocks = grouped(head.ovens.values(), head.ovens)
    if any([columns[place].role for place in block] != [Role.TIME, None] for block in blocks):
        return
    for time, other in blocks:
        if all(map(written_number, first_cells(head, other))):
            columns[other] = columns[other]._replace(role=Role.VALUE, oven=columns[time].oven)


def _one_beside_each_oven(head: Head, columns: list[Column], others: list[int]) -> None:
    """Give each oven the status or count in the column to its right, if every oven has one there."""
    ovens = [place for place, column in enumerate(columns) if column.oven != ""]
    roles = {
        place: Role.STATUS if holds_statuses(first_cells(head, place)) else header_of(head, place).role
        for place in others
    }
    for role in (Role.STATUS, Role.COUNT):
        own = [place for place in others if roles[place] is role]
        if len(own) > 1 and [place - 1 for place in own] == ovens:
            for place in own:
                columns[place] = columns[place]._replace(role=role, oven=columns[place - 1].oven)


def _gives_times(head: Head, place: int) -> bool:
    """Whether the column has the times at which all ovens were measured.

    A header such as "Hours" may instead give the unit of the ovens' times, over a column that numbers the specimens.
    """
    cells = first_cells(head, place)
    times = [number for number in map(amount, cells) if number is not None]
    return header_of(head, place).role is Role.TIME and len(times) > len(cells) / 2 and not is_numbering(times)


def repeated_columns(head: Head, columns: list[Column], context: Context) -> list[int]:
    """Give a role to the columns that repeat one another, and return their places.

    Numbered columns hold times or replicates, and columns headed by times hold values.
    """
    temperatures = having(columns, Role.TEMPERATURE)
    if len(temperatures) != 1:
        return []
    free = [place for place, column in enumerate(columns) if not column.stated and place not in temperatures]
    free = [place for place in free if first_cells(head, place)]
    if times := _times_in_headers(head, free, context):
        for place, time in times.items():
            columns[place] = columns[place]._replace(role=Role.VALUE, after=time)
        return list(times)
    stems = Counter(_stem(head.names[place]) for place in free if re.search(r"\d|^$", head.names[place]))
    if max(stems.values(), default=0) < 2:
        return []
    ((stem, _),) = stems.most_common(1)
    alike = [place for place in free if _stem(head.names[place]) == stem]
    if not (role := _role_of_numbered(head, columns, alike)):
        return []
    for place in alike:
        columns[place] = columns[place]._replace(role=role)
    return alike


def _times_in_headers(head: Head, places: list[int], context: Context) -> dict[int, Cell]:
    """The time that heads each column, as "500 h", "Hr500" or "500". But "1, 2, 3" or "Hours 1" may be numbering."""
    as_written = {place: head.names[place] for place in places if written_number(head.names[place])}
    turned: dict[int, Cell] = {}
    for place in places:
        found = _UNIT_FIRST.fullmatch(head.names[place])
        if found and fold(found[1]) in (*words.TIME_UNITS, "t"):
            turned[place] = found[2] if fold(found[1]) == "t" else f"{found[2]} {found[1]}"
    numbers = [number for time in (as_written | turned).values() if (number := written_number(time))]
    if len(numbers) < 2:
        return {}
    with_units = all(fold(number.unit) in words.TIME_UNITS for number in numbers)
    are_surely_times = with_units and (not turned or "end_point" in context.options)
    if not are_surely_times and is_numbering([number.any_reading for number in numbers]):
        return {}
    return as_written | turned


def _role_of_numbered(head: Head, columns: list[Column], alike: list[int]) -> Role | None:
    """What columns such as "1", "2" and "3" hold: lives, or replicates if another column has the time."""
    others = {column.role for place, column in enumerate(columns) if place not in alike}
    if not all(any(map(written_number, first_cells(head, place))) for place in alike):
        return None
    if Role.TIME not in others:
        return Role.TIME if len(alike) > 2 else None
    if Role.VALUE in others or Role.STATUS in others:
        return None
    return Role.VALUE if all(head.names[place] for place in alike) else None


def _stem(name: str) -> str:
    return fold(re.sub(r"\d+", " ", name))


def side_by_side(columns: list[Column]) -> None:
    """Number the panels, where the same few columns come again and again, each set with its own temperature."""
    starts = having(columns, Role.TEMPERATURE)
    used = [column.role for column in columns if column.role not in (None, Role.IGNORE)]
    if not 1 < len(starts) < len(used):
        return
    first_set = used[: len(used) // len(starts)]
    if used == first_set * len(starts):
        seen: Counter[Role | None] = Counter()
        for place, column in enumerate(columns):
            if column.role in used:
                seen[column.role] += 1
                columns[place] = column._replace(panel=seen[column.role])
