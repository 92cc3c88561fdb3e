"""A lesson's scratch folder: the only place where it reads or writes data."""

import os
import shutil
import signal
import tempfile
import time
import weakref
from contextlib import suppress
from pathlib import Path

from ..errors import DataError

_PREFIX = "iec216-lesson-"
_ABANDONED_AFTER = 24 * 3600  # seconds
_REPORT_SUFFIXES = (".pdf", ".html", ".htm")
_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


class Scratch:
    """A temporary folder, removed by `clear`, at exit, or when its terminal closes.

    What a power cut leaves, a later lesson clears.
    """

    def __init__(self) -> None:
        try:
            _clear_abandoned()
            self.path = Path(tempfile.mkdtemp(prefix=_PREFIX)).resolve()
        except OSError as error:
            raise DataError(f"No folder for practice files can be made: {error.strerror or error}.") from None
        self._remove = weakref.finalize(self, shutil.rmtree, self.path, ignore_errors=True)
        self._reports: dict[Path, int] = {}  # with when each was written
        self._caught: list[int] = []
        with suppress(ValueError):  # only the main thread may catch signals
            for number in _ENDING_SIGNALS:
                if signal.getsignal(number) is signal.SIG_DFL:
                    signal.signal(number, self._end)
                    self._caught.append(number)

    def _end(self, number: int, frame: object) -> None:
        """Remove the folder, and then let the signal end the program as it would have."""
        self.clear()
        signal.raise_signal(number)

    def clear(self) -> None:
        self._remove()
        while self._caught:
            signal.signal(self._caught.pop(), signal.SIG_DFL)

    def holding(self, path: Path) -> Path:
        """The whole path of a file in this folder. A path that leads out of it is refused."""
        with suppress(OSError, ValueError):
            whole = Path(os.path.realpath(self.path / path))
            if whole.is_relative_to(self.path):
                return whole
        raise DataError("A lesson keeps to its own folder of practice files.")

    def has_new_report(self) -> bool:
        """Whether a report was filed since this was last asked."""
        before = self._reports
        with suppress(OSError):
            reports = (path for path in self.path.iterdir() if path.suffix.lower() in _REPORT_SUFFIXES)
            self._reports = {path: path.stat().st_mtime_ns for path in reports}
        return any(before.get(path) != written for path, written in self._reports.items())


def _clear_abandoned() -> None:
    for folder in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _ABANDONED_AFTER:
                shutil.rmtree(folder)
