"""The one model of a property test's scatter: each reading has an error of its own, and one that its batch shares.

A batch is all that one oven gives up at one time. The mean of its n readings has the variance τ² + σ²/n, and is
weighted by that in a fit. See R. C. Paule and J. Mandel, Consensus values and weighting factors, Journal of Research
of the National Bureau of Standards 87 (1982), 377.
"""

import math
from typing import NamedTuple

from ..fractiles import CONFIDENCE
from ..numerics.arrays import Value

SIGNIFICANCE = 0.01  # strict, since the curve that the means are held against is itself a guess
_CHOICES = 2  # degrees of freedom that go on choosing that curve's stiffness and axis; never over half of them


class Squares(NamedTuple):
    """A sum of squares, and its degrees of freedom."""

    total: float
    freedom: float

    @property
    def variance(self) -> float:
        return self.total / self.freedom

    def plus(self, other: "Squares") -> "Squares":
        return Squares(self.total + other.total, self.freedom + other.freedom)


def chance_of(misfit: Squares, noise: Squares) -> float:
    """P of the F test: the chance that `noise` alone would give so large a `misfit`."""
    from scipy import special

    return float(special.fdtrc(misfit.freedom, noise.freedom, misfit.variance / noise.variance))


class BatchScatter(NamedTuple):
    """τ and σ, from two sums of squares."""

    between: Squares  # of the batches' means about their curve, weighted by their n or by `weights`
    within: Squares  # of the readings about those means
    size: float  # the mean n of a batch

    @property
    def is_split(self) -> bool:
        """Whether τ² can be told from σ², which takes readings that differ within a batch."""
        return self.within.total > 0

    @property
    def of_batch(self) -> float:
        """τ²: how far the means stray from the curve, beyond what their specimens explain."""
        if not self.is_split:
            return 0.0
        return max(self.between.variance - self.within.variance, 0.0) / self.size

    @property
    def batch_deviation(self) -> float:
        """τ, on the property's scale."""
        return math.sqrt(self.of_batch)

    @property
    def specimen_deviation(self) -> float:
        """σ, on the property's scale."""
        return math.sqrt(self.specimens.variance)

    @property
    def noise(self) -> Squares:
        """What a further misfit of the means must be tested against."""
        return self.between if self.of_batch else self.specimens

    @property
    def specimens(self) -> Squares:
        """What σ² rests on. Means that stray no further than their specimens explain count towards it."""
        if not self.is_split:
            return self.between
        return self.within if self.of_batch else self.within.plus(self.between)

    @property
    def allowance(self) -> float:
        """τ² as a limit must take it: raised by the square of Student's t over z, since it rests on few batches."""
        from scipy import special

        freedom = max(self.between.freedom - _CHOICES, self.between.freedom / 2, 1.0)
        cautious = self._replace(between=Squares(self.between.total, freedom))
        t_over_z = float(special.stdtrit(freedom, CONFIDENCE) / special.ndtri(CONFIDENCE))
        return cautious.of_batch * t_over_z**2

    @property
    def dominates(self) -> bool:
        """Whether τ² is plainly there, and is the greater part of a mean's variance."""
        if self.size * self.of_batch <= self.specimens.variance:
            return False
        return chance_of(self.between, self.within) < SIGNIFICANCE

    def weights(self, counts: Value) -> Value:
        """The weights of means of so many readings: 1/(τ² + σ²/n), scaled so that a batch of `size` has `size`."""
        of_specimen = self.specimens.variance
        return (of_specimen + self.size * self.of_batch) / (self.of_batch + of_specimen / counts)
