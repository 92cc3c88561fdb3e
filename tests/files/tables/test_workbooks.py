import io
import zipfile
from datetime import timedelta

import openpyxl
import pytest
import xlwt
from openpyxl.comments import Comment
from openpyxl.styles import Font

from iec216_basic_port import EXAMPLE, DataError, NeedsOption
from iec216_basic_port.files.loading import parse
from iec216_basic_port.files.tables.cells.number_formats import as_shown

from ...support import FIXTURES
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


def styled(change):
    book = openpyxl.load_workbook(io.BytesIO(workbook(a=[*TABLE, [240, 99_999, "failed"]])))
    change(book.active)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def as_xls():
    """Times in days by their format, each oven merged down its rows, and a hidden row."""
    book = xlwt.Workbook()
    sheet, days = book.add_sheet("data"), xlwt.easyxf(num_format_str='0.0" days"')
    rows = [["Temperature", "Time", "Status"], *long_rows(time=lambda hours: hours / 24), [0, 1, "failed"]]
    for number, (_, time, status) in enumerate(rows):
        sheet.write(number, 1, time, days)
        sheet.write(number, 2, status)
    sheet.write(0, 0, "Temperature")
    for top, bottom, celsius in ((1, 21, 240), (22, 42, 260), (43, 64, 280)):
        sheet.write_merge(top, bottom, 0, 0, celsius)
    sheet.row(64).hidden = True
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "make",
    [
        lambda: styled(lambda sheet: setattr(sheet.row_dimensions[65], "hidden", True)),
        as_xls,
        (FIXTURES / "tables" / "hidden-row.ods").read_bytes,
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_a_hidden_row_is_asked_about(make):
    content = make()
    with pytest.raises(NeedsOption, match=r"row 65\. Give --hidden use or --hidden skip"):
        parse(content)
    assert parse(content, hidden="skip").groups == EXAMPLE.groups
    assert sum(group.specimens for group in parse(content, hidden="use").groups) == 64


def test_a_struck_through_time_is_refused():
    with pytest.raises(DataError, match=r"row 65.*struck through"):
        parse(styled(lambda sheet: setattr(sheet["B65"], "font", Font(strike=True))))


@pytest.mark.parametrize(
    ("number_format", "shown"),
    [("0%", "50%"), ('">"0', ">0.5"), ('General" days"', "0.5 days"), ('0.0,"kh"', "0.0005 kh"), ("#,##0.0_)", 0.5)],
)
def test_a_cell_means_what_it_shows(number_format, shown):
    assert as_shown(0.5, number_format) == shown


def test_a_group_past_the_limit_is_refused():
    with pytest.raises(DataError, match="limit of 10000 specimens"):
        parse(b"Temperature,Hours,Status\n" + b"240,1000,failed\n" * 10_001)


def test_a_hidden_oven_is_asked_about_and_comments_are_mentioned():
    ovens = {f"{c} °C": [HEAD[1:], *[row[1:] for row in TABLE if row[0] == min(c, 280)]] for c in (240, 260, 280, 300)}
    book, stream = openpyxl.load_workbook(io.BytesIO(workbook(**ovens))), io.BytesIO()
    book["300 °C"].sheet_state = "hidden"
    book["240 °C"]["A3"].comment = Comment("not failed", "")
    book.save(stream)
    with pytest.raises(NeedsOption, match=r"'300 °C' holds an oven, and is hidden\. Give --hidden"):
        parse(stream.getvalue())
    visible = parse(stream.getvalue(), hidden="skip")
    assert visible.groups == EXAMPLE.groups
    assert "sheet '240 °C' have comments" in visible.cautions[0]
    assert len(parse(stream.getvalue(), hidden="use").groups) == 4


def test_replicates_numbered_beneath_a_merged_header():
    rows = [["Temperature", "Hours", "Strength", "Strength"], ["Temperature", "Hours", 1, 2]]
    rows += [[200, hours, 90 - hours / 10, 91 - hours / 10] for hours in (100, 200, 400)]
    test = parse(workbook(a=rows), column=["3=value", "4=value"]).destructive
    assert sorted(row.value for row in test.measurements) == [50, 51, 70, 71, 80, 81]
    with pytest.raises(NeedsOption, match="'1' may mean column 1, or column 3"):
        parse(workbook(a=rows), header_row=2, column=["1=temperature"])
