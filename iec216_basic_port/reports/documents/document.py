"""The report that a lab files (3.1.10), as blocks that the HTML and PDF writers lay out."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Literal, NamedTuple

from ...engine.methods import Method
from ...engine.result import KJ_PER_MOL_IN_EV, Result
from ...files.writing import encode
from ...safe_text import plain
from ...version import VERSION
from .. import formatting
from ..decision_path import table_1_rows
from ..formatting import degrees, digits, half_up
from ..graphs.endurance import endurance_plot
from ..graphs.plot import Plot
from ..graphs.property_curves import property_plot
from ..report import VERDICT_WORDS, Report, headline
from ..text import crossing_lines, route_rows

_MOST_VALUES = 180  # different times listed, over all groups
_METHOD_WORDS = {
    Method.LEGACY: "legacy: the equations of the Appendix D program, with its curve fits for t and F0",
    Method.CURVE_FIT: "curve-fit: the equations of clause 3, with the program's curve fits for t and F0",
    Method.EXACT: "exact: the equations of clause 3, with exact fractiles",
}


class Block(NamedTuple):
    """`text` for words; `rows` for "facts" (label and value) and "table" (under a header); `plot` for "graph"."""

    kind: Literal["title", "heading", "result", "text", "facts", "table", "graph", "signatures"]
    text: str = ""
    rows: tuple[tuple[str, ...], ...] = ()
    plot: Plot | None = None


@dataclass(frozen=True)
class Document:
    title: str
    blocks: list[Block]


def _rows(kind: Literal["facts", "table"], rows: Sequence[tuple[str, ...]]) -> Block:
    return Block(
        kind, rows=tuple(tuple(plain(cell)[:1500] for cell in row) for row in rows if row[-1] or kind == "table")
    )


def build_document(report: Report) -> Document:
    result, data = report.result, report.result.data
    details = data.details
    subject = [("Material", details.material), ("Property", details.property), ("End-point", details.end_point)]
    blocks = [
        Block("title", "Thermal endurance report"),
        _rows("facts", [*subject, ("Data set", data.name or "not named")]),
        Block("result", headline(result).replace("(HIC)", "(HIC):")),
        _rows("facts", _findings(report)),
        Block("graph", plot=endurance_plot(result, points=True)),
        Block("heading", "Tests of Table 1"),
        _rows("table", table_1_rows(result)),
        Block("heading", "Data"),
        *_data(result),
    ]
    if report.notices:
        blocks += [Block("heading", "Notices"), *(Block("text", plain(notice)[:600]) for notice in report.notices[:12])]
        if len(report.notices) > 12:
            blocks += [Block("text", f"{len(report.notices) - 12} more notices are given by iec216 report.")]
    record = [
        ("Procedure", str(result.procedure)),
        ("Method", _METHOD_WORDS[result.method]),
        ("Program", f"iec216_basic_port {VERSION}, run on {date.today():%Y-%m-%d}"),
        ("Input", data.source or "held in the program; the hash is that of these data saved as CSV"),
        ("SHA-256", data.sha256 or hashlib.sha256(encode(data, Path("data.csv"))).hexdigest()),
    ]
    blocks += [
        Block("heading", "Calculation"),
        _rows("facts", record),
        Block("signatures", rows=(("Prepared by", "Approved by", "Date"),)),
    ]
    return Document(f"Thermal endurance report: {plain(data.name)}", blocks)


def _findings(report: Report) -> list[tuple[str, ...]]:
    result, exact, energy = report.result, report.exact, report.result.activation_energy
    beside = f"{headline(exact)}, confidence limit {degrees(exact.tc)}; {VERDICT_WORDS[exact.verdict]}" if exact else ""
    no_limit = "the slope is not significant" if result.has_scatter else "each oven has one time only"
    limit = f"none: {no_limit}" if result.tc is None else f"{result.tc:.1f} °C"
    return [
        ("Verdict", f"{VERDICT_WORDS[result.verdict]} ({result.method} method)"),
        ("Lower 95 % limit, TC", limit),
        ("By the exact method", beside),
        ("Regression", f"log10 hours = {result.a:.4f} + {result.b:.1f}/(°C + 273); 20 000 h at {result.ti:.1f} °C"),
        ("Activation energy", f"{energy:.1f} kJ/mol ({energy / KJ_PER_MOL_IN_EV:.3f} eV)"),
        ("Next", report.advice.removeprefix("Next: ")),
    ]


def _data(result: Result) -> list[Block]:
    rows: list[tuple[str, ...]] = [("Oven, °C", "Failures used", "First cycle", "Mean time, h", "Variance (log)")]
    times: list[tuple[str, ...]] = []
    most = max(4, _MOST_VALUES // len(result.groups))
    for group in result.groups:
        specimens, n, m = group.size
        rows += [
            (
                f"{group.celsius:g}",
                f"{m} of {n}",
                str(specimens - n),
                half_up(group.mean_hours, 1),
                digits(group.known_variance),
            )
        ]
        counts = Counter(formatting.hours(hours) if result.curves else f"{hours:.7g}" for hours in group.times)
        listed = [hours + (f"\xa0(×{count})" if count > 1 else "") for hours, count in counts.items()]
        if len(listed) > most:
            listed = [*listed[: most - 1], f"and so on to {listed[-1]}: see the input file"]
        times += [(f"{group.celsius:g} °C, hours", ", ".join(listed))]
    blocks = [_rows("table", rows), _rows("facts", times)]
    if result.curves:
        blocks += [Block("text", "; ".join(crossing_lines(result)) + ". The times above are approximate (4.2).")]
        blocks += [_rows("table", route_rows(result)), Block("graph", plot=property_plot(result.curves))]
    return blocks
