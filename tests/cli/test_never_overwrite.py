"""No command destroys a file that it could not make again."""

import errno
import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import openpyxl
import pytest

from iec216_basic_port import EXAMPLE, DataError, load
from iec216_basic_port.files import storage
from iec216_basic_port.files.replacing import write_keeping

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
    assert (kept.read_bytes() != content, Path(f"{kept}.old").read_bytes()) == (True, content)


def names():
    return sorted(path.name for path in Path().iterdir() if path.name != "EXAMPLE")


@pytest.mark.parametrize("name", ["out.txt", "out.json", "out.csv", "out.html", "out.pdf", "out.rep", "out.sre"])
def test_only_our_own_output_for_the_same_input_goes_without_trace(iec216, name):
    assert iec216("report", "EXAMPLE", "-o", name, "--method", "legacy").status == 0
    legacy = Path(name).read_bytes()
    assert iec216("report", "EXAMPLE", "-o", name, "--method", "exact").status == 0
    exact = Path(name).read_bytes()
    assert (exact != legacy, names()) == (True, [name])
    run = iec216("report", FIXTURES / "FULL", "-o", name)
    assert (run.status, f"kept as {name}.old" in run.err, Path(f"{name}.old").read_bytes()) == (0, True, exact)


def test_a_report_with_another_number_is_another_report(iec216):
    iec216("report", "EXAMPLE", "-o", "r.html", "--report-number", "R-1")
    iec216("report", "EXAMPLE", "-o", "r.html", "--report-number", "R-1", "--customer", "Acme")
    assert names() == ["r.html"]
    first = Path("r.html").read_bytes()
    iec216("report", "EXAMPLE", "-o", "r.html", "--report-number", "R-2")
    assert (b"R-2" in Path("r.html").read_bytes(), Path("r.html.old").read_bytes()) == (True, first)


def test_our_output_is_kept_once_it_has_been_added_to(iec216):
    iec216("report", "EXAMPLE", "-o", "out.csv")
    Path("out.csv").write_bytes(added_to := Path("out.csv").read_bytes() + b"by hand,exact,1,2\r\n")
    for _ in range(3):
        assert iec216("report", "EXAMPLE", "-o", "out.csv").status == 0
    assert (names(), Path("out.csv.old").read_bytes()) == (["out.csv", "out.csv.old"], added_to)


@pytest.mark.parametrize(
    ("command", "content"),
    [
        ("graph EXAMPLE -o own.svg", b'<?xml version="1.0"?><svg><!-- Matplotlib --><g id="figure_1"/></svg>'),
        ("report EXAMPLE -o own.txt", b"Varnish (exact method)\ntemperature,hours\n200,5200\n"),
        ("report EXAMPLE -o own.txt", b"Ring the supplier."),
        ("convert EXAMPLE own.xlsx --force", b"PK a workbook"),
    ],
)
def test_a_users_file_that_looks_like_ours_is_set_aside_once(iec216, command, content):
    name = next(word for word in command.split() if word.startswith("own"))
    Path(name).write_bytes(content)
    assert [iec216(*command.split()).status for _ in range(2)] == [0, 0]
    assert (names(), Path(f"{name}.old").read_bytes()) == ([name, f"{name}.old"], content)


def test_two_tests_in_one_table_are_different_inputs(iec216):
    rows = [
        f"{name},{group.celsius},{hours * scale}\n"
        for name, scale in (("A", 1), ("B", 2))
        for group in EXAMPLE.groups
        for hours in group.times
    ]
    Path("both.csv").write_text("varnish,temperature,hours\n" + "".join(rows), encoding="ascii")
    filed = []
    for name in "AB":
        assert iec216("report", "both.csv", "--specimens", 21, "--where", f"varnish={name}", "-o", "r.txt").status == 0
        filed.append(Path("r.txt").read_bytes())
    assert Path("r.txt.old").read_bytes() == filed[0] != filed[1]


def test_data_that_we_wrote_are_still_data(iec216):
    iec216("convert", "EXAMPLE", "data.csv")
    assert (iec216("report", "EXAMPLE", "-o", "data.csv").status, load("data.csv")) == (2, EXAMPLE)


def test_an_old_report_that_equals_ours_does_not_become_ours(iec216):
    Path("EXAMPLE.sre").write_bytes(old := iec216("report", "EXAMPLE", "--format", "printer", "--short").raw)
    for method in ("legacy", "exact"):
        iec216("report", "EXAMPLE", "-o", "EXAMPLE.sre", "--method", method)
    assert Path("EXAMPLE.sre.old").read_bytes() == old


def test_a_growing_folder_is_filed_again_without_copies(iec216):
    for name in "AB":
        iec216("convert", "EXAMPLE", f"{name}.csv")
        for method in ("legacy", "exact"):
            assert iec216("report", ".", "-o", "./", "--method", method).status == 0
    assert names() == ["A.csv", "A.txt", "B.csv", "B.txt", "EXAMPLE.txt"]


def test_with_no_place_for_receipts_a_rerun_makes_no_copies(iec216, user_folder):
    (user_folder / "written").write_bytes(b"")
    for command in ["report EXAMPLE -o r.pdf", "graph EXAMPLE -o g.pdf"] * 2:
        assert iec216(*command.split()).status == 0
    assert names() == ["g.pdf", "r.pdf"]


@pytest.mark.parametrize(("mishap", "status"), [(OSError(errno.EIO, "I/O error"), 2), (KeyboardInterrupt, 130)])
def test_a_file_that_was_set_aside_comes_back_if_the_write_fails(iec216, monkeypatch, mishap, status):
    def failing(descriptor):
        raise mishap

    Path("own.txt").write_bytes(b"Ring the supplier.")
    monkeypatch.setattr("os.fsync", failing)
    assert iec216("report", "EXAMPLE", "-o", "own.txt").status == status
    assert (names(), Path("own.txt").read_bytes()) == (["own.txt"], b"Ring the supplier.")


@pytest.mark.parametrize(
    "command",
    [
        "report EXAMPLE --format json -o x.pdf",
        "report EXAMPLE --format pdf -o x.txt",
        "report EXAMPLE --format text -o x.CSV",
        "report EXAMPLE -o x.docx",
        "relative EXAMPLE EXAMPLE --index 220 --format html -o x.pdf",
        "relative EXAMPLE EXAMPLE --index 220 --format text -o x.xlsx",
    ],
)
def test_no_format_goes_under_anothers_suffix(iec216, command):
    run = iec216(*command.split())
    assert (run.status, command.split()[-1] in run.err, names()) == (2, True, [])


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
    assert "Unexplained differences" in Path("record.txt").read_text(encoding="utf-8")


def test_a_folder_is_made_and_brackets_are_part_of_a_name(iec216):
    Path("Lab [2024]").mkdir()
    for name in "AB":
        iec216("convert", "EXAMPLE", f"Lab [2024]/{name}.csv")
    assert iec216("report", "Lab [2024]/*.csv", "-o", "reports/").status == 0
    assert sorted(path.name for path in Path("reports").iterdir()) == ["A.txt", "B.txt"]


@pytest.mark.parametrize("refusals", [2, 99])
@pytest.mark.parametrize(
    ("write", "winerror"), [(storage.write_atomic, 5), (partial(write_keeping, origin=None), 32)], ids=["own", "user's"]
)
def test_a_file_that_another_program_holds_is_tried_again(monkeypatch, refusals, write, winerror):
    rename, tries = Path.replace, iter(range(100))

    def held(source, target):
        if next(tries) < refusals:
            error = PermissionError(errno.EACCES, "Access is denied")
            error.winerror = winerror
            raise error
        rename(source, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(storage.time, "sleep", lambda seconds: None)
    if refusals == 2:
        write(Path("EXAMPLE"), b"new")
        assert Path("EXAMPLE").read_bytes() == b"new"
    else:
        with pytest.raises(DataError, match="open in another program, such as Excel"):
            write(Path("EXAMPLE"), b"new")
        assert (load("EXAMPLE"), len(list(Path().iterdir()))) == (EXAMPLE, 1)


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows refuses to rename an open file")
@pytest.mark.parametrize("write", [storage.write_atomic, partial(write_keeping, origin=None)], ids=["own", "user's"])
def test_a_file_that_is_really_open_is_said_to_be(monkeypatch, write):
    monkeypatch.setattr(storage.time, "sleep", lambda seconds: None)
    with Path("EXAMPLE").open("rb"), pytest.raises(DataError, match="open in another program"):
        write(Path("EXAMPLE"), b"new")


@pytest.fixture
def no_deleting(monkeypatch):
    """The folder `records` takes new files, but none in it may be renamed or deleted."""

    def forbidding(operation):
        def refuse_or_do(path, *others, **options):
            if Path(path).parent.name == "records" and Path(path).exists():
                raise PermissionError(errno.EPERM, "Operation not permitted")
            return operation(path, *others, **options)

        return refuse_or_do

    Path("records").mkdir()
    for name in ("replace", "rename", "unlink"):
        monkeypatch.setattr(os, name, forbidding(getattr(os, name)))


def test_a_folder_that_forbids_deleting_takes_new_files_and_gathers_no_others(iec216, no_deleting):
    command = ["report", "EXAMPLE", "-o", "records/", "--method"]
    assert [iec216(*command, "legacy").status for _ in range(2)] == [0, 0]
    filed = Path("records/EXAMPLE.txt").read_bytes()
    run = iec216(*command, "exact")
    assert (run.status, "no permission to replace or delete files in that folder" in run.err) == (2, True)
    assert {path.name: path.read_bytes() for path in Path("records").iterdir()} == {"EXAMPLE.txt": filed}
    assert b"225.3" in filed


def test_half_a_table_is_not_left_where_it_cannot_be_deleted(iec216, no_deleting, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    run = iec216("convert", "EXAMPLE", "records/data.csv")
    assert (run.status, "No space left" in run.err, Path("records/data.csv").read_bytes()) == (2, True, b"")


@pytest.mark.parametrize("write_fails", [False, True])
def test_a_file_that_cannot_take_its_usual_name_is_told_of_where_it_is(iec216, monkeypatch, write_fails):
    def refused(*_):
        raise OSError(errno.EIO, "Input/output error")

    Path("own.txt").write_bytes(b"Ring the supplier.")

    def refusing(operation):
        def refuse_or_do(source, target):
            is_refused = write_fails or Path(target).name != "own.txt"
            return refused() if is_refused else operation(source, target)

        return refuse_or_do

    for name in ("link", "rename"):
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))
    run = iec216("report", "EXAMPLE", "-o", "own.txt")
    (kept,) = Path().glob("own.txt.old-*")
    assert (f"kept as {kept}." in run.err, kept.read_bytes()) == (True, b"Ring the supplier.")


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
