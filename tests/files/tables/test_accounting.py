"""Every column, row and option is used, is harmless, or comes out. Expected values: the data that were written."""

import io
import re
import shlex
from collections import Counter

import openpyxl
import pytest
from openpyxl.styles import Font

from iec216_basic_port import EXAMPLE, DataError, Details, NeedsOption, NoticeKind, analyse, load
from iec216_basic_port.files.loading import parse
from iec216_basic_port.files.options import OPTIONS, flag
from iec216_basic_port.files.tables.cells.number_formats import as_shown
from iec216_basic_port.files.tables.cells.ods import _days
from iec216_basic_port.files.tables.roles import Role
from iec216_basic_port.files.writing import saved_workbook
from iec216_basic_port.manual import PAGES, page

from ...support import FIXTURES, ROOT
from .layouts import bare_rows, long_rows, text, wide_rows, workbook
from .test_layouts import SPELLINGS

HEAD, ROWS = "temperature|hours|status", long_rows()
OVENS, WIDE = "No.|240 °C|260 °C|280 °C", [[number, *row] for number, row in enumerate(wide_rows(), 1)]
WITH_SPREADS = [[name, 150, hours, 90] for hours in (100, 200) for name in (f"A{hours}", f"B{hours}", "σ")]
FAILURES = [row for row in ROWS if row[2] == "failed"]
LONGER = [[celsius, hours and 2 * int(hours), status] for celsius, hours, status in ROWS]


def with_column(name, cell):
    return text(f"{HEAD}|{name}", [[*row, cell(number)] for number, row in enumerate(ROWS)])


def first_advice(message):
    """The first option that a message names, as a keyword of `parse`."""
    name, value = shlex.split(re.search(r'Give (--[\w-]+ ("[^"]*"|\S*[^ ,.]))', message)[1])
    return {name[2:].replace("-", "_"): [value] if "=" in value else value}


@pytest.mark.parametrize("name", SPELLINGS)
def test_appendix_b_raises_no_caution_in_any_spelling(name):
    assert parse(SPELLINGS[name], strict=True).cautions == ()


@pytest.mark.parametrize("name", ["tidy.csv", "column-per-oven-cp1252.csv", "korean-cp949.txt", "proof-test-log.csv"])
def test_nor_do_the_lab_files(name):
    assert analyse(load(FIXTURES / "lab-files" / name, strict=True)).cautions == ()


def test_our_own_log_has_no_note_about_its_columns():
    notices = load(FIXTURES / "released" / "2" / "filled-log.xlsx", strict=True).notices
    assert [notice for notice in notices if "olumn" in notice] == []
    assert {notice.kind for notice in notices} == {NoticeKind.NOTE}


HARMLESS = {
    "empty": ("zorq", lambda n: ""),
    "constant": ("zorq", lambda n: 500),
    "serial": ("zorq", lambda n: n + 101),
    "serial names": ("zorq", lambda n: f"S-{n + 1:03}"),
    "numbered in each oven": ("zorq", lambda n: f"{'ABC'[n // 21]}{n % 21 + 1}"),
    "dates": ("zorq", lambda n: f"{n % 28 + 1:02}.{n % 12 + 1:02}.2026"),
    "dates in words": ("Taken out", lambda n: f'"March {n % 28 + 1:02}, 2026"'),
    "an operator": ("Checked by", lambda n: ("Kim", "Lee")[n % 2]),
    "remarks": ("Bemerkung", lambda n: ("", "Riss", "siehe Foto")[n % 3]),
    "a specimen that stands in for another": ("Specimen", lambda n: "3a" if n == 3 else n + 1),
    "names": ("Specimen", lambda n: f"{n * 7919 % 1000}x"),
}


@pytest.mark.parametrize("kind", HARMLESS)
def test_a_harmless_column_raises_no_caution(kind):
    assert parse(with_column(*HARMLESS[kind]), strict=True).groups == EXAMPLE.groups


NOT_HARMLESS = {
    "two levels, row by row": ("lakk", lambda n: "AB"[n % 2]),
    "figures": ("zorq", lambda n: n * 37 % 101 / 10),
    "one mark": ("zorq", lambda n: "x" if n == 5 else ""),
    "no header": ("", lambda n: ("", "odd")[n % 9 == 0]),
    "the other end of each cycle": ("Checked", lambda n: int(ROWS[n][1] or 48) - 48),
    "a header that only starts like an operator": ("Operating voltage", lambda n: 100 + 10 * (n % 11)),
    "the name of something else": ("Product name", lambda n: "AB"[n % 2]),
    "names that recur": ("Sample", lambda n: "AB"[n % 2]),
    "a mode of failure": ("Mode", lambda n: ("turn", "ground")[n % 2]),
}


@pytest.mark.parametrize("kind", NOT_HARMLESS)
def test_any_other_column_raises_a_caution_that_its_option_settles(kind):
    content = with_column(*NOT_HARMLESS[kind])
    data = parse(content)
    (caution,) = data.cautions
    assert data.groups == EXAMPLE.groups
    with pytest.raises(NeedsOption) as asked:
        parse(content, strict=True)
    assert (asked.value.message, asked.value.option, asked.value.column) == (caution, "column", 3)
    ignoring = shlex.split(caution.rpartition("--column ")[2].removesuffix("."))
    assert parse(content, column=ignoring, strict=True).groups == EXAMPLE.groups


def test_remarks_that_part_the_table_into_two_tests_are_not_harmless():
    rows = [[*row, name] for name, half in (("old", ROWS), ("new", LONGER)) for row in half]
    (caution,) = parse(text(f"{HEAD}|Remarks", rows)).cautions
    assert parse(text(f"{HEAD}|Remarks", rows), **first_advice(caution)).groups == EXAMPLE.groups


NAMED_ROWS = {
    "a footnote": text(HEAD, [*ROWS, ["1) The door of oven 2 was left open."]]),
    "a footnote that commas split": text(HEAD, [*ROWS, ["* Door open", "2 h"]]),
    "a mark in a cell of its own": text(HEAD, [*ROWS, ["1", "The door was left open"]]),
    "a sentence": text(HEAD, [*ROWS, ["240 °C oven was off over the weekend"]]),
    "a footnote under ovens": text(OVENS[4:], [*wide_rows(), ["2) Door left open"]]),
    "a title beneath": text(HEAD, [*ROWS, ["Report number:", 4711]]),
    "a title above": text(HEAD, ROWS, top="Job,4711\n"),
    "a signature": text(HEAD, [*ROWS, ["Checked by:", "MB"]]),
    "the ovens in a title": text(HEAD, ROWS, top="Oven temperatures,240,260,280\n"),
    "a total": text(HEAD, [*ROWS, ["Total", 63]]),
    "a mean": text(OVENS, [*WIDE, ["Mean", 8316, 2832, 912]]),
}


@pytest.mark.parametrize("kind", NAMED_ROWS)
def test_a_row_that_is_no_data_is_named_in_a_note(kind):
    data = parse(NAMED_ROWS[kind], strict=True)
    assert data.groups == EXAMPLE.groups
    assert any(re.match(r"Row \d+ .*not used", notice) for notice in data.notices)


STRAY_ROWS = {
    "commented out": text(f"Notes|{HEAD}", [["# odd", 240, 99, "failed"], *(["", *row] for row in ROWS)]),
    "above the header": text(HEAD, ROWS, top="240,99,failed\n"),
    "an unknown label": text(OVENS, [*WIDE, ["MW", 2000, 1000, 500]]),
}


@pytest.mark.parametrize("kind", STRAY_ROWS)
def test_any_other_row_with_figures_raises_a_caution_that_its_option_settles(kind):
    (caution,) = parse(STRAY_ROWS[kind]).cautions
    assert parse(STRAY_ROWS[kind], strict=True, **first_advice(caution)).groups == EXAMPLE.groups


@pytest.mark.parametrize("remark", ["Sample: cracked", "Remarks:", "Material", "1) see the note below", "Max", "Total"])
def test_no_remark_drops_its_row(remark):
    data = parse(text(f"Notes|{HEAD}", [[remark if n == 3 else "", *row] for n, row in enumerate(ROWS)]), strict=True)
    assert (data.groups, data.details) == (EXAMPLE.groups, Details())


def test_a_mean_in_place_of_a_specimens_name_is_no_specimen():
    rows = [[f"S{n}", *row] for n, row in enumerate(bare_rows())] + [["Mean", 280, 600]]
    assert [len(group.times) for group in parse(text("Specimen|temp|hours", rows), complete=True).groups] == [11] * 3


@pytest.mark.parametrize(
    ("content", "option"),
    [
        (text(HEAD, long_rows(time=lambda hours: hours / 24)), {"time_unit": "days"}),
        (text("Temp (°F)|hours|status", ROWS), {"temperature_unit": "C"}),
        (text("240 K|260 K|280 K", wide_rows()), {"temperature_unit": "C"}),
        (
            text("temp|hours|status (1=running; 0=failed)", long_rows(("1", "0", "first-cycle"))),
            {"one_means": "failed"},
        ),
    ],
    ids=["time", "temperature", "ovens", "status"],
)
def test_an_option_beats_a_header(content, option):
    assert parse(content, **option).groups == EXAMPLE.groups


def test_an_option_for_bare_times_leaves_the_other_headers_alone():
    """2.2: the middle of the ninth cycle of two days is 408 h."""
    rows = [[200, 384, 432, 2], [200, 432, "", 2]]
    data = parse(text("oven|last passed|found failed|cycle length (days)", rows), time_unit="hours", strict=True)
    assert (data.groups[0].times, data.groups[0].cycle_hours) == ((408,), 48)


def scheduled(times):
    return text(HEAD, [[celsius, hours, "failed"] for celsius, own in times.items() for hours in own])


CAUTIONS = {
    "no test lasts 50": text("temperature|days|status", long_rows(time=lambda hours: hours * 3)),
    "by a schedule": scheduled({150: [500, 1000, 4000] * 3, 170: [200, 400, 800] * 3, 190: [50, 100, 200] * 3}),
    "activation energy of about 7 kJ": scheduled({150: [990, 1000, 1020], 170: [900, 905, 930], 190: [830, 840, 870]}),
    "activation energy of about 7[0-9][0-9] kJ": scheduled({200: [9000, 9900], 205: [1200, 1300], 210: [160, 175]}),
    "has a gap in row 6": text(OVENS, WIDE).replace(b"5,4548,", b"5,,"),
    "is read as the status": text(
        "temperature|hours|zorq", [[c, f">{h}" if s == "running" else h, s] for c, h, s in ROWS]
    ),
    "read in weeks, by column 'zorq'": with_column("zorq", lambda n: "weeks").replace(b"8316", b"2000"),
    "some times are in days": text("temp|time|status", [[200, "43 days", "failed"], [200, 346, "running"]]),
    "though the header says hours": text("temp|hours|status", [[200, "43 days", "failed"], [200, 2000, "running"]]),
    "also says 'd'": text("temp|time|status|UoM", [[200, 255, "failed", "d"], [200, 305, "running", "d"]]),
    "also says 'times in days'": text("temp|time|status|Remarks", [[200, 255, "failed", "times in days"]]),
    "also says 'x 10 h'": text("temp|time|status", [["", "x 10 h"], *ROWS]),
    "also says 'Times are in days'": workbook(Cover=[["Times are in days"]], Data=[["temp", "time", "status"], *ROWS]),
    "also says 'Specimens per oven: 21'": text(HEAD, FAILURES, top="Specimens per oven:,21\n"),
    "also says 'The rest had not failed'": text(HEAD, [*FAILURES, ["The rest had not failed"]]),
    "though it says 'not failed": text(f"{HEAD}|Remarks", [*FAILURES, [280, 912, "failed", "not failed yet"]]),
    "though it says 'Log mean'": text(f"{HEAD}|Remarks", [*ROWS, [280, 600, "failed", "Log mean"]]),
    "names no method": text(HEAD, ROWS, top="Method:,exakt\n"),
    "'Specimen' is not used": text("Specimen|temp|hours|value", WITH_SPREADS),
    "ovens are headed 'kv'": text("240 °C|260 °C|280 °C 2 kV", wide_rows()),
    "ovens are headed 'Candidate'": text(OVENS, WIDE, top=",Candidate,,Reference\n"),
    "ovens are headed 'pai'": text("200 °C PEI", [["hours", "status"], [900, "f"], ["220 °C PAI"], [300, "f"]]),
    "different materials": workbook(**{f"{c} °C": [[f"Material: {c}x"], ["hours"], [f">{c}"]] for c in (200, 220)}),
    "figures are not used": text(OVENS, [*WIDE[:5], ["N", 4548, 1368, 432], *WIDE[5:]]),
    "longest time is only 8.316 h": text("temp|Hours ('000)|status", long_rows(time=lambda hours: hours / 1000)),
    "Only some values are marked '%'": text("temp|hours|value", [[0, 0, 62], [150, 500, "80%"], [150, 900, "40%"]]),
    "repeats the header, and the same ovens": text(HEAD, [*ROWS, HEAD.split("|"), *LONGER]),
    "also says 'Sample size: 21'": text(HEAD, FAILURES, top="Sample size: 21\n"),
    "also says 'First 11 of 21 failures'": text(HEAD, FAILURES, top="First 11 of 21 failures\n"),
    "though it says 'dropped, and broke'": with_column("Remarks", lambda n: '"dropped, and broke"' if n == 2 else ""),
    "though it says '10 specimens'": with_column("Remarks", lambda n: "10 specimens" if n == 20 else ""),
    "Row 22: '21-30' is unlike": with_column("Specimen", lambda n: "21-30" if n == 20 else n + 1),
    "Row 5: 'MTTF' is unlike": with_column("Specimen", lambda n: "MTTF" if n == 3 else f"S{n}"),
    "'Survivors' is not used": text(f"{HEAD}|Survivors", [[*row, 10] for row in FAILURES]),
    "'Other' has numbers": workbook(Data=[HEAD.split("|"), *ROWS], Other=[["a", "b"], [1, 7], [5, 2], [9, 9]]),
}


@pytest.mark.parametrize("cause", CAUTIONS)
def test_other_cautions_are_questions_when_strict(cause):
    assert re.search(cause, " ".join(parse(CAUTIONS[cause]).cautions))
    with pytest.raises(NeedsOption) as asked:
        parse(CAUTIONS[cause], strict=True)
    assert re.search(cause, " ".join([asked.value.message, *asked.value.notices]))


COUNTED = [[*row, count] for row, count in Counter(map(tuple, ROWS)).items()]
READINGS = [[c, 500 * n, 100 - n * (c - 140) / 4 + k] for c in (150, 160, 170) for n in (1, 2, 3) for k in (0, 1.5)]
BY_OVEN = [[week, 100 - 2 * week, 100 - 5 * week, 100 - 11 * week] for week in range(1, 7)]
QUESTIONS = {
    "could each be the time": text(f"{HEAD}|hours", [[*row, 1] for row in ROWS]),
    "may name more than one material": text(f"{HEAD}|zorq", [[*row, name] for name in "AB" for row in ROWS]),
    "may say which specimens failed": text("temp|hours|zorq", long_rows(("1", "2", "first-cycle"))[:21]),
    "looks like a property": text("temp|hours|zorq", READINGS),
    "may give the times at which": text("Week|150 °C|160 °C|170 °C", BY_OVEN),
    "may be one more oven": text("240 °C|260 °C|hot", wide_rows()),
    "may hold more times": text(
        "Oven|Time 1|Time 2|Time 3|zorq", [[c, c + 7, 2 * c, 3 * c, 5 * c] for c in (200, 220)]
    ),
    "looks like a count of specimens": text(f"{HEAD}|zorq", COUNTED),
    "looks like a count of survivors": text("temp|hours|No. failed|zorq", [[200, 900, 2, 0], [200, 990, 1, 4]]),
    "may give the number of specimens": text(f"{HEAD}|zorq", [[*row, "failed", 21] for row in bare_rows()]),
    "names the same specimens": text(f"id|{HEAD}", [[n, 200, h, "running"] for n in range(4) for h in (100, 200)]),
    "measured again and again": text(
        "temp|hours|value|zorq", [[*row, f"{row[0]}{'ab'[n % 2]}"] for n, row in enumerate(READINGS)]
    ),
    "stand side by side with the same ovens": text(
        f"{HEAD}|{HEAD}", [[*a, *b] for a, b in zip(ROWS, LONGER, strict=True)]
    ),
    "only ever rises": text("temp|hours|No. failed", [[200, 900, 1], [200, 1000, 3], [200, 1100, 4]]),
    "may count the same survivors": text("temp|hours|No. failed|Survivors", [[200, 900, 2, 8], [200, 990, 1, 3]]),
    "no column is known as their length": text("temp|cycle|status", [[200, 9, "failed"], [200, 9, "running"]]),
    "no column is known as the other": text("temp|last passed", [[200, 900], [200, 990]]),
    "but its status is running": text("temp|last passed|found failed|status", [[200, 900, 990, "running"]]),
    "may not be in °C": text(HEAD, long_rows(degrees=lambda celsius: celsius * 1.8 + 32)),
    "are each headed": text(f"{HEAD}|x|x", [[*row, 1, 1] for row in ROWS]),
    "may mean column 2": text(f"{HEAD}|2", [[*row, 1] for row in ROWS]),
}
GIVEN = {"are each headed": {"column": ["x=ignore"]}, "may mean column 2": {"column": ["2=ignore"]}}


@pytest.mark.parametrize("cause", QUESTIONS)
def test_each_question_is_reached(cause):
    with pytest.raises(NeedsOption, match=cause):
        parse(QUESTIONS[cause], **GIVEN.get(cause, {}))


def test_thousands_shown_under_a_header_that_says_hours_are_still_hours():
    book = openpyxl.load_workbook(io.BytesIO(workbook(Data=[HEAD.split("|"), *long_rows(time=int)])))
    for cell in book.active["B"][1:]:
        cell.number_format = "#,##0.0,"
    assert parse(saved_workbook(book), strict=True).groups == EXAMPLE.groups
    book.active["B2"].number_format = "General"
    assert "other figures than its cells hold" in parse(saved_workbook(book)).cautions[0]


def test_a_header_on_each_page_raises_no_caution():
    assert parse(text(HEAD, [*ROWS[:30], HEAD.split("|"), *ROWS[30:]]), strict=True).groups == EXAMPLE.groups


def test_nor_does_the_same_material_on_each_page():
    content = text(HEAD, [*ROWS[:30], ["Material: A"], *ROWS[30:]], top="Material: A\n")
    assert parse(content, strict=True).groups == EXAMPLE.groups


def test_the_same_title_over_the_same_ovens_still_asks():
    with pytest.raises(NeedsOption, match="may start another material"):
        parse(text(HEAD, [*ROWS, ["Material: A"], *LONGER], top="Material: A\n"))


def test_a_count_of_survivors_that_runs_down_to_none_is_no_question():
    lives = (900, 950, 950, 990, 990, 1100)
    rows = [[200, hours, "failed", sum(other > hours for other in lives)] for hours in lives]
    (group,) = parse(text(f"{HEAD}|Survivors", rows)).groups
    assert (group.times, group.specimens) == (lives, 6)


@pytest.mark.parametrize("remark", ["gloss lost", "voltage dropped to zero", "removed from the oven"])
def test_an_everyday_remark_raises_no_caution(remark):
    assert parse(with_column("Remarks", lambda n: remark if n == 2 else "")).cautions == ()


def test_a_groups_size_does_not_account_for_survivors_that_only_a_legend_tells_of():
    content = text(OVENS, [*WIDE, ["Red = not failed"]]).replace(b">", b"")
    assert "Red = not failed" in parse(content, specimens=21).cautions[0]


@pytest.mark.parametrize(
    ("role", "survivors"),
    [("remaining", lambda is_last: 3), ("running-count", lambda is_last: 3 if is_last else "")],
)
def test_survivors_counted_beside_the_failures_rows(role, survivors):
    rows = [[200, hours, "failed", survivors(hours == 990)] for hours in (900, 950, 990)]
    content = text(f"{HEAD}|Survivors", rows)
    assert f"Survivors={role}" in " ".join(cautions_or_question(content))
    (group,) = parse(content, column=[f"Survivors={role}"], strict=True).groups
    assert (group.times, group.specimens) == ((900, 950, 990), 6)
    with pytest.raises(DataError, match="does not say whether a specimen failed then too"):
        parse(content, column=[f"Survivors={role}", "status=ignore"])


def cautions_or_question(content):
    try:
        return parse(content).cautions
    except NeedsOption as question:
        return [question.message]


def test_one_life_in_two_units_is_not_two_specimens():
    content = text("temp|Life (h)|Life (days)", [[200, 960, 40], [200, 1200, 50]])
    (caution,) = parse(content, column=["2=time", "3=time"], complete=True).cautions
    assert "'Life (h)' and 'Life (days)' are in different units" in caution


def test_a_struck_cell_may_cancel_its_row_unless_it_is_a_remark():
    def struck(cell):
        rows = [[*row, f"S{number}", "seen"] for number, row in enumerate(long_rows(time=int))]
        book = openpyxl.load_workbook(io.BytesIO(workbook(Data=[[*HEAD.split("|"), "Specimen", "Remarks"], *rows])))
        book.active[cell].font = Font(strike=True)
        return saved_workbook(book)

    (caution,) = parse(struck("D5")).cautions
    assert caution.startswith("Row 5: column 'Specimen' is struck through")
    assert parse(struck("D5"), **first_advice(caution)).cautions == parse(struck("E5")).cautions == ()
    with pytest.raises(DataError, match="row 5, column 'status': 'failed' is struck through"):
        parse(struck("C5"))


def test_a_decimal_point_with_no_decimals_is_no_unit():
    """LibreOffice saves the format 0. as a number and a text."""
    assert as_shown(5200.0, '0"."') == 5200


def test_a_duration_as_libreoffice_writes_it_just_short_of_the_hour():
    assert 24 * _days("PT820H0-1M59.999999999S") == pytest.approx(820)


def test_a_specimen_with_a_letter_in_its_number_is_no_oven():
    rows = [["5a" if number == 6 else number, *row] for number, *row in WIDE]
    assert parse(text(OVENS, rows), strict=True).groups == EXAMPLE.groups


@pytest.mark.parametrize(
    ("title", "method"), [("Exact method", "exact"), ("curve fit", "curve-fit"), ("twisted pair", "")]
)
def test_a_method_row_is_ours_or_the_labs_own(title, method):
    assert parse(text(HEAD, ROWS, top=f"Method: {title}\n"), strict=True).details.method == method


def test_a_time_beside_one_end_of_its_cycle():
    """It is the other end if it starts someone else's cycle. Otherwise the lone end is left out, with a caution."""
    head = "temp|last passed|hours|status"
    between = parse(text(head, [[200, 900, 1000, "failed"], [200, 1000, 1100, "failed"]]), strict=True)
    alone = parse(text(head, [[200, 900, 950, "failed"], [200, 1000, 1050, "failed"]]))
    assert between.groups[0].times == alone.groups[0].times == (950, 1050)
    assert "'last passed' is not used" in alone.cautions[0]


def test_rows_that_r_has_numbered():
    assert parse(text(HEAD, [[n, *row] for n, row in enumerate(ROWS, 1)], "\t"), strict=True).groups == EXAMPLE.groups


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (text(OVENS, [*WIDE, OVENS.replace("240", "250").split("|"), *WIDE]), "starts a second table"),
        (text(HEAD, ROWS, top="Method: exact\nMethod: legacy\n"), "both exact and legacy"),
        (text("|".join(f"{c} °C" for c in range(100, 200)), [[900] * 100] * 2001), "limit of 200000 times"),
        (text(OVENS, [*WIDE[:3], [4, 1, 44, 1368, 336]]), "more cells than the header"),
        (text(OVENS, [*WIDE[:3], [4, 1368, 336]], "   "), "spaces do not show"),
        (text(HEAD, [*ROWS[:21], ["temperature", "days", "status"], *ROWS[21:]]), "a header unlike the first"),
        (text("temp|hours|value", [[150, 500, "900 MPa"], [150, 900, "1.2 GPa"]]), "in 'MPa' and in 'GPa'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(content, message):
    with pytest.raises(DataError, match=message):
        parse(content)


def test_every_role_and_option_is_read_and_described():
    """So that a new one cannot be left half made."""
    source = "".join(file.read_text("utf-8") for file in (ROOT / "iec216_basic_port" / "files").rglob("*.py"))
    readers = ("lives", "measurements", "values", "reading")
    reading = "".join((ROOT / f"iec216_basic_port/files/tables/{name}.py").read_text("utf-8") for name in readers)
    manual = "".join(map(page, PAGES))
    assert [role for role in Role if f"Role.{role.name}" not in reading or f"`{role}`" not in manual] == []
    assert [name for name in OPTIONS if f'"{name}"' not in source or flag(name, True) not in manual] == []
