"""The likelihood of censored lives under an Arrhenius line, and its maximum.

With z = θy - γ0 - γ1·x the log-likelihood is concave for both distributions, so a point where Newton's
step vanishes is the one maximum, and convergence can be checked rather than taken on an optimiser's word.

x is 1/K and y is log10 hours, both centred and scaled. θ is 1/σ, and γ0 and γ1 are a/σ and b/σ, on those scales.
A life whose time is exact adds log f(z) + log θ, where f is the density. One that is known only to lie between two
times, as a survivor's does, adds log P(z_low < z < z_high).
"""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...data import MOST_FIRST_CYCLE, Group
from ...errors import DataError
from ..groups import reciprocal
from ..numerics.arrays import Value
from .distributions import Distribution

_CONVERGED = 1e-10  # log-likelihood still to be gained
_UNBOUNDED = 50.0  # a standard error, in the data's own spread, that means the data set no bound
_LEAST_SIGMA = 1e-6  # decades; a smaller scatter is on its way to zero
_MOST_STEPS = 100
_SETTLED = 1e-20  # a gain this small is rounding error
_SURE_GAIN = 1e-6  # this near the top, a whole step is taken on trust
_MOST_HALVINGS = 60  # of a step, after which it is below a float's precision
_ONE_TIME = 1e-9  # decades: a narrower interval is an exact time
_STEEPEST = 1e100  # a larger curvature would overflow in the next step
_SINGULAR = 1e14  # the condition number of a Hessian that is rounding error in some direction
_UNIDENTIFIED = (
    "The fit cannot be identified: the failures could all lie on one line, so the likelihood has no maximum. "
    "More failures, or shorter cycles, are needed."
)


class Maximum(NamedTuple):
    """The likeliest a, b and sigma, with their `covariance` from the observed information."""

    a: float
    b: float
    sigma: float
    loglik: float  # for times in hours
    covariance: Value


def counts_first_cycle(groups: Sequence[Group]) -> bool:
    """Whether first-cycle failures are lives. One in a group is a faulty specimen (F.1), but two are real."""
    return any(group.first_cycle > MOST_FIRST_CYCLE for group in groups)


class _Bounds(NamedTuple):
    """The hours between which a life at `x` ended. They are equal for an exact time."""

    x: float
    low: float
    high: float


def _lives(groups: Sequence[Group]) -> Counter[_Bounds]:
    """What is known of the specimens' lives, with those that are alike counted together."""
    with_first_cycle = counts_first_cycle(groups)
    lives: Counter[_Bounds] = Counter()
    for group in groups:
        bounds = list(group.intervals) or [(hours, hours) for hours in group.times]
        if with_first_cycle and group.first_cycle_hours:
            bounds += [(0.0, group.first_cycle_hours)] * group.first_cycle
        bounds += [(hours, math.inf) for hours in group.survivor_hours if hours]
        x = reciprocal(group.celsius)
        lives.update(_Bounds(x, low, high) for low, high in bounds)
    return lives


class Terms(NamedTuple):
    """The log-likelihood, its gradient and its Hessian at `point`, which is (γ0, γ1, θ)."""

    point: Value
    value: float
    gradient: Value
    hessian: Value


class Likelihood:
    """The likelihood of some groups, with x and y centred and scaled so that the size of the times does not matter."""

    def __init__(self, groups: Sequence[Group], distribution: Distribution) -> None:
        self.distribution = distribution
        lives = _lives(groups)
        count = np.array(list(lives.values()), dtype=float)
        x = np.array([life.x for life in lives])
        low = np.log10(np.array([life.low for life in lives]))
        high = np.log10(np.array([life.high for life in lives]))

        y = np.where(np.isfinite(high), high, low)  # a finite time for every life
        self.x_mean, self.x_scale = x.mean(), x.std()
        self.y_mean, self.y_scale = y.mean(), y.std() or 1.0
        scaled_x = (x - self.x_mean) / self.x_scale
        ends = (np.array([low, high]) - self.y_mean) / self.y_scale
        finite = np.isfinite(ends)
        # For each end of each life the row (-1, -x, y), whose product with (γ0, γ1, θ) is z.
        rows = np.stack(np.broadcast_arrays(-1.0, -scaled_x, np.where(finite, ends, 0)), axis=-1)

        exact = high - low < _ONE_TIME
        self._exact_count = count[exact]
        self._exact_rows = rows[0, exact]
        self._bounded_count = count[~exact]
        self._bounded_rows = rows[:, ~exact]
        self._bounded_ends = ends[:, ~exact]
        self._finite = finite[:, ~exact]
        # What turns the log-likelihood of scaled log times into that of hours.
        self.to_hours = -count[exact] @ (y[exact] * math.log(10) + math.log(math.log(10) * self.y_scale))

    def terms(self, point: Value) -> Terms:
        """The terms at this point. Where they overflow, the value is minus infinity, so that no step goes there."""
        value, gradient, hessian = self._of_exact_lives(point)
        if self._bounded_count.size:
            more_value, more_gradient, more_hessian = self._of_bounded_lives(point)
            value += more_value
            gradient += more_gradient
            hessian += more_hessian
        if math.isfinite(value + gradient.sum()) and np.abs(hessian).max() < _STEEPEST:
            return Terms(point, float(value), gradient, hessian)
        return Terms(point, -math.inf, np.zeros(3), -np.eye(3))

    def _of_exact_lives(self, point: Value) -> tuple[float, Value, Value]:
        """Σ(log f(z) + log θ), with its gradient and Hessian."""
        shape, count, rows = self.distribution, self._exact_count, self._exact_rows
        z = rows @ point
        theta = point[2]
        failures = count.sum()
        value = count @ shape.log_density(z) + failures * np.log(theta)
        gradient = (count * shape.slope(z)) @ rows
        gradient[2] += failures / theta
        hessian = (rows.T * (count * shape.curvature(z))) @ rows
        hessian[2, 2] -= failures / theta**2
        return value, gradient, hessian

    def _of_bounded_lives(self, point: Value) -> tuple[float, Value, Value]:
        """Σ log P, where P = F(z_high) - F(z_low), with its gradient P'/P and Hessian P''/P - (P'/P)²."""
        shape, count, rows = self.distribution, self._bounded_count, self._bounded_rows
        z = np.where(self._finite, rows @ point, self._bounded_ends)  # a row of low ends, and a row of high ones
        log_p = shape.log_between(z[0], z[1])
        # The derivatives of P by each end's z, over P. They are ±f(z)/P and ±f'(z)/P, or zero at an infinite end.
        first = np.where(self._finite, np.exp(shape.log_density(z) - log_p), 0) * [[-1], [1]]
        second = np.where(first == 0, 0, first * shape.slope(z))
        scores = (first[..., None] * rows).sum(axis=0)  # P'/P for each life
        second_derivatives = np.einsum("el,eli,elj->ij", count * second, rows, rows)  # summed over ends and lives
        return count @ log_p, count @ scores, second_derivatives - (scores.T * count) @ scores

    def climb(self, start: Value, directions: Value) -> Terms:
        """The highest point that the columns of `directions` lead to, by Newton's steps."""
        here = self.terms(start)
        for _ in range(_MOST_STEPS):
            there = self._step_up(here, directions)
            if there is None:
                break
            here = there
        return here

    def _step_up(self, here: Terms, directions: Value) -> Terms | None:
        """Where one of Newton's steps leads, halved until it gains. None if nothing more is to be gained."""
        slope = here.gradient @ directions
        bowl = -directions.T @ here.hessian @ directions
        ridge = 1e-15 * abs(np.trace(bowl)) + 1e-300  # far from the data the bowl can be flat
        try:
            step = directions @ np.linalg.solve(bowl + ridge * np.eye(len(bowl)), slope)
        except np.linalg.LinAlgError:
            return None
        gain = here.gradient @ step
        if not gain > _SETTLED:  # which is true of NaN too
            return None
        slack = _SURE_GAIN if gain < _SURE_GAIN else 0.0
        for halvings in range(_MOST_HALVINGS):
            there = self.terms(here.point + step / 2**halvings)
            if there.value > here.value - slack:
                return there
        return None

    def top(self) -> Terms:
        """The maximum, climbed to from a level line with twice the times' own scatter."""
        return self.climb(np.array([0.0, 0.0, 0.5]), directions=np.eye(3))


def maximise(groups: Sequence[Group], distribution: Distribution) -> Maximum:
    """The likeliest line and scatter, or a `DataError` when there is no maximum or it was not reached."""
    with np.errstate(all="ignore"):
        likelihood = Likelihood(groups, distribution)
        point, value, gradient, hessian = likelihood.top()
        gamma0, gamma1, theta = point
        sigma = likelihood.y_scale / theta
        if sigma < _LEAST_SIGMA or np.linalg.cond(hessian) > _SINGULAR:
            raise DataError(_UNIDENTIFIED)
        inverse = np.linalg.inv(-hessian)
    variances = np.diag(inverse)
    if not (variances > 0).all() or (np.sqrt(variances) > _UNBOUNDED * theta).any():
        raise DataError(_UNIDENTIFIED)
    if not math.isfinite(value) or gradient @ inverse @ gradient > _CONVERGED * max(1, abs(value)):
        raise DataError(f"The {distribution.name} fit has not converged, so it gives no figures.")

    # Back to a, b and σ. Their derivatives by (γ0, γ1, θ) carry the covariance over.
    b = sigma * gamma1 / likelihood.x_scale
    a = likelihood.y_mean + sigma * gamma0 - b * likelihood.x_mean
    d_b = np.array([0, sigma / likelihood.x_scale, -b / theta])
    d_a = np.array([sigma, 0, -sigma * gamma0 / theta]) - likelihood.x_mean * d_b
    d_sigma = np.array([0, 0, -sigma / theta])
    jacobian = np.array([d_a, d_b, d_sigma])
    covariance = jacobian @ inverse @ jacobian.T
    return Maximum(float(a), float(b), float(sigma), float(value + likelihood.to_hours), covariance)
