"""Rows that are text and no data: comments, titles, footnotes and summaries.

`used` are the places of the columns whose cells go into the figures.
"""

import re

from ... import vocabulary as words
from ...cells.sheet import Cell, Row, is_comment, shown
from ...quantities import written_number
from ...titles import is_title
from ...vocabulary import fold

# What starts a footnote: 1) or [1] or 1. or a) or * or a lone digit.
FOOTNOTE_MARK = re.compile(r"[(\[]?([0-9]{1,2}[).\]]|[a-z][)\]]|[*†‡¹²³⁴⁵⁶⁷⁸⁹]+\)?|[0-9](?= |$))")
_UNSPLIT = re.compile(r"\d+[,;\t ]+\d")  # a row of data, written with another separator than the rest
_WORD = re.compile(r"[^\W\d_]{2,}")
_WORDS_AFTER_A_MARK, _WORDS_IN_A_SENTENCE = 2, 4


def figures_in(row: Row, used: list[int]) -> list[Cell]:
    """The numbers and the words for a fate that stand in these columns."""
    return [cell for cell in map(row.cell, used) if is_figure(cell)]


def is_figure(cell: Cell) -> bool:
    """Whether it is a fate, or a number with at most one word after it. With more, the number marks a footnote."""
    if number := written_number(cell):
        return not number.unit or _count_words(number.unit) < _WORDS_AFTER_A_MARK
    return fold(str(cell)) in words.STATUSES


def _count_words(text: str) -> int:
    return len(_WORD.findall(text))


def first_place(row: Row) -> int:
    """The place of the row's first filled cell."""
    return next(place for place, cell in enumerate(row.cells) if cell != "")


def is_text(row: Row, used: list[int]) -> bool:
    """Whether the row is a comment, a title or a footnote. A remark in a row of data never makes it one."""
    # The first two tests settle nearly every row of data, and quickly.
    filled = row.filled
    number = written_number(filled[0])
    may_be_mark_and_note = len(filled) == 2
    if number and not number.unit and not may_be_mark_and_note:
        return False
    if first_place(row) not in used and len(figures_in(row, used)) > 1:
        return is_comment(row)
    return is_comment(row) or _is_title(row, used) or is_footnote(row, used)


def _is_title(row: Row, used: list[int]) -> bool:
    """Whether the row starts with a label such as "Material:" or "Operator", and has no data beside that."""
    label = shown(row.filled[0])
    if not is_title(row):
        is_label = label.endswith(":") or bool(words.HARMLESS.search(fold(label)))
        return is_label and not figures_in(row, used)
    if first_place(row) in used:
        return True
    _, _, own_text = label.partition(":")
    most_figures = 0 if own_text.strip() else 1  # with no text of its own, it may have a number in the next cell
    return len(figures_in(row, used)) <= most_figures


def is_footnote(row: Row, used: list[int]) -> bool:
    """Whether the row is a footnote.

    That is a sentence where figures belong, or some words after a mark such as 1) or *, which may have its own cell.
    """
    first, *others = map(shown, row.filled)
    start = first_place(row)
    figures = figures_in(row, [place for place in used if place != start])
    if _UNSPLIT.match(first) or fold(first) in words.STATUSES or len(figures) > 1:
        return False
    if FOOTNOTE_MARK.fullmatch(first) and len(others) == 1:
        return not figures and _count_words(others[0]) >= _WORDS_IN_A_SENTENCE
    if figures and start not in used:
        return False
    least = _WORDS_AFTER_A_MARK if FOOTNOTE_MARK.match(first) else _WORDS_IN_A_SENTENCE
    return _count_words(first) >= least


def is_labelled_summary(label: Cell) -> bool:
    """Whether a row's label calls it a total or a mean of other rows. "N1" and "N/A" do not."""
    if re.search(r"[\d/]", str(label)):
        return False
    first_word, _, _ = fold(str(label)).partition(" ")
    return first_word in words.SUMMARIES
