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
from ..engine.verdict import VERDICTS, apply_tests
from .arithmetic import PC_BASIC, Arithmetic, as_pc_basic_holds
from .old_report import NO_FULL_TI

_RULES = Method.LEGACY.rules
# Line 2690: a polynomial for the normal distribution's tail.
_TAIL_SCALE, _TAIL_TERMS = 0.2316419, (0.31938153, -0.356563782, 1.781477937, -1.821255978, 1.330274429)
_SQUARE_ERROR = 2.0**-22  # of a single-precision square whose operand may be one last bit out


class Expected(NamedTuple):
    """What a report should hold, with its verdict's parts and its figures named as `old_report` names them."""

    verdict: frozenset[str]
    figures: dict[str, float]
    has_limit: bool = True


def expected(groups: Sequence[GroupEstimate], fit: Fit, test: Bartlett | None) -> Expected:
    """The full report of this fit."""
    tests, index, scatter, k = fit.tests, fit.at_index, fit.scatter, len(groups)
    if VERDICTS[tests.outcome].reportable:
        parts = {"minor non-linearity": tests.curved, "dispersion corrected": tests.wide}
        figures = {"TI": tests.index_to_report(index), "confidence limit": index.limit}
    else:
        parts = {
            NO_FULL_TI: True,
            "long extrapolation": tests.far,
            "short test": tests.short,
            "failed F test": tests.curved,
            "excessive dispersion": tests.very_wide,
        }
        figures = {"TI": index.celsius, **_reason_figures(fit)}
    figures |= {"HIC": index.hic, "F": scatter.f, "F0": scatter.f0, "pooled variance": scatter.within}
    figures |= {"F numerator freedom": k - 2, "F denominator freedom": scatter.total - k, "chi-squared freedom": k - 1}
    if test:
        figures |= {"chi-squared": test.chi2, "P": test.p}
    verdict = frozenset(part for part, holds in parts.items() if holds)
    return Expected(verdict, figures | _group_figures(groups), fit.band.b_r > 0)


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
        named = {"temperature": group.celsius, "listed temperature": group.celsius}
        named |= {"mean time": group.mean_hours, "variance": group.variance}
        named |= {f"time {place}": hours for place, hours in enumerate(group.times, 1)}
        figures |= {f"group {number} {name}": value for name, value in named.items()}
    return figures


def as_held(group: Group) -> Group:
    """The group as PC-BASIC holds and records it, with each fraction rounded to single precision."""
    celsius, *times = map(as_pc_basic_holds, (group.celsius, *group.times))
    return Group(celsius, tuple(times), group.specimens, group.first_cycle)


def program_fit(raw: Sequence[Group], basic: Arithmetic, nudge: int = 0) -> tuple[list[GroupEstimate], Fit]:
    """Lines 610 to 920, with the times in the order typed and no check on the slope.

    Without /D, `nudge` (+1 or -1) moves the sum of the squared means by the most that their last bits can.
    """
    groups = [_estimate(group, basic) for group in estimate_groups(raw, _RULES)]
    line = line_through(groups) if basic.double else _single_precision(groups, basic, nudge)
    fit = fit_groups(groups, line, _RULES, trust_limit=True)
    return groups, _with_negative_f(fit, groups) if line.residual_variance < 0 else fit


def as_the_program_would(raw: Sequence[Group], basic: Arithmetic, nudge: int = 0) -> Expected | None:
    """The report that the old program would print, or None where it would have stopped."""
    try:
        groups, fit = program_fit(raw, basic, nudge)
        result = expected(groups, fit, _bartlett(groups, fit.scatter.within, basic))
        for number, group in enumerate(groups, 1):
            # Line 3050 divides the sum of the first m - 1 logarithms by m.
            logs = map(basic.log10, group.times[:-1])
            result.figures[f"group {number} mean time"] = 10 ** (sum(logs) / group.size.m)
    except (ArithmeticError, ValueError):
        return None
    return result


def with_two_ovens(raw: Sequence[Group]) -> Expected:
    """The line's own TI and HIC. Nothing else means anything once line 880 has divided by zero and gone on."""
    line = line_through(estimate_groups(raw, _RULES))
    ti, at_half = (temperature(line.x_at(math.log10(hours))) for hours in (INDEX_HOURS, INDEX_HOURS / 2))
    return Expected(frozenset(), {"TI": ti, "HIC": at_half - ti})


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
    line, k, weight = line_through(groups), len(groups), 1 / groups[0].epsilon

    def about_mean(values: list[float]) -> float:
        return weight * (sum(map(basic.square, values)) - basic.quotient(basic.square(sum(values)), k))

    means = [group.mean for group in groups]
    syy = about_mean(means) + nudge * 2 * _SQUARE_ERROR * weight * sum(mean**2 for mean in means)
    return Line.from_sums(k, line.weight, line.x_mean, line.y_mean, about_mean([g.x for g in groups]), line.sxy, syy)


def _with_negative_f(fit: Fit, groups: Sequence[GroupEstimate]) -> Fit:
    """The fit where rounding took s2² below zero. The engine drops that sign, but line 910 pools it."""
    line, total, within, about_line = fit.line, fit.scatter.total, fit.scatter.within, fit.line.residual_variance
    pooled = ((line.k - 2) * about_line + (total - line.k) * within) / (total - 2)
    if pooled < 0:
        raise ValueError("Line 160 takes its square root.")
    scatter = fit.scatter._replace(about_line=about_line, f=about_line / within, pooled=pooled)
    band = confidence_band(line, pooled, total, _RULES)
    index, coolest = cross(band), min(groups, key=lambda group: group.celsius)
    return Fit(line, scatter, band, index, apply_tests(coolest.celsius, coolest.mean, scatter, index, True, _RULES))


def _bartlett(groups: Sequence[GroupEstimate], within: float, basic: Arithmetic) -> Bartlett:
    """χ² as lines 800 to 870 work it out, and its P."""
    test, k, freedom = bartlett(groups, within, _RULES), len(groups), groups[0].size.m - 1
    if test is None:
        raise ValueError("Line 830 takes the logarithm of a variance of zero.")
    logs = freedom * sum(basic.log(group.variance) for group in groups)
    chi2 = max(0.0, (basic.product(k * freedom, basic.log(within)) - logs) / test.c)
    return Bartlett(test.c, chi2, chi2_probability(chi2, k - 1) if k % 2 else _even_probability(chi2, k))


def _even_probability(chi2: float, k: int) -> float:
    """P as lines 2780 to 2810 work it out, where the polynomial is summed in an integer variable."""
    root = math.sqrt(chi2)
    u = single(1 / (1 + root * _TAIL_SCALE))
    tail = 0.0
    for power, term in enumerate(_TAIL_TERMS, 1):
        total = tail + term * u**power
        tail = math.copysign(math.floor(abs(total) + 0.5), total)
    series = sum(root * chi2**step / math.prod(range(1, 2 * step + 2, 2)) for step in range((k - 2) // 2))
    return math.sqrt(2 / math.pi) * math.exp(-chi2 / 2) * (series + tail)
