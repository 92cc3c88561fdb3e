"""Reading the .xls workbooks of Excel 2 to 2003, with xlrd. Records and their fields are named as in [MS-XLS]."""

import io
import struct
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ....errors import DataError
from .number_formats import BUILT_IN, DAY_ZERO, DAY_ZERO_OF_1904, as_shown
from .sheet import MAX_COLUMNS, Allowance, Cell, Sheet, filled_rows
from .workbook import HAS_PASSWORD, Lettering, Merged, TextRun, put, text_cell, value_cell, with_merged

_COMPOUND_DOCUMENT = b"\xd0\xcf\x11\xe0"
SIGNATURES = (_COMPOUND_DOCUMENT, b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")  # or Excel 2, 3, 4
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")  # the name of a stream in a compound document
_SUPERSCRIPT, _SUBSCRIPT = 1, 2

_FILE_PASS, _BOUND_SHEET, _COND_FMT, _CF = 0x2F, 0x85, 0x1B0, 0x1B1
_HAS_NUMBER_FORMAT, _HAS_FONT, _STRIKEOUT = 1 << 25, 1 << 26, 1 << 7
_COLUMNS_AT = 8  # in a CondFmt record
_PARTS_AT = 6  # in a CF record: the flags for what it changes
_FONT_STYLE_AT, _FONT_UNCHANGED_AT = 80, 100  # in a CF record that has no number format


def xls_sheets(content: bytes) -> list[Sheet]:
    import xlrd

    try:
        stream = _workbook_stream(content)
        book = xlrd.open_workbook(
            file_contents=stream, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
        )
    except DataError:
        raise
    except Exception:  # xlrd raises whatever its parsing runs into
        raise DataError("This is not a whole old .xls workbook: it is damaged, or another kind of file.") from None
    allowance = Allowance()
    restyled = _restyled_columns(stream)
    sheets = []
    for place in range(book.nsheets):
        start = book._sh_abs_posn[place] if restyled else 0  # xlrd has no public name for where a sheet starts
        sheets.append(_sheet(book.sheet_by_index(place), restyled[start], allowance))
        book.unload_sheet(place)
    return sheets


def _workbook_stream(content: bytes) -> bytes:
    """The workbook's records, out of any compound document that holds them."""
    from xlrd.compdoc import CompDoc

    stream = content
    if content.startswith(_COMPOUND_DOCUMENT):
        if _ENCRYPTED_XLSX in content:
            raise DataError(HAS_PASSWORD)
        document = CompDoc(content, logfile=io.StringIO())
        stream = document.get_named_stream("Workbook") or document.get_named_stream("Book")
    if any(kind == _FILE_PASS for _, kind, _ in _records(stream)):
        raise DataError(HAS_PASSWORD)
    return stream


def _records(stream: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Each record's place, kind and content."""
    place = 0
    while place + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, place)
        yield place, kind, stream[place + 4 : place + 4 + length]
        place += 4 + length


def _restyled_columns(stream: bytes) -> dict[int, set[int]]:
    """The columns under a conditional format that would change a cell's meaning, by where their sheet starts."""
    restyled: dict[int, set[int]] = defaultdict(set)
    starts = set()  # of all the sheets
    start = 0  # of the sheet in hand
    columns = range(0)  # to which the next rules apply
    for place, kind, record in _records(stream):
        if place in starts:
            start = place
        elif kind == _BOUND_SHEET:
            starts.add(int.from_bytes(record[:4], "little"))
        elif kind == _COND_FMT:
            left, right = struct.unpack_from("<HH", record, _COLUMNS_AT)
            columns = range(left, min(right + 1, MAX_COLUMNS))
        elif kind == _CF and _changes_meaning(record):
            restyled[start].update(columns)
    return restyled


def _changes_meaning(rule: bytes) -> bool:
    """Whether a conditional format sets a number format, or strikes the cell through."""

    def field(place: int) -> int:
        return int.from_bytes(rule[place : place + 4], "little")

    parts = field(_PARTS_AT)
    if parts & _HAS_NUMBER_FORMAT:
        return True
    if not parts & _HAS_FONT:
        return False
    turned_on = field(_FONT_STYLE_AT) & ~field(_FONT_UNCHANGED_AT)
    return bool(turned_on & _STRIKEOUT)


def _sheet(sheet: Any, restyled: set[int], allowance: Allowance) -> Sheet:
    rows = filled_rows(((place + 1, _cells(sheet, place)) for place in range(sheet.nrows)), allowance)
    merged = (Merged(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells)
    return Sheet(
        with_merged(rows, merged, allowance),
        sheet.name,
        hidden_rows=frozenset(place + 1 for place, row in sheet.rowinfo_map.items() if row.hidden),
        hidden_columns=frozenset(place for place, column in sheet.colinfo_map.items() if column.hidden),
        hidden=bool(sheet.visibility),
        has_comments=bool(sheet.cell_note_map),
        restyled_columns=frozenset(restyled),
    )


def _cells(sheet: Any, row: int) -> list[Cell]:
    cells: list[Cell] = []
    for column, value in enumerate(sheet.row_values(row)):
        if value != "":
            put(cells, column, _cell(sheet, row, column))
    return cells


def _cell(sheet: Any, row: int, column: int) -> Cell:
    import xlrd

    book = sheet.book
    cell = sheet.cell(row, column)
    style = book.xf_list[cell.xf_index]
    lettering = _lettering(book, style.font_index)
    stored_code = getattr(book.format_map.get(style.format_key), "format_str", None)
    code = stored_code or BUILT_IN.get(style.format_key, f"[number {style.format_key}]")
    if cell.ctype == xlrd.XL_CELL_TEXT:
        runs = []
        start = 0
        for end, next_font in sheet.rich_text_runlist_map.get((row, column), []):  # each change of font
            runs.append(TextRun(cell.value[start:end], lettering))
            start = end
            lettering = _lettering(book, next_font)
        runs.append(TextRun(cell.value[start:], lettering))
        return text_cell(runs, code)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return value_cell(str(bool(cell.value)), lettering)
    day_zero = DAY_ZERO_OF_1904 if book.datemode else DAY_ZERO
    return value_cell(as_shown(cell.value, code, day_zero), lettering)


def _lettering(book: Any, number: int) -> Lettering:
    font = book.font_list[number]
    height = font.escapement
    return Lettering(struck=bool(font.struck_out), raised=height == _SUPERSCRIPT, lowered=height == _SUBSCRIPT)
