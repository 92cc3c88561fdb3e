"""`iec216 relative`."""

import argparse
import shlex
from pathlib import Path
from typing import NoReturn

from ..engine.relative.relative_index import compare_materials
from ..errors import DataError
from ..files.loading import load
from ..files.options import LoadOptions
from ..reports.documents.relative_report import relative_document
from ..reports.documents.writers import document_bytes
from ..reports.graphs.two_lines import relative_plot
from ..reports.records import json_line
from ..reports.relative_index import relative_lines, relative_notices, relative_record
from . import arguments
from .output import check_not_terminal, say, show_plot, tell, write_file, write_stdout

_FORMATS = {".txt": "text", ".json": "json", ".html": "html", ".htm": "html", ".pdf": "pdf"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("candidate", type=Path, metavar="CANDIDATE", help="the new material's data")
    parser.add_argument("reference", type=Path, metavar="REFERENCE", help="the known material's data")
    parser.add_argument(
        "--index", type=arguments.number, required=True, metavar="T", help="the reference's known index, in °C"
    )
    parser.add_argument(
        "--format", choices=list(dict.fromkeys(_FORMATS.values())), help="default: by the name after -o, or text"
    )
    parser.add_argument("-o", "--output", type=Path, metavar="PATH", help="a file to write")
    arguments.add_force(parser)
    parser.add_argument("--ascii", action="store_true", help="draw the graph in plain ASCII")
    parser.add_argument(
        "--reference-options",
        metavar="TEXT",
        help='table options for the reference, if they differ: "--where varnish=A"',
    )
    arguments.add_details(parser)
    arguments.add_table_options(parser)


class _TableOptions(argparse.ArgumentParser):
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
    kind = args.format or (_FORMATS.get(args.output.suffix.lower()) if args.output else "text")
    if kind is None:
        raise DataError(f"{args.output}: the name must end in {', '.join(_FORMATS)}, or else give --format.")
    check_not_terminal(kind, args.output)
    candidate = arguments.with_details(load(args.candidate, **arguments.load_options(args)), args)
    relative = compare_materials(candidate, load(args.reference, **_reference_options(args)), args.index)
    notices = relative_notices(relative)
    tell("", notices)
    if kind in ("html", "pdf"):
        content, remarks = document_bytes(relative_document(relative, notices), kind)
        tell("", remarks)
    else:
        lines = [json_line(relative_record(relative, notices))] if kind == "json" else relative_lines(relative)
        if not args.output:
            say(lines)
            if kind == "text":
                say([""])
                show_plot(relative_plot(relative), args.ascii)
            return 0
        content = "".join(f"{line}\n" for line in lines).encode("utf-8")
    if args.output:
        write_file(args.output, content, [args.candidate, args.reference], force=args.force)
    else:
        write_stdout(content)
    return 0
