"""A user's own data taken through the method, as Appendix B does. Every figure is read from the engine's result."""

import math
import textwrap
from collections.abc import Callable
from typing import NamedTuple

from ..engine.groups import GroupEstimate
from ..engine.methods import Method
from ..engine.result import Result
from ..engine.usable_failures import Procedure
from ..engine.verdict import ACCEPTED_DISPERSION
from ..reports.decision_path import table_1_rows
from ..reports.formatting import digits, table
from ..reports.report import Report, headline
from ..reports.text import procedure_lines, title

_GROUPS_ACROSS = 3
_LEAST_WIDTH = 30
_SYMBOL_WIDTH = 13
_MEANING_INDENT = 8
_COMBINING_BAR = "\u0304"  # as in x̄; it takes no room


class _Term(NamedTuple):
    equation: str
    symbol: str
    value: Callable[[Result], float | None]
    meaning: str


def _if_limit(value: Callable[[Result], float]) -> Callable[[Result], float | None]:
    """The same value, or None for a result that has no confidence limit."""
    return lambda result: None if result.tc is None else value(result)


def _allowance(result: Result) -> float:
    return ACCEPTED_DISPERSION * result.hic


def _corrected_ti(result: Result) -> float | None:
    return None if result.tc is None else result.tc + _allowance(result)


# Each row's equation, symbol and value.
_GROUP_ROWS: tuple[tuple[str, str, Callable[[GroupEstimate], float | None]], ...] = (
    ("9", "x", lambda g: g.x),
    ("", "n", lambda g: g.size.n),
    ("", "m", lambda g: g.size.m),
    ("E", "μ", lambda g: g.saw.mu),
    ("E", "α", lambda g: g.saw.alpha),
    ("E", "β", lambda g: g.saw.beta),
    ("E", "ε", lambda g: g.epsilon),
    ("1", "Σy, to m-1", lambda g: (g.size.m - 1) * g.sums.last - g.sums.gaps),
    ("2", "Σ(ym-y)", lambda g: g.sums.gaps),
    ("2", "Σ(ym-y)²", lambda g: g.sums.squares),
    ("1", "mean ȳ", lambda g: g.mean),
    ("2", "variance", lambda g: g.known_variance),
    ("", "mean time, h", lambda g: g.mean_hours),
)
_GROUP_MEANING = (
    "Each time becomes y, its logarithm, and each temperature x = 1/(°C + 273), because ageing then follows a "
    "straight line. Of n specimens the first m failures are used. The coefficients μ, α and β (Appendix E, or "
    "derived in the same way) allow for the rest, so that ȳ and the variance stand for the whole group. "
    "ε says how uncertain ȳ is."
)

_LINE = "The line (3.1.2, 3.1.3)"
_INDEX = "The index (3.1.8)"
_NEED_NO_SCATTER = (_LINE, _INDEX)
_SECTIONS = {
    _LINE: (
        _Term("3", "N", lambda r: r.fit.scatter.total, "How many failure times the calculation rests on."),
        _Term("4", "x̄", lambda r: r.fit.line.x_mean, "The mean of the ovens' x: the line is surest here."),
        _Term("5", "ȳ", lambda r: r.fit.line.y_mean, "The mean of the group means. The line goes through it."),
        _Term("7", "b", lambda r: r.b, "The slope: the larger it is, the faster heat shortens life."),
        _Term("8", "a", lambda r: r.a, "The line's height: log10 hours = a + bx."),
    ),
    "The scatter (3.1.4)": (
        _Term("10", "s1²", lambda r: r.fit.scatter.within, "How much specimens in one oven differ, pooled over ovens."),
        _Term("11", "s2²", lambda r: r.fit.scatter.about_line, "How far the group means miss the line, on that scale."),
        _Term(
            "14", "μ2(x)", lambda r: r.fit.line.mu2, "How widely the ovens are spread. Wider fixes the slope better."
        ),
    ),
    "Is the scatter alike in all ovens? (3.1.5)": (
        _Term("15a", "c", lambda r: r.bartlett.c if r.bartlett else None, "A small correction for small groups."),
        _Term("15", "χ²", lambda r: r.chi2, "It grows as the groups' variances differ."),
        _Term("", "P", lambda r: r.p, "The chance of so large a χ² by luck. Below 0.05, report χ² and P."),
    ),
    "Is the line straight? (3.1.6)": (
        _Term("16", "F", lambda r: r.f, "s2²/s1². Near 1 or less, scatter alone explains the misses."),
        _Term("", "F0", lambda r: r.f0, "A straight line gives an F above this only 1 time in 20."),
        _Term(
            "17", "s²", lambda r: r.fit.scatter.pooled, "All the scatter pooled (17a), raised if F exceeds F0 (17b)."
        ),
    ),
    _INDEX: (
        _Term("20a", "Y", lambda r: r.fit.at_index.y, "The logarithm of 20 000 hours."),
        _Term("20d", "X", lambda r: r.fit.at_index.x, "The x at which the line reaches Y."),
        _Term("", "TI", lambda r: r.ti, "X in °C: the temperature for a life of 20 000 h."),
        _Term("", "TI10", lambda r: r.fit.at_index.celsius_at_half, "The same for 10 000 h."),
        _Term("", "HIC", lambda r: r.hic, "TI10 - TI: running this much hotter halves the life."),
    ),
    "How sure is it? (3.1.7)": (
        _Term("18", "t", lambda r: r.fit.band.t, "How many standard errors make a 95 % limit."),
        _Term("20", "t in (20)", lambda r: r.fit.band.t_temperature, "The same t; the old program takes another."),
        _Term("20b", "br", lambda r: r.fit.band.b_r, "The slope less its doubt. At or below zero there is no limit."),
        _Term("20c", "sr", _if_limit(lambda r: math.sqrt(r.fit.at_index.s_r2)), "The doubt in the line's height at X."),
        _Term("20", "Xc", _if_limit(lambda r: r.fit.at_index.x_limit), "X moved towards the cold by that doubt."),
        _Term("21", "TC", lambda r: r.tc, "Xc in °C. The true TI should lie above it 95 times in 100."),
        _Term("", "0.6 HIC", _allowance, "The most by which TC may lie below TI without a correction."),
        _Term("", "TC + 0.6 HIC", _corrected_ti, "Reported for TI at step 8 (2.4.3)."),
    ),
}


def _figure(value: float | None) -> str:
    """A count as it is, and any other figure to eight digits, as in Appendix B."""
    return str(value) if isinstance(value, int) else digits(value, 8)


def _tag(equation: str) -> str:
    return f"({equation})" if equation else ""


def _prose(text: str, width: int, indent: int = 0) -> list[str]:
    margin = " " * indent
    return textwrap.wrap(text, max(width, _LEAST_WIDTH), initial_indent=margin, subsequent_indent=margin)


def worked_calculation(report: Report, width: int = 78) -> list[str]:
    """The whole calculation as lines of text, in numbered sections."""
    result = report.result
    sections = {"The groups (2.2, 3.1.1)": _prose(_GROUP_MEANING, width) + _group_tables(result.groups)}
    for heading, terms in _SECTIONS.items():
        if result.has_scatter or heading in _NEED_NO_SCATTER:
            sections[heading] = [line for term in terms for line in _term_lines(term, report, width)]
    sections["The path through Table 1 (3.1.9)"] = _path_lines(report)

    lines = _introduction(result, width)
    for number, (heading, body) in enumerate(sections.items(), 1):
        lines += ["", f"{number}. {heading}", *body]
    lines += ["", f"Result: {headline(result)}"]
    return lines + _prose(report.exact_line(), width) + _prose(report.advice, width)


def _introduction(result: Result, width: int) -> list[str]:
    lines = [f"Worked calculation: {title(result)}"]
    lines += _prose("Numbers in brackets are equations of IEC 216-3-2:1993.", width)
    lines += procedure_lines(result)
    if not result.has_scatter:
        lines += _prose("One time for each oven shows no scatter, so there is no test of the line and no limit.", width)
    elif result.procedure is not Procedure.MEDIAN:
        lines += _prose("Means are weighted by 1/ε, and variances pooled by m - 1.", width)
    if result.procedure is Procedure.DESTRUCTIVE:
        doubt = "Here ε is more than 1/n: it adds the doubt in each line's slope, and in the curve between times."
        lines += _prose(doubt, width)
    return lines


def _path_lines(report: Report) -> list[str]:
    """The steps of Table 1, and then those of the exact method if they differ."""
    rows = table_1_rows(report.result)
    lines = table(rows, left=5, gap=1)
    if report.exact:
        exact_rows = table_1_rows(report.exact)
        if exact_rows != rows:
            lines += ["", "By the exact method:", *table(exact_rows, left=5, gap=1)]
    return lines


def _term_lines(term: _Term, report: Report, width: int) -> list[str]:
    """One term's value, with the exact method's beside it where that differs, and then its meaning."""
    value = _figure(term.value(report.result))
    symbol = term.symbol.ljust(_SYMBOL_WIDTH + term.symbol.count(_COMBINING_BAR))
    line = f"{_tag(term.equation):<6}{symbol}{value:>15}"
    if report.exact:
        exact_value = _figure(term.value(report.exact))
        if exact_value != value:
            line += f"   {Method.EXACT}: {exact_value}"
    return [line, *_prose(term.meaning, width, _MEANING_INDENT)]


def _group_tables(groups: tuple[GroupEstimate, ...]) -> list[str]:
    lines = []
    for start in range(0, len(groups), _GROUPS_ACROSS):
        lines += ["", *_group_table(groups[start : start + _GROUPS_ACROSS])]
    return lines


def _group_table(groups: tuple[GroupEstimate, ...]) -> list[str]:
    rows = [("", "oven", *(f"{group.celsius:g} °C" for group in groups))]
    for place in range(max(group.size.m for group in groups)):
        rows.append(("", f"time, y {place + 1}", *(_time_and_logarithm(group, place) for group in groups)))
    for equation, symbol, value in _GROUP_ROWS:
        rows.append((_tag(equation), symbol, *(_figure(value(group)) for group in groups)))
    return table(rows, left=2, gap=2)


def _time_and_logarithm(group: GroupEstimate, place: int) -> str:
    if place >= group.size.m:
        return ""
    time = group.times[place]
    return f"{time:.6g} {math.log10(time):.7f}"
