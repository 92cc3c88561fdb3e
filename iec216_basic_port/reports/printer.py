"""The .sre and .rep files, byte for byte (lines 2120 to 2260 and 2820 to 3200).

Two fields of the .rep are mended: the mean time (line 3050), and P for an even number of ovens (2780).
"""

from ..basic_numbers import as_typed, printed, single
from ..engine.methods import Method
from ..engine.result import Result
from ..safe_text import plain
from .print_using import loses_carry, tab, using

_F_MASK, _P_MASK, _VARIANCE_MASK = "##.#^^^^", "#.##^^^^", "#.###^^^^"
_FEED, _PAGE = "\n\n\n", "\f"
_SMALLEST = 2.0**-128  # BASIC's least number above zero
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
    text = "".join(f"{line}\r\n" for line in lines) + "\x1a"
    try:
        return text.encode("cp437")
    except UnicodeEncodeError:  # a name that DOS could not have had
        return text.encode("utf-8")


def printer_warnings(result: Result) -> list[str]:
    """One for each figure that the .rep, like the original's, shows ten times too small."""
    if not result.has_scatter:
        return []
    figures = [("F", _F_MASK, result.fit.scatter.f), ("P", _P_MASK, _probability(result))]
    figures += [(f"the variance at {group.celsius:g} °C", _VARIANCE_MASK, group.variance) for group in result.groups]
    figures += [("the pooled variance", _VARIANCE_MASK, result.fit.scatter.within)]
    return [
        f"The printer report shows {name} with its exponent one too low, as the original does: it is {value:.5g}."
        for name, mask, value in figures
        if result.method is Method.LEGACY and loses_carry(mask, value, double=mask != _F_MASK)
    ]


def _probability(result: Result) -> float:
    """Line 2720 keeps P's exponential factor in single precision, so 0.99999999 is 1 and 1e-50 is 0."""
    return single(result.p) if result.p and result.p > _SMALLEST else 0.0


def _exponent(result: Result, mask: str, value: float) -> str:
    """Only `legacy` is bound to repeat a lost carry."""
    double = mask != _F_MASK  # F is the one single-precision variable among these
    if result.method is not Method.LEGACY and loses_carry(mask, value, double=double):
        value = float(f"{value:.0e}") * 1.000001
    return using(mask, value, double=double)


def _verdict(result: Result) -> list[str]:
    tests, scatter = result.fit.tests, result.fit.scatter
    hic = using("##.#", result.hic)
    if result.reported_ti is not None and result.tc is not None:
        lines = ["Minor non-linearity"] if tests.curved else []
        lines += ["Slightly excessive dispersion, corrected"] if tests.wide else []
        index = using("###.#", result.reported_ti, double=False)
        return [*lines, f"TI ( HIC ) : {index}({hic})", "", f"Confidence limit = {using('###.#', result.tc)}"]
    lines = ["Full TI cannot be reported."]
    if tests.far:
        lines += [f"Extrapolation = {using('##.#', tests.extrapolation, double=False)}"]
    lines += [""]
    if tests.short:
        lines += ["", f"Longest mean time to end point={using('#####', result.coolest.mean_hours)}"]
    if tests.curved:
        f, f0 = using("####.#", scatter.f, double=False), using("###.#", scatter.f0, double=False)
        lines += ["", f"Failed F-test : F = {f} , F0 = {f0}"]
    if tests.very_wide:
        lines += ["", "Excessive dispersion."]
    return [*lines, "", "", f"TI = {using('###.#', result.ti)}", f"HIC = {hic}"]


def _statistics(result: Result) -> list[str]:
    k, scatter = len(result.groups), result.fit.scatter
    if not result.has_scatter:
        return [f"F{_NOT_MADE}", f"Chisquared{_NOT_MADE}"]
    test = result.bartlett
    lines = [
        f"F (n,d) ={_exponent(result, _F_MASK, scatter.f)}( {k - 2} , {scatter.total - k} )",
        f"F0      = {using('##.#', scatter.f0, double=False)}",
        "",
        f"Chisquared ={using('###.#', test.chi2)}( {k - 1} )" if test else f"Chisquared{_NOT_MADE}",
        (f"Probability {_exponent(result, _P_MASK, _probability(result))}" if test else f"Probability{_NOT_MADE}")
        + _FEED,
        tab(tab("Temperature", 25) + "Mean time", 50) + "Variance (log)",
        "",
    ]
    for group in result.groups:
        row = tab(printed(group.celsius), 25) + using("#####.#", group.mean_hours)
        lines += [tab(row, 50) + _exponent(result, _VARIANCE_MASK, group.variance)]
    pooled = tab("Pooled variance (s1)", 50) + _exponent(result, _VARIANCE_MASK, scatter.within)
    return [*lines, "", pooled, _FEED, *[""] * k]  # line 3080 prints an empty string for each oven


def _times(result: Result) -> list[str]:
    lines = []
    for group in result.groups:
        row = ""
        for place, hours in enumerate(group.times):
            row = tab(row, 8 * place % 80 + 1) + using("#####.#", as_typed(hours))
        lines += [f"Temperature {printed(group.celsius)}", "", "Times:", row, ""]
    return lines
