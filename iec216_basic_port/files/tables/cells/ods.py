"""Reading .ods workbooks.

Their XML holds each cell's value beside its shown text. It is read directly, since the libraries that give a grid
of values leave out units, hidden rows and strike-through.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from .sheet import MAX_COLUMNS, Cell, Dressed, Sheet, filled_rows
from .workbook import Merged, struck_through, with_merged

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style", "text")
)
_AROUND_NUMBER = re.compile(r"(.*?)[-−]?[.,]?\d[\d.,'’\s]*(?:[eE][+-]?\d+)?(.*)", re.DOTALL)
_DURATION = re.compile(r"P(?:(\d+)D)?T(\d+)H(\d+)M([\d.]+)S")


def ods_sheets(members: dict[str, bytes]) -> list[Sheet]:
    document = fromstring(members["content.xml"])
    struck = _styles(document, lambda part: part.get(f"{_STYLE}text-line-through-style", "none") != "none")
    hidden = _styles(document, lambda part: part.get(f"{_TABLE}display") == "false")
    return [
        replace(
            _Table(table, struck).sheet(),
            hidden=table.get(f"{_TABLE}style-name") in hidden,
            has_comments=table.find(f".//{_OFFICE}annotation") is not None,
        )
        for table in document.iterfind(f".//{_OFFICE}spreadsheet/{_TABLE}table")
    ]


def _styles(document: Element, has: Callable[[Element], bool]) -> set[str]:
    return {style.get(f"{_STYLE}name", "") for style in document.iter(f"{_STYLE}style") if any(map(has, style))}


def _times(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


class _Table:
    """Rows and cells are stored once with a count, and the empty ones at the end may be counted in millions."""

    def __init__(self, table: Element, struck: set[str]) -> None:
        self._table, self._struck = table, struck
        self._hidden: set[int] = set()
        self._merged: list[Merged] = []
        self._columns: list[Element] = []
        for column in table.iter(f"{_TABLE}table-column"):
            self._columns += [column] * min(_times(column, "columns-repeated"), MAX_COLUMNS - len(self._columns))

    def sheet(self) -> Sheet:
        rows = with_merged(filled_rows(self._rows()), self._merged)
        columns = frozenset(place for place, column in enumerate(self._columns) if _is_hidden(column))
        return Sheet(rows, self._table.get(f"{_TABLE}name", ""), "", frozenset(self._hidden), columns)

    def _rows(self) -> Iterator[tuple[int, list[Cell]]]:
        first = 1
        for row in self._table.iter(f"{_TABLE}table-row"):
            cells, repeats = self._cells(row, first), _times(row, "rows-repeated")
            for number in range(first, first + repeats if cells else first):
                if _is_hidden(row):
                    self._hidden.add(number)
                yield number, cells
            first += repeats

    def _cells(self, row: Element, number: int) -> list[Cell]:
        cells: list[Cell] = []
        column = 0
        for element in row:
            repeats = _times(element, "columns-repeated")
            if element.tag == f"{_TABLE}table-cell" and (cell := _cell(element)) != "":
                usual = (
                    self._columns[column].get(f"{_TABLE}default-cell-style-name")
                    if column < len(self._columns)
                    else None
                )
                cell = struck_through(cell) if element.get(f"{_TABLE}style-name", usual) in self._struck else cell
                cells += [""] * min(column - len(cells), MAX_COLUMNS) + [cell] * min(repeats, MAX_COLUMNS + 1)
                down, across = _times(element, "rows-spanned"), _times(element, "columns-spanned")
                if down * across > 1:
                    self._merged.append(Merged(number, number + down - 1, column, column + across - 1))
                if len(cells) > MAX_COLUMNS:
                    break  # and is refused
            column += repeats
        return cells


def _cell(element: Element) -> Cell:
    for space in element.iter(f"{_TEXT}s"):
        space.text = " "
    text = " ".join("".join(line.itertext()) for line in element.iterfind(f"{_TEXT}p")).strip()
    kind = element.get(f"{_OFFICE}value-type")
    if kind == "time" and (parts := _DURATION.fullmatch(element.get(f"{_OFFICE}time-value", ""))):
        hours = sum(
            float(part or 0) * size for part, size in zip(parts.groups(), (24, 1, 1 / 60, 1 / 3600), strict=True)
        )
        return Dressed(float(f"{hours:.12g}"), suffix="hours")
    if kind == "date":
        return element.get(f"{_OFFICE}date-value", text).removesuffix("T00:00:00")
    if kind == "boolean":
        return element.get(f"{_OFFICE}boolean-value", text)
    if kind not in ("float", "percentage", "currency") or text.startswith(("#", "Err:")):
        return (
            text
            or element.get(f"{_OFFICE}string-value", "")
            or element.get(f"{_TABLE}formula", "").removeprefix("of:") * (not kind and not len(element))
        )
    value = float(element.attrib[f"{_OFFICE}value"])
    if kind == "percentage":
        return Dressed(float(f"{value * 100:.15g}"), suffix="%")
    around = _AROUND_NUMBER.fullmatch(text)
    prefix, suffix = (part.strip() for part in around.groups()) if around else ("", "")
    return Dressed(value, prefix, suffix) if prefix or suffix else value
