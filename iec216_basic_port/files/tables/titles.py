"""Title rows such as "Material: ...", which say what was tested."""

from collections import defaultdict
from typing import NamedTuple

from ...data import Details
from ...errors import DataError
from . import vocabulary as words
from .cells.sheet import Row, Sheet, shown

LABEL_AND_TEXT = 2  # different cells in a title; a header has more


class TitleDetail(NamedTuple):
    name: str  # of a field of `Details`
    text: str


def detail_in(row: Row) -> TitleDetail | None:
    """The detail that a row such as "Material: ..." or "Material, ..." gives."""
    first, *others = map(shown, row.filled)
    label, _, after_colon = first.partition(":")
    name = words.DETAILS.get(words.fold(label))
    if not name:
        return None
    parts = [part for part in (after_colon.strip(), *others) if part]
    text = ", ".join(dict.fromkeys(parts))  # a merged cell repeats its text
    if name == "method":  # which may also be the ageing method, such as "Method: twisted pair"
        method = words.METHODS.get(words.fold(text).removesuffix(" method"))
        return TitleDetail(name, method) if method else None
    return TitleDetail(name, text)


def is_title(row: Row) -> bool:
    """Whether it gives a detail, unlike a header that merely starts with such a word: "Sample, Oven, Hours"."""
    if not detail_in(row):
        return False
    return ":" in shown(row.filled[0]) or len(set(row.filled)) <= LABEL_AND_TEXT


def read_details(rows: list[Row], sheet: Sheet) -> Details:
    """What the titles among these rows of the sheet say."""
    found: dict[str, list[str]] = defaultdict(list)
    for name, text in filter(None, map(detail_in, rows)):
        if sheet.delimiter:  # in a text file, `cell_text` may have put an apostrophe first
            text = text.removeprefix("'")
        if text:
            found[name].append(text)
    methods = sorted(set(found["method"]))
    if len(methods) > 1:
        raise DataError(f"The title rows ask for both {methods[0]} and {methods[1]}. Keep one 'Method:' row.")
    return Details(**{name: "; ".join(dict.fromkeys(texts)) for name, texts in found.items()})
