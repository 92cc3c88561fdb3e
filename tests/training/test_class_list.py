import csv
import html
import io
import re
from datetime import datetime

import openpyxl
import pypdf
import pytest

from iec216_basic_port.training.lesson import load_lessons
from iec216_basic_port.training.progress import RecordedAttempt, TraineeRecord

from ..legacy.test_validation_record import record_text

FORMULA = "=1+1, 김"


@pytest.fixture
def trainees():
    TraineeRecord("Bea").add(RecordedAttempt("3-reading", "2026-01-05", 1, 1, 3, ("using HIC", "what TI means")))
    TraineeRecord("Bea").add(RecordedAttempt("3-reading", "2026-01-06", 2, 2, 3, ("using HIC",)))
    TraineeRecord("Bea").add(
        RecordedAttempt("iec216-assessment", "2026-01-07", 2, 9, 10, ("the decision",), passed=False)
    )
    TraineeRecord(FORMULA).add(RecordedAttempt("withdrawn", "2026-01-08", 3, 0, 1, ("@topic",)))
    first_release = '{"format": 1, "trainee": "Al", "lesson": "3-reading", "day": "2025-12-20", "seed": 7, '
    TraineeRecord("Al").path.write_text(first_release + '"right": 2, "exercises": 3}\n', encoding="ascii")


def test_the_class_list_says_what_each_missed_last_time(trainees, iec216):
    words = " ".join(iec216("train", "--class").out.split())
    assert "Al Reading the report and the graph 2025-12-20 2 of 3 Missed: not recorded Not yet done: From a" in words
    assert "2026-01-06 2 of 3 attempt 2 Missed: using HIC Final assessment 2026-01-07 9 of 10, not passed" in words


def test_as_csv_all_text_stays_text(trainees, iec216, tmp_path):
    file = tmp_path / "class.csv"
    iec216("train", "--class", "-o", str(file))
    TraineeRecord("Cy").add(RecordedAttempt("3-reading", "2026-01-09", 1, 3, 3))
    iec216("train", "--class", "-o", str(file))  # its own earlier list is replaced
    text = file.read_bytes().decode("utf-8-sig")
    assert text.splitlines() == iec216("train", "--class", "--format", "csv").out.splitlines()
    rows = list(csv.reader(io.StringIO(text)))
    assert len(rows) == 1 + 4 * len(load_lessons()[0]) + 1
    assert [f"'{FORMULA}", "withdrawn", "repeat", "2026-01-08", "0", "1", "1", "'@topic", ""] in rows
    assert ["Bea", "Final assessment", "not passed", "2026-01-07", "9", "10", "1", "the decision", ""] in rows
    assert ["Cy", "Final assessment", "not yet", "", "", "", "0", "", ""] in rows


def test_a_damaged_file_is_named_and_the_rest_are_listed(trainees, iec216):
    damaged = TraineeRecord("Dee").path
    damaged.write_bytes(b'\xff\n[]\n{"trainee": 3}')
    run = iec216("train", "--class")
    assert "Bea" in run.out and f"{damaged.name}: This progress file is damaged" in run.err


def test_an_unknown_name_gets_the_known_ones(trainees, iec216):
    run = iec216("train", "--record", "Bee")
    assert (run.status, run.out) == (2, "")
    assert "no training record for 'Bee'" in run.err and '"Al", "Bea"' in run.err


def test_with_no_trainees(iec216):
    assert "Nobody has finished" in iec216("train", "--record", "Bee").err
    assert "Nobody has finished" in iec216("train", "--class").out


def text_of(path):
    if path.suffix == ".pdf":
        return " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(path).pages).split())
    page = path.read_text(encoding="utf-8")
    assert page.startswith("<!DOCTYPE html>")
    return " ".join(html.unescape(re.sub("<.*?>", " ", page)).split())


@pytest.mark.parametrize("suffix", [".pdf", ".html"])
def test_a_record_and_the_class_list_are_documents_to_sign(suffix, trainees, iec216, tmp_path):
    TraineeRecord("Bea").add(RecordedAttempt("<b>old", "2026-01-08", 4, 0, 2, ("x " * 3000,), False, abandoned=True))
    assert iec216("train", "--record", "bea", "-o", tmp_path / f"bea{suffix}").status == 0
    record = text_of(tmp_path / f"bea{suffix}")
    for part in ("1 done and 0 to repeat", "2026-01-05 1 of 3, repeat", "<b>old", "0 of 2, abandoned"):
        assert part in record
    assert "Trainee Trainer Date" in record
    TraineeRecord("Dee").path.write_bytes(b"\xff")
    assert iec216("train", "--class", "-o", tmp_path / f"class{suffix}").status == 0
    whole = text_of(tmp_path / f"class{suffix}")
    for part in ("2026-01-06: 2 of 3 attempt 2; missed: using HIC", "missed: not recorded", "file is damaged"):
        assert part in whole


@pytest.mark.parametrize("suffix", [".pdf", ".html", ".txt"])
@pytest.mark.parametrize(
    ("attempts", "headline"),
    [
        ([], "not yet taken"),
        ([(9, False, True)], "not passed, since it was abandoned"),
        ([(5, False, False), (8, True, False), (2, False, True)], "passed on 2026-02-02, with 8 of 10"),
        ([(10, True, False), (7, False, False)], "not passed on 2026-02-02, with 7 of 10"),
        ([(9, False, False)], "not passed on 2026-02-01, with 9 of 10 but an essential answer wrong"),
    ],
    ids=["untaken", "abandoned", "passed", "failed later", "essential"],
)
def test_a_record_says_first_whether_the_assessment_was_passed(attempts, headline, suffix, iec216, tmp_path):
    record = TraineeRecord("Al")
    record.add(RecordedAttempt("3-reading", "2026-01-05", 1, 3, 3))
    for day, (right, passed, abandoned) in enumerate(attempts, 1):
        record.add(RecordedAttempt("iec216-assessment", f"2026-02-0{day}", day, right, 10, (), passed, abandoned))
    file = tmp_path / f"al{suffix}"
    assert iec216("train", "--record", "Al", "-o", file).status == 0
    before_the_table = record_text(file).partition("Lesson Date")[0]
    assert f"Al: Final assessment {headline} Of 10 lessons, 1 done" in before_the_table


def test_as_a_workbook_with_real_numbers_and_dates_and_no_formula(trainees, iec216, tmp_path):
    assert iec216("train", "--class", "-o", tmp_path / "class.xlsx").status == 0
    sheet = openpyxl.load_workbook(tmp_path / "class.xlsx").active
    assert (FORMULA, "withdrawn", "repeat", datetime(2026, 1, 8), 0, 1, 1, "@topic", None) in sheet.values
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
    assert sheet.max_row == len(iec216("train", "--class", "--format", "csv").out.splitlines())


@pytest.mark.parametrize(
    "words",
    [
        "--class -o class.docx",
        "--class -o class.json",
        "--class --format csv -o class.xlsx",
        "--class --format text -o class.pdf",
        "--class --format xlsx",
        "--record Bea -o bea.xlsx",
        "--record Bea --format csv",
        "--list -o list.txt",
    ],
)
def test_no_format_is_written_under_anothers_suffix(words, trainees, iec216, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = iec216("train", *words.split())
    assert (run.status, run.out, list(tmp_path.iterdir())) == (2, "", [])


def test_an_abandoned_assessment_is_not_done_and_does_not_hide_a_pass(iec216):
    abandoned = RecordedAttempt("iec216-assessment", "2026-01-07", 2, 9, 10, (), False, abandoned=True)
    TraineeRecord("Al").add(abandoned)
    TraineeRecord("Bea").add(RecordedAttempt("iec216-assessment", "2026-01-06", 1, 10, 10, (), True))
    TraineeRecord("Bea").add(abandoned)
    al, bea = " ".join(iec216("train", "--class").out.split()).split("Bea")
    assert "9 of 10, abandoned Not yet done" in al and al.endswith("; Final assessment ")
    assert "9 of 10, abandoned attempt 2, passed before" in bea and bea.count("Final assessment") == 1
    assert "Al,Final assessment,abandoned," in iec216("train", "--class", "--format", "csv").out


def test_no_text_of_a_lesson_or_a_record_can_steer_the_terminal(iec216, user_folder):
    bad, written = "\x1b]0;x\x07\u202e\r", r"\u001b]0;x\u0007\u202e\r"
    keys = "".join(f'{key} = "{written}"\n' for key in ("say", "show", "wrong", "right", "topic", "answer"))
    tables = f'choices."{written}" = "{written}"\ntraps."{written}" = "{written}"'
    (user_folder / "lessons").mkdir()
    (user_folder / "lessons" / "own.toml").write_text(f'title = "a\\n{written}"\n[[step]]\n{keys}{tables}', "ascii")
    lesson = load_lessons()[0][-1]
    step = lesson.steps[0]
    texts = [lesson.title, step.say, step.show, step.wrong, step.right, step.topic, *step.choices.values()]
    assert all(text.isprintable() and "x1b" in text for text in (*texts, *step.traps.values()))
    TraineeRecord(f"A{bad}").add(RecordedAttempt(bad, "2026-01-07", 1, 0, 1, (bad,)))
    TraineeRecord(f"A{bad}").add(RecordedAttempt("own", bad, 1, 0, 1))
    for words in (["--list"], ["--class"], ["--record", f"A{bad}"], ["--record", bad]):
        run = iec216("train", *words)
        assert "x1b" in run.out + run.err and (run.out + run.err).replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        ("a." * 30_000 + "a = 1", "20 parts"),
        ("#" * 600_000, "500 kB"),
        (f'title = "{"t" * 201}"\n[[step]]\nsay = ""', "200 characters"),
        (f'title = ""\n[[step]]\nsay = "{"$log" * 1001}"', "4000 characters"),
        ('title = ""\n' + '[[step]]\nsay = ""\n' * 1001, "1000 steps"),
    ],
    ids=["key", "size", "title", "text", "steps"],
)
def test_a_lesson_beyond_a_limit_is_named_and_the_others_are_listed(content, limit, iec216, user_folder):
    (user_folder / "lessons").mkdir()
    (user_folder / "lessons" / "big.toml").write_text(content, "ascii")
    run = iec216("train", "--list")
    assert "Final assessment" in run.out and "big.toml" in run.err and limit in run.err
