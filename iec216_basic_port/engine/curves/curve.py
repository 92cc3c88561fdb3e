"""Each series' curve: the time scale, how many times the line may span, and the crossing or why there is none."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, get_args

from ...data import Destructive, Measurement, TimeScale
from ...errors import quoted
from ...notices import caution
from .crossing import (
    NEAREST_TIMES,
    POOR_FIT,
    Batch,
    Crossing,
    Passage,
    batches_of,
    joint_misfit,
    passing_place,
    passing_places,
)
from .scales import SCALES
from .series import Readings, Series

_LEAST_TO_TEST = 3  # times, for a line's fit to mean anything
# All ovens drop a time on little evidence, since a bend biases TI while fewer times only widen its limit.
_DOUBTFUL_FIT = 0.3
# Times this close are taken as one, since scatter alone would set the slope between them.
_SAME_TIME, _SAME_TIME_SINGLY = 1.03, 1.15
_FAR_WORSE = 4  # one scale's sum of squares over another's, where there is no scatter to test it against


class Curve(NamedTuple):
    """One oven, or one `specimen` measured again and again. With no `crossing`, it was past `at_first` or never."""

    celsius: float
    specimen: str
    measurements: tuple[Measurement, ...]
    end_value: float
    batches: tuple[Batch, ...]
    crossing: Crossing | None
    at_first: bool

    @property
    def label(self) -> str:
        return f"{self.celsius:g} °C" + (f", specimen {quoted(self.specimen)}" if self.specimen else "")

    @property
    def crossing_hours(self) -> float | None:
        return self.crossing.hours if self.crossing else None

    @property
    def left_out(self) -> str:
        """Why there is no crossing."""
        if self.crossing:
            return ""
        if self.at_first:
            return f"it is already past the end-point at its first reading, {self.batches[0].hours:g} h"
        return f"it never reaches the end-point in {self.batches[-1].hours:g} h"


def names_time_scale(test: Destructive) -> bool:
    """Any scale but the default one can only have been named."""
    return test.time_scale_named or test.time_scale != "log"


def fit_curves(test: Destructive, readings: Readings, notices: list[str]) -> tuple[Destructive, tuple[Curve, ...]]:
    """The test with the time scale that was used, and its curves. Adds to `notices`."""
    remeasured = test.remeasured
    runs = [_batches(series, test.property_scale, readings.rising, remeasured) for series in readings.series]
    places = list(map(passing_place, runs))
    passages = [Passage(batches, place) for batches, place in zip(runs, places, strict=True) if place]
    test = _with_time_scale(test, passages, notices)
    most = 2 if remeasured else _times_to_span(test, passages)
    curves = tuple(
        Curve(
            *series,
            batches,
            Passage(batches, place).crossing(SCALES[test.time_scale], most) if place else None,
            place == 0,
        )
        for series, batches, place in zip(readings.series, runs, places, strict=True)
    )
    if wavering := [curve.label for curve in curves if _comes_back(curve.batches)]:
        notices.append(
            caution(
                f"The readings pass the end-point and come back at {'; '.join(wavering[:5])}"
                f"{' and others' * (len(wavering) > 5)}. Look at the curves: the crossing is less sure there."
            )
        )
    return test, curves


def _batches(series: Series, scale: str, rising: bool, remeasured: bool) -> tuple[Batch, ...]:
    value, rows = SCALES[scale].forward, series.measurements
    singly = not remeasured and len({row.hours for row in rows}) == len(rows)
    margins = [(row.hours, (value(series.end_value) - value(row.value)) * (1 if rising else -1)) for row in rows]
    return batches_of(margins, _SAME_TIME_SINGLY if singly else _SAME_TIME)


def _comes_back(batches: Sequence[Batch]) -> bool:
    places = passing_places(batches)
    return bool(places) and any(batch.mean > 0 for batch in batches[places[0] :])


def _with_time_scale(test: Destructive, passages: Sequence[Passage], notices: list[str]) -> Destructive:
    """The scale named, or else that on which the times nearest the crossings lie straightest."""
    scales: tuple[TimeScale, ...] = get_args(TimeScale)
    squares = {name: joint_misfit(passages, SCALES[name], _LEAST_TO_TEST).about_line for name in scales}
    best = min(scales, key=squares.__getitem__)
    named = names_time_scale(test)
    test = replace(test, time_scale=test.time_scale if named else best, time_scale_named=named)
    if named or test.property_scale != "linear":
        p = joint_misfit(passages, SCALES[test.time_scale], NEAREST_TIMES).p
        if squares[test.time_scale] > _FAR_WORSE * squares[best] if p is None else p < POOR_FIT:
            better = f" The {best} time scale fits better." if best != test.time_scale else ""
            notices.append(
                caution(
                    f"The scales named are unsuitable: {test.property_scale} property against {test.time_scale} time "
                    f"is not a straight line near the end-point. They are used all the same, over fewer times.{better}"
                )
            )
    return test


def _times_to_span(test: Destructive, passages: Sequence[Passage]) -> int:
    """With one reading at each time a line cannot be tested, and three are the fewest that show any scatter."""
    for count in range(NEAREST_TIMES, 2, -1):
        p = joint_misfit(passages, SCALES[test.time_scale], count).p
        if count == _LEAST_TO_TEST if p is None else p >= _DOUBTFUL_FIT:
            return count
    return 2
