"""The second opinion that suits the data, in the one form that the command and the screen show."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

from ..data import DataSet
from ..engine.likelihood.common_curve import curve_opinion
from ..engine.likelihood.second_opinion import second_opinion
from ..notices import note
from .common_curve_report import curve_lines, curve_plot, curve_record
from .graphs.plot import Plot
from .graphs.probability import probability_plot
from .likelihood_report import opinion_lines, opinion_record


class OpinionReport(NamedTuple):
    """Either kind of second opinion. `lines` and `record` take the service temperature."""

    ti: float
    notices: Sequence[str]
    lines: Callable[[float], list[str]]
    record: Callable[[float], dict[str, Any]]
    plots: Sequence[Callable[[], Plot]]

    def service_temperature(self, celsius: float | None) -> float:
        """The temperature given, or else TI rounded down to 5 °C."""
        return 5 * (self.ti // 5) if celsius is None else celsius


def opinion_report(data: DataSet, distribution: str | None = None) -> OpinionReport:
    """A common curve for a destructive test, and life distributions for specimens that have times of their own."""
    if data.destructive and not data.destructive.remeasured:
        curve = curve_opinion(data, data.destructive)
        if distribution:
            unused = note("A destructive test has no life distribution, so --distribution is not used.")
            curve = replace(curve, notices=(*curve.notices, unused))
        return OpinionReport(
            curve.ti,
            curve.notices,
            lines=partial(curve_lines, curve),
            record=partial(curve_record, curve),
            plots=[partial(curve_plot, curve)],
        )
    lives = second_opinion(data, distribution)
    # A screen asks for its lines and plots again at every key, and each limit is a search, so they are cached.
    return OpinionReport(
        lives.fits[0].ti,
        lives.notices,
        lines=cache(partial(opinion_lines, lives)),
        record=partial(opinion_record, lives),
        plots=[cache(partial(probability_plot, lives, fit)) for fit in lives.fits],
    )
