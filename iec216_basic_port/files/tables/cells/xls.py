"""Reading the .xls workbooks of Excel 2 to 2003, with xlrd."""

import io
from typing import Any

from ....errors import DataError
from .sheet import Cell, Dressed, Sheet, filled_rows
from .workbook import Merged, as_shown, struck_through, with_merged

# A compound document, or the first record of Excel 2, 3 or 4.
SIGNATURES = (b"\xd0\xcf\x11\xe0", b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")


def xls_sheets(content: bytes) -> list[Sheet]:
    import xlrd

    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except Exception:  # xlrd raises whatever its parsing runs into
        raise DataError(
            "This is not a whole old .xls workbook: it is damaged, has a password, or is another kind of document."
        ) from None
    return [_sheet(sheet) for sheet in book.sheets()]


def _sheet(sheet: Any) -> Sheet:
    rows = filled_rows(
        (place + 1, [_cell(cell, sheet.book) for cell in sheet.row(place)]) for place in range(sheet.nrows)
    )
    merged = (Merged(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells)
    return Sheet(
        with_merged(rows, merged),
        sheet.name,
        hidden_rows=frozenset(place + 1 for place, row in sheet.rowinfo_map.items() if row.hidden),
        hidden_columns=frozenset(place for place, column in sheet.colinfo_map.items() if column.hidden),
        hidden=bool(sheet.visibility),
        has_comments=bool(sheet.cell_note_map),
    )


def _cell(cell: Any, book: Any) -> Cell:
    import xlrd

    if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return ""
    style = book.xf_list[cell.xf_index]
    number_format = getattr(book.format_map.get(style.format_key), "format_str", None) or ""
    if book.font_list[style.font_index].struck_out:
        return struck_through(str(cell.value))
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return as_shown(cell.value, number_format)
    if cell.ctype == xlrd.XL_CELL_DATE and "[h" in number_format.lower():
        return Dressed(float(f"{cell.value * 24:.12g}"), suffix="hours")
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode)).removesuffix(" 00:00:00")
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value).strip()
