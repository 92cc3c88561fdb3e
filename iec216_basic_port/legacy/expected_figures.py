"""The figures that a report should hold: the port's own, and those that the 1993 program would print.

The second are the engine's equations too, with the program's defects put back into their inputs.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..basic_numbers import as_typed, single, single_quotient, single_square
from ..data import Group
from ..engine.bartlett import Bartlett, bartlett
from ..engine.fit import Fit, fit_groups, line_through
from ..engine.groups import GroupEstimate, estimate_groups, temperature
from ..engine.limits import INDEX_HOURS
from ..engine.methods import Method
from ..engine.regression import Line
from ..engine.verdict import VERDICTS

_RULES = Method.LEGACY.rules
# Line 2690: a polynomial for the normal distribution's tail.
_TAIL_SCALE, _TAIL_TERMS = 0.2316419, (0.31938153, -0.356563782, 1.781477937, -1.821255978, 1.330274429)
_SQUARE_ERROR = 2.0**-22  # of a single-precision square whose operand may be one last bit out


class Expected(NamedTuple):
    """Named as `old_report` names them."""

    verdict: frozenset[str]
    figures: dict[str, float]
    has_limit: bool = True


def expected(groups: Sequence[GroupEstimate], fit: Fit, test: Bartlett | None) -> Expected:
    tests, index, scatter, k = fit.tests, fit.at_index, fit.scatter, len(groups)
    if reportable := VERDICTS[tests.outcome].reportable:
        parts = {"minor non-linearity": tests.curved, "dispersion corrected": tests.wide}
        figures = {"TI": tests.index_to_report(index), "confidence limit": index.limit}
    else:
        parts = {"long extrapolation": tests.far, "short test": tests.short, "failed F test": tests.curved}
        parts |= {"excessive dispersion": tests.very_wide}
        figures = {"TI": index.celsius}
        figures |= {"extrapolation": tests.extrapolation} if tests.far else {}
        figures |= {"longest mean time": tests.longest_mean} if tests.short else {}
        figures |= {"failed F": scatter.f, "failed F0": scatter.f0} if tests.curved else {}
    figures |= {"HIC": index.hic, "F": scatter.f, "F0": scatter.f0, "pooled variance": scatter.within}
    figures |= {"F numerator freedom": k - 2, "F denominator freedom": scatter.total - k, "chi-squared freedom": k - 1}
    figures |= {"chi-squared": test.chi2, "P": test.p} if test else {}
    verdict = frozenset(part for part, holds in (parts | {"no full TI": not reportable}).items() if holds)
    return Expected(verdict, figures | _group_figures(groups), fit.band.b_r > 0)


def _group_figures(groups: Sequence[GroupEstimate]) -> dict[str, float]:
    figures: dict[str, float] = {}
    for number, group in enumerate(groups, 1):
        named = {"temperature": group.celsius, "listed temperature": group.celsius}
        named |= {"mean time": group.mean_hours, "variance": group.variance}
        named |= {f"time {place}": hours for place, hours in enumerate(group.times, 1)}
        figures |= {f"group {number} {name}": value for name, value in named.items()}
    return figures


def as_held(group: Group) -> Group:
    """The group as BASIC holds it, with each fraction rounded to single precision."""
    return Group(as_typed(group.celsius), tuple(map(as_typed, group.times)), group.specimens, group.first_cycle)


def as_the_program_would(raw: Sequence[Group], double: bool, nudge: int = 0) -> Expected | None:
    """With the times in the order typed, and no check on the slope. None where it would have stopped.

    Without /D, `nudge` (+1 or -1) moves the sum of the squared means by the most that LOG's last bit can.
    """
    groups = estimate_groups(list(map(as_held, raw)), _RULES)
    try:
        line = line_through(groups) if double else _single_precision(groups, nudge)
        fit = fit_groups(groups, line, _RULES, trust_limit=True)
        test = bartlett(groups, fit.scatter.within, _RULES)
        if test is None:
            return None
        result = expected(groups, fit, test)
        if len(groups) % 2 == 0:
            result.figures["P"] = _even_probability(test.chi2, len(groups))
    except (ArithmeticError, ValueError):
        return None
    if line.residual_variance < 0:  # the engine drops a sign that only rounding can give
        result.figures["F"] *= -1
    for number, group in enumerate(groups, 1):
        # Line 3050 divides the sum of the first m - 1 logarithms by m.
        result.figures[f"group {number} mean time"] = 10 ** (sum(map(math.log10, group.times[:-1])) / group.size.m)
    return result


def with_two_ovens(raw: Sequence[Group]) -> Expected:
    """Line 880 divides by zero and goes on: only the line's own TI and HIC mean anything after that."""
    line = line_through(estimate_groups(raw, _RULES))
    ti, at_half = (temperature(line.x_at(math.log10(hours))) for hours in (INDEX_HOURS, INDEX_HOURS / 2))
    return Expected(frozenset(), {"TI": ti, "HIC": at_half - ti})


def _single_precision(groups: Sequence[GroupEstimate], nudge: int) -> Line:
    """Without /D the squares in lines 740 to 890 are single precision, and Σx² - (Σx)²/k magnifies that."""
    line, k, weight = line_through(groups), len(groups), 1 / groups[0].epsilon

    def about_mean(values: list[float]) -> float:
        return weight * (sum(map(single_square, values)) - single_quotient(single_square(sum(values)), k))

    means = [group.mean for group in groups]
    syy = about_mean(means) + nudge * 2 * _SQUARE_ERROR * weight * sum(mean**2 for mean in means)
    return Line.from_sums(k, line.weight, line.x_mean, line.y_mean, about_mean([g.x for g in groups]), line.sxy, syy)


def _even_probability(chi2: float, k: int) -> float:
    """Lines 2780 to 2810, where the polynomial is summed in an integer variable."""
    root = math.sqrt(chi2)
    u = single(1 / (1 + root * _TAIL_SCALE))
    tail = 0.0
    for power, term in enumerate(_TAIL_TERMS, 1):
        total = tail + term * u**power
        tail = math.copysign(math.floor(abs(total) + 0.5), total)
    series = sum(root * chi2**step / math.prod(range(1, 2 * step + 2, 2)) for step in range((k - 2) // 2))
    return math.sqrt(2 / math.pi) * math.exp(-chi2 / 2) * (series + tail)
