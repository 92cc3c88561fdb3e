"""Editing an answer, and picking a file by part of its name. The keys are those of a shell's line editor."""

from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE
from iec216_basic_port.files.disc import disc_bytes

from .driver import menu, pilot_test, running

EDITED = {
    "one two<ctrl+a>X": "Xone two",
    "one two<ctrl+w>X": "one X",
    "one two<ctrl+a><ctrl+e>X": "one twoX",
    "one two<ctrl+a><ctrl+d>": "ne two",
    "one two<ctrl+left><ctrl+k>X": "one X",
    "one two<home><ctrl+right>X": "one Xtwo",
    "one two<ctrl+u>X": "X",
}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    (tmp_path / "lab").mkdir()
    monkeypatch.chdir(tmp_path / "lab")


@pilot_test
async def test_the_usual_keys_edit_a_line_when_typed_ahead():
    async with running(example=True) as user:
        for opening_keys in ("<ctrl+o>", "<escape><f7>"):  # a screen where Ctrl+E and Ctrl+K are shortcuts, and a form
            await user.type(opening_keys)
            for keys, text in EDITED.items():
                await user.type(f"<ctrl+u>{keys}")
                assert user.app.page.prompt.input.value == text, keys


@pilot_test
async def test_shortcuts_keep_their_keys_where_there_is_nothing_to_edit():
    async with running(example=True) as user:
        await user.type(f" {menu('graph')}<ctrl+w>")
        user.sees("What if (on a copy)")
        await user.type("<ctrl+o>name<ctrl+k>")
        user.sees("Batch check")


@pilot_test
async def test_a_cell_of_the_grid_is_edited_and_pasted_into_like_any_line():
    async with running() as user:
        await user.type("k3\r11\r999<ctrl+w>4099<left><left><ctrl+k><ctrl+a>2\rn")
        await user.paste("1764\n")
        await user.type("\r")
        assert user.app.session.form.answers == ["3", "11", "240", "n", "1764"]


@pilot_test
async def test_enter_opens_the_only_name_that_is_left():
    Path("old").mkdir()
    for name in ("enamel-a", "enamel-b", "old/varnish"):
        Path(name).write_bytes(disc_bytes(EXAMPLE))
    async with running() as user:
        await user.type("denam\r")
        user.sees("no such file")
        await user.type("ol\rrni\r")
        user.sees("Review, group 1 of 3", "varnish")


@pilot_test
async def test_a_whole_name_comes_before_the_only_one_in_the_list():
    for name in (".hidden", "not.hidden.dat"):
        Path(name).write_bytes(disc_bytes(EXAMPLE))
    async with running() as user:
        await user.type("d.hidden\r")
        assert user.app.session.data.source == ".hidden"
