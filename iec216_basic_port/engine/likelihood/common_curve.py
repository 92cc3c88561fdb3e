"""A second opinion for a destructive test: one curve for all ovens, shifted along log time by the Arrhenius law."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from ...data import DataSet, Destructive
from ...errors import DataError, located
from ...notices import caution, note
from ..checks.findings import notices_on
from ..checks.physics import STEEPEST_SLOPE, on_slope
from ..curves.curve import Curve
from ..curves.destructive import PropertyFit, read_curves
from ..curves.remarks import on_batches
from ..curves.rough import check_rough, limit_of
from ..curves.scatter import BatchScatter
from ..curves.shifted_spline import Means, Spline, fit_splines
from ..estimates import check_service_temperature, life_at
from ..fit import check_slope
from ..fractiles import CONFIDENCE
from ..groups import reciprocal
from ..limits import Band, Crossing, cross
from ..numerics.arrays import Value
from ..regression import Line
from ..usable_failures import LEAST_OVENS
from .oven_agreement import disagreements
from .second_opinion import NO_LIMIT, OVENS_FOR_A_SLOPE, Life
from .unaged_batch import with_likelier_start

_LEAST_MEANS = 6  # for a bent curve, a shift, and something left over
_WIDE_GAP = 1.4  # the ratio of the shifted times on either side of the crossing
_CURVE_POINTS = 200
_SPARE_DECADES = 3  # by which a shift may take the ovens further apart than their own times
_MOST_DECADES = 200  # of a factor or a time, which keeps them within a float
_SHORTFALL = (
    "If the curve turns abruptly, or the scatter grows with ageing, the limit holds in as few as 85 % of tests."
)
_WIDENED = "The limit is widened, but TI may be wrong by more: look at the curves."
_UNSETTLED = caution(
    "The ovens' shifts did not settle, so TI may be wrong by more than its limit shows. Compare iec216 report, "
    "or leave out an oven or a store that lies far from the rest."
)
_LENIENCE = 5  # an axis too unlikely to move the estimate may still show how far off it could be


@dataclass(frozen=True)
class CurveOpinion:
    """A common curve's result. `band` is that of log10 hours to end-point against x.

    `curve` is margin against log10 hours in the coolest oven, to which the slope `curve_b` takes the other ovens.
    """

    data: DataSet
    readings: PropertyFit
    band: Band
    scatter: BatchScatter
    curve: tuple[tuple[float, float], ...]
    curve_b: float
    notices: tuple[str, ...]

    @property
    def _index(self) -> Crossing:
        return cross(self.band)

    @property
    def ti(self) -> float:
        return float(self._index.celsius)

    @property
    def hic(self) -> float:
        return float(self._index.hic)

    @property
    def tc(self) -> float | None:
        """The lower 95 % limit of TI, or None when the slope is not significant."""
        return limit_of(self.band)

    def life(self, celsius: float) -> Life:
        """When the average specimen reaches the end-point."""
        x = reciprocal(check_service_temperature(celsius))
        y = self.band.line.y_at(x)
        hours, factor = life_at(celsius, y), 10 ** min(float(y - self.band.y_limit(x)), _MOST_DECADES)
        return Life(0.5, hours, hours / factor, hours * factor)


def curve_opinion(data: DataSet, test: Destructive) -> CurveOpinion:
    """The second opinion, or a `DataError` when the readings cannot fix a curve, or it never crosses the end-point."""
    with located(data.source):
        opinion = _fit(data, read_curves(test))
        _, first_margin = opinion.curve[0]
        if corrected := with_likelier_start(opinion.readings, opinion.scatter, first_margin):
            opinion = _fit(data, corrected)
        check_rough(opinion.ti, opinion.tc, test.ovens)
    return opinion


def _fit(data: DataSet, readings: PropertyFit) -> CurveOpinion:
    notices = [*notices_on(data), *readings.notices]
    _check_readings(readings)
    x = reciprocal(np.array(readings.test.ovens))
    splines = _crossing_splines(readings.curves, x)
    best = splines[0]
    scatter, faults = best.scatter(), disagreements(best)
    variance = max([scatter.specimens.variance + scatter.size * scatter.allowance, *faults.values()])
    of_end_point = (readings.end_point_error or 0.0) ** 2 + readings.unaged_part**2 * scatter.allowance
    (crossing, shift), covariance = _averaged(splines, variance, of_end_point)
    band = _band(float(crossing), float(shift), covariance, scatter.specimens.freedom, (float(x[0]), float(x[-1])))

    if not best.settled:
        notices.append(_UNSETTLED)
    if faults:
        notices.append(caution(" ".join([*faults, _WIDENED])))
    else:
        notices += [caution(f"{batches} {_SHORTFALL}") for batches in on_batches(scatter)]
    notices += _on_gap(readings.curves, best._replace(shifts=np.array([shift])).shifted - crossing)
    notices += _on_extrapolation(readings.curves, band.line)
    notices += on_slope(band.line.b)
    if limit_of(band) is None:
        notices.append(NO_LIMIT)
    u = _span(best)
    margins = best.at(u) * best.means.unit
    if np.count_nonzero(np.diff(margins > 0)) > 1:
        notices.append(caution("Even a stiff common curve passes the end-point twice. Look at the plot."))
    curve = tuple(zip(u.tolist(), margins.tolist(), strict=True))
    return CurveOpinion(data, readings, band, scatter, curve, float(best.shifts[0] / np.ptp(x)), tuple(notices))


def _check_readings(readings: PropertyFit) -> None:
    curves = readings.curves
    means = [batch.mean for curve in curves for batch in curve.batches]
    if len(curves) < OVENS_FOR_A_SLOPE or len(means) < _LEAST_MEANS or len(means) == len(curves):
        raise DataError(
            f"A common curve needs two ovens, and {_LEAST_MEANS} measuring times among them with several in one oven. "
            f"These data have {len(curves)} and {len(means)}."
        )
    if min(means) > 0 or max(means) <= 0:
        cause = "No oven reaches" if min(means) > 0 else "Every reading is past"
        raise DataError(
            f"{cause} the end-point {readings.end_value:.4g}, and the curve is not extended beyond the readings. "
            "Choose another end-point."
        )


def _crossing_splines(curves: Sequence[Curve], x: Value) -> list[Spline]:
    """The splines that cross the end-point, the likeliest first. Their one shift is the hottest oven's, in decades."""
    means = Means.of([curve.batches for curve in curves])
    moves = ((x[0] - x) / np.ptp(x))[means.oven]
    splines = fit_splines(means, moves[:, None], np.array([_rough_shift(means, moves, np.ptp(x))]))
    splines = [spline for spline in splines if _crossing(spline) is not None]
    if not splines:
        raise DataError("The common curve does not cross the end-point within the readings. Choose another one.")
    return splines


def _rough_shift(means: Means, moves: Value, x_span: float) -> float:
    """The best of a wide range of shifts by one cubic, which is too stiff to pass through misplaced ovens.

    The range takes in the steepest slope that a material has, by which a cold store lies many decades from the ovens.
    """
    reach = max(np.ptp(means.log_hours) + _SPARE_DECADES, STEEPEST_SLOPE * x_span)
    shifts = np.linspace(-reach, reach, 161)
    u = means.log_hours + shifts[:, None] * moves
    root = np.sqrt(means.count)
    design = (u - u.mean(axis=1, keepdims=True))[..., None] ** np.arange(4) * root[:, None]
    explained = ((root * means.margin) @ np.linalg.qr(design)[0]) ** 2
    return float(shifts[explained.sum(axis=1).argmax()])


def _span(spline: Spline) -> Value:
    """Close points from the first shifted time to the last."""
    return np.linspace(spline.axis.low, spline.axis.high, _CURVE_POINTS)


def _crossing(spline: Spline) -> float | None:
    """log10 hours at which the curve passes the end-point, in the coolest oven."""
    u = _span(spline)
    short = spline.at(u) > 0
    (places,) = np.nonzero(short[:-1] & ~short[1:])
    if not places.size:
        return None
    return float(optimize.brentq(lambda at: float(spline.at(at)), u[places[0]], u[places[0] + 1]))


def _averaged(splines: Sequence[Spline], variance: float, of_end_point: float) -> tuple[Value, Value]:
    """The crossing and the shift, over the axes of time by their likelihood, and the covariance of the two.

    That is the delta method's, plus the spread between the axes, which shows what the readings leave open.
    """
    found = np.array([(_crossing(spline), spline.shifts[0]) for spline in splines])
    covariances = [
        _covariance(spline, row[0], variance, of_end_point) for spline, row in zip(splines, found, strict=True)
    ]
    log_likelihoods = np.array([-spline.loss / 2 for spline in splines])
    weights = special.softmax(log_likelihoods)
    gaps = found - weights @ found
    spread = (gaps.T * special.softmax(log_likelihoods / _LENIENCE)) @ gaps
    return weights @ found, np.tensordot(weights, covariances, 1) + spread


def _covariance(spline: Spline, crossing: float, variance: float, of_end_point: float) -> Value:
    """The covariance of the crossing and the shift, from the variances of a reading and of the end-point."""
    slope = spline.slope(crossing)
    of_fit = spline.refit().covariance * variance
    gradients = np.zeros((2, len(of_fit)))
    gradients[0, :-1] = -spline.axis.basis(crossing) / slope
    gradients[1, -1] = 1
    return (gradients @ of_fit @ gradients.T + np.diag([of_end_point / slope**2, 0])) / spline.means.unit**2


def _band(crossing: float, shift: float, covariance: Value, freedom: float, ends: tuple[float, float]) -> Band:
    """A confidence band like clause 3's, which is centred where the line's height and slope are independent."""
    coolest, span = ends[0], ends[0] - ends[1]
    b = shift / span
    check_slope(crossing - b * coolest, b)
    (of_crossing, of_both), (_, of_shift) = covariance
    place = -of_both / of_shift
    least, of_b = abs(of_crossing + place * of_both), of_shift / span**2
    mu2 = least / of_b
    line = Line.from_sums(2, 1.0, coolest + place * span, crossing + place * shift, mu2, b * mu2, b * b * mu2)
    t = float(special.stdtrit(freedom, CONFIDENCE))
    return Band(line, t, t, least, b - t**2 * of_b / b)


def _on_gap(curves: Sequence[Curve], from_crossing: Value) -> list[str]:
    """A notice if no time lies near the crossing. `from_crossing` is how far each lies after it, in decades."""
    before, after = from_crossing[from_crossing <= 0], from_crossing[from_crossing > 0]
    if not (before.size and after.size) or after.min() - before.max() < math.log10(_WIDE_GAP):
        return []
    notice = caution if any(curve.is_interpolated for curve in curves) else note
    return [
        notice(
            "No oven was measured close to the end-point, so an abrupt turn of the curve there would go unseen. "
            "On such curves the limit held in as few as 85 % of simulated tests (iec216 manual accuracy). "
            "A measuring time in that gap would settle it."
        )
    ]


def _on_extrapolation(curves: Sequence[Curve], line: Line) -> list[str]:
    def borrowed(curve: Curve) -> str:
        hours = float(f"{10 ** min(line.y_at(reciprocal(curve.celsius)), _MOST_DECADES):.3g}")
        return note(
            f"{curve.label}: {curve.left_out}. "
            f"Its time, about {hours:.10g} h, is an extrapolation by the other ovens' shape."
        )

    notices = [borrowed(curve) for curve in curves if not curve.crossing]
    crossed = len(curves) - len(notices)
    if crossed < LEAST_OVENS and notices:
        notices.append(
            caution(
                f"Only {crossed} oven(s) were measured on both sides of the end-point, so TI leans on "
                "extrapolation: it holds only if the others go on as the common curve does."
            )
        )
    if len(curves) < LEAST_OVENS:
        notices.append(caution("With two ovens the Arrhenius law cannot be tested."))
    return notices
