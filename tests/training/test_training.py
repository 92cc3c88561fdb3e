import hashlib
import random

import pytest

from iec216_basic_port import DataError, Method, analyse
from iec216_basic_port.engine.checks.slips import find_slips
from iec216_basic_port.files.loading import parse
from iec216_basic_port.files.settings import Settings
from iec216_basic_port.training.attempt import Attempt
from iec216_basic_port.training.cases import KINDS, make_case
from iec216_basic_port.training.facts import case_facts
from iec216_basic_port.training.goals import GOALS, Seen
from iec216_basic_port.training.lesson import load_lessons, parse_lesson
from iec216_basic_port.training.progress import RecordedAttempt, TraineeRecord
from iec216_basic_port.training.workbook import untidy_workbook

from .screens import figures_in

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
    cases = [make_case(kind, random.Random(seed)) for seed in (0, *range(5))]
    assert cases[0] == cases[1]
    assert len(set(cases)) == 5
    for case in cases:
        assert bool(find_slips(case.shown)) == (kind in ("slip", "workbook"))
        facts = case_facts(case)
        assert facts.keys() == case_facts(make_case("example", random.Random())).keys()
        if not kind.startswith("curves"):
            assert analyse(case.truth).method == ("exact" if kind == "kept-log" else "legacy")
            assert float(facts["first_time"]) == (float(facts["first_passed"]) + float(facts["first_found"])) / 2


def test_the_decision_follows_from_the_figures_that_a_trainee_is_given():
    """Table 1, worked here from the rounded figures alone."""
    decisions = set()
    for seed in range(40):
        facts = case_facts(make_case("any-result", random.Random(seed)))
        oven, life, f, f0, ti, tc, hic = (
            float(facts[name]) for name in ("oven", "longest_mean", "f", "f0", "ti", "tc", "hic")
        )
        if life < 5000 or oven - ti > 25:
            expected = "test-lower"
        elif ti - tc > (0.6 if f > f0 else 1.6) * hic:
            expected = "graphical"
        else:
            expected = "meets" if min(ti, tc + 0.6 * hic) >= int(facts["required"]) else "falls-short"
        assert facts["decision"] == expected
        assert (facts["vouched"] == "yes") == (float(facts["hours_limit"]) >= float(facts["needed_hours"]))
        decisions.add(expected)
    assert len(decisions) == 4


def test_the_other_material_in_a_workbook_is_not_taken_for_the_right_one():
    case = make_case("mixed-workbook", random.Random(1))
    for varnish in "AB":
        data = parse(untidy_workbook(case.shown, two_materials=True), where=[f"Varnish={varnish}"])
        check = GOALS["table-read"](Seen("review", data.groups, Method.LEGACY, None, data, False), case)
        assert check.met == (varnish == "A")


def sit_assessment(wrong_topics):
    attempt = Attempt(load_lessons()[0][-1], seed=2)
    while not attempt.finished:
        step, right = attempt.step, attempt.step.topic not in wrong_topics
        if step.until:
            attempt.observe(Seen("report", attempt.case.truth.groups[not right :], Method.LEGACY, None, None, False))
        elif step.choices:
            attempt.answer(
                str(1 + (list(step.choices).index(attempt.facts[step.ask]) + (not right)) % len(step.choices))
            )
        elif step.ask:
            attempt.answer(attempt.facts[step.ask] if right else "1")
        assert (attempt.feedback, attempt.solved) == ("", step.exercise)
        attempt.advance()
    return RecordedAttempt.of(attempt)


@pytest.mark.parametrize(
    ("wrong", "score"),
    [
        ((), "10 of 10, passed"),
        (("reading and checking a workbook", "using HIC"), "8 of 10, passed"),
        (("mid-point of a cycle", "using HIC", "failures still needed"), "7 of 10, not passed"),
        (("the decision (essential)",), "9 of 10, not passed"),
    ],
)
def test_the_assessment_has_one_try_a_pass_mark_and_essential_answers(wrong, score):
    finished = sit_assessment(wrong)
    assert (finished.score, finished.missed) == (score, wrong)


def test_every_question_has_an_answer_and_no_sheet_gives_a_scored_one_away():
    for lesson in load_lessons()[0]:
        for seed in range(6):
            attempt = Attempt(lesson, seed)
            while not attempt.finished:
                step = attempt.step
                if step.ask:
                    assert (
                        attempt.facts[step.ask] in step.choices if step.choices else float(attempt.facts[step.ask]) > 0
                    )
                if step.exercise and step.ask and not step.choices:
                    assert attempt.facts[step.ask] not in figures_in(attempt.fill(f"{step.show} {step.say}"))
                assert step.topic or not step.exercise
                attempt.advance()


def test_a_margin_that_is_not_a_number_is_refused():
    with pytest.raises(DataError, match="'within' has the wrong kind of value"):
        parse_lesson("own", LESSON + b"within = nan")


def test_a_trainer_adds_a_lesson_and_is_told_of_a_bad_one(user_folder, iec216):
    (user_folder / "lessons").mkdir()
    (user_folder / "lessons" / "own.toml").write_bytes(LESSON)
    (user_folder / "lessons" / "bad.toml").write_bytes(LESSON.replace(b"$tc", b"$limit"))
    run = iec216("train", "--list")
    assert "12. Our own" in run.out
    assert "bad.toml, step 1: 'limit' is not a known fact" in run.err


@pytest.mark.parametrize(
    "content",
    [
        b"\xff",
        b"title = 3",
        LESSON.replace(b"ask", b"asks"),
        LESSON.replace(b"true", b'"yes"'),
        LESSON.replace(b"reported_ti", b"verdict"),
        LESSON + b'data = "curves"\nscreen = "entry"',
        b"pass_mark = 2\n" + LESSON,
        LESSON.replace(b"exercise", b"essential"),
        b'title="a"\nstep=[1]',
    ],
)
def test_bad_lessons(content):
    with pytest.raises(DataError):
        parse_lesson("bad", content)


def test_progress_survives_damage_and_prints(iec216):
    progress = TraineeRecord("../김 [b]")
    progress.path.parent.mkdir()
    format_1 = b'{"format": 1, "trainee": "x", "lesson": "3-reading", '
    format_1 += b'"day": "2026-12-20", "seed": 7, "right": 2, "exercises": 3}'
    progress.path.write_bytes(b"\x00\xff\n[]\n" + format_1 + b"\n" + format_1[:40])
    TraineeRecord("../김 [b]").add(RecordedAttempt("1-log-to-times", "2026-12-21", 5, 0, 3))
    assert b"\x00\xff" in progress.path.read_bytes()
    record = " ".join(iec216("train", "--record", "../김 [b]").out.split())
    assert all(
        part in record for part in ("../김 [b]", "2026-12-20 2 of 3 7", "0 of 3, repeat 5", "not yet", "3 damaged line")
    )


def test_with_no_setting_a_seed_gives_the_exercises_that_it_gave():
    """Expected values: the same digests of data, answers and methods, made by release f1cfd3e."""
    digests = []
    for lesson in load_lessons()[0]:
        attempt, seen = Attempt(lesson, 7), []
        while not attempt.finished:
            facts = attempt.facts
            seen.append(
                (
                    facts["sheet"],
                    facts["readings"],
                    facts["progress"],
                    facts.get(attempt.step.ask),
                    attempt.method.value,
                )
            )
            attempt.advance()
        digests.append(hashlib.sha256(ascii(seen).encode()).hexdigest()[:12])
    assert digests == [
        "8b2ee0258beb",
        "bb4b4da0759f",
        "98654f95509e",
        "fb876904d133",
        "6373d8ace599",
        "4b25d4bce6c8",
        "641d6614ed78",
        "bb518dd3d73e",
        "c9941eb766a4",
        "c775346a2dc9",
        "050ca845f9e5",
    ]


@pytest.mark.parametrize("method", ["curve-fit", "exact"])
@pytest.mark.parametrize(
    ("kind", "verdict"), [("sound", "full"), ("adjusted", "adjusted"), ("wide", "graphical"), ("far", "test-lower")]
)
def test_a_case_has_its_verdict_by_the_labs_method(kind, verdict, method):
    for seed in range(10):
        assert analyse(make_case(kind, random.Random(seed), Settings(method=method)).truth, method).verdict == verdict


def test_a_trainers_lesson_follows_the_lab_except_where_it_compares():
    """Appendix B gives 225.3, and clause 3 on its data 223.3."""
    comparing = b'[[step]]\nsay = "The old program gives $reported_ti, and the equations $exact_reported_ti."\n'
    attempt = Attempt(parse_lesson("own", LESSON + comparing), 1, Settings(method="exact"))
    attempt.answer("223.3")
    assert (attempt.right_first_time, attempt.method) == (1, "exact")
    attempt.advance()
    assert (attempt.method, figures_in(attempt.fill(attempt.step.say))) == ("legacy", ["225.3", "223.3"])


@pytest.mark.parametrize("method", ["", *Method])
def test_only_legacys_limit_on_a_life_is_called_too_hopeful(method):
    """Equation (18) gives 16 763 h at 220 °C for Appendix B."""
    attempt = Attempt(load_lessons()[0][4], 1, Settings(method=method))
    attempt.advance()
    said = attempt.fill(attempt.step.right)
    assert ("too hopeful: the exact one, 16763 h" in said) == (method in ("", "legacy"))
