"""Each run's curve: the time scale, how many times its line may span, and its crossing or why there is none."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, get_args

from ...data import Destructive, Measurement, TimeScale
from ...errors import quoted
from .batches import SAME_TIME, SAME_TIME_SINGLY, Batch, batches_of, passing_place
from .crossing import LEAST_TO_TEST, NEAREST_TIMES, CurveCrossing, Passage, joint_misfit
from .scales import SCALES
from .series import ReadingRun, Readings

# All ovens drop a time on little evidence, since a bend biases TI while fewer times only widen its limit.
_DOUBTFUL_FIT = 0.3


class Curve(NamedTuple):
    """One oven, or one `specimen` measured again and again. With no `crossing`, it was past `at_first` or never."""

    celsius: float
    specimen: str
    measurements: tuple[Measurement, ...]
    end_value: float
    batches: tuple[Batch, ...]
    passage: Passage | None
    crossing: CurveCrossing | None
    at_first: bool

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
        if not self.crossing:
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


def straightest_scale(passages: Sequence[Passage]) -> TimeScale:
    """The time scale on which the times nearest the crossings lie straightest."""
    scales: tuple[TimeScale, ...] = get_args(TimeScale)
    return min(scales, key=lambda name: joint_misfit(passages, SCALES[name], LEAST_TO_TEST).about_line.total)


def fit_curves(test: Destructive, readings: Readings) -> tuple[Destructive, tuple[Curve, ...]]:
    """The test with the time scale that was used, and its curves."""
    remeasured = test.remeasured
    curves = [
        _bare_curve(run, _batches(run, test.property_scale, readings.rising, remeasured)) for run in readings.runs
    ]
    passages = [curve.passage for curve in curves if curve.passage and not curve.is_cold_store]
    if names_time_scale(test):
        test = replace(test, time_scale_named=True)
    else:
        test = replace(test, time_scale=straightest_scale(passages))
    most_times = 2 if remeasured else _times_to_span(test.time_scale, passages)
    return test, tuple(_with_crossing(curve, test.time_scale, most_times) for curve in curves)


def _batches(run: ReadingRun, property_scale: str, rising: bool, remeasured: bool) -> tuple[Batch, ...]:
    scaled, rows = SCALES[property_scale].forward, run.measurements
    direction = 1 if rising else -1
    margins = [(row.hours, direction * (scaled(run.end_value) - scaled(row.value))) for row in rows]
    taken_singly = not remeasured and len({row.hours for row in rows}) == len(rows)
    return batches_of(margins, SAME_TIME_SINGLY if taken_singly else SAME_TIME)


def _bare_curve(run: ReadingRun, batches: tuple[Batch, ...]) -> Curve:
    """The curve before its crossing is found, which takes all the curves' passages."""
    place = passing_place(batches)
    passage = Passage(batches, place) if place else None
    return Curve(*run, batches, passage, crossing=None, at_first=place == 0)


def _with_crossing(curve: Curve, time_scale: str, most_times: int) -> Curve:
    if curve.passage is None:
        return curve
    return curve._replace(crossing=curve.passage.crossing(SCALES[time_scale], most_times))


def _times_to_span(time_scale: str, passages: Sequence[Passage]) -> int:
    """The most times that a line fits in all ovens together.

    With one reading at each time a line cannot be tested, and three times are the fewest that show any scatter.
    """
    for count in range(NEAREST_TIMES, LEAST_TO_TEST - 1, -1):
        p = joint_misfit(passages, SCALES[time_scale], count).p
        if p is None:
            return LEAST_TO_TEST
        if p >= _DOUBTFUL_FIT:
            return count
    return 2
