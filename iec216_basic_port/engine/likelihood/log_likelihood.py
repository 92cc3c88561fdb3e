"""The likelihood of censored lives under an Arrhenius line, and its maximum.

With z = θy - γ0 - γ1·x the log-likelihood is concave for both distributions, so a point where Newton's
step vanishes is the one maximum, and convergence can be checked rather than taken on an optimiser's word.
"""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize

from ...data import Group
from ...errors import DataError
from ..groups import reciprocal
from ..numerics.arrays import Value
from .distributions import Distribution

_CONVERGED = 1e-10  # log-likelihood still to be gained
_UNBOUNDED = 50.0  # a standard error, in the data's own spread, that means the data set no bound
_LEAST_SIGMA = 1e-6
_UNIDENTIFIED = (
    "The fit cannot be identified: the failures could all lie on one line, so the likelihood has no maximum. "
    "More failures, or shorter cycles, are needed."
)


class Maximum(NamedTuple):
    """`covariance` is that of a, b and sigma, from the observed information."""

    a: float
    b: float
    sigma: float
    loglik: float  # for times in hours
    covariance: Value


def counts_first_cycle(groups: Sequence[Group]) -> bool:
    """One first-cycle failure in a group is put down to a faulty specimen (F.1). Two show that such lives are real."""
    return any(group.first_cycle > 1 for group in groups)


def _bounds(group: Group, first_cycle: bool) -> list[tuple[float, float]]:
    """For each specimen, the hours between which its life ended."""
    bounds = list(group.intervals or zip(group.times, group.times, strict=True))
    if first_cycle and group.first_cycle_hours:
        bounds += [(0.0, group.first_cycle_hours)] * group.first_cycle
    return bounds + [(hours, math.inf) for hours in group.survivor_hours]


class _Likelihood:
    """x and y are centred and scaled, so that the size of the times does not matter."""

    def __init__(self, groups: Sequence[Group], distribution: Distribution) -> None:
        self.distribution = distribution
        early = counts_first_cycle(groups)
        ties = Counter((reciprocal(group.celsius), *bounds) for group in groups for bounds in _bounds(group, early))
        x, low, high = (np.array(column) for column in zip(*ties, strict=True))
        self.count = np.array(list(ties.values()), dtype=float)
        low, high = np.log10(low), np.log10(high)
        self.exact = high - low < 1e-9
        y = np.where(np.isfinite(high), high, low)
        self.x_mean, self.x_scale = x.mean(), x.std()
        self.y_mean, self.y_scale = y.mean(), y.std() or 1.0
        self.x = (x - self.x_mean) / self.x_scale
        self.ends = [(end - self.y_mean) / self.y_scale for end in (low, high)]
        # From the density of scaled log time to that of hours.
        self.jacobian = -self.count[self.exact] @ (y[self.exact] * math.log(10) + math.log(math.log(10) * self.y_scale))

    def terms(self, point: Value) -> tuple[float, Value, Value]:
        """The log-likelihood, its gradient and its Hessian at (γ0, γ1, θ)."""
        shape, count, exact, theta = self.distribution, self.count, self.exact, point[2]
        finite = [np.isfinite(end) for end in self.ends]
        rows = [
            np.stack([-np.ones_like(self.x), -self.x, np.where(f, end, 0)], 1)
            for f, end in zip(finite, self.ends, strict=True)
        ]
        z = [np.where(f, row @ point, end) for f, row, end in zip(finite, rows, self.ends, strict=True)]

        weight, at, row = count[exact], z[0][exact], rows[0][exact]
        value = weight @ shape.log_density(at) + weight.sum() * np.log(theta)
        gradient = (weight * shape.slope(at)) @ row + np.array([0, 0, weight.sum() / theta])
        hessian = (row.T * (weight * shape.curvature(at))) @ row - np.diag([0, 0, weight.sum() / theta**2])

        weight = count[~exact]
        log_p = shape.log_between(z[0][~exact], z[1][~exact])
        score = np.zeros((len(weight), 3))
        for sign, f, z_end, row in zip((-1, 1), finite, z, rows, strict=True):
            at, row = z_end[~exact], row[~exact]
            pull = np.where(f[~exact], sign * np.exp(shape.log_density(at) - log_p), 0)
            score += pull[:, None] * row
            hessian += (row.T * (weight * np.where(pull == 0, 0, pull * shape.slope(at)))) @ row
        value, gradient, hessian = (
            value + weight @ log_p,
            gradient + weight @ score,
            hessian - (score.T * weight) @ score,
        )
        if not (np.isfinite(value) and np.isfinite(gradient).all() and np.abs(hessian).max() < 1e100):
            return -math.inf, np.zeros(3), -np.eye(3)
        return float(value), gradient, hessian

    def loss(self, point: Value) -> tuple[float, Value]:
        value, gradient, _ = self.terms(point)
        return -value, -gradient


def maximise(groups: Sequence[Group], distribution: Distribution) -> Maximum:
    """Raises `DataError` when there is no maximum, or it was not reached."""
    with np.errstate(all="ignore"):
        likelihood = _Likelihood(groups, distribution)
        minimize: Any = optimize.minimize  # its type stubs have no entry for a Hessian with jac=True
        point = minimize(
            likelihood.loss,
            np.array([0.0, 0.0, 0.5]),
            jac=True,
            hess=lambda p: -likelihood.terms(p)[2],
            method="trust-exact",
            options={"gtol": 1e-10, "maxiter": 300, "max_trust_radius": 1e8},
        ).x
        value, gradient, hessian = likelihood.terms(point)
        gamma0, gamma1, theta = point
        sigma = likelihood.y_scale / theta
        if sigma < _LEAST_SIGMA or np.linalg.cond(hessian) > 1e14:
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
    return Maximum(
        float(a), float(b), float(sigma), float(value + likelihood.jacobian), jacobian @ inverse @ jacobian.T
    )
