"""Every spelling of Appendix B must give Appendix B's data, or a message that names the cause."""

import random

import pytest
from pytest import approx

from iec216_basic_port import EXAMPLE, DataError, NeedsOption, analyse, load
from iec216_basic_port.files.loading import parse
from iec216_basic_port.files.tables.pasted import pasted_times
from iec216_basic_port.files.tables.quantities import typed_number

from ...support import FIXTURES
from .layouts import bare_rows, long_rows, text, wide_rows

HEAD = "temperature|hours|status"
OVENS = "240 °C|260 °C|280 °C"
ROWS = long_rows()
CLEAN = text(HEAD, ROWS)
FRENCH = long_rows(("défaillant", "en cours", "premier cycle"), time=lambda h: f"{h:,}".replace(",", "\xa0") + ",0")
GERMAN = long_rows(("ausgefallen", "läuft", "erster Zyklus"), time=lambda h: f"{h:,}".replace(",", "."))
KOREAN = long_rows(("고장", "미고장", "첫 사이클"))
FLAGS = long_rows(("1", "0", "first-cycle"))
BLOCKS = [[row[0] if place == 0 or ROWS[place - 1][0] != row[0] else "", *row[1:]] for place, row in enumerate(ROWS)]


@pytest.mark.parametrize("name", ["tidy.csv", "column-per-oven-cp1252.csv", "korean-cp949.txt", "proof-test-log.csv"])
def test_the_lab_files(name):
    result = analyse(load(FIXTURES / "lab-files" / name))
    assert result.tc == approx(218.590, abs=5e-4)
    assert "240 °C: 11 of 21 failed; 260 °C: 11 of 20 failed (1 more in the first cycle)" in result.notices[-1]


SPELLINGS = {
    "bom": text(HEAD, ROWS, encoding="utf-8-sig"),
    "utf-16": text(HEAD, ROWS, "\t", "utf-16"),
    "utf-16 unmarked": text(HEAD, ROWS, "\t", "utf-16-be"),
    "old mac line ends": text(HEAD, ROWS, end="\r"),
    "sep line": text(HEAD, ROWS, ";", top="sep=;\r\n"),
    "aligned": text("Temperature (°C)|Time (h)|Status", [[c or "-" for c in row] for row in ROWS], "    "),
    "single spaces": text("Temperature (°C)|Time (h)|Status", [[c or "-" for c in row] for row in ROWS], " "),
    "titles": text(
        HEAD, [[], *ROWS, ["", "", ""], ["Total", "63"], ["Checked on Friday"]], top="Time, temperature\n\n"
    ),
    "shuffled": text("STATUS|Note|Hours|TEMP", random.Random(1).sample([[s, "x", h, c] for c, h, s in ROWS], 63)),
    "serial numbers": text(f"n|{HEAD}", [[place, *row] for place, row in enumerate(ROWS, 1)]),
    "group size": text(f"{HEAD}|specimens", [[*row, 21] for row in ROWS if row[2] != "running"]),
    "blocks": text(HEAD, BLOCKS),
    "units row": text(
        "Temp|Time|Status", [["K", "days", ""], *long_rows(time=lambda h: h / 24, degrees=lambda c: c + 273)]
    ),
    "french": text("Température (°C)|Durée (heures)|État", FRENCH, ";", "cp1252"),
    "french dos": text("Température (°C)|Durée (heures)|État", FRENCH, ";", "cp850"),
    "german": text("Temperatur in °C|Ausfallzeit [h]|Zustand", GERMAN, ";", "cp1252"),
    "korean": text("노화 온도(℃)|고장 시간(h)|상태", KOREAN, ",", "cp949"),
    "thousands": text(HEAD, long_rows(time=lambda h: f'"{h:,}"')),
    "kelvin, weeks": text(
        "temp_K|Time in weeks|status", long_rows(time=lambda h: h / 168, degrees=lambda c: c + 273.15)
    ),
    "units in cells": text(
        "temperature|time|status",
        long_rows(time=lambda h: f"{h / 24} d", degrees=lambda c: f"{c * 1.8 + 32:.0f} °F"),
    ),
    "event flags": text("temperature|hours|failed", FLAGS),
    "censor flags": text("temperature|hours|censored", long_rows(("no", "yes", "first-cycle"))),
    "columns": text(OVENS, wide_rows()),
    "bare oven headers": text("240|260|280", wide_rows()),
    "columns by Max": text(f"Operator|{OVENS}", [["Max", *row] for row in wide_rows()]),
    "columns with tags": text(f"Tag no|{OVENS}", [[f"#A{n}", *row] for n, row in enumerate(wide_rows())]),
    "columns in days": text(OVENS, wide_rows(lambda h: h / 24), top="Time to failure (days)\n"),
    "columns with a mean": text(f"No.|{OVENS}", [*[[n, *row] for n, row in enumerate(wide_rows())], ["Mean", 1, 2, 3]]),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(name):
    assert parse(SPELLINGS[name]).groups == EXAMPLE.groups


@pytest.mark.parametrize(
    ("content", "option", "value", "place"),
    [
        (
            text(HEAD, GERMAN, "\t"),
            "decimal",
            "comma",
            "row 2, column 'hours': '1.044' could be 1.044 or 1044",
        ),
        (text(HEAD, FLAGS), "one_means", "failed", "row 2, column 'status'"),
        (text(HEAD, long_rows(degrees=lambda c: c + 273)), "temperature_unit", "K", "row 2"),
        (
            text("temp|time|status", long_rows(time=lambda h: h / 24), top="Days to failure\n"),
            "time_unit",
            "days",
            "row 3",
        ),
        (text("temp|time (dys)|status", long_rows(time=lambda h: h / 24)), "time_unit", "days", "'dys'"),
        (
            text(f"{HEAD}|time", [[*row, 1] for row in ROWS]).replace(b"hours", b"life"),
            "ignore_column",
            ["time"],
            "row 1",
        ),
        (
            text("temp|hours", [[c, h or "first-cycle"] for c, h, s in ROWS if s != "running"]),
            "specimens",
            21,
            "how many",
        ),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_an_ambiguity_names_the_option_that_settles_it(content, option, value, place):
    with pytest.raises(NeedsOption, match=place) as raised:
        parse(content)
    assert f"--{option.replace('_', '-')}" in str(raised.value)
    assert parse(content, **{option: value}).groups == EXAMPLE.groups


def test_bare_times_may_be_complete():
    assert parse(text("temp|hours", bare_rows()), complete=True).groups[0].tally == "240 °C: 11 of 11 failed"


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (CLEAN.replace(b"5136", b"5I36"), {}, "row 9, column 'hours': '5I36' is not a number"),
        (CLEAN.replace(b"5136", b"NaN"), {}, "row 9.*not a number"),
        (CLEAN.replace(b"5136", b"0"), {}, "row 9.*above zero"),
        (CLEAN.replace(b"5136", b""), {}, "row 9.*needs a time"),
        (CLEAN.replace(b"5136", b"5,136"), {}, "Row 9 has more cells"),
        (CLEAN.replace(b"5136", b">5136"), {}, "row 9.*'>'"),
        (CLEAN.replace(b"5136", b'"5136'), {}, "Row 9.*never closed"),
        (CLEAN.replace(b"5136,failed", b"5136,maybe"), {}, "row 9, column 'status': 'maybe'"),
        (CLEAN.replace(b"5136,failed", b"5136,"), {}, "Row 9 has no status"),
        (CLEAN.replace(b"240,5136", b"n/a,5136"), {}, "row 9, column 'temperature'"),
        (CLEAN.replace(b"240,5136", b",5136"), {}, "row 9, column 'temperature'"),
        (CLEAN.replace(b"240,5136,failed", b"240;5136;failed"), {}, "row 9"),
        (CLEAN.replace(b"hours", b"time (moons)"), {}, "'moons' is not a known unit"),
        (CLEAN, {"complete": True}, "lists 10 survivor"),
        (CLEAN, {"specimens": 25}, "lists 21 specimens"),
        (CLEAN.partition(b"\n")[2], {}, "No header"),
        (text(HEAD, []), {}, "no data"),
        (text(f"{HEAD}|count", [[240, 10, "failed", 10**9]]), {}, "0 to 10000"),
        (text(HEAD, [[c, 10, "failed"] for c in range(100, 201)]), {}, "limit is 100"),
        (text(HEAD, [[240, 10, "failed"]] * 200_001), {}, "limit of 200000 rows"),
        (text("240 °C|260 °C|240 °C", wide_rows()), {}, "both at 240"),
        (b"\xd0\xcf\x11\xe0 and so on", {}, r"old \.xls"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(content, options, message):
    with pytest.raises(DataError, match=message):
        parse(content, **options)


def log(*rows):
    return text("Oven (°C)|Cycle|Cycle length (days)|Status", rows)


def test_cycle_numbers_give_mid_points():
    """2.2: a failure in the ninth cycle of 48 h is at 8.5 cycles."""
    (group,) = parse(
        log([200, 1, 2, "failed"], [200, 9, 2, "failed"], [200, 10, 2, "failed"], [200, 10, 2, "running"])
    ).groups
    assert (group.times, group.survivors, group.first_cycle, group.specimens) == ((408, 456), (480,), 1, 4)
    assert group.intervals == ((384, 432), (432, 480))


@pytest.mark.parametrize(("cycle", "noticed"), [(7, True), (8, False)])
def test_a_median_before_the_eighth_cycle(cycle, noticed):
    data = parse(log([200, 3, 2, "failed"], [200, cycle, 2, "failed"], [200, cycle, 2, "running"]))
    assert any("2.3" in notice for notice in data.notices) == noticed


def test_two_first_cycle_failures_are_refused():
    rows = [[c, cycle, 2, "failed"] for c in (200, 220, 240) for cycle in (1, 1, 8, 9, 10)]
    with pytest.raises(DataError, match=r"200 °C: 2 specimens failed in the first cycle. Appendix F\.2"):
        analyse(parse(log(*rows)))


def test_a_log_that_runs_backwards():
    with pytest.raises(DataError, match="row 2: It was found failed at 100 h, before"):
        parse(text("oven|last passed|found failed", [[200, 150, 100]]))


def test_pasted_columns():
    assert pasted_times("Time (days)\r\n43,5\r\n131\r\n>346,5\r\n")[0] == [1044, 3144]
    assert pasted_times("260 °C\nfirst cycle\n1.368,0\n")[0] == [1368]
    for paste, message in (
        ("336\n1.044\n", "could be"),
        ("240\t1044\n240\t3144", "several columns"),
        ("1\nx", "value 2"),
    ):
        with pytest.raises(DataError, match=message):
            pasted_times(paste)


def test_typed_numbers():
    assert [typed_number(word) for word in ("1044.6", "1044,6", " 1e3 ", "1.044", ".5")] == [
        1044.6,
        1044.6,
        1000,
        1.044,
        0.5,
    ]
    for word in ("1,044", "", "nan", "1_000", "12 34", "1..2"):
        with pytest.raises(DataError):
            typed_number(word)
