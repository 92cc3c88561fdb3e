"""Appendix B in further arrangements, and under words that we do not know. Expected values: Appendix B."""

import re
import shlex
from collections import Counter
from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE, DataError, NeedsOption, load
from iec216_basic_port.files.loading import parse

from .layouts import long_rows, text, wide_rows

HEAD, ROWS = "temperature|hours|status", long_rows()
OVENS = {celsius: [row[1:] for row in ROWS if row[0] == celsius] for celsius in ("240", "260", "280")}
ACROSS = [[celsius, *cells] for celsius, cells in zip(OVENS, zip(*wide_rows(), strict=True), strict=True)]
SIDE_BY_SIDE = [[cell for pair in pairs for cell in pair] for pairs in zip(*OVENS.values(), strict=True)]
COUNTS = Counter(map(tuple, ROWS))


def counted(remaining=False):
    """A row for each time, with its failures and either the survivors that end there or all still sound."""
    rows = []
    for group in EXAMPLE.groups:
        left = group.n
        rows += [[group.celsius, "first cycle", 1, left * remaining]] * group.first_cycle
        for hours, failed in Counter(group.times).items():
            left -= failed
            rows.append([group.celsius, hours, failed, left if remaining or hours == group.times[-1] else 0])
    return rows


READ = {
    "a row for each oven": text("Temperature|" + "|".join(map(str, range(1, 22))), ACROSS),
    "a row for each oven, named columns": text("Oven (°C)|" + "|".join(f"Specimen {n}" for n in range(1, 22)), ACROSS),
    "a row for each oven, no header": text("Hours to failure", [[f"{c} °C", *cells] for c, *cells in ACROSS]),
    "blocks": text(
        "Varnish", [row for c, rows in OVENS.items() for row in ([f"Oven {c} °C"], ["hours", "status"], *rows, [])]
    ),
    "blocks under one header": text(
        "hours|status", [row for c, rows in OVENS.items() for row in (["Temperature:", c], *rows)]
    ),
    "blocks side by side": text("240 °C||260 °C||280 °C|", [["hours", "status"] * 3, *SIDE_BY_SIDE]),
    "a status beside each oven": text("240 °C|status|260 °C|status|280 °C|status", SIDE_BY_SIDE),
    "tables side by side": text(
        "|".join([HEAD] * 3), [[*a, *b, *c] for a, b, c in zip(ROWS[:21], ROWS[21:42], ROWS[42:], strict=True)]
    ),
    "failed and running counts": text("temperature|hours|failed|running", counted()),
    "counts of those still sound": text("temperature|hours|No. failed|Survivors", counted(remaining=True)),
    "a legend in the header": text(
        "temperature|hours|code (1=failed; 0=running)", long_rows(("1", "0", "first-cycle"))
    ).replace(b"code", b"status"),
    "ReliaSoft's S is no unit": text("Temperature|Time to F or S|State F or S", long_rows(("F", "S", "first-cycle"))),
    "failed and passed": text("temperature|hours|Failed|Passed", counted(remaining=True)),
    "months": text("temperature|time (months)|status", long_rows(time=lambda hours: repr(hours / 730.5))),
    "a shelf and an operator": text(
        f"{HEAD}|Regal|Wer", [[*row, n % 3 + 1, "AB"[n % 2]] for n, row in enumerate(ROWS)]
    ),
    "the same time in days": text(f"{HEAD}|xyz", [[*row, int(row[1] or 0) / 24] for row in ROWS]),
}


@pytest.mark.parametrize("name", READ)
def test_read_with_no_question(name):
    assert parse(READ[name]).groups == EXAMPLE.groups


LONGER = [[c, h and 2 * int(h), s] for c, h, s in ROWS]
ASKS = {
    "--column fate=status": text("temperature|hours|fate", long_rows(("brokt", "hel", "first-cycle"))),
    "--status brokt=failed --status hel=running": text(HEAD, long_rows(("brokt", "hel", "first-cycle"))),
    "--column antall=count": text(f"{HEAD}|antall", [[*row, count] for row, count in COUNTS.items()]),
    "--column ovn=temperature": text("ovn|hours|status", ROWS),
    "--where kV=1": text(f"{HEAD}|kV", [[*row, name] for name in "12" for row in ROWS]),
    "--rows 2-64": text(HEAD, [*ROWS, ["Varnish B"], *LONGER]),
    "--where Lot=1": text(f"{HEAD}|Lot", [[*row, lot] for lot, rows in ((1, ROWS), (2, LONGER)) for row in rows]),
    "--where Material=A": text(
        f"{HEAD}|Material",
        [[*row, name * (not n)] for name, rows in (("A", ROWS), ("B", LONGER)) for n, row in enumerate(rows)],
    ),
    "--column Nr=count": text(f"{HEAD}|Nr", [[*row, count] for row, count in COUNTS.items()]),
    "--column Remarks=status": text(
        "temperature|hours|Remarks", [[c, h or "first cycle", "sound" * (s == "running")] for c, h, s in ROWS]
    ),
    "--column hours=time": text(f"{HEAD}|start|end", [[*row, 500, 500 + int(row[1] or 0)] for row in ROWS]),
    "--one-means running": text(HEAD, long_rows(("0", "1", "first-cycle"))),
    "--status 0=running --status 1=failed": text("temperature|hours|censor", long_rows(("1", "0", "first-cycle"))),
    "--temperature-unit K": text(HEAD, long_rows(degrees=lambda celsius: celsius + 273.15)),
}


@pytest.mark.parametrize("first", ASKS)
def test_following_the_advice_gives_appendix_b(first, iec216, tmp_path):
    (table := tmp_path / "table.csv").write_bytes(ASKS[first])
    given = []
    while (run := iec216("report", table, "--short", *given)).status:
        assert len(given) < 8, run.err
        given += shlex.split(re.search(r"Give ((?:--[\w-]+ [^ ,]*[^ ,.] ?)+)", run.err.splitlines()[-1])[1])
    assert sorted(given[: len(first.split())]) == sorted(first.split())
    assert "225.3 (11.3)" in run.out


def test_any_language_loads_by_name_or_number():
    rows = long_rows(("отказ", "цел", "брак"), time=lambda hours: hours / 24)
    statuses = {"отказ": "failed", "цел": "running", "брак": "first-cycle"}
    by_name = {"печь": "temperature", "наработка": "time:days", "итог": "status"}
    assert parse(text("печь|наработка|итог", rows), column=by_name, status=statuses).groups == EXAMPLE.groups
    headless = text("|".join(map(str, rows[0])), rows[1:])
    by_number = ["1=temperature", "2=time", "3=status"]
    assert parse(headless, column=by_number, status=statuses, time_unit="days").groups == EXAMPLE.groups


def test_a_star_for_survivors_and_a_running_total():
    starred = text("temperature|hours|mark", long_rows(("", "*", "first-cycle")))
    assert parse(starred, column=["3=status"], status=["*=running", "blank=failed"]).groups == EXAMPLE.groups
    totals = text("temperature|hours|so far", [[200, 900, 1], [200, 1000, 3], [200, 1100, 3], [200, 1300, 4]])
    with pytest.raises(NeedsOption, match="'so far' is not used"):
        parse(totals, specimens=5, strict=True)
    assert parse(totals, column=["3=failed-total"], specimens=5).groups[0].times == (900, 1000, 1000, 1300)


def test_a_property_table_with_a_row_for_each_oven():
    test = parse(text("Temperature|250 h|3 weeks", [[150, 98, 90], [180, 80, 41]])).destructive
    assert [(m.celsius, m.hours, m.value) for m in test.measurements] == [
        (150, 250, 98),
        (180, 250, 80),
        (150, 504, 90),
        (180, 504, 41),
    ]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (text("temperature|time|status", long_rows(time=lambda hours: hours / 8766)), {}, "the longest is only 0.9"),
        (
            text("temperature|time_fortnights|status", long_rows(time=lambda h: h // 48)),
            {},
            "'fortnights' may be a unit",
        ),
        (text("Temp (°C)|hours|status", long_rows(degrees=lambda c: c + 273.15)), {}, "says °C, but.*kelvins"),
        (
            text(
                f"specimen|{HEAD}",
                [[n, 200, h, "failed" if h == 300 else "running"] for n in range(9) for h in (100, 200, 300)],
            ),
            {},
            "same specimens on several rows",
        ),
        (text(HEAD, ROWS), {"column": ["ours=time"]}, "no column 'ours', only 'temperature', 'hours', 'status'"),
        (text(HEAD, ROWS), {"where": ["status=gone"]}, "No row has 'gone'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_questions(content, options, message):
    with pytest.raises(NeedsOption, match=message):
        parse(content, **options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"column": ["hours"]}, "takes NAME=ROLE"),
        ({"column": ["hours=life"]}, "'life' is not a role"),
        ({"column": ["hours=time:K"]}, "'K' is not a unit"),
        ({"status": ["failed=gone"]}, "'gone' is not a fate"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(DataError, match=message):
        parse(text(HEAD, ROWS), **options)


def test_an_option_is_used_or_else_named(folder):
    Path("table.csv").write_bytes(text(HEAD, ROWS))
    notices = " ".join(
        load("table.csv", time_unit="days", end_point="50%", status=["x=lost"], time_scale="sqrt").notices
    )
    assert all(part in notices for part in ("--time-unit days", "--time-scale sqrt", "end-point is only quoted", "'x'"))
    assert load("EXAMPLE", specimens=25).notices == ("Not used, since this is a disc file: --specimens 25.",)


@pytest.mark.parametrize(("offset", "noticed"), [(0, True), (0.5, False)])
def test_times_that_look_like_the_ends_of_cycles(offset, noticed):
    rows = [
        [c, length * (cycle - offset), "failed"]
        for c, length in ((200, 672), (220, 168))
        for cycle in (7, 8, 8, 10, 11)
    ]
    assert any("mid-point" in notice for notice in parse(text(HEAD, rows)).notices) == noticed
