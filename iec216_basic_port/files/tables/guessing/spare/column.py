"""What is known of a column that has no role."""

from ....options import Context
from ... import vocabulary as words
from ...cells.sheet import is_blank
from ...quantities import amount, is_open_end, status_word, written_number
from ...reading import FATE_ROLES, Reading
from ...vocabulary import Status, fold
from ..evidence import Sample, decides, grouped, is_numbering
from ..stated import column_flag

FLAGS = words.YES | words.NO | {"2", "-1", ""}

Doubt = tuple[str, str] | None
"""What the column looks like, and the option that says so."""


class Spare:
    """`cells`, `texts` and `numbers` have an item for each of `rows`. `by_the_way` marks dates and the like."""

    def __init__(self, reading: Reading, place: int, rows: list[Sample], context: Context) -> None:
        self.reading, self.place, self.rows, self.options = reading, place, rows, context.options
        self.cells = ["" if is_blank(cell := row.cell(place)) else cell for row in rows]
        self.texts = list(map(status_word, self.cells))
        self.levels = set(self.texts)
        self.ovens = [row.oven for row in rows]
        self.name = fold(reading.columns[place].name)
        self.by_the_way = bool(words.BY_THE_WAY.search(self.name)) and not words.SECOND_FACTOR.search(self.name)
        self.numeric = all(
            is_open_end(cell) or ((number := written_number(cell)) and number.unit in ("", "%")) for cell in self.cells
        ) and any(map(written_number, self.cells))
        self.numbers = [amount(cell) or 0.0 for cell in self.cells]
        self.by_oven = decides(self.ovens, self.texts)
        each_oven = grouped(self.ovens, self.numbers)
        self.serial = (
            self.numeric
            and len(rows) > 3
            and (is_numbering(self.numbers) or (min(map(len, each_oven)) > 2 and all(map(is_numbering, each_oven))))
        )
        self.has_fates = bool(reading.having(*FATE_ROLES)) or any(row.status is Status.RUNNING for row in rows)

    def as_role(self, role: str) -> str:
        return column_flag(self.reading.columns, self.place, role)
