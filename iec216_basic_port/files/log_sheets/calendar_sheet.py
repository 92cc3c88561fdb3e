"""The log's calendar: every proof test, with formulas by which its date and hours follow what really happened.

The formulas say what `engine.planning.schedule` says.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from ...engine.planning.experiment import Oven, Plan
from ...engine.planning.schedule import (
    DAYS_MOVED,
    DAYS_OF_GRACE,
    NEARLY_HALF,
    SHORTEST_MOVED,
    Cycle,
    ProofTest,
    proof_tests,
)
from ..tables.cells.number_formats import DAY_ZERO
from ..tables.log_calendar import CYCLE, DONE_ON, HOURS_LOST, LENGTH, OVEN
from .styles import add_check, add_header, add_row

OVENS_NAME, HOURS_NAME = "TestOvens", "TestHours"  # by which the log's checks know columns B and D
_WIDTHS = {
    "Date": 16,  # A
    OVEN: 10,  # B
    CYCLE: 7,  # C
    "Hours in the oven": 18,  # D
    DONE_ON: 16,  # E
    HOURS_LOST: 11,  # F
    LENGTH: 16,  # G
    "Done by": 10,
    "Remarks": 56,
}
_TO_FILL_IN = "EF"
_DATE_FORMAT = "ddd yyyy-mm-dd"
_REACH = 2.5  # times the expected median, which is enough for a TI about 10 K above the guess
_MOST_CYCLES = 500
_PART = "xl/worksheets/sheet2.xml"  # the calendar, in the workbook's archive
_FORMULA_CELL = re.compile(r'<c r="(?P<cell>\w+)"(?P<style>[^>]*)>(?P<formula><f>[^<]*</f>)(<v ?/>|<v></v>)')
_DATE_ADVICE = (
    "Write the date on which the test was made, like 2027-03-15. If that is far from the planned one, first write "
    "the hours lost, or 0 if the oven ran throughout. Cycle 0 needs a date before any other."
)
_LOST_ADVICE = "Write the hours for which the oven was off during this cycle. A late start goes under 'Done on'."


class _Due(NamedTuple):
    oven: Oven
    cycle: int  # 0 is the start
    test: ProofTest


def fill_calendar(sheet: Any, plan: Plan, start: date | None, start_cell: str) -> dict[str, float]:
    """Write every oven's proof tests in the order in which they fall due, and give each formula's result by cell."""
    from openpyxl.workbook.defined_name import DefinedName

    every = [due for oven in plan.ovens for due in _tests_of(oven, start)]
    every.sort(key=lambda due: (due.test.due or date.min, due.test.hours, due.oven.celsius))
    add_header(sheet, _WIDTHS)
    sheet.freeze_panes = "A2"
    sheet.page_setup.orientation = "landscape"
    rows: dict[tuple[float, int], int] = {}
    results: dict[str, float] = {}
    for row, (oven, cycle, test) in enumerate(every, 2):
        rows[oven.celsius, cycle] = row
        if cycle:
            day, hours = _formulas(row, before=rows[oven.celsius, cycle - 1], first=rows[oven.celsius, 0])
        else:
            day = f'=IF({start_cell}="","",IFERROR(INT({start_cell}+0),""))'
            hours = "=0"
        values = [day, oven.celsius, cycle, hours, None, None, oven.cycle_hours, None, _remark(oven, cycle)]
        add_row(sheet, values, _TO_FILL_IN)
        sheet[f"A{row}"].number_format = sheet[f"E{row}"].number_format = _DATE_FORMAT
        results[f"D{row}"] = test.hours
        if test.due:
            results[f"A{row}"] = (test.due - DAY_ZERO.date()).days

    last = len(every) + 1
    for name, column in ((OVENS_NAME, "B"), (HOURS_NAME, "D")):
        sheet.parent.defined_names.add(DefinedName(name, attr_text=f"'{sheet.title}'!${column}$2:${column}${last}"))
    explained = f"IF(ISNUMBER($A2),OR(ABS($E2-$A2)<={DAYS_OF_GRACE},ISNUMBER($F2)),FALSE)"
    add_check(sheet, f"E2:E{last}", f"IF(ISNUMBER($E2),OR($C2=0,{explained}),FALSE)", _DATE_ADVICE)
    add_check(sheet, f"F2:F{last}", "AND(ISNUMBER($F2),$F2>=0,$C2>0)", _LOST_ADVICE)
    return results


def _tests_of(oven: Oven, start: date | None) -> Iterator[_Due]:
    if not oven.cycle_hours:
        return
    count = min(math.ceil(_REACH * oven.median_cycle), _MOST_CYCLES)
    yield _Due(oven, 0, ProofTest(0.0, 0.0, start))
    for cycle, test in enumerate(proof_tests(start, [Cycle(oven.cycle_hours)] * count), 1):
        yield _Due(oven, cycle, test)


def _formulas(row: int, before: int, first: int) -> tuple[str, str]:
    """A proof test's date and its hours. `before` is the row of the oven's previous test, and `first` its start."""
    start = f'IF(E{first}="",A{first},INT(E{first}))'
    planned = f"(INT(D{before}/G{row}+{NEARLY_HALF})+1)*G{row}"
    lost = f"SUMIF(B{first + 1}:B{row},B{row},F{first + 1}:F{row})"
    day = f"{start}+ROUND(({planned}+{lost})/24,0)"
    by_weekday = ",".join(map(str, DAYS_MOVED))
    off_weekend = f"IF(G{row}>={SHORTEST_MOVED:g},CHOOSE(WEEKDAY({day},2),{by_weekday}),0)"
    days_over = f'IF(E{row}="",A{row},INT(E{row}))-{start}-ROUND({planned}/24,0)'
    return (
        f'=IF({start}="","",{day}+{off_weekend})',
        f'={planned}+IF({start}="",0,24*({days_over})-{lost})',
    )


def _remark(oven: Oven, cycle: int) -> str | None:
    if cycle == 0:
        return "The specimens go in. If on another day, write it under 'Done on'"
    if cycle == 1:
        return "A failure in the first cycle does not count towards the median"
    if cycle == oven.median_cycle:
        return f"Failure {oven.failures}, the median, is expected by now"
    if cycle > oven.median_cycle:
        return f"Only if fewer than {oven.failures} have failed after the first cycle"
    return None


def with_results(workbook: bytes, results: dict[str, float]) -> bytes:
    """The workbook with each formula's result stored, which openpyxl cannot do. Previews and Protected View need it."""

    def stored(found: re.Match[str]) -> str:
        start = f'<c r="{found["cell"]}"{found["style"]}'
        if found["cell"] in results:
            return f"{start}>{found['formula']}<v>{results[found['cell']]:.12g}</v>"
        return f'{start} t="str">{found["formula"]}<v></v>'

    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(stream, "w") as new:
        for member in old.infolist():
            part = old.read(member)
            if member.filename == _PART:
                part = _FORMULA_CELL.sub(stored, part.decode("utf-8")).encode("utf-8")
            new.writestr(member, part)
    return stream.getvalue()
