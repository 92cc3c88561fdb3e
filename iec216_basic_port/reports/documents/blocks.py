"""A document described once, for the HTML and PDF writers to lay out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...safe_text import plain
from ..graphs.plot import Plot

_LONGEST_CELL = 900  # characters: a row must fit on a page


class Block(NamedTuple):
    """`text` for words, `plot` for a graph, and `rows` for the rest.

    "facts" are a label and a value, "identity" two such pairs, and "table" has a header. In "identity" and
    "signatures" an empty value is a line to fill in.
    """

    kind: Literal["heading", "result", "text", "caution", "identity", "facts", "table", "graph", "signatures"]
    text: str = ""
    rows: tuple[tuple[str, ...], ...] = ()
    plot: Plot | None = None


class Logo(NamedTuple):
    content: bytes
    media_type: str


@dataclass(frozen=True)
class Document:
    """`number` and `gist`, the result in brief, stand on every page. `notices` are for whoever files it."""

    title: str
    number: str
    gist: str
    blocks: list[Block]
    logo: Logo | None = None
    notices: tuple[str, ...] = ()


def words(kind: Literal["heading", "result", "text", "caution"], text: str) -> Block:
    return Block(kind, plain(text))


def table(rows: Iterable[Sequence[str]]) -> Block:
    """A long last cell runs on into further rows."""
    return Block("table", rows=tuple(row for cells in rows for row in _run_on(cells)))


def facts(rows: Iterable[tuple[str, str]]) -> Block:
    """Those with no value are left out."""
    return Block("facts", rows=tuple(row for cells in rows if cells[1] for row in _run_on(cells)))


def _run_on(cells: Sequence[str]) -> list[tuple[str, ...]]:
    *labels, rest = map(plain, cells)
    rows = []
    while len(rest) > _LONGEST_CELL:
        cut = rest.rfind(" ", 1, _LONGEST_CELL) + 1 or _LONGEST_CELL
        rows.append((*labels, rest[:cut]))
        labels, rest = [""] * len(labels), rest[cut:]
    return [*rows, (*labels, rest)]
