"""Title rows such as "Material: ...", which say what was tested."""

from ...data import Details
from . import vocabulary as words
from .cells.sheet import Row, shown


def detail_in(row: Row) -> tuple[str, str] | None:
    """The field of `Details` and its text, for a row such as "Material: ..." or "Material, ..."."""
    cells = list(map(shown, row.filled))
    label, _, inline = cells[0].partition(":")
    name = words.DETAILS.get(words.fold(label))
    return (name, ", ".join(dict.fromkeys(filter(None, [inline.strip(), *cells[1:]])))) if name else None


def read_details(titles: list[Row], from_text: bool) -> Details:
    """In a text file, `cell_text` may have put an apostrophe before what looked like a formula."""
    found = dict(filter(None, map(detail_in, titles)))
    return Details(**{name: text.removeprefix("'" * from_text) for name, text in found.items()})
