"""Cells in every workbook format. Expected values: what LibreOffice 7.4 shows, as libreoffice.py recorded it."""

import json
import re
from datetime import datetime
from fractions import Fraction
from functools import cache

import pytest

from iec216_basic_port.files.loading import open_content
from iec216_basic_port.files.options import Context
from iec216_basic_port.files.tables.cells.number_formats import as_shown
from iec216_basic_port.files.tables.cells.sheet import Dressed, Struck, Unreadable, UnshownZero

from .libreoffice import BOOKS, DATES, DURATIONS, FOLDER, FORMATS, NOT_UNDERSTOOD, NUMBERS, VALUES

SHEETS = ("numbers", "lettering", "runs", "texts", "rules")
SHOWN_NUMBER = re.compile(r"(?P<prefix>[^\d]*?)(?P<digits>\.?\d[\d.,' /]*(E[+-]\d+)?)(?P<suffix>.*)")

every_book = pytest.mark.parametrize("book", BOOKS)


@cache
def opened(book):
    """Each sheet as we read it, and the rows that LibreOffice shows."""
    ours = open_content((FOLDER / book).read_bytes(), Context({}))
    theirs = json.loads((FOLDER / f"{book}.json").read_text(encoding="utf-8"))
    return dict(zip(SHEETS, zip(ours, theirs, strict=True), strict=True))


def cases(book, formats):
    sheet, shown = opened(book)["numbers"]
    for code in formats:
        place = FORMATS.index(code)
        for value, cell, text in zip(VALUES, sheet.rows[place].cells, shown[place], strict=True):
            if text != "#FMT":  # too long a time for LibreOffice to show
                yield code, value, cell, text.strip()


def size_and_rounding(digits):
    if "/" in digits:
        return float(sum(map(Fraction, digits.split()))), 1 / 16
    digits = re.sub("[,' ]", "", digits)
    mantissa, _, power = digits.partition("E")
    return float(digits), 0.5001 * 10 ** (int(power or 0) - len(mantissa.partition(".")[2]))


def bare(words):
    return re.sub(r"[\s()'-]", "", words)


@every_book
def test_a_number_has_the_size_and_the_words_that_are_shown(book):
    for code, value, cell, text in cases(book, NUMBERS):
        parts = SHOWN_NUMBER.fullmatch(text)
        if not parts:
            assert cell == text if bare(text) else isinstance(cell, UnshownZero), (code, value)
            continue
        number, prefix, suffix = (cell.value, cell.prefix, cell.suffix) if isinstance(cell, Dressed) else (cell, "", "")
        size, rounding = size_and_rounding(parts["digits"])
        assert abs(number) == pytest.approx(size, abs=rounding), (code, value)
        assert (number < 0) == (value < 0), (code, value)
        assert (bare(prefix), bare(suffix)) == (bare(parts["prefix"]), bare(parts["suffix"])), (code, value)


@every_book
def test_an_elapsed_time_has_the_hours_that_are_shown(book):
    for code, value, cell, text in cases(book, DURATIONS):
        if value > 0:
            first = {"[mm]:ss": 1 / 60, '[m]" min"': 1 / 60, "[s]": 1 / 3600}.get(code, 1)
            fields = re.findall(r"[\d.]+", text)
            hours = sum(float(field) * first / 60**place for place, field in enumerate(fields))
            assert cell.value == pytest.approx(hours, abs=first / 60 ** (len(fields) - 1)), (code, value)
            assert (cell.prefix, cell.suffix) == (">" if ">" in text else "", "hours"), (code, value)


@every_book
def test_a_date_is_no_number(book):
    day = next(text for _, value, _, text in cases(book, ["dd.mm.yyyy hh:mm"]) if value == 46391.25)
    for code, value, cell, text in cases(book, DATES):
        if value == 46391.25:
            assert "46391" not in text
            assert cell == str(datetime.strptime(day, "%d.%m.%Y %H:%M")), code


@every_book
def test_a_format_that_shows_another_number_or_none_is_unreadable(book):
    for code, value, cell, _ in cases(book, NOT_UNDERSTOOD):
        assert isinstance(cell, Unreadable) or cell == value == 0, (code, value)


@pytest.mark.parametrize(
    ("value", "code"),
    [
        (5, '[>1000]0" h"'),
        (5, "0%%"),
        (5, "0.,"),
        (5, '0" h'),
        (5, "0.0 days"),
        (5, "[?]0"),
        (5, "0;0;0;0;0"),
        (-5, '0;">"0'),
    ],
)
def test_a_format_that_is_malformed_or_that_programs_show_differently_is_unreadable(value, code):
    assert isinstance(as_shown(value, code), Unreadable)


@every_book
def test_a_cell_is_struck_where_it_is_shown_so(book):
    sheet, shown = opened(book)["lettering"]
    ours = [[isinstance(cell, Unreadable) for cell in row.cells] for row in sheet.rows]
    assert ours == [["<s>" in text for text in row if text.removeprefix("<s>")] for row in shown]
    assert sum(map(sum, ours)) == 8


@every_book
def test_struck_and_raised_runs(book):
    """Expected: what libreoffice.py wrote, since the recorded page shows no fonts within a cell."""
    sheet, _ = opened(book)["runs"]
    struck, *others = [list(row.cells) for row in sheet.rows]
    assert [type(cell) for cell in struck] == [Struck, Struck]
    assert others == [["7000", "7200"], ["8400¹"], ["90 N/mm²"], ["8400₂"]]


@every_book
def test_a_text_has_the_words_of_its_format(book):
    sheet, shown = opened(book)["texts"]
    assert [list(row.cells) for row in sheet.rows] == shown


@every_book
def test_a_conditional_format_that_strikes_raises_a_doubt(book):
    sheet, shown = opened(book)["rules"]
    assert sheet.restyled_columns == {place for row in shown for place, text in enumerate(row) if "<s>" in text}
    assert not sheet.doubts([1, 3])
    assert "column 3 of sheet 'rules'" in sheet.doubts([1, 2])[0]
