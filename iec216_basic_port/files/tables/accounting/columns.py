"""Every column has a role, is ignored by the user, is plainly harmless, or gets a caution."""

import re
from collections import Counter

from ....errors import quoted
from ....notices import caution
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, Struck, shown
from ..guessing.evidence import RoughRow, moves_with_time
from ..guessing.spare import MOST_LEVELS, SpareColumn, spare_places
from ..reading import Reading
from ..roles import FATE_ROLES, Role
from ..stated.columns import FRESH_OR_SAME, as_counts
from .rows import listed

_CLOCK = r"\d\d?:\d\d(:\d\d)?( ?[AP]M)?"
_DAYS = (
    r"\d{1,4} ?[-./년] ?\d\d? ?[-./월] ?\d{1,4}[.일]?",  # 2024-03-05
    r"\d\d?[-./ ]+[^\W\d]{3,9}[-./ ]+\d{2,4}",  # 5 March 2024
    r"[^\W\d]{3,9}\.? \d\d?,? \d{4}",  # March 5, 2024
    r"(19|20)\d\d[01]\d[0-3]\d",  # 20240305
)
_DATE = re.compile(rf"({'|'.join(_DAYS)})([ T]{_CLOCK}.*)?|{_CLOCK}")
_SHARE_OF_OWN_NAMES = 0.9  # among lives, since a name or an oven may be mistyped
_MOST_NAMED = 12  # columns in one note


def account_for_columns(reading: Reading, rows: list[RoughRow], context: Context) -> None:
    """Warn of each unused column that is not harmless, and name the harmless ones that a user may wonder about."""
    named = reading.having(Role.IGNORE)
    for place in spare_places(reading):
        column = SpareColumn(reading, place, rows)
        is_harmless = _is_harmless(column)
        if not is_harmless and column.may_name_pieces:
            cause = f"Column {reading.label(place)} has names that recur, and is taken to number fresh test pieces."
            context.warn(caution(cause, FRESH_OR_SAME), "column", column.ways_to_read_names, place)
        elif not is_harmless:
            cause = f"Column {reading.label(place)} is not used, and may bear on the result."
            context.warn(cause, "column", column.or_ignoring(_ways_to_use(column)), place)
        elif not _has_harmless_header(column):
            named.append(place)
        elif column.names_specimens:
            _warn_of_odd_names(column, context)
    if named:
        context.tell(f"Columns not used: {', '.join(map(reading.label, sorted(named)[:_MOST_NAMED]))}.")


def _ways_to_use(column: SpareColumn) -> str:
    """The options that would give it a part in the result."""
    if _counts_unread_survivors(column):
        return f"{column.as_role(Role.REMAINING)} if it has the number still sound"
    if column.header.role not in (None, Role.UNIT):
        as_role = f"{column.as_role(str(column.header.role))} if that is what it holds"
    elif _may_be_the_property(column):
        as_role = f"{column.as_role(Role.VALUE)} if it is a property that was measured at these times"
        if all(number.is_integer() for number in column.numbers):
            as_role += f", {as_counts(column.reading, [column.place], totals_first=True)}"
    else:
        as_role = f"{column.as_role('ROLE')} if it has one of the roles in 'iec216 manual tables'"
    is_a_summary = not words.SUMMARIES.isdisjoint(column.name.split())  # such as "Mean" or "SD"
    has_many_values = len(column.levels) > min(MOST_LEVELS, len(column.rows) / 2)
    if is_a_summary or has_many_values:
        return as_role
    commonest, _ = Counter(shown(cell) or words.BLANK for cell in column.cells).most_common(1)[0]
    return f"{column.choosing(commonest)} if it names materials or stresses, {as_role}"


def _may_be_the_property(column: SpareColumn) -> bool:
    if column.reading.is_property_table or column.table_has_survivors or column.reading.having(*FATE_ROLES):
        return False
    return column.is_numeric and moves_with_time(column.reading, column.place, may_rise=True)


def _is_harmless(column: SpareColumn) -> bool:
    """Whether it is constant, serial or dates, or is under a header that is known to be harmless."""
    if _counts_unread_survivors(column):
        return False
    if len(set(column.cells)) == 1 or column.is_serial:
        return True
    if words.REPLICATES.search(column.name) and not column.names_a_factor:  # each may well be a whole test
        return True
    are_dates = all(_DATE.fullmatch(shown(cell)) for cell in set(column.cells) - {""})
    return (are_dates or _has_harmless_header(column)) and not column.parts_the_table


def _counts_unread_survivors(column: SpareColumn) -> bool:
    """Whether its header and figures tell of survivors, though the table has been read as having none."""
    if column.reading.is_property_table or not column.names_survivors:
        return False
    return any(column.numbers) and not column.table_has_survivors


def _has_harmless_header(column: SpareColumn) -> bool:
    """Whether the header names an operator, a remark, a date or a place; or specimens, if each has its own name."""
    if column.names_a_factor:
        return False
    if not column.names_specimens:
        return bool(words.HARMLESS.search(column.name))
    if len(column.reading.having(Role.TIME)) > 1:  # a row then has several specimens, and one name
        return True
    names = [(oven, cell) for oven, cell in zip(column.ovens, column.cells, strict=True) if cell != ""]
    least_share = 1 if column.reading.is_property_table else _SHARE_OF_OWN_NAMES
    return len(set(names)) >= least_share * len(names)


def _warn_of_odd_names(column: SpareColumn, context: Context) -> None:
    """Warn of a specimen's name in another form than most have, since "12-21" and "MTTF" name no one specimen."""
    forms = {cell: _form_of(cell) for cell in column.cells if cell != "" and not isinstance(cell, Struck)}
    if not forms:
        return
    usual, count = Counter(forms.values()).most_common(1)[0]
    odd = [row for row in column.rows if forms.get(row.cell(column.place), usual) != usual]
    if odd and count > len(forms) / 2:
        numbers = sorted({row.number for row in odd})
        name = quoted(shown(odd[0].cell(column.place)))
        cause = f"Row {listed(numbers)}: {name} is unlike the other specimens' names, and is counted as one specimen."
        advice = f"{column.as_role(Role.SPECIMEN)} if it is one, or else correct the row"
        context.warn(cause, "column", advice, column.place)


def _form_of(name: Cell) -> str:
    """A name with each number as 0 and each word as a. A letter at the end, as in 7a, makes no difference."""
    bare = re.sub(r"(?<=\d)[^\W\d]$", "", shown(name))
    return re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "a", bare))
