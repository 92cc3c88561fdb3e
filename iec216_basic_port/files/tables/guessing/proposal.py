"""A whole reading of a sheet, or as much of one as can be made, with the open questions in the context."""

from ...options import Context
from ..cells.sheet import Sheet
from ..reading import Reading
from ..vocabulary import Role
from .columns import propose_columns
from .header_row import Head
from .roles import with_settled_roles
from .rows import with_rows
from .spare.questions import ask_about_spare_columns
from .statuses import ask_about_contradictions, with_statuses
from .units import with_units


def propose(sheet: Sheet, head: Head, context: Context) -> Reading:
    """Each part builds on the last, so an open question stops those after it."""
    reading = with_rows(Reading(head.number, propose_columns(head, context)), head, sheet, context)
    if not context.questions:
        reading = with_settled_roles(reading, head, context)
    if not context.questions:
        reading = with_statuses(reading, context)
    if not context.questions:
        ask_about_spare_columns(reading, context)
    if not context.questions:
        ask_about_contradictions(reading, context)
    if not context.questions:
        reading = with_units(reading, head, sheet, context)
        _tell_assumptions(reading, context)
    return reading


def _tell_assumptions(reading: Reading, context: Context) -> None:
    if any(Role.COUNT in record.columns and record.cell(Role.COUNT) == "" for record in reading.records):
        context.tell("A row with no count is taken as one specimen.")
    spare = reading.having(None, Role.IGNORE, *[Role.SPECIMEN] * (not reading.is_property_table))
    if unused := [reading.label(place) for place in spare if reading.columns[place].name or any(reading.cells(place))]:
        context.tell(f"Columns not used: {', '.join(unused[:12])}.")
