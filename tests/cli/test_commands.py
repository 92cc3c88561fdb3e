"""Expected values: Appendix B, the original's screens, and the public data's README."""

import json
from dataclasses import replace
from itertools import pairwise

import openpyxl
import pytest
from pytest import approx

from iec216_basic_port import EXAMPLE, Details, load
from iec216_basic_port.files.writing import encode

from ..engine.likelihood.test_second_opinion import LOGGED
from ..files.tables.layouts import bare_rows, text
from ..support import FIXTURES

pytestmark = pytest.mark.usefixtures("folder")


def test_estimates(iec216):
    warm = json.loads(iec216("estimate", "EXAMPLE", "--hours", "10000", "--format", "json").out)
    assert (warm["celsius"], warm["hours"], warm["limit"], warm["justified"]) == (
        approx(237.13204),
        10000,
        approx(231.6, abs=0.05),
        True,
    )
    life = iec216("estimate", "EXAMPLE", "--celsius", "220").out
    assert all(part in life for part in ("22469", "not fully justified", "limit 16763"))
    assert "no more than a guide" in iec216("estimate", FIXTURES / "FAR", "--hours", "5000").err


def test_graphs(iec216, folder):
    run = iec216("graph", "EXAMPLE", "--ascii")
    assert run.out.isascii()
    assert all(label in run.out for label in ("20000", "240", "280", "225.9"))
    for name, mark in (("g.svg", b"<svg"), ("g.png", b"PNG"), ("g.PDF", b"%PDF")):
        assert iec216("graph", "EXAMPLE", "-o", name).status == 0
        assert mark in (folder / name).read_bytes()[:400]


def test_explain(iec216):
    out = iec216("explain", "EXAMPLE").out
    appendix_b = (
        "0.10749000",
        "3.3150304e-09",
        "1.0398990",
        "8.3700067",
        "0.10410921",
        "225.87407",
        "218.59021",
        "11.257977",
    )
    assert [figure for figure in (*appendix_b, "exact: 216.579", "(20b)", "not met: step 7") if figure not in out] == []
    for name in ("FLAT", "EQUAL", "N31K7", "BENT"):
        assert "Result: " in iec216("explain", FIXTURES / name).out


def test_convert_goes_round_without_loss(iec216, folder):
    names = [FIXTURES / "N31K7", "a.csv", "b.xlsx", "c.tsv", "BACK"]
    assert [iec216("convert", *pair).status for pair in pairwise(names)] == [0] * 4
    assert (folder / "BACK").read_bytes() == names[0].read_bytes()


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_tables_hold_everything_and_never_a_formula(folder, suffix):
    odd = replace(EXAMPLE.groups[0], times=(1e-7, 1 / 3, 1.044, 3.144, 336), survivors=(400.125,) * 16)
    details = Details("=HYPERLINK(1)", "+1, or so", "'quoted' 절연")
    for data in (replace(LOGGED, details=details), replace(EXAMPLE, groups=(odd,), details=details)):
        path = folder / f"t{suffix}"
        path.write_bytes(encode(data, path))
        assert load(path) == data
    if suffix == ".csv":
        assert "'=HYPERLINK" in path.read_text(encoding="utf-8-sig")
    else:
        assert openpyxl.load_workbook(path).active["B1"].data_type == "s"


def test_convert_refuses_to_lose_or_overwrite(iec216, folder, shared):
    run = iec216("convert", shared / "public-data" / "nelson_class_h.csv", "DISC")
    assert (run.status, "only equal groups" in run.err, (folder / "DISC").exists()) == (2, True, False)
    assert "--force" in iec216("convert", FIXTURES / "FULL", "EXAMPLE").err
    assert load("EXAMPLE") == EXAMPLE
    assert "mid-points" in iec216("convert", FIXTURES / "lab-files" / "proof-test-log.csv", "LOG").err
    assert load("LOG") == EXAMPLE


def test_a_destructive_test_converts_with_its_end_point(iec216, shared):
    source = shared / "public-data" / "addt_adhesive_bond_b.csv"
    assert iec216("convert", source, "d.xlsx", "--end-point", "70%").status == 0
    assert load("d.xlsx") == load(source, end_point="70%")


def test_a_template_can_be_filled_in(iec216, folder):
    assert [iec216("convert", "--template", name).status for name in ("t.csv", "t.xlsx")] == [0, 0]
    assert "no data" in iec216("report", "t.xlsx").err
    rows = encode(EXAMPLE, folder / "t.csv").partition(b"\n")[2]
    (folder / "t.csv").write_bytes((folder / "t.csv").read_bytes() + rows)
    assert load("t.csv") == EXAMPLE


def test_bare_times_ask_how_many_specimens(iec216, folder):
    (folder / "bare.csv").write_bytes(text("temperature|hours", bare_rows()))
    run = iec216("report", "bare.csv")
    assert (run.status, "--specimens N" in run.err, "--complete" in run.err) == (2, True, True)
    assert "240 °C: 11 of 21 failed" in iec216("report", "bare.csv", "--specimens", 21).err
    assert "IEC 60493-1" in iec216("report", "bare.csv", "--complete").out
    assert "11 of 21" in iec216("simulate", "bare.csv", "--specimens", 21, "--runs", 10).out


def test_the_four_public_sets(iec216, shared):
    public = shared / "public-data"
    assert "165.3" in iec216("explain", public / "nelson_class_h.csv").out
    refusal = iec216("report", public / "class_b_motorettes.csv")
    assert (refusal.status, "iec216 likelihood" in refusal.err) == (2, True)
    opinion = iec216("likelihood", public / "class_b_motorettes.csv", "--celsius", 130).out
    assert all(part in opinion for part in ("not an IEC", "Lognormal", "Weibull", "Life at 130", "Probability plot"))
    breakdown = (public / "nelson_dielectric_breakdown.csv", "--end-point", "12")
    bond = (public / "addt_adhesive_bond_b.csv", "--end-point", "70%")
    assert "Crossing times alone" in iec216("report", *breakdown).out
    assert json.loads(iec216("report", *breakdown, "--format", "json").out)["destructive"]["crossing_route"]
    sketch = iec216("report", *bond)  # its hottest oven is past the end-point when first measured
    assert ("Full TI cannot be reported" in sketch.out, "iec216 likelihood" in sketch.err) == (True, True)
    for test in (breakdown, bond):
        for scale in ("log", "sqrt", "linear"):
            scales = ("--time-scale", scale, "--property-scale", "reciprocal")
            assert "end-point" in iec216("graph", *test, "--curves", *scales).out


def test_likelihood_json(iec216):
    both = json.loads(iec216("likelihood", "EXAMPLE", "--format", "json").out)
    weibull = json.loads(iec216("likelihood", "EXAMPLE", "--format", "json", "--distribution", "weibull").out)
    assert (both["distribution"], weibull["distribution"]) == ("lognormal", "weibull")
    assert all(weibull[key] == both["fits"]["weibull"][key] for key in ("a", "b", "sigma", "loglik", "ti", "tc", "hic"))


def test_simulate(iec216):
    record = json.loads(
        iec216("simulate", "EXAMPLE", "--runs", 2000, "--seed", 3, "--sizes", "11,31", "--format", "json").out
    )
    assert (record["runs"], record["true_ti"]) == (2000, approx(225.87407))
    assert set(record["coverage"]) == set(record["reportable"]) == {"legacy", "curve-fit", "exact"}
    assert record["sizes"][0]["reportable"]["exact"] < record["sizes"][1]["reportable"]["exact"]
    out = iec216(
        "simulate",
        "--ti",
        180,
        "--hic",
        10,
        "--scatter",
        0.2,
        "--runs",
        500,
        "--sizes",
        "11",
        "--cycle-hours",
        "700,170,40",
    ).out
    assert all(
        part in out
        for part in ("true TI 180.00", "limit holds", "±", "Spread of TI", "By specimens", "Expected duration")
    )


@pytest.mark.parametrize(
    "words",
    ["--runs 1", "--runs 50 --cycle-hours 1e6", "--runs 50 --specimens 3", "--runs 9 --cycle-hours 9000,3000,900"],
)
@pytest.mark.parametrize("kind", ["text", "json"])
def test_simulations_with_next_to_nothing_to_report(iec216, words, kind):
    run = iec216("simulate", "EXAMPLE", "--format", kind, *words.split())
    assert (run.status, "nan" in run.out.lower()) == (0, False)
