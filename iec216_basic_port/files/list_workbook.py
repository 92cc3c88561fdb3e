"""A list as a workbook that can be read, sorted and printed as it is."""

from collections.abc import Sequence
from typing import Any

from ..safe_text import plain
from .writing import saved_workbook

_WIDEST_COLUMN = 60  # characters; longer text is wrapped
_FILTER_BUTTON = 4  # characters that it covers of a header


def list_workbook(name: str, rows: Sequence[Sequence[object]]) -> bytes:
    """One sheet, whose first row is the header. Numbers and dates are stored as such, and text is never a formula."""
    import openpyxl
    from openpyxl.styles import Alignment, Font

    book = openpyxl.Workbook()
    sheet: Any = book.worksheets[0]
    sheet.title = name
    for row in rows:
        sheet.append([(plain(value) or None) if isinstance(value, str) else value for value in row])
    aligned = Alignment(horizontal="left", vertical="top", wrap_text=True)
    for column in sheet.columns:
        longest = max(len(str(cell.value)) for cell in column)
        sheet.column_dimensions[column[0].column_letter].width = min(longest + _FILTER_BUTTON, _WIDEST_COLUMN)
        column[0].font = Font(name="Calibri", bold=True)
        for cell in column:
            cell.alignment = aligned
            if isinstance(cell.value, str):
                cell.data_type = "s"
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = sheet.dimensions
    sheet.print_title_rows = "1:1"
    sheet.page_setup.orientation = "landscape"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    return saved_workbook(book)
