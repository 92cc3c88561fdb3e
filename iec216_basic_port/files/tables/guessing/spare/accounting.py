"""Every column that has no role is accounted for."""

import re

from ....options import Context
from ... import vocabulary as words
from ...reading import Reading
from ...vocabulary import Role
from ..evidence import Sample
from .column import MOST_LEVELS, SpareColumn
from .doubts import plain_role, where_flag

_DATE = re.compile(r"\d{1,4} ?[-./년] ?(\d{1,2}|[^\W\d]{3,9}) ?[-./월] ?\d{1,4}[.일]?([ T]\d\d?:\d\d.*)?")
_MOST_NAMED = 12  # columns in one note


def account_for_spare_columns(reading: Reading, rows: list[Sample], context: Context) -> None:
    """A question for one that plainly has a role, and a caution for any other that is not plainly harmless."""
    unused = reading.having(None) if reading.is_property_table else reading.having(None, Role.SPECIMEN)
    places = [place for place in sorted(unused) if not reading.columns[place].stated and reading.is_filled(place)]
    quiet = reading.having(Role.IGNORE)
    for place in places if rows else ():
        column = SpareColumn(reading, place, rows)
        ignoring = f", or if it has no bearing on the result, {column.as_role(Role.IGNORE)}"
        if doubt := plain_role(column, context.options):
            context.ask(f"Column {reading.label(place)} {doubt.looks}.", doubt.option, doubt.advice + ignoring, place)
        elif not is_harmless(column):
            cause = f"Column {reading.label(place)} is not used, and may bear on the result."
            context.warn(cause, "column", _ways_to_use(column) + ignoring, place)
        elif not has_harmless_header(column):
            quiet.append(place)
    if quiet:
        context.tell(f"Columns not used: {', '.join(map(reading.label, sorted(quiet)[:_MOST_NAMED]))}.")


def _ways_to_use(column: SpareColumn) -> str:
    """The options that would give it a part in the result."""
    if column.header.role:
        as_role = f"{column.as_role(column.header.role)} if that is what it holds"
    else:
        as_role = f"{column.as_role('ROLE')} if it has one of the roles in 'iec216 manual tables'"
    if len(column.levels) > min(MOST_LEVELS, len(column.rows) / 2):
        return as_role
    return f"{where_flag(column)} if it names materials or stresses, {as_role}"


def is_harmless(column: SpareColumn) -> bool:
    """Whether it is constant, serial or dates, or is under a header that is known to be harmless."""
    if len(set(column.cells)) == 1 or column.is_serial:
        return True
    if all(_DATE.fullmatch(str(cell)) for cell in set(column.cells) - {""}):
        return True
    return has_harmless_header(column) and not column.parts_the_table


def has_harmless_header(column: SpareColumn) -> bool:
    """Whether the header names an operator, a remark, a date or a place; or specimens, if each has its own name."""
    if column.names_a_factor:
        return False
    if column.header.role is Role.SPECIMEN or column.name in words.NAMES:
        names = [(oven, cell) for oven, cell in zip(column.ovens, column.cells, strict=True) if cell != ""]
        return len(set(names)) == len(names) or len(column.reading.having(Role.TIME)) > 1
    return bool(words.HARMLESS.search(column.name))
