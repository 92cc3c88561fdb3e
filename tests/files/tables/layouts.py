"""Appendix B in the shapes that labs keep."""

import io
from itertools import zip_longest

import openpyxl

from iec216_basic_port import EXAMPLE

ENGLISH = ("failed", "running", "first-cycle")


def long_rows(words=ENGLISH, time=str, degrees=str):
    """A row per specimen: temperature, time and status."""
    rows = []
    for group in EXAMPLE.groups:
        celsius = degrees(int(group.celsius))
        rows += [[celsius, "", words[2]]] * group.first_cycle
        rows += [[celsius, time(int(hours)), words[0]] for hours in group.times]
        rows += [[celsius, time(int(hours)), words[1]] for hours in group.survivor_hours]
    return rows


def bare_rows():
    """The valid failures alone, with no status."""
    return [row[:2] for row in long_rows() if row[2] == "failed"]


def wide_rows(time=str):
    """A column per oven."""
    columns = [
        ["first cycle"] * group.first_cycle
        + [time(int(hours)) for hours in group.times]
        + [f">{time(int(hours))}" for hours in group.survivor_hours]
        for group in EXAMPLE.groups
    ]
    return [list(row) for row in zip_longest(*columns, fillvalue="")]


def text(header, rows, delimiter=",", encoding="utf-8", top="", end="\r\n"):
    lines = [header.split("|"), *rows]
    return (top + "".join(delimiter.join(map(str, line)) + end for line in lines)).encode(encoding)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
