"""The port against the original's recorded output. No emulator is needed."""

import re
from dataclasses import replace

import pytest
from pytest import approx
from scipy import special

from iec216_basic_port import DataError, Method, Verdict, analyse, estimate_temperature, estimate_time, load
from iec216_basic_port.files.disc import disc_bytes
from iec216_basic_port.legacy.old_report import read_report
from iec216_basic_port.reports.printer import printer_bytes, printer_warnings
from iec216_basic_port.reports.text import estimate_lines, short_report

from ..support import FIXTURES
from .recorded_output import RECORDINGS, assert_same_files, assert_same_variables, facts

ALL = sorted(path.name for path in RECORDINGS.iterdir())
STOPS = {"LONG": 1120, "EQUAL": 830, "N5": 570, "N33": 570, "FLATSTOP": 1080}
DEFECTS = {"BACKWARD", "TWO", "RISING", "FLAT"}
SINGLE = [name for name in ALL if name.endswith("-single")]
SOUND = [name for name in ALL if name not in {*STOPS, *DEFECTS, *SINGLE}]


def result_of(name):
    return analyse(load(RECORDINGS / name / "DATA"), Method.LEGACY)


def squeezed(lines):
    return re.sub(r"[\s%]", "", "".join(lines))


def test_every_fixture_is_recorded_and_described():
    described = (FIXTURES / "README.md").read_text(encoding="utf-8")
    for path in FIXTURES.iterdir():
        if path.is_file() and not path.suffix:
            assert f"`{path.name}`" in described
            # The original read the fixture, and recorded the same bytes again.
            assert (RECORDINGS / path.name / "DATA").read_bytes() == disc_bytes(load(path)) == path.read_bytes()


@pytest.mark.parametrize("name", SOUND)
def test_files_and_variables(name):
    assert_same_files(result_of(name), {path.name: path.read_bytes() for path in (RECORDINGS / name).iterdir()})
    assert_same_variables(result_of(name), facts(name)["variables"])


@pytest.mark.parametrize("name", SOUND)
def test_screens(name):
    result, screens = result_of(name), facts(name)["screens"]
    assert squeezed(short_report(result)) == squeezed(screens["result"])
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
    rows = [line.split() for line in facts(name)["screens"]["statistics"] if re.match(r" [0-9]", line)]
    printed = read_report(printer_bytes(result, short=False).decode("cp437"), full=True).figures
    for number, row in enumerate(rows, 1):
        assert printed[f"group {number} mean time"].value == approx(float(row[1]), abs=0.1001)
    assert result.p == approx(special.chdtrc(len(rows) - 1, result.chi2))


def test_each_verdict_is_recorded_and_each_threshold_from_both_sides():
    assert {result_of(name).verdict for name in SOUND} == set(Verdict)
    for threshold in ("MEAN", "EXTRA", "LINE", "HIC6", "HIC16", "BEND"):
        assert result_of(f"{threshold}IN").verdict is not result_of(f"{threshold}OUT").verdict


@pytest.mark.parametrize("name", SINGLE)
def test_single_precision_hardly_moves_the_result(name):
    """CLOSE is there for being ill-conditioned; `compare` must still reproduce its report."""
    result, variables = result_of(name), facts(name)["variables"]
    assert (result.ti, result.tc) == approx(
        (variables["TI"], variables["TC"]), abs=0.05 if name == "CLOSE-single" else 0.01
    )


@pytest.mark.parametrize("name", STOPS)
def test_where_the_original_stops_the_port_calculates(name):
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


def test_a_lost_carry_is_kept_under_legacy_only_and_never_in_silence():
    result = result_of("CARRY")
    assert result.f == approx(1, abs=0.005)
    assert b"F (n,d) = 1.0E-01" in printer_bytes(result, short=False)
    assert "F with its exponent one too low" in printer_warnings(result)[0]
    other = replace(result, method=Method.EXACT)
    assert b"F (n,d) = 1.0E+00" in printer_bytes(other, short=False)
    assert printer_warnings(other) == []
