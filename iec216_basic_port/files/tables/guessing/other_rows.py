"""Rows that hold no data. Each with a figure in a used column is named for what it is, or gets a caution."""

import re

from ....errors import quoted
from ...options import Context
from .. import vocabulary as words
from ..cells.sheet import Cell, Row, is_comment, shown
from ..quantities import written_number
from ..reading import Reading
from ..titles import is_title
from ..vocabulary import Role, fold
from .header_row import Head, block_oven
from .selection import in_stated_rows

_MARK = re.compile(r"[(\[]?([0-9]{1,2}[).\]]|[a-z][)\]]|[*†‡¹²³⁴⁵⁶⁷⁸⁹]+\)?|[0-9](?= |$))")
_UNSPLIT = re.compile(r"\d+[,;\t ]+\d")  # a row of data, written with another separator than the rest
_WORD = re.compile(r"[^\W\d_]{2,}")
_WORDS_AFTER_A_MARK, _WORDS_IN_A_SENTENCE = 2, 4
_MOST_NAMED = 8  # rows in one notice


def figures_in(row: Row, used: list[int]) -> list[Cell]:
    """The numbers and the words for a fate that stand in these columns."""
    return [cell for place in used if is_figure(cell := row.cell(place))]


def is_figure(cell: Cell) -> bool:
    if number := written_number(cell):
        return not number.unit or len(_WORD.findall(number.unit)) < _WORDS_AFTER_A_MARK
    return fold(str(cell)) in words.STATUSES


def _first_place(row: Row) -> int:
    return next(place for place, cell in enumerate(row.cells) if cell != "")


def is_text(row: Row, used: list[int]) -> bool:
    """Whether the row is a comment, a title or a footnote. A remark in a row of data never makes it one."""
    filled = row.filled
    if len(filled) != 2 and (number := written_number(filled[0])) and not number.unit:
        return False  # as nearly every row is found to be, with no more ado
    return is_comment(row) or _is_title(row, used) or _is_footnote(row, used)


def _is_title(row: Row, used: list[int]) -> bool:
    if not is_title(row):
        return False
    if _first_place(row) in used:
        return True
    has_own_text = bool(shown(row.filled[0]).partition(":")[2].strip())
    return len(figures_in(row, used)) < (1 if has_own_text else 2)


def _is_footnote(row: Row, used: list[int]) -> bool:
    """A sentence where figures belong, or some words after a mark such as 1) or *, which may have its own cell."""
    first, *others = map(shown, row.filled)
    figures = figures_in(row, [place for place in used if place != _first_place(row)])
    if _UNSPLIT.match(first) or fold(first) in words.STATUSES or len(figures) > 1:
        return False
    if _MARK.fullmatch(first) and len(others) == 1:
        return not figures and len(_WORD.findall(others[0])) >= _WORDS_IN_A_SENTENCE
    if figures and _first_place(row) not in used:
        return False
    least = _WORDS_AFTER_A_MARK if _MARK.match(first) else _WORDS_IN_A_SENTENCE
    return len(_WORD.findall(first)) >= least


def is_labelled_summary(label: Cell) -> bool:
    """Whether a row's label calls it a total or a mean of other rows."""
    return not re.search(r"[\d/]", str(label)) and fold(str(label)).partition(" ")[0] in words.SUMMARIES


def account_for_other_rows(reading: Reading, head: Head, context: Context) -> None:
    """Whichever step left a row out, it is named here, or else gets a caution."""
    taken, used = {line.row.number for line in reading.lines}, reading.used_places
    unexplained = []
    for row in in_stated_rows([*head.above, *head.body], context):
        if row.number in taken or _is_heading(row, reading):
            continue
        if what := _what_it_is(row, used, head):
            context.tell(f"Row {row.number} ({quoted(shown(row.filled[0]))}) is {what}, and is not used as data.")
        elif figures_in(row, used):
            unexplained.append(row.number)
        elif row.number > head.number and not is_comment(row) and not is_title(row):
            context.tell(f"Row {row.number} holds no data, and is not used.")
    if unexplained and taken:
        listed = ", ".join(map(str, unexplained[:_MOST_NAMED]))
        if len(unexplained) > _MOST_NAMED:
            listed += f" and {len(unexplained) - _MOST_NAMED} more"
        cause = f"Row {listed}: these figures are not used. If they are data, write them as the other rows are."
        context.warn(cause, "rows", f"--rows {_all_but(unexplained, head)} if they are not")


def _is_heading(row: Row, reading: Reading) -> bool:
    """Whether the row gives the oven for the rows beneath it, and nothing else."""
    alone = len(row.filled) == 1 and _first_place(row) in reading.having(Role.TEMPERATURE)
    return (alone and is_figure(row.filled[0])) or (not reading.having(Role.TEMPERATURE) and bool(block_oven(row)))


def _what_it_is(row: Row, used: list[int], head: Head) -> str:
    """The name for a row with figures that are no data, or "" if it has none."""
    figures = set(figures_in(row, used))
    if not figures:
        return ""
    if row.number < head.number:
        labelled = is_title(row) or shown(row.filled[0]).endswith(":")
        return "a title" if labelled or len(figures) == 1 else ""
    if any(map(is_labelled_summary, row.filled)):
        return "a summary"
    if is_title(row) and ":" in shown(row.filled[0]):
        return "a title"
    return "a footnote" if _MARK.match(shown(row.filled[0])) and _is_footnote(row, used) else ""


def _all_but(left_out: list[int], head: Head) -> str:
    """The ranges for --rows that hold every row beneath the header but these."""
    ranges, first = [], head.number + 1
    for number in [*left_out, head.body[-1].number + 1]:
        if number > first:
            ranges.append(f"{first}-{number - 1}")
        first = max(first, number + 1)
    return ",".join(ranges)
