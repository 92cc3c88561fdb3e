"""`iec216 compare`."""

import argparse
import hashlib
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..errors import DataError, located
from ..files.storage import read_bytes
from ..legacy.archive import Archive, ArchivedSet
from ..legacy.comparison import OWN_OUTPUT, Comparison, Listing, compare
from ..legacy.comparison_report import comparison_lines, comparison_record, needs_a_look, summary_lines
from ..legacy.listing_runner import TIME_LIMIT, check_listing
from ..legacy.validation_record import validation_record
from ..reports.documents.validation import record_bytes
from ..reports.formatting import text_bytes
from ..reports.records import json_line
from . import arguments
from .output import BAD_INPUT, DIFFERENT, ProgressLine, output_format, say, tell, tell_passed_over, write_file

_MOST_AT_ONCE = 8
_LONGEST_TIMEOUT = 3600  # seconds


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="data files, full reports or whole folders")
    arguments.add_format(parser)
    arguments.add_output(parser, "write a validation record: .txt, .pdf or .html")
    parser.add_argument(
        "--listing", type=Path, metavar="FILE.BAS", help="run this program instead of reading old reports"
    )
    parser.add_argument("--single", action="store_true", help="run the listing as GW-BASIC does without /D")
    parser.add_argument(
        "--timeout", type=arguments.number, default=TIME_LIMIT, metavar="SECONDS", help="for each run of the listing"
    )
    arguments.add_table_options(parser)


def _listing(args: argparse.Namespace) -> Listing | None:
    if not args.listing:
        return None
    if not 0 < args.timeout <= _LONGEST_TIMEOUT:
        raise DataError(f"--timeout must be above 0 and at most {_LONGEST_TIMEOUT} seconds.")
    program = read_bytes(args.listing)
    with located(str(args.listing)):
        check_listing(program)
    double = not args.single
    return Listing(program, double, args.timeout)


def _against(listing: Listing | None, path: Path) -> str:
    """Where the old figures came from, for the record."""
    if not listing:
        return "the old reports beside each data file"
    precision = "double" if listing.double else "single"
    return f"{path} under PC-BASIC, {precision} precision, SHA-256 {hashlib.sha256(listing.program).hexdigest()}"


def _compare_all(items: list[ArchivedSet], listing: Listing | None, args: argparse.Namespace) -> list[Comparison]:
    """Compare each data set, and print its result as soon as that is known."""
    options = arguments.load_options(args)
    comparisons: list[Comparison] = []
    progress = ProgressLine("data sets", len(items))
    # Each run of a listing is a process of its own, so threads are enough to use every core.
    cores = os.cpu_count() or 1
    pool = ThreadPoolExecutor(min(cores, _MOST_AT_ONCE) if listing else 1)
    try:
        for comparison in pool.map(lambda item: compare(item, options, listing), items):
            comparisons.append(comparison)
            progress.clear()
            if args.format == "json":
                say([json_line(comparison_record(comparison))])
            elif needs_a_look(comparison) or not args.output:  # the record has the rest
                say(comparison_lines(comparison, brief=bool(args.output)))
            progress.update(len(comparisons))
    finally:
        pool.shutdown(cancel_futures=True)
        progress.clear()
    return comparisons


def _exit_status(comparisons: list[Comparison]) -> int:
    statuses = {comparison.status for comparison in comparisons}
    if "different" in statuses:
        return DIFFERENT
    nothing_compared = statuses == {OWN_OUTPUT}
    return BAD_INPUT if "unreadable" in statuses or nothing_compared else 0


def run(args: argparse.Namespace) -> int:
    kind = output_format(args.output, None, ("text", "html", "pdf", "json"))
    listing = _listing(args)
    archive = Archive()
    items = archive.find(arguments.expand(args.paths), every_table=listing is not None)
    if not items:
        raise DataError(f"{', '.join(args.paths)}: there are no old reports or disc files here.")
    comparisons = _compare_all(items, listing, args)

    tell_passed_over(archive.passed_over)
    if args.format == "json":
        tell("", summary_lines(comparisons))
    else:
        say(["", *summary_lines(comparisons)])
    if args.output:
        if kind == "json":
            content = text_bytes(json_line(comparison_record(each)) for each in comparisons)
        else:
            record = validation_record(comparisons, archive.passed_over, _against(listing, args.listing))
            content, notices = record_bytes(record, kind)
            tell("", notices)
        inputs = [path for item in items for path in (item.path, *item.reports)]
        if listing:
            inputs.append(args.listing)
        write_file(args.output, content, inputs, force=args.force)
    return _exit_status(comparisons)
