"""The scale of a table's temperatures."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from ....options import Context
from ... import vocabulary as words
from ...quantities import amount, written_number
from ...reading import Reading, Record
from ...roles import Role
from ...stated.columns import column_flag
from ...stated.units import stated_scale
from ...vocabulary import fold
from ..header.head import Head
from .around import units_stated

_ZERO_CELSIUS = (273, 273.15, 273.16, 273.2)  # in K, as labs round it
_OVEN_STEP = 5  # K, of which an oven's setting is a multiple
_HOT_FOR_CELSIUS = 350  # few insulations are aged with every oven above this
_TOO_HOT_FOR_CELSIUS = 400  # or with any at this


def with_temperature_unit(reading: Reading, head: Head, around: str, context: Context) -> Reading:
    """The reading with the scale of each temperature, and a note of any conversion."""
    reading = _with_scales_of_headers(reading, head, context)
    by_scale = _by_scale(reading)
    _ask_if_kelvins(reading, set(by_scale["C"]), context)
    bare = by_scale[""]
    default = _default_scale(reading, bare, around, context) if bare else "C"
    by_scale[default] |= bare
    # Whole kelvins come from the standard's own 273, by which 513 K is 240 °C.
    offset = 273 if all(kelvins.is_integer() for kelvins in by_scale["K"]) else 273.15
    if by_scale["K"]:
        context.tell(f"Temperatures converted from K, less {offset}.")
    if by_scale["F"]:
        context.tell("Temperatures converted from °F.")
    return replace(reading, temperature_unit=default, kelvin_offset=offset)


def _with_scales_of_headers(reading: Reading, head: Head, context: Context) -> Reading:
    """The reading with the scale that each header gives, unless an option overrules it."""
    for place in reading.having(Role.TEMPERATURE):
        headed = words.TEMPERATURE_UNITS.get(head.header(place).unit)
        if headed and not reading.columns[place].unit:
            reading = reading.changed(place, unit=stated_scale(reading, place, headed, context))
    for place in reading.oven_places:
        oven = written_number(reading.columns[place].oven)
        if oven and oven.unit and not reading.columns[place].stated:
            headed = words.TEMPERATURE_UNITS[fold(oven.unit)]
            if stated_scale(reading, place, headed, context) != headed:
                reading = reading.changed(place, oven=oven.any_reading)  # bare, so that it takes the option's scale
    return reading


def _by_scale(reading: Reading) -> dict[str, dict[float, Record]]:
    """The temperatures on each scale, "" for none, each with a record that has it."""
    found: dict[str, dict[float, Record]] = defaultdict(dict)
    of_property = reading.is_property_table
    for record in reading.records:
        number = written_number(record.cell(Role.TEMPERATURE))
        is_unaged = of_property and amount(record.cell(Role.TIME)) == 0
        if number and not is_unaged:
            scale = words.TEMPERATURE_UNITS.get(fold(number.unit)) or reading.column(record, Role.TEMPERATURE).unit
            found[scale].setdefault(min(number.readings.values()), record)
    return found


def _like_kelvins(degrees: Iterable[float]) -> bool:
    """Whether each is a round number once 273 is taken off, as nobody sets an oven in °C."""
    return all(map(_is_round_in_celsius, degrees))


def _is_round_in_celsius(kelvins: float) -> bool:
    return any(kelvins >= zero and round(kelvins - zero, 6) % _OVEN_STEP == 0 for zero in _ZERO_CELSIUS)


def _default_scale(reading: Reading, bare: dict[float, Record], around: str, context: Context) -> str:
    """The scale of temperatures that have no unit: an option's, a title's, or °C unless they look otherwise."""
    titled = units_stated(around, words.TEMPERATURE_UNITS)
    if given := context.take("temperature_unit"):
        return str(given)
    if len(titled) == 1:
        return titled.pop()
    is_odd = max(bare) >= _TOO_HOT_FOR_CELSIUS or any(value % _OVEN_STEP for value in bare)
    may_be_kelvins = is_odd and min(bare) >= min(_ZERO_CELSIUS)
    if len(titled) > 1 or may_be_kelvins:
        if _like_kelvins(bare):
            cause, advice = "look like kelvins", "--temperature-unit K, or else C or F"
        else:
            cause, advice = "may not be in °C", "--temperature-unit C, K or F"
        place = reading.place(next(iter(bare.values())), Role.TEMPERATURE)
        context.ask(f"The temperatures have no unit, and {cause}.", "temperature_unit", advice, place=place)
    return "C"


def _ask_if_kelvins(reading: Reading, celsius: set[float], context: Context) -> None:
    """Ask about numbers that look like kelvins under °C. The header may have been left when they were converted."""
    places = reading.having(Role.TEMPERATURE)
    are_hot = len(celsius) > 1 and min(celsius) > _HOT_FOR_CELSIUS
    if not places or not are_hot or not _like_kelvins(celsius):
        return
    column = reading.columns[places[0]]
    if column.unit == "C" and not column.stated and "temperature_unit" not in context.options:
        advice = " or ".join(column_flag(reading.columns, places[0], f"temperature:{unit}") for unit in "KC")
        cause = f"Column {reading.label(places[0])} says °C, but its numbers look like kelvins."
        context.ask(cause, "column", advice, places[0])
