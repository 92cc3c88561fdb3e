"""Filing reports from the app. Expected values: Appendix B."""

import hashlib
from dataclasses import replace
from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE, Details, Method, load
from iec216_basic_port.files.settings import Settings, load_settings, save_settings
from iec216_basic_port.files.writing import encode
from iec216_basic_port.notices import caution, note

from .driver import menu, pilot_test, running

pytestmark = pytest.mark.usefixtures("folder")


@pilot_test
async def test_one_form_and_edits_that_are_traced_through_a_crash_and_a_save():
    digest = hashlib.sha256(Path("EXAMPLE").read_bytes()).hexdigest()
    async with running(file=Path("EXAMPLE")) as user:
        await user.type("y<down><down>\r1000\rny\r261\r")
    async with running() as user:
        await user.type("rnnn " + menu("record") + "y<f7>")
        user.sees("Material", "Report number", "Signed by", "File name")
        await user.type("[b]Varnish\r\r1 kV\r\rACME<ctrl+s>l\rn")
        user.sees("Report written to")
        await user.type("\r<f7><up><ctrl+u>filed.html\r")
    page = Path("filed.html").read_text(encoding="utf-8")
    changes = ("240 °C: the time 1044 h was changed to 1000 h", "260 °C: the temperature was changed to 261 °C")
    assert [
        part for part in ("[b]Varnish", "1 kV", "ACME", digest, *changes, "Then saved as") if part not in page
    ] == []
    assert Path("EXAMPLE.pdf").read_bytes().startswith(b"%PDF")


@pilot_test
async def test_the_app_writes_the_settings():
    async with running(example=True) as user:
        await user.type("<ctrl+k>")
        await user.click("Settings")
        await user.type('Lab "1" \\\r\r\rbest\ryes\r')
        user.sees("'best' is not one of")
        await user.type("<up><ctrl+u>exact<ctrl+s>")
        user.sees("method: exact")
    assert load_settings() == Settings(laboratory='Lab "1" \\', method="exact", strict=True)


@pilot_test
async def test_a_candidate_against_a_reference():
    async with running(example=True) as user:
        await user.type("<ctrl+e>GONE\r")
        user.sees("no such file")
        await user.type("EXAMPLE\r220\r")
        user.sees("Relative index 220.0 °C", "29077 h", "Extrapolated by, K 20.0 20.0")
        await user.type("g")
        user.sees("candidate", "reference", "known 220")
        await user.type("p<ctrl+s>")
        user.sees("Report written to EXAMPLE-relative.pdf")


@pilot_test
async def test_the_first_report_asks_for_the_method_and_offers_to_keep_it():
    async with running(example=True) as user:
        await user.type("<f7><up><ctrl+u>r.html<up>5000 h, 100 000 1e<ctrl+s>")
        user.sees("Other lives, h: '1e' is not a number")
        await user.type("5<ctrl+s>")
        user.sees("No method has been chosen", "standard's own equations")
        await user.type("\ry")
        user.sees("Report written to r.html", "223.3", "exact method")
        await user.type("\r<f7>")
        user.sees("5000; 100000")
    assert load_settings().method == "exact"
    assert Path("r.html").read_text(encoding="utf-8").count("For a life of") == 2
    async with running(example=True) as user:
        await user.type("<f7><up><ctrl+u>s.html\r")
        user.sees("Report written to s.html")


@pilot_test
async def test_f2_beats_the_files_row_which_beats_the_labs_setting():
    save_settings(Settings(method="exact"))
    Path("row.csv").write_bytes(encode(replace(EXAMPLE, details=Details(method="legacy")), Path("row.csv")))
    async with running(file=Path("row.csv")) as user:
        await user.type("nnn<f7>Varnish<escape>")
        user.sees("method: legacy", "225.3")
        assert user.app.session.data.details == Details(material="Varnish", method="legacy")
        await user.type("<f4>")
        user.sees("method: exact")
        user.app.session.open(load("row.csv"))
        await user.type("<f2>")
        user.sees("method: curve-fit")


@pilot_test
async def test_the_form_shows_no_control_character_and_keeps_what_is_left_alone():
    details = Details(material="a\x1b[2Jb\x9b", address="1 High Street\nAnytown", remarks="word " * 300 + "end")
    async with running(example=True, method=Method.EXACT) as user:
        user.app.session.adjust(replace(EXAMPLE, details=details))
        await user.type("<f7>")
        user.sees(r"a\x1b[2Jb\x9b", "1 High Street, Anytown")
        assert all(line.isprintable() for line in user.lines)
        await user.type("<escape>")
        assert user.app.session.data.details == details


@pilot_test
async def test_saving_keeps_the_file_that_was_there_once_in_a_sitting():
    before = Path("EXAMPLE").read_bytes()
    async with running(file=Path("EXAMPLE")) as user:
        await user.type("y\r241\rnnn<ctrl+s>")
        user.sees("would be kept as EXAMPLE.old")
        await user.type("y<f3>y\r242\rnnn<ctrl+s>y")
    assert (load("EXAMPLE").groups[0].celsius, Path("EXAMPLE.old").read_bytes()) == (242, before)
    assert len(list(Path().iterdir())) == 2


@pilot_test
async def test_methods_side_by_side_with_one_time_for_each_oven():
    async with running(example=True) as user:
        groups = [replace(group, times=group.times[-1:], specimens=1, first_cycle=0) for group in EXAMPLE.groups]
        user.app.session.open(replace(EXAMPLE, groups=groups))
        await user.type("<f6>")
        user.sees("F0 none none none")


@pilot_test
async def test_a_caution_is_told_beside_a_printer_file_and_a_relative_index():
    Path("KNOWN").write_bytes(Path("EXAMPLE").read_bytes())
    async with running(example=True) as user:
        user.app.session.adjust(replace(EXAMPLE, notices=(caution("Oven 2 drifted."), note("Read as usual."))))
        await user.type(" " + menu("sre"))
        user.sees("Short report sent to", "Caution: Oven 2 drifted.")
        await user.type("<ctrl+e>KNOWN\r220\r")
        user.sees("(exact method) Caution: Candidate: Oven 2 drifted. Candidate EXAMPLE")
