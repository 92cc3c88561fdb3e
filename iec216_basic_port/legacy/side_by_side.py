"""One data set under all three methods, beside its old report if there is one."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ..data import DataSet
from ..engine.analysis import analyse
from ..engine.methods import Method
from ..engine.result import Result
from ..errors import DataError
from ..reports.formatting import caution_lines, degrees, digits, table
from ..reports.report import ti_or_tig
from . import old_report
from .archive import Archive
from .comparison import Comparison, hold_against, read_reports
from .comparison_report import comparison_lines
from .old_report import OldReport

MARK = "*"


class _FigureRow(NamedTuple):
    label: str
    old_name: str  # of the same figure in an old report
    text: Callable[[Result], str]


_ROWS = (
    _FigureRow("Verdict", "verdict", lambda result: result.verdict.value.removeprefix("minor-")),
    _FigureRow("TI as reported", "TI", lambda result: degrees(ti_or_tig(result))),
    _FigureRow("HIC", "HIC", lambda result: degrees(result.hic)),
    _FigureRow("Confidence limit", "confidence limit", lambda result: degrees(result.tc)),
    _FigureRow("F", "F", lambda result: digits(result.f)),
    _FigureRow("F0", "F0", lambda result: "none" if result.f0 is None else f"{result.f0:.2f}"),
    _FigureRow("Chisquared", "chi-squared", lambda result: digits(result.chi2)),
    _FigureRow("Probability", "P", lambda result: digits(result.p)),
)


def side_by_side(data: DataSet) -> list[str]:
    """The table and its notes. Old reports are looked for beside the file that holds these very data."""
    results: dict[Method, Result] = {}
    refusals = []
    cautions = []
    for method in Method:
        try:
            results[method] = analyse(data, method)
        except DataError as error:
            refusals += ["", f"{method}: {error.message}"]
        else:
            cautions += caution_lines(results[method].notices)
    comparison = _against_old(data, Path(data.source)) if data.source else None
    about_old = comparison_lines(comparison) if comparison else ["There is no old report beside a file of these data."]
    each_caution_once = dict.fromkeys(cautions)
    return [*each_caution_once, *_table_lines(results, comparison), *refusals, "", *about_old]


def _table_lines(results: dict[Method, Result], comparison: Comparison | None) -> list[str]:
    """A column for the old report and for each method, marked against the first method that gives a result."""
    first = next(iter(results), Method.LEGACY)
    columns = [["", *(row.label for row in _ROWS)]]
    if comparison and comparison.old and not comparison.own_output:
        columns.append(_old_column(comparison.old, comparison))
    columns += [_method_column(method, results, first) for method in Method]
    rows = list(zip(*columns, strict=True))
    return [*table(rows, gap=2), "", f"{MARK} differs from {first}"]


def _marked(text: str, *, differs: bool = False) -> str:
    return text + (MARK if differs else " ")


def _method_column(method: Method, results: dict[Method, Result], first: Method) -> list[str]:
    column = [_marked(method)]
    for row in _ROWS:
        if method in results:
            text = row.text(results[method])
            column.append(_marked(text, differs=text != row.text(results[first])))
        else:
            column.append(_marked("-"))
    return column


def _old_column(old: OldReport, comparison: Comparison) -> list[str]:
    unequal = {item.name for item in comparison.differences}
    column = [_marked("old report")]
    for row in _ROWS:
        column.append(_marked(_old_cell(old, row.old_name), differs=row.old_name in unequal))
    return column


def _against_old(data: DataSet, path: Path) -> Comparison | None:
    """The comparison with the old reports beside `path`, or None if there are none."""
    files = Archive().reports_beside(path)
    if not files:
        return None
    comparison = Comparison(Path(path.name))
    try:
        # The full report last, so that its figures are the ones shown.
        ordered = sorted(files, key=lambda file: file.suffix.lower(), reverse=True)
        hold_against(data, read_reports(ordered, comparison, data), comparison)
    except DataError as error:
        comparison.reason = str(error)
    return comparison


def _old_cell(old: OldReport, name: str) -> str:
    if name == "verdict":
        return _verdict_word(old.verdict)
    return old.figures[name].text if name in old.figures else "-"


def _verdict_word(parts: frozenset[str]) -> str:
    """An old report's verdict, in the word that the methods' columns have for it."""
    if old_report.SHORT_TEST in parts or old_report.LONG_EXTRAPOLATION in parts:
        return "test-lower"
    if old_report.NO_FULL_TI in parts:
        return "graphical"
    if old_report.DISPERSION_CORRECTED in parts:
        return "adjusted"
    if old_report.MINOR_NON_LINEARITY in parts:
        return "non-linearity"
    return "full"
