import io
import zipfile
from datetime import timedelta

import openpyxl
import pytest

from iec216_basic_port import EXAMPLE, DataError, NeedsOption
from iec216_basic_port.files.loading import parse

from .layouts import long_rows, wide_rows, workbook

HEAD = ["Temperature", "Hours", "Status"]
TABLE = [HEAD, *long_rows(time=float, degrees=float)]


def repacked(content, change):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1.xml" in name else old.read(name))
    return stream.getvalue()


def in_days():
    book = openpyxl.load_workbook(
        io.BytesIO(workbook(a=[["Temp", "Time", "Status"], *long_rows(time=lambda h: h / 24)]))
    )
    for cell in book.active["B"]:
        cell.number_format = '0.0" days"'
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "make",
    [
        lambda: workbook(data=TABLE),
        lambda: workbook(notes=[["Oven 3 was recalibrated"]], data=[["Varnish"], [], *TABLE], empty=[]),
        lambda: workbook(as_text=[HEAD, *long_rows()]),
        lambda: workbook(columns=[["", 240, 260, 280], *[["", *row] for row in wide_rows(int)]]),
        lambda: workbook(durations=[HEAD, *long_rows(time=lambda h: timedelta(hours=h))]),
        lambda: workbook(
            **{f"{c} °C": [HEAD[1:], *[row[1:] for row in TABLE if row[0] == c]] for c in (240, 260, 280)}
        ),
        lambda: repacked(workbook(data=TABLE), lambda xml: xml.replace(b'ref="A1:C64"', b'ref="A1:A1"')),
        lambda: repacked(workbook(data=TABLE), lambda xml: xml.replace(b"<v>5136</v>", b"<f>5000+136</f><v>5136</v>")),
        in_days,
    ],
)
def test_spellings(make):
    assert parse(make()).groups == EXAMPLE.groups


def test_several_sheets_of_data_need_a_choice():
    content = workbook(A=TABLE[:40], B=TABLE)
    with pytest.raises(NeedsOption, match=r"'A', 'B'\. Give --sheet"):
        parse(content)
    assert parse(content, sheet="b").groups == EXAMPLE.groups


def test_a_formula_with_no_result_is_not_a_blank():
    rows = wide_rows(int)
    rows[3][0] = "=3000+144"
    with pytest.raises(DataError, match=r"sheet 'a', row 5.*no stored result"):
        parse(workbook(a=[["240 °C", "260 °C", "280 °C"], *rows]))


def test_a_workbook_that_unpacks_to_a_huge_size():
    bomb = repacked(workbook(data=TABLE), lambda xml: xml + b" " * 30_000_000)
    assert len(bomb) < 100_000
    with pytest.raises(DataError, match="unpacks to more"):
        parse(bomb)


def test_a_workbook_cut_short():
    with pytest.raises(DataError, match="damaged"):
        parse(workbook(data=TABLE)[:2000])
