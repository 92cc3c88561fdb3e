"""Progress in print: one trainee's record, and the trainer's class list."""

import textwrap
from collections.abc import Iterator, Sequence
from datetime import date

from ..reports.formatting import table
from ..reports.records import csv_line
from ..safe_text import plain
from ..version import VERSION
from .lesson import Lesson
from .progress import Finished, Progress

_NOT_YET = "not yet"
_SCORE_MEANS = "The score counts the exercises that were right at the first try."
_CSV_HEADER = ("trainee", "lesson", "state", "day", "right", "exercises", "attempts", "missed")


def _attempts(progress: Progress, lessons: Sequence[Lesson]) -> Iterator[tuple[str, list[Finished]]]:
    """By each lesson's title. One whose file has since gone is known by its name."""
    titles = {lesson.name: lesson.title for lesson in lessons}
    for name in dict.fromkeys([*titles, *(entry.lesson for entry in progress.finished)]):
        yield plain(titles.get(name, name)), [entry for entry in progress.finished if entry.lesson == name]


def _heading(title: str) -> list[str]:
    return [title, f"IEC 216-3-2 temperature index, iec216_basic_port {VERSION}, printed {date.today()}", ""]


def training_record(progress: Progress, lessons: Sequence[Lesson]) -> list[str]:
    """Every attempt that was finished, and the lessons still to do."""
    rows = [("Lesson", "Finished", "Score", "Seed")]
    for title, entries in _attempts(progress, lessons):
        rows += [(title, plain(e.day), e.score, str(e.seed)) for e in entries] or [(title, _NOT_YET, "", "")]
    return [
        *_heading(f"Training record: {progress.trainee}"),
        *table(rows, left=3, gap=2),
        "",
        _SCORE_MEANS,
        *filter(None, [progress.damage_notice]),
        "",
        "Trainee ____________________   Trainer ____________________",
    ]


def class_list(trainees: Sequence[Progress], lessons: Sequence[Lesson]) -> list[str]:
    """Each trainee's latest attempt at each lesson, and what was missed in it."""
    lines = _heading("Class list")
    for progress in trainees:
        attempts = list(_attempts(progress, lessons))
        done = [(title, entries[-1], len(entries)) for title, entries in attempts if entries]
        rows = [(title, plain(last.day), last.score, f"attempt {tries}" * (tries > 1)) for title, last, tries in done]
        lines += [progress.trainee]
        for row, (_, last, _) in zip(table(rows, left=4, gap=2), done, strict=True):
            lines += [f"  {row}", *_wrapped("    Missed: ", last.what_was_missed)]
        lines += [*_wrapped("  Not yet done: ", "; ".join(title for title, entries in attempts if not entries)), ""]
    return [*lines, _SCORE_MEANS if trainees else "Nobody has finished a lesson yet."]


def _wrapped(label: str, text: str) -> list[str]:
    return textwrap.wrap(text, 79, initial_indent=label, subsequent_indent=" " * 6)


def class_csv(trainees: Sequence[Progress], lessons: Sequence[Lesson]) -> str:
    """A row for each trainee and lesson."""
    rows: list[Sequence[object]] = [_CSV_HEADER]
    for progress in trainees:
        for title, entries in _attempts(progress, lessons):
            cells: Sequence[object] = (_NOT_YET, "", "", "", 0, "")
            if entries:
                last = entries[-1]
                cells = (last.state, last.day, last.right, last.exercises, len(entries), last.what_was_missed)
            rows.append((progress.trainee, title, *cells))
    return "".join(map(csv_line, rows))
