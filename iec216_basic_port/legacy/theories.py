"""The ways in which an old report may have come about: which interpreter ran the program, and in what precision."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..data import Group
from .arithmetic import GW_DOUBLE, GW_SINGLE, PC_BASIC, PC_DOUBLE, PC_SINGLE, Arithmetic
from .expected_figures import Expected, as_held, as_the_program_would
from .old_report import LISTED_TO, Printed

# What `expected_figures` leaves out of the interpreter's arithmetic: its EXP, SQR and 10^x, and LOG(20000).
_NOISE = 4e-6  # relative
_P_NOISE = 1e-4  # relative: EXP magnifies the rounding of χ²
_KELVIN_NOISE = 1e-4
_RESIDUAL_NOISE = 1e-11  # in s2²: even in double precision its sums cancel, which shows in a near-perfect line's F
_TEMPERATURES = ("TI", "HIC", "confidence limit", "extrapolation")
_MOST_KELVIN = 0.05  # the rounding of listed times may not stretch a temperature further than this


class Theory(NamedTuple):
    """The `report` that the old program would print from these `groups`, with the arithmetic of `basic`.

    `neighbours` are its reports from slightly different data. They show what the rounding of listed times can do.
    """

    groups: Sequence[Group]
    basic: Arithmetic
    report: Expected
    neighbours: Sequence[Expected] = ()

    @property
    def emulated(self) -> bool:
        return self.basic.interpreter == PC_BASIC

    def slack(self, name: str) -> float:
        """How far the old program's figure may lie from this theory's, before it was rounded for printing."""
        was_typed_in = " time " in name or name.endswith("temperature")
        if was_typed_in:
            return 0
        value = self.report.figures[name]
        reach = sum(abs(other.figures.get(name, value) - value) for other in self.neighbours)
        if name in _TEMPERATURES:
            reach = min(reach, _MOST_KELVIN) + _KELVIN_NOISE
        elif name == "F":
            reach += _RESIDUAL_NOISE / self.report.figures["pooled variance"]
        noise = _P_NOISE if name == "P" else _NOISE
        return reach + noise * abs(value)

    def gives(self, name: str, printed: Printed) -> bool:
        """Whether this theory's figure of that name would be printed so."""
        return name in self.report.figures and printed.shows(self.report.figures[name], self.slack(name))


def theories(raw: Sequence[Group], *, rebuilt: bool) -> Iterator[Theory]:
    """Each way in which the old program may have been run. PC-BASIC is last, and so is named only where it must be.

    If the data were `rebuilt` from the times that a report lists, each is then tried again with their rounding.
    """
    held = list(map(as_held, raw))
    runs = [(raw, GW_DOUBLE), (raw, GW_SINGLE)]
    if held != list(raw):  # GW-BASIC may have read a disc file that PC-BASIC wrote
        runs += [(held, GW_DOUBLE), (held, GW_SINGLE)]
    runs += [(held, PC_DOUBLE), (held, PC_SINGLE)]
    tried = []
    for groups, basic in runs:
        if report := as_the_program_would(groups, basic):
            theory = Theory(groups, basic, report)
            tried.append(theory)
            yield theory
    if rebuilt:
        for theory in tried:
            yield from _with_listed_times(theory)


def _with_listed_times(theory: Theory) -> Iterator[Theory]:
    """`theory`, widened: the true times may have had more decimals than the report lists, and unknown last bits."""
    neighbours = list(_with_each_time_moved(theory))
    nudged = _with_last_bits_moved(theory)
    if nudged:
        neighbours.append(nudged[0])  # either one shows how far the last bits reach
    yield theory._replace(neighbours=neighbours)
    for report in nudged:
        if report.verdict != theory.report.verdict:  # on a threshold
            yield theory._replace(report=report, neighbours=[theory.report])


def _with_last_bits_moved(theory: Theory) -> list[Expected]:
    """The theory's report with the rounding of single precision at its worst, upwards and downwards."""
    if theory.basic.double:
        return []
    reports = [as_the_program_would(theory.groups, theory.basic, nudge) for nudge in (1, -1)]
    return [report for report in reports if report]


def _with_each_time_moved(theory: Theory) -> Iterator[Expected]:
    """The theory's report with each time in turn moved. The moves are worked out in double precision."""
    double = PC_DOUBLE if theory.emulated else GW_DOUBLE
    unmoved = as_the_program_would(theory.groups, double)
    if unmoved is None:
        return
    figures = theory.report.figures
    for groups in _each_time_moved(theory.groups):
        if moved := as_the_program_would(groups, double):
            names = figures.keys() & moved.figures.keys() & unmoved.figures.keys()
            shifted = {name: figures[name] + moved.figures[name] - unmoved.figures[name] for name in names}
            yield moved._replace(figures=shifted)


def _each_time_moved(raw: Sequence[Group]) -> Iterator[list[Group]]:
    """A copy of the groups for each of their times, with that time longer by the most that listing can hide."""
    for number, group in enumerate(raw):
        for place in range(len(group.times)):
            times = list(group.times)
            times[place] += LISTED_TO
            groups = list(raw)
            groups[number] = replace(group, times=tuple(times))
            yield groups
