"""One data set against its old reports, or against a fresh run of the listing."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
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
from ..files.storage import read_bytes
from .archive import Item
from .data_from_report import candidates
from .field_differences import Field, compare_fields, unexplained
from .keystrokes import Item as MenuItem
from .keystrokes import choose, from_disc
from .listing_runner import TIME_LIMIT, run_listing
from .old_report import OldReport, read_report
from .own_output import is_own_report

STATUSES = ("match", "explained", "different", "unreadable")
OWN_OUTPUT = "own-output"  # a status too, which is counted apart
_SHORT_ONLY = "A .sre alone does not show whether the old program or this one wrote it."
_ONLY_F = (
    "Only F is unexplained. Without /D it depends on the last bits of the interpreter's arithmetic, "
    "which are known only for GW-BASIC of 1983 and PC-BASIC."
)


@dataclass(frozen=True)
class Listing:
    """A lab's own copy of the program, and how to run it."""

    program: bytes
    double: bool = True
    time_limit: float = TIME_LIMIT


@dataclass
class Comparison:
    """`fields` are by report name. `reason` says what could not be read, if anything."""

    path: Path
    hashes: dict[str, str] = field(default_factory=dict)
    fields: dict[str, list[Field]] = field(default_factory=dict)
    reason: str = ""
    notices: list[str] = field(default_factory=list)
    old: OldReport | None = None
    legacy: Result | None = None
    exact: Result | None = None
    own_output: bool = False

    @property
    def status(self) -> str:
        found = {item.status for fields in self.fields.values() for item in fields}
        if "different" in found:
            return "different"
        if self.own_output:
            return OWN_OUTPUT
        return "unreadable" if self.reason else "explained" if "explained" in found else "match"


def compare(item: Item, options: LoadOptions, listing: Listing | None = None) -> Comparison:
    """Never raises for a bad file: that is a result too."""
    comparison = Comparison(item.path)
    try:
        data = load(item.path, **options) if item.has_data else None
        if data:
            comparison.hashes[str(item.path)] = data.sha256
        reports = _run(listing, data) if listing and data else read_reports(item.reports, comparison)
        rebuilt = data is None
        data = data or _rebuild(reports, options, comparison)
        hold_against(data, reports, comparison, rebuilt)
    except DataError as error:
        if error.places[:1] == [str(item.path)]:
            del error.places[0]
        comparison.reason = comparison.reason or str(error)
    return comparison


def parse_report(content: bytes, name: str) -> OldReport:
    with located(name):
        text = decode(content, Context({"encoding": "cp437"}, []))
        return read_report(text, full=name.lower().endswith(".rep"))


def read_reports(paths: Sequence[Path], comparison: Comparison) -> dict[str, OldReport]:
    """Those that can be read, by name. `comparison` is told of the others, and of any that are our own."""
    reports = {}
    for path in paths:
        try:
            content = read_bytes(path)
            comparison.hashes[str(path)] = hashlib.sha256(content).hexdigest()
            if is_own_report(content):
                comparison.own_output = True
                comparison.notices.append(f"This program wrote {path.name}, so it is no evidence about the old one.")
            reports[path.name] = parse_report(content, path.name)
        except DataError as error:
            comparison.reason = str(error)
    if not reports:
        raise DataError(comparison.reason or "There is no old .rep or .sre report beside it.")
    if not comparison.own_output and not any(report.ovens for report in reports.values()):
        comparison.notices.append(_SHORT_ONLY)
    return reports


def _run(listing: Listing, data: DataSet) -> dict[str, OldReport]:
    keys = from_disc(len(data.groups)) + choose(MenuItem.PRINT_FULL) + choose(MenuItem.QUIT)
    disc = disc_bytes(DataSet(tuple(_as_typed_in(data))))
    run = run_listing(listing.program, keys, disc, double=listing.double, time_limit=listing.time_limit)
    written = [content for name, content in run.files.items() if name.endswith(".REP")]
    if run.stopped or not written:
        raise DataError(run.stopped or "The listing ended without writing a full report.")
    return {"the listing's .rep": parse_report(written[0], "the listing's .rep")}


def _as_typed_in(data: DataSet) -> list[Group]:
    """The groups as the old program would have been given them: up to the median, in the order entered."""
    if data.stops_at_median:
        return [Group(group.celsius, group.times, group.specimens, group.first_cycle) for group in data.groups]
    return [group.as_group for group in analyse(replace(data, source=""), Method.LEGACY).groups]


def _rebuild(reports: dict[str, OldReport], options: LoadOptions, comparison: Comparison) -> DataSet:
    full = next((report for report in reports.values() if report.ovens), None)
    if full is None:
        raise DataError("There is no data file beside it, and a short report does not list the times.")
    if "specimens" not in options:
        raise DataError("There is no data file beside it. Give --specimens N to rebuild the data from its times.")
    possible = candidates(full, options["specimens"])
    data = next(
        (d for d in possible if not unexplained(compare_fields(full, d.groups, _or_none(d, Method.LEGACY)))),
        possible[0],
    )
    comparison.notices.append("Rebuilt from the report as " + "; ".join(group.tally for group in data.groups) + ".")
    return data


def _or_none(data: DataSet, method: Method) -> Result | None:
    try:
        return analyse(data, method)
    except DataError:
        return None


def hold_against(data: DataSet, reports: dict[str, OldReport], comparison: Comparison, rebuilt: bool = False) -> None:
    """Fill in `comparison`. Raises `DataError` for data that the old program could not have taken."""
    raw = _as_typed_in(data)
    comparison.exact = _or_none(data, Method.EXACT)
    for name, report in reports.items():
        # A table's groups come sorted, and the old program listed them as they were typed.
        order = [round(celsius.value, 3) for celsius, _ in report.ovens]
        if sorted(order) == sorted(round(group.celsius, 3) for group in raw):
            raw.sort(key=lambda group: order.index(round(group.celsius, 3)))
        try:
            comparison.legacy = analyse(DataSet(tuple(raw)), Method.LEGACY)
        except DataError as error:
            if len(raw) < 2:
                raise
            refusal = f"The port refuses these data. {error}"
            comparison.notices += [] if refusal in comparison.notices else [refusal]
        comparison.fields[name] = compare_fields(report, raw, comparison.legacy, rebuilt)
        comparison.old = report
    if {item.name for fields in comparison.fields.values() for item in fields if item.status == "different"} == {"F"}:
        comparison.notices.append(_ONLY_F)
