"""A unit that an option gives beats a header's, with a caution."""

from ...options import Context
from .. import vocabulary as words
from ..reading import Reading
from ..roles import Role
from .columns import column_flag


def stated_time_units(reading: Reading, units: dict[int, str], context: Context) -> dict[int, str]:
    """Each column's unit, after --time-unit has had its say.

    That option is for the columns that have no known unit. If all have one, it replaces that of the times.
    """
    given = context.options.get("time_unit")
    known = {place: words.TIME_UNITS.get(unit) for place, unit in units.items() if not reading.columns[place].time_unit}
    if not given or not known or None in known.values():
        return units
    of_times = {unit for place, unit in known.items() if reading.columns[place].role is not Role.CYCLE_LENGTH}
    places = [place for place, unit in known.items() if unit != given and (unit in of_times or not of_times)]
    if not places:
        return units
    context.take("time_unit")
    first = places[0]
    cause = f"The header of column {reading.label(first)} says {known[first]}, and --time-unit {given} overrules it."
    advice = " ".join(column_flag(reading.columns, place, f"{reading.columns[place].role}:{given}") for place in places)
    context.warn(cause, "column", f"{advice} if that is meant, or else leave that option out", first)
    return units | dict.fromkeys(places, given)


def stated_scale(reading: Reading, place: int, headed: str, context: Context) -> str:
    """The scale that an option gives, with a caution if the header gives another."""
    given: str = context.options.get("temperature_unit", headed)
    if given != headed:
        context.take("temperature_unit")
        cause = f"The header of column {reading.label(place)} says {headed}"
        context.warn(f"{cause}, and --temperature-unit {given} overrules it. Correct the one or the other.")
    return given
