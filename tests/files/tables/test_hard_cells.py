"""Cells that are easily misread. Expected values: Appendix B, or the same data in a plain table."""

import io
import struct
import zipfile

import openpyxl
import pytest
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from xlwt import Workbook, easyxf
from xlwt.BIFFRecords import Biff8BOFRecord
from xlwt.CompoundDoc import XlsDoc

from iec216_basic_port import EXAMPLE, DataError, analyse, load
from iec216_basic_port.files.loading import open_content, parse
from iec216_basic_port.files.options import Context
from iec216_basic_port.files.tables.cells.sheet import MAX_CELL_LENGTH, Allowance, Unreadable, filled_rows
from iec216_basic_port.files.tables.quantities import read_number, typed_number
from iec216_basic_port.notices import cautions_in

from ...support import FIXTURES
from .layouts import long_rows, text, wide_rows, workbook

HARD = FIXTURES / "hard"
TABLE = [["Temperature", "Hours", "Status"], *long_rows(time=float, degrees=float)]


def hard(name):
    return load(HARD / ("tables" if name.endswith(".csv") else "workbooks") / name)


def changed(content, change):
    book, stream = openpyxl.load_workbook(io.BytesIO(content)), io.BytesIO()
    change(book.active)
    book.save(stream)
    return stream.getvalue()


def archive(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, part in members.items():
            packed.writestr(name, part)
    return stream.getvalue()


def members_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


def ods(tables, styles=""):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = f"""<office:document-content {spaces}><office:automatic-styles>{styles}</office:automatic-styles>
        <office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"""
    return archive({"content.xml": content})


@pytest.mark.parametrize(
    "name",
    [
        "shown-in-kilohours.ods",
        "unit-in-second-section.xlsx",
        "korean-date-title.xlsx",
        "elapsed-hours.xls",
        "fractions.ods",
        "blanks-far-right.xlsx",
        "bad-date-in-spare-column.xls",
        "long-remark.csv",
    ],
)
def test_appendix_b_however_it_is_shown(name):
    assert analyse(hard(name), method="exact").ti == pytest.approx(225.9, abs=0.05)


def test_times_shown_in_thousands_under_a_header_in_kilohours():
    assert analyse(hard("shown-in-thousands.xlsx"), method="exact").ti == pytest.approx(184.2, abs=0.05)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("superscript.xlsx", "row 6, column 'Hours'.*the mark '¹'"),
        ("superscript.csv", "row 6, column 'hours'.*the mark '¹'"),
        ("struck-by-style.ods", "row 64.*struck through"),
        ("struck-run.xlsx", "row 64.*struck through"),
        ("korean-dates-as-times.xlsx", "row 2.*'2027-02-18' is a date"),
        ("thirty-huge-sheets.ods", "larger than the limit"),
        ("hundred-huge-sheets.xlsx", "No header was found"),
    ],
)
def test_refusals(name, cause):
    with pytest.raises(DataError, match=cause):
        hard(name)


def test_a_korean_date_in_a_title():
    assert hard("korean-date-title.xlsx").details.issued == "2027-01-04"  # day 46391


def test_a_squared_unit_is_read_as_any_other():
    def in_megapascals(sheet):
        for cell in sheet["C"]:
            cell.number_format = '0.0" MPa"'

    content = (HARD / "workbooks" / "squared-unit.xlsx").read_bytes()
    assert parse(content).destructive == parse(changed(content, in_megapascals)).destructive


def test_a_long_remark_is_kept_whole_or_refused():
    written = (HARD / "tables" / "long-remark.csv").read_text(encoding="utf-8").splitlines()[0].partition(",")[2]
    assert hard("long-remark.csv").details.remarks == written.strip()
    with pytest.raises(DataError, match="Row 1 has a cell with more than the limit"):
        parse(text("temperature|hours|status", long_rows(), top=f"Remarks:,{'x' * (MAX_CELL_LENGTH + 1)}\n"))


@pytest.mark.parametrize("cell", ["8400¹", "10³", "¹8400", "84¹00", "8400₂", "8400①", "43½", "8400ᵈ", "1.2×10³"])
def test_a_raised_digit_is_no_digit(cell):
    with pytest.raises(DataError):
        read_number(cell, ".")
    with pytest.raises(DataError):
        typed_number(cell)


@pytest.mark.parametrize(
    ("cell", "value", "unit"),
    [
        ("89.9 N/mm²", 89.9, "N/mm²"),
        ("89.9 N/mm2", 89.9, "N/mm2"),
        ("1.2 g·cm⁻³", 1.2, "g·cm⁻³"),
        ("240⁰C", 240, "°C"),
        ("240 ºC", 240, "°C"),
        ("２４０℃", 240, "°C"),
    ],
)
def test_a_unit_may_have_raised_signs(cell, value, unit):
    number, written = read_number(cell, ".")
    assert (number, written.unit) == (value, unit)


def test_an_unknown_format_is_refused_only_where_it_is_used():
    content = workbook(a=[[*row, place or "No."] for place, row in enumerate(TABLE)])

    def formatted(column):
        def change(sheet):
            for cell in sheet[column][1:]:
                cell.number_format = "00-00"

        return changed(content, change)

    assert parse(formatted("D")).groups == EXAMPLE.groups
    with pytest.raises(DataError, match=r"row 2, column 'Hours'.*1044 in the format 00-00, which is not understood"):
        parse(formatted("B"))


@pytest.mark.parametrize("style", [("font", Font(strike=True)), ("number_format", ";;;")])
def test_an_unreadable_time_alone_in_its_row_is_not_taken_for_a_remark(style):
    content = workbook(a=[["240 °C", "260 °C", "280 °C"], *wide_rows(int), [7000]])
    with pytest.raises(DataError, match=r"row 23.*(struck through|hides it)"):
        parse(changed(content, lambda sheet: setattr(sheet["A23"], *style)))


def test_a_conditional_format_that_strikes_a_column_in_use_raises_a_caution():
    def struck_if(area):
        rule = FormulaRule(['$D2="x"'], font=Font(strike=True))
        return parse(changed(workbook(a=TABLE), lambda sheet: sheet.conditional_formatting.add(area, rule)))

    assert not cautions_in(struck_if("D2:D64").notices)
    assert ["conditional format" in each for each in cautions_in(struck_if("B2:D64").notices)] == [True]


def test_a_zero_that_is_not_shown_raises_a_caution():
    def hide_a_zero(sheet):
        sheet["C5"], sheet["C5"].number_format = 0, "0.0;-0.0;;@"

    data = parse(changed((HARD / "workbooks" / "squared-unit.xlsx").read_bytes(), hide_a_zero))
    assert any("from row 5, hold a 0" in each for each in cautions_in(data.notices))


def test_an_ods_cell_is_struck_by_its_row_its_column_or_its_style_s_parent():
    def style(name, line="", parent=""):
        properties = line and f'<style:text-properties style:text-line-through-style="{line}"/>'
        names = f'style:name="{name}" style:family="table-cell" style:parent-style-name="{parent}"'
        return f"<style:style {names}>{properties}</style:style>"

    def cell(more):
        return f'<table:table-cell {more} office:value-type="float" office:value="1"/>'

    styles = style("old", "solid") + style("child", parent="old") + style("mended", "none", "old")
    pair = cell('table:number-columns-repeated="2"')
    table = f"""<table:table><table:table-column/><table:table-column table:default-cell-style-name="old"/>
        <table:table-row>{pair}</table:table-row>
        <table:table-row table:default-cell-style-name="old">{pair}</table:table-row>
        <table:table-row>{cell('table:style-name="child"')}{cell('table:style-name="mended"')}</table:table-row>
        </table:table>"""
    (sheet,) = open_content(ods(table, styles), Context({}))
    struck = [[isinstance(each, Unreadable) for each in row.cells] for row in sheet.rows]
    assert struck == [[False, True], [True, True], [True, False]]


def test_text_after_an_end_of_file_mark_raises_a_doubt():
    table = text("temperature|hours|status", long_rows())
    for content, doubts in ((table + b"\x1a\0\0", 0), (table + b"\x1a240,7000,failed", 1)):
        for encoded in (content, content.decode().encode("utf-16")):
            (sheet,) = open_content(encoded, Context({}))
            assert len(sheet.doubts([])) == doubts


@pytest.mark.parametrize("left", [{"sheets": 1}, {"rows": 3}, {"cells": 7}, {"characters": 11}])
def test_the_sheets_of_a_file_share_its_limits(left):
    rows, allowance = [(1, ["one", 1.0]), (2, ["two", 2.0])], Allowance(**left)
    assert len(filled_rows(rows, allowance)) == 2
    with pytest.raises(DataError, match="the limit of"):
        filled_rows(rows, allowance)


def test_entities_are_refused():
    members = members_of(workbook(a=TABLE))
    name = "xl/worksheets/sheet1.xml"
    members[name] = b"<!--" + b" " * 50_000 + b'--><!DOCTYPE worksheet [<!ENTITY a "b">]>' + members[name]
    with pytest.raises(DataError, match="EntitiesForbidden"):
        parse(archive(members))


def compound_document(stream):
    document = io.BytesIO()
    XlsDoc().save(document, stream)
    return document.getvalue()


def encrypted_xlsx():
    """A compound document with a stream named EncryptedPackage ([MS-OFFCRYPTO] 2.3.4.4)."""
    old, new = (name.encode("utf-16-le").ljust(64, b"\0") for name in ("Workbook", "EncryptedPackage"))
    return compound_document(bytes(5000)).replace(old, new)


def encrypted_xls():
    """The first record, and then FilePass ([MS-XLS] 2.4.117)."""
    return compound_document(Biff8BOFRecord(5).get() + struct.pack("<HH6x", 0x2F, 6))


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (archive({"xl/workbook.bin": b"\x83\x01"}), r"\.xlsb"),
        (b'<?xml version="1.0"?>\n<office:document office:version="1.3">', r"\.fods"),
        (b"<html><table><tr><td>240</td></tr></table></html>", "web page"),
        (encrypted_xlsx(), "password"),
        (encrypted_xls(), "password"),
        (archive({"content.xml": b"\x9c\x01", "META-INF/manifest.xml": "<manifest:encryption-data/>"}), "password"),
    ],
    ids=["xlsb", "fods", "html", "locked-xlsx", "locked-xls", "locked-ods"],
)
def test_what_cannot_be_read_is_named(content, name):
    with pytest.raises(DataError, match=name):
        parse(content)


def test_a_korean_date_in_an_old_workbook():
    book, stream = Workbook(), io.BytesIO()
    book._Workbook__styles._num_formats["Korean date"] = 31  # built in, and so not spelt out in the file
    book.add_sheet("a").write(0, 0, 46391, easyxf(num_format_str="Korean date"))
    book.save(stream)
    assert open_content(stream.getvalue(), Context({}))[0].rows[0].cells == ["2027-01-04"]
