"""Rows that are text and no data: comments, titles, footnotes and summaries."""

import re

from .. import vocabulary as words
from ..cells.sheet import Cell, Row, is_comment, shown
from ..quantities import written_number
from ..titles import is_title
from ..vocabulary import fold

MARK = re.compile(r"[(\[]?([0-9]{1,2}[).\]]|[a-z][)\]]|[*†‡¹²³⁴⁵⁶⁷⁸⁹]+\)?|[0-9](?= |$))")
_UNSPLIT = re.compile(r"\d+[,;\t ]+\d")  # a row of data, written with another separator than the rest
_WORD = re.compile(r"[^\W\d_]{2,}")
_WORDS_AFTER_A_MARK, _WORDS_IN_A_SENTENCE = 2, 4


def figures_in(row: Row, used: list[int]) -> list[Cell]:
    """The numbers and the words for a fate that stand in these columns."""
    return [cell for place in used if is_figure(cell := row.cell(place))]


def is_figure(cell: Cell) -> bool:
    if number := written_number(cell):
        return not number.unit or len(_WORD.findall(number.unit)) < _WORDS_AFTER_A_MARK
    return fold(str(cell)) in words.STATUSES


def first_place(row: Row) -> int:
    return next(place for place, cell in enumerate(row.cells) if cell != "")


def is_text(row: Row, used: list[int]) -> bool:
    """Whether the row is a comment, a title or a footnote. A remark in a row of data never makes it one."""
    filled = row.filled
    if len(filled) != 2 and (number := written_number(filled[0])) and not number.unit:
        return False  # as nearly every row is found to be, with no more ado
    if first_place(row) not in used and len(figures_in(row, used)) > 1:
        return is_comment(row)  # as is nearly every row that starts with a name
    return is_comment(row) or _is_title(row, used) or is_footnote(row, used)


def _is_title(row: Row, used: list[int]) -> bool:
    if not is_title(row):
        label = shown(row.filled[0])
        return (label.endswith(":") or bool(words.HARMLESS.search(fold(label)))) and not figures_in(row, used)
    if first_place(row) in used:
        return True
    has_own_text = bool(shown(row.filled[0]).partition(":")[2].strip())
    return len(figures_in(row, used)) < (1 if has_own_text else 2)


def is_footnote(row: Row, used: list[int]) -> bool:
    """Whether the row is a footnote.

    That is a sentence where figures belong, or some words after a mark such as 1) or *, which may have its own cell.
    """
    first, *others = map(shown, row.filled)
    figures = figures_in(row, [place for place in used if place != first_place(row)])
    if _UNSPLIT.match(first) or fold(first) in words.STATUSES or len(figures) > 1:
        return False
    if MARK.fullmatch(first) and len(others) == 1:
        return not figures and len(_WORD.findall(others[0])) >= _WORDS_IN_A_SENTENCE
    if figures and first_place(row) not in used:
        return False
    least = _WORDS_AFTER_A_MARK if MARK.match(first) else _WORDS_IN_A_SENTENCE
    return len(_WORD.findall(first)) >= least


def is_labelled_summary(label: Cell) -> bool:
    """Whether a row's label calls it a total or a mean of other rows."""
    return not re.search(r"[\d/]", str(label)) and fold(str(label)).partition(" ")[0] in words.SUMMARIES
