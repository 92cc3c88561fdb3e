"""What the user or the table has said, and release f1cfd3e did not hear.

Expected values: the README of lab-files/unheard, in the reference folder. Other layouts hold the same figures.
"""

import json
import shlex

import pytest
from pytest import approx

from iec216_basic_port import DataError, NeedsOption, analyse, load
from iec216_basic_port.files.loading import parse
from iec216_basic_port.files.tables.stated.columns import FRESH_OR_SAME
from iec216_basic_port.files.tables.tally import ENDS_OF_CYCLES

from ...support import FIXTURES
from ...tui.driver import pilot_test, running
from .tallies import as_csv, long, wide

UNHEARD = FIXTURES / "unheard"


@pytest.mark.parametrize(("name", "ti"), [("piece-no-2.csv", 135.7), ("piece-no.csv", 131.0)])
def test_an_answer_settles_the_reading_but_not_the_caution(name, ti, iec216):
    options = shlex.split('--end-point 50% --column "Piece no.=specimen" --strict --format json')
    record = json.loads(iec216("report", UNHEARD / name, *options).out)
    assert record["reported_ti"] == approx(ti, abs=0.05)
    assert "do not bear that out" in record["cautions"][0] and '"Piece no.=ignore" for a fresh' in record["cautions"][0]


@pytest.mark.parametrize("header", ["Piece no.", "Piece", "Sample", "Próbka", "#", "No."])
@pytest.mark.parametrize("by_piece", [False, True])
def test_the_choice_is_put_plainly_under_any_header(header, by_piece):
    first, *rows = (UNHEARD / "piece-no.csv").read_text("utf-8").replace("Piece no.", header).splitlines()
    rows.sort(key=lambda row: by_piece and row.split(",")[2])
    with pytest.raises(NeedsOption) as asked:
        parse("\n".join([first, *rows]).encode(), strict=True)
    said = str(asked.value)
    assert FRESH_OR_SAME in said and said.index("=ignore") < said.index("=specimen")


def test_real_specimens_that_are_called_fresh_keep_a_caution_too():
    data = load(FIXTURES / "trouble" / "same-specimens-remeasured.csv", column=["specimen=ignore"], strict=True)
    assert "keep their order" in data.cautions[0]


def test_a_slip_in_a_name_does_not_overrule_the_answer_in_silence():
    content = (UNHEARD / "piece-no.csv").read_bytes().replace(b"150,1000,2,", b"150,1000,1,")
    assert "one twice at a time" in parse(content, column=["3=specimen"]).cautions[0]


@pytest.mark.parametrize(("key", "tally", "cautions"), [("f", "90 specimens aged", 0), ("t", "15 specimens", 1)])
@pilot_test
async def test_the_app_asks_in_a_labs_words(key, tally, cautions):
    async with running(file=UNHEARD / "piece-no.csv") as user:
        user.sees(FRESH_OR_SAME, "fresh, and used up (ignore)", "the same, measured again (specimen)")
        await user.type(f"{key}\r")
        user.sees(tally)
        await user.type("\r")
        assert len(user.app.session.data.cautions) == cautions


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (long("Failures", lambda count, total: [count]), {}),
        (long("Failures", lambda count, total: [count or ""]), {}),
        (long("Count", lambda count, total: [count]), {}),
        (long("Failed,Still running", lambda count, total: [count, 12 - total]), {}),
        (long("So far", lambda count, total: [total]), {"column": ["3=failed-total"]}),
        (wide(), {}),
        (wide(header="failed at {} °C"), {"end_point": "1 kV"}),
        (wide(lambda count, total: count or ""), {}),
        (wide(lambda count, total: count or "-"), {}),
        (wide(lambda count, total: total), {"column": [f"{place}=failed-total" for place in (2, 3, 4)]}),
    ],
    ids=range(10),
)
def test_a_row_with_no_failure_shows_inspections_in_any_layout(content, options):
    result = analyse(parse(content, specimens=12, **options))
    assert (result.ti, result.cautions) == (approx(171.70, abs=0.005), (ENDS_OF_CYCLES,))


def test_the_advice_about_inspections_also_serves_a_column_for_each_oven():
    result = analyse(parse(wide(passed=True), specimens=12, strict=True))
    assert result.ti == approx(170.03, abs=0.005)


def test_lives_with_a_last_row_for_the_survivors_are_no_inspections():
    rows = [(oven, round(hours * scale, 1), 1, 0) for oven, scale in ((190, 9), (210, 3)) for hours in (501, 733, 947)]
    rows += [(190, 9000, 0, 2), (210, 3000, 0, 2)]
    assert parse(as_csv("Oven,Hours,Failed,Running", rows)).cautions == ()


@pytest.mark.parametrize("header", ["{} °C", "failed at {} °C"])
def test_running_totals_are_asked_about_and_never_added_up(header):
    few = wide(lambda count, total: min(total, 1), header)  # which twelve specimens could also be the sum of
    with pytest.raises(NeedsOption, match=r"--end-point VALUE.*=failed-count.*=failed-total"):
        parse(few, specimens=12)


def test_an_end_point_finds_a_property_that_rises_and_one_in_words_does_not():
    path = UNHEARD / "rising-property-no-unaged.csv"
    assert analyse(load(path, end_point=5, strict=True)).ti == approx(142.15, abs=0.005)
    assert not load(path, end_point="1 kV", complete=True).destructive
    with pytest.raises(NeedsOption, match="3=value"):
        load(path, end_point=5, complete=True)
    with pytest.raises(NeedsOption, match="3=value"):
        parse(path.read_bytes().replace(b"0.93", b"#DIV/0!"), end_point=5)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"temperature,hours" + b",x" * 1000 + b"\n200,100" + b",1" * 1000, "Row 1 has more than the limit of 1000"),
        (b"temperature;hours\n200;100\n200;100" + b";1" * 1000, "Row 3 has more than the limit of 1000"),
        (b'<div class="report"><table><tr><td>200</td><td>100</td></tr></table></div>', "a web page"),
        (b"MIME-Version: 1.0\r\nX-Document-Type: Workbook\r\n\r\nPGh0bWw+", "a web page"),
        (b"From: <Saved by a browser>\r\nSubject: Ovens\r\nMIME-Version: 1.0\r\n\r\n<html>", "a web page"),
    ],
    ids=range(5),
)
def test_a_refusal_names_its_real_cause(content, cause):
    with pytest.raises(DataError, match=cause):
        parse(content)
