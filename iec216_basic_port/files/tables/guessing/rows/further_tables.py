"""Whether a second test starts amid the rows of the first."""

import re

from .....errors import quoted
from ....options import Context
from ...cells.sheet import Row, is_comment, shown
from ...quantities import amount
from ...reading import Reading
from ...roles import Role
from ...titles import LABEL_AND_TEXT, detail_in
from ..header.head import Head
from ..header.oven_headings import block_oven

_MOST_TITLES = 100  # that are looked at amid the rows


def ask_about_further_tables(reading: Reading, head: Head, context: Context) -> None:
    """Ask about a title amid the rows that names another material, or after which the same ovens come again."""
    if "rows" in context.options or not reading.lines:
        return
    of_data = reading.row_numbers
    first, last = min(of_data), max(of_data)
    amid = [row for row in head.body if first < row.number < last and row.number not in of_data]
    titles = [row for row in amid if _may_be_title(row)]
    for title in titles[:_MOST_TITLES]:
        if _names_another_material(title, head) or ovens_recur(reading, title.number):
            cause = f"Row {title.number} ({quoted(shown(title.filled[0]))}) may start another material."
            context.ask(cause, "rows", rows_either_side(reading, title.number))
            return


def _may_be_title(row: Row) -> bool:
    """Whether it is a few words that name no oven."""
    if is_comment(row) or block_oven(row):
        return False
    has_letters = bool(re.search(r"[^\W\d]", shown(row.filled[0])))
    return has_letters and len(set(row.filled)) <= LABEL_AND_TEXT


def _names_another_material(title: Row, head: Head) -> bool:
    detail = detail_in(title)
    if detail is None or detail.name != "material":
        return False
    return detail not in map(detail_in, head.above)


def ovens_recur(reading: Reading, number: int) -> bool:
    """Whether several ovens have rows both above and beneath this one."""
    above: set[float | None] = set()
    beneath: set[float | None] = set()
    for record in reading.records:
        side = beneath if record.line.row.number > number else above
        side.add(amount(record.cell(Role.TEMPERATURE)))
    return len(above & beneath) > 1


def rows_either_side(reading: Reading, number: int) -> str:
    """The options that take the data above this row, those beneath it, or both."""
    first, last = reading.header_row + 1, reading.lines[-1].row.number
    return f"--rows {first}-{number - 1} or --rows {number}-{last}, or if it is all one test, --rows {first}-{last}"
