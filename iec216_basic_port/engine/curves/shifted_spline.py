"""One smooth curve through the batches of all ovens, each oven shifted along log time: the numerical part.

The curve is a cubic spline with more knots than it needs, held stiff by a penalty on the third differences of its
coefficients (a P-spline). A batch's mean is one noisy reading of it. Restricted likelihood decides how much of the
means' movement is the curve's and how much is scatter (scatter.py), and Gauss-Newton steps find the shifts.

u is log10 hours, once shifted. The spline is B(u)·c, with the basis B and the coefficients c. They make
Σw(margin - B(u)·c)² + λ·cᵀPc least, where w is a batch's weight, P the penalty and λ the stiffness.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import interpolate, linalg, special

from ..numerics.arrays import Value
from .batches import Batch
from .scatter import BatchScatter, Squares

_SEGMENTS = 20
_DEGREE = 3  # a cubic
_ORDER = 3  # of the differences that are penalised, which leaves a parabola free
_SIZE = _SEGMENTS + _DEGREE  # the number of coefficients
_DIFFERENCES = np.diff(np.eye(_SIZE), _ORDER, axis=0)
_PENALTY = _DIFFERENCES.T @ _DIFFERENCES  # P
_KNOTS = np.arange(-_DEGREE, _SIZE + 1) / _SEGMENTS
_BASIS = interpolate.BSpline(_KNOTS, np.eye(_SIZE), _DEGREE)
_BASIS_ALONG = _BASIS(np.linspace(0, 1, 5 * _SEGMENTS + 1))  # at close points from end to end

_POWERS = (0.0, 0.5, 1.0)  # of time, along which the knots are evenly spaced; zero stands for its logarithm
_STIFFNESSES = np.logspace(-3, 6, 73)  # the values that λ may have
_LIGHTER = 8  # places among those: a tenth of the likeliest is used, since smoothing would bias the crossing
_MOST_STEPS = 10  # the choice of stiffness can keep the last small ones going to and fro
_LONGEST_STEP = 0.2  # decades, by which a shift may change at once
_SETTLED = 1e-3  # decades: a smaller step ends the search
_USUAL_SHIFT = 2.0  # decades; the steps of a larger one are longer in proportion
_NUDGE = 1e-5  # decades, on each side of a point, over which the slope is taken
_RIDGE = 1e-10 * np.eye(_SIZE)  # lets a matrix be factored where the batches are too few to fix even a parabola
_TINY = 1e-12  # in the means' unit, squared: readings that fit exactly still have a logarithm


class Means(NamedTuple):
    """The means of all the ovens' batches, as arrays with an element for each batch."""

    oven: Value  # its place among the ovens
    log_hours: Value
    margin: Value  # in the `unit`
    count: Value  # of its readings
    weight: Value  # w
    within: Squares  # of the readings about these means
    unit: float  # the range of the means, so that the size of the property does not matter

    @classmethod
    def of(cls, ovens: Sequence[Sequence[Batch]]) -> "Means":
        """From each oven's batches, whose means must not all be equal."""
        rows = []
        for place, batches in enumerate(ovens):
            rows += [(place, batch.hours, batch.mean, batch.size, batch.squares) for batch in batches]
        oven, hours, margin, count, squares = np.array(rows).T
        unit = float(np.ptp(margin))
        within = Squares(float(squares.sum()) / unit**2, float(count.sum()) - len(count))
        return cls(oven.astype(int), np.log10(hours), margin / unit, count, weight=count, within=within, unit=unit)


class TimeAxis(NamedTuple):
    """From `low` to `high` in log10 hours, with knots evenly spaced in a `power` of time."""

    low: float
    high: float
    power: float

    def basis(self, u: Value) -> Value:
        """B(u). Box and Cox's transformation takes the power, and the axis is then scaled to run from 0 to 1."""
        along = special.boxcox(10 ** (u - self.high), self.power)
        start = special.boxcox(10 ** (self.low - self.high), self.power)
        return _BASIS(1 - along / start)


class Refit(NamedTuple):
    """A fit made linear about a spline. Its unknowns are the coefficients, the shifts, and then any others."""

    misfit: Squares  # of the means about it
    step: Value  # by which the shifts would fit better
    covariance: Value  # for unit variance, with the penalty's allowance for what smoothing hides


class Spline(NamedTuple):
    """Margin against shifted log time. `moves` has a row for each batch: how far each of the `shifts` moves it."""

    means: Means
    moves: Value
    shifts: Value
    axis: TimeAxis
    coefficients: Value
    stiffness: float
    loss: float  # minus twice the restricted log-likelihood, but for a constant
    settled: bool = True  # False if the search ended while the shifts were still far from their best

    @property
    def shifted(self) -> Value:
        """Each batch's log time on the curve."""
        return self.means.log_hours + self.moves @ self.shifts

    def at(self, u: Value) -> Value:
        return self.axis.basis(u) @ self.coefficients

    def slope(self, u: Value) -> Value:
        return (self.at(u + _NUDGE) - self.at(u - _NUDGE)) / (2 * _NUDGE)

    def refit(self, *columns: Value) -> Refit:
        """The fit made linear about this one, with an unknown more for each of the `columns`."""
        u = self.shifted
        root_weight = np.sqrt(self.means.weight)
        by_shifts = self.moves * self.slope(u)[:, None]  # how each shift changes the curve's height at each batch
        design = np.column_stack([self.axis.basis(u), by_shifts, *columns]) * root_weight[:, None]
        margins = root_weight * self.means.margin

        # The penalty enters as further rows of the least squares problem, whose readings are zero.
        penalty = np.zeros((len(_DIFFERENCES), design.shape[1]))
        penalty[:, :_SIZE] = np.sqrt(self.stiffness) * _DIFFERENCES
        inverse = np.linalg.pinv(np.vstack([design, penalty]), rcond=1e-9)
        solver = inverse[:, : len(u)]
        solution = solver @ margins

        squares = float(np.sum((margins - design @ solution) ** 2))
        influence = solver @ design
        freedom_used = float(2 * np.trace(influence) - np.trace(influence @ influence))
        step = solution[_SIZE : _SIZE + len(self.shifts)]
        return Refit(Squares(squares + _TINY, len(u) - freedom_used), step, inverse @ inverse.T)

    def scatter(self, *columns: Value) -> BatchScatter:
        """The scatter about `refit`, in the margins' own unit. The means are allowed one degree of freedom at least."""
        means = self.means
        misfit = self.refit(*columns).misfit
        between = Squares(misfit.total * means.unit**2, max(misfit.freedom, 1.0))
        within = Squares(means.within.total * means.unit**2, means.within.freedom)
        return BatchScatter(between, within, float(means.count.mean()))


def fit_splines(means: Means, moves: Value, shifts: Value) -> list[Spline]:
    """A spline on each axis of time, the likeliest first, from a rough guess at the shifts.

    Batches count by their size at first. Where sizes differ they are fitted again, weighted by the scatter so found.
    """

    def on_each_axis(weighted: Means) -> list[Spline]:
        splines = [_settle(weighted, moves, shifts, power) for power in _POWERS]
        return sorted(splines, key=lambda spline: spline.loss)

    splines = on_each_axis(means)
    if np.ptp(means.count) == 0:
        return splines
    weight = splines[0].scatter().weights(means.count)
    return on_each_axis(means._replace(weight=weight))


def _settle(means: Means, moves: Value, shifts: Value, power: float) -> Spline:
    """The spline whose shifts fit best, by Gauss-Newton steps from these."""
    spline = _smooth(means, moves, shifts, power)
    for _ in range(_MOST_STEPS):
        longest = _LONGEST_STEP * np.maximum(np.abs(spline.shifts) / _USUAL_SHIFT, 1)
        step = np.clip(spline.refit().step, -longest, longest)
        spline = _smooth(means, moves, spline.shifts + step, power)
        if np.abs(step).max() < _SETTLED:
            break
    return spline._replace(settled=bool(np.all(np.abs(step) < longest)))


def _smooth(means: Means, moves: Value, shifts: Value, power: float) -> Spline:
    """The spline for these shifts, with the stiffness that restricted likelihood chooses."""
    u = means.log_hours + moves @ shifts
    axis = TimeAxis(u.min(), u.max(), power)
    basis = axis.basis(u)
    weighted = basis.T * means.weight  # BᵀW

    # The normal equations are (BᵀWB + λP)c = BᵀW·margin. These vectors make P and BᵀWB + P diagonal together,
    # which solves them for every λ at once. From `diagonal` on, each array has a row for each λ.
    both = weighted @ basis + _PENALTY + _RIDGE
    roughness, vectors = linalg.eigh(_PENALTY, both)
    scores = vectors.T @ weighted @ means.margin
    diagonal = 1 + np.outer(_STIFFNESSES - 1, np.clip(roughness, 0, 1))
    coefficients = (scores / diagonal) @ vectors.T
    squares = means.weight @ means.margin**2 - (scores**2 / diagonal).sum(axis=1)  # with the penalty's

    log_determinant = np.log(diagonal).sum(axis=1) + np.linalg.slogdet(both)[1]  # of BᵀWB + λP
    flexibility_loss = log_determinant - len(_DIFFERENCES) * np.log(_STIFFNESSES)
    freedom = len(u) - _ORDER - len(shifts)
    loss = _scatter_loss(squares, freedom, means.within) + flexibility_loss

    lightest = max(int(loss.argmin()) - _LIGHTER, 0)
    used = _without_dip(coefficients, lightest)
    return Spline(means, moves, shifts, axis, coefficients[used], float(_STIFFNESSES[used]), float(loss.min()))


def _scatter_loss(squares: Value, freedom: int, within: Squares) -> Value:
    """The variances' part of the loss. The means may scatter more than their specimens explain, but never less."""
    between = Squares(np.maximum(squares, 0) + _TINY, max(freedom, 1))
    if not within.total:
        return between.freedom * np.log(between.variance)
    pooled = between.plus(within).variance
    of_means = np.maximum(between.variance, pooled)
    of_specimens = np.minimum(within.variance, pooled)
    return between.freedom * np.log(of_means) + within.freedom * np.log(of_specimens)


def _without_dip(coefficients: Value, least: int) -> int:
    """The place of the lightest stiffness, from `least` on, whose curve comes back from the end-point least often."""
    past = coefficients[least:] @ _BASIS_ALONG.T <= 0
    returns = (past[:, :-1] & ~past[:, 1:]).sum(axis=1)
    return least + int(returns.argmin())
