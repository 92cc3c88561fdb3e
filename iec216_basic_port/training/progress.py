"""A trainee's finished lessons: one JSON object a line, so that damage to one line costs only that line."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ..errors import DataError, located
from ..files.storage import exists, read_bytes, user_folder, write_atomic
from ..safe_text import plain
from .attempt import Attempt
from .lesson import Lesson

_FORMAT = 1
_LONGEST_NAME = 60


def _folder() -> Path:
    return user_folder() / "training"


class Finished(NamedTuple):
    lesson: str
    day: str
    seed: int
    right: int  # exercises right at the first try
    exercises: int
    missed: Sequence[str] = ()  # the topics of the others, which the first release did not keep
    passed: bool | None = None  # for an assessment

    @classmethod
    def of(cls, attempt: Attempt) -> "Finished":
        score = attempt.right_first_time, attempt.lesson.exercises
        return cls(attempt.lesson.name, f"{date.today()}", attempt.seed, *score, attempt.missed, attempt.passed)

    @property
    def state(self) -> str:
        if self.passed is None:
            return "repeat" if 2 * self.right < self.exercises else "done"
        return "passed" if self.passed else "not passed"

    @property
    def score(self) -> str:
        return f"{self.right} of {self.exercises}" + f", {self.state}" * (self.state != "done")

    @property
    def what_was_missed(self) -> str:
        return plain("; ".join(self.missed)) or "not recorded" * (self.right < self.exercises)


class Progress:
    """Raises `DataError` for an unusable name. Letter case and spacing do not make a new trainee."""

    def __init__(self, trainee: str) -> None:
        self.trainee = plain(" ".join(trainee.split()))
        if not 0 < len(self.trainee) <= _LONGEST_NAME:
            raise DataError(f"A trainee's name needs 1 to {_LONGEST_NAME} characters.")
        # Hashed, because a name may hold anything and a file name may not.
        key = hashlib.sha256(self.trainee.casefold().encode("utf-8")).hexdigest()[:16]
        self.path = _folder() / f"{key}.jsonl"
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

    def unused_seed(self, lesson: Lesson, seed: int) -> int:
        """`seed`, or the next that this trainee has not yet had in the lesson."""
        used = {entry.seed for entry in self.finished if entry.lesson == lesson.name}
        return next(other for other in count(seed) if other not in used)

    def add(self, entry: Finished) -> None:
        """Lines that could not be read are kept as they are."""
        self.finished.append(entry)
        line = json.dumps({"format": _FORMAT, "trainee": self.trainee, **entry._asdict()}).encode("ascii")
        write_atomic(self.path, b"\n".join([*self._stored().splitlines(), line, b""]), make_folder=True)

    @property
    def damage_notice(self) -> str:
        return f"{self.damaged} damaged line(s) of the progress file could not be read." if self.damaged else ""


def _parse(line: bytes) -> Finished | None:
    try:
        stored = json.loads(line)
        entry = Finished(**{name: stored[name] for name in Finished._fields if name in stored})
        if not (isinstance(entry.missed, list | tuple) and all(isinstance(topic, str) for topic in entry.missed)):
            return None
    except (ValueError, TypeError, RecursionError):
        return None
    sound = list(map(type, entry[:5])) == [str, str, int, int, int] and isinstance(entry.passed, bool | None)
    return entry if sound else None


def all_progress() -> tuple[list[Progress], list[str]]:
    """Every trainee's, by name, and a message for each file that could not be read in full."""
    found, problems = [], []
    for path in sorted(_folder().glob("*.jsonl")):
        try:
            with located(str(path)):
                progress = _owner(path)
            found.append(progress)
            problems += [f"{progress.trainee}: {progress.damage_notice}"] * bool(progress.damaged)
        except DataError as error:
            problems.append(str(error))
    return sorted(found, key=lambda progress: progress.trainee.casefold()), problems


def _owner(path: Path) -> Progress:
    for line in read_bytes(path).splitlines():
        with suppress(ValueError, KeyError, TypeError, AttributeError, RecursionError):
            if (progress := Progress(json.loads(line)["trainee"])).path == path:
                return progress
    raise DataError("This progress file is damaged or renamed, so it is left out.")
