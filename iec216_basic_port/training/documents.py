"""A trainee's record and the class list, as documents to sign."""

from collections.abc import Sequence

from ..files.settings import load_settings
from ..reports.documents.blocks import Block, Document, facts, table, words
from ..reports.documents.identity import lab_logo, program_row
from .lesson import Lesson
from .progress import TraineeRecord
from .records import NOBODY, SCORE_MEANS, SUBJECT, history, not_yet_done, record_rows, standings


def record_document(record: TraineeRecord, lessons: Sequence[Lesson]) -> Document:
    gist = f"{record.trainee}: {_lessons_done(record, lessons)}"
    blocks = [
        words("result", gist),
        facts((lesson.title, _outcome(record, lesson)) for lesson in lessons if lesson.is_assessment),
    ]
    if record.damaged:
        blocks.append(words("caution", record.damage_notice))
    blocks += [words("heading", "Every attempt"), table(record_rows(record, lessons))]
    return _to_sign("Training record", gist, blocks, ("Trainee", "Trainer", "Date"))


def _lessons_done(record: TraineeRecord, lessons: Sequence[Lesson]) -> str:
    attempts = [record.attempts_at(lesson.name) for lesson in lessons if not lesson.is_assessment]
    states = [each[-1].state for each in attempts if each]
    done = f"{states.count('done')} of {len(attempts)} lessons done"
    return f"{done}, {states.count('repeat')} to repeat" if "repeat" in states else done


def _outcome(record: TraineeRecord, assessment: Lesson) -> str:
    attempts = record.attempts_at(assessment.name)
    if not attempts:
        return "not yet taken"
    outcome = f"{attempts[-1].state} on {attempts[-1].day}, with {attempts[-1].marks}"
    return f"{outcome} ({history(attempts)})" if history(attempts) else outcome


def class_document(records: Sequence[TraineeRecord], lessons: Sequence[Lesson], problems: Sequence[str]) -> Document:
    """Each trainee's latest attempt at each lesson. `problems` name the progress files that could not be read."""
    blocks = [words("caution", problem) for problem in problems]
    for record in records:
        found = standings(record, lessons)
        rows = [("Lesson", "Latest attempt", "Remarks")]
        for title, attempts, _ in found:
            if attempts:
                last = attempts[-1]
                missed = f"missed: {last.what_was_missed}" if last.what_was_missed else ""
                remarks = "; ".join(filter(None, [history(attempts), missed]))
                rows.append((title, f"{last.day}: {last.score}", remarks))
        blocks += [words("heading", record.trainee), table(rows)]
        if to_do := not_yet_done(found):
            blocks.append(words("text", f"Not yet done: {to_do}."))
    if not records:
        blocks.append(words("text", NOBODY))
    return _to_sign("Class list", f"{len(records)} trainee(s)", blocks, ("Trainer", "Approved by", "Date"))


def _to_sign(title: str, gist: str, blocks: list[Block], signatures: tuple[str, ...]) -> Document:
    settings = load_settings()
    head = facts([("Laboratory", settings.laboratory), ("Subject", SUBJECT), program_row()])
    no_names = tuple("" for _ in signatures)
    foot = [words("text", SCORE_MEANS), Block("signatures", f"{title}, {gist}.", (signatures, no_names))]
    logo, notices = lab_logo(settings)
    return Document(title, None, gist, [head, *blocks, *foot], logo, notices)
