"""Each column's role, as the user states it or else as its header suggests. The cells have their say later."""

import re
from collections import defaultdict

from ....engine.checks.physics import FEWEST_HOURS
from ....errors import quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell
from ..headers import PLAIN
from ..quantities import amount, status_word, written_number
from ..reading import Column
from ..roles import END_ROLES, Role
from ..stated.columns import column_flag, stated_columns
from ..vocabulary import fold
from .arrangements import column_for_each_oven, having, repeated_columns, side_by_side
from .header_row import Head, first_cells, header_of

_YES_OR_NO = (words.YES | words.NO) - {"0", "1"}  # in words, since digits may be counts
_LARGEST_CODE = 2  # for a fate, as in R's 1 and 2
_REPEATED, _STATED = PLAIN + 1, PLAIN + 2  # claims that are stronger than any header's


def propose_columns(head: Head, context: Context) -> tuple[Column, ...]:
    """Each column with its role, going by the options, the headers and the first cells."""
    stated = stated_columns(head.names, context)
    columns = [stated.get(place) or Column(name) for place, name in enumerate(head.names)]
    by_rows = any(column.role is Role.TEMPERATURE for column in stated.values())
    if not by_rows and (head.ovens or any(column.oven != "" for column in columns)):
        column_for_each_oven(head, columns, context)
        return tuple(columns)
    for place, column in enumerate(columns):
        if not column.stated:
            columns[place] = column._replace(role=_suggested(head, place))
    repeated = repeated_columns(head, columns, context)
    side_by_side(columns)
    _ends_of_cycles(head, columns)
    _failed_and_running(head, columns)
    _keep_best_claims(head, columns, repeated, context)
    return tuple(columns)


def _suggested(head: Head, place: int) -> Role | None:
    """The role that the header suggests, unless the first cells plainly say otherwise."""
    header, cells = header_of(head, place), first_cells(head, place)
    if not cells:
        return _counted(header.text) or header.role
    if header.role is None and all("°" in str(cell) and amount(cell) for cell in cells):
        return None if words.DERIVED.search(fold(header.text)) else Role.TEMPERATURE
    if header.role is Role.TIME and header.claim < PLAIN and set(map(amount, cells)) <= {None, 0, 1}:
        return None  # dates, or flags
    if header.role is Role.LAST_PASSED and header.name in words.YES_MEANS and _counts_beside_times(head, cells):
        return Role.STATUS  # "Passed", for the moment: with "Failed" it makes two counts
    if fold(header.text) in words.YES_MEANS and set(map(status_word, cells)) & _YES_OR_NO:
        return Role.STATUS
    counted = _counted(header.text)
    return counted if counted and all(map(_is_bare_number, cells)) else header.role


def _is_bare_number(cell: Cell) -> bool:
    number = written_number(cell)
    return number is not None and not number.unit


def _counts_beside_times(head: Head, cells: list[Cell]) -> bool:
    """Whether these numbers are too small to be hours, in a table that has its times elsewhere."""
    timed = any(header_of(head, place).role is Role.TIME for place in range(len(head.names)))
    return timed and max((amount(cell) or 0.0 for cell in cells), default=0) < FEWEST_HOURS


def _counted(name: str) -> Role | None:
    """The role of a header such as "Number failed" or "Survivors". A bare "Failed" may be a status."""
    tokens = fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)).split()
    rest = " ".join(token for token in tokens if token not in words.COUNTING)
    fate = words.COUNTED.get(rest) or (words.YES_MEANS.get(rest) if len(rest.split()) < len(tokens) else None)
    return {"failed": Role.FAILED_COUNT, "running": Role.RUNNING_COUNT}.get(fate or "")


def _ends_of_cycles(head: Head, columns: list[Column]) -> None:
    """Give the two ends of a cycle to a pair of headers such as "from" and "to"."""
    names = [header_of(head, place).name for place in range(len(columns))]
    for pair in words.ENDS:
        places = [names.index(name) for name in pair if name in names]
        free = [place for place in places if not columns[place].stated]
        if len(free) == 2 and all(any(map(written_number, first_cells(head, place))) for place in free):
            for place, role in zip(places, END_ROLES, strict=True):
                columns[place] = columns[place]._replace(role=role)
    # "Failed" beside "Last passed" is when the failure was found, not a status.
    if having(columns, Role.LAST_PASSED) and not having(columns, Role.FOUND_FAILED):
        for place in having(columns, Role.TIME) + having(columns, Role.STATUS):
            flags = set(map(status_word, first_cells(head, place))) <= words.YES | words.NO
            if words.YES_MEANS.get(names[place]) == "failed" and not columns[place].stated and not flags:
                columns[place] = columns[place]._replace(role=Role.FOUND_FAILED)
                break


def _failed_and_running(head: Head, columns: list[Column]) -> None:
    """Take "Failed" and "Running" for counts, where they cannot be statuses."""
    asked = {
        words.YES_MEANS.get(header_of(head, place).name): place
        for place in having(columns, Role.STATUS)
        if not columns[place].stated and all(map(written_number, first_cells(head, place)))
    }
    counts = having(columns, Role.FAILED_COUNT) + having(columns, Role.RUNNING_COUNT)
    counted = having(columns, Role.COUNT)
    for fate, role in (("failed", Role.FAILED_COUNT), ("running", Role.RUNNING_COUNT)):
        if fate in asked:
            numbers = {amount(cell) or 0.0 for cell in first_cells(head, asked[fate])}
            like_counts = max(numbers, default=0) > _LARGEST_CODE and (len(numbers) > 1 or not counted)
            if counts or like_counts or ({"failed", "running"} <= set(asked) and not counted):
                columns[asked[fate]] = columns[asked[fate]]._replace(role=role)


def _keep_best_claims(head: Head, columns: list[Column], repeated: list[int], context: Context) -> None:
    """Leave each role to the columns stated for it, or else to the one whose header is plainest and has a unit."""

    def strength(place: int) -> tuple[int, bool]:
        if columns[place].stated:
            return _STATED, False
        if place in repeated:
            return _REPEATED, False
        header = header_of(head, place)
        return header.claim, bool(header.unit)

    claims: dict[tuple[Role, int], list[int]] = defaultdict(list)
    for place, column in enumerate(columns):
        if column.role not in (None, Role.IGNORE):
            claims[column.role, column.panel].append(place)
    for (role, _), places in claims.items():
        strongest = max(map(strength, places))
        kept = [place for place in places if strength(place) == strongest]
        may_be_several = role in (Role.TIME, Role.VALUE) and strongest[0] >= _REPEATED
        if len(kept) > 1 and not may_be_several:
            if role not in (Role.VALUE, Role.SPECIMEN):  # these are judged by their cells instead
                _ask_which(head, columns, kept[:2], role, context)
            kept = [] if role is Role.VALUE else kept[:1]
        for place in set(places) - set(kept):
            columns[place] = columns[place]._replace(role=None)


def _ask_which(head: Head, columns: list[Column], rivals: list[int], role: Role, context: Context) -> None:
    names = " and ".join(quoted(columns[place].name or place + 1) for place in rivals)
    choices = " or ".join(column_flag(columns, place, role) for place in rivals)
    advice = f"{choices} for the right one, or --ignore-column NAME for the other"
    if columns[rivals[0]].stated:
        advice = "that role to one column only"
    where = f"In row {head.number}," if head.number else "Columns"
    context.ask(f"{where} {names} could each be the {role}.", "ignore_column", advice, rivals[1])
