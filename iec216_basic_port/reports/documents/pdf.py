"""A document as A4 pages. All lengths are in points, measured down from the top of the page."""

import io
import re
from typing import Any

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.textpath import text_to_path

from ...version import VERSION
from ..graphs.picture import ACCENT, INK, draw_on, plain_style
from .document import Block, Document
from .fonts import Typeface

_WIDTH, _HEIGHT, _MARGIN = 595.28, 841.89, 50.0
_MEASURE = _WIDTH - 2 * _MARGIN
_SIZE, _LEADING, _LABEL_WIDTH = 8.5, 12.0, 108.0
_GRAPH_HEIGHT = 290.0
_GREY, _RULE = "#556070", "#d5d9df"


class _Pages:
    def __init__(self, typeface: Typeface) -> None:
        self._typeface = typeface
        self.figures: list[Figure] = []
        self._y = _HEIGHT

    def _room_for(self, height: float) -> None:
        if self._y + height > _HEIGHT - _MARGIN:
            self.figures.append(Figure(figsize=(_WIDTH / 72, _HEIGHT / 72)))
            self._y = _MARGIN

    def _put(self, x: float, text: str, size: float = _SIZE, **look: Any) -> None:
        look = {"color": INK, "family": self._typeface.families} | look
        self.figures[-1].text((_MARGIN + x) / _WIDTH, 1 - (self._y + size) / _HEIGHT, text, size=size, **look)

    def _rule(self, colour: str, start: float = 0, end: float = _MEASURE) -> None:
        ends = [(_MARGIN + x) / _WIDTH for x in (start, end)]
        self.figures[-1].add_artist(Line2D(ends, [1 - self._y / _HEIGHT] * 2, color=colour, linewidth=0.6))

    def _width(self, text: str) -> float:
        font = FontProperties(family=self._typeface.families, size=_SIZE)
        return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])

    def _wrap(self, text: str, width: float) -> list[str]:
        lines = [""]
        for word in re.findall(r"[^ ]{1,32} *", self._typeface.printable(text)):
            if lines[-1] and self._width(lines[-1] + word.rstrip()) > width:
                lines.append("")
            lines[-1] += word
        return lines

    def _paragraph(self, text: str, indent: float = 0, label: str = "") -> None:
        for place, line in enumerate(self._wrap(text, _MEASURE - indent)):
            self._room_for(_LEADING)
            if label and not place:
                self._put(0, label, color=_GREY)
            self._put(indent, line)
            self._y += _LEADING

    def title(self, block: Block) -> None:
        self._room_for(30)
        self._put(0, block.text, 16, weight="bold", color=ACCENT)
        self._y += 23
        self._rule(ACCENT)
        self._y += 7

    def heading(self, block: Block) -> None:
        self._room_for(90)  # never alone at the foot of a page
        self._y += 7
        self._put(0, block.text, 10, weight="bold", color=ACCENT)
        self._y += 16

    def result(self, block: Block) -> None:
        self._room_for(40)
        corner = (_MARGIN / _WIDTH, 1 - (self._y + 32) / _HEIGHT)
        self.figures[-1].add_artist(Rectangle(corner, _MEASURE / _WIDTH, 30 / _HEIGHT, color="#eaf2f9", zorder=0))
        self._y += 7
        self._put(9, block.text, 15, weight="bold")
        self._y += 32

    def text(self, block: Block) -> None:
        self._paragraph(block.text)
        self._y += 2

    def facts(self, block: Block) -> None:
        for label, value in block.rows:
            self._paragraph(value, _LABEL_WIDTH, label)
        self._y += 4

    def table(self, block: Block) -> None:
        widths = [max(map(self._width, column)) + 10 for column in zip(*block.rows, strict=True)]
        spare = (_MEASURE - sum(widths)) / len(widths)
        for place, row in enumerate(block.rows):
            self._room_for(_LEADING + 2)
            for column, cell in enumerate(row):
                self._put(sum(widths[:column]) + column * spare, cell, weight="normal" if place else "bold")
            self._y += _LEADING
            self._rule(_RULE if place else INK)
            self._y += 1.5
        self._y += 5

    def graph(self, block: Block) -> None:
        if block.plot:
            height = _GRAPH_HEIGHT if len(self.figures) == 1 else 0.7 * _GRAPH_HEIGHT
            self._room_for(height)
            self._y += height
            left, bottom = (_MARGIN + 44) / _WIDTH, 1 - (self._y - 32) / _HEIGHT
            draw_on(
                self.figures[-1].add_axes((left, bottom, (_MEASURE - 44) / _WIDTH, (height - 54) / _HEIGHT)), block.plot
            )

    def signatures(self, block: Block) -> None:
        self._room_for(46)
        self._y += 32
        share = _MEASURE / len(block.rows[0])
        for place, label in enumerate(block.rows[0]):
            self._rule(INK, place * share, (place + 1) * share - 16)
            self._put(place * share, label, color=_GREY)

    def number(self, title: str) -> None:
        for page, figure in enumerate(self.figures, 1):
            foot = f"{self._wrap(title, _MEASURE - 80)[0]}  ·  page {page} of {len(self.figures)}"
            figure.text(_MARGIN / _WIDTH, 30 / _HEIGHT, foot, size=7.5, color=_GREY, family=self._typeface.families)


def pdf_bytes(document: Document) -> tuple[bytes, list[str]]:
    """The file, and a notice if some character could not be shown."""
    cells = [cell for block in document.blocks for row in block.rows for cell in row]
    typeface = Typeface([document.title, *cells, *(block.text for block in document.blocks)])
    stream = io.BytesIO()
    with (
        plain_style(),
        PdfPages(stream, metadata={"Title": document.title, "Creator": f"iec216_basic_port {VERSION}"}) as file,
    ):
        pages = _Pages(typeface)
        for block in document.blocks:
            getattr(pages, block.kind)(block)
        pages.number(document.title)
        for figure in pages.figures:
            file.savefig(figure)
    return stream.getvalue(), typeface.notices
