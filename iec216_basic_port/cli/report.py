"""`iec216 report`."""

import argparse
import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ..data import DETAIL_LABELS, DataSet, check_hours
from ..engine.analysis import analyse
from ..errors import DataError, located
from ..files.receipts import origin_of_data
from ..files.settings import Settings, is_method_chosen, load_settings, method_for
from ..files.storage import in_any_case, is_folder
from ..notices import note
from ..reports.documents.document import build_document
from ..reports.documents.writers import document_bytes
from ..reports.folder_summary import summary_lines
from ..reports.further_lives import life_keys, life_lines
from ..reports.printer import printer_bytes
from ..reports.records import CSV_HEADER, csv_line, json_line, report_record, report_row
from ..reports.report import Report
from ..reports.text import whole_report
from . import arguments
from .output import (
    BAD_INPUT,
    SUFFIXES,
    check_not_terminal,
    complain,
    output_format,
    say,
    tell,
    tell_after,
    tell_beside_file,
    write_file,
    write_stdout,
)

_FORMATS = ("text", "printer", "json", "csv", "html", "pdf")
_DOCUMENTS = ("html", "pdf")
_HOW_TO_CHOOSE = note(
    "No method was chosen, so the shape of the data decided it. To choose, give --method exact (the standard's own "
    "equations) or --method legacy (the 1993 program's), put a title row 'Method: exact' above the table, or keep one "
    "in the lab's settings: iec216 manual reports."
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help="disc files, tables, workbooks or whole folders")
    arguments.add_example(parser)
    parser.add_argument("--short", action="store_true", help="the short report (text and printer)")
    parser.add_argument("--format", choices=_FORMATS, help="default: by the name after -o, or text")
    parser.add_argument("-o", "--output", metavar="PATH", help="a file, or a FOLDER/ for a file each")
    lives = "also state the temperature for this life. May be repeated"
    parser.add_argument("--hours", type=arguments.number, action="append", default=[], metavar="H", help=lives)
    arguments.add_force(parser)
    arguments.add_method(parser)
    arguments.add_details(parser)
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    named = arguments.expand(args.files)
    if bool(named) == args.example:
        raise DataError("Give either one or more FILEs, or --example.")
    folders = list(filter(is_folder, named))
    paths = [path for each in named for path in arguments.data_paths(each)] if folders else named
    destination = _Destination(args, paths, folders)
    with located("--hours"):
        lives = list(dict.fromkeys(map(check_hours, args.hours)))
    options = arguments.load_options(args)
    settings = Settings(method=args.method) if args.method else load_settings()  # read once for all the files
    _tell_unused(args, destination.kind)
    reports: list[Report] = []
    refused: list[DataError] = []
    for path in [None] if args.example else paths:
        try:
            data = arguments.with_details(arguments.file_or_example(path, options), args)
            report = Report(analyse(data, method_for(data, args.method, settings)))
            destination.add(report, lives)
            if folders or destination.is_kept:  # to keep thousands for nothing is slow
                reports.append(report)
        except DataError as error:
            complain(error)
            refused.append(error)
    destination.close()
    if destination.is_kept and not all(is_method_chosen(report.result.data, settings) for report in reports):
        tell("", [_HOW_TO_CHOOSE])
    if folders:
        destination.sum_up(summary_lines(reports, refused))
    return BAD_INPUT if refused else 0


def _tell_unused(args: argparse.Namespace, kind: str) -> None:
    """Name the options that this format has no place for."""
    if kind not in _DOCUMENTS and any(getattr(args, name) for name in DETAIL_LABELS if name != "end_point"):
        tell("", [note("Only an html or pdf report has a head, for the customer and the other details.")])
    if kind in ("printer", "csv") and args.hours:
        tell("", [note(f"--hours is not used: a {kind} report has no place for other lives.")])


def _make(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise DataError(f"{folder}: The folder cannot be made: {error.strerror}.") from None


def _render(report: Report, kind: str, short: bool, lives: Sequence[float]) -> tuple[str | bytes, list[str]]:
    """The report, and what must be said beside it."""
    if kind == "text":
        return "\n".join([*whole_report(report, short), *life_lines(report, lives)]) + "\n", []
    if kind == "json":
        return json_line(report_record(report) | life_keys(report, lives)) + "\n", []
    if kind == "csv":
        return csv_line(report_row(report)).encode("utf-8"), []
    if kind in _DOCUMENTS:
        return document_bytes(build_document(report, lives), kind)
    unprinted = (report.exact_line(short), report.advice)  # a printer file has no place for these
    return printer_bytes(report.result, short), [note(text) for text in unprinted if text]


class _Destination:
    """Where the reports go, and as what `kind`: standard output, one file for all, or a folder with a file for each."""

    def __init__(self, args: argparse.Namespace, inputs: list[Path], input_folders: list[Path]) -> None:
        output = self._output = Path(args.output) if args.output else None
        if output and args.output.endswith(("/", os.sep)):
            _make(output)
        self._folder = output if output and is_folder(output) else None
        self._file = None if self._folder else output
        self.kind = output_format(self._file, args.format, _FORMATS)
        self.is_kept = bool(output) or self.kind in _DOCUMENTS
        self._short = args.short or bool(self._file and self._file.suffix.lower() == ".sre")
        self._input_folders = input_folders
        self._write = partial(write_file, inputs=inputs, force=args.force)
        self._parts: list[bytes] = []  # of the one file
        self._data: list[DataSet] = []  # that the parts were made from
        self._is_empty = True
        self._names: set[str] = set()  # that have been taken in the folder
        if self.kind in _DOCUMENTS and len(inputs) > 1 and not self._folder:
            raise DataError(f"Each {self.kind} report is a file of its own: give -o with a folder, such as reports/.")
        check_not_terminal(self.kind, output)

    def add(self, report: Report, lives: Sequence[float]) -> None:
        """Write one report, and tell its notices."""
        data = report.result.data
        with located(data.source):
            content, remarks = _render(report, self.kind, self._short, lives)
            content = self._with_opening(content)
            if self._folder:
                self._write(self._place_in(self._folder, data), _bytes(content), origin=origin_of_data("report", data))
            elif self._file:
                self._parts.append(_bytes(content))
                self._data.append(data)
            else:
                write_stdout(content)
        self._is_empty = False
        tell_notices = tell_after if self.kind == "text" and not self._output else tell_beside_file
        tell_notices(data.source, [*report.notices, *remarks])

    def _with_opening(self, content: str | bytes) -> str | bytes:
        """The content after a CSV's header, or after the blank line between two text reports."""
        is_first = bool(self._folder) or self._is_empty
        if self.kind == "csv" and is_first:
            return csv_line(CSV_HEADER).encode("utf-8-sig" if self._output else "utf-8") + _bytes(content)
        if self.kind == "text" and isinstance(content, str) and not is_first:
            return "\n" + content
        return content

    def _place_in(self, folder: Path, data: DataSet) -> Path:
        """The report's file. The inputs' sub-folders are made again, so that files of one name are kept apart."""
        source = Path(data.source)
        if top := next(filter(source.is_relative_to, self._input_folders), None):
            if len(self._input_folders) > 1:
                folder /= top.resolve().name
            folder /= source.parent.relative_to(top)
        suffix = ".sre" if self.kind == "printer" and self._short else SUFFIXES[self.kind][0]
        path = folder / (data.name + suffix)
        if str(path).casefold() in self._names:
            raise DataError(
                f"Two inputs are named {data.name}, and the second one's report would overwrite the first's."
            )
        self._names.add(str(path).casefold())
        _make(folder)
        return in_any_case(path)

    def close(self) -> None:
        if self._file and self._parts:
            self._write(self._file, b"".join(self._parts), origin=origin_of_data("report", *self._data))

    def sum_up(self, lines: list[str]) -> None:
        """Print a folder's summary, on standard error if it would spoil what a program is to read."""
        if self._output or self.kind == "text":
            say(["", *lines])
        else:
            tell("", lines)


def _bytes(content: str | bytes) -> bytes:
    return content.encode("utf-8") if isinstance(content, str) else content
