"""The data files in a folder and its sub-folders."""

import os
from collections.abc import Iterator
from pathlib import Path

from ..errors import DataError
from .loading import load
from .looks import is_meant_as_data
from .receipts import is_own_report
from .storage import DATA_SUFFIXES


def data_files(top: Path) -> tuple[list[Path], list[Path]]:
    """Those that are data, and those that are passed over. Whatever reads as data is data, however it looks."""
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
    if is_own_report(path):
        return False
    return is_meant_as_data(path) or _reads_as_data(path)


def _reads_as_data(path: Path) -> bool:
    try:
        load(path)
    except DataError:
        return False
    return True
