import csv
import io

import pytest

from iec216_basic_port.training.progress import Finished, Progress

FORMULA = "=1+1, 김"


@pytest.fixture
def trainees():
    Progress("Bea").add(Finished("3-reading", "2026-01-05", 1, 1, 3, ("using HIC", "what TI means")))
    Progress("Bea").add(Finished("3-reading", "2026-01-06", 2, 2, 3, ("using HIC",)))
    Progress("Bea").add(Finished("iec216-assessment", "2026-01-07", 2, 9, 10, ("the decision",), passed=False))
    Progress(FORMULA).add(Finished("withdrawn", "2026-01-08", 3, 0, 1, ("@topic",)))
    first_release = '{"format": 1, "trainee": "Al", "lesson": "3-reading", "day": "2025-12-20", "seed": 7, '
    Progress("Al").path.write_text(first_release + '"right": 2, "exercises": 3}\n', encoding="ascii")


def test_the_class_list_says_what_each_missed_last_time(trainees, iec216):
    words = " ".join(iec216("train", "--class").out.split())
    assert "Al Reading the report and the graph 2025-12-20 2 of 3 Missed: not recorded Not yet done: From a" in words
    assert "2026-01-06 2 of 3 attempt 2 Missed: using HIC Final assessment 2026-01-07 9 of 10, not passed" in words


def test_as_csv_all_text_stays_text(trainees, iec216, tmp_path):
    file = tmp_path / "class.csv"
    iec216("train", "--class", "-o", str(file))
    Progress("Cy").add(Finished("3-reading", "2026-01-09", 1, 3, 3))
    iec216("train", "--class", "-o", str(file))  # its own earlier list is replaced
    text = file.read_bytes().decode("utf-8-sig")
    assert text.splitlines() == iec216("train", "--class", "--format", "csv").out.splitlines()
    rows = list(csv.reader(io.StringIO(text)))
    assert len(rows) == 1 + 4 * 10 + 1
    assert [f"'{FORMULA}", "withdrawn", "repeat", "2026-01-08", "0", "1", "1", "'@topic"] in rows
    assert ["Bea", "Final assessment", "not passed", "2026-01-07", "9", "10", "1", "the decision"] in rows
    assert ["Cy", "Final assessment", "not yet", "", "", "", "0", ""] in rows


def test_a_damaged_file_is_named_and_the_rest_are_listed(trainees, iec216):
    Progress("Dee").path.write_bytes(b'\xff\n[]\n{"trainee": 3}')
    run = iec216("train", "--class")
    assert "Bea" in run.out and f"{Progress('Dee').path.name}: This progress file is damaged" in run.err


def test_an_unknown_name_gets_the_known_ones(trainees, iec216):
    run = iec216("train", "--record", "Bee")
    assert (run.status, run.out) == (2, "")
    assert "no training record for 'Bee'" in run.err and '"Al", "Bea"' in run.err


def test_with_no_trainees(iec216):
    assert "Nobody has finished" in iec216("train", "--record", "Bee").err
    assert "Nobody has finished" in iec216("train", "--class").out
