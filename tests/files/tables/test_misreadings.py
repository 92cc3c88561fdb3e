"""Tables that could pass for other data. Each must give Appendix B, or be refused with its real cause."""

import pytest

from iec216_basic_port import EXAMPLE, DataError
from iec216_basic_port.files.loading import parse

from .layouts import long_rows, text, wide_rows, workbook

HEAD, OVENS = "temperature|time|status", "No.|240 °C|260 °C|280 °C"
ROWS, DAYS = long_rows(), long_rows(time=lambda hours: hours / 24)
WIDE = [[number, *row] for number, row in enumerate(wide_rows(), 1)]
COUNTED = [[*row, ROWS.count(list(row))] for row in dict.fromkeys(map(tuple, ROWS))]
CYCLES = [[c, 1 if not h else int(h) // 12, s] for c, h, s in ROWS]

READ = {
    "a mean beneath": text(OVENS, [*WIDE, ["MW", 2000, 1000, 500]]),
    "cycle lengths above": text(OVENS, [["Zyklusdauer", 240, 48, 48], *WIDE]),
    "unit in a footnote": text(HEAD, [*DAYS, ["All times in days"]]),
    "unit in a Korean title": text(HEAD, DAYS, top="(단위 : 일)\n"),
    "unit in the sheet's name": workbook(**{"Life in days": [HEAD.split("|"), *DAYS]}),
    "unit in a column": text(f"{HEAD}|", [[*row, "days"] for row in DAYS]),
    "ticks": text("temperature|hours|failed", long_rows(("x", "", "first-cycle"))),
    "O and X": text("온도|시간|고장여부", long_rows(("O", "X", "첫 사이클"))),
    "status under another name": text("temperature|hours|Remarks", ROWS),
    "passed, yes or no": text("temperature|hours|passed", long_rows(("no", "yes", "first-cycle"))),
    "first cycle in a note": text(
        f"{HEAD}|note", [[c, h or 24, s if h else "failed", "" if h else s] for c, h, s in ROWS]
    ),
    "cycle 1 beside the hours": text(
        f"{HEAD}|cycle", [[c, h or 24, s if h else "failed", 9 if h else 1] for c, h, s in ROWS]
    ),
}


@pytest.mark.parametrize("name", READ)
def test_read_rightly(name):
    assert [(g.celsius, g.times, g.n, g.first_cycle) for g in parse(READ[name]).groups] == [
        (g.celsius, g.times, g.n, g.first_cycle) for g in EXAMPLE.groups
    ]


REFUSED = {
    "no specimen number": text(OVENS, [*WIDE, ["", 2000, 1000, 500]]),
    "below the survivors": text(OVENS[4:], [*wide_rows(), [2000, 1000, 500]]),
    "stands for several": text(OVENS, [*WIDE[:12], ["13-21", *WIDE[12][1:]]]),
    "write first-cycle": text(OVENS, WIDE).replace(b"first cycle", b"-"),
    "cycles, not times": text("240 °C (cycles)|260 °C (cycles)|280 °C (cycles)", wide_rows()),
    "multiples of a unit": text("temperature|Time (1000 h)|status", long_rows(time=lambda hours: hours / 1000)),
    "looks like a count": text(f"{HEAD}|Multiplicity", COUNTED),
    "end of each cycle": text("temperature|cycle|status|hours", [[*row, row[1] * 12] for row in CYCLES]),
    "more than one material": text(f"{HEAD}|Material", [[*row, name] for name in "AB" for row in ROWS]),
    "another material": text(HEAD, [*ROWS, ["Material: B"], *ROWS], top="Material: A\n"),
    "number the ovens": text("oven|hours|status", long_rows(degrees=lambda celsius: celsius // 20 - 11)),
    "garbled headers": text("Температура|Время|Статус", ROWS, encoding="cp1251"),
    '--status "sin fallo=running"': text(OVENS[4:], [*wide_rows()[:11], ["sin fallo"] * 3]),
    "known as the temperature": text("stress|hours|status", ROWS),
    "no column known as": workbook(data=[[f"{c} ({c + 273} K) ({c} °C)" for c in (240, 260, 280)], *wide_rows()]),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refused(cause):
    with pytest.raises(DataError, match=cause):
        parse(REFUSED[cause])


def test_a_duration_beside_cycle_numbers_keeps_its_unit():
    """2.2: the middle of the ninth cycle of two days is 8.5 times 48 h."""
    rows = [[200, 9, 2, "failed"], [200, 10, 2, "failed"], [200, 10, 2, "running"]]
    assert parse(text("temperature|cycle|Duration (days)|status", rows)).groups[0].times == (408, 456)


@pytest.mark.parametrize("status", ["failed", "first-cycle"])
@pytest.mark.parametrize(
    ("header", "sound", "marked"),
    [
        ("hours", [900], [">6720"]),
        ("cycle|cycle length", [5, 168], [">40", 168]),
        ("last passed|found failed", [840, 1008], [6552, ">6720"]),
        ("cycle length|found failed", [168, 1008], [168, ">6720"]),
    ],
)
def test_a_failure_with_a_survivors_mark_is_refused_in_every_kind_of_table(header, sound, marked, status):
    table = text(f"temperature|{header}|status", [[200, *sound, "failed"], [200, *marked, status]])
    with pytest.raises(
        DataError, match=rf"row 3, column .*marked with '>' as a survivor's, but the status is {status}"
    ):
        parse(table)
