"""A test's year from the command line: the plan, its log filled in stage by stage, and the status of each."""

import json
from datetime import date, datetime
from statistics import NormalDist

import openpyxl
import pytest
from pytest import approx

from iec216_basic_port import DataError, load
from iec216_basic_port.files.dates import read_date
from iec216_basic_port.files.settings import Settings, save_settings
from iec216_basic_port.tui.original.group_edits import with_time

pytestmark = pytest.mark.usefixtures("folder")
PLAN = ["plan", "--ti", 180, "--hic", 10, "--scatter", 0.2, "--specimens", 11]


@pytest.fixture
def ovens(iec216, folder):
    run = iec216(*PLAN, "-o", "log.xlsx", "--start", "2027-01-04", "--material", "=1+1", "--format", "json")
    return json.loads(run.out)["ovens"]


def fill_in(ovens, now, habit):
    """As a technician would, at each proof test up to `now` hours. The habit is which passes get written down."""
    book = openpyxl.load_workbook("log.xlsx")
    rows = [row for row in book["Log"].iter_rows() if isinstance(row[0].value, int | float)]
    for oven in ovens:
        own = [row for row in rows if row[0].value == oven["celsius"]]
        lives = [oven["median_hours"] * 10 ** (0.2 * NormalDist().inv_cdf((rank + 0.5) / 11)) for rank in range(11)]
        hours = cycle = oven["cycle_hours"]
        while hours <= now and sum(bool(row[4].value) for row in own) < 6:
            for row, life in zip(own, lives, strict=True):
                if life <= hours:
                    row[4].value = row[4].value or hours
                elif habit == "all" or (habit == "once" and hours == cycle and row[1].value > 7):
                    row[3].value = hours
            hours += cycle
    book.save("filled.xlsx")


def status(iec216, *words):
    run = iec216("status", *words, "--format", "json")
    assert run.status == 0, run.err
    return json.loads(run.out)


def test_the_empty_log_reads_back(iec216, ovens):
    data = load("log.xlsx")
    assert [(g.celsius, g.specimens, g.cycle_hours) for g in data.groups] == [
        (oven["celsius"], oven["specimens"], oven["cycle_hours"]) for oven in ovens
    ]
    assert (data.details.material, data.details.start_date) == ("=1+1", "2027-01-04")
    record = status(iec216, "log.xlsx")
    assert (record["finished"], record["ti"], [oven["needed"] for oven in record["ovens"]]) == (False, None, [6] * 3)
    assert "waiting for three failures" in iec216("status", "log.xlsx").out
    assert iec216("convert", "log.xlsx", "copy.csv").status == 0
    assert status(iec216, "copy.csv")["ovens"] == record["ovens"]


def test_the_calendar_has_every_proof_test_in_order(ovens):
    rows = list(openpyxl.load_workbook("log.xlsx", data_only=True).worksheets[1].values)[1:]
    assert [row[0] for row in rows] == sorted(row[0] for row in rows)
    assert (datetime(2027, 2, 1), 195, 1, 672) in [row[:4] for row in rows]  # four weeks on
    assert {(oven["celsius"], 12) for oven in ovens} <= {row[1:3] for row in rows}


@pytest.mark.parametrize("now", [100, 700, 4100, 99_999])
def test_the_log_reads_back_at_any_stage(iec216, ovens, now):
    fill_in(ovens, now, "all")
    record = status(iec216, "filled.xlsx")
    assert record["finished"] == (now == 99_999)
    assert (record["ti"] is None) == (now < 1000)
    if record["finished"]:
        assert record["ti"] == [approx(180, abs=0.5)] * 3
    if now == 4100:
        assert record["ti"][0] < 180 < record["ti"][2]
        low, middle, high = map(date.fromisoformat, record["ovens"][0]["median_dates"])
        assert low <= date(2027, 11, 8) <= high  # the planned median's proof test
        assert (middle - date(2027, 1, 4)).days % 28 == 0
        assert iec216("likelihood", "filled.xlsx").status == 0


@pytest.mark.parametrize("habit", ["none", "once"])
def test_a_log_whose_passes_were_not_kept_up_gives_the_same_result(iec216, ovens, habit):
    fill_in(ovens, 99_999, "all")
    careful = load("filled.xlsx")
    fill_in(ovens, 99_999, habit)
    hasty = load("filled.xlsx")
    assert hasty == careful
    assert "no up-to-date 'last passed'" in " ".join(hasty.notices)


def test_removed_specimens_stale_passes_and_first_cycles(ovens):
    book = openpyxl.load_workbook("log.xlsx")
    rows = [row for row in book["Log"].iter_rows() if row[0].value == 195]
    for row, cells in zip(rows, [(672, "removed"), (672, 2688), (None, 680), (3360, None)], strict=False):
        row[3].value, row[4].value = cells
    book.save("log.xlsx")
    data = load("log.xlsx")
    group = data.groups[0]
    assert (group.first_cycle, group.times, group.survivors) == (1, (1680,), (672, *[3360] * 8))
    assert "found more than a cycle after" in " ".join(data.notices)


def test_a_log_in_use_is_not_written_over(iec216, ovens, folder):
    fill_in(ovens, 700, "all")
    before = (folder / "filled.xlsx").read_bytes()
    assert "--force" in iec216(*PLAN, "-o", "filled.xlsx").err
    assert (folder / "filled.xlsx").read_bytes() == before


def test_refusals_point_to_status_and_many_files_give_a_line_each(iec216, ovens):
    fill_in(ovens, 4100, "all")
    for command in (["report"], ["graph"], ["estimate", "--hours", 5000], ["simulate"], ["plan"]):
        assert "iec216 status" in iec216(*command, "filled.xlsx").err
    run = iec216("status", "log.xlsx", "missing", "filled.xlsx", "EXAMPLE")
    empty, half, whole = run.out.splitlines()
    assert run.status == 2
    assert ("too early" in empty, "forecast TI" in half, "TI (HIC) 225.3 (11.3)" in whole) == (True,) * 3
    assert all(text in iec216("status", "filled.xlsx").out for text in ("may not be reported", "survivors", "Carry on"))


def test_a_plan_warns_of_fixed_parts_that_break_the_standard(iec216):
    out = iec216(*PLAN, "--temperatures", "205,220,235", "--cycle-hours", 168, "--specimens", 9).out
    assert all(text in out for text in ("does not meet Table 1", "235 °C the median falls in cycle 4", "at least 11"))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("plan --ti 180", "--hic"),
        ("plan --example -o log.csv", ".xlsx"),
        ("plan --example --start 03/04/2027", "two ways"),
        ("plan --example --temperatures 240,260", "three"),
        ("plan --example --specimens 2", "specimens"),
        ("status", "FILE"),
        ("status EXAMPLE --seed -1", "seed"),
    ],
)
def test_bad_input(iec216, words, cause):
    run = iec216(*words.split())
    assert (run.status, cause in run.err) == (2, True)


def test_dates():
    written = ["2027-03-15", "15.3.2027", "3/15/2027", "15/03/2027", "2027-03-15 08:30:00", "2027년 3월 15일"]
    assert set(map(read_date, written)) == {date(2027, 3, 15)}
    for text in ("2027-02-30", "15.3.27", "spring"):
        with pytest.raises(DataError, match="not a date"):
            read_date(text)


def test_a_simulation_leads_with_its_answer(iec216):
    first = iec216("simulate", "EXAMPLE", "--runs", 2000).out.splitlines()[0]
    record = json.loads(iec216("simulate", "EXAMPLE", "--runs", 2000, "--format", "json").out)
    assert f"{record['reportable']['exact']:.0%} of such tests give a reportable TI" in first
    assert "±" not in first


@pytest.mark.parametrize(("words", "used"), [([], "legacy"), (["--method", "curve-fit"], "curve-fit")])
def test_a_simulation_answers_by_the_labs_method_unless_another_is_given(iec216, words, used):
    save_settings(Settings(method="legacy"))
    out = iec216("simulate", "EXAMPLE", "--runs", 100, "--sizes", 11, *words).out
    assert out.startswith(f"By the {used} method")
    assert f"By specimens in a group ({used} method)" in out


@pytest.mark.parametrize(
    ("cell", "value", "status", "said"),
    [
        (3, 33_600, 0, "row {}: one survivor is at 33600 h, and no other specimen is past 3360 h"),
        (4, 33_600, 0, "row {}: 1 failure(s) were found more than a cycle after"),
        (4, 6, 2, "row {}: 6 h is far short of one cycle of 672 h"),
        (0, 159, 0, "159 °C has only one specimen"),
    ],
)
def test_a_slip_in_the_log_is_pointed_out_and_spoils_no_other_row(iec216, ovens, cell, value, status, said):
    fill_in(ovens, 3400, "all")
    book = openpyxl.load_workbook("filled.xlsx")
    *_, row = (row for row in book["Log"].iter_rows() if row[0].value == 195)
    row[cell].value = value
    book.save("filled.xlsx")
    run = iec216("status", "filled.xlsx")
    assert (run.status, said.format(row[0].row) in run.err) == (status, True)
    assert "up-to-date" not in run.err


def test_a_folder_of_logs_gives_a_line_each(iec216, ovens):
    fill_in(ovens, 3400, "all")
    lines = iec216("status", ".").out.splitlines()
    assert [line.partition(":")[0] for line in lines] == ["EXAMPLE", "filled.xlsx", "log.xlsx"]


def test_a_corrected_log_keeps_its_cycle_length(ovens):
    fill_in(ovens, 3400, "all")
    assert with_time(load("filled.xlsx").groups[0], 0, 2500).cycle_hours == 672
