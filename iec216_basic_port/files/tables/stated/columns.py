"""What the user has said about columns, by --column and --ignore-column, and how an option names one."""

from collections.abc import Sequence, Sized

from ....errors import DataError, NeedsOption, quoted
from ...options import Context, flag, suits_any_shell
from .. import vocabulary as words
from ..cells.sheet import MAX_COLUMNS, Cell
from ..headers import read_header, read_oven_header
from ..reading import Column, Reading
from ..roles import END_ROLES, TIME_ROLES, Role
from ..vocabulary import fold

FRESH_OR_SAME = "Was a fresh piece used up at each time, or was the same one measured again?"
_UNITS = {Role.TEMPERATURE: words.TEMPERATURE_UNITS, Role.VALUE: {"": "%", "percent": "%"}}
_ROLES = {fold(role): role for role in Role}
_MOST_DIGITS = len(str(MAX_COLUMNS))
_MOST_LISTED = 15  # headers in a message
_LONGEST_NAME = 40  # characters of a header that is quoted in an option


def column_named(name: str, names: Sequence[str], option: str) -> int:
    """The place of the column with this header, or with this number from 1. "#3" is always a number."""
    places = _headed(name, names)
    if len(places) > 1:
        numbers = " and ".join(str(place + 1) for place in places)
        raise NeedsOption(f"Columns {numbers} are each headed {quoted(name)}.", option, f"--{option} with the number")
    if places:
        by_header = places[0] + 1
        if _is_column_number(name, names) and int(name) != by_header:
            cause = f"{quoted(name)} may mean column {name}, or column {by_header}, which has that header."
            raise NeedsOption(cause, option, f'--{option} with "#{name}" or "#{by_header}" for the name')
        return places[0]
    number = name.removeprefix("#")
    if _is_column_number(number, names):
        return int(number) - 1
    listed = ", ".join(quoted(header or place) for place, header in enumerate(names[:_MOST_LISTED], 1))
    raise NeedsOption(f"There is no column {quoted(name)}, only {listed}.", option, f"--{option} with one of these")


def _headed(name: str, names: Sequence[str]) -> list[int]:
    """The places of the columns with exactly this header, or failing those, with one that folds to the same."""
    exact = [place for place, header in enumerate(names) if header == name]
    if exact or not fold(name) or name.startswith("#"):
        return exact
    return [place for place, header in enumerate(names) if fold(header) == fold(name)]


def _is_column_number(text: str, columns: Sized) -> bool:
    return text.isdecimal() and len(text) <= _MOST_DIGITS and 1 <= int(text) <= len(columns)


def name_for(columns: Sequence[Column], place: int) -> str:
    """What to call a column in an option, so that any shell passes it on and it means no other."""
    name = columns[place].name
    folded = [fold(column.name) for column in columns]
    is_unique = bool(fold(name)) and folded.count(fold(name)) == 1 and not _is_column_number(name, columns)
    if is_unique and _suits_an_option(name):
        return name
    number = str(place + 1)
    return f"#{number}" if number in folded else number


def _suits_an_option(name: str) -> bool:
    if "=" in name or "#" in name:
        return False
    return len(name) <= _LONGEST_NAME and suits_any_shell(name)


def column_flag(columns: Sequence[Column], place: int, role: str) -> str:
    return flag("column", f"{name_for(columns, place)}={role}")


def as_two_ends(columns: Sequence[Column], places: Sequence[int]) -> str:
    """The options for the two ends of a cycle. They name the columns if there are just two, the earlier end first."""
    names = [name_for(columns, place) for place in places] if len(places) == len(END_ROLES) else ["NAME", "NAME"]
    options = [flag("column", f"{name}={role}") for name, role in zip(names, END_ROLES, strict=True)]
    return f"for the two ends of a cycle, {' '.join(options)}"


def reading_or_not(reading: Reading, place: int, role: str) -> str:
    """The two options that settle a role which was guessed."""
    confirming = column_flag(reading.columns, place, role)
    refusing = column_flag(reading.columns, place, Role.IGNORE)
    return f"{confirming} if that is right, or else {refusing}"


def all_alike_as(reading: Reading, places: Sequence[int], role: Role) -> str:
    """The options that give a role to these columns, and to any others with the same header, as each oven may have."""
    names = {reading.columns[place].name for place in places} - {""}
    twins = [place for place, column in enumerate(reading.columns) if column.name in names and not column.stated]
    return " ".join(column_flag(reading.columns, place, role) for place in sorted({*places, *twins}))


def as_counts(reading: Reading, places: Sequence[int], totals_first: bool = False) -> str:
    """The two ways to read these columns as counts of failures."""
    each = all_alike_as(reading, places, Role.FAILED_COUNT)
    each += " for each row's own failures (survivors alone cannot be read)"
    totals = f"{all_alike_as(reading, places, Role.FAILED_TOTAL)} for a running total"
    return f"{totals}, or {each}" if totals_first else f"{each}, or {totals}"


def fresh_or_same(reading: Reading, place: int, same_first: bool = False) -> str:
    """The two options that answer `FRESH_OR_SAME`."""
    fresh = f"{column_flag(reading.columns, place, Role.IGNORE)} for a fresh piece"
    same = f"{column_flag(reading.columns, place, Role.SPECIMEN)} for the same one"
    return f"{same}, or {fresh}" if same_first else f"{fresh}, or {same}"


def stated_columns(names: Sequence[str], context: Context) -> dict[int, Column]:
    """The columns that --column and --ignore-column speak of, by their places."""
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
        _warn_if_header_differs(stated[place], name, place, context)
    return stated


def _warn_if_header_differs(column: Column, name: str, place: int, context: Context) -> None:
    """Warn of temperatures or times under the header of another quantity, unless the user has given their unit too."""
    lacks_unit = column.role in (Role.TEMPERATURE, *TIME_ROLES) and not (column.unit or column.time_unit)
    if lacks_unit and read_header(column.name).names_other_quantity:
        unit = "C" if column.role is Role.TEMPERATURE else "hours"
        cause = f"Column {quoted(column.name)} is read as the {column.role}, but its header names another quantity."
        advice = f"its unit too if the header is wrong, as in {flag('column', f'{name}={column.role}:{unit}')}"
        context.warn(cause, "column", advice, place)


def _column(name: str, text: str) -> Column:
    """The column that ROLE, ROLE:UNIT or ROLE@OVEN describes. With an oven alone, the arrangement decides its role."""
    if not text[:1].isalpha():
        return Column(name, oven=_oven(text), stated=True)
    text, at, heading = text.partition("@")
    word, colon, unit = text.partition(":")
    role = _ROLES.get(fold(word))
    if role is None:
        raise _not_a_role(word)
    column = Column(name, role, oven=_oven(heading) if at else "", stated=True)
    if not colon:
        return column
    units = words.TIME_UNITS if role in TIME_ROLES else _UNITS.get(role, {})
    if role in END_ROLES:
        units = {**units, words.CYCLES: words.CYCLES}
    if fold(unit) not in units:
        raise DataError(f"{quoted(unit)} is not a unit for the role {role}.")
    if role in TIME_ROLES:
        return column._replace(time_unit=units[fold(unit)])
    return column._replace(unit=units[fold(unit)])


def _oven(text: str) -> Cell:
    if oven := read_oven_header(text):
        return oven.cell
    raise _not_a_role(text)


def _not_a_role(text: str) -> DataError:
    return DataError(f"{quoted(text)} is not a role. Give one of {', '.join(Role)}, or an oven such as 240C.")
