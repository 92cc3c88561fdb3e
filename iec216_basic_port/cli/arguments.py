"""Arguments that several commands share."""

import argparse
import glob
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import cast

from ..data import DETAIL_LABELS, DataSet
from ..engine.analysis import analyse
from ..engine.methods import Method
from ..errors import DataError
from ..example import EXAMPLE
from ..files.folders import data_files
from ..files.loading import load
from ..files.options import CHOICES, PAIRS, Context, LoadOptions
from ..files.settings import load_settings, method_for
from ..files.storage import exists, is_folder
from ..files.tables.quantities import typed_number
from ..files.tables.vocabulary import Role
from ..reports.report import Report
from .output import tell_passed_over


def number(text: str) -> float:
    try:
        return typed_number(text)
    except DataError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def add_file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a disc file, a table or a workbook")
    add_example(parser)


def add_example(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--example", action="store_true", help="use the standard's worked example")


def add_method(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        choices=[str(method) for method in Method],
        help="default: the file's Method row; the lab's setting; legacy where the 1993 program applies; else exact",
    )


def analysed(data: DataSet, args: argparse.Namespace) -> Report:
    """The data's result by the method that has been chosen."""
    return Report(analyse(data, method_for(data, args.method)))


def add_details(parser: argparse.ArgumentParser) -> None:
    """--end-point is among the table options, since it may also be a number to calculate with."""
    group = parser.add_argument_group("for the head of an html or pdf report, in place of title rows")
    for name, label in DETAIL_LABELS.items():
        if name != "end_point":
            group.add_argument(f"--{name.replace('_', '-')}", metavar="TEXT", help=label.lower())


def with_details(data: DataSet, args: argparse.Namespace) -> DataSet:
    given = {name: text for name in DETAIL_LABELS if (text := getattr(args, name))}
    return replace(data, details=replace(data.details, **given)) if given else data


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--force",
        action="store_true",
        help="let -o set aside a file that may hold data",
    )


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=["text", "json"], default="text")


def add_table_options(parser: argparse.ArgumentParser, *, sizes: bool = True) -> None:
    tables = parser.add_argument_group("for a table that does not say")
    for name, text in (
        ("column", f"what a column holds. NAME is its header or number; ROLE is {', '.join(Role)}, or an oven: 240C"),
        ("status", "what a word means: failed, running, first-cycle or lost"),
        ("where", "use only these rows"),
    ):
        tables.add_argument(f"--{name}", action="append", metavar=PAIRS[name], help=f"{text}. May be repeated")
    tables.add_argument("--header-row", type=int, metavar="N", help="the row of the header, or 0 if there is none")
    tables.add_argument("--rows", metavar="FIRST-LAST", help="read only these rows, where a sheet has several tables")
    tables.add_argument(
        "--hidden", choices=CHOICES["hidden"], help="what to do with a workbook's hidden rows or sheets"
    )
    if sizes:
        tables.add_argument("--specimens", type=int, metavar="N", help="how many went into each oven")
        tables.add_argument("--complete", action="store_true", help="every specimen failed")
    tables.add_argument("--sheet", metavar="NAME", help="which sheet of a workbook")
    tables.add_argument("--encoding", metavar="NAME", help="the code page, such as cp1252 or cp949")
    tables.add_argument("--decimal", choices=CHOICES["decimal"], help="the decimal mark")
    tables.add_argument("--time-unit", choices=CHOICES["time_unit"])
    tables.add_argument("--temperature-unit", choices=CHOICES["temperature_unit"], type=str.upper)
    tables.add_argument("--one-means", choices=CHOICES["one_means"], help="what a status of 1 or yes means")
    tables.add_argument("--ignore-column", action="append", metavar="NAME", help="leave a column out")
    tables.add_argument(
        "--strict",
        action=argparse.BooleanOptionalAction,
        help="stop and ask, where a caution would be given about how the data were read. Default: the lab's setting",
    )
    destructive = parser.add_argument_group("for a destructive test")
    destructive.add_argument("--end-point", metavar="VALUE", help="a value, or a share of the unaged mean: 50%%")
    destructive.add_argument("--time-scale", choices=CHOICES["time_scale"], help="default: the one that fits best")
    destructive.add_argument("--property-scale", choices=CHOICES["property_scale"], help="default: linear")


def load_options(args: argparse.Namespace) -> LoadOptions:
    given = {name: getattr(args, name, None) for name in LoadOptions.__optional_keys__}
    options = {name: value for name, value in given.items() if value is not None and value is not False}
    if args.strict is not None:
        options["strict"] = args.strict
    elif load_settings().strict:
        options["strict"] = True
    return cast(LoadOptions, options)


def load_data(args: argparse.Namespace, options: LoadOptions | None = None) -> DataSet:
    if (args.file is not None) == args.example:
        raise DataError("Give either a FILE or --example.")
    return file_or_example(args.file, load_options(args) if options is None else options)


def file_or_example(path: Path | None, options: LoadOptions) -> DataSet:
    if path:
        return load(path, **options)
    context = Context(options)
    context.tell_unused("the example is no table")
    return replace(EXAMPLE, notices=tuple(context.notices))


def expand(names: Iterable[str]) -> list[Path]:
    """Windows leaves wildcards to the program, and knows only * and ?: brackets are part of a name."""
    paths: list[Path] = []
    for name in names:
        wild = ("*" in name or "?" in name) and not exists(Path(name))
        paths += map(Path, (sorted(glob.glob(name.replace("[", "[[]"))) if wild else []) or [name])  # noqa: PTH207 - may be absolute
    return paths


def data_paths(named: Path) -> list[Path]:
    """The file itself, or a folder's data files."""
    if not is_folder(named):
        return [named]
    paths, others = data_files(named)
    if not paths:
        raise DataError(f"{named}: there are no data files here.")
    tell_passed_over(others)
    return paths
