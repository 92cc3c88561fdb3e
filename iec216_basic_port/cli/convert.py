"""`iec216 convert`."""

import argparse
from pathlib import Path

from ..errors import DataError, located
from ..files.storage import would_overwrite
from ..files.writing import encode, left_behind, template
from . import arguments
from .output import tell, write_file


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "iec216 convert (FILE | --example | --template) OUT [options]"
    parser.add_argument(
        "paths",
        nargs="+",
        type=Path,
        metavar="FILE OUT",
        help="OUT is .csv, .xlsx, or a disc file if it has no extension",
    )
    arguments.add_example(parser)
    parser.add_argument("--template", action="store_true", help="write an empty table to fill in")
    parser.add_argument("--force", action="store_true", help="replace OUT if it exists")
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    *sources, target = args.paths
    if len(sources) + args.example + args.template != 1:
        raise DataError("Give one FILE, or --example or --template, and then the file to write.")
    if args.template:
        if arguments.load_options(args):
            tell("", ["A template is empty, and takes none of the options for reading a table."])
        with located(str(target)):
            content = template(target)
    else:
        args.file = sources[0] if sources else None
        data = arguments.load_data(args)
        with located(str(target)):
            content = encode(data, target)
        tell(data.source, [*data.notices, *left_behind(data, target)])
    if would_overwrite(target, content) and not args.force:
        raise DataError(f"{target} exists already. Give --force to replace it.")
    write_file(target, content, sources, force=True)
    return 0
