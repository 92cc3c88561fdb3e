"""The data files in a folder and its sub-folders."""

import os
from collections.abc import Iterator
from pathlib import Path

from .disc import looks_like_disc
from .storage import DATA_SUFFIXES

_PLAIN_TEXT = ("", ".dat", ".txt")  # may be anything, so they must show that they are data
_OUR_REPORTS = (b"file,method,a,b,ti,", b" method)", b"Validation record:")


def data_files(top: Path) -> tuple[list[Path], list[Path]]:
    """Those that are data, and those that are passed over."""
    found = list(_files(top))
    data = [path for path in found if _holds_data(path)]
    return data, sorted(set(found) - set(data))


def _files(top: Path) -> Iterator[Path]:
    closed: list[OSError] = []
    for folder, subfolders, names in os.walk(top, onerror=closed.append):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        yield from (Path(folder, name) for name in sorted(names) if not name.startswith((".", "~$")))
    yield from (Path(error.filename) for error in closed)


def _holds_data(path: Path) -> bool:
    if path.suffix.lower() not in DATA_SUFFIXES or not (path.is_file() or path.is_dir()):
        return False
    try:
        with path.open("rb") as file:
            start = file.read(2000)
    except OSError:
        return True  # so that it is reported as unreadable
    if any(mark in start.partition(b"\n")[0] for mark in _OUR_REPORTS):
        return False
    text = start.replace(b"\0", b"").decode("latin-1")
    rows_of_figures = sum(4 * sum(map(str.isdigit, line)) > len(line.strip()) > 0 for line in text.splitlines())
    return path.suffix.lower() not in _PLAIN_TEXT or looks_like_disc(text) or rows_of_figures > 2
