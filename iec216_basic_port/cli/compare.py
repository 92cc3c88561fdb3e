"""`iec216 compare`."""

import argparse
import hashlib
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..errors import DataError, located
from ..files.storage import read_bytes
from ..legacy import comparison_report
from ..legacy.archive import Archive
from ..legacy.comparison import OWN_OUTPUT, Comparison, Listing, compare
from ..legacy.listing_runner import TIME_LIMIT, check_listing
from ..reports.records import json_line
from . import arguments
from .output import BAD_INPUT, DIFFERENT, Progress, say, tell, tell_passed_over, write_file

_MOST_AT_ONCE = 8


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="data files, full reports or whole folders")
    arguments.add_format(parser)
    parser.add_argument("-o", "--output", type=Path, metavar="PATH", help="write a validation record")
    arguments.add_force(parser)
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
    if not 0 < args.timeout <= 3600:
        raise DataError("--timeout must be above 0 and at most 3600 seconds.")
    program = read_bytes(args.listing)
    with located(str(args.listing)):
        check_listing(program)
    return Listing(program, not args.single, args.timeout)


def run(args: argparse.Namespace) -> int:
    listing, options, archive = _listing(args), arguments.load_options(args), Archive()
    items = archive.find(arguments.expand(args.paths), every_table=listing is not None)
    if not items:
        raise DataError(f"{', '.join(args.paths)}: there are no old reports or disc files here.")
    comparisons: list[Comparison] = []
    progress = Progress("data sets", len(items))
    # Each run of a listing is a process of its own, so threads are enough to use every core.
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_AT_ONCE) if listing else 1)
    try:
        for comparison in pool.map(lambda item: compare(item, options, listing), items):
            comparisons.append(comparison)
            progress.clear()
            say(
                [json_line(comparison_report.comparison_record(comparison))]
                if args.format == "json"
                else comparison_report.comparison_lines(comparison)
            )
            progress.update(len(comparisons))
    finally:
        pool.shutdown(cancel_futures=True)
        progress.clear()

    tell_passed_over(archive.passed_over)
    if args.format == "json":
        tell("", comparison_report.summary_lines(comparisons))
    else:
        say(["", *comparison_report.summary_lines(comparisons)])
    if args.output:
        against = "the old reports beside each data file"
        if listing:
            precision = "double" if listing.double else "single"
            digest = hashlib.sha256(listing.program).hexdigest()
            against = f"{args.listing} under PC-BASIC, {precision} precision, SHA-256 {digest}"
        inputs = [*filter(None, [args.listing]), *(path for item in items for path in (item.path, *item.reports))]
        write_file(
            args.output,
            comparison_report.validation_record(comparisons, against).encode("utf-8"),
            inputs,
            force=args.force,
        )
    statuses = {comparison.status for comparison in comparisons}
    if "different" in statuses:
        return DIFFERENT
    return BAD_INPUT if "unreadable" in statuses or statuses == {OWN_OUTPUT} else 0
