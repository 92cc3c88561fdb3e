"""One data set under all three methods, beside its old report if there is one."""

from collections.abc import Callable
from pathlib import Path

from ..data import DataSet
from ..engine.analysis import analyse
from ..engine.methods import Method
from ..engine.result import Result
from ..errors import DataError
from ..reports.formatting import degrees, digits, table
from .archive import Archive
from .comparison import Comparison, hold_against, read_reports
from .comparison_report import comparison_lines
from .old_report import OldReport

MARK = "*"
# Each row: its label, its name in an old report, and its figure.
_ROWS: tuple[tuple[str, str, Callable[[Result], str]], ...] = (
    ("Verdict", "verdict", lambda result: result.verdict.value.removeprefix("minor-")),
    ("TI as reported", "TI", lambda result: degrees(result.ti if result.reported_ti is None else result.reported_ti)),
    ("HIC", "HIC", lambda result: degrees(result.hic)),
    ("Confidence limit", "confidence limit", lambda result: degrees(result.tc)),
    ("F", "F", lambda result: digits(result.f)),
    ("F0", "F0", lambda result: "none" if result.f0 is None else f"{result.f0:.2f}"),
    ("Chisquared", "chi-squared", lambda result: digits(result.chi2)),
    ("Probability", "P", lambda result: digits(result.p)),
)


def side_by_side(data: DataSet) -> list[str]:
    """The table and its notes. Old reports are looked for beside the file that holds these very data."""
    results: dict[Method, Result] = {}
    notes = []
    for method in Method:
        try:
            results[method] = analyse(data, method)
        except DataError as error:
            notes += ["", f"{method}: {error.message}"]
    comparison = _against_old(data, Path(data.source)) if data.source else None
    old = comparison.old if comparison and not comparison.own_output else None
    printed = comparison.fields.values() if comparison else []
    unequal = {item.name for fields in printed for item in fields if not item.equal}
    about_old = comparison_lines(comparison) if comparison else ["There is no old report beside a file of these data."]

    rows = [("", *(["old report "] if old else []), *(f"{method} " for method in Method))]
    for label, name, figure in _ROWS:
        cells = [figure(results[method]) if method in results else "-" for method in Method]
        first = next((cell for cell in cells if cell != "-"), "-")
        marked = [cell + (" " if cell in (first, "-") else MARK) for cell in cells]
        beside = [_old_cell(old, name) + (MARK if name in unequal else " ")] if old else []
        rows.append((label, *beside, *marked))
    key = f"{MARK} differs from {next(iter(results), Method.LEGACY)}"
    return [*table(rows, gap=2), "", key, *notes, "", *about_old]


def _against_old(data: DataSet, path: Path) -> Comparison | None:
    files = Archive().reports_beside(path)
    if not files:
        return None
    comparison = Comparison(Path(path.name))
    try:
        # The full report last, so that its figures are the ones shown.
        ordered = sorted(files, key=lambda file: file.suffix.lower(), reverse=True)
        hold_against(data, read_reports(ordered, comparison), comparison)
    except DataError as error:
        comparison.reason = str(error)
    return comparison


def _old_cell(old: OldReport, name: str) -> str:
    if name != "verdict":
        return old.figures[name].text if name in old.figures else "-"
    for parts, word in (
        ({"short test", "long extrapolation"}, "test-lower"),
        ({"no full TI"}, "graphical"),
        ({"dispersion corrected"}, "adjusted"),
        ({"minor non-linearity"}, "non-linearity"),
    ):
        if parts & old.verdict:
            return word
    return "full"
