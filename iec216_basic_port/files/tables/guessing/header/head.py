"""A sheet parted at its header: the titles above, the columns' names, and the rows below."""

from typing import NamedTuple

from ...cells.sheet import Cell, Row, is_blank, shown
from ...headers import Header, read_header
from ...quantities import amount, written_number
from ...vocabulary import fold
from ..patterns import steps_of_one
from .oven_headings import OvensByPlace, column_ovens, ovens_over
from .row_shapes import has_number, is_units_row

_SAMPLE_ROWS = 240


class Head(NamedTuple):
    """`known` is whether the header was found by its words, or by the user's, and not just by its place."""

    above: list[Row]
    number: int  # of the header's row; 0 if there is no header
    names: list[str]
    units: list[str]  # from a row beneath the names
    ovens: OvensByPlace
    body: list[Row]
    known: bool
    sample: list[Row]  # the first rows of figures, whose cells bear on a column's role
    width: int = 0  # of the header itself

    def header(self, place: int) -> Header:
        """What a column's name and unit say of it."""
        name, unit = self.names[place], self.units[place]
        return read_header(f"{name} ({unit})" if unit else name)

    def first_cells(self, place: int) -> list[Cell]:
        """A column's filled cells in the first rows, leaving out notes."""
        cells = [row.cell(place) for row in self.sample]
        return [cell for cell in cells if not is_blank(cell)]

    def has_numbers(self, place: int) -> bool:
        """Whether any of a column's first cells is a number."""
        return any(map(written_number, self.first_cells(place)))


def without_header(rows: list[Row], start: int, *, known: bool) -> Head:
    """The table that has no header, and whose data begin at `rows[start]`."""
    body = rows[start:]
    blanks = [""] * _widest(body)
    return Head(rows[:start], 0, names=blanks, units=blanks, ovens={}, body=body, known=known, sample=_sample(body))


def headed_at(rows: list[Row], index: int, *, known: bool) -> Head:
    """The table whose header is `rows[index]`."""
    above, header, body = rows[:index], rows[index], rows[index + 1 :]
    width = _widest([header, *body])
    if above and (ovens := ovens_over(above[-1], header)):
        above = above[:-1]
    else:
        ovens = column_ovens(rows, index)
    units: list[str] = []
    if body and is_units_row(body[0]):
        units = _units_in(body[0], header)
        body = body[1:]
    body = [row for row in body if row.filled != header.filled]  # a header may be repeated on each page
    return Head(
        above=above,
        number=header.number,
        names=_padded([shown(cell) for cell in header.cells], width),
        units=_padded(units, width),
        ovens=ovens,
        body=body,
        known=known,
        sample=_sample(body),
        width=len(header.cells),
    )


def _units_in(row: Row, header: Row) -> list[str]:
    """The row's cells, folded. One that repeats the name over it has only been merged with that."""
    return ["" if cell == header.cell(place) else fold(str(cell)) for place, cell in enumerate(row.cells)]


def _widest(rows: list[Row]) -> int:
    return max((len(row.cells) for row in rows), default=0)


def _padded(texts: list[str], width: int) -> list[str]:
    return texts + [""] * (width - len(texts))


def _sample(body: list[Row]) -> list[Row]:
    return [row for row in body[:_SAMPLE_ROWS] if len(row.filled) > 1 and has_number(row)]


def with_row_names(head: Head) -> Head:
    """The head with its names moved along by one, if R wrote the file."""
    if not _is_from_r(head):
        return head
    return head._replace(
        names=["", *head.names[:-1]],
        units=["", *head.units[:-1]],
        ovens={place + 1: oven for place, oven in head.ovens.items()},
        width=head.width + 1,
    )


def _is_from_r(head: Head) -> bool:
    """Whether each row starts with a serial number that has no header over it, as in R's text files."""
    if not head.number or any(len(row.cells) != head.width + 1 for row in head.body):
        return False
    if all(row.cells[-1] == "" for row in head.body):  # the extra cell is only a delimiter at the end
        return False
    numbers = [amount(row.cells[0]) for row in head.body]
    serials = [number for number in numbers if number is not None]
    return len(serials) == len(numbers) and steps_of_one(serials) > len(serials) / 2
