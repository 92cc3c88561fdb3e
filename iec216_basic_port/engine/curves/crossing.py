"""Where one run of readings crosses the end-point, judged from the readings around that place alone."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate
from statistics import median
from typing import NamedTuple

from ..regression import Line, fit_line
from .scales import SCALES, Scale

NEAREST_TIMES = 4  # 4.2 draws parallels from the four measuring times nearest the crossing
POOR_FIT = 0.05
_T = 2  # standard errors


class Batch(NamedTuple):
    """The readings at one time, as margins: how far each is short of the end-point, on the property's scale."""

    hours: float
    margins: tuple[float, ...]
    mean: float

    @property
    def squares(self) -> float:
        return sum([(margin - self.mean) ** 2 for margin in self.margins])


class Misfit(NamedTuple):
    """Sums of squares, and their degrees of freedom: of the means about a line, and of readings about their means."""

    about_line: float
    line_freedom: int
    within: float
    within_freedom: int

    @property
    def p(self) -> float | None:
        """The chance of so poor a fit if the line is true. None for two times, or for one reading at each."""
        if not (self.line_freedom and self.within):
            return None
        from scipy import special

        f = self.about_line / self.line_freedom / (self.within / self.within_freedom)
        return float(special.fdtrc(self.line_freedom, self.within_freedom, f))


class Crossing(NamedTuple):
    """`line` is margin against scaled time through the `batches` used, and `p` that of its test of fit.

    `leverage` is the variance that scatter gives the crossing, as a share of the variance of one reading's parallel.
    `doubt` is how far off it may be, in log10 hours, because the curve between two measuring times is unseen.
    """

    hours: float
    batches: tuple[Batch, ...]
    line: Line
    p: float | None
    leverage: float
    doubt: float


class Passage(NamedTuple):
    """A run of readings that passes the end-point just before `batches[place]`, which is not its first."""

    batches: Sequence[Batch]
    place: int

    def chord_hours(self, time: Scale) -> float:
        """Where a line between the two means on either side crosses."""
        before, after = self.batches[self.place - 1 : self.place + 1]
        u0, u1 = time.forward(before.hours), time.forward(after.hours)
        return time.back(u0 + (u1 - u0) * before.mean / (before.mean - after.mean))

    def nearest(self, count: int) -> list[Batch]:
        """The two batches on either side of the end-point, and then the others, nearest first."""
        batches, place, near = self.batches, self.place, self.chord_hours(SCALES["log"])
        others = sorted([*batches[: place - 1], *batches[place + 1 :]], key=lambda b: abs(math.log(b.hours / near)))
        return [batches[place - 1], batches[place], *others][:count]

    def crossing(self, time: Scale, most: int) -> Crossing:
        """By a line through the `most` nearest times, less the furthest for as long as it does not fit them.

        A line whose fit cannot be tested is not trusted with the crossing, which is then interpolated. Either way
        it lies between the last mean short of the end-point and the first one past it.
        """
        used = self.nearest(most)
        while True:
            line, misfit = _line(used, time), _misfit(used, time)
            p = misfit.p
            if len(used) == 2 or (line.b < 0 and (p is None or p >= POOR_FIT)):
                break
            used.pop()
        interpolated = self._interpolate(time)
        basis, found = (_line(used[:2], time), interpolated) if p is None else (line, line.x_at(0))
        u = min(max(found, time.forward(used[0].hours)), time.forward(used[1].hours))
        # Scatter is turned into time by the slope, so a slope that may be flatter widens it, as in (20b).
        flatter = 1 + _T**2 * misfit.within / max(misfit.within_freedom, 1) / (line.b**2 * line.sxx)
        leverage = flatter * (1 / basis.weight + (u - basis.x_mean) ** 2 / basis.sxx)
        too_late = max(0.0, found - interpolated) / time.per_decade(time.back(u))  # the side that the limit guards
        doubt = math.hypot(self._doubt(time, u), too_late)
        return Crossing(time.back(u), tuple(sorted(used)), line, p, leverage, doubt)

    def _interpolate(self, time: Scale) -> float:
        """Scaled time, on a monotone cubic where a time beyond each side can guide one, and else on the chord."""
        around = self.batches[max(self.place - 2, 0) : self.place + 2]
        if len(around) < 4 or self.batches[self.place].mean == 0:
            return time.forward(self.chord_hours(time))
        from scipy import interpolate, optimize

        u = [time.forward(batch.hours) for batch in around]
        cubic = interpolate.PchipInterpolator(u, [batch.mean for batch in around])
        return float(optimize.brentq(lambda at: float(cubic(at)), u[1], u[2], xtol=1e-10 * (u[2] - u[1])))

    def _doubt(self, time: Scale, u: float) -> float:
        """From the shifts that a parabola through either neighbouring time makes, and that another scale would."""
        batches, place = self.batches, self.place
        before, after = batches[place - 1], batches[place]
        u0, u1 = time.forward(before.hours), time.forward(after.hours)
        slope = (after.mean - before.mean) / (u1 - u0)
        squares = []
        for third in [*batches[: place - 1][-1:], *batches[place + 1 : place + 2]]:
            u2 = time.forward(third.hours)
            curvature = ((third.mean - before.mean) / (u2 - u0) - slope) / (u2 - u1)
            moved = min(max(u - curvature * (u - u0) * (u - u1) / slope, u0), u1)
            squares.append(math.log10(time.back(moved) / time.back(u)) ** 2)
        by_scale = math.log10(self.chord_hours(SCALES["linear"]) / self.chord_hours(SCALES["log"]))
        return math.sqrt(sum(squares) / max(len(squares), 1) + by_scale**2)


def batches_of(readings: Iterable[tuple[float, float]], same_time: float) -> tuple[Batch, ...]:
    """From each reading's hours and margin. Times within the factor `same_time` of each other are one."""
    sittings: list[list[tuple[float, float]]] = []
    for reading in sorted(readings):
        if not sittings or reading[0] > sittings[-1][0][0] * same_time:
            sittings.append([])
        sittings[-1].append(reading)
    columns = (zip(*sitting, strict=True) for sitting in sittings)
    return tuple(Batch(median(hours), margins, sum(margins) / len(margins)) for hours, margins in columns)


def passing_places(batches: Sequence[Batch]) -> list[int]:
    """Each batch whose mean is past the end-point when the one before was not."""
    return [
        place for place, batch in enumerate(batches) if batch.mean <= 0 and not (place and batches[place - 1].mean <= 0)
    ]


def passing_place(batches: Sequence[Batch]) -> int | None:
    """Which batch is the first past the end-point, or None if none is.

    Where scatter takes the means to and fro, it is the place that leaves least on the wrong side. It is never later
    than a time at which all of several specimens were past, or than two single readings in a row that were.
    """
    places = passing_places(batches)
    for place, batch in enumerate(batches):
        readings = batch.margins if len(batch.margins) > 1 or not place else batches[place - 1].margins + batch.margins
        if len(readings) > 1 and max(readings) <= 0:
            places = [earlier for earlier in places if earlier <= place]
            break
    short_before = list(accumulate((sum(batch.margins) for batch in batches), initial=0.0))
    return max(places, key=short_before.__getitem__, default=None)


def _line(batches: Sequence[Batch], time: Scale) -> Line:
    u = [time.forward(batch.hours) for batch in batches]
    return fit_line(u, [batch.mean for batch in batches], [1 / len(batch.margins) for batch in batches])


def _misfit(batches: Sequence[Batch], time: Scale) -> Misfit:
    line = _line(batches, time)
    about_line = max(0.0, line.syy - line.b * line.sxy) if line.k > 2 else 0.0
    readings = sum([len(batch.margins) for batch in batches])
    return Misfit(about_line, line.k - 2, sum([batch.squares for batch in batches]), readings - line.k)


def joint_misfit(passages: Sequence[Passage], time: Scale, count: int) -> Misfit:
    """Of a line through the `count` nearest times of each passage. A bend that all share shows best in all together."""
    misfits = [Misfit(0.0, 0, 0.0, 0), *(_misfit(passage.nearest(count), time) for passage in passages)]
    return Misfit(*map(sum, zip(*misfits, strict=True)))
