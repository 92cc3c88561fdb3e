"""From each run of readings to its curve: when it crosses the end-point, or why it gives no time."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ...data import Destructive, Measurement
from ...errors import quoted
from .batches import SAME_TIME, SAME_TIME_SINGLY, Batch, batches_of, passing_place
from .crossing import EITHER_SIDE, CurveCrossing, Passage
from .scales import SCALES, Scale
from .series import ReadingRun, Readings
from .straightness import straightest_scale, times_to_span


class Curve(NamedTuple):
    """The readings of one oven, or of one `specimen` that was measured again and again, and what they show."""

    celsius: float
    specimen: str
    measurements: tuple[Measurement, ...]
    end_value: float
    batches: tuple[Batch, ...]
    first_past: int | None  # the place of the first batch past the end-point, if any is
    crossing: CurveCrossing | None = None  # only a curve with a `passage` has one

    @property
    def at_first(self) -> bool:
        """Whether it was already past the end-point at its first reading."""
        return self.first_past == 0

    @property
    def never_reaches(self) -> bool:
        """Whether it was still short of the end-point at its last reading."""
        return self.first_past is None

    @property
    def passage(self) -> Passage | None:
        """Where it passes the end-point, if it was measured on both sides."""
        if self.first_past is None or self.at_first:
            return None
        return Passage(self.batches, self.first_past)

    @property
    def label(self) -> str:
        oven = f"{self.celsius:g} °C"
        return f"{oven}, specimen {quoted(self.specimen)}" if self.specimen else oven

    @property
    def crossing_hours(self) -> float | None:
        return self.crossing.hours if self.crossing else None

    @property
    def is_interpolated(self) -> bool:
        """Whether its crossing has no tested line to vouch for the curve around it."""
        return self.crossing is not None and self.crossing.p is None

    @property
    def is_cold_store(self) -> bool:
        return self.celsius <= 0

    @property
    def left_out(self) -> str:
        """Why the standard's method has no time from this curve. Empty if it has one."""
        if self.at_first:
            return f"it is already past the end-point at its first reading, {self.batches[0].hours:g} h"
        if self.never_reaches:
            return f"it never reaches the end-point in {self.batches[-1].hours:g} h"
        if self.is_cold_store:
            return "the standard's method takes only ovens above 0 °C"
        return ""


def by_oven(curves: Iterable[Curve]) -> dict[float, list[Curve]]:
    ovens = defaultdict(list)
    for curve in curves:
        ovens[curve.celsius].append(curve)
    return ovens


def names_time_scale(test: Destructive) -> bool:
    """Whether the user named the time scale. Any but the default one can only have been named."""
    return test.time_scale_named or test.time_scale != "log"


def fit_curves(test: Destructive, readings: Readings) -> tuple[Destructive, tuple[Curve, ...]]:
    """The test with the time scale that was used, and a curve for each run of readings."""
    remeasured = test.remeasured

    # Each run alone: between which two batches it passes the end-point.
    curves = []
    for run in readings.runs:
        margins = _margins(run, SCALES[test.property_scale], readings.rising)
        taken_singly = not remeasured and _has_one_reading_at_each_time(run)
        batches = batches_of(margins, SAME_TIME_SINGLY if taken_singly else SAME_TIME)
        first_past = passing_place(batches)
        curves.append(Curve(run.celsius, run.specimen, run.measurements, run.end_value, batches, first_past))

    # All ovens together: the time scale, and how many times a straight line may span on it.
    passages = [curve.passage for curve in curves if curve.passage and not curve.is_cold_store]
    if names_time_scale(test):
        test = replace(test, time_scale_named=True)
    else:
        test = replace(test, time_scale=straightest_scale(passages))
    time = SCALES[test.time_scale]
    most_times = EITHER_SIDE if remeasured else times_to_span(passages, time)

    # Each run alone again: the time at which it crosses.
    for place, curve in enumerate(curves):
        if curve.passage:
            curves[place] = curve._replace(crossing=curve.passage.crossing(time, most_times))
    return test, tuple(curves)


def _margins(run: ReadingRun, scale: Scale, rising: bool) -> list[tuple[float, float]]:
    """Each reading's hours, and how far it is short of the end-point on the property's scale."""
    end = scale.forward(run.end_value)
    direction = 1 if rising else -1
    return [(row.hours, direction * (end - scale.forward(row.value))) for row in run.measurements]


def _has_one_reading_at_each_time(run: ReadingRun) -> bool:
    return len({row.hours for row in run.measurements}) == len(run.measurements)
