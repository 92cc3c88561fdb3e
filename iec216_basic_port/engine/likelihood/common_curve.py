"""A second opinion for a destructive test: one curve for all ovens, shifted along log time by the Arrhenius law."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from ...data import DataSet, Destructive
from ...errors import DataError, located
from ...notices import caution, note
from ..curves.curve import Curve
from ..curves.destructive import PropertyFit, fit_property
from ..curves.parallels import end_point_error
from ..curves.scales import SCALES
from ..estimates import check_service_temperature, life_at
from ..fit import check_slope
from ..fractiles import CONFIDENCE
from ..groups import reciprocal
from ..limits import Band, Crossing, cross
from ..numerics.arrays import Value
from ..regression import Line
from ..usable_failures import LEAST_OVENS
from .oven_agreement import compare_ovens
from .second_opinion import Life
from .shifted_spline import Means, Spline, fit_splines

_LEAST_MEANS = 6  # for a bent curve, a shift, and something left over
_WIDE_GAP = 1.4  # the ratio of the shifted times on either side of the crossing
_LENIENCE = 5  # an axis too unlikely to move the estimate may still show how far off it could be


@dataclass(frozen=True)
class CurveOpinion:
    """`band` is that of log10 hours to end-point against x.

    `curve` is margin against log10 hours in the coolest oven, to which the slope `curve_b` takes the other ovens.
    """

    data: DataSet
    readings: PropertyFit
    band: Band
    sigma: float  # of one reading, on the property's scale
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
        """None when the slope is not significant."""
        return float(self._index.limit) if self.band.b_r > 0 else None

    def life(self, celsius: float) -> Life:
        """When the average specimen reaches the end-point."""
        x = reciprocal(check_service_temperature(celsius))
        y = self.band.line.y_at(x)
        hours, factor = life_at(celsius, y), 10 ** min(float(y - self.band.y_limit(x)), 200)
        return Life(0.5, hours, hours / factor, hours * factor)


def curve_opinion(data: DataSet, test: Destructive) -> CurveOpinion:
    """Raises `DataError` when the readings cannot fix a curve, or it never crosses the end-point."""
    notices = list(data.notices)
    with located(data.source):
        readings = fit_property(test)
        means, unit = _means(readings)
        splines = [spline for spline in fit_splines(means) if _crossing(spline) is not None]
        if not splines:
            raise DataError("The common curve does not cross the end-point within the readings. Choose another one.")
        best = splines[0]
        noise = means.noise(best.refit())
        variance = noise.variance * compare_ovens(best, notices)
        (crossing, shift), covariance = _averaged(splines, variance, _end_error(readings) / unit)
        coolest, hottest = (reciprocal(test.ovens[end]) for end in (0, -1))
        band = _band(float(crossing), float(shift), covariance, noise.freedom, (coolest, hottest))
    margins = best.at(best.span) * unit
    if np.count_nonzero(np.diff(margins > 0)) > 1:
        notices.append(caution("The common curve passes the end-point more than once. The first time is used."))
    notices += _on_gap(means.shifted(shift) - crossing) + _on_extrapolation(readings, band.line)
    if band.b_r <= 0:
        notices.append(caution("The slope is not significant, so TI has no confidence limit."))
    curve = tuple(zip(best.span.tolist(), margins.tolist(), strict=True))
    sigma = math.sqrt(noise.variance) * unit
    return CurveOpinion(data, readings, band, sigma, curve, best.shift / (coolest - hottest), tuple(notices))


def _means(readings: PropertyFit) -> tuple[Means, float]:
    """The margins short of the end-point, in a unit of their own size, and that unit."""
    batches = [(reciprocal(curve.celsius), batch) for curve in readings.curves for batch in curve.batches]
    if len(readings.curves) < 2 or len(batches) < _LEAST_MEANS or all(len(c.batches) < 2 for c in readings.curves):
        raise DataError(
            f"A common curve needs two ovens, and {_LEAST_MEANS} measuring times among them with several in one oven. "
            f"These data have {len(readings.curves)} and {len(batches)}."
        )
    x, hours, mean, count, squares = np.array([(x, b.hours, b.mean, len(b.margins), b.squares) for x, b in batches]).T
    if mean.min() > 0 or mean.max() <= 0:
        raise DataError(
            f"{'No oven reaches' if mean.min() > 0 else 'Every reading is past'} the end-point "
            f"{readings.end_value:.4g}, and the curve is not extended beyond the readings. Choose another end-point."
        )
    unit = float(np.ptp(mean))
    return Means(np.log10(hours), (x - x.max()) / np.ptp(x), mean / unit, count, squares.sum() / unit**2), unit


def _crossing(spline: Spline) -> float | None:
    """log10 hours at which the curve first passes the end-point, in the coolest oven."""
    u = spline.span
    short = spline.at(u) > 0
    (places,) = np.nonzero(short[:-1] & ~short[1:])
    if not places.size:
        return None
    return float(optimize.brentq(lambda at: float(spline.at(at)), u[places[0]], u[places[0] + 1]))


def _end_error(readings: PropertyFit) -> float:
    if not readings.is_share:
        return 0.0
    return end_point_error(readings.end_value, readings.unaged, SCALES[readings.test.property_scale]) or 0.0


def _averaged(splines: Sequence[Spline], variance: float, end_error: float) -> tuple[Value, Value]:
    """The crossing and the shift, over the axes of time by their likelihood, and the covariance of the two.

    That is the delta method's, plus the spread between the axes, which shows what the readings leave open.
    """
    found, covariances = np.array([(_crossing(spline), spline.shift) for spline in splines]), []
    for spline, (crossing, _) in zip(splines, found, strict=True):
        slope, of_fit = spline.slope(crossing), spline.refit().covariance * variance
        rows = np.zeros((2, len(of_fit)))
        rows[0, :-1], rows[1, -1] = -spline.axis.basis(crossing) / slope, 1
        covariances.append(rows @ of_fit @ rows.T + np.diag([(end_error / slope) ** 2, 0]))
    log_likelihoods = np.array([-spline.loss / 2 for spline in splines])
    weights = special.softmax(log_likelihoods)
    gaps = found - weights @ found
    spread = (gaps.T * special.softmax(log_likelihoods / _LENIENCE)) @ gaps
    return weights @ found, np.tensordot(weights, covariances, 1) + spread


def _band(crossing: float, shift: float, covariance: Value, freedom: float, ends: tuple[float, float]) -> Band:
    """As clause 3's band, which is centred where the line's height and slope are independent."""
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


def _on_gap(from_crossing: Value) -> list[str]:
    """From each measuring time's distance after the crossing, in decades."""
    before, after = from_crossing[from_crossing <= 0], from_crossing[from_crossing > 0]
    if not (before.size and after.size) or after.min() - before.max() < math.log10(_WIDE_GAP):
        return []
    return [
        caution(
            "No oven was measured close to the end-point, so an abrupt turn of the curve there would go unseen. "
            "On such curves the limit held in as few as 84 % of simulated tests (iec216 manual accuracy)."
        )
    ]


def _on_extrapolation(readings: PropertyFit, line: Line) -> list[str]:
    def borrowed(curve: Curve) -> str:
        hours = float(f"{10 ** min(line.y_at(reciprocal(curve.celsius)), 300):.3g}")
        return note(
            f"{curve.label}: {curve.left_out}. "
            f"Its time, about {hours:.10g} h, is an extrapolation by the other ovens' shape."
        )

    notices = [borrowed(curve) for curve in readings.curves if not curve.crossing]
    if len(readings.crossings) < LEAST_OVENS and notices:
        notices.append(
            caution(
                f"Only {len(readings.crossings)} oven(s) were measured on both sides of the end-point, so TI leans on "
                "extrapolation: it holds only if the others go on as the common curve does."
            )
        )
    if len(readings.curves) < LEAST_OVENS:
        notices.append(caution("With two ovens the Arrhenius law cannot be tested."))
    return notices
