"""The figures that a report should hold: the port's own, and those that the 1993 program would print.

The second are the engine's equations too, with the program's defects and its interpreter's rounding put back in.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..basic_numbers import single
from ..data import Group
from ..engine.bartlett import Bartlett, bartlett, chi2_probability
from ..engine.coefficients import Saw
from ..engine.fit import Fit, fit_groups, line_through
from ..engine.groups import GroupEstimate, Sums, estimate_groups, temperature
from ..engine.limits import INDEX_HOURS, confidence_band, cross
from ..engine.methods import Method
from ..engine.regression import Line
from ..engine.result import Result
from ..engine.verdict import VERDICTS, apply_tests
from . import old_report
from .arithmetic import PC_BASIC, Arithmetic, as_pc_basic_holds

_RULES = Method.LEGACY.rules
# Line 2690: a polynomial for the normal distribution's tail.
_TAIL_SCALE = 0.2316419
_TAIL_TERMS = (0.31938153, -0.356563782, 1.781477937, -1.821255978, 1.330274429)
_SQUARE_ERROR = 2.0**-22  # of a single-precision square whose operand may be one last bit out


class Expected(NamedTuple):
    """What a report should hold, with its verdict's parts and its figures named as `old_report` names them."""

    verdict: frozenset[str]
    figures: dict[str, float]
    has_limit: bool = True


def as_the_port_does(result: Result) -> Expected:
    """The full report that this program gives."""
    return _full_report(result.groups, result.fit, result.bartlett)


def _full_report(groups: Sequence[GroupEstimate], fit: Fit, test: Bartlett | None) -> Expected:
    tests, index, scatter = fit.tests, fit.at_index, fit.scatter
    if VERDICTS[tests.outcome].reportable:
        parts = {old_report.MINOR_NON_LINEARITY: tests.curved, old_report.DISPERSION_CORRECTED: tests.wide}
        figures = {"TI": tests.index_to_report(index), "confidence limit": index.limit}
    else:
        parts = {
            old_report.NO_FULL_TI: True,
            old_report.LONG_EXTRAPOLATION: tests.far,
            old_report.SHORT_TEST: tests.short,
            old_report.FAILED_F_TEST: tests.curved,
            old_report.EXCESSIVE_DISPERSION: tests.very_wide,
        }
        figures = {"TI": index.celsius, **_reason_figures(fit)}
    k = len(groups)
    figures |= {
        "HIC": index.hic,
        "F": scatter.f,
        "F0": scatter.f0,
        "pooled variance": scatter.within,
        "F numerator freedom": k - 2,
        "F denominator freedom": scatter.total - k,
        "chi-squared freedom": k - 1,
    }
    if test:
        figures |= {"chi-squared": test.chi2, "P": test.p}
    verdict = frozenset(part for part, holds in parts.items() if holds)
    return Expected(verdict, figures | _group_figures(groups), has_limit=fit.band.b_r > 0)


def _reason_figures(fit: Fit) -> dict[str, float]:
    """What a report prints beside each reason for giving no full TI."""
    figures = {}
    if fit.tests.far:
        figures["extrapolation"] = fit.tests.extrapolation
    if fit.tests.short:
        figures["longest mean time"] = fit.tests.longest_mean
    if fit.tests.curved:
        figures |= {"failed F": fit.scatter.f, "failed F0": fit.scatter.f0}
    return figures


def _group_figures(groups: Sequence[GroupEstimate]) -> dict[str, float]:
    figures: dict[str, float] = {}
    for number, group in enumerate(groups, 1):
        figures[f"group {number} temperature"] = group.celsius
        figures[f"group {number} listed temperature"] = group.celsius
        figures[f"group {number} mean time"] = group.mean_hours
        figures[f"group {number} variance"] = group.variance
        for place, hours in enumerate(group.times, 1):
            figures[f"group {number} time {place}"] = hours
    return figures


def as_held(group: Group) -> Group:
    """The group as PC-BASIC holds and records it, with each fraction rounded to single precision."""
    times = tuple(map(as_pc_basic_holds, group.times))
    return Group(as_pc_basic_holds(group.celsius), times, group.specimens, group.first_cycle)


def program_fit(raw: Sequence[Group], basic: Arithmetic, nudge: int = 0) -> tuple[list[GroupEstimate], Fit]:
    """Lines 610 to 920, with the times in the order typed and no check on the slope.

    Without /D, `nudge` (+1 or -1) moves the sum of the squared means by the most that their last bits can.
    """
    groups = [_estimate(group, basic) for group in estimate_groups(raw, _RULES)]
    line = line_through(groups) if basic.double else _single_precision(groups, basic, nudge)
    fit = fit_groups(groups, line, _RULES, trust_limit=True)
    if line.residual_variance < 0:
        fit = _with_negative_f(fit, groups)
    return groups, fit


def as_the_program_would(raw: Sequence[Group], basic: Arithmetic, nudge: int = 0) -> Expected | None:
    """The report that the old program would print, or None where it would have stopped."""
    try:
        groups, fit = program_fit(raw, basic, nudge)
        report = _full_report(groups, fit, _bartlett(groups, fit.scatter.within, basic))
        for number, group in enumerate(groups, 1):
            # Line 3050 divides the sum of the first m - 1 logarithms by m.
            logs = map(basic.log10, group.times[:-1])
            report.figures[f"group {number} mean time"] = 10 ** (sum(logs) / group.size.m)
    except (ArithmeticError, ValueError):
        return None
    return report


def with_two_ovens(raw: Sequence[Group]) -> dict[str, float] | None:
    """The line's own TI and HIC, or None for a level line, which has neither.

    Nothing else means anything once line 880 has divided by zero and gone on.
    """
    line = line_through(estimate_groups(raw, _RULES))
    try:
        ti = temperature(line.x_at(math.log10(INDEX_HOURS)))
        at_half = temperature(line.x_at(math.log10(INDEX_HOURS / 2)))
    except ArithmeticError:
        return None
    return {"TI": ti, "HIC": at_half - ti}


def _estimate(group: GroupEstimate, basic: Arithmetic) -> GroupEstimate:
    """A group's mean and variance, as lines 620 to 730 work them out."""
    saw = group.saw
    if basic.interpreter == PC_BASIC:  # it reads the table of coefficients as it reads the times
        saw = Saw(*map(as_pc_basic_holds, saw))._replace(beta=saw.beta)
    y = list(map(basic.log10, group.times))
    gaps = [y[-1] - y_j for y_j in y]
    sums = Sums(y[-1], sum(gaps), sum(map(basic.square, gaps)))
    variance = saw.alpha * sums.squares + saw.beta * basic.square(sums.gaps)
    return group._replace(sums=sums, mean=sums.mean(group.size.m, saw), variance=variance)


def _single_precision(groups: Sequence[GroupEstimate], basic: Arithmetic, nudge: int) -> Line:
    """The line without /D: the squares in lines 740 to 890 are single precision, and Σx² - (Σx)²/k magnifies that."""
    line = line_through(groups)
    k = len(groups)
    weight = 1 / groups[0].epsilon

    def squares_about_mean(values: list[float]) -> float:
        return weight * (sum(map(basic.square, values)) - basic.quotient(basic.square(sum(values)), k))

    means = [group.mean for group in groups]
    most_error = 2 * _SQUARE_ERROR * weight * sum(mean**2 for mean in means)
    sxx = squares_about_mean([group.x for group in groups])
    syy = squares_about_mean(means) + nudge * most_error
    return Line.from_sums(k, line.weight, line.x_mean, line.y_mean, sxx, line.sxy, syy)


def _with_negative_f(fit: Fit, groups: Sequence[GroupEstimate]) -> Fit:
    """The fit where rounding took s2² below zero. The engine drops that sign, but line 910 pools it."""
    line = fit.line
    total, within = fit.scatter.total, fit.scatter.within
    about_line = line.residual_variance
    pooled = ((line.k - 2) * about_line + (total - line.k) * within) / (total - 2)
    if pooled < 0:
        raise ValueError("Line 160 takes its square root.")
    scatter = fit.scatter._replace(about_line=about_line, f=about_line / within, pooled=pooled)
    band = confidence_band(line, pooled, total, _RULES)
    index = cross(band)
    coolest = min(groups, key=lambda group: group.celsius)
    tests = apply_tests(coolest.celsius, coolest.mean, scatter, index, has_limit=True, rules=_RULES)
    return Fit(line, scatter, band, index, tests)


def _bartlett(groups: Sequence[GroupEstimate], within: float, basic: Arithmetic) -> Bartlett:
    """χ² as lines 800 to 870 work it out, and its P."""
    test = bartlett(groups, within, _RULES)
    if test is None:
        raise ValueError("Line 830 takes the logarithm of a variance of zero.")
    k = len(groups)
    freedom = groups[0].size.m - 1  # of each group
    logs = freedom * sum(basic.log(group.variance) for group in groups)
    chi2 = max(0.0, (basic.product(k * freedom, basic.log(within)) - logs) / test.c)
    p = _even_probability(chi2, k) if k % 2 == 0 else chi2_probability(chi2, k - 1)
    return Bartlett(test.c, chi2, p)


def _even_probability(chi2: float, k: int) -> float:
    """P for an even number of ovens, by lines 2780 to 2810. They sum the polynomial in an integer variable."""
    root = math.sqrt(chi2)
    u = single(1 / (1 + root * _TAIL_SCALE))
    tail = 0.0
    for power, term in enumerate(_TAIL_TERMS, 1):
        total = tail + term * u**power
        tail = math.copysign(math.floor(abs(total) + 0.5), total)  # to a whole number, halves away from zero
    terms = []
    for step in range((k - 2) // 2):
        odd_numbers = range(1, 2 * step + 2, 2)
        terms.append(root * chi2**step / math.prod(odd_numbers))
    return math.sqrt(2 / math.pi) * math.exp(-chi2 / 2) * (sum(terms) + tail)
