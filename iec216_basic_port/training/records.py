"""Progress as tables and text: one trainee's record, and the trainer's class list."""

import textwrap
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ..reports.formatting import table
from ..version import VERSION
from .lesson import Lesson
from .progress import RecordedAttempt, TraineeRecord

SUBJECT = "IEC 216-3-2 temperature index"
NOBODY = "Nobody has finished a lesson yet."
SCORE_MEANS = "The score counts the exercises that were right at the first try."
_NOT_YET = "not yet"
_WIDTH = 79
_CLASS_COLUMNS = ("trainee", "lesson", "state", "day", "right", "exercises", "attempts", "missed", "method")


class Standing(NamedTuple):
    """How far one trainee has come with one lesson."""

    title: str
    attempts: list[RecordedAttempt]
    is_finished: bool

    @property
    def latest(self) -> RecordedAttempt:
        return self.attempts[-1]


def history(attempts: Sequence[RecordedAttempt]) -> str:
    """What the latest attempt at a lesson does not show of the earlier ones."""
    *earlier, latest = attempts
    if not earlier:
        return ""
    if not latest.passed and any(entry.passed for entry in earlier):
        return f"attempt {len(attempts)}, passed before"
    return f"attempt {len(attempts)}"


def standings(record: TraineeRecord, lessons: Sequence[Lesson]) -> list[Standing]:
    """A standing for each lesson, in order. A lesson whose file has since gone comes last, under its name."""
    titles = {lesson.name: lesson.title for lesson in lessons}
    for entry in record.attempts:
        titles.setdefault(entry.lesson, entry.lesson)
    return [Standing(title, record.attempts_at(name), record.has_finished(name)) for name, title in titles.items()]


def not_yet_done(found: Sequence[Standing]) -> str:
    return "; ".join(standing.title for standing in found if not standing.is_finished)


def conclusion(record: TraineeRecord, lessons: Sequence[Lesson]) -> str:
    """A record's headline: the trainee, and whether each assessment was passed."""
    outcomes = [f"{lesson.title} {_outcome(record, lesson)}" for lesson in lessons if lesson.is_assessment]
    return f"{record.trainee}: {'; '.join(outcomes)}"


def _outcome(record: TraineeRecord, assessment: Lesson) -> str:
    """Whether it was passed, by the latest attempt that was finished."""
    attempts = record.attempts_at(assessment.name)
    finished = [entry for entry in attempts if not entry.abandoned]
    if not finished:
        return "not passed, since it was abandoned" if attempts else "not yet taken"
    latest = finished[-1]
    text = f"{latest.state} on {latest.day}, with {latest.marks}"
    if not latest.passed and latest.right >= assessment.pass_mark:
        text += " but an essential answer wrong"
    if latest.method:
        text += f", by the {latest.method} method"
    return text


def lessons_done(record: TraineeRecord, lessons: Sequence[Lesson]) -> str:
    """How many lessons are done and how many are to repeat, by the latest attempt at each. Assessments do not count."""
    counted = [record.attempts_at(lesson.name) for lesson in lessons if not lesson.is_assessment]
    states = [attempts[-1].state for attempts in counted if attempts]
    return f"Of {len(counted)} lessons, {states.count('done')} done and {states.count('repeat')} to repeat."


def record_rows(record: TraineeRecord, lessons: Sequence[Lesson]) -> list[tuple[str, ...]]:
    """A header, then every attempt and every lesson that has not been tried."""
    rows: list[tuple[str, ...]] = [("Lesson", "Date", "Score", "Set", "Method")]
    for standing in standings(record, lessons):
        for entry in standing.attempts:
            rows.append((standing.title, entry.day, entry.score, str(entry.seed), entry.method or "not recorded"))
        if not standing.attempts:
            rows.append((standing.title, _NOT_YET, "", "", ""))
    return rows


def class_table(records: Sequence[TraineeRecord], lessons: Sequence[Lesson]) -> list[list[object]]:
    """For a spreadsheet: a header, then the latest attempt of each trainee at each lesson."""
    rows: list[list[object]] = [list(_CLASS_COLUMNS)]
    for record in records:
        for standing in standings(record, lessons):
            row: list[object] = [record.trainee, standing.title]
            if standing.attempts:
                latest = standing.latest
                row += [latest.state, date.fromisoformat(latest.day), latest.right, latest.exercises]
                row += [len(standing.attempts), latest.what_was_missed, latest.method]
            else:
                row += [_NOT_YET, "", "", "", 0, "", ""]
            rows.append(row)
    return rows


def _heading(title: str) -> list[str]:
    return [title, f"{SUBJECT}, iec216_basic_port {VERSION}, printed {date.today()}", ""]


def training_record(record: TraineeRecord, lessons: Sequence[Lesson]) -> list[str]:
    """One trainee's record as lines of text."""
    lines = _heading(f"Training record: {record.trainee}")
    lines += [*textwrap.wrap(conclusion(record, lessons), _WIDTH), lessons_done(record, lessons), ""]
    rows = record_rows(record, lessons)
    header, *attempts = table([row[:-1] for row in rows], left=3, gap=2)
    lines.append(header)
    for line, (*_, method) in zip(attempts, rows[1:], strict=True):
        lines += [line, *_wrapped("    Method: ", method)]  # beneath, since a window of 80 columns is full
    lines += ["", SCORE_MEANS]
    if record.damaged:
        lines.append(record.damage_notice)
    return [*lines, "", "Trainee ____________________   Trainer ____________________"]


def class_list(records: Sequence[TraineeRecord], lessons: Sequence[Lesson]) -> list[str]:
    """As lines of text, each trainee's latest attempt at each lesson, and what was missed in it."""
    lines = _heading("Class list")
    for record in records:
        lines += [record.trainee, *_latest_attempts(standings(record, lessons)), ""]
    return [*lines, SCORE_MEANS if records else NOBODY]


def _latest_attempts(found: Sequence[Standing]) -> Iterator[str]:
    tried = [standing for standing in found if standing.attempts]
    rows = [(each.title, each.latest.day, each.latest.score, history(each.attempts)) for each in tried]
    for line, standing in zip(table(rows, left=4, gap=2), tried, strict=True):
        yield f"  {line}"
        yield from _wrapped("    Method: ", standing.latest.method)
        yield from _wrapped("    Missed: ", standing.latest.what_was_missed)
    yield from _wrapped("  Not yet done: ", not_yet_done(found))


def _wrapped(label: str, text: str) -> list[str]:
    """The text after its label, or no lines at all if there is no text."""
    return textwrap.wrap(text, _WIDTH, initial_indent=label, subsequent_indent=" " * 6)
