"""The likelihood of censored lives under an Arrhenius line, and its maximum.

With z = θy - γ0 - γ1·x the log-likelihood is concave for both distributions, so a point where Newton's
step vanishes is the one maximum, and convergence can be checked rather than taken on an optimiser's word.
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
_LEAST_SIGMA = 1e-6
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


def _bounds(group: Group, first_cycle: bool) -> list[tuple[float, float]]:
    """For each specimen, the hours between which its life ended."""
    bounds = list(group.intervals or zip(group.times, group.times, strict=True))
    if first_cycle and group.first_cycle_hours:
        bounds += [(0.0, group.first_cycle_hours)] * group.first_cycle
    return bounds + [(hours, math.inf) for hours in group.survivor_hours if hours]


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
        early = counts_first_cycle(groups)
        ties = Counter((reciprocal(group.celsius), *bounds) for group in groups for bounds in _bounds(group, early))
        x, low, high = (np.array(column) for column in zip(*ties, strict=True))
        self.count = np.array(list(ties.values()), dtype=float)
        low, high = np.log10(low), np.log10(high)
        self.exact = high - low < _ONE_TIME
        y = np.where(np.isfinite(high), high, low)
        self.x_mean, self.x_scale = x.mean(), x.std()
        self.y_mean, self.y_scale = y.mean(), y.std() or 1.0
        self.x = (x - self.x_mean) / self.x_scale
        ends = (np.array([low, high]) - self.y_mean) / self.y_scale
        finite = np.isfinite(ends)
        # z at each end of each life is its row times (γ0, γ1, θ).
        rows = np.stack(np.broadcast_arrays(-1.0, -self.x, np.where(finite, ends, 0)), axis=-1)
        self._exact_rows, self._bounded_rows = rows[0, self.exact], rows[:, ~self.exact]
        self._finite, self._ends = finite[:, ~self.exact], ends[:, ~self.exact]
        # From the density of scaled log time to that of hours.
        self.jacobian = -self.count[self.exact] @ (y[self.exact] * math.log(10) + math.log(math.log(10) * self.y_scale))

    def terms(self, point: Value) -> Terms:
        shape, theta = self.distribution, point[2]
        weight, rows = self.count[self.exact], self._exact_rows
        z, failures = rows @ point, weight.sum()
        value = weight @ shape.log_density(z) + failures * np.log(theta)
        gradient = (weight * shape.slope(z)) @ rows
        hessian = (rows.T * (weight * shape.curvature(z))) @ rows
        gradient[2] += failures / theta
        hessian[2, 2] -= failures / theta**2

        if self._ends.size:
            weight, rows = self.count[~self.exact], self._bounded_rows
            z = np.where(self._finite, rows @ point, self._ends)
            log_p = shape.log_between(z[0], z[1])
            pull = np.where(self._finite, np.exp(shape.log_density(z) - log_p), 0) * [[-1], [1]]
            bend = weight * np.where(pull == 0, 0, pull * shape.slope(z))
            score = (pull[..., None] * rows).sum(axis=0)
            value += weight @ log_p
            gradient += weight @ score
            hessian += np.einsum("es,esi,esj->ij", bend, rows, rows) - (score.T * weight) @ score
        if not (math.isfinite(value + gradient.sum()) and np.abs(hessian).max() < _STEEPEST):
            return Terms(point, -math.inf, np.zeros(3), -np.eye(3))
        return Terms(point, float(value), gradient, hessian)

    def climb(self, start: Value, directions: Value) -> Terms:
        """The highest point that the columns of `directions` lead to, by Newton's steps, halved until they gain."""
        here = self.terms(start)
        for _ in range(_MOST_STEPS):
            slope, bowl = here.gradient @ directions, -directions.T @ here.hessian @ directions
            ridge = 1e-15 * abs(np.trace(bowl)) + 1e-300  # far from the data the bowl can be flat
            try:
                step = directions @ np.linalg.solve(bowl + ridge * np.eye(len(bowl)), slope)
            except np.linalg.LinAlgError:
                break
            gain = here.gradient @ step
            if not gain > _SETTLED:
                break
            slack = _SURE_GAIN if gain < _SURE_GAIN else 0.0
            for halvings in range(_MOST_HALVINGS):
                there = self.terms(here.point + step / 2**halvings)
                if there.value > here.value - slack:
                    break
            else:
                break
            here = there
        return here

    def top(self) -> Terms:
        return self.climb(np.array([0.0, 0.0, 0.5]), np.eye(3))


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
    if not (np.diag(inverse) > 0).all() or (np.sqrt(np.diag(inverse)) > _UNBOUNDED * theta).any():
        raise DataError(_UNIDENTIFIED)
    if not math.isfinite(value) or gradient @ inverse @ gradient > _CONVERGED * max(1, abs(value)):
        raise DataError(f"The {distribution.name} fit has not converged, so it gives no figures.")

    b = sigma * gamma1 / likelihood.x_scale
    a = likelihood.y_mean + sigma * gamma0 - b * likelihood.x_mean
    d_b = np.array([0, sigma / likelihood.x_scale, -b / theta])
    d_a = np.array([sigma, 0, -sigma * gamma0 / theta]) - likelihood.x_mean * d_b
    jacobian = np.array([d_a, d_b, [0, 0, -sigma / theta]])
    covariance = jacobian @ inverse @ jacobian.T
    return Maximum(float(a), float(b), float(sigma), float(value + likelihood.jacobian), covariance)
