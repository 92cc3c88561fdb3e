"""One data set against its old reports, or against a fresh run of the listing."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path

from ..data import DataSet, Group
from ..engine.analysis import analyse
from ..engine.methods import Method
from ..engine.result import Result
from ..errors import DataError, located
from ..files.decoding import decode
from ..files.disc import disc_bytes
from ..files.loading import load
from ..files.options import Context, LoadOptions
from ..files.receipts import is_own_report
from ..files.storage import read_bytes
from ..notices import caution, cautions_in, note, prefaced
from .archive import ArchivedSet
from .data_from_report import candidates
from .field_differences import RESULT_FIELDS, SPOIL_THE_RESULT, ComparedField, compare_fields, unexplained
from .keystrokes import Item as MenuItem
from .keystrokes import choose, from_disc
from .listing_runner import TIME_LIMIT, run_listing
from .old_report import OldReport, read_report
from .own_output import is_out_of_date, own_reports

OWN_OUTPUT = "own-output"  # the status that is counted apart
_SHORT_ONLY = caution(
    "A .sre alone does not show whether the old program or this one wrote it.", "Its date may, or else use --listing."
)
_ONLY_F = note(
    "Only F is unexplained. Without /D it depends on the last bits of the interpreter's arithmetic, "
    "which are known only for GW-BASIC of 1983 and PC-BASIC."
)
_SAME_OVEN = 3  # decimals of a temperature, which PC-BASIC prints with a long tail


class Finding(StrEnum):
    """What a comparison says of the result alone: TI, HIC, limit and verdict."""

    AGREES = "The result agrees to the printed digit"
    ROUNDED = "The result differs only by the old program's rounding"
    OLD_WRONG = "The old result is wrong, through a known fault of the old program"
    UNEXPLAINED = "The result differs, and no known fault explains that"
    NO_REPORT = "Not compared: the data file has no old report beside it"
    UNREADABLE = "Not compared: the data or the old report could not be used"
    OWN_OUTPUT = "Not counted: this program wrote the report, so it is no evidence"


@dataclass(frozen=True)
class Listing:
    """A lab's own copy of the program, and how to run it."""

    program: bytes
    double: bool = True
    time_limit: float = TIME_LIMIT


@dataclass
class Comparison:
    """What was found for one data set.

    `hashes` are by file, and `fields` by report. `reason` says what could not be read, if anything. `old` is the last
    report compared, and `legacy` and `exact` are the port's results, or None where that method refuses the data.
    The reports named in `own` are this program's, and none of their figures counts. One may be `out_of_date`.
    """

    path: Path
    hashes: dict[str, str] = field(default_factory=dict)
    fields: dict[str, list[ComparedField]] = field(default_factory=dict)
    reason: str = ""
    notices: list[str] = field(default_factory=list)
    old: OldReport | None = None
    legacy: Result | None = None
    exact: Result | None = None
    own: set[str] = field(default_factory=set)
    out_of_date: bool = False
    no_report: bool = False

    @property
    def own_output(self) -> bool:
        """Whether this program wrote a report, and no other is surely the old program's or needs a look."""
        has_old_full_report = any(name.lower().endswith(".rep") for name in self.fields)
        return bool(self.own) and not has_old_full_report and not self.unexplained_differences

    @property
    def is_qualified(self) -> bool:
        """Whether something could not be read, or there is a caution."""
        return bool(self.reason or cautions_in(self.notices))

    @property
    def every_field(self) -> list[ComparedField]:
        return [item for fields in self.fields.values() for item in fields]

    @property
    def differences(self) -> list[ComparedField]:
        return [item for item in self.every_field if not item.equal]

    @property
    def unexplained_differences(self) -> list[ComparedField]:
        return [item for item in self.every_field if item.status == "different"]

    @property
    def status(self) -> str:
        """A word for the whole comparison. Every figure of the old reports counts towards it."""
        if self.unexplained_differences:
            return "different"
        if self.own_output:
            return OWN_OUTPUT
        if self.reason:
            return "unreadable"
        return "explained" if self.differences else "match"

    @property
    def result_differences(self) -> list[ComparedField]:
        return [item for item in self.differences if item.name in RESULT_FIELDS]

    @property
    def result_equal(self) -> bool | None:
        """Whether TI, HIC, limit and verdict agree, as far as the old report has them. None if there is no evidence."""
        if self.own_output or not self.fields:
            return None
        return not self.result_differences

    @property
    def finding(self) -> Finding:
        if self.own_output:
            return Finding.OWN_OUTPUT
        if not self.fields:
            return Finding.NO_REPORT if self.no_report else Finding.UNREADABLE
        causes = {item.cause for item in self.result_differences}
        if not causes:
            return Finding.AGREES
        if None in causes:
            return Finding.UNEXPLAINED
        return Finding.OLD_WRONG if causes.intersection(SPOIL_THE_RESULT) else Finding.ROUNDED

    @property
    def counted_as(self) -> Finding:
        """The one finding under which it is counted. Any unexplained figure outweighs its result's."""
        return Finding.UNEXPLAINED if self.unexplained_differences else self.finding


def compare(item: ArchivedSet, options: LoadOptions, listing: Listing | None = None) -> Comparison:
    """The comparison of one data set. It never raises for a bad file: that is a result too."""
    comparison = Comparison(item.path)
    try:
        if item.has_data:
            data = load(item.path, **options)
            comparison.hashes[str(item.path)] = data.sha256
            comparison.notices += data.cautions
            reports = _run(listing, data) if listing else read_reports(item.reports, comparison, data)
        else:
            reports = read_reports(item.reports, comparison)
            data = _rebuild(reports, options, comparison)
        hold_against(data, reports, comparison, rebuilt=not item.has_data)
    except DataError as error:
        if error.places[:1] == [str(item.path)]:  # the comparison already names that file
            del error.places[0]
        comparison.reason = comparison.reason or error.as_notice()
    return comparison


def parse_report(content: bytes, name: str) -> OldReport:
    """The report in a file of this name, whose suffix says whether it is a full one."""
    with located(name):
        text = decode(content, Context({"encoding": "cp437"}, []))
        return read_report(text, full=name.lower().endswith(".rep"))


def read_reports(paths: Sequence[Path], comparison: Comparison, data: DataSet | None = None) -> dict[str, OldReport]:
    """The reports that can be read, by name. `comparison` is told of the others, and of any that are our own."""
    if not paths:
        comparison.no_report = True
        raise DataError("There is no old .rep or .sre report beside it.")
    contents, reports, faults = {}, {}, {}
    for path in paths:
        try:
            contents[path.name] = read_bytes(path)
            comparison.hashes[str(path)] = hashlib.sha256(contents[path.name]).hexdigest()
            reports[path.name] = parse_report(contents[path.name], path.name)
        except DataError as error:
            faults[path.name] = error.as_notice()
    with_receipts = {path.name for path in paths if is_own_report(path)}
    comparison.own = own_reports(contents) | (with_receipts & contents.keys())
    for name in sorted(comparison.own):
        finding = f"This program wrote {name}, so it is no evidence about the old one."
        if data and is_out_of_date(contents[name], data):
            comparison.out_of_date = True
            comparison.notices.append(caution(f"{finding} It is out of date: the data now give other figures."))
        else:
            comparison.notices.append(caution(finding))
    for name, fault in faults.items():
        if name not in comparison.own or not reports:
            comparison.reason = fault
    if not reports:
        raise DataError(comparison.reason)
    if not comparison.own_output and not any(report.is_full for report in reports.values()):
        comparison.notices.append(_SHORT_ONLY)
    return reports


def _run(listing: Listing, data: DataSet) -> dict[str, OldReport]:
    """The full report that the listing writes for these data, by name."""
    keys = from_disc(len(data.groups)) + choose(MenuItem.PRINT_FULL) + choose(MenuItem.QUIT)
    disc = disc_bytes(DataSet(tuple(_as_typed_in(data))))
    run = run_listing(listing.program, keys, disc, double=listing.double, time_limit=listing.time_limit)
    written = [content for name, content in run.files.items() if name.endswith(".REP")]
    if run.stopped or not written:
        raise DataError(run.stopped or "The listing ended without writing a full report.")
    name = "the listing's .rep"
    return {name: parse_report(written[0], name)}


def _as_typed_in(data: DataSet) -> list[Group]:
    """The groups as the old program would have been given them: up to the median, in the order entered."""
    if data.stops_at_median:
        return [Group(group.celsius, group.times, group.specimens, group.first_cycle) for group in data.groups]
    return [group.as_group for group in analyse(replace(data, source=""), Method.LEGACY).groups]


def _rebuild(reports: dict[str, OldReport], options: LoadOptions, comparison: Comparison) -> DataSet:
    """The data from the times that a full report lists. `comparison` is told how they were taken."""
    full_reports = [report for report in reports.values() if report.is_full]
    if not full_reports:
        raise DataError("There is no data file beside it, and a short report does not list the times.")
    if "specimens" not in options:
        raise DataError("There is no data file beside it.", "Give --specimens N to rebuild the data from its times.")
    data = _best_candidate(full_reports[0], options["specimens"])
    tallies = "; ".join(group.tally for group in data.groups)
    comparison.notices.append(note(f"Rebuilt from the report as {tallies}."))
    return data


def _best_candidate(report: OldReport, specimens: int) -> DataSet:
    """The first data set that accounts for the whole report, or else the likeliest."""
    possible = candidates(report, specimens)
    for data in possible:
        fields = compare_fields(report, data.groups, _result_or_none(data, Method.LEGACY))
        if not unexplained(fields):
            return data
    return possible[0]


def _result_or_none(data: DataSet, method: Method) -> Result | None:
    try:
        return analyse(data, method)
    except DataError:
        return None


def hold_against(
    data: DataSet, reports: dict[str, OldReport], comparison: Comparison, *, rebuilt: bool = False
) -> None:
    """Fill in `comparison`. Raises `DataError` for data that the old program could not have taken."""
    raw = _as_typed_in(data)
    comparison.exact = _result_or_none(data, Method.EXACT)
    for name, report in reports.items():
        raw = _in_order_of(report, raw)
        try:
            comparison.legacy = analyse(DataSet(tuple(raw)), Method.LEGACY)
        except DataError as error:
            if len(raw) < 2:  # with one oven the old program had no line either
                raise
            refusal = prefaced("The port refuses these data.", error.as_notice())
            if refusal not in comparison.notices:
                comparison.notices.append(refusal)
        if name not in comparison.own:
            comparison.fields[name] = compare_fields(report, raw, comparison.legacy, rebuilt=rebuilt)
            comparison.old = report
    if {item.name for item in comparison.unexplained_differences} == {"F"}:
        comparison.notices.append(_ONLY_F)


def _in_order_of(report: OldReport, groups: list[Group]) -> list[Group]:
    """The groups as the report lists them, if it has the same ovens. A table's come sorted; the old ones as typed."""
    listed = [round(oven.celsius, _SAME_OVEN) for oven in report.ovens]
    by_oven = {round(group.celsius, _SAME_OVEN): group for group in groups}
    if sorted(listed) != sorted(by_oven):
        return groups
    return [by_oven[celsius] for celsius in listed]
