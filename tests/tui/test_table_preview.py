"""Answering a table's questions in the app. Expected values: Appendix B."""

from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE

from ..files.tables.layouts import long_rows, text
from .driver import pilot_test, running

pytestmark = pytest.mark.usefixtures("folder")
TALLY = "240 °C: 11 of 21 failed"


@pilot_test
async def test_roles_by_key_and_mouse_are_offered_again_but_never_to_a_command(iec216):
    for name in ("a.csv", "b.csv"):
        Path(name).write_bytes(text("[b]ovn|hours|utfall", long_rows(("brokt", "hel", "first-cycle"))))
    async with running(file=Path("a.csv")) as user:
        user.sees("(not used) time (not used)", "[b]ovn hours utfall", "no column known as the temperature")
        await user.type("\r")
        user.sees("Answer first")
        await user.type("<down>")
        user.sees("▶temperature", "'utfall' may say which specimens failed")
        await user.click("utfall   ")
        await user.click("status  count")
        await user.type("\rf\rr\r")
        user.sees(TALLY, '--column "[b]ovn=temperature" --column utfall=status --status brokt=failed')
        await user.type("\r")
        assert (user.app.page.NAME, user.app.session.data) == ("review", EXAMPLE)
    async with running(file=Path("b.csv")) as user:
        user.sees("answers that you gave last time", TALLY)
        await user.type("<ctrl+r>")
        user.sees("no column known as the temperature")
    assert iec216("report", "b.csv").status == 2


@pilot_test
async def test_any_table_can_be_brought_back_and_the_tally_follows_at_once():
    Path("a.csv").write_bytes(text("temperature|hours|status", long_rows()))
    async with running(file=Path("a.csv")) as user:
        await user.type("<ctrl+t>")
        user.sees("How a.csv is read", TALLY)
        await user.type("<tab><down>")
        user.sees("--where temperature=240", f"{TALLY}.")
        await user.type("\r")
        assert len(user.app.session.data.groups) == 1
    async with running(example=True) as user:
        assert "Table" not in user.words
