"""The port against what the listing did under Microsoft's GW-BASIC, and under PC-BASIC. Neither is needed here."""

import csv
import re

import pytest
from pytest import approx
from scipy import special

from iec216_basic_port import DataError, Method, Verdict, analyse, estimate_temperature, estimate_time, load
from iec216_basic_port.basic_numbers import printed
from iec216_basic_port.files.disc import disc_bytes
from iec216_basic_port.legacy.arithmetic import GW_SINGLE, PC_SINGLE
from iec216_basic_port.legacy.expected_figures import as_the_program_would, program_fit
from iec216_basic_port.legacy.old_report import read_report
from iec216_basic_port.reports.print_using import using
from iec216_basic_port.reports.printer import printer_bytes
from iec216_basic_port.reports.text import estimate_lines, short_report

from ..support import FIXTURES
from .recorded_output import GW_BASIC, RECORDINGS, assert_same_files, assert_same_variables, facts, files_in, with_tails

DOUBLE = GW_BASIC / "double"
STOPS = {"LONG": 1120, "EQUAL": 830, "N5": 570, "N33": 570, "FLATSTOP": 1080}
DEFECTS = {"BACKWARD", "TWO", "RISING", "FLAT"}
SOUND = sorted({path.name for path in DOUBLE.iterdir()} - {*STOPS, *DEFECTS})
# GW-BASIC's figure and ours, for two mean times that are exact ties: 3536.5 and 3475.5 h.
LAST_DIGITS = {"FAR": ("= 3536", "= 3537"), "HALF": ("= 3475", "= 3476")}
SINGLE = sorted(path.parent.name for path in GW_BASIC.glob("single/*/DATA.REP") if path.parent.name not in DEFECTS)


def result_of(name, recordings=DOUBLE):
    return analyse(load(recordings / name / "DATA"), Method.LEGACY)


def rows_of(name):
    with (GW_BASIC / name).open(encoding="ascii", newline="") as file:
        return list(csv.DictReader(file))


def squeezed(lines):
    return re.sub(r"[\s%]", "", "".join(lines))


def test_every_fixture_is_recorded_and_described():
    described = (FIXTURES / "README.md").read_text(encoding="utf-8")
    for path in FIXTURES.iterdir():
        if path.is_file() and not path.suffix:
            assert f"`{path.name}`" in described
            # Each interpreter read the fixture, and recorded the same bytes again.
            assert files_in(DOUBLE / path.name)["DATA"] == files_in(RECORDINGS / path.name)["DATA"] == path.read_bytes()
            ours, theirs = (content.split()[:-1] for content in (disc_bytes(load(path)), path.read_bytes()))
            assert list(map(float, ours)) == approx(list(map(float, theirs)), rel=7e-8)  # but for the long tails


def test_print_using():
    rows = rows_of("print_using.csv")
    assert len(rows) > 500
    for row in rows:
        ours = [using(row["mask"], float(row["value"]), double=double) for double in (False, True)]
        assert ours == [row["single"], row["double"]], row


def test_recorded_numbers():
    rows = rows_of("recorded_numbers.csv")
    assert [printed(float(row["read"])) for row in rows] == [row["recorded"] for row in rows]
    for folder in (GW_BASIC / "single" / "typed-decimals", *GW_BASIC.glob("hard/*")):
        assert disc_bytes(load(folder / "DATA")) == files_in(folder)["DATA"]


def test_long_tails_read_as_the_number_that_was_typed():
    assert b" 280.2999877929688 " in (FIXTURES / "DECIMALS").read_bytes()
    assert disc_bytes(load(FIXTURES / "DECIMALS")).split()[2:5] == [b"280.3", b"21", b"340.42"]


@pytest.mark.parametrize("name", SOUND)
def test_files_and_variables(name):
    result, files = result_of(name), files_in(DOUBLE / name)
    theirs, ours = LAST_DIGITS.get(name, ("", ""))
    files = {file: content.replace(theirs.encode(), ours.encode()) for file, content in files.items()}
    assert_same_files(analyse(with_tails(result.data), Method.LEGACY), files)
    assert_same_variables(result, facts(name, DOUBLE)["variables"])
    assert_same_variables(result, facts(name)["variables"])


@pytest.mark.parametrize("name", SOUND)
def test_screens(name):
    result, screens = result_of(name), facts(name, DOUBLE)["screens"]
    tie = [squeezed(figure) for figure in LAST_DIGITS.get(name, ("", ""))]
    assert squeezed(short_report(result)) == squeezed(screens["result"]).replace(*tie)
    ours = [re.sub(" (°C|K)$", "", line) for line in estimate_lines(estimate_temperature(result, 10_000))]
    assert squeezed(ours) == squeezed(screens["temperature estimate"])

    life, shown = estimate_time(result, 220), screens["time estimate"]
    assert (life.hours, life.limit) == approx(
        [float(line.split()[-1].replace("D", "E")) for line in shown[:2]], rel=6e-5
    )
    assert life.justified == (len(shown) == 2)


@pytest.mark.parametrize("name", SOUND)
def test_the_mended_fields(name):
    """The mean time is the one on the original's own screen, and P is SciPy's."""
    result = result_of(name)
    rows = [line.split() for line in facts(name, DOUBLE)["screens"]["statistics"] if re.match(r" [0-9]", line)]
    shown = read_report(printer_bytes(result, short=False).decode("cp437"), full=True).figures
    for number, row in enumerate(rows, 1):
        assert shown[f"group {number} mean time"].value == approx(float(row[1]), abs=0.1001)
    assert result.p == approx(special.chdtrc(len(rows) - 1, result.chi2))


def test_each_verdict_is_recorded_and_each_threshold_from_both_sides():
    assert {result_of(name).verdict for name in SOUND} == set(Verdict)
    for threshold in ("MEAN", "EXTRA", "LINE", "HIC6", "HIC16", "BEND"):
        assert result_of(f"{threshold}IN").verdict is not result_of(f"{threshold}OUT").verdict


@pytest.mark.parametrize("name", SINGLE)
def test_single_precision_hardly_moves_the_result_and_is_worked_out_to_the_last_bit(name):
    """CLOSE and CARRY are ill-conditioned."""
    result, variables = result_of(name, GW_BASIC / "single"), facts(name, GW_BASIC / "single")["variables"]
    assert (result.ti, result.tc) == approx(
        (variables["TI"], variables["TC"]), abs=0.05 if name in ("CLOSE", "CARRY") else 0.01
    )
    data = result.data if name == "typed-decimals" else with_tails(result.data)
    assert_same_last_bits(data.groups, GW_SINGLE, variables)


@pytest.mark.parametrize("name", [path.name for path in sorted(RECORDINGS.glob("*-single"))])
def test_pc_basics_single_precision_is_worked_out_too(name):
    assert_same_last_bits(with_tails(load(RECORDINGS / name / "DATA")).groups, PC_SINGLE, facts(name)["variables"])


def assert_same_last_bits(groups, basic, variables):
    """One last bit of one logarithm would move these by a part in ten million, or far more."""
    _, fit = program_fit(groups, basic)
    assert (fit.line.b, fit.scatter.within) == approx((variables["B#"], variables["S1"]), rel=1e-10)
    assert fit.scatter.about_line == approx(variables["S2"], rel=1e-7, abs=1e-11)
    chi2 = as_the_program_would(groups, basic).figures["chi-squared"]
    assert chi2 == approx(variables["CHI.SQUARED#"], abs=1e-7)


@pytest.mark.parametrize("name", STOPS)
def test_where_the_original_stops_the_port_calculates(name):
    assert f"in {STOPS[name]}" in facts(name, DOUBLE)["stopped"]
    assert f"in line {STOPS[name]}" in facts(name)["stopped"]
    assert result_of(name).hic > 0


def test_defects_that_are_not_repeated():
    assert round(facts("BACKWARD")["variables"]["TI"], 1) == 164.1
    assert result_of("BACKWARD").ti == approx(facts("EXAMPLE")["variables"]["TI"], abs=1e-6)
    assert facts("FLAT")["variables"]["TC"] > facts("FLAT")["variables"]["TI"]
    assert result_of("FLAT").tc is None
    assert facts("RISING")["variables"]["HIC"] < 0
    for name in ("RISING", "TWO"):
        with pytest.raises(DataError):
            result_of(name)
    assert load(RECORDINGS / "EXAMPLE-fraction" / "DATA").groups[0].times[0] == 1041


def test_a_carry_that_pc_basic_loses_is_kept():
    assert b"F (n,d) = 1.0E-01" in files_in(RECORDINGS / "CARRY")["DATA.REP"]
    assert b"F (n,d) = 1.0E+00" in printer_bytes(result_of("CARRY"), short=False)
