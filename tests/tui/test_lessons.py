"""Each lesson from start to finish at 80 by 24, with a wrong answer before each right one."""

import pytest

from iec216_basic_port.training.lesson import load_lessons
from iec216_basic_port.training.progress import Progress

from .driver import menu, pilot_test, running, typed


def keys_for(attempt, user):
    """What a learner would press to reach the step's goal."""
    case, goal = attempt.case, attempt.step.until
    if goal == "first-group":
        group = case.truth.groups[0]
        return "Y" + "".join(f"{hours:g}\r" for hours in group.times)
    if goal == "right-data" and user.app.page.NAME == "opening":
        return "k" + typed(case.truth) + "nnn"
    if goal == "right-data":
        keys = "nnn<f3>"  # the slip is overlooked the first time
        for shown, true in zip(case.shown.groups, case.truth.groups, strict=True):
            for place, (wrong, right) in enumerate(zip(shown.times, true.times, strict=True)):
                keys += f"y{'<down>' * (place + 2)}\r{right:g}\r" if wrong != right else ""
            keys += "n"
        return keys
    return {
        "graph": " " + menu("graph"),
        "points": " ",
        "explain": "<f5>",
        "compare": "<f6>",
        "exact": "<f2><f2>",
        "temperature-estimate": f"{menu('temperature')}{case.hours:g}\r",
        "time-estimate": f"{menu('time')}{case.celsius:g}\r",
    }[goal]


@pytest.mark.parametrize("number", range(6))
@pilot_test
async def test_a_lesson_can_be_finished(number, tmp_path, monkeypatch, user_folder):
    monkeypatch.chdir(tmp_path)
    async with running(seed=number) as user:
        await user.type("tKim Lee\r" + "<down>" * number + "\r")
        attempt = user.app.coach.attempt
        while not attempt.finished:
            step, place = attempt.step, attempt.place
            user.sees(" ".join(attempt.fill(step.say).split()), " ".join(attempt.fill(step.show).split()))
            if step.is_question:
                right = step.answer or attempt.facts[step.ask]
                answers = list(step.choices)
                await user.type(f"{1 + (answers.index(right) + 1) % len(answers)}\r" if answers else "1\r")
                assert len(attempt.feedback) > len("Not quite. ")
                user.sees(attempt.feedback)
                await user.type(f"{answers.index(right) + 1 if answers else right}\r")
                user.sees("Right.")
            elif step.until:
                await user.type(keys_for(attempt, user))
                assert attempt.solved or attempt.place > place
            if attempt.place == place:
                await user.type("\r")
        user.sees("Lesson finished", "done 20")
        await user.type("r")
        user.sees("Training record: Kim Lee", attempt.lesson.title)
    (finished,) = Progress("kim  LEE").finished
    assert (finished.lesson, finished.exercises) == (load_lessons()[0][number].name, attempt.exercises)
    assert finished.right < finished.exercises
    assert (list(tmp_path.iterdir()), [path.name for path in user_folder.iterdir()]) == ([], ["training"])


@pilot_test
async def test_a_lesson_writes_no_file_and_can_be_left(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with running(train=True, trainee="A") as user:
        await user.type("<down>" * 4 + "\r")
        for item in ("record", "rep"):
            await user.type(menu(item))
            user.sees("no file is written")
            await user.type(" ")
        await user.type("<f7><f4>" + menu("temperature") + "5\r")
        user.sees("Ask for 10000 h")
        await user.type("<ctrl+l>")
        user.sees("Lessons for A")
    assert (list(tmp_path.iterdir()), Progress("A").finished) == ([], [])


@pilot_test
async def test_a_question_keeps_its_figures_on_screen_and_takes_a_paste():
    async with running(train=True, trainee="A", seed=1) as user:
        await user.type("<down>" * 2 + "\r\r<f2><f5><escape>")
        user.sees("method: legacy")
        assert "any key" not in user.words
        await user.paste(user.app.coach.attempt.facts["half_life_celsius"] + " °C\n")
        await user.type("\r")
        user.sees("Right.")
