"""A planned log with its slips and mishaps.

Expected values: the same data typed in as clause 3 takes them, or with a row deleted; hours and dates counted by hand.
"""

import io
import json
import random
import shutil
import subprocess
from dataclasses import replace
from datetime import date, datetime
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from iec216_basic_port import DataError, DataSet, Group, Method, analyse, load
from iec216_basic_port.data import Details
from iec216_basic_port.engine.checks.findings import notices_on
from iec216_basic_port.engine.planning.experiment import plan_from_index
from iec216_basic_port.engine.planning.forecast import forecast
from iec216_basic_port.engine.planning.progress import is_unfinished
from iec216_basic_port.engine.usable_failures import Procedure, fits_original
from iec216_basic_port.files.loading import parse
from iec216_basic_port.files.log_workbook import log_workbook
from iec216_basic_port.files.settings import Settings, save_settings
from iec216_basic_port.files.writing import encode, left_behind
from iec216_basic_port.notices import cautions_in
from iec216_basic_port.reports.planning.status_advice import advise
from iec216_basic_port.reports.planning.status_report import status_record
from iec216_basic_port.tui import drafts
from iec216_basic_port.tui.original import group_edits

from ..benchmarks.calibration import logged
from ..benchmarks.planned_tests import CYCLES, advice, false_alarms, heaps_caught, log_text, random_ovens, with_dropped
from ..support import FIXTURES

pytestmark = pytest.mark.usefixtures("folder")
LOGS = FIXTURES / "hard" / "logs"
CLEAN = (LOGS / "clean.csv").read_text(encoding="utf-8")
PLAN = ["plan", "--ti", 180, "--hic", 10, "--scatter", 0.2, "--specimens", 11, "-o", "log.xlsx"]


def all_cautions(data):
    return cautions_in(notices_on(data))


def actions(data):
    return [each.action for each in advise(forecast(data, runs=1000))]


@pytest.mark.parametrize("method", Method)
def test_a_log_gives_the_figures_of_its_first_m_times_typed_in(method):
    rng, ties = random.Random(3), 0
    for _ in range(30):
        specimens = rng.choice((11, 12, 21))
        groups = [logged(*oven) for oven in random_ovens(rng, scatter=rng.uniform(0.08, 0.3), specimens=specimens)]
        typed = [Group(g.celsius, g.times[: specimens // 2 + 1], specimens, g.first_cycle) for g in groups]
        ties += any(len(group.times) > specimens // 2 + 1 for group in groups)
        log = parse(log_text(groups))
        ours, theirs = analyse(log, method), analyse(DataSet(typed), method)
        assert (ours.ti, ours.tc, ours.chi2, ours.procedure) == (theirs.ti, theirs.tc, theirs.chi2, Procedure.MEDIAN)
        assert fits_original(log)
    assert ties > 15


def test_a_tie_keeps_the_released_default_and_is_listed_as_failed():
    result = analyse(load(LOGS / "tie-at-the-median.csv"))
    assert (result.method, len(result.data.groups[0].times), result.cautions) == (Method.EXACT, 8, ())
    assert analyse(load(LOGS / "clean.csv")).method is Method.LEGACY


def test_a_complete_test_keeps_its_ties():
    groups = [Group(200, (900, 1000, 1000), 3), Group(220, (400, 450, 500), 3), Group(240, (100, 150, 200), 3)]
    assert analyse(DataSet(groups)).procedure is Procedure.COMPLETE


def test_status_is_finished_just_when_report_gives_a_result_and_says_the_same():
    rng, seen = random.Random(5), set()
    for _ in range(120):
        ovens = random_ovens(rng, specimens=rng.choice((11, 12)))
        groups = [with_dropped(rng, *oven, rng.choice((0, 0, 0, 0, 0, 1, 3))) for oven in ovens]
        if rng.random() < 0.3:  # a first-cycle failure, and the oven stopped as if it had counted
            lives = ovens[0][2]
            groups[0] = logged(195, 672, [100, *lives[1:]], 672 * (lives[len(lives) // 2] // 672 + 1))
        data, method = parse(log_text(groups)), rng.choice([None, *Method])
        try:
            result = analyse(data, method)
        except DataError:
            result = None
        try:
            record = status_record(forecast(data, method, runs=20))
        except DataError:
            assert result is None
            continue
        assert record["finished"] == (result is not None)
        if result:
            assert not is_unfinished(data)
            assert (record["ti"].middle, record["cautions"]) == (result.ti, list(result.cautions))
            assert record["chance_reportable"] == result.verdict.reportable
        seen.add((record["finished"], any(oven["needed"] for oven in record["ovens"])))
    assert seen >= {(True, False), (True, True), (False, True)}


def test_one_short_of_appendix_f_keeps_its_released_ti_with_a_caution():
    data = load(LOGS / "first-cycle-one-short.csv")
    result = analyse(data)
    assert (result.ti, len(result.cautions)) == (approx(165.0, abs=0.05), 1)
    assert "F.1" in result.cautions[0]
    assert actions(data) == ["carry-on", "stop"]


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("same-hours-twice", "195 °C, rows 2, 4, 7, 9, 11, 12: the same hours"),
        ("off-the-cycle", "195 °C, row 12: no proof test falls at 6932 h"),
        ("survivors-in-wrong-column", "195 °C, rows 2, 3, 5, 6, 7, 8, 10, 11, 12: 9 of 11"),
        ("extra-zero", "Is 15120 h meant to be 1512 h"),
        ("dropped-in-a-remark", "195 °C, row 3: there is a remark, 'dropped on floor"),
    ],
)
def test_a_slip_raises_one_caution_and_no_oven_is_told_to_stop(name, said, iec216):
    data = load(LOGS / f"{name}.csv")
    assert [said in each for each in all_cautions(data)] == [True]
    assert actions(data)[0] == "check-log" and not {"stop", "report"} & set(actions(data))
    for command in ("report", "status"):
        run = iec216(command, LOGS / f"{name}.csv")
        assert said in run.out + run.err and "delete" not in run.out + run.err


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("195,2,672,7392,,", "195,2,672,7329,,", "row 3: no proof test falls at 7329 h"),
        ("195,2,672,7392,,", "195,2,672,4704,,", "row 3: 'Last passed' is earlier"),
        ("195,3,672,4032,4704,", "195,3,672,4536,4704,", "row 4: no proof test falls at 4536 h"),
        ("195,3,672,4032,4704,", "195,3,672,0,4704,", "row 4: 1 failure(s) were found more than a cycle"),
        ("195,3,672,4032,4704,", "195,3,672,,4740,", "row 4: no proof test falls at 4740 h"),
        ("195,3,672,4032,4704,", "195,3,336,4032,4100,", "row 4: no other row of this oven has cycles of 336 h"),
        (
            "195,3,672,4032,4704,",
            "215,12,672,4032,4704,",
            "Does it belong to 195 °C",
        ),
        ("195,3,672,4032,4704,", "195,3,672,403,4704,", "row 4: no proof test falls at 403 h"),
        ("195,3,672,4032,4704,", "195,3,672,,47040,", "row 4: one failure is at 47040 h"),
    ],
)
def test_other_slips_name_their_row(old, new, said):
    assert [said in each for each in all_cautions(parse(CLEAN.replace(old, new).encode()))] == [True]


def test_failing_together_is_judged_against_the_scatter_that_the_log_shows():
    rng = random.Random(2)
    assert false_alarms(rng, 40, scatter=0.05)[1] <= 0.15  # most of an oven does fail together in 40 % of these
    assert heaps_caught(rng, 15, scatter=0.05, left=0) == heaps_caught(rng, 15, scatter=0.2, left=2) == 1


def test_a_disc_file_is_said_to_lose_the_method():
    data = parse(f"Method: exact\n{CLEAN}".encode())
    assert ["choose exact" in each for each in cautions_in(left_behind(data, Path("DISC")))] == [True]
    assert left_behind(data, Path("copy.csv")) == []


def test_clean_logs_raise_no_caution():
    header, *rows = (FIXTURES / "lab-files" / "proof-test-log.csv").read_text(encoding="utf-8").splitlines()
    assert analyse(load(FIXTURES / "lab-files" / "proof-test-log.csv")).cautions == ()
    lengths = {row.split(",")[0]: float(row.split(",")[2]) - float(row.split(",")[1]) for row in rows if row[-1] != ","}
    with_lengths = [f"{header},Cycle length (h)", *(f"{row},{lengths[row.split(',')[0]]}" for row in rows)]
    assert parse("\n".join(with_lengths).encode()).cautions == ()  # Appendix B keeps to no grid


def test_a_change_of_cycles_is_no_slip_even_in_a_copy():
    text = CLEAN.replace("672,7392,,", "240,6960,,").replace("672,6720,7392", "240,6720,6960")
    data = parse(text.encode())
    assert data.cautions == parse(encode(data, Path("copy.csv"))).cautions == ()
    assert "not one cycle apart" in parse(text.replace("672,4032,4704", "672,4032,4600").encode()).cautions[0]


def test_a_dropped_specimen_is_left_out_with_a_caution():
    result = analyse(load(LOGS / "removed.csv"))
    deleted = analyse(parse(CLEAN.replace("195,2,672,7392,,\n", "").encode()))
    assert (result.ti, result.tc) == (deleted.ti, deleted.tc)
    assert ["1 taken out unfailed at 4704 h" in each for each in result.cautions] == [True]


def test_status_does_not_count_on_a_dropped_specimen():
    text = (LOGS / "removed-running.csv").read_text(encoding="utf-8")
    deleted = "".join(line for line in text.splitlines(keepends=True) if "removed" not in line)
    ours, theirs = (forecast(parse(each.encode())) for each in (text, deleted))
    assert ours.medians[0].middle == approx(theirs.medians[0].middle, rel=0.02)
    assert len(status_record(ours)["cautions"]) == 1
    too_many = parse(text.replace("672,5376,,", "672,5376,removed,", 3).encode())
    assert actions(too_many)[0] == "restart"


def test_survivors_that_are_removed_at_the_end_are_ordinary_ones():
    data = parse(CLEAN.replace(",,\n", ",removed,\n").encode())
    assert (data, analyse(data).cautions) == (parse(CLEAN.encode()), ())


def test_dropped_specimens_and_remarks_survive_copies_drafts_and_edits(iec216):
    text = (LOGS / "removed.csv").read_text(encoding="utf-8").replace("6048,6720,", "6048,6720,=cracked <b>")
    Path("log.csv").write_text(text.replace("215,2,168,2016,,", "215,2,168,,removed,mislaid"), encoding="utf-8")
    data = load("log.csv")

    def kept(other):
        return [(g.removed, g.lost, {(r.text.lstrip("'"), r.hours) for r in g.remarks}) for g in other.groups]

    assert kept(data)[1] == ((), 1, {("Specimen 2: mislaid", 0)})
    for name in ("copy.csv", "copy.xlsx"):
        assert iec216("convert", "log.csv", name).status == 0
        assert (load(name), kept(load(name)), load(name).cautions) == (data, kept(data), ())
    copy = drafts.SafetyCopy()
    copy.keep(None, data, None)
    copy.release()
    assert kept(drafts.latest_draft().data) == kept(data)

    group = group_edits.with_survivors_at(group_edits.with_time(data.groups[0], 4, 8000), 9000)
    assert (group.removed, group.in_oven_hours) == ((4704,), (9000,) * 4)
    assert b"cracked" in encode(replace(data, groups=(group, *data.groups[1:])), Path("edited.csv"))
    assert iec216("report", "log.csv", "-o", "report.html").status == 0
    page = Path("report.html").read_text(encoding="utf-8")
    assert all(part in page for part in ("dropped on floor", "cracked &lt;b&gt;", "removed at h"))


def test_a_cooler_oven_is_offered_on_plan_and_ordered_when_the_guess_was_too_high(iec216):
    record = json.loads(
        iec216("status", LOGS / "early-and-on-plan.csv", "--start", "2027-01-04", "--format", "json").out
    )
    assert [each["action"] for each in record["advice"]] == ["carry-on", "consider-cooler-oven", "stop"]
    assert record["cooler_oven"]["look_again_date"] == "2027-05-24"  # 20 weeks on, two cycles after the latest test
    assert record["cooler_oven"]["hours_added_by_waiting"] == approx(2 * 672)
    assert advice(random.Random(1), 40, 180, runs=300)["ordered"] <= 0.15 * 40
    assert advice(random.Random(1), 40, 170, runs=300)["ordered"] >= 0.75 * 40


@pytest.mark.parametrize(
    ("setting", "words", "written"),
    [("", [], "exact"), ("legacy", [], "legacy"), ("legacy", ["--method", "curve-fit"], "curve-fit")],
)
def test_plan_writes_the_method(iec216, setting, words, written):
    save_settings(Settings(method=setting))
    iec216(*PLAN, *words)
    data = load("log.xlsx")
    assert (data.details.method, data.cautions) == (written, ())


@cache
def empty_log():
    """The workbook that `plan` writes for PLAN, made once."""
    plan = plan_from_index(180, 10, 0.2, list(CYCLES)).changed(specimens=[11], cycle_hours=list(CYCLES.values()))
    return log_workbook(plan, Details(start_date="2027-01-04", method="exact"))


def recorded(calendar, cells):
    """A log begun on Monday 4 January 2027, with cells of its calendar, and of its 195 °C rows, filled in."""
    book = openpyxl.load_workbook(io.BytesIO(empty_log()))
    for row in book.worksheets[1].iter_rows(min_row=2):
        row[4].value, row[5].value = calendar.get((row[1].value, row[2].value), (None, None))
    clean = [line.split(",") for line in CLEAN.splitlines()[12:]]
    typed = [*cells, *((float(line[3]), line[4] and float(line[4])) for line in clean)]
    rows = [row for row in book["Log"].iter_rows() if isinstance(row[0].value, int)]
    for row, (passed, found) in zip(rows, typed, strict=True):
        row[3].value, row[4].value = passed, found or None
    book.save("filled.xlsx")
    return load("filled.xlsx")


def test_the_calendar_keeps_off_weekends(iec216):
    iec216(*PLAN, "--start", "2027-01-09")  # a Saturday
    rows = [row for row in list(openpyxl.load_workbook("log.xlsx", data_only=True).worksheets[1].values)[1:] if row[2]]
    assert {row[0].weekday() for row in rows} <= set(range(5))
    assert all(row[3] == 24 * (row[0] - datetime(2027, 1, 9)).days for row in rows)
    assert "does not count towards the median" in rows[0][-1]


def test_hours_off_the_grid_need_a_recorded_reason():
    late = {(195, 6): (date(2027, 6, 22), None)}  # a day after 24 weeks: 4056 h
    cells = [(3360, 4056), (None, 4704), *[(4704, None)] * 9]
    data = recorded(late, cells)
    assert (data.groups[0].intervals, data.cautions) == (((3360, 4056), (4056, 4704)), ())
    assert parse(encode(data, Path("copy.csv"))).cautions == ()
    assert "no proof test falls at 4056 h" in recorded({}, cells).cautions[0]
    assert "no proof test falls at 4032 h" in recorded(late, [(3360, 4032), *cells[1:]]).cautions[0]
    unreadable = recorded({**late, (195, 8): ("soon", None), (215, 2): (None, "a week")}, cells).cautions
    assert len(unreadable) == 2  # and none for the late test, which is still accounted for
    assert "'a week' is not a number" in unreadable[0] and "'soon' is not a date" in unreadable[1]


@pytest.mark.parametrize(
    ("calendar", "said"),
    [
        ({(195, 12): (date(2027, 12, 20), None)}, "the test was made 14 days late"),  # 48 weeks on is 6 December
        ({(195, 12): (date(2027, 12, 20), 336)}, None),
        ({(195, 12): (date(2027, 12, 20), 0)}, None),
        ({(195, 12): (date(2027, 12, 10), None)}, None),
        ({(195, 12): (date(2027, 11, 29), None)}, "the test was made 7 days early"),
        ({(195, 0): (None, 168)}, "cycle 0 has no hours to lose"),
        ({(195, 0): (date(2026, 1, 5), None)}, "the oven starts before"),
    ],
)
def test_the_calendars_own_cells_are_checked(calendar, said):
    cautions = recorded(calendar, [(2016, None)] * 11).cautions
    assert [said in each for each in cautions] == ([True] if said else [])


def test_a_calendar_for_an_oven_that_the_log_lacks():
    recorded({(195, 2): (None, 336)}, [(2016, None)] * 11)
    book = openpyxl.load_workbook("filled.xlsx")
    for cell in book["Log"]["A"]:
        if cell.value == 195:
            cell.value = 196
    book.save("corrected.xlsx")
    assert ["hours lost for 195 °C" in each for each in load("corrected.xlsx").cautions] == [True]


def test_two_tests_off_the_cycle_that_follow_one_another_are_no_slip_in_a_copy():
    def cautions(found):
        comment = "# Proof tests off the cycle at 235 °C (h): 264 384 456"
        header = CLEAN.splitlines()[0]
        rows = [f"235,1,72,264,{found},", "235,2,72,144,216,", "235,3,72,504,576,", "235,4,72,576,,"]
        return parse("\n".join([comment, header, *rows]).encode()).cautions

    assert cautions(384) == ()  # planned for 288 and 360 h
    assert "more than a cycle after" in cautions(456)[0]


def with_insurance(*ends):
    rows = [f"185,{number},1176,{passed},{found}," for number, (passed, found) in enumerate(ends, 1)]
    return parse("\n".join([*CLEAN.splitlines(), *rows]).encode())


def test_an_insurance_oven_need_not_be_waited_for_unless_it_speaks_against_the_others():
    *_, last = advise(forecast(with_insurance(*[(4704, "")] * 11), Method.EXACT))
    assert last.action == "consider-stopping"
    assert "179.7" in last.text and "185 °C" in last.text  # the TI of the three ovens alone
    failing = [(1176, 2352), (2352, 3528), (2352, 3528), (3528, 4704), (3528, 4704)]
    assert "consider-stopping" not in actions(with_insurance(*failing, *[(4704, "")] * 6))


@pytest.mark.parametrize("name", ["removed.csv", "removed-running.csv"])
def test_a_log_for_legacy_outlives_a_dropped_specimen(name, iec216):
    Path("log.csv").write_bytes(b"Method: legacy\n" + (LOGS / name).read_bytes())
    assert iec216("status", "log.csv").status == 0
    assert "needs equal groups" in iec216("status", "log.csv", "--method", "legacy").err
    if name == "removed.csv":
        record = json.loads(iec216("report", "log.csv", "--format", "json").out)
        assert (record["method"], record["ti"]) == ("exact", approx(178.8, abs=0.05))  # the lab files' README
        assert any("'Method:' row asks for legacy" in each for each in record["cautions"])


def test_the_forecast_dates_follow_a_late_start_and_hours_lost():
    def likely(calendar):
        data = recorded(calendar, [(2016, None)] * 11)
        assert data.cautions == ()
        return date.fromisoformat(status_record(forecast(data, runs=200))["ovens"][0]["median_dates"][1])

    assert (likely({(195, 0): (date(2027, 1, 11), None), (195, 2): (None, 336)}) - likely({})).days == 7 + 14


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_spreadsheet_works_out_the_same_hours_as_the_reader(folder):
    calendar = {
        (195, 2): (date(2027, 3, 1), 336),  # made on the day first planned, though the oven had been off
        (195, 5): (None, 30),
        (215, 0): (date(2027, 1, 9), None),
        (235, 1): (date(2027, 1, 8), None),
    }
    data = recorded(calendar, [(672, None)] * 11)
    profile = f"-env:UserInstallation={(folder / 'profile').absolute().as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "filled.xlsx"], check=True
    )
    rows = list(openpyxl.load_workbook("saved/filled.xlsx", data_only=True).worksheets[1].values)[1:]
    assert (195, 2, 1344 - 336) in [row[1:4] for row in rows]
    for group in data.groups:
        off_cycle = [row[3] for row in rows if row[1] == group.celsius and row[3] % group.cycle_hours]
        assert tuple(off_cycle) == group.calendar.off_cycle
    assert [group.calendar for group in load("saved/filled.xlsx").groups] == [group.calendar for group in data.groups]


def test_status_says_why_it_counts_fewer_specimens_than_were_read(iec216):
    run = iec216("status", LOGS / "removed-running.csv")
    assert "195 °C: 3 of 11 failed" in run.err
    assert "195 °C  3 of 10" in run.out
    assert "(195 °C: of the 11 specimens read, 10 count, with 1 taken out)" in run.out
    assert run.out.count("specimens read") == 1  # the other ovens lost none
