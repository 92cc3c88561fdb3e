"""A trainee's finished lessons: one JSON object a line, so that damage to one line costs only that line."""

import hashlib
import json
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ..errors import DataError
from ..files.storage import exists, read_bytes, user_folder, write_atomic
from ..reports.formatting import table
from ..safe_text import plain
from ..version import VERSION
from .attempt import Attempt
from .lesson import Lesson

_FORMAT = 1
_LONGEST_NAME = 60


def should_repeat(right: int, exercises: int) -> bool:
    return 2 * right < exercises


class Finished(NamedTuple):
    lesson: str
    day: str
    seed: int
    right: int  # exercises right at the first try
    exercises: int

    @property
    def score(self) -> str:
        return f"{self.right} of {self.exercises}" + ", repeat" * should_repeat(self.right, self.exercises)


class Progress:
    """Raises `DataError` for an unusable name. Letter case and spacing do not make a new trainee."""

    def __init__(self, trainee: str) -> None:
        self.trainee = plain(" ".join(trainee.split()))
        if not 0 < len(self.trainee) <= _LONGEST_NAME:
            raise DataError(f"A trainee's name needs 1 to {_LONGEST_NAME} characters.")
        # Hashed, because a name may hold anything and a file name may not.
        key = hashlib.sha256(self.trainee.casefold().encode("utf-8")).hexdigest()[:16]
        self.path = user_folder() / "training" / f"{key}.jsonl"
        self.finished: list[Finished] = []
        self.damaged = 0
        for line in filter(bytes.strip, self._stored().splitlines()):
            if entry := _parse(line):
                self.finished.append(entry)
            else:
                self.damaged += 1

    def _stored(self) -> bytes:
        return read_bytes(self.path) if exists(self.path) else b""

    def latest(self, lesson: Lesson) -> Finished | None:
        return next((entry for entry in reversed(self.finished) if entry.lesson == lesson.name), None)

    def add(self, attempt: Attempt) -> None:
        """Lines that could not be read are kept as they are."""
        entry = Finished(
            attempt.lesson.name, f"{date.today()}", attempt.seed, attempt.right_first_time, attempt.exercises
        )
        self.finished.append(entry)
        line = json.dumps({"format": _FORMAT, "trainee": self.trainee, **entry._asdict()}).encode("ascii")
        write_atomic(self.path, b"\n".join([*self._stored().splitlines(), line, b""]), make_folder=True)

    @property
    def damage_notice(self) -> str:
        return f"{self.damaged} damaged line(s) of the progress file could not be read." if self.damaged else ""


def _parse(line: bytes) -> Finished | None:
    try:
        stored = json.loads(line)
        entry = Finished(*(stored[name] for name in Finished._fields))
    except (ValueError, KeyError, TypeError, RecursionError):
        return None
    return entry if list(map(type, entry)) == [str, str, int, int, int] else None


def training_record(progress: Progress, lessons: Sequence[Lesson]) -> list[str]:
    """Every attempt that was finished, and the lessons still to do."""
    titles = {lesson.name: lesson.title for lesson in lessons}
    rows = [("Lesson", "Finished", "Score", "Seed")]
    for name in dict.fromkeys([*titles, *(entry.lesson for entry in progress.finished)]):
        attempts = [(plain(e.day), e.score, str(e.seed)) for e in progress.finished if e.lesson == name]
        rows += [(plain(titles.get(name, name)), *attempt) for attempt in attempts or [("not yet", "", "")]]
    return [
        f"Training record: {progress.trainee}",
        f"IEC 216-3-2 temperature index, iec216_basic_port {VERSION}, printed {date.today()}",
        "",
        *table(rows, left=2, gap=2),
        "",
        "The score counts the exercises that were right at the first try.",
        *filter(None, [progress.damage_notice]),
        "",
        "Trainee ____________________   Trainer ____________________",
    ]
