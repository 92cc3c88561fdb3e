"""A report's data: what was observed, and apart from it what was derived."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ...data import Destructive, Group, OvenCalendar
from ...engine.result import Result
from ..formatting import digits, half_up
from ..graphs.property_curves import property_plot
from ..property_report import crossing_lines, route_rows
from .blocks import Block, facts, table, words


def _listed(texts: Iterable[str]) -> str:
    """The texts, with a count in place of repeats."""
    return ", ".join(f"{text}\xa0(×{count})" if count > 1 else text for text, count in Counter(texts).items())


def data_blocks(result: Result) -> list[Block]:
    if result.curves:
        return [*_measured(result.curves.test), *_derived(result), Block("graph", plot=property_plot(result.curves))]
    rows: list[tuple[str, ...]] = [("Oven, °C", "Failures used", "First cycle", "Mean time, h", "Variance (log)")]
    for group in result.groups:
        specimens, n, m = group.size
        mean, variance = half_up(group.mean_hours, 1), digits(group.known_variance)
        rows.append((f"{group.celsius:g}", f"{m} of {n}", str(specimens - n), mean, variance))
    groups = result.data.groups
    blocks = [words("heading", "Data"), table(rows), facts(row for group in groups for row in _observed(group))]
    if any(map(_cycle_lengths, groups)):
        blocks += [words("text", "Each failure's time is the mid-point of the cycle in which it failed (2.2).")]
    return blocks


def _cycle_lengths(group: Group) -> list[float]:
    """The lengths that the log states, or else those that its failures show."""
    if group.cycle_hours:
        return [*group.earlier_cycles, group.cycle_hours]
    return sorted({float(f"{found - passed:.7g}") for passed, found in group.intervals} - {0})


def _observed(group: Group) -> list[tuple[str, str]]:
    """Every specimen and every row's remark, whether or not the method could use its time."""
    cycles = ", ".join(f"{length:.7g}" for length in _cycle_lengths(group))
    calendar = group.calendar or OvenCalendar()
    taken_out = [*(f"{hours:.7g}" for hours in group.removed), *["unknown"] * group.lost]
    return [
        (f"{group.label}, failed at h", _listed(f"{hours:.7g}" for hours in sorted(group.times))),
        (f"{group.label}, unfailed at h", _listed(f"{hours:.7g}" for hours in group.in_oven_hours)),
        (f"{group.label}, removed at h", _listed(taken_out)),
        (f"{group.label}, cycle length, h", cycles),
        (f"{group.label}, oven started", calendar.started),
        (f"{group.label}, oven off, h", f"{calendar.hours_lost:.7g}" if calendar.hours_lost else ""),
        *((f"{group.label}, remark", text) for text in dict.fromkeys(remark.described for remark in group.remarks)),
    ]


def _measured(test: Destructive) -> list[Block]:
    rows: dict[tuple[float, str | float], list[str]] = defaultdict(list)
    for row in sorted(test.measurements, key=lambda row: row.hours):
        if test.remeasured:
            rows[row.celsius, row.specimen].append(f"{row.hours:.7g}\xa0h:\xa0{row.value:.7g}")
        else:
            rows[row.celsius if row.hours else 0, f"{row.hours:.7g}"].append(f"{row.value:.7g}")
    header = ("Oven, °C", "Specimen", "Readings") if test.remeasured else ("Oven, °C", "Hours", "Values measured")
    ordered = sorted(rows.items(), key=lambda item: item[0][0])
    cells = [
        (f"{celsius:g}" if celsius else "unaged", str(which), "; ".join(values)) for (celsius, which), values in ordered
    ]
    return [words("heading", "Measurements"), table([header, *cells])]


def _derived(result: Result) -> list[Block]:
    caution = "No specimen was seen to fail: the times here are derived from the measurements, by IEC 60493-1."
    means = [
        (f"{g.celsius:g}", f"{g.size.m} of {g.size.n}", half_up(g.mean_hours, 0), digits(g.known_variance))
        for g in result.groups
    ]
    return [
        words("heading", "Times to end-point, derived"),
        *(words("text", line) for line in (caution, *crossing_lines(result))),
        table([("Oven, °C", "Derived times used", "Their mean, h", "Variance (log)"), *means]),
        table(route_rows(result)),
    ]
