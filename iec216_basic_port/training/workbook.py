"""A test as a lab might keep it: with titles, gaps, remarks, and words that the program has to ask about."""

from ..data import DataSet, Group
from ..files.writing import Table, workbook_bytes

FILE_NAME = "ageing.xlsx"


def untidy_workbook(data: DataSet, two_materials: bool) -> bytes:
    """Either failures are marked "u/s", or varnish B's rows follow those of the data, which are A's."""
    rows: Table = [["Thermal ageing of twisted pairs"], ["Material:", "Practice varnish"], []]
    rows += [["No.", "Oven (°C)", "Life (h)", "Result", *["Varnish"] * two_materials, "Remarks"]]
    materials = {"A": 1.0, "B": 0.5} if two_materials else {"": 1.0}
    for name, share in materials.items():
        for group in data.groups:
            for number, (hours, result) in enumerate(_fates(group, "failed" if two_materials else "u/s"), 1):
                remark = "door seal renewed" * (number == 2 and group is data.groups[0])
                rows += [[number, group.celsius, hours * share, result, *[name] * two_materials, remark]]
            rows += [[]]
    return workbook_bytes(rows)


def _fates(group: Group, failed: str) -> list[tuple[float, str]]:
    return [(hours, failed) for hours in group.times] + [(hours, "OK") for hours in group.survivor_hours]
