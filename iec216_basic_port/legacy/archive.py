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
        """The folder's files, grouped by name without suffix or letter case. Hidden ones are left out."""
        if folder not in self._folders:
            names: dict[str, list[Path]] = defaultdict(list)
            with suppress(OSError, ValueError):
                for path in sorted(folder.iterdir()):
                    if not path.name.startswith(".") and not is_folder(path):
                        names[path.stem.casefold()].append(path)
            self._folders[folder] = names
        return self._folders[folder]

    def _beside(self, path: Path, suffixes: tuple[str, ...]) -> list[Path]:
        """The files with this one's name and one of these suffixes, in any letter case."""
        related = self._by_name(path.parent).get(path.stem.casefold(), [])
        return [other for other in related if other.suffix.lower() in suffixes]

    def reports_beside(self, path: Path) -> tuple[Path, ...]:
        """The .rep and .sre with this file's name."""
        return tuple(self._beside(path, REPORT_SUFFIXES))

    def find(self, paths: Iterable[Path], every_table: bool = False) -> list[ArchivedSet]:
        """The data sets, each once. In a folder, a table with no report beside it counts only if `every_table`."""
        found: list[ArchivedSet] = []
        for path in paths:
            found += self._in_folder(path, every_table) if is_folder(path) else self._named(path)
        by_real_path = {os.path.realpath(each.path): each for each in found}
        return list(by_real_path.values())

    def _named(self, path: Path) -> list[ArchivedSet]:
        """The data sets that a file's name stands for, whether it is a data file or a report."""
        reports = self.reports_beside(path)
        if path not in reports:
            return [ArchivedSet(path, reports)]
        return _sets_of(self._beside(path, DATA_SUFFIXES), reports)

    def _in_folder(self, top: Path, every_table: bool) -> Iterator[ArchivedSet]:
        listed, unreadable = walk(top)
        for folder in listed:
            for related in self._by_name(folder).values():
                reports = self.reports_beside(related[0])
                data = self._beside(related[0], DATA_SUFFIXES)
                if not reports:
                    data = [path for path in data if _counts_without_report(path, every_table)]
                yield from _sets_of(data, reports)
                self.passed_over += [path for path in related if path not in (*data, *reports)]
        for folder in unreadable:  # so that each is reported as such
            yield ArchivedSet(folder, ())


def _sets_of(data_files: list[Path], reports: tuple[Path, ...]) -> list[ArchivedSet]:
    """One for each data file. Reports that have none are named after the full report."""
    if reports and not data_files:
        fullest = min(reports, key=lambda path: path.suffix.lower())  # .rep comes before .sre
        return [ArchivedSet(fullest, reports)]
    return [ArchivedSet(path, reports) for path in data_files]


def _counts_without_report(path: Path, every_table: bool) -> bool:
    if every_table and path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        return True
    return _starts_like_disc(path)


def _starts_like_disc(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return looks_like_disc(file.read(_FIRST_LINES).decode("latin-1"))
    except OSError:
        return True  # so that it is reported as unreadable
