"""A trainee's record and the class list, as documents to sign."""

from collections.abc import Sequence

from ..files.settings import load_settings
from ..reports.documents.blocks import Block, Document, facts, table, words
from ..reports.documents.identity import lab_logo, program_row
from .lesson import Lesson
from .progress import TraineeRecord
from .records import (
    NOBODY,
    SCORE_MEANS,
    SUBJECT,
    Standing,
    conclusion,
    history,
    lessons_done,
    not_yet_done,
    record_rows,
    standings,
)


def record_document(record: TraineeRecord, lessons: Sequence[Lesson]) -> Document:
    gist = conclusion(record, lessons)
    blocks = [words("result", gist), words("text", lessons_done(record, lessons))]
    if record.damaged:
        blocks.append(words("caution", record.damage_notice))
    blocks += [words("heading", "Every attempt"), table(record_rows(record, lessons))]
    return _to_sign("Training record", gist, blocks, ("Trainee", "Trainer", "Date"))


def class_document(records: Sequence[TraineeRecord], lessons: Sequence[Lesson], problems: Sequence[str]) -> Document:
    """Each trainee's latest attempt at each lesson. `problems` name the progress files that could not be read."""
    blocks = [words("caution", problem) for problem in problems]
    for record in records:
        found = standings(record, lessons)
        rows = [("Lesson", "Latest attempt", "Remarks")]
        rows += [_latest_attempt_row(standing) for standing in found if standing.attempts]
        blocks += [words("heading", record.trainee), table(rows)]
        if to_do := not_yet_done(found):
            blocks.append(words("text", f"Not yet done: {to_do}."))
    if not records:
        blocks.append(words("text", NOBODY))
    return _to_sign("Class list", f"{len(records)} trainee(s)", blocks, ("Trainer", "Approved by", "Date"))


def _latest_attempt_row(standing: Standing) -> tuple[str, str, str]:
    latest = standing.latest
    remarks = [f"{latest.method} method"] if latest.method else []
    if earlier := history(standing.attempts):
        remarks.append(earlier)
    if latest.what_was_missed:
        remarks.append(f"missed: {latest.what_was_missed}")
    return standing.title, f"{latest.day}: {latest.score}", "; ".join(remarks)


def _to_sign(title: str, gist: str, blocks: list[Block], signatures: tuple[str, ...]) -> Document:
    settings = load_settings()
    head = facts([("Laboratory", settings.laboratory), ("Subject", SUBJECT), program_row()])
    no_names = tuple("" for _ in signatures)
    foot = [words("text", SCORE_MEANS), Block("signatures", f"{title}, {gist}.", (signatures, no_names))]
    logo, notices = lab_logo(settings)
    return Document(title, None, gist, [head, *blocks, *foot], logo, notices)
