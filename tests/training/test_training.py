import random

import pytest

from iec216_basic_port import DataError, analyse
from iec216_basic_port.engine.checks.slips import find_slips
from iec216_basic_port.training.attempt import Attempt
from iec216_basic_port.training.cases import KINDS, make_case
from iec216_basic_port.training.facts import case_facts
from iec216_basic_port.training.lesson import load_lessons, parse_lesson
from iec216_basic_port.training.progress import Progress

LESSON = b"""title = "Our own"
[[step]]
say = "Which TI goes in the report?"
ask = "reported_ti"
exercise = true
wrong = "Look after TI (HIC)."
traps.tc = "That is the limit, $tc."
"""


def test_marking_against_appendix_b():
    attempt = Attempt(parse_lesson("own", LESSON), seed=1)
    for answer, feedback in (
        ("lots", "not a number"),
        ("218.6", "That is the limit, 218.6."),
        ("225", "The answer is 225.3"),
    ):
        attempt.answer(answer)
        assert (feedback in attempt.feedback, attempt.solved) == (True, False)
    attempt.answer("225,3")
    assert (attempt.solved, attempt.right_first_time) == (True, 0)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "example"])
def test_cases_are_seeded_and_fresh(kind):
    cases = [make_case(kind, random.Random(seed)) for seed in (0, *range(12))]
    assert cases[0] == cases[1]
    assert len(set(cases)) == 12
    for case in cases:
        assert analyse(case.truth).method == "legacy"
        assert bool(find_slips(case.shown)) == (kind == "slip")
        facts = case_facts(case)
        assert float(facts["first_time"]) == (float(facts["first_passed"]) + float(facts["first_found"])) / 2


def test_every_question_has_an_answer_whatever_the_seed():
    for lesson in load_lessons()[0]:
        for seed in range(8):
            attempt = Attempt(lesson, seed)
            while not attempt.finished:
                step = attempt.step
                if step.ask:
                    assert (
                        attempt.facts[step.ask] in step.choices if step.choices else float(attempt.facts[step.ask]) > 0
                    )
                attempt.advance()


def test_a_trainer_adds_a_lesson_and_is_told_of_a_bad_one(user_folder, iec216):
    (user_folder / "lessons").mkdir()
    (user_folder / "lessons" / "own.toml").write_bytes(LESSON)
    (user_folder / "lessons" / "bad.toml").write_bytes(LESSON.replace(b"$tc", b"$limit"))
    run = iec216("train", "--list")
    assert "7. Our own" in run.out
    assert "bad.toml, step 1: 'limit' is not a known fact" in run.err


@pytest.mark.parametrize(
    "content",
    [
        b"\xff",
        b"title = 3",
        LESSON.replace(b"ask", b"asks"),
        LESSON.replace(b"true", b'"yes"'),
        LESSON.replace(b"reported_ti", b"verdict"),
        b'title="a"\nstep=[1]',
    ],
)
def test_bad_lessons(content):
    with pytest.raises(DataError):
        parse_lesson("bad", content)


def test_progress_survives_damage_and_prints(iec216):
    progress = Progress("../김 [b]")
    progress.path.parent.mkdir()
    format_1 = b'{"format": 1, "trainee": "x", "lesson": "3-reading", '
    format_1 += b'"day": "2026-12-20", "seed": 7, "right": 2, "exercises": 3}'
    progress.path.write_bytes(b"\x00\xff\n[]\n" + format_1 + b"\n" + format_1[:40])
    progress.add(Attempt(load_lessons()[0][0], 5))
    assert b"\x00\xff" in progress.path.read_bytes()
    record = " ".join(iec216("train", "--record", "../김 [b]").out.split())
    assert all(
        part in record for part in ("../김 [b]", "2026-12-20 2 of 3 7", "0 of 3, repeat 5", "not yet", "3 damaged line")
    )
    assert "2 of 3" not in iec216("train", "--record", "someone else").out
