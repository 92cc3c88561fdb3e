"""What the user has said about columns, by --column and --where."""

from collections.abc import Sequence, Sized

from ....errors import DataError, NeedsOption, quoted
from ...options import Context, flag
from .. import vocabulary as words
from ..reading import TIME_ROLES, Column
from ..vocabulary import Role, fold
from .headers import read_oven_header

_UNITS = {Role.TEMPERATURE: words.TEMPERATURE_UNITS, Role.VALUE: {"": "%", "percent": "%"}}


def column_named(name: str, names: Sequence[str], option: str) -> int:
    """By its header, or by its number from 1. "#3" is always a number."""
    for same in (lambda header: header == name, lambda header: name[:1] != "#" and fold(header) == fold(name) != ""):
        places = [place for place, header in enumerate(names) if same(header)]
        if len(places) > 1:
            numbers = " and ".join(str(place + 1) for place in places)
            raise NeedsOption(
                f"Columns {numbers} are each headed {quoted(name)}.", option, f"--{option} with the number"
            )
        if places and _is_place(name, names) and int(name) != places[0] + 1:
            cause = f"{quoted(name)} may mean column {name}, or column {places[0] + 1}, which has that header."
            raise NeedsOption(cause, option, f'--{option} with "#{name}" or "#{places[0] + 1}" for the name')
        if places:
            return places[0]
    number = name.removeprefix("#")
    if _is_place(number, names):
        return int(number) - 1
    listed = ", ".join(quoted(header or place) for place, header in enumerate(names[:15], 1))
    raise NeedsOption(f"There is no column {quoted(name)}, only {listed}.", option, f"--{option} with one of these")


def _is_place(number: str, names: Sized) -> bool:
    return number.isdecimal() and len(number) < 5 and 1 <= int(number) <= len(names)


def name_for(columns: Sequence[Column], place: int) -> str:
    """What to call a column in an option, so that any shell passes it on and it means no other."""
    name, folded = columns[place].name, [fold(column.name) for column in columns]
    if (
        fold(name)
        and folded.count(fold(name)) == 1
        and name.isprintable()
        and not set(name) & set('"$`%!\\=#')
        and len(name) <= 40
        and not _is_place(name, columns)
    ):
        return name
    return "#" * (str(place + 1) in folded) + str(place + 1)


def column_flag(columns: Sequence[Column], place: int, role: str) -> str:
    return flag("column", f"{name_for(columns, place)}={role}")


def stated_columns(names: Sequence[str], context: Context) -> dict[int, Column]:
    stated = {}
    for name in context.take("ignore_column", []):
        try:
            places = [place for place, header in enumerate(names) if fold(header) == fold(name)]
            for place in places or [column_named(name, names, "ignore-column")]:
                stated[place] = Column(names[place], Role.IGNORE, stated=True)
        except NeedsOption:
            context.tell(f"There is no column {quoted(name)} to leave out.")
    for name, role in context.pairs("column"):
        place = column_named(name, names, "column")
        stated[place] = _column(names[place], role)
    return stated


def _column(name: str, text: str) -> Column:
    """From ROLE, ROLE:UNIT, ROLE@OVEN, or an oven alone, whose role the arrangement decides."""
    text, at, heading = text.partition("@") if text[:1].isalpha() else ("", "@", text)
    word, colon, unit = text.partition(":")
    oven, role = read_oven_header(heading), next((role for role in Role if fold(role) == fold(word)), None)
    if (word and not role) or (at and not oven):
        raise DataError(
            f"{quoted(word if word and not role else heading)} is not a role. "
            f"Give one of {', '.join(Role)}, or an oven such as 240C."
        )
    units = words.TIME_UNITS if role in TIME_ROLES else _UNITS.get(role or Role.IGNORE, {})
    if role in (Role.LAST_PASSED, Role.FOUND_FAILED):
        units = {**units, words.CYCLES: words.CYCLES}
    if colon and fold(unit) not in units:
        raise DataError(f"{quoted(unit)} is not a unit for the role {role}.")
    column, unit = Column(name, role, oven=oven.cell if oven else "", stated=True), units[fold(unit)] if colon else ""
    return column._replace(time_unit=unit) if role in TIME_ROLES else column._replace(unit=unit)
