"""Every column has a role, is ignored by the user, is plainly harmless, or gets a caution."""

import re
from collections import Counter

from ....errors import quoted
from ...options import Context, flag
from .. import vocabulary as words
from ..cells.sheet import Sheet, Unreadable, shown
from ..guessing.evidence import samples
from ..guessing.spare import MOST_LEVELS, SpareColumn, spare_places
from ..headers import read_oven_header
from ..reading import Reading
from ..roles import Role
from ..stated.columns import name_for

_DATE = re.compile(r"\d{1,4} ?[-./년] ?(\d{1,2}|[^\W\d]{3,9}) ?[-./월] ?\d{1,4}[.일]?([ T]\d\d?:\d\d.*)?")
_MOST_NAMED = 12  # columns in one note


def account_for_columns(reading: Reading, sheet: Sheet, context: Context) -> None:
    places, quiet = spare_places(reading), reading.having(Role.IGNORE)
    rows = samples(reading) if places else []
    for column in (SpareColumn(reading, place, rows) for place in places):
        if not _is_harmless(column):
            cause = f"Column {reading.label(column.place)} is not used, and may bear on the result."
            context.warn(cause, "column", column.or_ignoring(_ways_to_use(column)), column.place)
        elif not _has_harmless_header(column):
            quiet.append(column.place)
    if quiet:
        context.tell(f"Columns not used: {', '.join(map(reading.label, sorted(quiet)[:_MOST_NAMED]))}.")
    for doubt in sheet.doubts(reading.used_places):
        context.warn(doubt)
    _warn_of_struck_headings(reading, sheet, context)


def _ways_to_use(column: SpareColumn) -> str:
    """The options that would give it a part in the result."""
    if column.header.role:
        as_role = f"{column.as_role(column.header.role)} if that is what it holds"
    else:
        as_role = f"{column.as_role('ROLE')} if it has one of the roles in 'iec216 manual tables'"
    if len(column.levels) > min(MOST_LEVELS, len(column.rows) / 2):
        return as_role
    commonest = Counter(shown(cell) or words.BLANK for cell in column.cells).most_common(1)[0][0]
    choosing = flag("where", f"{name_for(column.reading.columns, column.place)}={commonest}")
    return f"{choosing} if it names materials or stresses, {as_role}"


def _is_harmless(column: SpareColumn) -> bool:
    """Whether it is constant, serial or dates, or is under a header that is known to be harmless."""
    if len(set(column.cells)) == 1 or column.is_serial:
        return True
    if all(_DATE.fullmatch(str(cell)) for cell in set(column.cells) - {""}):
        return True
    return _has_harmless_header(column) and not column.parts_the_table


def _has_harmless_header(column: SpareColumn) -> bool:
    """Whether the header names an operator, a remark, a date or a place; or specimens, if each has its own name."""
    if column.names_a_factor:
        return False
    if column.header.role is Role.SPECIMEN or column.name in words.NAMES:
        names = [(oven, cell) for oven, cell in zip(column.ovens, column.cells, strict=True) if cell != ""]
        return len(set(names)) == len(names) or len(column.reading.having(Role.TIME)) > 1
    return bool(words.HARMLESS.search(column.name))


def _warn_of_struck_headings(reading: Reading, sheet: Sheet, context: Context) -> None:
    """A header or an oven's heading that is struck through may stand for all that is beneath it."""
    of_data, used = {line.row.number for line in reading.lines}, reading.used_places
    for row in sheet.rows:
        if row.number == reading.header_row:
            cells = [row.cell(place) for place in used if not reading.columns[place].stated]
        else:
            cells = [cell for cell in row.cells if row.number not in of_data and read_oven_header(cell)]
        if struck := [cell for cell in cells if isinstance(cell, Unreadable)]:
            context.warn(f"Row {row.number} has {quoted(struck[0])}, but what it heads is used. Delete or restore it.")
