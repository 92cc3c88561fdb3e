"""`iec216 convert`."""

import argparse
from pathlib import Path

from ..errors import DataError, located
from ..files.receipts import origin_of_data
from ..files.storage import would_overwrite
from ..files.writing import encode, left_behind, template
from ..notices import note
from . import arguments
from .output import tell, tell_beside_file, write_file


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "iec216 convert (FILE | --example | --template) OUT [options]"
    kinds = "OUT is .csv, .xlsx, or a disc file if it has no extension"
    parser.add_argument("paths", nargs="+", type=Path, metavar="FILE OUT", help=kinds)
    arguments.add_example(parser)
    parser.add_argument("--template", action="store_true", help="write an empty table to fill in")
    parser.add_argument(
        "--force", action="store_true", help="replace OUT if it exists; the earlier file is kept as OUT.old"
    )
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    *sources, target = args.paths
    if len(sources) + [args.example, args.template].count(True) != 1:
        raise DataError("Give one FILE, or --example or --template, and then the file to write.")
    if args.template:
        _write_template(target, args)
    else:
        args.file = sources[0] if sources else None
        _convert(target, args)
    return 0


def _write_template(target: Path, args: argparse.Namespace) -> None:
    if any(name != "strict" for name in arguments.load_options(args)):  # that one may come from the settings
        tell("", [note("A template is empty, and takes none of the options for reading a table.")])
    with located(str(target)):
        content = template(target)
    _write(target, content, [], "template", args.force)


def _convert(target: Path, args: argparse.Namespace) -> None:
    data = arguments.load_data(args)
    with located(str(target)):
        content = encode(data, target)
    _write(target, content, arguments.input_files(args), origin_of_data("data", data), args.force)
    tell_beside_file(data.source, [*data.notices, *left_behind(data, target)])


def _write(target: Path, content: bytes, sources: list[Path], origin: str, force: bool) -> None:
    if would_overwrite(target, content) and not force:
        raise DataError(f"{target} exists already. Give --force to replace it.")
    write_file(target, content, sources, force=True, origin=origin, holds_data=True)
