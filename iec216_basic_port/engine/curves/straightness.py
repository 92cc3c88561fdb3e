"""How straight the readings near the end-point lie, in all ovens together. A bend that all share shows best so."""

from collections.abc import Sequence
from typing import get_args

from ...data import TimeScale
from .crossing import EITHER_SIDE, LEAST_TO_TEST, NEAREST_TIMES, Misfit, Passage, misfit_of
from .scales import SCALES, Scale
from .scatter import Squares

# All ovens drop a time on little evidence, since a bend biases TI while fewer times only widen its limit.
_DOUBTFUL_FIT = 0.3


def joint_misfit(passages: Sequence[Passage], time: Scale, count: int) -> Misfit:
    """The misfit of a line through the `count` nearest times, summed over the passages."""
    about_line = within = Squares(0.0, 0)
    for passage in passages:
        misfit = misfit_of(passage.nearest(count), time)
        about_line = about_line.plus(misfit.about_line)
        within = within.plus(misfit.within)
    return Misfit(about_line, within)


def bend_on(scale: TimeScale, passages: Sequence[Passage]) -> float:
    """How bent the curves are on this time scale: the sum of squares about lines through the three nearest times."""
    return joint_misfit(passages, SCALES[scale], LEAST_TO_TEST).about_line.total


def straightest_scale(passages: Sequence[Passage]) -> TimeScale:
    scales: tuple[TimeScale, ...] = get_args(TimeScale)
    return min(scales, key=lambda scale: bend_on(scale, passages))


def times_to_span(passages: Sequence[Passage], time: Scale) -> int:
    """The most times that a line fits: four, three, or only the two on either side of the end-point."""
    for count in (NEAREST_TIMES, LEAST_TO_TEST):
        p = joint_misfit(passages, time, count).p
        if p is None:  # no line can be tested, and three times are the fewest that show any scatter
            return LEAST_TO_TEST
        if p >= _DOUBTFUL_FIT:
            return count
    return EITHER_SIDE
