"""The two life distributions, in standard form: log10 hours = a + bx + σz."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special

from ..numerics.arrays import Value

_TINY_LOG = -30  # of a hazard that equals its probability, to a float's precision


class Distribution(NamedTuple):
    name: str
    log_density: Callable[[Value], Value]
    slope: Callable[[Value], Value]  # of the log density
    curvature: Callable[[Value], Value]  # of the log density
    log_between: Callable[[Value, Value], Value]  # log P(low < z < high); either end may be infinite
    quantile: Callable[[Value], Value]


def _normal_between(low: Value, high: Value) -> Value:
    """log P(low < z < high), for the standard normal."""
    upper_tail = low > 0  # mirror it, so as never to subtract two numbers near one
    near = special.log_ndtr(np.where(upper_tail, -low, high))
    far = special.log_ndtr(np.where(upper_tail, -high, low))
    return near + np.log(-np.expm1(far - near))


def _extreme_between(low: Value, high: Value) -> Value:
    """log P(low < z < high), where the survival function is exp(-exp(z))."""
    log_survives_to_low = -np.exp(low)
    log_hazard = high + np.log(-np.expm1(low - high))  # of exp(high) - exp(low)
    log_then_fails = np.where(log_hazard < _TINY_LOG, log_hazard, np.log(-np.expm1(-np.exp(log_hazard))))
    return log_survives_to_low + log_then_fails


LOGNORMAL = Distribution(
    "lognormal",
    log_density=lambda z: -(z**2 + math.log(2 * math.pi)) / 2,
    slope=lambda z: -z,
    curvature=lambda z: -np.ones_like(z),
    log_between=_normal_between,
    quantile=special.ndtri,
)
WEIBULL = Distribution(
    "weibull",
    log_density=lambda z: z - np.exp(z),
    slope=lambda z: 1 - np.exp(z),
    curvature=lambda z: -np.exp(z),
    log_between=_extreme_between,
    quantile=lambda share: np.log(-np.log1p(-share)),
)
DISTRIBUTIONS = {distribution.name: distribution for distribution in (LOGNORMAL, WEIBULL)}
