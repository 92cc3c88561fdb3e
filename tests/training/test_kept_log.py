"""The log lesson's answers, against arithmetic done here and against the workbook that `plan` writes."""

import io
import random
from datetime import date, timedelta

import openpyxl
import pytest

from iec216_basic_port import analyse
from iec216_basic_port.data import Details
from iec216_basic_port.engine.planning.experiment import Oven, Plan
from iec216_basic_port.files.loading import parse
from iec216_basic_port.files.log_workbook import log_workbook
from iec216_basic_port.notices import cautions_in
from iec216_basic_port.training.cases import make_case
from iec216_basic_port.training.facts import case_facts


@pytest.mark.parametrize("seed", range(4))
def test_the_answers_are_right_and_only_the_mishaps_raise_cautions(seed):
    case = make_case("kept-log", random.Random(seed))
    facts, length, lost = case_facts(case), case.kept_log.cycle_hours, 24 * case.kept_log.days_off
    expected = {
        "first_passed": 5 * length,
        "first_found": 6 * length,
        "hours_lost": lost,
        "hours_7": 7 * length,
        "elapsed_7": 7 * length + lost,
        "hours_9": 9 * length + 24,
        "median_rank": 6,  # of 10, as of 11
        "other_needed": int(facts["other_size"]) // 2 + 1 - 5,  # F.1
        "other_needed_after_drop": int(facts["other_size"]) // 2 - 5,  # the median of one fewer
    }
    assert {name: float(facts[name]) for name in expected} == expected
    (slip,) = case.shown.cautions
    assert "row 8:" in slip  # specimen 6, beneath a comment and the header
    result = analyse(case.truth)
    assert (result.coolest.size.n, result.coolest.size.m) == (10, 6)
    (dropped,) = cautions_in(result.notices)
    assert "taken out" in dropped


def test_doing_as_the_lesson_says_in_a_real_workbook_gives_the_same_data():
    case, start = make_case("kept-log", random.Random(1)), date(2027, 3, 2)
    log = case.kept_log
    ovens = [Oven(log.celsius + 20 * place, 4 - place / 2, 0.2, 11, 6, log.cycle_hours) for place in range(3)]
    book = openpyxl.load_workbook(io.BytesIO(log_workbook(Plan(tuple(ovens)), Details(start_date=str(start)))))
    for celsius, specimen, _, passed, found, *_ in book["Log"]:
        if celsius.value == log.celsius:
            texts = log.entries(10)[specimen.value]
            passed.value, found.value = (float(text) if text.isdigit() else text or None for text in texts)
    for _, celsius, cycle, _, done_on, lost, *_ in book.worksheets[1]:
        if (celsius.value, cycle.value) == (log.celsius, 7):
            lost.value = 24 * log.days_off
        if (celsius.value, cycle.value) == (log.celsius, 9):
            done_on.value = start + timedelta(days=9 * log.cycle_hours / 24 + log.days_off + 1)
    book.save(saved := io.BytesIO())
    data = parse(saved.getvalue())
    assert (data.groups[0], list(data.cautions)) == (case.truth.groups[0], [])
