"""No command destroys a file that it could not make again."""

import errno
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from iec216_basic_port import EXAMPLE, DataError, load
from iec216_basic_port.files import storage

from ..support import FIXTURES, ROOT

pytestmark = pytest.mark.usefixtures("folder")
OLD = FIXTURES / "released" / "1"


@pytest.mark.parametrize(
    "content", [b"temperature,hours,status\n240,1044,faild\n", b"\xff\xd8 a scan", b" 3 \r\n 21 \r\n"]
)
@pytest.mark.parametrize(
    "command", ["report --example -o kept.csv", "graph --example -o kept.svg", "compare EXAMPLE -o kept.txt"]
)
def test_what_may_be_data_needs_force(iec216, content, command):
    (kept := Path(command.split()[-1])).write_bytes(content)
    run = iec216(*command.split())
    assert (run.status, "--force" in run.err, kept.read_bytes()) == (2, True, content)
    iec216(*command.split(), "--force")
    assert kept.read_bytes() != content


@pytest.mark.parametrize("suffix", ["txt", "json", "csv", "html", "pdf", "rep"])
def test_our_own_outputs_are_replaced(iec216, suffix):
    assert iec216("report", FIXTURES / "FULL", "-o", f"out.{suffix}").status == 0
    first = Path(f"out.{suffix}").read_bytes()
    assert iec216("report", "EXAMPLE", "-o", f"out.{suffix}").status == 0
    assert Path(f"out.{suffix}").read_bytes() != first
    assert sorted(path.name for path in Path().iterdir()) == ["EXAMPLE", f"out.{suffix}"]


def test_old_printer_reports_are_set_aside(iec216):
    for name, kept in (("OLD.REP", "EXAMPLE.REP.old"), ("ALTERED.REP", "EXAMPLE.REP.old2")):
        Path("EXAMPLE.REP").write_bytes((OLD / name).read_bytes())
        run = iec216("report", "EXAMPLE", "--format", "printer", "-o", "./")
        assert (run.status, kept.lower() in run.err.lower(), Path(kept).read_bytes()) == (
            0,
            True,
            (OLD / name).read_bytes(),
        )
    assert b"8316.0" in Path("EXAMPLE.REP").read_bytes()


def test_a_closed_pipe_changes_neither_the_status_nor_the_record(folder):
    words = ["compare", *[OLD / "ALTERED"] * 3, "-o", folder / "record.txt"]
    with subprocess.Popen(
        [sys.executable, "-u", "-m", "iec216_basic_port", *words], stdout=subprocess.PIPE, cwd=ROOT
    ) as child:
        child.stdout.close()
    assert child.returncode == 1
    assert "different" in Path("record.txt").read_text(encoding="utf-8")


def test_a_folder_is_made_and_brackets_are_part_of_a_name(iec216):
    Path("Lab [2024]").mkdir()
    for name in "AB":
        iec216("convert", "EXAMPLE", f"Lab [2024]/{name}.csv")
    assert iec216("report", "Lab [2024]/*.csv", "-o", "reports/").status == 0
    assert sorted(path.name for path in Path("reports").iterdir()) == ["A.txt", "B.txt"]


@pytest.mark.parametrize("refusals", [2, 99])
def test_a_refused_write_is_tried_again(monkeypatch, refusals):
    rename, tries = Path.replace, iter(range(100))

    def held(draft, target):
        if next(tries) < refusals:
            raise PermissionError(errno.EACCES, "Access is denied")
        rename(draft, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(storage.time, "sleep", lambda seconds: None)
    if refusals == 2:
        storage.write_atomic(Path("EXAMPLE"), b"new")
        assert Path("EXAMPLE").read_bytes() == b"new"
    else:
        with pytest.raises(DataError, match="open in another program, such as Excel"):
            storage.write_atomic(Path("EXAMPLE"), b"new")
        assert (load("EXAMPLE"), len(list(Path().iterdir()))) == (EXAMPLE, 1)


def test_a_full_disc_while_making_a_workbook(iec216, monkeypatch):
    def full(book, stream):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(openpyxl.Workbook, "save", full)
    run = iec216("convert", "EXAMPLE", "new.xlsx")
    assert (run.status, "new.xlsx: The workbook cannot be made: No space left" in run.err) == (2, True)


def test_our_own_report_is_kept_once_it_is_signed(iec216):
    iec216("report", "--example", "-o", "signed.pdf")
    signed = Path("signed.pdf").read_bytes() + b"9 0 obj <</Type /Sig /ByteRange [0 1 2 3]>> endobj\n%%EOF\n"
    Path("signed.pdf").write_bytes(signed)
    assert iec216("report", "--example", "-o", "signed.pdf").status == 2
    assert Path("signed.pdf").read_bytes() == signed
