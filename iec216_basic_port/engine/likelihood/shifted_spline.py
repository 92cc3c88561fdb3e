"""One smooth curve through the readings of all ovens, each shifted along log time: the numerical part.

The curve is a cubic spline with more knots than it needs, held smooth by a penalty on the third differences of its
coefficients (a P-spline). The penalty's weight and the shift are found by restricted likelihood.
"""

from typing import NamedTuple

import numpy as np
from scipy import interpolate, linalg, optimize, special

from ..numerics.arrays import Value

_SEGMENTS, _DEGREE, _ORDER = 20, 3, 3
_DIFFERENCES = np.diff(np.eye(_SEGMENTS + _DEGREE), _ORDER, axis=0)
_PENALTY = _DIFFERENCES.T @ _DIFFERENCES
_KNOTS = np.arange(-_DEGREE, _SEGMENTS + _DEGREE + 1) / _SEGMENTS
_BASIS = interpolate.BSpline(_KNOTS, np.eye(_SEGMENTS + _DEGREE), _DEGREE)
_BATCHES_DIFFER = 0.05
_NUDGE = 1e-5
_POWERS = (0.0, 0.5, 1.0)  # of time
_WEIGHTS = np.logspace(-3, 6, 73)
_LIGHTER = 8  # places among those: a tenth of the likeliest weight, since smoothing would bias the crossing
_LEAST_SQUARES = 1e-12  # of standardised values: readings that fit exactly still have a logarithm


class Refit(NamedTuple):
    squares: float  # of the means about the fit
    parameters: float  # their effective number
    covariance: Value  # for readings of unit variance, with the penalty's allowance for what smoothing hides


class Noise(NamedTuple):
    variance: float  # of one reading
    freedom: float


class Means(NamedTuple):
    """An element for each oven and time. `place` is x, scaled to run from -1 (hottest) to 0 (coolest)."""

    log_hours: Value
    place: Value
    value: Value
    count: Value
    within: float  # the sum of squares of readings about these means

    def shifted(self, shift: Value) -> Value:
        return self.log_hours - shift * self.place

    def noise(self, fit: Refit) -> Noise:
        """From all the readings, unless whole batches stray further than their own scatter explains."""
        between, within = max(len(self.value) - fit.parameters, 1.0), self.count.sum() - len(self.value)
        f = fit.squares / between / (self.within / within) if self.within else 0
        if f and special.fdtrc(between, within, f) < _BATCHES_DIFFER:
            return Noise(fit.squares / between, between)
        return Noise(max((fit.squares + self.within) / (between + within), _LEAST_SQUARES), between + within)


class Axis(NamedTuple):
    """From `low` to `high` in log10 hours, with knots evenly spaced in a `power` of time, or for zero its logarithm."""

    low: float
    high: float
    power: float

    def basis(self, u: Value) -> Value:
        along, start = (special.boxcox(10 ** (at - self.high), self.power) for at in (u, self.low))
        return _BASIS(1 - along / start)


class Spline(NamedTuple):
    """`shift` is by how many decades the coolest oven is slower than the hottest."""

    means: Means
    shift: float
    axis: Axis
    coefficients: Value
    weight: float
    loss: float  # minus twice the restricted log-likelihood, but for a constant

    @property
    def span(self) -> Value:
        """Close points from the first shifted time to the last."""
        return np.linspace(self.axis.low, self.axis.high, 200)

    def at(self, u: Value) -> Value:
        return self.axis.basis(u) @ self.coefficients

    def slope(self, u: Value) -> Value:
        return (self.at(u + _NUDGE) - self.at(u - _NUDGE)) / (2 * _NUDGE)

    def stiffened(self, most: float) -> "Spline":
        """With the penalty raised until it has at `most` so many parameters, or is a parabola."""
        spline = self
        while spline.refit().parameters > most and spline.weight < _WEIGHTS[-1]:
            spline = _smooth(self.means, self.shift, self.axis.power, 4 * spline.weight)
        return spline

    def refit(self, *columns: Value) -> Refit:
        """The fit made linear about this one, in the coefficients, the shift and any further `columns`."""
        means = self.means
        u, root = means.shifted(self.shift), np.sqrt(means.count)
        design = np.column_stack([self.axis.basis(u), -means.place * self.slope(u), *columns]) * root[:, None]
        penalty = np.pad(np.sqrt(self.weight) * _DIFFERENCES, ((0, 0), (0, 1 + len(columns))))
        solver = np.linalg.pinv(np.vstack([design, penalty]), rcond=1e-9)
        solution = solver[:, : len(u)] @ (root * means.value)
        squares = float(np.sum((root * means.value - design @ solution) ** 2))
        hat = design @ solver[:, : len(u)]
        return Refit(squares, float(2 * np.trace(hat) - np.sum(hat**2)), solver @ solver.T)


def _smooth(means: Means, shift: float, power: float, least_weight: float = 0) -> Spline:
    """For one shift. Diagonalising data and penalty together gives the fit for every weight at once."""
    u = means.shifted(shift)
    axis = Axis(u.min(), u.max(), power)
    basis = axis.basis(u)
    weighted = basis.T * means.count
    both = weighted @ basis + _PENALTY + 1e-10 * np.eye(len(_PENALTY))
    roughness, vectors = linalg.eigh(_PENALTY, both)
    scores = vectors.T @ weighted @ means.value
    diagonal = 1 + np.outer(_WEIGHTS - 1, np.clip(roughness, 0, 1))
    squares = means.within + means.count @ means.value**2 - (scores**2 / diagonal).sum(axis=1)
    loss = (
        (means.count.sum() - _ORDER) * np.log(np.maximum(squares, 0) + _LEAST_SQUARES)
        + np.log(diagonal).sum(axis=1)
        + np.linalg.slogdet(both)[1]
        - len(_DIFFERENCES) * np.log(_WEIGHTS)
    )
    best = int(loss.argmin())
    used = min(max(best - _LIGHTER, int(np.searchsorted(_WEIGHTS, least_weight))), len(_WEIGHTS) - 1)
    return Spline(means, shift, axis, vectors @ (scores / diagonal[used]), float(_WEIGHTS[used]), float(loss[best]))


def _rough_shift(means: Means) -> float:
    """The best of a wide range by one cubic polynomial, which is too stiff to pass through misplaced ovens."""
    reach = np.ptp(means.log_hours) + 3
    shifts = np.linspace(-reach, reach, 161)
    u = means.shifted(shifts[:, None])
    root = np.sqrt(means.count)
    design = (u - u.mean(axis=1, keepdims=True))[..., None] ** np.arange(4) * root[:, None]
    explained = ((root * means.value) @ np.linalg.qr(design)[0]) ** 2
    return float(shifts[explained.sum(axis=1).argmax()])


def fit_splines(means: Means) -> list[Spline]:
    """One on each axis of time, the likeliest first."""
    rough = _rough_shift(means)
    return sorted((_best_shift(means, rough, power) for power in _POWERS), key=lambda spline: spline.loss)


def _best_shift(means: Means, rough: float, power: float) -> Spline:
    found = optimize.minimize_scalar(
        lambda shift: _smooth(means, shift, power).loss,
        bounds=(rough - 0.5, rough + 0.5),
        method="bounded",
        options={"xatol": 3e-4},
    )
    return _smooth(means, float(found.x), power)
