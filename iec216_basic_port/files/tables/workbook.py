"""Reading .xlsx workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

import openpyxl

from ...errors import DataError
from .sheet import Cell, Row, Sheet, filled_rows

MAX_UNPACKED = 20 * 2**20
_LAST_ROW = 2**20
_EMPTY_RESULT = "\0"  # tells a formula that gives "" from one never calculated
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


def workbook_sheets(content: bytes) -> list[Sheet]:
    try:
        _check_archive(content)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that are of no use here
            sheets = _read(content, values=False)
            if any(_is_formula(cell) for sheet in sheets for row in sheet.rows for cell in row.cells):
                sheets = list(map(_with_results, sheets, _read(content, values=True)))
            return sheets
    except DataError:
        raise
    except Exception as error:  # a damaged archive can raise almost anything in zipfile, XML or openpyxl
        raise DataError(f"The workbook is damaged or cut short ({type(error).__name__}).") from None


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never unpacks more than a member declares, so the declared sizes can be trusted.
        members = [member for member in archive.infolist() if "/media/" not in member.filename]
        pictures = sum(member.file_size for member in archive.infolist()) - sum(m.file_size for m in members)
        if sum(member.file_size for member in members) > MAX_UNPACKED or pictures > 2 * MAX_UNPACKED:
            raise DataError(f"The workbook unpacks to more than the limit of {MAX_UNPACKED // 2**20} MB.")
        if not any(member.filename.startswith("xl/") for member in members):
            raise DataError("This archive is not an .xlsx workbook. Save the table as .xlsx or CSV.")


def _read(content: bytes, values: bool) -> list[Sheet]:
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)
    try:
        return [Sheet(filled_rows(_rows(sheet, values)), name=sheet.title) for sheet in book.worksheets]
    finally:
        book.close()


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
    if cell.font.strike:  # meant to be ignored, perhaps: refuse it wherever it is needed
        return f"struck through: {value}"
    if isinstance(value, timedelta):  # formatted as [h]:mm
        return f"{value / timedelta(hours=1):.12g} hours"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    # A format such as 0" days" or ">"0 shows text that the value does not hold.
    before, _, after = re.sub(r"[#0][#0,.]*", "\0", cell.number_format.partition(";")[0], count=1).partition("\0")
    prefix, suffix = ("".join(map("".join, _LITERAL.findall(part))).strip() for part in (before, after))
    if prefix or suffix:
        return f"{prefix}{value:.15e} {suffix}".strip()
    return float(value)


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
    return Sheet(filled_rows(rows), name=formulas.name)
