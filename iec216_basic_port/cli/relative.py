"""`iec216 relative`."""

import argparse
import shlex
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

from ..engine.relative.cautions import relative_notices
from ..engine.relative.relative_index import Relative, compare_materials
from ..errors import DataError
from ..files.loading import load
from ..files.options import LoadOptions
from ..files.receipts import origin_of_data
from ..reports.documents.relative_report import relative_document
from ..reports.documents.writers import document_bytes
from ..reports.formatting import text_bytes
from ..reports.graphs.two_lines import relative_plot
from ..reports.records import json_line
from ..reports.relative_index import relative_lines, relative_record
from . import arguments
from .output import (
    SUFFIXES,
    check_not_terminal,
    output_format,
    say,
    show_plot,
    tell_after,
    tell_beside_file,
    write_file,
    write_stdout,
)

_FORMATS = ("text", "json", "html", "pdf")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("candidate", type=Path, metavar="CANDIDATE", help="the new material's data")
    parser.add_argument("reference", type=Path, metavar="REFERENCE", help="the known material's data")
    parser.add_argument(
        "--index", type=arguments.number, required=True, metavar="T", help="the reference's known index, in °C"
    )
    parser.add_argument("--format", choices=_FORMATS, help="default: by the name after -o, or text")
    arguments.add_output(parser, "a file to write")
    parser.add_argument("--ascii", action="store_true", help="draw the graph in plain ASCII")
    parser.add_argument(
        "--reference-options",
        metavar="TEXT",
        help='table options for the reference, if they differ: "--where varnish=A"',
    )
    arguments.add_details(parser)
    arguments.add_table_options(parser)


class _TableOptions(argparse.ArgumentParser):
    """A parser for the text of --reference-options."""

    def error(self, message: str) -> NoReturn:
        raise DataError(f"--reference-options: {message}.")


def _reference_options(args: argparse.Namespace) -> LoadOptions:
    if args.reference_options is None:
        return arguments.load_options(args)
    parser = _TableOptions(add_help=False, allow_abbrev=False)
    arguments.add_table_options(parser)
    try:
        words = shlex.split(args.reference_options)
    except ValueError:
        parser.error("a quotation mark is never closed")
    return arguments.load_options(parser.parse_args(words))


def run(args: argparse.Namespace) -> int:
    kind = output_format(args.output, args.format, _FORMATS)
    if args.output and not args.format and args.output.suffix.lower() not in SUFFIXES[kind]:
        raise DataError(f"{args.output}: the name must end in .txt, .json, .html or .pdf, or else give --format.")
    check_not_terminal(kind, args.output)
    candidate = arguments.file_or_example(args.candidate, arguments.load_options(args), arguments.lab_settings(args))
    candidate = replace(candidate, details=candidate.details.for_another_report())
    candidate = arguments.with_details(candidate, arguments.given_details(args))
    reference = load(args.reference, **_reference_options(args))
    relative = compare_materials(candidate, reference, args.index)
    notices = relative_notices(relative)
    if kind == "text" and not args.output:
        say([*relative_lines(relative, notices), ""])
        show_plot(relative_plot(relative), args.ascii)
        tell_after("", notices)
        return 0
    content, remarks = _render(relative, notices, kind)
    if args.output:
        origin = origin_of_data(f"relative to {args.index}", candidate, reference)
        write_file(args.output, content, [args.candidate, args.reference], force=args.force, origin=origin)
    else:
        write_stdout(content)
    tell_beside_file("", [*notices, *remarks])
    return 0


def _render(relative: Relative, notices: list[str], kind: str) -> tuple[bytes, list[str]]:
    """The file, and what must be said beside it."""
    if kind in ("html", "pdf"):
        return document_bytes(relative_document(relative, notices), kind)
    if kind == "json":
        return text_bytes([json_line(relative_record(relative, notices))]), []
    return text_bytes(relative_lines(relative, notices)), []
