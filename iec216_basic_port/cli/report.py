"""`iec216 report`."""

import argparse
import os
from functools import partial
from pathlib import Path

from ..data import DETAIL_LABELS
from ..errors import DataError, located
from ..files.options import LoadOptions
from ..files.storage import in_any_case, is_folder
from ..reports.documents.document import build_document
from ..reports.documents.writers import document_bytes
from ..reports.folder_summary import summary_lines, summary_row
from ..reports.printer import printer_bytes
from ..reports.records import CSV_HEADER, csv_line, json_line, report_record, report_row
from ..reports.report import Report
from ..reports.text import whole_report
from . import arguments
from .output import BAD_INPUT, check_not_terminal, complain, say, tell, write_file, write_stdout

_SUFFIXES = {"text": ".txt", "printer": ".rep", "json": ".json", "csv": ".csv", "html": ".html", "pdf": ".pdf"}
_FORMATS = {suffix: name for name, suffix in _SUFFIXES.items()} | {".sre": "printer", ".htm": "html"}
_NOT_WRITTEN = (".xlsx", ".xls", ".docx", ".doc", ".odt", ".ods", ".png", ".svg")
_DOCUMENTS = ("html", "pdf")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help="disc files, tables, workbooks or whole folders")
    arguments.add_example(parser)
    parser.add_argument("--short", action="store_true", help="the short report (text and printer)")
    parser.add_argument("--format", choices=list(_SUFFIXES), help="default: by the name after -o, or text")
    parser.add_argument("-o", "--output", metavar="PATH", help="a file, or a FOLDER/ for a file each")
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
    suffix = output.suffix.lower() if output and not is_folder(output) else ""
    if suffix in _NOT_WRITTEN:
        raise DataError(f"{args.output}: a report can be {', '.join(_FORMATS)}, but not {suffix}.")
    kind = args.format or _FORMATS.get(suffix, "text")
    short = args.short or (suffix == ".sre" and kind == "printer")
    destination = _Destination(output, kind, short, paths, args.force)
    options = arguments.load_options(args)
    if kind not in _DOCUMENTS and any(getattr(args, name) for name in DETAIL_LABELS if name != "end_point"):
        tell("", ["Only an html or pdf report has a head, for the customer and the other details."])
    rows: list[tuple[str, ...]] = []
    refused: list[DataError] = []
    for path in [None] if args.example else paths:
        try:
            report = _report(path, options, args)
            source = report.result.data.source
            tell(source, report.notices)
            content, notices = _render(report, kind, short)
            with located(source):
                destination.add(report.result.data.name, content, _subfolder(path, folders))
            tell(source, notices)
            rows += [summary_row(source, report)] if folders else []
        except DataError as error:
            complain(error)
            refused.append(error)
    destination.close()
    if folders:
        summary = summary_lines(rows, refused)
        if output or kind == "text":
            say(["", *summary])
        else:
            tell("", summary)
    return BAD_INPUT if refused else 0


def _subfolder(path: Path | None, folders: list[Path]) -> Path:
    """Where a report goes within the output folder, so that files of one name are kept apart."""
    for top in folders:
        if path and path.is_relative_to(top):
            return Path(top.resolve().name * (len(folders) > 1), path.parent.relative_to(top))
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


def _report(path: Path | None, options: LoadOptions, args: argparse.Namespace) -> Report:
    return arguments.analysed(arguments.with_details(arguments.file_or_example(path, options), args), args)


def _render(report: Report, kind: str, short: bool) -> tuple[str | bytes, list[str]]:
    """The report, and what must be said beside it."""
    if kind == "text":
        return "\n".join(whole_report(report, short)) + "\n", []
    if kind == "json":
        return json_line(report_record(report)) + "\n", []
    if kind == "csv":
        return csv_line(report_row(report)).encode("utf-8"), []
    if kind in _DOCUMENTS:
        return document_bytes(build_document(report), kind)
    unprinted = filter(None, (report.exact_line(short), report.advice))  # a printer file has no place for these
    return printer_bytes(report.result, short), list(unprinted)


class _Destination:
    """Standard output, one file for all the reports, or a folder with a file for each."""

    def __init__(self, output: Path | None, kind: str, short: bool, inputs: list[Path], force: bool) -> None:
        self._output, self._kind = output, kind
        self._write = partial(write_file, inputs=inputs, force=force)
        self._folder = output if output and is_folder(output) else None
        self._suffix = ".sre" if kind == "printer" and short else _SUFFIXES[kind]
        self._header = csv_line(CSV_HEADER).encode("utf-8-sig" if output else "utf-8") if kind == "csv" else b""
        self._parts: list[bytes] = []
        self._names: set[str] = set()
        if kind in _DOCUMENTS and len(inputs) > 1 and not self._folder:
            raise DataError(f"Each {kind} report is a file of its own: give -o with a folder, such as reports/.")
        check_not_terminal(kind, output)

    def add(self, name: str, content: str | bytes, subfolder: Path) -> None:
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
            self._write(in_any_case(self._folder / subfolder / (name + self._suffix)), content)
        elif self._output:
            self._parts.append(content)
        else:
            write_stdout(content)

    def close(self) -> None:
        if self._output and self._parts:
            self._write(self._output, b"".join(self._parts))
