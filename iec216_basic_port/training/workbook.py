"""A test as a lab might keep it: with titles, gaps, remarks, and words that the program has to ask about."""

from ..data import DataSet
from ..files.writing import CellRows, workbook_bytes

FILE_NAME = "ageing.xlsx"


def untidy_workbook(data: DataSet, two_materials: bool) -> bytes:
    """The data with failures marked "u/s", or else as varnish A, above the rows of a varnish B."""
    rows: CellRows = [["Thermal ageing of twisted pairs"], ["Material:", "Practice varnish"], []]
    header = ["No.", "Oven (°C)", "Life (h)", "Result"]
    if two_materials:
        rows.append([*header, "Varnish", "Remarks"])
        rows += _specimen_rows(data, "failed", ["A"])
        rows += _specimen_rows(data, "failed", ["B"], share_of_life=0.5)
    else:
        rows.append([*header, "Remarks"])
        rows += _specimen_rows(data, "u/s", [])
    return workbook_bytes(rows)


def _specimen_rows(data: DataSet, word_for_failed: str, more_cells: list[str], share_of_life: float = 1) -> CellRows:
    """A row for each specimen, and an empty one after each oven."""
    rows: CellRows = []
    for group in data.groups:
        fates = [(hours, word_for_failed) for hours in group.times]
        fates += [(hours, "OK") for hours in group.survivor_hours]
        for number, (hours, result) in enumerate(fates, 1):
            rows.append([number, group.celsius, hours * share_of_life, result, *more_cells])
        rows.append([])
    rows[1].append("door seal renewed")  # a remark on the second specimen
    return rows
