"""Arguments that several commands share."""

import argparse
import glob
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from ..data import DETAIL_LABELS, DataSet
from ..engine.analysis import analyse
from ..engine.methods import Method
from ..errors import DataError
from ..example import EXAMPLE
from ..files.folders import data_files
from ..files.loading import load
from ..files.options import OPTIONS, Context, LoadOptions, Option, flag
from ..files.settings import Settings, load_settings, method_for
from ..files.storage import exists, is_folder
from ..files.tables.quantities import typed_list, typed_number
from ..reports.report import Report
from .output import tell_passed_over

_HOW_THE_METHOD_IS_CHOSEN = (
    "default: the file's Method row; the lab's setting; legacy where the 1993 program applies; else exact"
)


def read_by(read: Callable[[str], object]) -> Callable[[str], object]:
    """A `type` for an argument. It hands any mistake that `read` finds to argparse, which names the option."""

    def value(text: str) -> object:
        try:
            return read(text)
        except DataError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return value


number = read_by(typed_number)
numbers = read_by(typed_list)


def is_given(value: object) -> bool:
    """Whether an option with this value was typed. A 0 was, though it is false."""
    return value is not None and value is not False


def add_file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a disc file, a table or a workbook")
    add_example(parser)


def add_example(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--example", action="store_true", help="use the standard's worked example")


def add_method(parser: argparse.ArgumentParser, help: str = _HOW_THE_METHOD_IS_CHOSEN) -> None:
    parser.add_argument("--method", choices=[str(method) for method in Method], help=help)


def analysed(data: DataSet, args: argparse.Namespace) -> Report:
    """The data's result by the method that has been chosen."""
    return Report(analyse(data, method_for(data, args.method, lab_settings(args))))


def add_details(parser: argparse.ArgumentParser) -> None:
    """A flag for each of a report's details. --end-point is among the table options, since it may be a figure."""
    group = parser.add_argument_group("for the head of an html or pdf report")
    for name, label in DETAIL_LABELS.items():
        if name != "end_point":
            group.add_argument(flag(name), metavar="TEXT", help=f"in place of the title row '{label}:'")


def given_details(args: argparse.Namespace) -> dict[str, str]:
    """The report's details that were given as flags."""
    return {name: getattr(args, name) for name in DETAIL_LABELS if getattr(args, name)}


def with_details(data: DataSet, given: dict[str, str]) -> DataSet:
    """The data, with these details in place of the file's own."""
    return replace(data, details=replace(data.details, **given)) if given else data


def add_output(parser: argparse.ArgumentParser, help: str, metavar: str = "PATH") -> None:
    """-o for a file to write, and --force with it."""
    parser.add_argument("-o", "--output", type=Path, metavar=metavar, help=help)
    add_force(parser)


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="let -o set aside a file that may hold data")


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=["text", "json"], default="text", help="json is for other programs")


def add_table_options(parser: argparse.ArgumentParser, *, sizes: bool = True) -> None:
    """A flag for each keyword of `load`. Add these last, since the usage line sums them up in two words.

    Without `sizes`, --specimens and --complete are left out, for a command that has its own use for them.
    """
    if not parser.usage:
        parser.usage = parser.format_usage().removeprefix("usage: ").rstrip() + " [table options]"
    group = parser.add_argument_group("table options (see 'iec216 manual tables')")
    for name, option in OPTIONS.items():
        if sizes or name not in ("specimens", "complete"):
            how = _how_given(name, option)
            group.add_argument(flag(name), help=option.help.replace("%", "%%"), **how)


def _how_given(name: str, option: Option) -> dict[str, Any]:
    """The keywords of `add_argument` for a table option."""
    if option.kind is bool:
        return {"action": argparse.BooleanOptionalAction if name == "strict" else "store_true"}
    if option.kind is list:
        return {"action": "append", "metavar": option.metavar}
    if option.choices:
        spelling = str.upper if option.choices[0].isupper() else str
        return {"choices": option.choices, "type": spelling, "metavar": "WORD"}
    return {"type": option.kind, "metavar": option.metavar}


def lab_settings(args: argparse.Namespace) -> Settings:
    """The lab's settings, read once, so that one command never has two sets. Options for both leave them unread."""
    if "settings" not in args:
        leaves_method_open = "method" in args and not args.method
        args.settings = load_settings() if leaves_method_open or args.strict is None else Settings()
    settings: Settings = args.settings
    return settings


def load_options(args: argparse.Namespace) -> LoadOptions:
    """The table options that were given, with the lab's setting for `strict` unless the command has its own."""
    given = {name: getattr(args, name, None) for name in OPTIONS}
    options = {name: value for name, value in given.items() if is_given(value)}
    if args.strict is not None:
        options["strict"] = args.strict
    elif lab_settings(args).strict:
        options["strict"] = True
    return cast(LoadOptions, options)


def input_files(args: argparse.Namespace) -> list[Path]:
    """The FILE if there is one, which no output may overwrite."""
    return [args.file] if args.file else []


def load_data(args: argparse.Namespace, options: LoadOptions | None = None) -> DataSet:
    """The FILE's data or the example, read with the command's table options unless there are other `options`."""
    has_file = args.file is not None
    if has_file == args.example:  # both, or neither
        raise DataError("Give either a FILE or --example.")
    return file_or_example(args.file, load_options(args) if options is None else options, lab_settings(args))


def file_or_example(path: Path | None, options: LoadOptions, settings: Settings) -> DataSet:
    if path:
        return settings.beside(load(path, **options))
    context = Context(options)
    context.tell_unused("the example is no table")
    return settings.beside(replace(EXAMPLE, notices=tuple(context.notices)))


def expand(names: Iterable[str]) -> list[Path]:
    """The files that names with * and ? stand for, since Windows leaves that to the program."""
    paths: list[Path] = []
    for name in names:
        matches = []
        has_wildcard = "*" in name or "?" in name
        if has_wildcard and not exists(Path(name)):
            pattern = name.replace("[", "[[]")  # on Windows, brackets are part of a name
            matches = sorted(glob.glob(pattern))  # noqa: PTH207 - may be absolute
        paths += map(Path, matches or [name])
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
