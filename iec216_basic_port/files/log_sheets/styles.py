"""How the log's two sheets look, and how a cell objects to what is typed in it."""

from collections.abc import Mapping, Sequence
from typing import Any

_BLUE, _YELLOW, _RED, _GREY = "D9E1F2", "FFF9DB", "FFB3B3", "A6A6A6"


def add_header(sheet: Any, widths: Mapping[str, int]) -> None:
    """The columns' names. They are repeated on every printed page, which is as wide as the table."""
    from openpyxl.styles import Font, PatternFill

    cells = add_row(sheet, list(widths))
    for cell, width in zip(cells, widths.values(), strict=True):
        cell.font = Font(name="Calibri", bold=True)
        cell.fill = PatternFill("solid", fgColor=_BLUE)
        sheet.column_dimensions[cell.column_letter].width = width
    sheet.print_title_rows = f"{sheet.max_row}:{sheet.max_row}"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0


def add_row(sheet: Any, values: Sequence[object], to_fill_in: str = "", thick_top: bool = False) -> list[Any]:
    """A row's new cells, centred and ruled. Those in the columns lettered in `to_fill_in` are yellow."""
    from openpyxl.styles import Alignment, Border, PatternFill, Side

    sheet.append(values)
    row = sheet.max_row
    line = Side("thin", color=_GREY)
    border = Border(left=line, right=line, top=Side("medium") if thick_top else line, bottom=line)
    centred = Alignment("center")
    cells = [sheet.cell(row, column) for column in range(1, len(values) + 1)]
    for cell in cells:
        cell.border = border
        cell.alignment = centred
        if cell.column_letter in to_fill_in:
            cell.fill = PatternFill("solid", fgColor=_YELLOW)
    return cells


def add_check(sheet: Any, cells: str, is_right: str, advice: str) -> None:
    """Unless the formula `is_right` holds, a cell warns as it is typed in, and is red however it was filled.

    The formula is written for the first of `cells`. Excel takes 255 characters of it, and of the advice.
    """
    from openpyxl.formatting.rule import Rule
    from openpyxl.styles import PatternFill
    from openpyxl.styles.differential import DifferentialStyle
    from openpyxl.worksheet.datavalidation import DataValidation

    validation = DataValidation(
        type="custom",
        formula1=is_right,
        allow_blank=False,  # or Excel would let anything pass while a cell that the formula names is empty
        showErrorMessage=True,
        errorStyle="warning",
        errorTitle="Is this a slip?",
        error=advice,
        sqref=cells,
    )
    sheet.add_data_validation(validation)
    first_cell = cells.partition(":")[0]
    is_wrong = f'AND({first_cell}<>"",NOT(IFERROR({is_right},FALSE)))'
    red = DifferentialStyle(fill=PatternFill("solid", bgColor=_RED))
    sheet.conditional_formatting.add(cells, Rule("expression", formula=[is_wrong], dxf=red))
