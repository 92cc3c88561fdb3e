"""A trainee's attempts at lessons: one JSON object a line, so that damage to one line costs only that line."""

import hashlib
import json
import re
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ..engine.methods import Method
from ..errors import DataError, located
from ..files.storage import read_bytes, unique_name, user_folder, write_atomic
from ..safe_text import plain
from .attempt import Attempt
from .lesson import MOST_STEPS, Lesson

_FORMAT = 1
_LONGEST_NAME = 60
_LONGEST_FILE_NAME = 255
_LEAST_SHARE_RIGHT = 0.5  # of a lesson's exercises, or else it is to be repeated
_DAMAGE = (ValueError, KeyError, TypeError, AttributeError, RecursionError)  # what reading a damaged line can raise


def _folder() -> Path:
    return user_folder() / "training"


class RecordedAttempt(NamedTuple):
    lesson: str
    day: str
    seed: int
    right: int  # exercises right at the first try
    exercises: int
    missed: tuple[str, ...] = ()  # the topics of the others, which the first release did not keep
    passed: bool | None = None  # None unless the lesson is an assessment
    abandoned: bool = False
    method: str = ""  # which releases up to 1.2.0 did not keep

    @classmethod
    def of(cls, attempt: Attempt) -> "RecordedAttempt":
        """The attempt as it would stand if the trainee went no further."""
        return cls(
            lesson=attempt.lesson.name,
            day=date.today().isoformat(),
            seed=attempt.seed,
            right=attempt.right_first_time,
            exercises=attempt.lesson.exercises,
            missed=attempt.missed,
            passed=attempt.passed,
            abandoned=not attempt.finished,
            method=attempt.recorded_method.value,
        )

    @property
    def state(self) -> str:
        if self.abandoned:
            return "abandoned"
        if self.passed is not None:
            return "passed" if self.passed else "not passed"
        return "repeat" if self.right < _LEAST_SHARE_RIGHT * self.exercises else "done"

    @property
    def marks(self) -> str:
        return f"{self.right} of {self.exercises}"

    @property
    def score(self) -> str:
        """The marks, with the state unless that is simply "done"."""
        return self.marks if self.state == "done" else f"{self.marks}, {self.state}"

    @property
    def what_was_missed(self) -> str:
        finished_with_misses = self.right < self.exercises and not self.abandoned
        if finished_with_misses and not self.missed:
            return "not recorded"
        return "; ".join(self.missed)


class TraineeRecord:
    """One trainee's progress, from all their `files`. Letter case and spacing do not make a new trainee.

    New attempts go in a new file, `path`, so that two PCs with one data folder never write the same file.
    Raises `DataError` for an unusable name.
    """

    def __init__(self, trainee: str) -> None:
        self.trainee = plain(" ".join(trainee.split()))
        if not 0 < len(self.trainee) <= _LONGEST_NAME:
            raise DataError(f"A trainee's name needs 1 to {_LONGEST_NAME} characters.")
        # Hashed, because a name may hold anything and a file name may not.
        key = hashlib.sha256(self.trainee.casefold().encode("utf-8")).hexdigest()[:16]
        self.path = _folder() / f"{key}_{unique_name()}.jsonl"
        own_name = re.compile(rf"{key}(_\d+-[0-9a-f]+)?")  # earlier releases kept one file, under the key alone
        self.files = sorted(path for path in _folder().glob("*.jsonl") if own_name.fullmatch(path.stem))
        parsed = [_parse(line) for path in self.files for line in read_bytes(path).splitlines() if line.strip()]
        self._earlier = [entry for entry in parsed if entry]
        self._new_lines: list[bytes] = []
        self.attempts = self._earlier
        self.damaged = parsed.count(None)

    def attempts_at(self, lesson_name: str) -> list[RecordedAttempt]:
        """The attempts at one lesson, earliest first."""
        return [entry for entry in self.attempts if entry.lesson == lesson_name]

    def has_finished(self, lesson_name: str) -> bool:
        return any(not entry.abandoned for entry in self.attempts_at(lesson_name))

    def unused_seed(self, lesson: Lesson, seed: int) -> int:
        """`seed`, or the next that this trainee has not yet had in the lesson."""
        used = {entry.seed for entry in self.attempts_at(lesson.name)}
        while seed in used:
            seed += 1
        return seed

    def add(self, entry: RecordedAttempt, replacing: RecordedAttempt | None = None) -> None:
        """Store an attempt, in place of an earlier stage of it."""
        lines = list(self._new_lines)
        if replacing and self._line(replacing) in lines:
            lines.remove(self._line(replacing))
        lines.append(self._line(entry))
        write_atomic(self.path, b"\n".join(lines) + b"\n", make_folder=True)
        self._new_lines = lines
        self.attempts = self._earlier + [stored for stored in map(_parse, lines) if stored]

    def _line(self, entry: RecordedAttempt) -> bytes:
        return json.dumps({"format": _FORMAT, "trainee": self.trainee, **entry._asdict()}).encode("ascii")

    @property
    def damage_notice(self) -> str:
        return f"{self.damaged} damaged line(s) of the progress file could not be read." if self.damaged else ""


def _parse(line: bytes) -> RecordedAttempt | None:
    """The attempt on one line, with its texts made plain, or None if the line is damaged."""
    with suppress(*_DAMAGE):
        stored = json.loads(line)
        missed = stored.get("missed", [])
        entry = RecordedAttempt(
            lesson=plain(stored["lesson"][:_LONGEST_FILE_NAME]),
            day=date.fromisoformat(stored["day"]).isoformat(),
            seed=stored["seed"],
            right=stored["right"],
            exercises=stored["exercises"],
            missed=tuple(map(plain, missed)),
            passed=stored.get("passed"),
            abandoned=stored.get("abandoned", False),
            method=stored.get("method", ""),
        )
        if isinstance(missed, list) and _is_possible(entry):
            return entry
    return None


def _is_possible(entry: RecordedAttempt) -> bool:
    """Whether the numbers and flags that were read are of the right kinds, and the marks could have been earned."""
    if any(type(number) is not int for number in (entry.seed, entry.right, entry.exercises)):
        return False
    if not isinstance(entry.passed, bool | None) or not isinstance(entry.abandoned, bool):
        return False
    return 0 <= entry.right <= entry.exercises <= MOST_STEPS and entry.method in ("", *Method)


def all_records() -> tuple[list[TraineeRecord], list[str]]:
    """Every trainee's record, by name, and a message for each file that could not be read in full."""
    records: list[TraineeRecord] = []
    problems = []
    for path in sorted(_folder().glob("*.jsonl")):
        if any(path in record.files for record in records):
            continue
        try:
            with located(str(path)):
                record = _record_in(path)
        except DataError as error:
            problems.append(str(error))
            continue
        records.append(record)
        if record.damaged:
            problems.append(f"{record.trainee}: {record.damage_notice}")
    return sorted(records, key=lambda record: record.trainee.casefold()), problems


def _record_in(path: Path) -> TraineeRecord:
    """The record of the trainee whom the file names, if it is that trainee's file."""
    for line in read_bytes(path).splitlines():
        with suppress(*_DAMAGE):
            record = TraineeRecord(json.loads(line)["trainee"])
            if path in record.files:
                return record
    raise DataError("This progress file is damaged or renamed, so it is left out.")
