"""The listing itself, under PC-BASIC. In CI these fail rather than skip."""

import json
import re
import shutil
from contextlib import closing
from decimal import Decimal

import pcbasic
import pytest

from iec216_basic_port import analyse
from iec216_basic_port.files.disc import disc_bytes
from iec216_basic_port.files.loading import parse
from iec216_basic_port.legacy.arithmetic import as_pc_basic_holds
from iec216_basic_port.legacy.comparison import parse_report
from iec216_basic_port.legacy.emulator import Emulator
from iec216_basic_port.legacy.field_differences import compare_fields, unexplained
from iec216_basic_port.legacy.keystrokes import Item, choose, from_disc
from iec216_basic_port.reports import printer
from iec216_basic_port.reports.print_using import using
from legacy_basic import record

from ..support import FIXTURES, ROOT, random_data
from .recorded_output import RECORDINGS, assert_same_files, assert_same_variables, with_tails
from .test_compare import altered


@pytest.fixture(scope="module")
def listing(shared):
    return shared / "standard" / "appendix_d.bas"


@pytest.mark.parametrize("name", ["EXAMPLE", "EXAMPLE-single", "EXAMPLE-fraction", "DECIMALS", "LONG"])
def test_recordings_can_be_made_again(listing, name):
    again = record.record(listing.read_bytes(), record.cases()[name])
    kept = {path.name: path.read_bytes() for path in (RECORDINGS / name).iterdir()}
    new, old = (json.loads(files.pop("run.json")) for files in (again, kept))
    assert new.pop("variables") == pytest.approx(old.pop("variables"), rel=1e-9)
    assert (again, new) == (kept, old)


@pytest.fixture(scope="module")
def loaded(listing, tmp_path_factory):
    """A drive, and for each precision an emulator with the listing loaded, since loading takes as long as a run."""
    drive = tmp_path_factory.mktemp("drive")
    shutil.copy(listing, drive / "LISTING.BAS")
    with (
        closing(Emulator(drive, "LISTING.BAS", True)) as double,
        closing(Emulator(drive, "LISTING.BAS", False)) as single,
    ):
        yield drive, {True: double, False: single}


@pytest.fixture(scope="module")
def print_using():
    """Our PRINT USING, except where PC-BASIC's own prints a number that is plainly not the one it was given."""
    with pcbasic.Session(double=True, input_streams=None, output_streams=None) as basic:

        def as_pc_basic_errs(mask, value, double=True):
            variable = "X#" if double else "X!"
            basic.set_variable(variable, float(value))
            theirs = basic.execute(f'PRINT USING "{mask}";{variable}').rstrip("\r\n")
            shown = Decimal(theirs.replace("D", "E").lstrip("%"))
            last_digit = 10.0 ** shown.as_tuple().exponent
            return theirs if abs(float(shown) - value) > 0.51 * last_digit else using(mask, value, double=double)

        yield as_pc_basic_errs


@pytest.mark.parametrize("seed", range(40))
def test_random_data(loaded, print_using, monkeypatch, seed):
    data, double = random_data(seed), seed < 30
    keys = from_disc(len(data.groups)) + "".join(
        map(choose, (Item.RECORD, Item.PRINT_SHORT, Item.PRINT_FULL, Item.QUIT))
    )
    drive, emulators = loaded
    for old in drive.glob("DATA*"):
        old.unlink()
    (drive / "DATA").write_bytes(disc_bytes(data))
    run = emulators[double].run(keys, record.VARIABLES)
    files = {path.name.upper(): path.read_bytes() for path in drive.glob("DATA*")}
    result = analyse(data)
    assert (run["error"], parse(files["DATA"]).groups) == (0, data.groups)
    if double:
        assert_same_variables(result, run["variables"])
        monkeypatch.setattr(printer, "using", print_using)
        assert_same_files(analyse(with_tails(data)), files)
    for report, differences in ((files["DATA.REP"], 0), (altered(files["DATA.REP"], 0.3), 1)):
        assert unexplained(compare_fields(parse_report(report, "DATA.REP"), data.groups, result)) == differences


def test_pc_basics_known_differences():
    with pcbasic.Session(double=True, input_streams=None, output_streams=None) as basic:
        assert basic.execute('PRINT USING "#.##^^^^";.0997#').strip() == "0.10D-01"
        assert basic.execute('PRINT USING "##.#";.07#').strip() == "0.0"
        for number in (1044.6, 0.025, 280.3, 12355.02, 3107.332, 1044.6001):
            assert basic.evaluate(f'CDBL(VAL("{number}"))') == pytest.approx(as_pc_basic_holds(number), rel=1e-14)


def test_compare_runs_a_plain_or_tokenised_listing(listing, iec216, folder):
    with pcbasic.Session(
        devices={"C": str(folder)}, current_device="C", input_streams=None, output_streams=None
    ) as basic:
        basic.execute(listing.read_text(encoding="ascii"))
        basic.execute('SAVE "TOKENS.BAS"')
    assert (folder / "TOKENS.BAS").read_bytes()[0] == 0xFF
    for program in (listing, "TOKENS.BAS"):
        run = iec216("compare", "EXAMPLE", "--listing", program)
        assert (run.status, run.out.split()[0]) == (0, "explained")
        assert "old 1650.1, new 8316.0" in run.out


def test_a_listing_that_differs_stops_or_hangs(listing, iec216, folder):
    (folder / "KELVIN.BAS").write_bytes(listing.read_bytes().replace(b"T0=273", b"T0=173"))
    assert iec216("compare", "EXAMPLE", "--listing", "KELVIN.BAS").status == 1
    run = iec216("compare", FIXTURES / "LONG", "--listing", listing)
    assert (run.status, "Overflow in line 1120" in run.out) == (2, True)
    (folder / "LOOP.BAS").write_bytes(b"10 GOTO 10\r\n")
    assert "hung" in iec216("compare", "EXAMPLE", "--listing", "LOOP.BAS", "--timeout", 1).out
    assert "not a BASIC program" in iec216("compare", "EXAMPLE", "--listing", ROOT / "README.md").err


def test_no_line_of_the_listing_is_in_the_project(listing):
    lines = [re.sub(r"^\d+ ", "", line) for line in listing.read_text(encoding="ascii").splitlines()]
    long_lines = [line.encode() for line in lines if len(line) > 40 and not line.startswith("'")]
    for top in ("iec216_basic_port", "legacy_basic", "fixtures", "tests"):
        for path in (ROOT / top).rglob("*"):
            if path.is_file():
                content = path.read_bytes()
                assert not any(line in content for line in long_lines), path
