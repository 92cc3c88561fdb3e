"""Filing reports from the app. Expected values: Appendix B."""

import hashlib
from pathlib import Path

import pytest

from iec216_basic_port.files.settings import Settings, load_settings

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
        await user.type("[b]Varnish\r\r1 kV\r\rACME<ctrl+s>")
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
        await user.type('<ctrl+k><up><up><up>\rLab "1" \\\r\r\rbest\ryes\r')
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
