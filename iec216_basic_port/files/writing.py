"""Data sets as disc files, CSV and workbooks, chosen by the file name."""

import csv
import io
from collections import Counter
from pathlib import Path
from typing import Any, TypeAlias

from ..data import DETAIL_LABELS, DataSet, Destructive, Details, Group, Measurement
from ..errors import DataError, quoted
from ..safe_text import cell_text, plain
from .disc import disc_bytes
from .storage import TABLE_SUFFIXES

Table: TypeAlias = list[list[str | float]]
_HEADER: list[str | float] = ["temperature (°C)", "hours", "status", "count"]
_LOG_HEADER: list[str | float] = [
    "temperature (°C)",
    "last passed (h)",
    "found failed (h)",
    "status",
    "count",
]


def encode(data: DataSet, path: Path) -> bytes:
    """The bytes for `path`: a disc file if it has no extension. Refuses when they could not hold the data."""
    return _table_bytes(_table(data), path) if path.suffix else disc_bytes(data)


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
    """What a disc file has no place for, though the standard's result does not depend on it."""
    notices = []
    if not path.suffix and any(group.intervals for group in data.groups):
        notices.append("A disc file holds the mid-points of the cycles, not the proof-test times: keep the log.")
    if not path.suffix and data.details != Details():
        notices.append("A disc file has no place for the material and the report's other details.")
    if (test := data.destructive) and (test.time_scale_named or test.property_scale != "linear"):
        notices.append("A table has no place for the scales of time and property: give them again when it is read.")
    return notices


def template(path: Path) -> bytes:
    """An empty table to fill in."""
    if not path.suffix:
        raise DataError("A template is a table: use a name that ends in .csv or .xlsx.")
    advice = "# A row for each specimen or count. The status is failed or running or first-cycle. List survivors too."
    return _table_bytes([*([label] for label, _ in title_rows(Details(), blanks=True)), [advice], _HEADER], path)


def title_rows(details: Details, blanks: bool = False) -> Table:
    """With `blanks`, also the labels that have no text yet."""
    labelled = [(f"{label}:", getattr(details, name)) for name, label in DETAIL_LABELS.items()]
    if details.method:
        labelled.append(("Method:", details.method))
    return [[label, text] for label, text in labelled if text or blanks]


def _store(row: Measurement) -> str | float:
    """A reading's temperature. An unaged specimen may have none."""
    return row.celsius if row.celsius or row.hours else ""


def _property_rows(test: Destructive) -> Table:
    named = any(row.specimen for row in test.measurements)
    header: list[str | float] = [
        "temperature (°C)",
        "hours",
        "retention (%)" if test.in_percent else "value",
        "specimen",
    ]
    rows: Table = [[_store(row), row.hours, row.value, row.specimen] for row in test.measurements]
    return [row[: 3 + named] for row in [header, *rows]]


def _table(data: DataSet) -> Table:
    table = title_rows(data.details)
    if data.destructive:
        return table + _property_rows(data.destructive)
    cycled = any(group.cycle_hours for group in data.groups)
    as_log = cycled or any(group.intervals for group in data.groups)
    table.append([*(_LOG_HEADER if as_log else _HEADER), *["cycle length (h)"] * cycled])
    for group in data.groups:
        table += [[*row, *[group.cycle_hours or ""] * cycled] for row in _group_rows(group, as_log)]
    return table


def _group_rows(group: Group, as_log: bool) -> Table:
    fates: list[tuple[str | float, ...]] = []
    early = group.first_cycle_hours or ""
    if as_log:
        intervals = group.intervals or zip(group.times, group.times, strict=True)
        fates += [(0, early, "first-cycle")] * group.first_cycle
        fates += [(passed, found, "failed") for passed, found in sorted(intervals)]
        fates += [(hours, "", "running") for hours in group.survivor_hours]
    else:
        fates += [(early, "first-cycle")] * group.first_cycle
        fates += [(hours, "failed") for hours in sorted(group.times)]
        fates += [(hours, "running") for hours in group.survivor_hours]
    return [[group.celsius, *fate, count] for fate, count in Counter(fates).items()]


def _table_bytes(table: Table, path: Path) -> bytes:
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        return workbook_bytes(table)
    _check_suffix(path)
    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if suffix == ".csv" else "\t", lineterminator="\r\n")
    writer.writerows([[cell_text(cell) if isinstance(cell, str) else _digits(cell) for cell in row] for row in table])
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel takes it for the Windows code page


def _digits(value: float) -> str:
    """Every digit, and never three after the point, where it might be a thousands separator."""
    text = repr(float(value)).removesuffix(".0")
    return f"{text}0" if text[-4:-3] == "." and "e" not in text else text


def workbook_bytes(table: Table) -> bytes:
    import openpyxl

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = "data"
    for number, row in enumerate(table, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str):
                if value:
                    sheet.cell(number, column, plain(value)).data_type = "s"  # never a formula
            else:
                sheet.cell(number, column, value)
    for letter in "ABCDE":
        sheet.column_dimensions[letter].width = 18
    return saved_workbook(book)


def saved_workbook(book: Any) -> bytes:
    """openpyxl builds each sheet in a temporary file, which a full disc can refuse."""
    stream = io.BytesIO()
    try:
        book.save(stream)
    except OSError as error:
        raise DataError(f"The workbook cannot be made: {error.strerror or error}.") from None
    return stream.getvalue()
