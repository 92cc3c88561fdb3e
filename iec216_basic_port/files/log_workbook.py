"""The workbook that a technician fills in as a planned test runs: the log, and a calendar of its proof tests."""

from typing import Any

from ..data import DETAIL_LABELS, Details
from ..engine.planning.cycles import most_in_one_cycle
from ..engine.planning.experiment import Oven, Plan
from ..safe_text import plain
from .dates import read_date
from .log_sheets.calendar_sheet import HOURS_NAME, OVENS_NAME, fill_calendar, with_results
from .log_sheets.styles import add_check, add_header, add_row
from .tables.vocabulary import CALENDAR_SHEET
from .writing import saved_workbook, title_rows

_WIDTHS = {
    "Oven temperature (°C)": 22,
    "Specimen": 11,
    "Cycle length (h)": 16,
    "Last passed (h)": 16,
    "Found failed (h)": 16,
    "Remarks": 26,
}
_TO_FILL_IN = "DE"
_HOW = (
    "# At each proof test, first write on the calendar its real date, if it was not the one due, and any hours lost.",
    "# Then copy its hours from the calendar into the yellow cells. A cell that turns red needs checking.",
    "# They go under 'Found failed' for a specimen that has just failed, and under 'Last passed' for a sound one.",
    "# If a sound specimen is taken out early, keep its row, and write the word removed under 'Found failed'.",
    "# To see where the test is heading, save this file and run iec216 status on it.",
)
_PASSED_ADVICE = (
    "Copy the hours of a proof test from this oven's rows of the calendar, not the cycle's number. "
    "A specimen that has failed keeps the hours of the test before."
)
_FAILED_ADVICE = (
    "Copy the hours of this oven's proof test that follows the one under 'Last passed', or write removed. "
    "Survivors have nothing here: it is rare for most of an oven to fail at one test."
)


def log_workbook(plan: Plan, details: Details) -> bytes:
    """The workbook's bytes. The calendar has dates once it has the start date, from `details` or typed in later."""
    import openpyxl

    book = openpyxl.Workbook()
    log = book.worksheets[0]
    log.title = "Log"
    start_cell = ""
    for label, text in title_rows(details, blanks=True):
        _add_text(log, label, text)
        if label == f"{DETAIL_LABELS['start_date']}:":
            start_cell = f"Log!$B${log.max_row}"
            log.cell(log.max_row, 2).number_format = "yyyy-mm-dd"
    for line in _HOW:
        _add_text(log, line)
    add_header(log, _WIDTHS)
    for oven in plan.ovens:
        _add_specimens(log, oven)
    calendar = book.create_sheet(CALENDAR_SHEET)
    results = fill_calendar(calendar, plan, read_date(details.start_date), start_cell)
    return with_results(saved_workbook(book), results)


def _add_text(sheet: Any, *texts: object) -> None:
    """A row with a label in bold and its text across the table, or with one line of advice in italics."""
    from openpyxl.styles import Alignment, Font

    sheet.append([plain(str(text)) or None for text in texts])
    first, *others = sheet[sheet.max_row][: len(texts)]
    first.font = Font(name="Calibri", bold=bool(others), italic=not others)
    for cell in others:
        cell.data_type = "s"  # never a formula
        cell.alignment = Alignment(horizontal="left", shrink_to_fit=True)
        sheet.merge_cells(start_row=cell.row, end_row=cell.row, start_column=2, end_column=len(_WIDTHS))


def _add_specimens(sheet: Any, oven: Oven) -> None:
    """A row for each, whose yellow cells are checked against the calendar and against each other."""
    first = sheet.max_row + 1
    last = first + oven.specimens - 1
    for specimen in range(1, oven.specimens + 1):
        values = [oven.celsius, specimen, oven.cycle_hours, None, None, None]
        add_row(sheet, values, _TO_FILL_IN, thick_top=specimen == 1)

    passed, found = f"$D{first}", f"$E{first}"
    this_oven = f"{OVENS_NAME},$A{first}"
    unchecked = f"COUNTIF({this_oven})<2"  # a row copied for an oven whose tests are not in the calendar
    passed_is_a_test = f"COUNTIFS({this_oven},{HOURS_NAME},{passed})>0"
    is_earlier = f"OR(NOT(ISNUMBER({found})),{passed}<{found})"
    passed_is_right = f"OR({unchecked},AND(ISNUMBER({passed}),{passed_is_a_test},{is_earlier}))"
    add_check(sheet, f"D{first}:D{last}", passed_is_right, _PASSED_ADVICE)

    found_is_a_test = f"COUNTIFS({this_oven},{HOURS_NAME},{found})>0"
    tests_since_passed = f'COUNTIFS({this_oven},{HOURS_NAME},">"&{passed},{HOURS_NAME},"<="&{found})'
    follows = f'OR({passed}="",{tests_since_passed}=1)'
    most = most_in_one_cycle(oven.specimens, oven.median_cycle, oven.sigma)
    is_not_most = f"COUNTIF($E${first}:$E${last},{found})<={most}"
    found_is_right = f'OR({unchecked},{found}="removed",AND({found_is_a_test},{follows},{is_not_most}))'
    add_check(sheet, f"E{first}:E{last}", found_is_right, _FAILED_ADVICE)
