"""Reading .ods workbooks.

Their XML is read directly, since the libraries that give a grid of values leave out units, hidden rows and
strike-through. Rows and cells are stored once with a count, and the empty ones at the end may be counted in millions.
"""

import re
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from xml.etree.ElementTree import Element

from ....errors import DataError
from .number_formats import ELAPSED_HOURS, GENERAL, as_shown
from .ods_styles import CELL_FAMILY, OFFICE, TABLE, TEXT, OdsStyles
from .sheet import MAX_COLUMNS, Allowance, Cell, Sheet, filled_rows
from .workbook import (
    HAS_PASSWORD,
    Lettering,
    Merged,
    TextRun,
    columns_in,
    parse_xml,
    put,
    text_cell,
    value_cell,
    with_merged,
)

_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"  # LibreOffice's additions
_SPACES = {f"{TEXT}s": " ", f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}
_AROUND_NUMBER = re.compile(r'(?P<before>[^"]*?)[-−]?[.,]?\d[\d.,\'’\s]*(?:[eE][+-]?\d+)?(?P<after>[^"]*)')
# Just short of a whole hour, LibreOffice may write minus one minute, as in PT820H0-1M59.999999999S.
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:0?(-?\d+)M)?(?:([\d.]+)S)?")
_PARTS_OF_A_DAY = (1, 24, 24 * 60, 24 * 60 * 60)
_CLOCK = re.compile(r"\d+:\d\d(:\d\d)?")
_SHEET_NAME = re.compile(r"('[^']*'|[^\s:.']*)\.")  # before each corner of a range


def ods_sheets(members: dict[str, bytes]) -> list[Sheet]:
    if b"encryption-data" in members.get("META-INF/manifest.xml", b""):
        raise DataError(HAS_PASSWORD)
    documents = [parse_xml(members[name]) for name in ("styles.xml", "content.xml") if name in members]
    styles, allowance = OdsStyles(*documents), Allowance()
    tables = documents[-1].iterfind(f"{OFFICE}body/{OFFICE}spreadsheet/{TABLE}table")
    return [_OdsTable(table, styles, allowance).sheet() for table in tables]


def _count(element: Element, what: str) -> int:
    """How many rows or columns an element is repeated in, or spans: at least 1."""
    return max(int(element.get(f"{TABLE}number-{what}", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{TABLE}visibility", "visible") != "visible"


class _OdsTable:
    def __init__(self, table: Element, styles: OdsStyles, allowance: Allowance) -> None:
        self._table, self._styles, self._allowance = table, styles, allowance
        self._hidden_rows: set[int] = set()
        self._restyled: set[int] = set()
        self._merged: list[Merged] = []
        self._columns: list[Element] = []
        for column in table.iter(f"{TABLE}table-column"):
            room = MAX_COLUMNS - len(self._columns)
            self._columns += [column] * min(_count(column, "columns-repeated"), room)

    def sheet(self) -> Sheet:
        rows = filled_rows(self._rows(), self._allowance)
        style = self._table.get(f"{TABLE}style-name", "")
        return Sheet(
            with_merged(rows, self._merged, self._allowance),
            self._table.get(f"{TABLE}name", ""),
            hidden_rows=frozenset(self._hidden_rows),
            hidden_columns=frozenset(place for place, column in enumerate(self._columns) if _is_hidden(column)),
            hidden=self._styles.setting("table", style, f"{TABLE}display") == "false",
            has_comments=self._table.find(f".//{OFFICE}annotation") is not None,
            restyled_columns=frozenset({*self._restyled, *self._under_rules()}),
        )

    def _under_rules(self) -> Iterator[int]:
        """The columns under one of LibreOffice's own rules that would change a cell's meaning."""
        for block in self._table.iter(f"{_CALC}conditional-format"):
            if any(self._styles.changes_meaning(rule.get(f"{_CALC}apply-style-name", "")) for rule in block):
                ranges = block.get(f"{_CALC}target-range-address", "")
                yield from columns_in(_SHEET_NAME.sub("", ranges))

    def _rows(self) -> Iterator[tuple[int, list[Cell]]]:
        first = 1
        for row in self._table.iter(f"{TABLE}table-row"):
            numbers = range(first, first + _count(row, "rows-repeated"))
            first = numbers.stop
            if cells := self._cells(row, numbers.start):
                for number in numbers:
                    if _is_hidden(row):
                        self._hidden_rows.add(number)
                    yield number, cells

    def _cells(self, row: Element, number: int) -> list[Cell]:
        """One row's cells. Those that are merged, or may be restyled, are noted on the way."""
        cells: list[Cell] = []
        first = 0
        for element in row:
            columns = range(first, first + _count(element, "columns-repeated"))
            first = columns.stop
            if element.tag != f"{TABLE}table-cell" or not _has_content(element):
                continue
            style_in = partial(self._style, element, row)  # a repeated cell may take each column's own
            for style, alike in groupby(columns[: MAX_COLUMNS + 1], style_in):
                cell = _cell(element, style, self._styles)
                if cell == "":
                    break
                for column in alike:
                    put(cells, column, cell)
                    if self._styles.is_restyled(style):
                        self._restyled.add(column)
            down, across = _count(element, "rows-spanned"), _count(element, "columns-spanned")
            if down > 1 or across > 1:
                self._merged.append(Merged(number, number + down - 1, columns.start, columns.start + across - 1))
            if len(cells) > MAX_COLUMNS:
                break  # and the row is refused
        return cells

    def _style(self, element: Element, row: Element, column: int) -> str:
        """The name of the cell's own style, or else of its row's or its column's."""
        name = element.get(f"{TABLE}style-name") or row.get(f"{TABLE}default-cell-style-name")
        if not name and column < len(self._columns):
            name = self._columns[column].get(f"{TABLE}default-cell-style-name")
        return name or "Default"


def _has_content(element: Element) -> bool:
    return len(element) > 0 or f"{OFFICE}value-type" in element.attrib or f"{TABLE}formula" in element.attrib


def _cell(element: Element, style: str, styles: OdsStyles) -> Cell:
    lettering = styles.lettering(CELL_FAMILY, style, Lettering())
    runs = []
    for paragraph in element.findall(f"{TEXT}p"):
        runs += [*_runs(paragraph, lettering, styles), TextRun("\n", lettering)]
    text = "".join(run.text for run in runs).strip()
    kind = element.get(f"{OFFICE}value-type")
    if kind is None and len(element) == 0:  # a formula with no result, to be refused rather than taken for a blank
        return element.get(f"{TABLE}formula", "").removeprefix("of:")
    shows_error = text.startswith(("#", "Err:"))
    if kind in (None, "string", "void") or shows_error:
        stored = element.get(f"{OFFICE}string-value", "")
        return text_cell(runs or [TextRun(stored, lettering)])
    return value_cell(_value(element, styles.code(style), text), lettering)


def _runs(element: Element, around: Lettering, styles: OdsStyles) -> Iterator[TextRun]:
    """The text of a paragraph, or of a span within it."""
    family = "paragraph" if element.tag == f"{TEXT}p" else "text"
    lettering = styles.lettering(family, element.get(f"{TEXT}style-name", ""), around)
    yield TextRun(_SPACES.get(element.tag) or element.text or "", lettering)
    for inner in element:
        yield from _runs(inner, lettering, styles)
        yield TextRun(inner.tail or "", lettering)


def _value(element: Element, code: str, text: str) -> Cell:
    """A cell that holds no text, by its format `code`. `text` is how the program that saved it showed it."""
    kind = element.get(f"{OFFICE}value-type")
    if kind == "date":
        return element.get(f"{OFFICE}date-value", text).replace("T", " ").removesuffix(" 00:00:00")
    if kind == "boolean":
        return element.get(f"{OFFICE}boolean-value", text).capitalize()
    if kind == "time":
        days = _days(element.attrib[f"{OFFICE}time-value"])
        if days is None:
            return text
        clock_shows_all = 0 <= days < 1 and _CLOCK.fullmatch(text)  # a longer time would lose its whole days
        if clock_shows_all or not code:
            code = ELAPSED_HOURS
        return as_shown(days, code)
    if code in ("", "0") and kind == "percentage":
        code = "0%"
    elif not code and (words := _AROUND_NUMBER.fullmatch(text)):  # some programs save no formats
        code = f'"{words["before"]}"0"{words["after"]}"'
    return as_shown(float(element.attrib[f"{OFFICE}value"]), code or GENERAL)


def _days(duration: str) -> float | None:
    """The days in a duration such as PT1044H00M00S, or None if it is in some other form."""
    parts = _DURATION.fullmatch(duration)
    if parts is None:
        return None
    sign, *amounts = parts.groups()
    days = sum(float(amount or 0) / size for amount, size in zip(amounts, _PARTS_OF_A_DAY, strict=True))
    return -days if sign else days
