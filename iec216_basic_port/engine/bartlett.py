"""3.1.5: Bartlett's test that all groups have the same variance."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .groups import GroupEstimate
from .methods import Rules

SIGNIFICANCE = 0.05


class Bartlett(NamedTuple):
    c: float  # (15a)
    chi2: float  # (15)
    p: float


def chi2_probability(chi2: float, f: int) -> float:
    """P, the chance of a larger χ². For whole f it is a finite series, so a report need not wait for SciPy."""
    half, odd = chi2 / 2, f % 2
    if half == 0:
        return 1.0
    powers = [step + odd / 2 for step in range(f // 2)]
    series = sum([math.exp(power * math.log(half) - half - math.lgamma(power + 1)) for power in powers])
    if odd:
        series += math.erfc(math.sqrt(half))
    return min(1.0, series)


def bartlett(groups: Sequence[GroupEstimate], within: float, rules: Rules) -> Bartlett | None:
    """χ² and its P, or None when a group has no variance, since (15) takes its logarithm."""
    if any(group.variance <= 0 for group in groups):
        return None
    k = len(groups)
    freedom = sum([group.size.m - 1 for group in groups])  # N - k
    reciprocals = sum([1 / rules.bartlett_divisor(group.size.m) for group in groups])
    c = 1 + (reciprocals - 1 / freedom) / (3 * (k - 1))
    logs = sum([(group.size.m - 1) * math.log(group.variance) for group in groups])
    chi2 = max(0.0, (freedom * math.log(within) - logs) / c)
    return Bartlett(c, chi2, chi2_probability(chi2, k - 1))
