"""The batch check's screens, and Ctrl+O over an overlay."""

from dataclasses import replace
from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE, Details
from iec216_basic_port.files.writing import encode

from .driver import pilot_test, running


@pilot_test
async def test_a_batch_is_checked_and_filed(folder):
    async with running(file=folder / "EXAMPLE") as user:
        await user.type("<ctrl+b><down><down>240<down><down><down>3<down>4\r")
        await user.wait_for("from 0 to 3")
        await user.type("<backspace>0<down>Lot 7\r")
        await user.wait_for("Continue the test: 0 of 3 failed")
        user.sees("at 240 °C", "Caution: Lives scatter more", "Producer's risk")
        await user.type("g")
        user.sees("drop in TI", "Caution: 1 to read, with the figures")
        await user.type("p" + "<down>" * 4 + "Delta Motors" + "<down>" * 6 + "K. Lee<down><down>lot.html\r")
        page = (folder / "lot.html").read_text(encoding="utf-8")
        assert all(text in page for text in ("Batch check", "Lot 7", "Delta Motors", "K. Lee"))
        assert user.app.session.data.details == Details()


@pytest.mark.parametrize("keys", ["<ctrl+e>EXAMPLE\r220\r", "<ctrl+b>\r"], ids=["relative", "batch"])
@pilot_test
async def test_another_kind_of_report_never_shares_the_tests_number(keys, folder, iec216):
    data = replace(EXAMPLE, details=Details("Varnish", report_number="Q-17"))
    (folder / "q.csv").write_bytes(encode(data, Path("q.csv")))
    async with running(file=folder / "q.csv") as user:
        await user.type(keys)
        await user.wait_for("P PDF/HTML")
        await user.type("p")
        assert "Varnish" in user.words and "Q-17" not in user.words
        await user.type("<down>" * 5 + "R-18<escape>p")
        user.sees("R-18")
        assert user.app.session.data.details.report_number == "Q-17"
    assert "Q-17" not in iec216("relative", "q.csv", "EXAMPLE", "--index", 220, "--format", "html").out


@pilot_test
async def test_ctrl_o_works_on_an_overlay_and_asks_before_closing_a_form(folder):
    async with running(file=folder / "EXAMPLE") as user:
        await user.type("<ctrl+b>7.25<ctrl+o>")
        user.sees("would be lost")
        await user.type("<ctrl+o>n")
        user.sees("Batch check", "7.25")
        await user.type("<ctrl+o>y")
        assert type(user.app.page).__name__ == "DiscScreen"
        await user.type("<f5><ctrl+o>")
        assert type(user.app.page).__name__ == "DiscScreen"
        assert user.app.session.has_data


@pilot_test
async def test_ctrl_o_on_an_overlay_keeps_data_that_are_being_typed(folder):
    async with running() as user:
        await user.type("k3\r11\r240\r<f1><ctrl+o>")
        user.sees("have not been recorded")
        await user.type("n<escape>")
        assert user.app.session.unsaved
