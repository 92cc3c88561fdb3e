"""The .sre and .rep files, byte for byte (lines 2120 to 2260 and 2820 to 3200).

Two fields of the .rep are mended: the mean time (line 3050), and P for an even number of ovens (2780).
"""

from ..basic_numbers import printed
from ..engine.methods import Method
from ..engine.result import Result
from ..files.disc import END_OF_FILE
from ..safe_text import plain
from .print_using import tab, using
from .text import NO_FULL_TI, qualifiers

_F_MASK, _P_MASK, _VARIANCE_MASK = "##.#^^^^", "#.##^^^^", "#.###^^^^"
_FEED, _PAGE = "\n\n\n", "\f"
_SMALLEST = 2.0**-128  # BASIC's least number above zero: it prints anything smaller as 0
_TIME_WIDTH, _PAPER_WIDTH = 8, 80
_NOT_MADE = " cannot be calculated"


def printer_bytes(result: Result, short: bool) -> bytes:
    """The short report (.sre), or the full one (.rep)."""
    title = plain(result.data.name) + _FEED
    lines = [title]
    if result.method is not Method.LEGACY:
        lines += [f"Method: {result.method}", f"Procedure: {result.procedure}", ""]
    lines += [*_verdict(result), _PAGE]
    if not short:
        lines += [*_statistics(result), _PAGE, title, *_times(result), _PAGE]
    text = "".join(f"{line}\r\n" for line in lines) + END_OF_FILE
    try:
        return text.encode("cp437")
    except UnicodeEncodeError:  # a name that DOS could not have had
        return text.encode("utf-8")


def _verdict(result: Result) -> list[str]:
    tests, scatter = result.fit.tests, result.fit.scatter
    hic = using("##.#", result.hic)
    if result.reported_ti is not None and result.tc is not None:
        index = using("###.#", result.reported_ti, double=False)
        limit = using("###.#", result.tc)
        return [*qualifiers(result), f"TI ( HIC ) : {index}({hic})", "", f"Confidence limit = {limit}"]
    lines = [NO_FULL_TI]
    if tests.far:
        lines += [f"Extrapolation = {using('##.#', tests.extrapolation, double=False)}"]
    lines += [""]
    if tests.short:
        lines += ["", f"Longest mean time to end point={using('#####', result.coolest.mean_hours)}"]
    if tests.curved:
        f = using("####.#", scatter.f, double=False)
        f0 = using("###.#", scatter.f0, double=False)
        lines += ["", f"Failed F-test : F = {f} , F0 = {f0}"]
    if tests.very_wide:
        lines += ["", "Excessive dispersion."]
    return [*lines, "", "", f"TI = {using('###.#', result.ti)}", f"HIC = {hic}"]


def _statistics(result: Result) -> list[str]:
    k, scatter = len(result.groups), result.fit.scatter
    if not result.has_scatter:
        return [f"F{_NOT_MADE}", f"Chisquared{_NOT_MADE}"]
    chi2, probability = f"Chisquared{_NOT_MADE}", f"Probability{_NOT_MADE}"
    if test := result.bartlett:
        chi2 = f"Chisquared ={using('###.#', test.chi2)}( {k - 1} )"
        p = test.p if test.p > _SMALLEST else 0.0
        probability = f"Probability {using(_P_MASK, p)}"
    lines = [
        f"F (n,d) ={using(_F_MASK, scatter.f, double=False)}( {k - 2} , {scatter.total - k} )",
        f"F0      = {using('##.#', scatter.f0, double=False)}",
        "",
        chi2,
        probability + _FEED,
        _columns("Temperature", "Mean time", "Variance (log)"),
        "",
    ]
    for group in result.groups:
        mean, variance = using("#####.#", group.mean_hours), using(_VARIANCE_MASK, group.variance)
        lines += [_columns(printed(group.celsius), mean, variance)]
    lines += ["", _columns("Pooled variance (s1)", "", using(_VARIANCE_MASK, scatter.within)), _FEED]
    return lines + [""] * k  # line 3080 prints an empty string for each oven


def _columns(temperature: str, mean: str, variance: str) -> str:
    """A row of the table of ovens, at the original's tab stops."""
    row = tab(temperature, 25) + mean
    return tab(row, 50) + variance


def _times(result: Result) -> list[str]:
    lines = []
    for group in result.groups:
        row = ""
        for place, hours in enumerate(group.times):
            column = (_TIME_WIDTH * place) % _PAPER_WIDTH + 1
            row = tab(row, column) + using("#####.#", hours)
        lines += [f"Temperature {printed(group.celsius)}", "", "Times:", row, ""]
    return lines
