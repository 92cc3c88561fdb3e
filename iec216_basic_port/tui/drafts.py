"""Unsaved data, kept in the user's folder after every answer so that a closed terminal loses nothing."""

import json
import time
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from filelock import BaseFileLock, FileLock, Timeout

from ..data import DataSet, Destructive, Details, Edits, EndPoint, Group, Measurement, OvenCalendar, RowRemark
from ..errors import DataError
from ..files.storage import cause_of, make_in_user_folder, read_bytes, rename, unique_name, user_folder, write_atomic
from ..notices import Notice, finding_of
from .entry_form import EntryForm

_FORMAT = 1


@dataclass(frozen=True)
class Draft:
    """An entry that was under way, or else a whole data set with the path it was to be recorded at."""

    file: Path
    when: str
    form: EntryForm | None = None
    data: DataSet | None = None
    path: Path | None = None

    @property
    def summary(self) -> str:
        if self.data:
            return f"{self.data.name or 'a data set'}, {self.when}"
        return f"an unfinished entry, {self.when}"


def _lock(file: Path) -> BaseFileLock:
    """The lock that is held while a window is using the draft.

    The system lets go of it when that process ends, however it ends.
    """
    return FileLock(file.with_suffix(".lock"), blocking=False, thread_local=False)


def _release(lock: BaseFileLock) -> None:
    if lock.is_locked:
        lock.release(force=True)
        with suppress(OSError):
            Path(lock.lock_file).unlink()


class SafetyCopy:
    """Each start has its own, so that neither two windows nor a new entry overwrite an earlier draft."""

    def __init__(self) -> None:
        self._file = user_folder() / "drafts" / f"{unique_name()}.json"
        self._lock = _lock(self._file)

    def keep(self, form: EntryForm | None, data: DataSet | None, path: Path | None) -> None:
        """Write the entry that is under way, or else the data."""
        stored: dict[str, Any] = {"format": _FORMAT, "when": time.strftime("%Y-%m-%d %H:%M")}
        if form:
            stored |= {"unequal": form.unequal, "answers": form.answers}
        else:
            stored["data"] = asdict(data) if data else None
            stored["path"] = str(path.absolute()) if path else None
            stored["cautions"] = data.cautions if data else ()
            stored["findings"] = {text: finding_of(text) for text in stored["cautions"]}
        make_in_user_folder(self._file.parent)
        self._hold_lock()
        write_atomic(self._file, json.dumps(stored).encode("ascii"))

    def take_over(self, file: Path) -> None:
        """Go on in a draft that was left behind, in place of this one.

        It is moved, since a lock may not hold on a share: another PC that still uses it then writes its own again.
        """
        try:
            rename(file, self._file)
        except FileNotFoundError:
            raise DataError("Another window has just recovered those data.") from None
        except OSError as error:
            raise DataError(f"{file} cannot be taken up: {cause_of(error)}.") from None
        self._hold_lock()

    def _hold_lock(self) -> None:
        with suppress(OSError):  # a folder that takes no lock may still take the draft
            if not self._lock.is_locked:
                self._lock.acquire()

    def discard(self) -> None:
        with suppress(OSError):
            self._file.unlink()
        self.release()

    def release(self) -> None:
        _release(self._lock)


def discard(file: Path) -> None:
    """Throw away a draft that was left behind, unless another window has since taken it up."""
    copy = SafetyCopy()
    copy.take_over(file)
    copy.discard()


def _in_use(file: Path) -> bool:
    lock = _lock(file)
    try:
        lock.acquire()
    except OSError as error:
        return isinstance(error, Timeout)
    _release(lock)
    return False


def latest_draft() -> Draft | None:
    """The newest draft that no window is using. A file that cannot be read is left where it is."""
    with suppress(OSError):
        for file in sorted((user_folder() / "drafts").glob("*.json"), reverse=True):
            with suppress(ValueError, KeyError, TypeError, AttributeError, RecursionError):
                if not _in_use(file):
                    return _read(file, json.loads(read_bytes(file)))
    return None


def _group(stored: dict[str, Any]) -> Group:
    fields = dict(stored)
    fields["remarks"] = tuple(RowRemark(**remark) for remark in stored.get("remarks", ()))
    if calendar := stored.get("calendar"):
        fields["calendar"] = OvenCalendar(**calendar | {"off_cycle": tuple(calendar["off_cycle"])})
    return Group(**fields)


def _destructive(stored: dict[str, Any]) -> Destructive:
    fields = dict(stored)
    fields["measurements"] = tuple(Measurement(**row) for row in stored["measurements"])
    if stored["end_point"]:
        fields["end_point"] = EndPoint(**stored["end_point"])
    return Destructive(**fields)


def _edits(stored: dict[str, Any]) -> Edits:
    fields = dict(stored)
    fields["changes"] = tuple(stored["changes"])
    return Edits(**fields)


def _read(file: Path, stored: dict[str, Any]) -> Draft:
    if stored["format"] != _FORMAT:
        raise ValueError("written by a later version")
    when = str(stored["when"])
    if "answers" in stored:
        return Draft(file, when, form=EntryForm(stored["unequal"], stored["answers"]))
    fields = stored["data"]
    findings = dict(stored.get("findings", {}))
    data = DataSet(
        groups=tuple(_group(group) for group in fields["groups"]),
        name=str(fields["name"]),
        details=Details(**fields["details"]),
        destructive=_destructive(fields["destructive"]) if fields["destructive"] else None,
        notices=tuple(Notice(text, finding=findings.get(text)) for text in stored.get("cautions", ())),
        edits=_edits(fields["edits"]) if fields.get("edits") else None,
    )
    path = Path(stored["path"]) if stored["path"] else None
    return Draft(file, when, data=data, path=path)
