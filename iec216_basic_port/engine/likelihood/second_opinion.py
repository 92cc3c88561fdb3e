"""A second opinion by maximum likelihood. Its figures are not IEC indices."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from ...data import DataSet, Group
from ...errors import DataError, located
from ..estimates import check_service_temperature, life_at
from ..fit import HALF_INDEX_LOG, check_slope
from ..fractiles import CONFIDENCE
from ..groups import reciprocal, temperature
from ..limits import INDEX_HOURS
from .distributions import DISTRIBUTIONS, Distribution
from .log_likelihood import Maximum, counts_first_cycle, maximise
from .weibull_goodness import WeibullTest, weibull_test

_Z = float(special.ndtri(CONFIDENCE))
_FEW_FAILURES = 20


class Life(NamedTuple):
    """Hours by which `share` of specimens fail. Each limit is one-sided 95 %: together, a 90 % interval."""

    share: float
    hours: float
    lower: float
    upper: float


@dataclass(frozen=True)
class LifeFit:
    """One distribution's fit. TI is where the median life is 20 000 h; limits are Wald's, on log time."""

    distribution: Distribution
    maximum: Maximum

    def log_life(self, x: float, share: float = 0.5) -> float:
        a, b, sigma, _, _ = self.maximum
        return float(a + b * x + sigma * self.distribution.quantile(share))

    def _celsius_for(self, y: float) -> float:
        return float(temperature((y - self.log_life(0)) / self.maximum.b))

    @property
    def ti(self) -> float:
        return self._celsius_for(math.log10(INDEX_HOURS))

    @property
    def hic(self) -> float:
        return self._celsius_for(HALF_INDEX_LOG) - self.ti

    @property
    def tc(self) -> float | None:
        """Where the median's lower limit is 20 000 h. None when the slope is not significant."""
        b, covariance = self.maximum.b, self.maximum.covariance
        x = reciprocal(self.ti)
        at_ti = np.array([1, x, self.distribution.quantile(0.5)])
        # Solve (b·shift)² = z²·Var(log life at x + shift) for the positive shift.
        square = b**2 - _Z**2 * covariance[1, 1]
        if square <= 0:
            return None
        linear, constant = _Z**2 * (covariance[1] @ at_ti), _Z**2 * (at_ti @ covariance @ at_ti)
        return float(temperature(x + (linear + math.sqrt(abs(linear**2 + square * constant))) / square))

    def life(self, celsius: float, share: float = 0.5) -> Life:
        x = reciprocal(check_service_temperature(celsius))
        hours = life_at(celsius, self.log_life(x, share))
        row = np.array([1, x, self.distribution.quantile(share)])
        factor = 10 ** min(_Z * math.sqrt(abs(row @ self.maximum.covariance @ row)), 200)
        return Life(share, hours, hours / factor, hours * factor)


@dataclass(frozen=True)
class Opinion:
    """The fits that succeeded; `notices` names any that did not."""

    data: DataSet
    fits: tuple[LifeFit, ...]
    weibull_tests: tuple[WeibullTest, ...]
    notices: tuple[str, ...]


def second_opinion(data: DataSet, distribution: str | None = None) -> Opinion:
    """Arrhenius-lognormal and Arrhenius-Weibull fits, or the one named. Raises `DataError` if none succeeds."""
    notices = list(data.notices)
    with located(data.source):
        if data.destructive:
            raise DataError("Maximum likelihood needs failure times, and these are a destructive test's values.")
        _check_failures(data.groups, notices)
        fits, failures = [], []
        for name in [distribution] if distribution else DISTRIBUTIONS:
            try:
                fit = LifeFit(DISTRIBUTIONS[name], maximise(data.groups, DISTRIBUTIONS[name]))
                check_slope(fit.log_life(0), fit.maximum.b)
                fits.append(fit)
            except DataError as error:
                failures.append(error)
                notices.append(f"No {name} fit. {error}")
        if not fits:
            raise failures[0]
    if any(fit.tc is None for fit in fits):
        notices.append("The slope is not significant, so TI has no confidence limit.")
    tests = () if distribution == "lognormal" else tuple(filter(None, map(weibull_test, data.groups)))
    return Opinion(data, tuple(fits), tests, tuple(notices))


def _check_failures(groups: tuple[Group, ...], notices: list[str]) -> None:
    ovens = sum(bool(group.times) for group in groups)
    if ovens < 2:
        raise DataError(f"The fit cannot be identified: a slope needs failures in two ovens, and {ovens} had any.")
    counted = counts_first_cycle(groups)
    for group in groups:
        if group.first_cycle and not counted:
            notices.append(f"{group.label}: the first-cycle failure is left out, as in Appendix F.1.")
        elif group.first_cycle and not group.first_cycle_hours:
            raise DataError(f"{group.label}: with several first-cycle failures (F.2), give the time that cycle ended.")
        elif group.first_cycle:
            notices.append(f"{group.label}: {group.first_cycle} first-cycle failure(s) count as lives under one cycle.")
    failures = sum(len(group.times) + counted * group.first_cycle for group in groups)
    if failures < _FEW_FAILURES:
        notices.append(f"With only {failures} failures the limits are likely to be too narrow.")
