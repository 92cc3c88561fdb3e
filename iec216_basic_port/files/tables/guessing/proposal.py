"""A whole reading of a sheet, or as much of one as can be made, with the open questions in the context."""

from itertools import combinations

from ...options import Context
from ..cells.sheet import Sheet
from ..reading import Reading
from ..vocabulary import REMARKS, Role, fold
from .columns import propose_columns
from .header_row import Head
from .roles import with_settled_roles
from .rows import with_rows
from .spare.questions import ask_about_spare_columns
from .stated import column_flag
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
        _check_panels(reading, context)
        ask_about_spare_columns(reading, context)
    if not context.questions:
        ask_about_contradictions(reading, context)
    if not context.questions:
        reading = with_units(reading, head, sheet, context)
        _tell_assumptions(reading, context)
    return reading


def _check_panels(reading: Reading, context: Context) -> None:
    """Tables side by side make one test only if each has ovens of its own."""
    places = [place for place in reading.having(Role.TEMPERATURE) if not reading.columns[place].stated]
    for one, other in combinations(places, 2):
        if set(reading.cells(one)) & set(reading.cells(other)) - {""}:
            later = [place for place, column in enumerate(reading.columns) if column.panel > 1]
            advice = " ".join(column_flag(reading.columns, place, Role.IGNORE) for place in later)
            cause = "Tables stand side by side with the same ovens, and may be of different materials."
            return context.ask(cause, "column", f"{advice} to read the first", other)


def _tell_assumptions(reading: Reading, context: Context) -> None:
    if any(Role.COUNT in record.columns and record.cell(Role.COUNT) == "" for record in reading.records):
        context.tell("A row with no count is taken as one specimen.")
    spare = [place for place in reading.having(None, Role.IGNORE) if fold(reading.columns[place].name) not in REMARKS]
    if unused := [reading.label(place) for place in spare if reading.columns[place].name or any(reading.cells(place))]:
        context.tell(f"Columns not used: {', '.join(unused[:12])}.")
