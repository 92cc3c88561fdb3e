"""Remakes fixtures/libreoffice: workbooks in each format, and what LibreOffice shows in them.

    python -m tests.files.tables.libreoffice

It needs `soffice` on the path. `written.xlsx` is as openpyxl writes it, and the others as LibreOffice saves that.
"""

import json
import shutil
import subprocess
import tempfile
from html.parser import HTMLParser
from pathlib import Path

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import CellIsRule, FormulaRule
from openpyxl.styles import Font, NamedStyle

from ...support import FIXTURES

FOLDER = FIXTURES / "libreoffice"
BOOKS = ("written.xlsx", "saved.xlsx", "saved.xls", "saved.ods")
VALUES = (0, 0.375, 1, 43.5, 1044, 46391.25, 1234567.8, -12.5)

# A number in these lists is a built-in format, which a file names without spelling it out.
NUMBERS = [
    *(0, 1, 2, 3, 4, 9, 10, 11, 12, 13, 37, 38, 39, 40, 41, 43, 48, 49),
    *("0.000", "#,##0.0", "#.##", "00000", "?,??0.0", "0.0_)", "* 0.0", r"#\ ##0", r"#\ ###\ ##0.0", r"#\'##0"),
    *("0.00,", "0.000,,", "#,##0.0,", '0.0," kh"', '0.000,"k"', "0.0%", '0.0" %"', r"0\%", '0.0" "%'),
    *('0.0" days"', r"0.0\ \h", 'General" days"', '0" 시간"', '0.0" N/mm²"', '0.0" N/mm2"', '0" °C"', '0.0" h; net"'),
    *('">"0', r"\>0.0", '"≥ "0" h"', '0"+"', '"T = "0', "[$€-407]0.00", "0.00 [$kV]", "[$-409]0.0", "[Blue]0.0"),
    *("0.0E+00", "##0.0E+0", '0.00E+00" h"', "# ?/8", "# ???/???", "?/?", '# ?/?" d"'),
    *("0.0;-0.0", "0.0;(0.0)", "0.0;[Red]0.0", "0.0;[Red]-0.0", "0.0;0.0-", '0.0;-0.0;"-"', "0.0;-0.0;;@", "0.0;@"),
    *('0.0" d";-0.0" d";"unaged"', '[=0]"-";0.0" days"', '[=1]"failed";[=0]"running";General', '"yes";"yes";"no"'),
    *('[>=1000]0.00," kh";0.0" h"', '[>=1000000]0.00,," M";[>=1000]0.00," k";0.0', "[<1]0.0%;0.0", '[>1000]">"0;0.0'),
    *('[<>1]0.0" days";0" day"', '[Red][<=100]0.0" a";[Blue][>100]0.0" b"', '[>100]0" a";-0.0" b";0.0" c"'),
]
DURATIONS = [
    *(46, "[h]", "[hh]:mm", '[h]" h"', '[h]" h "mm" min"', '[h]:mm" h"', '">"[h]:mm', "[mm]:ss", "[s]"),
    *('[m]" min"', "[h]:mm:ss.00", '[=0]"-";[h]:mm', '[h]"시간"'),
]
DATES = [
    *(*range(14, 23), *range(27, 37), 45, 47, *range(50, 59)),
    *("yyyy-mm-dd", "dd.mm.yyyy hh:mm", 'yyyy"년" m"월" d"일"', "[$-412]yyyy/m/d;@", "[$-F800]dddd, mmmm dd, yyyy"),
    *("h:mm AM/PM", 'd" days"', 'd" d "h:mm', "mmm yy", "[$-411]ggge/m/d"),
]
NOT_UNDERSTOOD = [
    *('0"000"', r"0\.0", r"0\.0,", "000-000", '"1"0', '0" to "0', r"0\ 0", ";;;", '"-"', '[h]" days"', '[h]"+"'),
    '0"."0"k"',
]
FORMATS = NUMBERS + DURATIONS + DATES + NOT_UNDERSTOOD
TEXT_FORMATS = ("@", '@" days"', '0;0;0;">"@', "0.0")


def set_format(cell, code):
    if isinstance(code, str):
        cell.number_format = code
    else:
        cell.number_format = "0"
        cell._style.numFmtId = code


def _numbers(sheet):
    for row, code in enumerate(FORMATS, 1):
        for column, value in enumerate(VALUES, 1):
            set_format(sheet.cell(row, column, value), code)
    for letter in "ABCDEFGH":
        sheet.column_dimensions[letter].width = 40


def _run(text, **font):
    return TextBlock(InlineFont(**font), text)


def _lettering(sheet):
    """Each way to strike a whole cell, beside ways that do not."""
    sheet.parent.add_named_style(NamedStyle("Withdrawn", font=Font(strike=True)))
    for row, value in enumerate((7000, "failed"), 1):
        sheet.cell(row, 1, value)
        sheet.cell(row, 2, value).font = Font(strike=True)
        sheet.cell(row, 3, value).font = Font(strike=False, bold=True, underline="single")
        sheet.cell(row, 4, value).style = "Withdrawn"
        sheet.cell(row, 5, value)
    sheet.column_dimensions["E"].font = Font(strike=True)
    sheet.append([7000, "failed"])
    sheet.row_dimensions[sheet.max_row].font = Font(strike=True)


def _runs(sheet):
    sheet.append([CellRichText(_run("7000", strike=True)), CellRichText(_run("7000", strike=True), " 7200")])
    sheet.append([CellRichText("70", _run("00", b=True)), CellRichText("7200", _run(" ", strike=True))])
    sheet.append([CellRichText("8400", _run("1", vertAlign="superscript"))])
    sheet.append([CellRichText("90 N/mm", _run("2", vertAlign="superscript"))])
    sheet.append([CellRichText("8400", _run("2", vertAlign="subscript"))])


def _texts(sheet):
    for row, code in enumerate(TEXT_FORMATS, 1):
        sheet.cell(row, 1, "43.5").number_format = code


def _rules(sheet):
    """Conditional formats, of which the second column's only changes the colour."""
    for row in ([100, 100, 100, "x", 100], [7000, 7000, 7000, "ok", 7000]):
        sheet.append(row)
    struck, red = Font(strike=True), Font(color="FF0000")
    sheet.conditional_formatting.add("A1:A2", CellIsRule("greaterThan", ["5000"], font=struck))
    sheet.conditional_formatting.add("B1:B2", CellIsRule("greaterThan", ["5000"], font=red))
    sheet.conditional_formatting.add("C1:C2", FormulaRule(['$D1="x"'], font=struck))
    sheet.conditional_formatting.add("E1:E2", FormulaRule(["E1>AVERAGE($E$1:$E$2)"], font=struck))


def _write(path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for fill in (_numbers, _lettering, _runs, _texts, _rules):
        fill(book.create_sheet(fill.__name__.strip("_")))
    book.save(path)


class _Tables(HTMLParser):
    """Each table's rows of cells, with <s> before a struck one. The page shows no fonts within a cell."""

    def __init__(self):
        super().__init__()
        self.tables, self.in_cell = [], False

    def handle_starttag(self, tag, attrs):
        if tag == "table":
            self.tables.append([])
        elif tag == "tr":
            self.tables[-1].append([])
        elif tag == "td":
            self.tables[-1][-1].append("")
            self.in_cell = True
        elif tag == "s":
            self.handle_data("<s>")

    def handle_endtag(self, tag):
        if tag == "td":
            self.in_cell = False

    def handle_data(self, data):
        if self.in_cell:
            self.tables[-1][-1][-1] += data


def _convert(source, suffix, scratch):
    profile = f"-env:UserInstallation={(scratch / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", scratch, source]
    subprocess.run(command, check=True, capture_output=True)
    return scratch / f"{source.stem}.{suffix}"


def main():
    FOLDER.mkdir(exist_ok=True)
    written = FOLDER / BOOKS[0]
    _write(written)
    with tempfile.TemporaryDirectory() as name:
        for book in BOOKS[1:]:
            shutil.copy(_convert(written, book.partition(".")[2], Path(name)), FOLDER / book)
        for book in BOOKS:
            page = _Tables()
            page.feed(_convert(FOLDER / book, "html", Path(name)).read_text(encoding="utf-8"))
            text = json.dumps(page.tables, ensure_ascii=False).replace("], [", "],\n[")
            (FOLDER / f"{book}.json").write_text(text + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
