"""`iec216 report`."""

import argparse
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from ...data import check_hours
from ...errors import DataError, located
from ...files.storage import is_folder
from ...notices import note
from ...reports.folder_summary import SummaryEntry, summary_lines
from .. import arguments
from ..output import BAD_INPUT, complain, tell
from .destination import FORMATS, Destination
from .making import DOCUMENTS, ReportMaker
from .workers import map_on_all_cores

_QUICK_REPORTS_IN_A_BATCH = 100  # for one worker; they take less time than one document, with its graph
_HOW_TO_CHOOSE = note(
    "No method was chosen, so the shape of the data decided it. To choose, give --method exact (the standard's own "
    "equations) or --method legacy (the 1993 program's), put a title row 'Method: exact' above the table, or keep one "
    "in the lab's settings: iec216 manual reports."
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help="disc files, tables, workbooks or whole folders")
    arguments.add_example(parser)
    parser.add_argument("--short", action="store_true", help="the short report (text and printer)")
    parser.add_argument("--format", choices=FORMATS, help="default: by the name after -o, or text")
    parser.add_argument("-o", "--output", metavar="PATH", help="a file, or a FOLDER/ for a file each")
    lives = "also state the temperature for this life. May be repeated"
    parser.add_argument("--hours", type=arguments.number, action="append", default=[], metavar="H", help=lives)
    arguments.add_force(parser)
    arguments.add_method(parser)
    arguments.add_details(parser)
    arguments.add_table_options(parser)


def run(args: argparse.Namespace) -> int:
    named = arguments.expand(args.files)
    if bool(named) == args.example:
        raise DataError("Give either one or more FILEs, or --example.")
    folders = [path for path in named if is_folder(path)]
    paths = [path for each in named for path in arguments.data_paths(each)] if folders else named
    destination = Destination(args, paths, folders)
    with located("--hours"):
        lives = list(dict.fromkeys(map(check_hours, args.hours)))  # each of them once
    maker = ReportMaker(
        options=arguments.load_options(args),
        details=arguments.given_details(args),
        method=args.method,
        settings=arguments.lab_settings(args),
        kind=destination.kind,
        short=destination.short,
        lives=lives,
        with_origin=bool(args.output),
        with_summary=bool(folders),
    )
    _tell_unused(maker)
    return _report_on([None] if args.example else paths, maker, destination)


def _report_on(paths: Sequence[Path | None], maker: ReportMaker, destination: Destination) -> int:
    """Report on each file in turn, going on after any that is refused. Returns the exit status."""
    summaries: list[SummaryEntry] = []
    refused: list[DataError] = []
    any_by_default_method = False
    batch_size = 1 if maker.kind in DOCUMENTS else _QUICK_REPORTS_IN_A_BATCH
    with closing(map_on_all_cores(maker.report_or_refusal, paths, batch_size)) as reports:
        for report in reports:
            try:
                if isinstance(report, DataError):
                    raise report
                destination.add(report)
            except DataError as error:
                complain(error)
                refused.append(error)
                continue
            if report.summary:
                summaries.append(report.summary)
            if not report.is_method_chosen:
                any_by_default_method = True
    destination.close()
    if destination.is_kept and any_by_default_method:
        tell("", [_HOW_TO_CHOOSE])
    if maker.with_summary:
        destination.sum_up(summary_lines(summaries, refused))
    return BAD_INPUT if refused else 0


def _tell_unused(maker: ReportMaker) -> None:
    """Name the options that this format has no place for."""
    for_the_head = maker.details.keys() - {"end_point"}  # which is a table option too
    if maker.kind not in DOCUMENTS and for_the_head:
        tell("", [note("Only an html or pdf report has a head, for the customer and the other details.")])
    if maker.kind in ("printer", "csv") and maker.lives:
        tell("", [note(f"--hours is not used: a {maker.kind} report has no place for other lives.")])
