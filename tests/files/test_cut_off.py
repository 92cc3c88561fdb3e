"""A write that an error or Ctrl+C stops at each of its steps, on each kind of drive.

Expected values: what was there, and what was to be written. The drives follow Microsoft's documentation of MAX_PATH and
of BY_HANDLE_FILE_INFORMATION, and CPython's issues 74665 and 78116.
"""

import errno
import io
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import pytest

from iec216_basic_port import EXAMPLE, DataError, load
from iec216_basic_port.files import exclusive
from iec216_basic_port.files.replacing import write_in_one_step, write_keeping

from ..tui.driver import menu, pilot_test, running

pytestmark = pytest.mark.usefixtures("folder")
OLD, NEW = b"the earlier content", b"the new content"
LONGEST_PATH = 259


def held(folder="."):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.name != "EXAMPLE"}


def with_file_numbers(patch, renumber):
    """Have every `stat` give what `renumber` makes of a file's number."""

    def renumbering(stat):
        def call(*arguments, **options):
            found = stat(*arguments, **options)
            exact = {name: getattr(found, name) for name in dir(found) if name.startswith("st_")}
            more = {name: value for name, value in exact.items() if name.endswith("_ns") or "_file_" in name}
            return os.stat_result((found.st_mode, renumber(found.st_ino), *found[2:]), more)

        return call

    for name in ("stat", "lstat", "fstat"):
        patch.setattr(os, name, renumbering(getattr(os, name)))


def without_hard_links(patch):
    def refused(source, target):
        raise FileExistsError if os.path.lexists(target) else PermissionError(errno.EPERM, "Operation not permitted")

    patch.setattr(os, "link", refused)


def fat(patch):
    """It has no hard links, and a rename changes a file's number."""
    renames = []

    def counting(rename):
        return lambda source, target: (rename(source, target), renames.append(target))

    without_hard_links(patch)
    for name in ("rename", "replace"):
        patch.setattr(os, name, counting(getattr(os, name)))
    with_file_numbers(patch, lambda number: number + len(renames))


def webdav(patch):
    """It has no hard links and no numbers, and refuses to move a file to where it is."""
    rename = os.rename

    def move(source, target):
        if source == target:
            raise PermissionError(errno.EACCES, "Access is denied")
        rename(source, target)

    without_hard_links(patch)
    patch.setattr(os, "rename", move)
    with_file_numbers(patch, lambda number: 0)


@pytest.fixture(params=[lambda patch: None, fat, webdav], ids=["usual", "FAT", "WebDAV"])
def drive(request, monkeypatch):
    request.param(monkeypatch)


@contextmanager
def mishap_at(step, mishap, once_done):
    """Raise `mishap` in place of the file operation of this number, or just after it. Gives a list of the names."""
    made = []

    def failing(operation, name):
        def call(*arguments, **options):
            made.append(name)
            if len(made) != step:
                return operation(*arguments, **options)
            if once_done:
                with suppress(OSError):
                    opened = operation(*arguments, **options)
                    getattr(opened, "close", int)()
            raise mishap

        return call

    with pytest.MonkeyPatch.context() as patch:
        for name in ("stat", "lstat", "replace", "rename", "link", "unlink", "rmdir", "chmod", "fsync"):
            patch.setattr(os, name, failing(getattr(os, name), name))
        patch.setattr(io, "open", failing(io.open, "open"))
        yield made


WRITES = {
    "over the user's file": (lambda path: path.write_bytes(OLD), lambda path: write_keeping(path, NEW, "ours")),
    "over our own": (lambda path: write_keeping(path, OLD, "ours"), lambda path: write_keeping(path, NEW, "ours")),
    "a new name": (lambda path: None, lambda path: write_keeping(path, NEW, "ours")),
    "the settings": (lambda path: path.write_bytes(OLD), lambda path: write_in_one_step(path, NEW)),
}


@pytest.mark.parametrize("once_done", [False, True], ids=["before a step", "after it"])
@pytest.mark.parametrize("kind", WRITES)
def test_ctrl_c_at_any_step_leaves_the_old_file_or_the_new_and_nothing_else(kind, once_done, drive):
    prepare, write = WRITES[kind]
    before = {} if kind == "a new name" else {"A.txt": OLD}
    after = {"A.txt": NEW} if kind in ("a new name", "over our own") else {"A.txt": NEW, "A.txt.old": OLD}
    for step in count(1):
        Path(str(step)).mkdir()
        prepare(Path(str(step), "A.txt"))
        with mishap_at(step, KeyboardInterrupt, once_done) as made, suppress(KeyboardInterrupt):
            write(Path(str(step), "A.txt"))
        left = {name.partition("-")[0]: content for name, content in held(str(step)).items()}  # FAT keeps .old-3fa9c1d2
        assert left in (before, after) and len(left) == len(held(str(step))), made[:step]
        if len(made) < step:
            break
    assert left == after and {"open", "fsync"} <= set(made)  # so the steps that write were among those stopped


@pytest.mark.parametrize("kind", WRITES)
def test_an_error_in_any_step_that_writes_leaves_the_old_file_or_says_that_the_new_is_there(kind, drive):
    prepare, write = WRITES[kind]
    refusals = 0
    for step in count(1):
        Path(str(step)).mkdir()
        prepare(path := Path(str(step), "A.txt"))
        before = held(str(step))
        try:
            with mishap_at(step, OSError(errno.EIO, "Input/output error"), once_done=False) as made:
                write(path)
        except DataError as error:
            refusals += 1
            assert "Input/output error" in str(error)
            assert held(str(step)) == before or path.read_bytes() == NEW, made[:step]
        else:
            assert path.read_bytes() == NEW
        assert kind in ("a new name", "over our own") or OLD in held(str(step)).values()
        if len(made) < step:
            break
    assert refusals > 1


def test_the_new_content_is_on_the_disc_before_the_earlier_file_is_touched(monkeypatch):
    Path("A.txt").write_bytes(OLD)
    seen = []
    monkeypatch.setattr(os, "fsync", lambda descriptor: seen.append(held()))
    write_keeping(Path("A.txt"), NEW, None)
    assert [(files.pop("A.txt"), *files.values()) for files in seen] == [(OLD, NEW)]


@pytest.mark.parametrize("command", ["convert EXAMPLE empty.csv", "report EXAMPLE -o empty.csv"])
def test_an_empty_file_never_blocks_a_command(command, iec216):
    Path("empty.csv").touch()
    assert (iec216(*command.split()).status, list(held())) == (0, ["empty.csv"])
    assert b"240" in held()["empty.csv"] or b"225.3" in held()["empty.csv"]


@pilot_test
async def test_an_empty_file_never_blocks_the_app():
    Path("EXAMPLE").write_bytes(b"")
    async with running(example=True) as user:
        await user.type(" " + menu("record"))
        user.sees("Recorded to EXAMPLE")
    assert (load("EXAMPLE"), held()) == (EXAMPLE, {})


def test_a_folder_that_really_forbids_deleting_gathers_no_draft_and_has_its_empty_file_filled(monkeypatch):
    monkeypatch.setattr(exclusive, "_TIME_TO_FILL", 0)
    Path("records").mkdir()
    if not shutil.which("chattr") or subprocess.run(["chattr", "+a", "records"], capture_output=True).returncode:
        pytest.skip("only root on Linux can make such a folder")
    try:
        Path("records/A.txt").touch()
        write_keeping(Path("records/A.txt"), OLD, None)
        with pytest.raises(DataError, match="no permission to replace or delete"):
            write_keeping(Path("records/A.txt"), NEW, None)
        assert held("records") == {"A.txt": OLD}
    finally:
        subprocess.run(["chattr", "-a", "records"], check=True)


@pytest.mark.parametrize("length", [246, 247, 259, 260])
def test_a_path_that_windows_finds_too_long_is_said_to_be(length, monkeypatch):
    def limited(operation):
        def call(*arguments, **options):
            paths = [each for each in arguments if isinstance(each, Path)]
            if any(len(str(path.absolute())) > LONGEST_PATH for path in paths):
                raise FileNotFoundError(errno.ENOENT, "The system cannot find the path specified")
            return operation(*arguments, **options)

        return call

    for name in ("replace", "rename", "link"):
        monkeypatch.setattr(os, name, limited(getattr(os, name)))
    monkeypatch.setattr(io, "open", limited(io.open))
    path = Path("A" * (length - len(str(Path.cwd())) - 1))
    if length <= LONGEST_PATH:
        write_keeping(path, OLD, None)
    before = held()
    if length == 246:
        write_keeping(path, NEW, None)
        assert held() == {path.name: NEW, f"{path.name}.old": OLD}
    else:
        with pytest.raises(DataError, match="its path is too long"):
            write_keeping(path, NEW, None)
        assert held() == before


def test_where_files_have_no_numbers_only_a_real_input_is_refused(iec216, monkeypatch):
    webdav(monkeypatch)
    Path("sub").mkdir()
    iec216("convert", "EXAMPLE", "data.csv")
    for method in ("legacy", "exact"):
        assert iec216("report", "EXAMPLE", "data.csv", "-o", "sub/", "--method", method).status == 0
    assert b"223.3" in Path("sub/data.txt").read_bytes()
    for name in ("data.csv", "sub/../data.csv", Path("data.csv").absolute()):
        run = iec216("report", "data.csv", "-o", name, "--force")
        assert (run.status, "is one of the inputs" in run.err, load("data.csv")) == (2, True, EXAMPLE)


def test_a_workbook_that_excel_holds_gets_the_hint_to_close_it(iec216, monkeypatch):
    def refused(*arguments, **options):
        raise PermissionError(errno.EACCES, "Permission denied")  # with no winerror, since `open` goes through C

    iec216("convert", "EXAMPLE", "log.xlsx")
    monkeypatch.setattr(io, "open", refused)
    run = iec216("status", "log.xlsx")
    assert (run.status, "log.xlsx" in run.err, "such as Excel, close it" in run.err) == (2, True, True)


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows lets a program keep others from reading")
def test_a_workbook_that_is_really_held_gets_the_hint(iec216):
    import _winapi

    iec216("convert", "EXAMPLE", "log.xlsx")
    shared_with_nobody = 0
    handle = _winapi.CreateFile("log.xlsx", _winapi.GENERIC_READ, shared_with_nobody, 0, _winapi.OPEN_EXISTING, 0, 0)
    try:
        assert "such as Excel" in iec216("status", "log.xlsx").err
    finally:
        _winapi.CloseHandle(handle)
