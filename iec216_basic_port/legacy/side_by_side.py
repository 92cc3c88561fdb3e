"""One data set under all three methods, beside its old report if there is one."""

from collections.abc import Callable
from pathlib import Path

from ..data import DataSet
from ..engine.analysis import analyse
from ..engine.methods import Method
from ..engine.result import Result
from ..errors import DataError
from ..reports.formatting import caution_lines, degrees, digits, table
from ..reports.report import Report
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
    columns = [["", *(label for label, _, _ in _ROWS)]]
    if comparison and comparison.old and not comparison.own_output:
        columns.append(_old_column(comparison.old, comparison))
    first = next(iter(results), Method.LEGACY)
    columns += [_method_column(method, results, first) for method in Method]
    about_old = comparison_lines(comparison) if comparison else ["There is no old report beside a file of these data."]
    figures = [*table(list(zip(*columns, strict=True)), gap=2), "", f"{MARK} differs from {first}"]
    cautions = dict.fromkeys(line for result in results.values() for line in caution_lines(Report(result).notices))
    return [*cautions, *figures, *notes, "", *about_old]


def _marked(text: str, differs: bool = False) -> str:
    return text + (MARK if differs else " ")


def _method_column(method: Method, results: dict[Method, Result], first: Method) -> list[str]:
    if method not in results:
        return [_marked(method), *(_marked("-") for _ in _ROWS)]
    pairs = [(figure(results[method]), figure(results[first])) for _, _, figure in _ROWS]
    return [_marked(method), *(_marked(own, own != other) for own, other in pairs)]


def _old_column(old: OldReport, comparison: Comparison) -> list[str]:
    unequal = {item.name for fields in comparison.fields.values() for item in fields if not item.equal}
    return [_marked("old report"), *(_marked(_old_cell(old, name), name in unequal) for _, name, _ in _ROWS)]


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
