"""The workbook that a technician fills in as a planned test runs: the log, and a calendar of its proof tests."""

import math
from datetime import date
from typing import Any

from ..data import Details
from ..engine.planning.cycles import cycle_of
from ..engine.planning.experiment import Oven, Plan
from ..safe_text import plain
from .dates import date_after, read_date
from .tables.vocabulary import CALENDAR_SHEET
from .writing import saved_workbook, title_rows

_HEADER = ("Oven temperature (°C)", "Specimen", "Cycle length (h)", "Last passed (h)", "Found failed (h)", "Remarks")
_WIDTHS = (22, 11, 16, 16, 16, 26)
_TO_FILL_IN = (4, 5)
_HOW = (
    "# After each proof test, copy its hours from the calendar into the yellow cells:",
    "# under 'Found failed' for a specimen that has just failed, and under 'Last passed' for those still sound.",
    "# If a sound specimen is taken out early, write the word removed under 'Found failed'.",
    "# To see where the test is heading, save this file and run iec216 status on it.",
)
_CALENDAR_HEADER = ("Date", "Oven (°C)", "Cycle", "Hours in the oven", "Done by", "Remarks")
_CALENDAR_WIDTHS = (17, 11, 8, 18, 12, 41)
_REACH = 2.5  # times the expected median, which is enough for a TI about 10 K above the guess
_MOST_CYCLES = 500


def log_workbook(plan: Plan, details: Details) -> bytes:
    """The calendar has dates if `details` has the start date."""
    import openpyxl

    start = read_date(details.start_date)
    book = openpyxl.Workbook()
    log = book.worksheets[0]
    log.title = "Log"
    for label, text in title_rows(details, blanks=True):
        _add_text(log, label, text)
    for line in _HOW:
        _add_text(log, line)
    _add_header(log, _HEADER, _WIDTHS)
    for oven in plan.ovens:
        _add_specimens(log, oven)
    _fill_calendar(book.create_sheet(CALENDAR_SHEET), plan, start)
    return saved_workbook(book)


def _add_text(sheet: Any, *texts: object) -> None:
    from openpyxl.styles import Alignment, Font

    sheet.append([plain(str(text)) or None for text in texts])
    first, *others = sheet[sheet.max_row][: len(texts)]
    first.font = Font(name="Calibri", bold=bool(others), italic=not others)
    for cell in others:
        cell.data_type = "s"  # never a formula
        cell.alignment = Alignment(horizontal="left", shrink_to_fit=True)
        sheet.merge_cells(start_row=cell.row, end_row=cell.row, start_column=2, end_column=len(_HEADER))


def _add_header(sheet: Any, names: tuple[str, ...], widths: tuple[int, ...]) -> None:
    """It is repeated on every printed page, which is as wide as the table."""
    from openpyxl.styles import Font, PatternFill

    sheet.append(names)
    for cell, width in zip(_ruled(sheet, sheet.max_row), widths, strict=True):
        cell.font, cell.fill = Font(name="Calibri", bold=True), PatternFill("solid", fgColor="D9E1F2")
        sheet.column_dimensions[cell.column_letter].width = width
    sheet.print_title_rows = f"{sheet.max_row}:{sheet.max_row}"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0


def _ruled(sheet: Any, row: int, thick_top: bool = False) -> list[Any]:
    """The cells of a row, centred and given their borders."""
    from openpyxl.styles import Alignment, Border, Side

    line = Side("thin", color="A6A6A6")
    border, centred = Border(line, line, Side("medium") if thick_top else line, line), Alignment("center")
    cells = [sheet.cell(row, column) for column in range(1, len(_HEADER) + 1)]
    for cell in cells:
        cell.border, cell.alignment = border, centred
    return cells


def _add_specimens(sheet: Any, oven: Oven) -> None:
    from openpyxl.styles import PatternFill
    from openpyxl.worksheet.datavalidation import DataValidation

    first, yellow = sheet.max_row + 1, PatternFill("solid", fgColor="FFF9DB")
    for place in range(oven.specimens):
        sheet.append([oven.celsius, place + 1, oven.cycle_hours])
        cells = _ruled(sheet, first + place, thick_top=not place)
        for column in _TO_FILL_IN:
            cells[column - 1].fill = yellow
    in_hours = DataValidation(
        type="custom",
        formula1=f'OR(D{first}=0,D{first}="removed",AND(ISNUMBER(D{first}),D{first}>=$C{first}/2))',
        allow_blank=True,
        showErrorMessage=True,
        errorStyle="warning",
        errorTitle="Hours are wanted",
        error="Write the hours in the oven, as the calendar gives them, and not the cycle's number.",
    )
    in_hours.add(f"D{first}:E{first + oven.specimens - 1}")
    sheet.add_data_validation(in_hours)


def _fill_calendar(sheet: Any, plan: Plan, start: date | None) -> None:
    """Every oven's proof tests in the order in which they fall due."""
    due = []
    for oven in plan.ovens:
        if length := oven.cycle_hours:
            median_cycle = cycle_of(oven.median_hours, length)
            for cycle in range(1, min(math.ceil(_REACH * median_cycle), _MOST_CYCLES) + 1):
                remark = f"Only if fewer than {oven.failures} have failed" if cycle > median_cycle else None
                remark = f"Failure {oven.failures}, the median, is expected by now" if cycle == median_cycle else remark
                due.append((cycle * length, oven.celsius, cycle, remark))
    _add_header(sheet, _CALENDAR_HEADER, _CALENDAR_WIDTHS)
    sheet.freeze_panes = "A2"
    for row, (hours, celsius, cycle, remark) in enumerate(sorted(due, key=lambda test: test[:2]), 2):
        sheet.append([date_after(start, hours) if start else None, celsius, cycle, hours, None, remark])
        _ruled(sheet, row)[0].number_format = "ddd yyyy-mm-dd"
