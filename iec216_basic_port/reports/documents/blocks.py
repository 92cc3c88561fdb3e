"""A document described once, for the HTML and PDF writers to lay out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...safe_text import plain, plain_lines
from ..graphs.plot import Plot


class Block(NamedTuple):
    """One part of a document. It has `text` for words, `plot` for a graph, and `rows` for the rest.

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
    """Blocks under a title. `number` and `gist`, the result in brief, stand on every page.

    An empty `number` is a line to fill in, and None is no number at all. `notices` are for whoever files it.
    """

    title: str
    number: str | None
    gist: str
    blocks: list[Block]
    logo: Logo | None = None
    notices: tuple[str, ...] = ()


def words(kind: Literal["heading", "result", "text", "caution"], text: str) -> Block:
    return Block(kind, plain(text))


def table(rows: Iterable[Sequence[str]]) -> Block:
    return Block("table", rows=tuple(tuple(map(plain_lines, cells)) for cells in rows))


def facts(rows: Iterable[tuple[str, str]]) -> Block:
    """A label and a value on each row. Those with no value are left out."""
    return Block("facts", rows=tuple((plain(label), plain_lines(value)) for label, value in rows if value))
