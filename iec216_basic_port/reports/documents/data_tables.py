"""A report's data: what was observed, and apart from it what was derived."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ...data import Destructive, Group, Measurement, OvenCalendar
from ...engine.result import Result
from ..formatting import digits, half_up
from ..graphs.property_curves import property_plot
from ..property_report import crossing_lines, route_rows
from .blocks import Block, facts, table, words

_COUNTS = ("Specimens", "Not counted", "Failed in cycle 1", "Failed later", "Times used")
_NO_OVEN = 0  # °C, under which unaged readings are listed. A cold store may be at 0 °C too.


def _listed(texts: Iterable[str]) -> str:
    """The texts, with a count in place of repeats."""
    return ", ".join(f"{text}\xa0(×{count})" if count > 1 else text for text, count in Counter(texts).items())


def data_blocks(result: Result) -> list[Block]:
    if result.curves:
        return [*_measured(result.curves.test), *_derived(result), Block("graph", plot=property_plot(result.curves))]
    rows: list[tuple[str, ...]] = [("Oven, °C", *_COUNTS, "Mean time, h", "Variance (log)")]
    as_observed = {group.celsius: group for group in result.data.groups}
    for group in result.groups:
        whole = as_observed[group.celsius]
        put_in = whole.specimens + whole.lost
        not_counted = put_in - group.size.specimens
        counts = put_in, not_counted, whole.first_cycle, len(whole.times), group.size.m
        mean, variance = half_up(group.mean_hours, 1), digits(group.known_variance)
        rows.append((f"{group.celsius:g}", *map(str, counts), mean, variance))
    observed = [row for group in result.data.groups for row in _observed(group)]
    blocks = [words("heading", "Data"), table(rows), facts(observed)]
    if any(_cycle_lengths(group) for group in result.data.groups):
        blocks += [words("text", "Each failure's time is the mid-point of the cycle in which it failed (2.2).")]
    return blocks


def _cycle_lengths(group: Group) -> list[float]:
    """The lengths that the log states, or else those that its failures show."""
    if group.cycle_hours:
        return [*group.earlier_cycles, group.cycle_hours]
    lengths = {float(f"{found - passed:.7g}") for passed, found in group.intervals}  # as they will be printed
    return sorted(lengths - {0})


def _observed(group: Group) -> list[tuple[str, str]]:
    """Every specimen and every row's remark, whether or not the method could use its time."""
    cycles = ", ".join(f"{length:.7g}" for length in _cycle_lengths(group))
    calendar = group.calendar or OvenCalendar()
    taken_out = [f"{hours:.7g}" for hours in group.removed] + ["unknown"] * group.lost
    remarks = dict.fromkeys(remark.described for remark in group.remarks)  # each once, in order
    return [
        (f"{group.label}, failed at h", _listed(f"{hours:.7g}" for hours in sorted(group.times))),
        (f"{group.label}, unfailed at h", _listed(f"{hours:.7g}" for hours in group.in_oven_hours)),
        (f"{group.label}, removed at h", _listed(taken_out)),
        (f"{group.label}, cycle length, h", cycles),
        (f"{group.label}, oven started", calendar.started),
        (f"{group.label}, oven off, h", f"{calendar.hours_lost:.7g}" if calendar.hours_lost else ""),
        *((f"{group.label}, remark", text) for text in remarks),
    ]


def _measured(test: Destructive) -> list[Block]:
    """The readings, oven by oven: a row for each specimen if it was measured again, and otherwise for each time."""
    remeasured = test.remeasured
    ovens: dict[float, dict[str, list[Measurement]]] = defaultdict(lambda: defaultdict(list))
    for reading in sorted(test.measurements, key=lambda reading: reading.hours):
        if remeasured:
            ovens[reading.celsius][reading.specimen].append(reading)
        else:
            celsius = reading.celsius if reading.hours else _NO_OVEN
            ovens[celsius][f"{reading.hours:.7g}"].append(reading)
    rows = [("Oven, °C", "Hours", test.headed("Values measured"))]
    if remeasured:
        rows = [("Oven, °C", "Specimen", test.headed("Readings"))]
    for celsius in sorted(ovens):
        for label, readings in ovens[celsius].items():
            is_unaged = celsius == _NO_OVEN and not any(reading.hours for reading in readings)
            if remeasured:
                values = [f"{reading.hours:.7g}\xa0h:\xa0{reading.value:.7g}" for reading in readings]
            else:
                values = [f"{reading.value:.7g}" for reading in readings]
            rows.append(("unaged" if is_unaged else f"{celsius:g}", label, "; ".join(values)))
    return [words("heading", "Measurements"), table(rows)]


def _derived(result: Result) -> list[Block]:
    caution = "No specimen was seen to fail: the times here are derived from the measurements, by IEC 60493-1."
    rows = [("Oven, °C", "Derived times used", "Their mean, h", "Variance (log)")]
    for group in result.groups:
        used = f"{group.size.m} of {group.size.n}"
        rows.append((f"{group.celsius:g}", used, half_up(group.mean_hours, 0), digits(group.known_variance)))
    return [
        words("heading", "Times to end-point, derived"),
        *(words("text", line) for line in (caution, *crossing_lines(result))),
        table(rows),
        table(route_rows(result)),
    ]
