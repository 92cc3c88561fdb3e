"""Each column's role, as the user states it or else as its header suggests. The cells have their say later."""

import re
from collections import Counter, defaultdict

from ....data import check_distinct
from ....errors import located, quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, is_blank
from ..quantities import amount, status_word, written_number
from ..reading import Column
from ..vocabulary import Role, fold
from .evidence import holds_statuses, is_numbering
from .header_row import Head
from .headers import PLAIN, Header, read_header, read_oven_header
from .stated import column_flag, stated_columns

_BY_OVEN = (Role.STATUS, Role.COUNT, Role.LAST_PASSED, Role.FOUND_FAILED, Role.CYCLE, Role.CYCLE_LENGTH)
_FEWEST_HOURS = 100
_SAMPLE = 200  # rows that are enough to tell an arrangement by


def header_of(head: Head, place: int) -> Header:
    name, unit = head.names[place], head.units[place]
    return read_header(f"{name} ({unit})" if unit else name)


def propose_columns(head: Head, context: Context) -> tuple[Column, ...]:
    stated = stated_columns(head.names, context)
    columns = [stated.get(place) or Column(name) for place, name in enumerate(head.names)]
    by_rows = any(column.role is Role.TEMPERATURE for column in stated.values())
    if not by_rows and (head.ovens or any(column.oven != "" for column in columns)):
        return _column_for_each_oven(head, columns, context)
    for place, column in enumerate(columns):
        if not column.stated:
            columns[place] = column._replace(role=_suggested(head, place))
    _row_for_each_oven(head, columns)
    _side_by_side(columns)
    _ends_of_cycles(head, columns)
    _keep_best_claims(head, columns, context)
    return tuple(columns)


def _cells(head: Head, place: int) -> list[Cell]:
    """In the first rows, leaving out notes."""
    rows = [row for row in head.body[:_SAMPLE] if len(row.filled) > 1 and any(map(written_number, row.cells))]
    return [cell for row in rows if not is_blank(cell := row.cell(place))]


def _having(columns: list[Column], role: Role) -> list[int]:
    return [place for place, column in enumerate(columns) if column.role is role]


def _suggested(head: Head, place: int) -> Role | None:
    header, cells = header_of(head, place), _cells(head, place)
    if header.role is None and cells and all(isinstance(cell, str) and "°" in cell and amount(cell) for cell in cells):
        return None if words.BY_THE_WAY.search(fold(header.text)) else Role.TEMPERATURE
    if header.role is Role.TIME and header.claim < PLAIN and cells and set(map(amount, cells)) <= {None, 0, 1}:
        return None  # dates, or flags
    if header.role is Role.LAST_PASSED and header.name in words.YES_MEANS and _counts_beside_times(head, cells):
        return Role.STATUS  # "Passed", for the moment: with "Failed" it makes two counts
    if fold(header.text) in words.YES_MEANS and set(map(status_word, cells)) & (words.YES | words.NO) - {"0", "1"}:
        return Role.STATUS
    counted = _counted(header.text)
    if counted and all((number := written_number(cell)) and not number.unit for cell in cells):
        return counted
    return header.role


def _counts_beside_times(head: Head, cells: list[Cell]) -> bool:
    timed = any(header_of(head, place).role is Role.TIME for place in range(len(head.names)))
    return timed and max((amount(cell) or 0.0 for cell in cells), default=0) < _FEWEST_HOURS


def _counted(name: str) -> Role | None:
    """For "Number failed" or "Survivors". A bare "Failed" may be a status, which its cells will tell."""
    tokens = fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)).split()
    rest = " ".join(token for token in tokens if token not in words.COUNTING)
    fate = words.COUNTED.get(rest) or (words.YES_MEANS.get(rest) if len(rest.split()) < len(tokens) else None)
    return {"failed": Role.FAILED_COUNT, "running": Role.RUNNING_COUNT}.get(fate or "")


def _column_for_each_oven(head: Head, columns: list[Column], context: Context) -> tuple[Column, ...]:
    """Times, perhaps each with its status beside it; or property values, if one column gives the times for all."""
    for place, oven in head.ovens.items():
        column = columns[place]
        if column.oven == "" and column.role is not Role.IGNORE:
            own = (
                (None if oven.time_unit in words.CYCLE_UNITS else read_header(oven.rest).role)
                if read_oven_header(column.name)
                else header_of(head, place).role
            )
            if not column.stated:
                role = Role.STATUS if holds_statuses(_cells(head, place)) else own if own in _BY_OVEN else None
                in_block = not read_oven_header(column.name) and own not in (Role.TIME, Role.VALUE)
                column = column._replace(role=role or (own if not read_oven_header(column.name) else None))
                if in_block and not role:
                    continue  # a spare column beneath an oven's heading
            columns[place] = column._replace(oven=oven.cell)
    ovens = [place for place, column in enumerate(columns) if column.oven != ""]
    others = [place for place, column in enumerate(columns) if column.oven == "" and not column.stated]
    for role in _BY_OVEN[:2]:
        own_columns = [
            place
            for place in others
            if header_of(head, place).role is role
            or (role is Role.STATUS and holds_statuses([row.cell(place) for row in head.body]))
        ]
        if len(own_columns) == len(ovens) > 1 and all(place - 1 in ovens for place in own_columns):
            for place in own_columns:
                columns[place] = columns[place]._replace(role=role, oven=columns[place - 1].oven)
    for place in others:
        cells = _cells(head, place)
        times = [number for number in map(amount, cells) if number is not None]
        if header_of(head, place).role is Role.TIME and 2 * len(times) > len(cells) and not is_numbering(times):
            columns[place] = columns[place]._replace(role=Role.TIME)
            break
    timed = any(column.role is Role.TIME and column.oven == "" for column in columns)
    panels = list(dict.fromkeys(amount(column.oven) for column in columns if column.oven != ""))
    for place, column in enumerate(columns):
        if column.oven != "":
            role = column.role or (Role.VALUE if timed else Role.TIME)
            columns[place] = column._replace(role=role, panel=panels.index(amount(column.oven)) + 1)
    with located(f"row {head.number}"):
        check_distinct(
            [amount(each.oven) or 0.0 for each in columns if each.panel and each.role is Role.TIME and not each.stated]
        )
    return tuple(columns)


def _stem(name: str) -> str:
    return fold(re.sub(r"\d+", " ", name))


def _row_for_each_oven(head: Head, columns: list[Column]) -> None:
    """Numbered columns side by side hold times or replicates; columns headed by times hold values."""
    temperatures = _having(columns, Role.TEMPERATURE)
    if len(temperatures) != 1:
        return
    free = [
        place
        for place, column in enumerate(columns)
        if not column.stated and place != temperatures[0] and _cells(head, place)
    ]
    headings = {place: number for place in free if (number := written_number(head.names[place]))}
    in_time = all(fold(number.unit) in words.TIME_UNITS for number in headings.values())
    if len(headings) > 1 and (in_time or not is_numbering([number.any_reading for number in headings.values()])):
        for place in headings:
            columns[place] = columns[place]._replace(role=Role.VALUE, after=head.names[place])
        return
    stems = Counter(_stem(head.names[place]) for place in free if re.search(r"\d|^$", head.names[place]))
    for stem, count in stems.most_common(1):
        alike = [place for place in free if _stem(head.names[place]) == stem]
        if count < 2 or not all(any(map(written_number, _cells(head, place))) for place in alike):
            return
        timed = any(place not in alike for place in _having(columns, Role.TIME))
        if (
            timed
            and all(head.names[place] for place in alike)
            and not set(_having(columns, Role.VALUE) + _having(columns, Role.STATUS)) - set(alike)
        ):
            role = Role.VALUE
        elif not timed and count > 2:
            role = Role.TIME
        else:
            return
        for place in alike:
            columns[place] = columns[place]._replace(role=role, panel=-1)


def _side_by_side(columns: list[Column]) -> None:
    """The same few columns again and again, each set with a temperature of its own."""
    starts = _having(columns, Role.TEMPERATURE)
    used = [column.role for column in columns if column.role not in (None, Role.IGNORE)]
    if len(starts) > 1 and used == used[: len(used) // len(starts)] * len(starts) and len(used) > len(starts):
        seen: Counter[Role | None] = Counter()
        for place, column in enumerate(columns):
            if column.role in used:
                seen[column.role] += 1
                columns[place] = column._replace(panel=seen[column.role])


def _ends_of_cycles(head: Head, columns: list[Column]) -> None:
    names = [header_of(head, place).name for place in range(len(columns))]
    for pair in words.ENDS:
        places = [names.index(name) for name in pair if name in names]
        numeric = all(any(map(written_number, _cells(head, place))) and not columns[place].stated for place in places)
        if len(places) == 2 and numeric:
            for place, role in zip(places, (Role.LAST_PASSED, Role.FOUND_FAILED), strict=True):
                columns[place] = columns[place]._replace(role=role)
    # "Failed" beside "Last passed" is when the failure was found, not a status.
    if _having(columns, Role.LAST_PASSED) and not _having(columns, Role.FOUND_FAILED):
        for place in _having(columns, Role.TIME) + _having(columns, Role.STATUS):
            flags = set(map(status_word, _cells(head, place))) <= words.YES | words.NO
            if words.YES_MEANS.get(names[place]) == "failed" and not columns[place].stated and not flags:
                columns[place] = columns[place]._replace(role=Role.FOUND_FAILED)
                break
    # "Failed" beside "Running" are two counts.
    asked = {
        words.YES_MEANS.get(names[place]): place
        for place in _having(columns, Role.STATUS)
        if not columns[place].stated and all(map(written_number, _cells(head, place)))
    }
    counts = _having(columns, Role.FAILED_COUNT) + _having(columns, Role.RUNNING_COUNT)
    for fate, role in (("failed", Role.FAILED_COUNT), ("running", Role.RUNNING_COUNT)):
        if fate in asked:
            many = max((amount(cell) or 0.0 for cell in _cells(head, asked[fate])), default=0) > 2
            if counts or many or ({"failed", "running"} <= set(asked) and not _having(columns, Role.COUNT)):
                columns[asked[fate]] = columns[asked[fate]]._replace(role=role)


def _keep_best_claims(head: Head, columns: list[Column], context: Context) -> None:
    """A role goes to the columns stated for it, or else to the one whose header is plainest."""
    claims: dict[tuple[Role, int], list[int]] = defaultdict(list)
    for place, column in enumerate(columns):
        if column.role not in (None, Role.IGNORE):
            claims[column.role, max(column.panel, 0)].append(place)
    for (role, _), places in claims.items():
        # Among equals, a column that states its unit has the better claim.
        ranks = {
            place: (2,)
            if columns[place].stated
            else (1,)
            if columns[place].panel < 0 or columns[place].after != ""
            else (0, (header := header_of(head, place)).claim, bool(header.unit))
            for place in places
        }
        best = [place for place in places if ranks[place] == max(ranks.values())]
        several = role in (Role.TIME, Role.VALUE) and ranks[best[0]][0] > 0
        if len(best) > 1 and not several and role not in (Role.VALUE, Role.SPECIMEN):
            names = " and ".join(quoted(columns[place].name or place + 1) for place in best[:2])
            choices = " or ".join(column_flag(columns, place, role) for place in best[:2])
            advice = f"{choices} for the right one, or --ignore-column NAME for the other"
            if columns[best[0]].stated:
                advice = "that role to one column only"
            context.ask(f"In row {head.number}, {names} could each be the {role}.", "ignore_column", advice, best[1])
        kept = best if several else best[:1] if len(best) == 1 or role is not Role.VALUE else []
        for place in places:
            columns[place] = columns[place]._replace(
                role=role if place in kept else None, panel=max(columns[place].panel, 0)
            )
