"""Finding the data sets in a lab's archive, and the old reports beside them."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..files.disc import looks_like_disc
from ..files.folders import walk
from ..files.storage import DATA_SUFFIXES, is_folder

REPORT_SUFFIXES = (".rep", ".sre")
_FIRST_LINES = 200  # bytes, enough to tell a disc file by


class ArchivedSet(NamedTuple):
    """A data file and its reports, or reports whose data file is gone. `path` names it in the results."""

    path: Path
    reports: tuple[Path, ...]

    @property
    def has_data(self) -> bool:
        return self.path not in self.reports


class Archive:
    """Finds data sets, and keeps the files that it `passed_over`. Each folder is listed once."""

    def __init__(self) -> None:
        self._folders: dict[Path, dict[str, list[Path]]] = {}
        self.passed_over: list[Path] = []

    def _by_name(self, folder: Path) -> dict[str, list[Path]]:
        if folder not in self._folders:
            names: dict[str, list[Path]] = defaultdict(list)
            with suppress(OSError, ValueError):
                for path in sorted(folder.iterdir()):
                    if not path.name.startswith(".") and not is_folder(path):
                        names[path.stem.casefold()].append(path)
            self._folders[folder] = names
        return self._folders[folder]

    def reports_beside(self, path: Path) -> tuple[Path, ...]:
        """The .rep and .sre with this file's name, in any letter case."""
        related = self._by_name(path.parent).get(path.stem.casefold(), [])
        return tuple(other for other in related if other.suffix.lower() in REPORT_SUFFIXES)

    def find(self, paths: Iterable[Path], every_table: bool = False) -> list[ArchivedSet]:
        """The data sets, each once. In a folder, a table with no report beside it counts only if `every_table`."""
        found: list[ArchivedSet] = []
        for path in paths:
            found += self._in_folder(path, every_table) if is_folder(path) else self._named(path)
        return list({os.path.realpath(each.path): each for each in found}.values())

    def _data_beside(self, path: Path) -> list[Path]:
        related = self._by_name(path.parent).get(path.stem.casefold(), [])
        return [other for other in related if other.suffix.lower() in DATA_SUFFIXES]

    def _named(self, path: Path) -> list[ArchivedSet]:
        reports = self.reports_beside(path)
        if path not in reports:
            return [ArchivedSet(path, reports)]
        return _sets_of(self._data_beside(path), reports)

    def _in_folder(self, top: Path, every_table: bool) -> Iterator[ArchivedSet]:
        listed, unreadable = walk(top)
        for folder in listed:
            for related in self._by_name(folder).values():
                reports = self.reports_beside(related[0])
                data = self._data_beside(related[0])
                if not reports:
                    data = [path for path in data if (every_table and _is_table(path)) or _starts_like_disc(path)]
                yield from _sets_of(data, reports)
                self.passed_over += [path for path in related if path not in (*data, *reports)]
        yield from (ArchivedSet(folder, ()) for folder in unreadable)


def _sets_of(data_files: list[Path], reports: tuple[Path, ...]) -> list[ArchivedSet]:
    """One for each data file. Reports that have none are named after the full report."""
    if reports and not data_files:
        return [ArchivedSet(min(reports, key=lambda path: path.suffix.lower()), reports)]
    return [ArchivedSet(path, reports) for path in data_files]


def _is_table(path: Path) -> bool:
    return path.suffix.lower() in (".csv", ".tsv", ".xlsx")


def _starts_like_disc(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return looks_like_disc(file.read(_FIRST_LINES).decode("latin-1"))
    except OSError:
        return True  # so that it is reported as unreadable
