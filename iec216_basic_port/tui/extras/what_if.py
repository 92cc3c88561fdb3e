"""What if: nudge a time or leave out a group, on a copy of the data."""

import math
from dataclasses import replace

from textual import events
from textual.app import ComposeResult

from ...data import DataSet, Group
from ...engine.analysis import analyse
from ...engine.fit import gives_index, line_through
from ...engine.groups import estimate_groups, reciprocal
from ...engine.result import Result
from ...errors import DataError
from ...reports.formatting import degrees
from ...reports.graphs.endurance import endurance_plot, line_plot
from ...reports.graphs.plot import Plot, Series
from ...reports.report import VERDICT_WORDS, Report, headline
from ..page import Overlay
from ..parts.notice_lists import Cautions
from ..parts.plot_view import PlotView
from ..widgets import Note

_NUDGES = {"+": 1.1, "=": 1.1, "-": 1 / 1.1}  # "=" is "+" without Shift
_THROUGH_OVENS = {"left": -1, "right": 1}
_THROUGH_TIMES = {"down": -1, "up": 1}  # a longer time is higher on the graph
_OVENS_FOR_A_LINE = 2
_HOW = "←→ oven   ↑↓ time   + - nudge it   L leave the oven out   R reset"


def _summary(result: Result) -> str:
    return f"{headline(result)}, limit {degrees(result.tc)}: {VERDICT_WORDS[result.verdict]}"


class WhatIfScreen(Overlay):
    HEADING = "What if (on a copy)"
    HELP_PAGE = "training"

    def __init__(self, result: Result) -> None:
        super().__init__()
        ovens = sorted(result.groups, key=lambda group: group.celsius)
        self._original = [group.as_group for group in ovens]
        self._groups = list(self._original)
        self._left_out: set[int] = set()
        self._oven = 0
        self._place = len(ovens[0].times) - 1  # of the chosen time, in that oven
        self._graph = PlotView()
        self._figures = Note()
        self._exact = Note(classes="calm")
        self._cautions = Cautions()

    def body(self) -> ComposeResult:
        yield self._graph

    def foot(self) -> ComposeResult:
        yield from (self._figures, self._cautions, self._exact, Note(_HOW, classes="ask"))

    def show(self) -> None:
        kept = [group for number, group in enumerate(self._groups) if number not in self._left_out]
        self._exact.say()
        plot: Plot | None
        try:
            report = Report(analyse(DataSet(tuple(kept)), self.session.method), pointer="F1 on a report")
            plot = endurance_plot(report.result, points=True)
            now = _summary(report.result)
            self._exact.say(report.exact_line())
        except DataError as error:
            plot = self._line_only(kept)
            now = str(error)
        if plot:
            plot = replace(plot, series=[*plot.series, self._chosen_point()])
        self._graph.show(plot, self.host.ascii_only)
        self._cautions.show_in_brief(self.session.report.notices)
        left_out = ", ".join(self._groups[number].label for number in sorted(self._left_out))
        without = f" without {left_out}" if left_out else ""
        self._figures.say(f"As tested: {_summary(self.session.report.result)}", f"What if{without}: {now}")

    def _chosen_point(self) -> Series:
        group = self._groups[self._oven]
        hours = group.times[self._place]
        as_tested = self._original[self._oven].times[self._place]
        label = f"{group.label}, time {self._place + 1}: {hours:.5g} h"
        if hours != as_tested:
            label += f" (was {as_tested:.5g})"
        return Series("chosen", [(reciprocal(group.celsius), math.log10(hours))], label)

    def _line_only(self, groups: list[Group]) -> Plot | None:
        """The line through two ovens, which give no verdict but still show what the third was doing."""
        if len(groups) != _OVENS_FOR_A_LINE:
            return None
        in_order = [replace(group, times=tuple(sorted(group.times))) for group in groups]
        estimates = estimate_groups(in_order, self.session.method.rules)
        line = line_through(estimates)
        return line_plot(estimates, line, None, points=True) if gives_index(line.a, line.b) else None

    async def take(self, key: events.Key) -> None:
        group = self._groups[self._oven]
        name = key.character if key.is_printable and key.character else key.key
        if name in _THROUGH_OVENS:
            self._oven = (self._oven + _THROUGH_OVENS[name]) % len(self._groups)
        elif name in _THROUGH_TIMES:
            self._place = max(0, self._place + _THROUGH_TIMES[name])
        elif name in _NUDGES:
            times = list(group.times)
            times[self._place] = float(f"{times[self._place] * _NUDGES[name]:.12g}")
            self._groups[self._oven] = replace(group, times=tuple(times))
        elif name.lower() == "l" and self._oven in self._left_out:
            self._left_out.remove(self._oven)
        elif name.lower() == "l":
            if len(self._groups) - len(self._left_out) <= _OVENS_FOR_A_LINE:
                raise DataError("A line needs two ovens. Bring one back first.")
            self._left_out.add(self._oven)
        elif name.lower() == "r":
            self._groups = list(self._original)
            self._left_out = set()
        self._place = min(self._place, len(self._groups[self._oven].times) - 1)
