"""Every column has a role, is ignored by the user, is plainly harmless, or gets a caution."""

import re
from collections import Counter

from ....errors import quoted
from ...options import Context, flag
from .. import vocabulary as words
from ..cells.sheet import Scaled, Sheet, Unreadable, shown
from ..guessing.evidence import Sample
from ..guessing.spare import MOST_LEVELS, SpareColumn, spare_places
from ..headers import read_oven_header
from ..reading import Reading
from ..roles import Role
from ..stated.columns import name_for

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


def account_for_columns(reading: Reading, rows: list[Sample], sheet: Sheet, context: Context) -> None:
    """Warn of each unused column that is not harmless, and of whatever the used ones may hide."""
    places, quiet = spare_places(reading), reading.having(Role.IGNORE)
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
    _warn_of_scaled_numbers(reading, context)


def _ways_to_use(column: SpareColumn) -> str:
    """The options that would give it a part in the result."""
    if column.header.role not in (None, Role.UNIT):
        as_role = f"{column.as_role(str(column.header.role))} if that is what it holds"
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
    are_dates = all(_DATE.fullmatch(shown(cell)) for cell in set(column.cells) - {""})
    return (are_dates or _has_harmless_header(column)) and not column.parts_the_table


def _has_harmless_header(column: SpareColumn) -> bool:
    """Whether the header names an operator, a remark, a date or a place; or specimens, if each has its own name."""
    if column.names_a_factor:
        return False
    if column.names_specimens:
        names = [(oven, cell) for oven, cell in zip(column.ovens, column.cells, strict=True) if cell != ""]
        least_share = 1 if column.reading.is_property_table else _SHARE_OF_OWN_NAMES
        return len(set(names)) >= least_share * len(names) or len(column.reading.having(Role.TIME)) > 1
    return bool(words.HARMLESS.search(column.name))


def _warn_of_scaled_numbers(reading: Reading, context: Context) -> None:
    """Warn of a format that shows thousands, unless the header says kilohours."""
    for place in reading.used_places:
        in_kilohours = words.TIME_UNITS.get(reading.columns[place].time_unit) == "kilohours"
        if not in_kilohours and any(isinstance(line.row.cell(place), Scaled) for line in reading.lines):
            context.warn(
                f"Column {reading.label(place)} has a format that shows other figures than its cells hold, and no unit "
                "says which are meant. Give it a plain format, such as General."
            )


def _warn_of_struck_headings(reading: Reading, sheet: Sheet, context: Context) -> None:
    """Warn of a header or an oven's heading that is struck through. That may stand for all beneath it."""
    of_data, used = {line.row.number for line in reading.lines}, reading.used_places
    for row in sheet.rows:
        if row.number == reading.header_row:
            cells = [row.cell(place) for place in used if not reading.columns[place].stated]
        else:
            cells = [cell for cell in row.cells if row.number not in of_data and read_oven_header(cell)]
        if struck := [cell for cell in cells if isinstance(cell, Unreadable)]:
            context.warn(f"Row {row.number} has {quoted(struck[0])}, but what it heads is used. Delete or restore it.")
