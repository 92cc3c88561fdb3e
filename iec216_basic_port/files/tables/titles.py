"""Title rows such as "Material: ...", which say what was tested."""

from collections import defaultdict

from ...data import Details
from ...errors import DataError
from . import vocabulary as words
from .cells.sheet import Row, shown


def detail_in(row: Row) -> tuple[str, str] | None:
    """The field of `Details` and its text, for a row such as "Material: ..." or "Material, ..."."""
    cells = list(map(shown, row.filled))
    label, _, inline = cells[0].partition(":")
    name = words.DETAILS.get(words.fold(label))
    text = ", ".join(dict.fromkeys(filter(None, [inline.strip(), *cells[1:]])))
    if name == "method":  # which may also be the ageing method, such as "Method: twisted pair"
        method = words.METHODS.get(words.fold(text).removesuffix(" method"))
        return (name, method) if method else None
    return (name, text) if name else None


def is_title(row: Row) -> bool:
    """Whether it gives a detail, unlike a header that merely starts with such a word: "Sample, Oven, Hours"."""
    return bool(detail_in(row)) and (":" in shown(row.filled[0]) or len(set(row.filled)) < 3)


def read_details(above: list[Row], below: list[Row], from_text: bool) -> Details:
    """What the titles above and below a header say. In a text file, `cell_text` may have put an apostrophe first."""
    found: dict[str, list[str]] = defaultdict(list)
    for name, text in filter(None, map(detail_in, [*above, *filter(is_title, below)])):
        if text := text.removeprefix("'") if from_text else text:
            found[name].append(text)
    if len(methods := sorted(set(found["method"]))) > 1:
        raise DataError(f"The title rows ask for both {methods[0]} and {methods[1]}. Keep one 'Method:' row.")
    return Details(**{name: "; ".join(dict.fromkeys(texts)) for name, texts in found.items()})
