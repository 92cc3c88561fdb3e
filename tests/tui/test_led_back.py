"""Every lesson, by a trainee who goes wrong at each step and then does only what the coach says.

Expected values: the step is solved, and the lesson finished. The trainee's keys come from the words on the screen.
"""

import os
import re
from dataclasses import replace

import pytest
from PIL import Image

from iec216_basic_port import EXAMPLE
from iec216_basic_port.files.settings import Settings, save_settings
from iec216_basic_port.training.progress import TraineeRecord

from .driver import menu, pilot_test, running, typed
from .test_lessons import LESSONS, TO_THE_TOP, answers, keys_for, scratch_home  # noqa: F401

MOST_MOVES = 6  # of advice followed in one step, after which the coach is going round in circles
SEED = int(os.environ.get("LESSON_SEED", 7))
LABS = ("legacy", "curve-fit", "exact")  # a round for each, with other mistakes
# Where a trainee finds each figure on the screen.
FIGURE = r"(\d+(?:\.\d+)?)"
SHOWN = {
    "reported_ti": rf"TI \(HIC\) : {FIGURE}",
    "hic": rf"TI \(HIC\) : \S+ \({FIGURE}",
    "tc": rf"Confidence limit = {FIGURE}",
    "celsius_limit": rf"95% confidence limit\D+{FIGURE}",
    "exact_reported_ti": rf"The exact method gives TI {FIGURE}",
    "exact_tc": rf"The exact method gives TI \S+ limit {FIGURE}",
}
WORKED_OUT = {
    "half_life_celsius": lambda shown: shown("reported_ti") + shown("hic"),
    "quarter_life_celsius": lambda shown: shown("reported_ti") + 2 * shown("hic"),
    "margin": lambda shown: shown("reported_ti") - shown("tc"),
    "ti_gap": lambda shown: shown("reported_ti") - shown("exact_reported_ti"),
}


def from_the_screen(user, fact):
    """The figure as a trainee reads it or works it out, or None if it is not one of a report's."""

    def shown(name):
        return float(re.search(SHOWN[name], user.words)[1])

    if user.app.page.NAME == "sheet":
        return None
    if fact in WORKED_OUT:
        return round(WORKED_OUT[fact](shown), 1)
    return shown(fact) if fact in SHOWN else None


def set_up_lab(method, user_folder):
    """The last lab also reads strictly, and has a name and a logo."""
    if method != "exact":
        return save_settings(Settings(method=method))
    Image.new("RGB", (60, 30)).save(user_folder / "logo.png")
    save_settings(Settings("Prüflabor Nord", "1 Oven Road", "logo.png", method, strict=True))


def method_outside(attempt, lab):
    """By the manual: legacy takes no curves or unequal groups, and lesson 6 starts its comparisons from it."""
    if attempt.lesson.name.startswith("6") and attempt.place not in (2, 3):
        return "legacy"
    is_beyond_legacy = attempt.case.truth.destructive or attempt.case.kept_log
    return "exact" if lab == "legacy" and is_beyond_legacy else lab


def first_group(group):
    return "NY"[group.first_cycle] + "".join(f"{hours:g}\r" for hours in group.times)


def with_first_group(data, **changes):
    first, *others = data.groups
    return replace(data, groups=(replace(first, **changes), *others))


def mistakes(attempt, screen):
    """Keys that a learner might well press at this step, none of which reaches its goal."""
    case, goal = attempt.case, attempt.step.until
    truth = case.truth
    if goal == "first-group":
        group = truth.groups[0]
        too_short = replace(group, times=(group.times[0] - 1, *group.times[1:]))
        return [first_group(too_short), "N" + first_group(group)[1:]]
    if goal == "right-data" and screen == "opening":
        times = truth.groups[0].times
        a_fourth_oven = replace(truth.groups[-1], celsius=truth.groups[-1].celsius + 15)
        slips = [
            with_first_group(truth, times=(times[0] - 1, *times[1:])),
            with_first_group(truth, celsius=truth.groups[0].celsius - 5),
            replace(truth, groups=(*truth.groups, a_fourth_oven)),
        ]
        return ["k" + typed(slip) + "n" * len(slip.groups) for slip in slips]
    if goal == "table-read" and screen == "opening":
        return ["dageing.xlsx\rB\r\r"]
    if goal == "table-read":
        return ["running\r\r", "<escape>"] if attempt.place == 1 else []
    return {
        "right-data": ["nnn", "nnn ", f"y{TO_THE_TOP}\r100\rnnn"],
        "filed": ["<f7>" + "<down>" * 5 + "R-71<ctrl+s>", "<f7><ctrl+s>", "<f5>"],
        "filed-as-ordered": ["<f7>" + "<down>" * 4 + "Delta Motors<ctrl+s>", "<f2><f7><ctrl+s>", "<f2><f7><ctrl+s>"],
        "end-point": ["<f3>e60\r", "<f3>e70%\r", "<f3>n "],
        "temperature-estimate": [menu("time"), menu("temperature") + "123\r", "<f5>"],
        "time-estimate": [menu("temperature"), menu("time") + "123\r", "<f5>"],
        "graph": ["<f5>"],
        "points": ["<f3>nnn ", "<f5>"],
        "explain": ["<f6>", " "],
        "compare": ["<f5>", " "],
        "exact": ["<f5>"],
        "preview": ["<f5>"] if screen != "opening" else ["k"],
        "report": ["<f5>"],
    }[goal]


async def correct_in_review(user, celsius, wrong, keys):
    """Go through the review to the report. At this oven, press Y, move to the value `wrong`, and press `keys`."""
    while user.app.page.NAME == "review":
        if keys and f"any value at {celsius} °C" in user.words:
            await user.type("y" + TO_THE_TOP)
            while wrong and not re.search(rf"▶{wrong}\b", user.words):
                await user.type("<down>")
            if keys == "wy":
                user.sees("W withdraw this oven")
            await user.type(keys)
            keys = ""
        else:
            await user.type("n")


async def follow_the_coach(user, attempt):
    """Do the one thing that the coach now says."""
    words, feedback = user.words, attempt.feedback
    case = attempt.case
    if "Answer the question first" in words:
        await user.type("y")
    elif "Esc goes back" in words:
        await user.type("<escape>")
    elif "Pick the file again" in words:
        await user.type("<down>\r")
    elif "Choose the graph from the menu" in words:
        await user.type(menu("graph"))
    elif "Esc steps back" in feedback:
        while "Taken back: Y" not in user.words and "Taken back: N" not in user.words:
            await user.type("<escape>")
        await user.type(first_group(case.truth.groups[0]))
    elif "F3 goes back to the review" in words:
        await user.type("<f3>")
        if found := re.match(r"At (\S+) °C one time is (\S+) h, where the log gives (\S+) h", feedback):
            await correct_in_review(user, found[1], found[2], f"\r{found[3]}\r")
        elif found := re.match(r"(\S+) °C should be (\S+) °C", feedback):
            await correct_in_review(user, found[1], found[1], f"\r{found[2]}\r")
        elif "There should be" in feedback:
            await correct_in_review(user, f"{user.app.session.data.groups[-1].celsius:g}", "", "wy")
    elif "Ctrl+T lets you answer again" in feedback:
        await user.type("<ctrl+t>" + ("A" if case.two_materials else "failed") + "\r\r")
    elif found := re.match(r"'(.*)' should be (.*)\. Press Esc and F7\. Ctrl\+U clears that line", feedback):
        await user.type("<escape><f7>")
        while not user.app.page.prompt.children[0].content.plain.startswith(found[1]):
            await user.type("<down>")
        await user.type(f"<ctrl+u>{found[2]}<ctrl+s>")
    elif "Press Esc, then F2 until it says 'exact', and file again" in feedback:
        await user.type("<escape>")
        while "method: exact" not in user.words:
            await user.type("<f2>")
        await user.type("<f7><ctrl+s>")
    elif "Press E, and type it again" in feedback:
        await user.type("e60%\r")
    elif "Press Esc, and choose again" in feedback or "Press a key, and choose the estimate again" in feedback:
        await user.type("<escape>" + keys_for(attempt, user))
    else:  # the step's own words still hold
        await user.type(keys_for(attempt, user))


@pytest.mark.parametrize("lab", LABS)
@pytest.mark.parametrize("number", range(LESSONS))
@pilot_test
async def test_the_coach_leads_back_from_each_mistake(number, lab, folder, user_folder, scratch_home):  # noqa: F811
    turn = LABS.index(lab)
    set_up_lab(lab, user_folder)
    async with running(train=True, trainee="A", seed=SEED + turn) as user:
        await user.type("<down>" * number + "\r")
        attempt = user.app.coach.attempt
        first_method = method_outside(attempt, lab) if number != 5 else lab
        while not attempt.finished:
            step, place = attempt.step, attempt.place
            if step.is_question or step.data:
                user.sees(f"method: {method_outside(attempt, lab)}")
            if step.is_question:
                figure = from_the_screen(user, step.ask)
                await user.type(answers(attempt)[0] * 2)
                told = re.search(r"The answer is (\S+)\. ", user.words)[1]
                assert figure in (None, float(told))
                await user.type(f"{told}\r")
            elif step.until and (wrong := mistakes(attempt, user.app.page.NAME)):
                await user.type(wrong[turn % len(wrong)])
                assert attempt.waits_for_app and attempt.place == place
            for _ in range(MOST_MOVES):
                if attempt.place == place and attempt.waits_for_app:
                    await follow_the_coach(user, attempt)
            if attempt.place == place:
                assert attempt.solved or not (step.until or step.is_question), "\n".join(user.lines)
                await user.type("\r")
        user.sees("Lesson finished")
    assert [entry.method for entry in TraineeRecord("A").attempts] == [first_method]


@pytest.mark.parametrize("lab", LABS)
@pilot_test
async def test_the_assessment_is_marked_by_the_labs_method_and_says_so(lab, iec216, folder, user_folder, scratch_home):  # noqa: F811
    set_up_lab(lab, user_folder)
    async with running(train=True, trainee="A", seed=SEED) as user:
        await user.type("<up>\r")
        attempt = user.app.coach.attempt
        while not attempt.finished:
            step = attempt.step
            if step.say.startswith("Write down"):
                user.sees(f"the index by the {lab} method", f"method: {lab}")
                index = re.search(rf"TI (?:\(HIC\) :|=) {FIGURE}", user.words)[1]
            if step.ask == "index":
                await user.type(f"{index}\r")
            elif step.is_question:
                figure = from_the_screen(user, step.ask)
                await user.type(f"{figure}\r" if figure else answers(attempt)[step.topic != "failures still needed"])
            else:
                await user.type(keys_for(attempt, user) if step.until else "\r")
        user.sees("Assessment passed: 9 of 10")
    for words in (["--record", "A"], ["--class"], ["--class", "--format", "csv"]):
        assert lab in iec216("train", *words).out
    for words in (["--record", "A"], ["--class"]):
        assert f">{lab}" in iec216("train", *words, "--format", "html").out


@pytest.mark.parametrize(
    ("changes", "cursor"),
    [({}, "▶240"), ({"times": (*EXAMPLE.groups[0].times[:-1], 831_600)}, "▶831600?")],
)
@pilot_test
async def test_the_reviews_cursor_starts_on_a_marked_value(changes, cursor):
    async with running(example=True) as user:
        user.app.session.change(with_first_group(EXAMPLE, **changes))
        await user.type("<f3>y")
        user.sees(cursor)
