"""A property test of either kind, taken as far as groups of times to end-point."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import NamedTuple

from ...data import Destructive, Group
from ...errors import DataError, OutsideStandard
from ...notices import caution, note
from ..fit import gives_index
from ..groups import GroupEstimate, reciprocal
from ..limits import INDEX_HOURS, confidence_band, cross
from ..methods import Rules
from ..regression import Line, fit_line
from ..usable_failures import LEAST_OVENS
from .crossing import Crossing
from .curve import Curve, fit_curves
from .parallels import end_point_error, log_slope, parallels, with_doubts
from .remeasured import lives, why_unusable
from .scales import SCALES
from .series import sort_readings

_AT_ODDS = 1.25  # the line's time for an oven left out may be this far on the wrong side of its readings
_SKETCH = caution(
    "Only two ovens cross the end-point, and a TI needs three. The line through their crossings is a rough guide. "
    "Maximum likelihood uses every oven: iec216 likelihood, or F8 in the app."
)


class CrossingRoute(NamedTuple):
    """TI, HIC and TC from the crossing times alone, with k - 2 degrees of freedom and no F test."""

    a: float
    b: float
    ti: float
    hic: float
    tc: float | None


@dataclass(frozen=True)
class PropertyFit:
    """`test` has the time scale that was used. `groups` are those that the standard's method can take."""

    test: Destructive
    remeasured: bool
    end_value: float
    unaged: tuple[float, ...]
    rising: bool
    curves: tuple[Curve, ...]
    groups: tuple[Group, ...]
    notices: tuple[str, ...]

    @property
    def unaged_mean(self) -> float | None:
        return fmean(self.unaged) if self.unaged else None

    @property
    def is_share(self) -> bool:
        """Whether the end-point was worked out as a share of readings."""
        percent = self.test.end_point is not None and self.test.end_point.percent
        return percent and bool(self.unaged or not self.test.in_percent)

    @property
    def crossings(self) -> list[tuple[Curve, Crossing]]:
        return [(curve, curve.crossing) for curve in self.curves if curve.crossing]

    def scaled_value(self, end_value: float, margin: float) -> float:
        """The property, on its scale, at `margin` short of an end-point."""
        return SCALES[self.test.property_scale].forward(end_value) + (-margin if self.rising else margin)

    @property
    def is_sketch(self) -> bool:
        """Whether just two ovens cross, and a third was measured too late. It can still be held against their line."""
        return not self.remeasured and len(self.crossings) == 2 and any(curve.at_first for curve in self.curves)

    def check_ovens(self) -> None:
        if len(self.groups) < LEAST_OVENS and not self.is_sketch:
            cause = f"Three ovens must cross the end-point {self.end_value:.4g}, and {len(self.groups)} did."
            refusal = " ".join([cause, *self.notices, "Measure at other times, or choose another end-point."])
            raise OutsideStandard(refusal) if self.groups else DataError(refusal)

    def weighted(self, groups: Sequence[GroupEstimate]) -> tuple[GroupEstimate, ...]:
        """A destructive test's groups, each with the ε of its crossing."""
        if self.remeasured:
            return tuple(groups)
        return with_doubts(groups, [crossing for _, crossing in self.crossings])

    def crossing_route(self, rules: Rules) -> CrossingRoute | None:
        """None when the crossing times give no index, or each specimen has its own. There must be three or more."""
        if self.remeasured or self.is_sketch:
            return None
        x = [reciprocal(curve.celsius) for curve, _ in self.crossings]
        line = fit_line(x, [math.log10(crossing.hours) for _, crossing in self.crossings], [1.0] * len(x))
        if not gives_index(line.a, line.b):
            return None
        band = confidence_band(line, abs(line.residual_variance), line.k, rules)
        index = cross(band)
        return CrossingRoute(line.a, line.b, index.celsius, index.hic, index.limit if band.b_r > 0 else None)

    def unaged_shift(self, groups: Sequence[GroupEstimate], line: Line) -> float | None:
        """K by which one standard error of the unaged mean moves TI. None if it has no part in TI, or no scatter."""
        if self.remeasured or not self.is_share:
            return None
        error = end_point_error(self.end_value, self.unaged, SCALES[self.test.property_scale])
        if error is None:
            return None
        moves = [error / log_slope(crossing, SCALES[self.test.time_scale]) for _, crossing in self.crossings]
        x = line.x_at(math.log10(INDEX_HOURS))
        move = fit_line([group.x for group in groups], moves, [group.epsilon for group in groups]).y_at(x)
        return float(abs(move) / line.b / x**2)

    def notices_on(self, groups: Sequence[GroupEstimate], line: Line) -> list[str]:
        """What can be said only once the Arrhenius line is known."""
        notices: list[str] = []
        if (shift := self.unaged_shift(groups, line)) is not None:
            notices.append(
                note(
                    f"The end-point is a share of the mean of {len(self.unaged)} unaged specimens. One standard error of "
                    f"that mean moves TI by {shift:.1f} K, which the confidence limit does not include."
                )
            )
        elif self.is_share and not self.remeasured:
            notices.append(
                caution(
                    "The end-point is a share of one unaged specimen, whose uncertainty moves TI by an unknown amount."
                )
            )
        for curve in () if self.remeasured else self.curves:
            y, slack = line.y_at(reciprocal(curve.celsius)), math.log10(_AT_ODDS)
            first, last = (math.log10(curve.batches[end].hours) for end in (0, -1))
            if not curve.crossing and (y > first + slack if curve.at_first else y < last - slack):
                notices.append(
                    caution(
                        f"{curve.label} is at odds with the line through the other ovens: it aged "
                        f"{'faster' if curve.at_first else 'more slowly'} than that line says, so TI is in doubt."
                    )
                )
        return notices


def fit_property(test: Destructive) -> PropertyFit:
    """Find where each oven's curve, or each re-measured specimen's, crosses the end-point."""
    readings = sort_readings(test)
    notices = list(readings.notices)
    test, curves = fit_curves(test, readings, notices)
    remeasured = test.remeasured
    groups = _own_times(curves, notices) if remeasured else _approximate_times(test, curves, notices)
    fit = PropertyFit(
        test, remeasured, readings.end_value, readings.unaged, readings.rising, curves, tuple(groups), tuple(notices)
    )
    if not fit.is_sketch:
        return fit
    crossings = tuple(Group(curve.celsius, (crossing.hours,), 1) for curve, crossing in fit.crossings)
    left_out = [caution(f"{curve.label} is left out: {curve.left_out}.") for curve in curves if curve.left_out]
    return replace(fit, groups=crossings, notices=(*readings.notices, *left_out, _SKETCH))


def _stops_at_crossing(curve: Curve) -> bool:
    return curve.crossing is not None and curve.crossing.hours > curve.batches[-2].hours


def _approximate_times(test: Destructive, curves: Sequence[Curve], notices: list[str]) -> list[Group]:
    notices += [caution(f"{curve.label} is left out: {curve.left_out}.") for curve in curves if curve.left_out]
    if all(len(batch.margins) == 1 for curve in curves for batch in curve.batches):
        notices.append(note("With one reading at each time, whether a line fits near the end-point cannot be tested."))
    if stopped := [f"{curve.celsius:g}" for curve in curves if _stops_at_crossing(curve)]:
        notices.append(
            caution(
                f"At {', '.join(stopped)} °C the test stopped at the first time past the end-point, so an abrupt turn of "
                "the curve there would go unseen. On such curves the limit held in only 80 to 85 % of simulated tests "
                "(iec216 manual accuracy). One more measuring time would settle it."
            )
        )
    time = SCALES[test.time_scale]
    return [parallels(curve.celsius, curve.crossing, time, notices) for curve in curves if curve.crossing]


def _own_times(curves: Sequence[Curve], notices: list[str]) -> list[Group]:
    groups = []
    for group in lives(curves):
        if cause := why_unusable(group):
            notices.append(caution(f"{group.label} is left out: {cause}."))
            continue
        groups.append(group)
        if group.first_cycle:
            notices.append(
                note(
                    f"{group.label}: one specimen was already past the end-point at its first reading, "
                    "and is set aside as a first-cycle failure (Appendix F.1)."
                )
            )
        if group.running:
            notices.append(
                note(
                    f"{group.label}: {group.running} specimen(s) have not reached the end-point, and count as survivors."
                )
            )
    return groups
