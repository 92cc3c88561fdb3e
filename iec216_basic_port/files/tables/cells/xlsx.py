"""Reading .xlsx workbooks, with openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from defusedxml.ElementTree import fromstring

from ....errors import DataError
from .sheet import MAX_COLUMNS, Cell, Dressed, Row, Sheet, filled_rows
from .workbook import Merged, as_shown, struck_through, with_merged

_LAST_ROW = 2**20
_EMPTY_RESULT = "\0"  # tells a formula that gives "" from one never calculated
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": _MAIN.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": b"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}
_LAYOUT_TAG = re.compile(rb"<(?:\w+:)?(mergeCell|col|row(?=[^<>]*hidden))\s([^<>]*)>")
_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*["']([^"']*)""")


def xlsx_sheets(members: dict[str, bytes]) -> list[Sheet]:
    content = _ordinary(members)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about extensions that are of no use here
        sheets = _read(content, values=False)
        if any(_is_formula(cell) for sheet, _ in sheets for row in sheet.rows for cell in row.cells):
            results = _read(content, values=True)
            sheets = [
                (_with_results(sheet, stored), merged)
                for (sheet, merged), (stored, _) in zip(sheets, results, strict=True)
            ]
    return [replace(sheet, rows=with_merged(sheet.rows, merged)) for sheet, merged in sheets]


def _ordinary(members: dict[str, bytes]) -> bytes:
    """The same workbook as openpyxl can take it: not Strict Open XML, and with no styles but those that matter."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, part in members.items():
            for strict, usual in _STRICT_NAMES.items():
                part = part.replace(strict, usual)
            archive.writestr(name, _plain_styles(part) if name == "xl/styles.xml" else part)
    return stream.getvalue()


def _plain_styles(part: bytes) -> bytes:
    """Number formats and strike-through alone. Instruments write colours and borders that openpyxl refuses."""
    old, new = fromstring(part), Element("styleSheet", xmlns=_MAIN)
    formats, fonts, styles = (SubElement(new, name) for name in ("numFmts", "fonts", "cellXfs"))
    for each in old.iterfind("{*}numFmts/{*}numFmt"):
        SubElement(formats, "numFmt", numFmtId=each.get("numFmtId", "0"), formatCode=each.get("formatCode", ""))
    SubElement(fonts, "font")
    SubElement(SubElement(fonts, "font"), "strike")
    struck = {
        str(number)
        for number, font in enumerate(old.iterfind("{*}fonts/{*}font"))
        if any(mark.get("val") not in ("0", "false") for mark in font.iterfind("{*}strike"))
    }
    for each in old.iterfind("{*}cellXfs/{*}xf"):
        SubElement(styles, "xf", numFmtId=each.get("numFmtId", "0"), fontId=str(int(each.get("fontId") in struck)))
    return tostring(new)


def _read(content: bytes, values: bool) -> list[tuple[Sheet, list[Merged]]]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)
    try:
        return [_with_layout(Sheet(filled_rows(_rows(sheet, values)), sheet.title), sheet) for sheet in book.worksheets]
    finally:
        book.close()


def _with_layout(sheet: Sheet, source: Any) -> tuple[Sheet, list[Merged]]:
    """What is hidden or merged. openpyxl tells only outside read-only mode, where one huge range stalls it."""
    from openpyxl.utils import range_boundaries

    rows, columns, merged = set(), set[int](), []
    with source._get_source() as stream:
        xml = stream.read()
        sheet = replace(sheet, hidden=source.sheet_state != "visible", has_comments=b"legacyDrawing " in xml)
        for tag, inside in _LAYOUT_TAG.findall(xml):
            attributes = dict(_ATTRIBUTE.findall(inside.decode()))
            hidden = attributes.get("hidden") in ("1", "true")
            if tag == b"mergeCell":
                left, top, right, bottom = (edge or 1 for edge in range_boundaries(attributes["ref"]))
                merged.append(Merged(top, bottom, left - 1, right - 1))
            elif hidden and tag == b"row":
                rows.add(int(attributes["r"]))
            elif hidden:
                columns.update(range(int(attributes["min"]) - 1, min(int(attributes["max"]), MAX_COLUMNS)))
    return replace(sheet, hidden_rows=frozenset(rows), hidden_columns=frozenset(columns)), merged


def _rows(sheet: Any, values: bool) -> Iterator[tuple[int, list[Cell]]]:
    sheet.reset_dimensions()  # the stated size is often wrong, and would hide rows or invent them
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _LAST_ROW:
            raise DataError("The workbook is damaged: it has rows beyond a sheet's last.")
        yield number, [_EMPTY_RESULT if values and _is_empty_text(cell) else _cell(cell) for cell in row]


def _is_empty_text(cell: Any) -> bool:
    return cell.data_type in ("s", "str") and not (cell.value or "").strip()


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "f":
        return value if isinstance(value, str) else getattr(value, "text", None) or "=(array)"
    if cell.font.strike:
        return struck_through(str(value))
    if isinstance(value, timedelta):  # formatted as [h]:mm
        return Dressed(float(f"{value / timedelta(hours=1):.12g}"), suffix="hours")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip().removesuffix(" 00:00:00")
    return as_shown(value, cell.number_format)


def _is_formula(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith("=")


def _with_results(formulas: Sheet, results: Sheet) -> Sheet:
    """A formula with no stored result stays as it is written, to be refused rather than taken for a blank."""
    stored = {row.number: row for row in results.rows}
    rows = []
    for row in formulas.rows:
        values = [stored.get(row.number, Row(0, ())).cell(column) for column in range(len(row.cells))]
        cells = [cell if value == "" else value for cell, value in zip(row.cells, values, strict=True)]
        rows.append((row.number, ["" if cell == _EMPTY_RESULT else cell for cell in cells]))
    return replace(formulas, rows=filled_rows(rows))
