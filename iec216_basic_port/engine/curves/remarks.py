"""What a property test's curves give cause to say."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from statistics import fmean

from ...data import Destructive
from ...notices import caution, note
from ..groups import reciprocal
from ..regression import Line
from .batches import comes_back
from .crossing import LEAST_TO_TEST, NEAREST_TIMES, POOR_FIT, joint_misfit
from .curve import Curve, straightest_scale
from .scales import SCALES
from .scatter import BatchScatter, chance_of

_MOST_NAMED = 5
_FAR_WORSE = 4  # one scale's sum of squares over another's, where there is no scatter to test it against
_LEAST_AT_A_FLOOR = 4  # equal readings, none beyond them; fewer may be equal by rounding
_MANY_DECADES, _STEEP_STEP = 1000, 5  # ratios: of all the readings, and of those on either side of the end-point
_AT_ODDS = 1.25  # the line's time for an oven left out may be this far on the wrong side of its readings


def on_scales(test: Destructive, curves: Sequence[Curve], scatter: BatchScatter | None) -> list[str]:
    """A caution if the user named a scale, and the readings near the end-point are not straight on it."""
    if not test.time_scale_named and test.property_scale == "linear":
        return []
    passages = [curve.passage for curve in curves if curve.passage and not curve.left_out]
    best = straightest_scale(passages)
    misfit = joint_misfit(passages, SCALES[test.time_scale], NEAREST_TIMES)
    if misfit.p is None:
        used, least = (joint_misfit(passages, SCALES[name], LEAST_TO_TEST) for name in (test.time_scale, best))
        bent = used.about_line.total > _FAR_WORSE * least.about_line.total
    elif scatter and scatter.dominates:
        bent = chance_of(misfit.about_line, scatter.between) < POOR_FIT
    else:
        bent = misfit.p < POOR_FIT
    if not bent:
        return []
    better = f" The {best} time scale fits better." if best != test.time_scale else ""
    return [
        caution(
            f"The scales named are unsuitable: {test.property_scale} property against {test.time_scale} time "
            f"is not a straight line near the end-point. They are used all the same, over fewer times.{better}"
        )
    ]


def on_floor(curves: Sequence[Curve]) -> list[str]:
    """A caution if a curve's first readings past the end-point are a floor, which may have been reached much sooner.

    That matters where the floor is nearer to the end-point than the readings before it are.
    """
    counts = Counter(row.value for curve in curves for row in curve.measurements)
    floors = [value for value in (min(counts), max(counts)) if counts[value] >= _LEAST_AT_A_FLOOR]
    for curve in curves:
        short, past = _either_side(curve)
        for floor in floors:
            if past.count(floor) <= len(past) / 2:
                continue
            if abs(floor - curve.end_value) < abs(fmean(short) - curve.end_value):
                return [
                    caution(
                        f"At {curve.label} the first readings past the end-point are {floor:g}, which no reading goes "
                        "beyond. If that is a floor or the instrument's limit, it may have been reached much sooner, "
                        "and TI may be too high. Choose an end-point with true readings on both sides."
                    )
                ]
    return []


def on_decades(test: Destructive, curves: Sequence[Curve]) -> list[str]:
    """A caution if the property runs over decades, as a resistance does, and a crossing is found on a linear scale."""
    values = [row.value for row in test.measurements]
    runs_over_decades = min(values) > 0 and max(values) > _MANY_DECADES * min(values)
    if test.property_scale != "linear" or not runs_over_decades:
        return []
    sides = [sorted(map(fmean, _either_side(curve))) for curve in curves if curve.passage]
    if all(high <= _STEEP_STEP * low for low, high in sides):
        return []
    return [
        caution(
            "The property changes many times over between the readings on either side of the end-point, and a linear "
            "scale may then put TI several K out. Try --property-scale log, or P in the app."
        )
    ]


def _either_side(curve: Curve) -> tuple[list[float], list[float]]:
    """The values in the last batch short of the end-point, and in the first past it. Both are empty if it has none."""
    if curve.passage is None:
        return [], []
    values = iter(row.value for row in curve.measurements)  # which are in the batches' order
    by_batch = [list(islice(values, len(batch.margins))) for batch in curve.batches]
    return by_batch[curve.passage.place - 1], by_batch[curve.passage.place]


def on_missed_days(curves: Sequence[Curve], scatter: BatchScatter | None) -> list[str]:
    """A caution if re-measured specimens share days, but too few whole ones to show the error of a day."""
    days = Counter((curve.celsius, batch.hours) for curve in curves for batch in curve.batches)
    if scatter or max(days.values(), default=1) == 1:
        return []
    return [
        caution(
            "There are too few days on which all of an oven's specimens were measured to show whether a day's "
            "readings share an error. If they do, the limit is too narrow."
        )
    ]


def on_wavering(curves: Sequence[Curve]) -> list[str]:
    labels = [curve.label for curve in curves if comes_back(curve.batches)]
    if not labels:
        return []
    places = "; ".join(labels[:_MOST_NAMED])
    if len(labels) > _MOST_NAMED:
        places += " and others"
    return [
        caution(
            f"The readings pass the end-point and come back at {places}. "
            "Look at the curves: the crossing is less sure there."
        )
    ]


def on_batches(scatter: BatchScatter | None) -> list[str]:
    if scatter is None or not scatter.dominates:
        return []
    return [
        caution(
            f"Batches scatter by {scatter.batch_deviation:.3g}, more than their specimens explain: each shares "
            "an error, or the ovens' curves differ. The limit is widened for it. The remedy is more measuring times, "
            "not more specimens at each."
        )
    ]


def on_untested(curves: Sequence[Curve], scatter: BatchScatter | None) -> list[str]:
    """What a destructive test has too few readings, or too few times, to test."""
    batches = [batch for curve in curves if curve.crossing for batch in curve.batches]
    if all(len(batch.margins) == 1 for batch in batches):
        return [note("With one reading at each time, whether a line fits near the end-point cannot be tested.")]
    if scatter or not any(batch.squares for batch in batches):
        return []
    return [
        caution(
            "There are too few measuring times to show whether specimens taken out together share an error. "
            "If they do, the limit is too narrow. More measuring times would settle it."
        )
    ]


def on_early_stop(curves: Sequence[Curve]) -> list[str]:
    """The ovens with no time after their first past the end-point. It is routine where a line vouches for the curve."""
    stopped = [curve for curve in curves if _stops_at_crossing(curve)]
    if not stopped:
        return []
    notice = caution if any(curve.is_interpolated for curve in stopped) else note
    ovens = ", ".join(f"{curve.celsius:g}" for curve in stopped)
    return [
        notice(
            f"At {ovens} °C the test stopped at the first time past the end-point, so an abrupt turn of the curve "
            "there would go unseen. On such curves the limit held in only 80 to 86 % of simulated tests "
            "(iec216 manual accuracy). One more measuring time would settle it."
        )
    ]


def _stops_at_crossing(curve: Curve) -> bool:
    return curve.crossing is not None and curve.crossing.hours > curve.batches[-2].hours


def on_left_out(curves: Sequence[Curve]) -> list[str]:
    """Each oven of a destructive test that gives no time. Of a cold store none is expected."""
    notices: list[str] = []
    for curve in curves:
        if curve.left_out:
            notice = note if curve.is_cold_store else caution
            notices.append(notice(f"{curve.label} is left out: {curve.left_out}."))
    return notices


def on_contradictions(curves: Sequence[Curve], line: Line) -> list[str]:
    """Each oven with no crossing whose readings contradict the line through the others."""
    notices: list[str] = []
    for curve in curves:
        expected, slack = line.y_at(reciprocal(curve.celsius)), math.log10(_AT_ODDS)
        if curve.at_first and expected > math.log10(curve.batches[0].hours) + slack:
            pace = "faster"
        elif not (curve.at_first or curve.crossing) and expected < math.log10(curve.batches[-1].hours) - slack:
            pace = "more slowly"
        else:
            continue
        notices.append(
            caution(
                f"{curve.label} is at odds with the line through the other ovens: it aged {pace} than that line says, "
                "so TI is in doubt."
            )
        )
    return notices
