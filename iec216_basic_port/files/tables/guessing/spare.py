"""What is known of a column that has no role."""

import re
from functools import cached_property
from itertools import combinations, groupby

from ...options import flag
from .. import vocabulary as words
from ..cells.sheet import is_blank, shown
from ..headers import read_header
from ..quantities import is_open_end, status_word, written_number
from ..reading import Reading
from ..roles import Role
from ..stated.columns import column_flag, fresh_or_same, name_for
from ..vocabulary import Status, fold
from .evidence import RoughRow, has_survivors, names_recur, ovens_of, rough_number
from .patterns import decides, grouped, is_numbering

MOST_LEVELS = 8  # of a material or a stress
_LEAST_ROWS_IN_A_TEST = 4
_LEAST_SERIAL = 3  # numbers in a row, before they are believed to be a numbering
_NUMBERED = re.compile(r"(?P<before>.*?)(?P<number>[0-9]{1,9})(?P<after>\D*)")
_BEFORE_DECIMALS = re.compile(r"-?\d*[.,]")


def spare_places(reading: Reading) -> list[int]:
    """The columns that hold something, have no part in the result, and were given no role by the user."""
    if not reading.records:
        return []
    unused = reading.having(None) if reading.is_property_table else reading.having(None, Role.SPECIMEN)
    return [place for place in unused if reading.is_filled(place) and not reading.columns[place].stated]


class SpareColumn:
    """`cells`, `texts`, `numbers`, `ovens` and `times` have an item for each of `rows`.

    `levels` are its different texts, with "" for a blank.
    """

    def __init__(self, reading: Reading, place: int, rows: list[RoughRow]) -> None:
        self.reading = reading
        self.place = place
        self.rows = rows
        self.header = read_header(reading.columns[place].name)
        self.name = fold(reading.columns[place].name)
        self.cells = ["" if is_blank(row.cell(place)) else row.cell(place) for row in rows]
        self.texts = [status_word(cell) for cell in self.cells]
        self.ovens = [row.oven for row in rows]
        self.times = [row.time for row in rows]
        self.levels = set(self.texts)

    def as_role(self, role: str) -> str:
        """The option that gives the column this role."""
        return column_flag(self.reading.columns, self.place, role)

    def choosing(self, level: str) -> str:
        """The option that takes only the rows that have this in the column."""
        return flag("where", f"{name_for(self.reading.columns, self.place)}={level}")

    def or_ignoring(self, advice: str) -> str:
        return f"{advice}, or if it has no bearing on the result, {self.as_role(Role.IGNORE)}"

    @property
    def ways_to_read_names(self) -> str:
        """The options for a column that `may_name_pieces`."""
        first = next(shown(cell) for cell in self.cells if cell != "")
        choice = fresh_or_same(self.reading, self.place, same_first=self.keeps_to_ovens)
        return f"{choice}; or if they are materials or stresses, {self.choosing(first)}"

    @property
    def may_name_pieces(self) -> bool:
        """Whether it either numbers fresh test pieces, or names specimens that were measured again."""
        return not self.names_a_factor and names_recur(self.reading, self.rows, self.place)

    @property
    def names_a_factor(self) -> bool:
        """Whether its header names a material, or something else that must not vary within one test."""
        return bool(words.SECOND_FACTOR.search(self.name))

    @property
    def names_specimens(self) -> bool:
        """Whether its header is one under which each specimen has a name."""
        return self.header.role is Role.SPECIMEN or self.name in words.NAMES

    @property
    def names_survivors(self) -> bool:
        return words.COUNTED.get(self.name) == Status.RUNNING or bool(words.SURVIVORS.search(self.name))

    @property
    def is_incidental(self) -> bool:
        """Whether its header is known to name something that has no role, such as an operator or a mean."""
        if self.names_a_factor:
            return False
        return bool(words.HARMLESS.search(self.name) or words.DERIVED.search(self.name))

    @cached_property
    def table_has_survivors(self) -> bool:
        return has_survivors(self.rows)

    @cached_property
    def numbers(self) -> list[float]:
        return [rough_number(cell) for cell in self.cells]

    @cached_property
    def is_numeric(self) -> bool:
        numbers = [written_number(cell) for cell in self.cells if not is_open_end(cell)]
        return bool(numbers) and all(number and number.unit in ("", "%") for number in numbers)

    @cached_property
    def follows_ovens(self) -> bool:
        """Whether it never varies within an oven."""
        return decides(self.ovens, self.texts)

    @property
    def keeps_to_ovens(self) -> bool:
        """Whether none of its texts is in two ovens."""
        return decides(self.texts, self.ovens)

    @cached_property
    def is_serial(self) -> bool:
        """Whether it numbers the rows, as 1, 2, 3 or S1, S2, S3 do: all through, or afresh in each oven."""
        texts = [shown(cell) for cell in self.reading.cells(self.place)]
        if _are_numbered(texts):
            return True
        return all(map(_are_numbered, grouped(ovens_of(self.reading), texts)))

    @cached_property
    def parts_the_table(self) -> bool:
        """Whether its few values stand in blocks, two of which have failures in the same ovens, as two tests would."""
        named = self.levels - {""}
        blocks = [text for text, _ in groupby(self.texts)]
        if len(blocks) > len(self.levels) or self.reading.has_oven_columns:
            return False
        if len(named) > min(MOST_LEVELS, len(self.rows) / _LEAST_ROWS_IN_A_TEST):
            return False
        ovens: dict[str, set[float]] = {level: set() for level in named}
        for row, text in zip(self.rows, self.texts, strict=True):
            if text and row.status is Status.FAILED:
                ovens[text].add(row.oven)
        return any(len(one & other) > 1 for one, other in combinations(ovens.values(), 2))


def _are_numbered(texts: list[str]) -> bool:
    """Whether they are the same but for a serial number."""
    parts = [found for text in texts if (found := _NUMBERED.fullmatch(text))]
    if len(parts) < len(texts) or len(parts) < _LEAST_SERIAL:
        return False
    stems = {(part["before"], part["after"]) for part in parts}
    if len(stems) > 1 or _BEFORE_DECIMALS.fullmatch(parts[0]["before"]):
        return False
    return is_numbering([int(part["number"]) for part in parts])
