"""Data sets as disc files, CSV and workbooks, chosen by the file name."""

import csv
import io
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from ..data import DETAIL_LABELS, DataSet, Destructive, Details, Group, RowRemark
from ..errors import DataError, quoted
from ..notices import caution, note
from ..safe_text import cell_text, plain_lines
from .disc import disc_bytes
from .storage import TABLE_SUFFIXES
from .tables.log_calendar import off_cycle_comment

CellRows: TypeAlias = list[list[str | float]]
_HEADER = ("temperature (°C)", "hours", "status", "count")
_LOG_HEADER = ("temperature (°C)", "last passed (h)", "found failed (h)", "status", "count")


def encode(data: DataSet, path: Path) -> bytes:
    """The bytes for `path`: a disc file if it has no extension. Refuses when they could not hold the data."""
    if not path.suffix:
        return disc_bytes(data)
    rows = _property_rows(data.destructive) if data.destructive else _life_rows(data.groups)
    return _table_bytes(title_rows(data.details) + rows, path)


def data_path(name: str) -> Path:
    """A typed name for a data file, or a `DataError`."""
    path = Path(name.strip())
    if not path.name or not name.isprintable():
        raise DataError(f"{quoted(name)} cannot be a file's name.")
    _check_suffix(path)
    return path


def _check_suffix(path: Path) -> None:
    if path.suffix.lower() not in ("", *TABLE_SUFFIXES):
        raise DataError(
            f"Data cannot be saved as {quoted(path.suffix)}. Use .csv, .xlsx, or no extension for a disc file."
        )


def left_behind(data: DataSet, path: Path) -> list[str]:
    """Notices on what the file has no place for."""
    notices = [] if path.suffix else list(_not_on_disc(data))
    if any(group.calendar for group in data.groups):
        notices.append(note("The copy has no calendar, with its dates and hours lost: keep the log."))
    test = data.destructive
    if test and (test.time_scale_named or test.property_scale != "linear"):
        notices.append(
            note("A table has no place for the scales of time and property: give them again when it is read.")
        )
    return notices


def _not_on_disc(data: DataSet) -> Iterator[str]:
    if method := data.details.method:
        yield caution(
            f"A disc file has no place for the method, so its figures may differ: choose {method} when it is read, "
            "or use a name that ends in .csv or .xlsx."
        )
    if any(group.intervals for group in data.groups):
        yield note("A disc file holds the mid-points of the cycles, not the proof-test times: keep the log.")
    if replace(data.details, method="") != Details():
        yield note("A disc file has no place for the material and the report's other details.")
    if any(group.remarks for group in data.groups):
        yield note("A disc file has no place for the rows' remarks.")


def template(path: Path) -> bytes:
    """An empty table to fill in."""
    if not path.suffix:
        raise DataError("A template is a table: use a name that ends in .csv or .xlsx.")
    advice = "# A row for each specimen or count. The status is failed or running or first-cycle. List survivors too."
    titles: CellRows = [[label] for label, _ in title_rows(Details(), blanks=True)]
    return _table_bytes([*titles, [advice], list(_HEADER)], path)


def title_rows(details: Details, blanks: bool = False) -> CellRows:
    """A label and a text for each detail. With `blanks`, also the labels that have no text yet."""
    labelled = [(f"{label}:", getattr(details, name)) for name, label in DETAIL_LABELS.items()]
    if details.method:
        labelled.append(("Method:", details.method))
    return [[label, text] for label, text in labelled if text or blanks]


def _property_rows(test: Destructive) -> CellRows:
    """A header, and a row for each measurement. The last column is left out if no specimen has a name."""
    values = f"value ({test.unit})" if test.unit else "value"
    rows: CellRows = [["temperature (°C)", "hours", "retention (%)" if test.in_percent else values, "specimen"]]
    for row in test.measurements:
        has_temperature = row.celsius or row.hours  # an unaged specimen may have none
        rows.append([row.celsius if has_temperature else "", row.hours, row.value, row.specimen])
    if any(row.specimen for row in test.measurements):
        return rows
    return [row[:-1] for row in rows]


def _life_rows(groups: Sequence[Group]) -> CellRows:
    """A row for each set of specimens with one fate. What has no row of its own goes above the header."""
    has_cycles = any(group.cycle_hours for group in groups)
    as_log = has_cycles or any(group.intervals for group in groups)
    has_remarks = any(group.remarks for group in groups)
    header: list[str | float] = list(_LOG_HEADER if as_log else _HEADER)
    if has_cycles:
        header.append("cycle length (h)")
    if has_remarks:
        header.append("remarks")
    above: CellRows = []
    rows: CellRows = []
    for group in groups:
        fates, strays = _with_remarks(_fates(group), group.remarks)
        above += _above_header(group, strays)
        for fate, count in Counter(fates).items():
            hours = [fate.passed, fate.found] if as_log else [fate.hours or ""]
            row: list[str | float] = [group.celsius, *hours, fate.status, count]
            if has_cycles:
                row.append(_cycle_cell(group, fate))
            if has_remarks:
                row.append(fate.remark)
            rows.append(row)
    return [*above, header, *rows]


def _above_header(group: Group, strays: list[RowRemark]) -> CellRows:
    rows: CellRows = [["Remarks:", f"{group.label}: {remark.text}"] for remark in strays]
    if group.calendar and group.calendar.off_cycle:
        rows.append([off_cycle_comment(group.celsius, group.calendar.off_cycle)])
    return rows


class _Fate(NamedTuple):
    """One specimen's cells. `hours` is for a table of times, and the next two are for a log."""

    status: str  # as it is written
    hours: float
    passed: str | float
    found: str | float = ""
    remark: str = ""

    def fits(self, remark: RowRemark) -> bool:
        """Whether the remark could be this specimen's."""
        if self.status == "first-cycle":
            return remark.failed and not remark.hours
        has_failed = self.status == "failed"
        return has_failed == remark.failed and self.hours == remark.hours


def _fates(group: Group) -> list[_Fate]:
    """One for each specimen. Those taken out come before the survivors, being likelier to own a remark."""
    first_test = group.first_cycle_hours
    first_cycle = _Fate("first-cycle", first_test or 0.0, passed=0, found=first_test or "")
    intervals = group.intervals or [(hours, hours) for hours in group.times]
    fates = [first_cycle] * group.first_cycle
    fates += sorted(_Fate("failed", hours, *ends) for hours, ends in zip(group.times, intervals, strict=True))
    fates += [_Fate("removed", 0.0, passed="")] * group.lost
    fates += [_Fate("removed", hours, passed=hours) for hours in group.removed]
    fates += [_Fate("running", hours, passed=hours) for hours in group.in_oven_hours]
    return fates


def _with_remarks(fates: list[_Fate], remarks: Sequence[RowRemark]) -> tuple[list[_Fate], list[RowRemark]]:
    """Each remark on a specimen that it fits, and the remarks that fit none since the data were edited."""
    strays = []
    free: dict[_Fate, list[int]] = defaultdict(list)  # the places of those that have no remark yet
    for place, fate in enumerate(fates):
        free[fate].append(place)
    remarked = list(fates)
    for remark in remarks:
        for fate, places in free.items():
            if places and fate.fits(remark):
                remarked[places.pop(0)] = fate._replace(remark=remark.text)
                break
        else:
            strays.append(remark)
    return remarked, strays


def _cycle_cell(group: Group, fate: _Fate) -> str | float:
    """The row's cycle length. A time that was typed in has none, having no proof tests to check against it."""
    if fate.passed == fate.found:
        return ""
    if fate.status in ("failed", "first-cycle") and fate.found:
        span = float(fate.found) - float(fate.passed)
        if span in group.earlier_cycles:
            return span
    return group.cycle_hours or ""


def _table_bytes(table: CellRows, path: Path) -> bytes:
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        return workbook_bytes(table)
    _check_suffix(path)
    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if suffix == ".csv" else "\t", lineterminator="\r\n")
    for row in table:
        writer.writerow([cell_text(cell) if isinstance(cell, str) else _digits(cell) for cell in row])
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel takes it for the Windows code page


def _digits(value: float) -> str:
    """Every digit, and never three after the point, where it might be a thousands separator."""
    text = repr(float(value)).removesuffix(".0")
    decimals = text.partition(".")[2]
    return f"{text}0" if len(decimals) == 3 else text


def workbook_bytes(table: CellRows) -> bytes:
    import openpyxl

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = "data"
    for number, row in enumerate(table, 1):
        for column, value in enumerate(row, 1):
            if not isinstance(value, str):
                sheet.cell(number, column, value)
            elif value:
                sheet.cell(number, column, plain_lines(value)).data_type = "s"  # never a formula
    for letter in "ABCDE":
        sheet.column_dimensions[letter].width = 18
    return saved_workbook(book)


def saved_workbook(book: Any) -> bytes:
    """The workbook's bytes. openpyxl builds each sheet in a temporary file, which a full disc can refuse."""
    stream = io.BytesIO()
    try:
        book.save(stream)
    except OSError as error:
        raise DataError(f"The workbook cannot be made: {error.strerror or error}.") from None
    return stream.getvalue()
