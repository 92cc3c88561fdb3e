"""Which doubts to raise about each spare column, and in what order."""

from collections.abc import Callable, Sequence

from ....options import Context
from ...reading import Reading
from ...vocabulary import Role
from ..evidence import samples
from .column import FLAGS, Doubt, Spare
from .in_any_table import listed_again, mixed_factor, remeasured, replicate, second_factor
from .in_lives import beside_ovens, count, first_cycle, group_size, other_end, status, value


def _doubts(reading: Reading, place: int) -> Sequence[Callable[[Spare], Doubt]]:
    if reading.columns[place].role is Role.SPECIMEN:
        return () if reading.is_property_table else (listed_again, count)
    if reading.has_oven_columns or len(reading.having(Role.TIME)) > 1:
        return second_factor, beside_ovens, mixed_factor
    if reading.is_property_table:
        return second_factor, mixed_factor, replicate, remeasured
    return second_factor, status, other_end, value, count, group_size, first_cycle, mixed_factor, listed_again


def ask_about_spare_columns(reading: Reading, context: Context) -> None:
    spare = [
        place
        for place in reading.having(None, Role.SPECIMEN)
        if not reading.columns[place].stated and any(reading.cells(place))
    ]
    rows = samples(reading) if spare else []
    for place in spare if rows else ():
        column = Spare(reading, place, rows, context)
        if found := next(filter(None, (doubt(column) for doubt in _doubts(reading, place))), None):
            cause, advice = found
            option = "where" if advice.startswith("--where") else "column"
            if option == "column" and 1 < len(column.levels) < 5 and not column.levels <= FLAGS - {"2"}:
                advice += ", or if it names materials, --where NAME=VALUE"
            otherwise = f", or if it has no bearing on the result, {column.as_role(Role.IGNORE)}"
            context.ask(f"Column {reading.label(place)} {cause}.", option, advice + otherwise, place)
