"""IEC 61649's test that one group's failures follow a Weibull distribution."""

from typing import NamedTuple

import numpy as np
from scipy import special

from ...data import Group
from ..numerics.arrays import Value

LEAST_FAILURES = 10
SIGNIFICANCE = 0.05


class WeibullTest(NamedTuple):
    """The test of one oven. `h` and `p` are None when ties leave too few gaps to compare."""

    celsius: float
    failures: int
    h: float | None
    p: float | None
    tied: bool


def gap_ratio(logs: Value, n: int) -> tuple[Value, Value]:
    """H and P for the first r ordered log times of n, along the last axis.

    Under Weibull each gap, over its expected size, is about exponential. H is the mean of the later gaps
    over that of the earlier, so it follows F with twice their counts as degrees of freedom.
    """
    r = logs.shape[-1]
    rank = np.arange(1, r + 1)
    expected = np.log(-np.log((4 * (n - rank) + 3) / (4 * n + 1)))
    gaps = np.diff(logs) / np.diff(expected)
    earlier, later = gaps[..., : r // 2], gaps[..., r // 2 :]
    h = later.mean(axis=-1) / earlier.mean(axis=-1)
    return h, special.fdtrc(2 * later.shape[-1], 2 * earlier.shape[-1], h)


def weibull_test(group: Group) -> WeibullTest | None:
    """The group's test, or None unless ten or more failed before any specimen was taken out."""
    first_out = min(group.survivors, default=np.inf)
    logs = np.log(sorted(hours for hours in group.times if hours <= first_out))
    r = len(logs)
    if r < LEAST_FAILURES:
        return None
    distinct = len(set(logs))
    mostly_tied = 2 * distinct <= r
    no_early_gap = logs[0] == logs[r // 2]
    if mostly_tied or no_early_gap:
        return WeibullTest(group.celsius, r, h=None, p=None, tied=True)
    h, p = gap_ratio(logs, group.n)
    return WeibullTest(group.celsius, r, float(h), float(p), tied=distinct < r)
