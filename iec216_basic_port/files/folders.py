"""The data files in a folder and its sub-folders."""

import os
from pathlib import Path

from ..errors import DataError
from .loading import load
from .looks import is_meant_as_data
from .receipts import is_own_report
from .storage import DATA_SUFFIXES

_HIDDEN_FILES = (".", "~$")  # how their names start; the second is Excel's lock on an open workbook


def walk(top: Path) -> tuple[dict[Path, list[str]], list[Path]]:
    """Each folder from `top` down with its files' names, and the folders that cannot be read. None is a hidden one."""
    listed = {}
    errors: list[OSError] = []
    for folder, subfolders, names in os.walk(top, onerror=errors.append):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        listed[Path(folder)] = sorted(name for name in names if not name.startswith(_HIDDEN_FILES))
    return listed, [Path(error.filename) for error in errors]


def data_files(top: Path) -> tuple[list[Path], list[Path]]:
    """The files that are data, and those that are passed over. Whatever reads as data is data, however it looks."""
    listed, unreadable = walk(top)
    found = [folder / name for folder, names in listed.items() for name in names]
    found += unreadable  # so that each such folder is reported as refused
    data = [path for path in found if _holds_data(path)]
    return data, sorted(set(found) - set(data))


def _holds_data(path: Path) -> bool:
    could_be = path.suffix.lower() in DATA_SUFFIXES and (path.is_file() or path.is_dir())
    if not could_be or is_own_report(path):
        return False
    if is_meant_as_data(path):
        return True
    try:
        load(path)
    except DataError:
        return False
    return True
