"""The two commands as a user meets them. Their figures are tested in tests/engine/reliability."""

import json
from pathlib import Path

import pytest

from iec216_basic_port.manual import page

from ..support import FIXTURES

pytestmark = pytest.mark.usefixtures("folder")


def record(iec216, *words):
    run = iec216(*words, "--format", "json")
    assert run.status == 0, run.err
    return json.loads(run.out)


def test_the_check_is_the_one_that_the_manual_quotes(iec216):
    out = iec216("accept", "EXAMPLE").out
    assert f"> {out.splitlines()[0]}" in page("batch-check")
    assert "gives no TI" in out and "Operating curve" in out and "Caution" not in out


def test_the_decision_turns_at_the_acceptance_number(iec216):
    plan = record(iec216, "accept", "EXAMPLE")
    n, c = plan["specimens"], plan["accept_at_most"]
    counts = [(n, c), (n, c + 1), (n - 1, c)]
    found = [record(iec216, "accept", "EXAMPLE", "--tried", t, "--failed", f)["decision"] for t, f in counts]
    assert [plan["decision"], *found] == [None, "accept", "reject", "continue"]


def test_the_table_to_tick_off_agrees_with_the_decisions(iec216):
    asked = "accept", "--good", "5%", "--bad", 0.2, "--risks", "10 %, 10 %", "--sequential"
    for step in record(iec216, *asked)["sequential"]["table"]:
        for failed, decision in ((step["accept_at_most"], "accept"), (step["reject_at"], "reject")):
            if failed is not None:
                assert record(iec216, *asked, "--tried", step["last_tried"], "--failed", failed)["decision"] == decision


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ([FIXTURES / "FAR"], "no full TI"),
        ([FIXTURES / "BENT"], "depart from its line"),
        (["EXAMPLE", "--celsius", 240], "scatter more at 240"),
        (["EXAMPLE", "--celsius", 282], "outside the 240 to 280"),
        (["EXAMPLE", "--drop", 6.5], "near the smallest"),
    ],
)
def test_doubts_stand_beside_the_plan(iec216, words, said):
    assert said in iec216("accept", *words).out.partition("Producer's risk")[0]


def test_the_oven_chosen_is_not_one_whose_lives_scatter_most(iec216):
    """The hottest oven would be quickest, but its lives scatter four times as much as the others'."""
    scores = (-1.5, -1, -0.6, -0.3, -0.1, 0, 0.1, 0.3, 0.6, 1, 1.5)
    ovens = ((200, 8000, 0.03), (220, 2000, 0.03), (240, 560, 0.12))
    rows = [f"{celsius},{life * 10 ** (scatter * z):.0f},failed" for celsius, life, scatter in ovens for z in scores]
    Path("test.csv").write_text("\n".join(["temperature,hours,status", *rows]), encoding="utf-8")
    plan = record(iec216, "accept", "test.csv")
    assert plan["celsius"] < 230 and not any("scatter more" in each for each in plan["cautions"])


@pytest.mark.parametrize("command", [["accept", "--drop", 15], ["rate", "--celsius", 240]])
def test_the_files_own_cautions_are_carried(iec216, command):
    iec216("convert", "EXAMPLE", "slip.csv")
    table = Path("slip.csv")
    table.write_text(table.read_text(encoding="utf-8-sig").replace("8316", "83160"), encoding="utf-8")
    own = record(iec216, "report", table, "--method", "exact")["cautions"]
    assert any("83160" in each.replace(" ", "") for each in own)
    assert set(own) <= {each.removeprefix("Qualifying test: ") for each in record(iec216, *command, table)["cautions"]}
    assert all(each in iec216("accept", table, "--drop", 1, "--celsius", 260).err for each in own)  # a refusal


def test_the_report_is_one_page_and_has_its_own_number(iec216):
    iec216("convert", "EXAMPLE", "q.csv")
    titles = "Material:,Varnish <b>\nReport number:,Q-17\nSample:,First lot\n"
    Path("q.csv").write_text(titles + Path("q.csv").read_text(encoding="utf-8-sig"), encoding="utf-8")
    asked = "accept", "q.csv", "--tried", 15, "--failed", 9, "--report-number", "B-3", "-o"
    assert iec216(*asked, "b.html").status == iec216(*asked, "b.pdf").status == 0
    html = Path("b.html").read_text(encoding="utf-8")
    assert all(text in html for text in ("Reject the batch: 9 of 15", "Varnish &lt;b&gt;", "B-3", "gives no TI"))
    assert html.count("Q-17") == 1 and "First lot" not in html
    iec216("accept", "q.csv", "--sequential", "--drop", 9, "-o", "long.pdf")
    assert all(b"/Count 1\n" in Path(name).read_bytes() for name in ("b.pdf", "long.pdf"))


def test_another_batchs_report_does_not_replace_the_first(iec216):
    for sample in ("Lot 1", "Lot 2"):
        iec216("accept", "EXAMPLE", "--sample", sample, "-o", "b.html")
    assert any(b"Lot 1" in path.read_bytes() for path in Path().glob("b.*"))


def test_an_ovens_rate_and_its_wear_out(iec216):
    found = record(iec216, "rate", "EXAMPLE", "--celsius", 280)
    assert found["mtbf"] == pytest.approx((6672 + 10 * 912) / 11)  # Appendix B's times, and ten survivors
    assert found["p_constant"] < 0.05
    assert "iec216 likelihood" in found["cautions"][0]


def test_no_failures_have_only_a_lower_limit_of_mtbf(iec216):
    found = record(iec216, "rate", "--hours", 5991, "--failures", 0)
    assert (found["rate"], found["mtbf"], found["mtbf_limits"]) == (0, None, [pytest.approx(2000, abs=1), None])


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("accept", "both --good and --bad"),
        ("accept --good 0.2 --bad 0.1", "must be the smaller"),
        ("accept --good 5 --bad 20", "above 0 and below 1"),
        ("accept --good 0.1 --bad 0.1001", "over 10000 specimens"),
        ("accept --good 0.1 --bad 0.3 --risks 0.1", "two risks"),
        ("accept --good 0.1 --bad 0.3 --risks 10,10", "below 0.5"),
        ("accept --good 0.1 --bad 0.3 --tried 5", "both the number tried"),
        ("accept --good 0.1 --bad 0.3 --tried 5 --failed 6", "from 0 to 5"),
        ("accept --good 0.1 --bad 0.3 --drop 0", "--drop needs the FILE"),
        ("accept EXAMPLE --good 0.1", "--good does not go with a FILE"),
        ("accept EXAMPLE --celsius 280 --hours 5000", "With the time given"),
        ("accept EXAMPLE --celsius 400", "With the oven given"),
        ("rate --good-mtbf 200 --bad-mtbf 100 -o curve.txt", ".svg"),
        ("accept EXAMPLE --drop -1", "above 0"),
        ("accept EXAMPLE --sample A", "-o NAME.pdf"),
        ("accept EXAMPLE -o plan.docx", ".pdf"),
        ("accept EXAMPLE -o plan.md", ".pdf or .html for a report"),
        ("rate EXAMPLE", "240, 260 and 280 °C"),
        ("rate EXAMPLE --celsius 240 --failures 0", "--failures does not go with a FILE"),
        ("rate --hours 100", "--hours and --failures"),
        ("rate --hours 100 --failures 1.5", "whole number"),
        ("rate --hours 100 --failures 0 --ended failure", "cannot have ended"),
        ("rate --hours 100 --failures 1 --confidence 90", "below 1"),
        ("rate --hours 100 --failures 1 --against 100", "hours and then its failures"),
        ("rate --hours 100 --failures 1 --future 1e14", "too long"),
        ("rate --hours 100 --failures 1 --specimens 5 --replaced", "bare count"),
        ("rate --good-mtbf 100 --bad-mtbf 200", "must be the longer"),
        ("rate --good-mtbf 1001 --bad-mtbf 1000", "over 10000 failures"),
        ("rate --good-mtbf 200 --bad-mtbf 100 --hours 5", "does not go with a plan"),
    ],
)
def test_refusals(iec216, line, said):
    run = iec216(*line.split())
    assert (run.status, run.out) == (2, "")
    assert said in run.err


def test_tests_that_cannot_qualify(iec216):
    Path("single.csv").write_text("celsius,hours\n240,8000\n260,2500\n280,900\n", encoding="utf-8")
    assert "scatter is unknown" in iec216("accept", "single.csv", "--complete").err
    destructive = FIXTURES / "released" / "2" / "property.csv"
    assert "iec216 relative" in iec216("accept", destructive).err
    assert "property values" in iec216("rate", destructive).err


@pytest.mark.parametrize("plan", ["EXAMPLE --celsius 260 --hours 1680", "--good 0.25 --bad 0.6"])
def test_a_full_rack_is_judged_whole(plan, iec216, folder):
    planned = record(iec216, "accept", *plan.split())
    found = record(iec216, "accept", *plan.split(), "--tried", 20, "--failed", 7)
    assert (found["specimens"], found["planned_specimens"], found["decision"]) == (20, planned["specimens"], "accept")
    assert max(found["producer_risk"], found["consumer_risk"]) <= 0.1
    assert "for all 20 tried" in iec216("accept", *plan.split(), "--tried", 20, "--failed", 7).out
