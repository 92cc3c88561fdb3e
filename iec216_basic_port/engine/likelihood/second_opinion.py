"""A second opinion by maximum likelihood. Its figures are not IEC indices."""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

import numpy as np

from ...data import COLDEST_STORE, MAX_CELSIUS, DataSet, Destructive, Group
from ...errors import DataError
from ...notices import caution, note, prefaced
from ..checks.findings import notices_on, refusals_about
from ..curves.destructive import read_curves, with_trend
from ..curves.remeasured import lives
from ..curves.rough import check_rough, limit_worth_giving
from ..estimates import check_service_temperature, life_at
from ..fit import HALF_INDEX_LOG, check_slope
from ..groups import reciprocal, temperature
from ..limits import INDEX_HOURS
from ..regression import fit_line
from .distributions import DISTRIBUTIONS, WEIBULL, Distribution
from .log_likelihood import Maximum, counts_first_cycle, maximise
from .profile import Profile, Z, distance_to_limit
from .weibull_goodness import WeibullTest, weibull_test

_MEDIAN = 0.5  # as a share of the specimens
_MOST_DECADES = 100  # from a life to its limit; one that is further off is no limit
_FEW_FAILURES = 9  # with fewer in all, the limits get a caution
OVENS_FOR_A_SLOPE = 2
NO_LIMIT = caution("The slope is not significant, so TI has no confidence limit.")
_STOPPED_EARLY = caution(
    "In some oven most specimens have not failed. The 95 % limit of TI held in about 93 % of simulated "
    "tests that were stopped so early.",
    "See iec216 manual accuracy.",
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
        ovens = fit_line(self.x, self.x, [1.0] * len(self.x))  # only its sums of x are wanted
        return math.sqrt(self.variance * (1 / ovens.k + (x - ovens.x_mean) ** 2 / ovens.sxx))


@dataclass(frozen=True)
class LifeFit:
    """One distribution's fit. TI is where the median life is 20 000 h."""

    distribution: Distribution
    maximum: Maximum
    profile: Profile
    shared: SharedError | None = None

    def log_life(self, x: float, share: float = _MEDIAN) -> float:
        """log10 hours by which this share of specimens fail at `x`: a + bx + σz."""
        top = self.maximum
        return float(top.a + top.b * x + top.sigma * self.distribution.quantile(share))

    def _celsius_for(self, y: float) -> float:
        """The temperature at which the median life is `y`, in log10 hours."""
        x = (y - self.log_life(0)) / self.maximum.b
        return float(temperature(x))

    @property
    def ti(self) -> float:
        return self._celsius_for(math.log10(INDEX_HOURS))

    @property
    def hic(self) -> float:
        return self._celsius_for(HALF_INDEX_LOG) - self.ti

    def _wald_reach(self, x: float, share: float) -> float:
        """Roughly how far a limit of `log_life` lies from it: Z standard errors. The search starts there."""
        gradient = np.array([1, x, self.distribution.quantile(share)])  # by a, b and σ
        return Z * math.sqrt(abs(gradient @ self.maximum.covariance @ gradient))

    def _root(self, x: float, share: float, y: float) -> float:
        """The profile's r* for the claim that `log_life` is `y`, allowing for any error that an oven's times share.

        The two errors add in squares. So the profile has to explain only what the shared one leaves of the gap to `y`.
        """
        if self.shared is None:
            return self.profile.root(x, share, y)
        fitted = self.log_life(x, share)
        gap = y - fitted
        square_left = gap**2 - (Z * self.shared.at(x)) ** 2
        if square_left <= 0:
            return 0.0
        gap_left = math.copysign(math.sqrt(square_left), gap)
        return self.profile.root(x, share, fitted + gap_left)

    @cached_property
    def tc(self) -> float | None:
        """Where the median's lower limit is 20 000 h. None when the slope is not significant."""
        x = reciprocal(self.ti)
        y = math.log10(INDEX_HOURS)
        guess = self._wald_reach(x, _MEDIAN) / self.maximum.b
        distance = distance_to_limit(lambda step: self._root(x + step, _MEDIAN, y), guess)
        if distance is None:
            return None
        return limit_worth_giving(self.ti, temperature(x + distance))

    def log_limit(self, x: float, share: float, side: int) -> float | None:
        """The lower (`side` -1) or upper (+1) 95 % limit of `log_life`. None where the data set none."""
        y = self.log_life(x, share)
        guess = self._wald_reach(x, share)
        distance = distance_to_limit(lambda step: -side * self._root(x, share, y + side * step), guess)
        if distance is None or distance > _MOST_DECADES:
            return None
        return y + side * distance

    def life(self, celsius: float, share: float = _MEDIAN) -> Life:
        x = reciprocal(check_service_temperature(celsius))
        hours = life_at(celsius, self.log_life(x, share))
        return Life(share, hours, self._limit_hours(x, share, side=-1), self._limit_hours(x, share, side=1))

    def _limit_hours(self, x: float, share: float, side: int) -> float | None:
        y = self.log_limit(x, share, side)
        return None if y is None else 10**y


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
    with refusals_about(data, notices):
        if data.destructive:
            groups, shared = _own_times(data.destructive, notices)
        else:
            groups, shared = data.groups, None
        _check_failures(groups, notices)
        names = [distribution] if distribution else list(DISTRIBUTIONS)
        fits, refusals = [], {}
        for name in names:
            try:
                fits.append(_fit(groups, DISTRIBUTIONS[name], shared))
            except DataError as error:
                refusals[name] = error
        if not fits:
            raise refusals[names[0]]
        notices += [prefaced(f"No {name} fit.", error.as_notice()) for name, error in refusals.items()]
        if data.destructive:
            check_rough(fits[0].ti, fits[0].tc, [group.celsius for group in groups])
    if any(fit.tc is None for fit in fits):
        notices.append(NO_LIMIT)
    tests = _weibull_tests(groups) if WEIBULL.name in names else ()
    return Opinion(data, groups, tuple(fits), tests, tuple(notices))


def _fit(groups: tuple[Group, ...], distribution: Distribution, shared: SharedError | None) -> LifeFit:
    """One distribution's fit, or a `DataError` if it has no maximum or gives no TI."""
    fit = LifeFit(distribution, maximise(groups, distribution), Profile(groups, distribution), shared)
    check_slope(fit.log_life(0), fit.maximum.b)
    if not COLDEST_STORE <= fit.ti <= MAX_CELSIUS:
        raise DataError(
            f"Life changes so little with temperature that the fitted line reaches 20 000 h only at {fit.ti:.0f} °C. "
            "So there is no temperature index."
        )
    return fit


def _weibull_tests(groups: tuple[Group, ...]) -> tuple[WeibullTest, ...]:
    """The test of each oven that has failures enough for one."""
    tests = [weibull_test(group) for group in groups]
    return tuple(test for test in tests if test is not None)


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
    variance = fmean([fit.shared_variance(celsius) for celsius in ovens])
    return groups, SharedError(variance, tuple(map(reciprocal, ovens)))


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
    """A note on what became of this oven's first-cycle failures. Refuses those that count but have no time."""
    if not counted:
        return note(f"{group.label}: the first-cycle failure is left out, as in Appendix F.1.")
    if not group.first_cycle_hours:
        raise DataError(f"{group.label}: with several first-cycle failures (F.2), give the time that cycle ended.")
    return note(f"{group.label}: {group.first_cycle} first-cycle failure(s) count as lives under one cycle.")
