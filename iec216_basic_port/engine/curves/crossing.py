"""Where one run of readings crosses the end-point, judged from the readings around that place alone."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..regression import Line, fit_line
from .batches import Batch
from .scales import SCALES, Scale
from .scatter import Squares, chance_of

NEAREST_TIMES = 4  # 4.2 draws parallels from the four measuring times nearest the crossing
LEAST_TO_TEST = 3  # times, for a line's fit to mean anything
POOR_FIT = 0.05
_T = 2  # standard errors


class Misfit(NamedTuple):
    """Of the means about a line, and of the readings about their means."""

    about_line: Squares
    within: Squares

    @property
    def p(self) -> float | None:
        """The chance of so poor a fit if the line is true. None for two times, or for one reading at each."""
        if not (self.about_line.freedom and self.within.total):
            return None
        return chance_of(self.about_line, self.within)


class CurveCrossing(NamedTuple):
    """`line` is margin against scaled time through the `batches` used, and `p` that of its test of fit.

    `leverage` is the variance that scatter gives the crossing, as a share of the variance of one reading's parallel.
    `doubt` is how far off it may be, in log10 hours, because the curve between two measuring times is unseen.
    `exposure` is the share of a batch's variance that reaches the crossing: the sum of the batches' squared weights.
    """

    hours: float
    batches: tuple[Batch, ...]
    line: Line
    p: float | None
    leverage: float
    doubt: float
    exposure: float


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

    def crossing(self, time: Scale, most: int) -> CurveCrossing:
        """Where a line through the `most` nearest times crosses.

        The furthest time is left out for as long as the line does not fit them. A line whose fit cannot be tested is
        not trusted with the crossing, which is then interpolated. Either way it lies between the last mean short of
        the end-point and the first one past it.
        """
        used = self.nearest(most)
        while len(used) > 2 and not _fits(used, time):
            used.pop()
        line, misfit = _line(used, time), _misfit(used, time)
        interpolated = self._interpolate(time)
        if misfit.p is None:
            basis, found = used[:2], interpolated
        else:
            basis, found = used, line.x_at(0)
        u = min(max(found, time.forward(used[0].hours)), time.forward(used[1].hours))
        weights = _weights(basis, time, u)
        of_readings = sum([weight**2 / len(batch.margins) for weight, batch in zip(weights, basis, strict=True)])
        # Scatter is turned into time by the slope, so a slope that may be flatter widens it, as in (20b).
        flatter = 1 + _T**2 * misfit.within.total / max(misfit.within.freedom, 1) / (line.b**2 * line.sxx)
        too_late = max(0.0, found - interpolated) / time.per_decade(time.back(u))  # the side that the limit guards
        return CurveCrossing(
            time.back(u),
            tuple(sorted(used)),
            line,
            misfit.p,
            leverage=flatter * of_readings,
            doubt=math.hypot(self._doubt(time, u), too_late),
            exposure=sum([weight**2 for weight in weights]),
        )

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
        """How uncertain an interpolated crossing is.

        From the shifts that a parabola through either neighbouring time makes, and that another scale would.
        """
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


def _line(batches: Sequence[Batch], time: Scale) -> Line:
    u = [time.forward(batch.hours) for batch in batches]
    return fit_line(u, [batch.mean for batch in batches], [1 / len(batch.margins) for batch in batches])


def _weights(batches: Sequence[Batch], time: Scale, u: float) -> list[float]:
    """How much each batch's mean counts in the height of their line at the scaled time `u`."""
    line = _line(batches, time)
    lean = (u - line.x_mean) / line.sxx
    return [len(each.margins) * (1 / line.weight + lean * (time.forward(each.hours) - line.x_mean)) for each in batches]


def _fits(batches: Sequence[Batch], time: Scale) -> bool:
    """Whether a line through these batches heads for the end-point, and no test rejects it."""
    p = _misfit(batches, time).p
    return bool(_line(batches, time).b < 0) and (p is None or p >= POOR_FIT)


def _misfit(batches: Sequence[Batch], time: Scale) -> Misfit:
    line = _line(batches, time)
    about_line = max(0.0, line.syy - line.b * line.sxy) if line.k > 2 else 0.0
    readings = sum([len(batch.margins) for batch in batches])
    within = sum([batch.squares for batch in batches])
    return Misfit(Squares(about_line, line.k - 2), Squares(within, readings - line.k))


def joint_misfit(passages: Sequence[Passage], time: Scale, count: int) -> Misfit:
    """The misfit of a line through the `count` nearest times of each passage.

    A bend that all share shows best in all together.
    """
    about_line = within = Squares(0.0, 0)
    for passage in passages:
        misfit = _misfit(passage.nearest(count), time)
        about_line, within = about_line.plus(misfit.about_line), within.plus(misfit.within)
    return Misfit(about_line, within)
