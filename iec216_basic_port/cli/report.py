"""`iec216 report`."""

import argparse
import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ..data import DETAIL_LABELS, DataSet, check_hours
from ..errors import DataError, located
from ..files.receipts import origin_of_data
from ..files.settings import is_method_chosen, load_settings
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
    parser.add_argument(
        "--hours",
        type=arguments.number,
        action="append",
        default=[],
        metavar="H",
        help="also state the temperature for this life. May be repeated",
    )
    arguments.add_force(parser)
    arguments.add_method(parser)
    arguments.add_details(parser)
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    named = arguments.expand(args.files)
    if bool(named) == args.example:
        raise DataError("Give either one or more FILEs, or --example.")
    folders = list(filter(is_folder, named))
    paths = [path for each in named for path in (arguments.data_paths(each) if each in folders else [each])]
    output = _output(args.output) if args.output else None
    file = output if output and not is_folder(output) else None
    kind = output_format(file, args.format, _FORMATS)
    short = args.short or bool(file and file.suffix.lower() == ".sre")
    with located("--hours"):
        lives = list(dict.fromkeys(map(check_hours, args.hours)))
    destination = _Destination(output, kind, short, paths, args.force)
    options = arguments.load_options(args)
    _tell_unused(args, kind)
    reports: list[Report] = []
    refused: list[DataError] = []
    for path in [None] if args.example else paths:
        try:
            data = arguments.with_details(arguments.file_or_example(path, options), args)
            report = arguments.analysed(data, args)
            with located(data.source):
                content, remarks = _render(report, kind, short, lives)
                destination.add(data, content, _subfolder(path, folders))
            tell_notices = tell_after if kind == "text" and not output else tell_beside_file
            tell_notices(data.source, [*report.notices, *remarks])
            reports.append(report)
        except DataError as error:
            complain(error)
            refused.append(error)
    destination.close()
    if (output or kind in _DOCUMENTS) and not all(_has_method(report, args) for report in reports):
        tell("", [_HOW_TO_CHOOSE])
    if folders and (output or kind == "text"):
        say(["", *summary_lines(reports, refused)])
    elif folders:
        tell("", summary_lines(reports, refused))
    return BAD_INPUT if refused else 0


def _has_method(report: Report, args: argparse.Namespace) -> bool:
    return bool(args.method) or is_method_chosen(report.result.data, load_settings())


def _tell_unused(args: argparse.Namespace, kind: str) -> None:
    """Name the options that this format has no place for."""
    if kind not in _DOCUMENTS and any(getattr(args, name) for name in DETAIL_LABELS if name != "end_point"):
        tell("", [note("Only an html or pdf report has a head, for the customer and the other details.")])
    if kind in ("printer", "csv") and args.hours:
        tell("", [note(f"--hours is not used: a {kind} report has no place for other lives.")])


def _subfolder(path: Path | None, folders: list[Path]) -> Path:
    """Where a report goes within the output folder, so that files of one name are kept apart."""
    for top in folders:
        if path and path.is_relative_to(top):
            within = path.parent.relative_to(top)
            return top.resolve().name / within if len(folders) > 1 else within
    return Path()


def _make(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise DataError(f"{folder}: The folder cannot be made: {error.strerror}.") from None


def _output(name: str) -> Path:
    """A name that ends in a slash is a folder, which is made if need be."""
    if name.endswith(("/", os.sep)):
        _make(Path(name))
    return Path(name)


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
    """Standard output, one file for all the reports, or a folder with a file for each."""

    def __init__(self, output: Path | None, kind: str, short: bool, inputs: list[Path], force: bool) -> None:
        self._output, self._kind = output, kind
        self._write = partial(write_file, inputs=inputs, force=force)
        self._folder = output if output and is_folder(output) else None
        self._suffix = ".sre" if kind == "printer" and short else SUFFIXES[kind][0]
        self._header = csv_line(CSV_HEADER).encode("utf-8-sig" if output else "utf-8") if kind == "csv" else b""
        self._parts: list[bytes] = []
        self._data: list[DataSet] = []  # that the parts were made from
        self._names: set[str] = set()
        if kind in _DOCUMENTS and len(inputs) > 1 and not self._folder:
            raise DataError(f"Each {kind} report is a file of its own: give -o with a folder, such as reports/.")
        check_not_terminal(kind, output)

    def add(self, data: DataSet, content: str | bytes, subfolder: Path) -> None:
        name = data.name
        first = not self._names or self._folder is not None
        key = str(subfolder / name).casefold()
        if self._folder and key in self._names:
            raise DataError(f"Two inputs are named {name}, and the second one's report would overwrite the first's.")
        self._names.add(key)
        if isinstance(content, str):
            content = content if first or self._kind != "text" else "\n" + content
            if not self._output:
                write_stdout(content)
                return
            content = content.encode("utf-8")
        content = self._header + content if first else content
        if self._folder:
            _make(self._folder / subfolder)
            path = in_any_case(self._folder / subfolder / (name + self._suffix))
            self._write(path, content, origin=origin_of_data("report", data))
        elif self._output:
            self._parts.append(content)
            self._data.append(data)
        else:
            write_stdout(content)

    def close(self) -> None:
        if self._output and self._parts:
            self._write(self._output, b"".join(self._parts), origin=origin_of_data("report", *self._data))
