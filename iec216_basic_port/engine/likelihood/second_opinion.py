"""A second opinion by maximum likelihood. Its figures are not IEC indices."""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

import numpy as np

from ...data import DataSet, Destructive, Group
from ...errors import DataError, located
from ...notices import caution, note
from ..checks.findings import notices_on
from ..curves.destructive import read_curves, with_trend
from ..curves.remeasured import lives
from ..curves.rough import check_rough, limit_worth_giving
from ..estimates import check_service_temperature, life_at
from ..fit import HALF_INDEX_LOG, check_slope
from ..groups import reciprocal, temperature
from ..limits import INDEX_HOURS
from ..regression import fit_line
from .distributions import DISTRIBUTIONS, Distribution
from .log_likelihood import Maximum, counts_first_cycle, maximise
from .profile import Profile, Z, distance_to_limit
from .weibull_goodness import WeibullTest, weibull_test

_MOST_DECADES = 100
_FEW_FAILURES = 9
OVENS_FOR_A_SLOPE = 2
NO_LIMIT = caution("The slope is not significant, so TI has no confidence limit.")
_STOPPED_EARLY = caution(
    "In some oven most specimens have not failed. The 95 % limit of TI held in about 93 % of simulated "
    "tests that were stopped so early (iec216 manual accuracy)."
)


class Life(NamedTuple):
    """Hours by which `share` of specimens fail. Each limit is one-sided 95 %: together, a 90 % interval."""

    share: float
    hours: float
    lower: float | None
    upper: float | None


class SharedError(NamedTuple):
    """The `variance` of an error in log10 hours that all the times of an oven share, and those ovens' x."""

    variance: float
    x: tuple[float, ...]

    def at(self, x: float) -> float:
        """The standard error that it gives the line at `x`."""
        ovens = fit_line(self.x, self.x, [1.0] * len(self.x))
        return math.sqrt(self.variance * (1 / ovens.k + (x - ovens.x_mean) ** 2 / ovens.sxx))


@dataclass(frozen=True)
class LifeFit:
    """One distribution's fit. TI is where the median life is 20 000 h."""

    distribution: Distribution
    maximum: Maximum
    profile: Profile
    shared: SharedError | None = None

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

    def _wald_reach(self, x: float, share: float) -> float:
        """Roughly how far a limit on log10 hours lies from the estimate."""
        row = np.array([1, x, self.distribution.quantile(share)])
        return Z * math.sqrt(abs(row @ self.maximum.covariance @ row))

    def _root(self, x: float, share: float, y: float) -> float:
        """The profile's root for the part of the gap to `y` that is left, in squares, after the ovens' shared error."""
        if self.shared is None:
            return self.profile.root(x, share, y)
        fitted = self.log_life(x, share)
        left = (y - fitted) ** 2 - (Z * self.shared.at(x)) ** 2
        if left <= 0:
            return 0.0
        return self.profile.root(x, share, fitted + math.copysign(math.sqrt(left), y - fitted))

    @cached_property
    def tc(self) -> float | None:
        """Where the median's lower limit is 20 000 h. None when the slope is not significant."""
        x, y = reciprocal(self.ti), math.log10(INDEX_HOURS)
        guess = self._wald_reach(x, 0.5) / self.maximum.b
        distance = distance_to_limit(lambda step: self._root(x + step, 0.5, y), guess)
        return None if distance is None else limit_worth_giving(self.ti, temperature(x + distance))

    def log_limit(self, x: float, share: float, side: int) -> float | None:
        """The lower (`side` -1) or upper (+1) 95 % limit of `log_life`. None where the data set none."""
        y = self.log_life(x, share)
        guess = self._wald_reach(x, share)
        distance = distance_to_limit(lambda step: -side * self._root(x, share, y + side * step), guess)
        return None if distance is None or distance > _MOST_DECADES else y + side * distance

    def life(self, celsius: float, share: float = 0.5) -> Life:
        x = reciprocal(check_service_temperature(celsius))
        hours = life_at(celsius, self.log_life(x, share))
        log_limits = [self.log_limit(x, share, side) for side in (-1, 1)]
        lower, upper = (None if y is None else 10**y for y in log_limits)
        return Life(share, hours, lower, upper)


@dataclass(frozen=True)
class Opinion:
    """The fits that succeeded; `notices` names any that did not."""

    data: DataSet
    groups: tuple[Group, ...]
    fits: tuple[LifeFit, ...]
    weibull_tests: tuple[WeibullTest, ...]
    notices: tuple[str, ...]


def second_opinion(data: DataSet, distribution: str | None = None) -> Opinion:
    """Arrhenius-lognormal and Arrhenius-Weibull fits, or the one named. Raises `DataError` if none succeeds."""
    notices = notices_on(data)
    with located(data.source):
        groups, shared = _own_times(data.destructive, notices) if data.destructive else (data.groups, None)
        _check_failures(groups, notices)
        fits, failures = [], []
        for name in [distribution] if distribution else DISTRIBUTIONS:
            try:
                shape = DISTRIBUTIONS[name]
                fit = LifeFit(shape, maximise(groups, shape), Profile(groups, shape), shared)
                check_slope(fit.log_life(0), fit.maximum.b)
                fits.append(fit)
            except DataError as error:
                failures.append(error)
                notices.append(caution(f"No {name} fit. {error}"))
        if not fits:
            raise failures[0]
        if data.destructive:
            check_rough(fits[0].ti, fits[0].tc, [group.celsius for group in groups])
    if any(fit.tc is None for fit in fits):
        notices.append(NO_LIMIT)
    tests = () if distribution == "lognormal" else tuple(filter(None, map(weibull_test, groups)))
    return Opinion(data, groups, tuple(fits), tests, tuple(notices))


def _own_times(test: Destructive, notices: list[str]) -> tuple[tuple[Group, ...], SharedError | None]:
    """The lives in every oven, however few of its specimens have reached the end-point, and the error they share."""
    if not test.remeasured:
        raise DataError("A destructive test has no failure times. Its second opinion is a common curve.")
    fit = with_trend(read_curves(test))
    notices += fit.notices
    groups = tuple(lives(fit.curves, notices))
    if not (fit.scatter and fit.scatter.of_batch):
        return groups, None
    ovens = [group.celsius for group in groups if group.times]
    return groups, SharedError(fmean(map(fit.shared_variance, ovens)), tuple(map(reciprocal, ovens)))


def _check_failures(groups: tuple[Group, ...], notices: list[str]) -> None:
    """Refuse too few ovens, and add to `notices` what became of first-cycle failures and what makes limits rough."""
    ovens = sum(bool(group.times) for group in groups)
    if ovens < OVENS_FOR_A_SLOPE:
        raise DataError(f"The fit cannot be identified: a slope needs failures in two ovens, and {ovens} had any.")
    counted = counts_first_cycle(groups)
    notices += [_on_first_cycle(group, counted) for group in groups if group.first_cycle]
    failures = sum(len(group.times) for group in groups)
    if counted:
        failures += sum(group.first_cycle for group in groups)
    if failures < _FEW_FAILURES:
        notices.append(caution(f"With only {failures} failures the limits are rough, and may be too narrow."))
    elif any(group.running > len(group.times) for group in groups):
        notices.append(_STOPPED_EARLY)


def _on_first_cycle(group: Group, counted: bool) -> str:
    if not counted:
        return note(f"{group.label}: the first-cycle failure is left out, as in Appendix F.1.")
    if not group.first_cycle_hours:
        raise DataError(f"{group.label}: with several first-cycle failures (F.2), give the time that cycle ended.")
    return note(f"{group.label}: {group.first_cycle} first-cycle failure(s) count as lives under one cycle.")
