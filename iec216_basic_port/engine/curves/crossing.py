"""Where one run of readings crosses the end-point, judged from the readings around that place alone.

u is time on the time scale, and each line here is margin against u.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..regression import Line, fit_line
from .batches import Batch
from .scales import SCALES, Scale
from .scatter import Squares, chance_of

NEAREST_TIMES = 4  # 4.2 draws parallels from the four measuring times nearest the crossing
LEAST_TO_TEST = 3  # times, for a line's fit to mean anything
EITHER_SIDE = 2  # times: the last one short of the end-point, and the first one past it
POOR_FIT = 0.05  # the P below which one oven's line is rejected
_T = 2  # stands for Student's t: the standard errors by which a slope may be flatter than it seems


class Misfit(NamedTuple):
    """The two sums of squares of a line's F test: the means about the line, and the readings about their means."""

    about_line: Squares
    within: Squares

    @property
    def p(self) -> float | None:
        """The chance of so poor a fit if the line is true. None for two times, or for one reading at each."""
        if not (self.about_line.freedom and self.within.total):
            return None
        return chance_of(self.about_line, self.within)


class CurveCrossing(NamedTuple):
    """When a curve crosses the end-point, what that rests on, and how sure it is."""

    hours: float
    batches: tuple[Batch, ...]  # those used, earliest first
    line: Line  # through them
    p: float | None
    """P of the line's test of fit. None if it could not be tested, and the crossing was interpolated."""
    leverage: float
    """The variance that scatter gives the crossing, as a share of the variance of one reading's parallel."""
    doubt: float
    """How far off it may be, in log10 hours, because the curve between two measuring times is unseen."""
    exposure: float
    """The share of a batch's variance that reaches the crossing: the sum of the batches' squared weights."""


class Passage(NamedTuple):
    """A run of readings that passes the end-point just before `batches[place]`, which is not its first."""

    batches: Sequence[Batch]
    place: int

    @property
    def before(self) -> Batch:
        return self.batches[self.place - 1]

    @property
    def after(self) -> Batch:
        return self.batches[self.place]

    @property
    def neighbours(self) -> list[Batch]:
        """The next batch beyond `before`, and the next beyond `after`, as far as there are any."""
        places = (self.place - 2, self.place + 1)
        return [self.batches[place] for place in places if 0 <= place < len(self.batches)]

    def nearest(self, count: int) -> list[Batch]:
        """So many batches: `before` and `after`, and then the others, nearest first in log time."""
        centre = self._chord_hours(SCALES["log"])
        others = [*self.batches[: self.place - 1], *self.batches[self.place + 1 :]]
        others.sort(key=lambda batch: abs(math.log(batch.hours / centre)))
        return [self.before, self.after, *others][:count]

    def crossing(self, time: Scale, most: int) -> CurveCrossing:
        """Where a line through the `most` nearest times crosses.

        The furthest time is left out for as long as the line does not fit them. A line whose fit cannot be tested is
        not trusted with the crossing, which is then interpolated. Either way it lies between `before` and `after`.
        """
        used = self.nearest(most)
        while len(used) > EITHER_SIDE and not _fits(used, time):
            used.pop()
        line = _line(used, time)
        misfit = misfit_of(used, time)

        interpolated = self._interpolate(time)
        if misfit.p is None:
            found = interpolated
            rests_on = [self.before, self.after]
        else:
            found = line.x_at(0)
            rests_on = used
        u = self._kept_between(found, time)
        hours = time.back(u)

        weights = _weights(rests_on, time, u)
        of_readings = sum([weight**2 / batch.size for weight, batch in zip(weights, rests_on, strict=True)])
        # Scatter is turned into time by the slope, so a slope that may be flatter widens it, as in (20b).
        flatter = 1 + _T**2 * misfit.within.total / max(misfit.within.freedom, 1) / (line.b**2 * line.sxx)
        # A line that crosses later than the interpolation may err on the side that the limit guards.
        too_late = max(0.0, found - interpolated) / time.per_decade(hours)
        return CurveCrossing(
            hours,
            tuple(sorted(used)),
            line,
            misfit.p,
            leverage=flatter * of_readings,
            doubt=math.hypot(self._doubt(time, u), too_late),
            exposure=sum([weight**2 for weight in weights]),
        )

    def _kept_between(self, u: float, time: Scale) -> float:
        """`u`, or the nearer of `before` and `after` if it lies outside them."""
        return min(max(u, time.forward(self.before.hours)), time.forward(self.after.hours))

    def _chord_hours(self, time: Scale) -> float:
        """Where the straight line from `before` to `after` crosses."""
        before, after = self.before, self.after
        u0, u1 = time.forward(before.hours), time.forward(after.hours)
        return time.back(u0 + (u1 - u0) * before.mean / (before.mean - after.mean))

    def _interpolate(self, time: Scale) -> float:
        """The crossing's u, on a monotone cubic where a time beyond each side can guide one, and else on the chord."""
        if len(self.neighbours) < 2 or self.after.mean == 0:
            return time.forward(self._chord_hours(time))
        from scipy import interpolate, optimize

        earlier, later = self.neighbours
        around = [earlier, self.before, self.after, later]
        u = [time.forward(batch.hours) for batch in around]
        cubic = interpolate.PchipInterpolator(u, [batch.mean for batch in around])
        return float(optimize.brentq(lambda at: float(cubic(at)), u[1], u[2], xtol=1e-10 * (u[2] - u[1])))

    def _doubt(self, time: Scale, u: float) -> float:
        """How far the unseen curve may move a crossing at `u`, in log10 hours.

        It is judged by how far a parabola through either neighbour would move it, and how far another scale would.
        """
        before, after = self.before, self.after
        u0, u1 = time.forward(before.hours), time.forward(after.hours)
        slope = (after.mean - before.mean) / (u1 - u0)
        squares = []
        for third in self.neighbours:
            u2 = time.forward(third.hours)
            curvature = ((third.mean - before.mean) / (u2 - u0) - slope) / (u2 - u1)
            moved = self._kept_between(u - curvature * (u - u0) * (u - u1) / slope, time)
            squares.append(math.log10(time.back(moved) / time.back(u)) ** 2)
        mean_square = sum(squares) / len(squares) if squares else 0.0
        by_scale = math.log10(self._chord_hours(SCALES["linear"]) / self._chord_hours(SCALES["log"]))
        return math.sqrt(mean_square + by_scale**2)


def _line(batches: Sequence[Batch], time: Scale) -> Line:
    """The line through the batches' means, each weighted by its number of readings."""
    u = [time.forward(batch.hours) for batch in batches]
    means = [batch.mean for batch in batches]
    return fit_line(u, means, epsilon=[1 / batch.size for batch in batches])


def _weights(batches: Sequence[Batch], time: Scale, u: float) -> list[float]:
    """How much each batch's mean counts in the height of their line at `u`."""
    line = _line(batches, time)
    lean = (u - line.x_mean) / line.sxx
    return [batch.size * (1 / line.weight + lean * (time.forward(batch.hours) - line.x_mean)) for batch in batches]


def _fits(batches: Sequence[Batch], time: Scale) -> bool:
    """Whether a line through these batches heads for the end-point, and no test rejects it."""
    heads_for_end_point = bool(_line(batches, time).b < 0)
    p = misfit_of(batches, time).p
    return heads_for_end_point and (p is None or p >= POOR_FIT)


def misfit_of(batches: Sequence[Batch], time: Scale) -> Misfit:
    """The misfit of the line through these batches."""
    line = _line(batches, time)
    about_line = max(0.0, line.syy - line.b * line.sxy) if line.k > 2 else 0.0  # as in (13)
    readings = sum([batch.size for batch in batches])
    within = sum([batch.squares for batch in batches])
    return Misfit(Squares(about_line, line.k - 2), Squares(within, readings - line.k))
