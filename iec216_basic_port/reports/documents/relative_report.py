"""The filed report of a candidate against a reference."""

from dataclasses import replace

from ...engine.methods import Method
from ...engine.relative.relative_index import Relative
from ...notices import about
from ..graphs.two_lines import relative_plot
from ..relative_index import comparison_rows, finding_rows, material_name, relative_headline
from .blocks import Block, Document, facts, table, words
from .data_tables import data_blocks
from .document import METHOD_WORDS
from .identity import edit_notice, framed, program_row, source_rows, split_notices

_PROCEDURE = (
    "The reference's life at its known index is the correlation time, and the relative index is the temperature at "
    "which the candidate lasts that long. No conformity with IEC 60216-5 or UL 746B is claimed."
)


def relative_document(relative: Relative, notices: list[str]) -> Document:
    both = {"Candidate": relative.candidate, "Reference": relative.reference}
    edited = [about(name, notice) for name, result in both.items() for notice in edit_notice(result.data)]
    cautions, later = split_notices([*edited, *notices])
    rest = [
        Block("graph", plot=relative_plot(relative)),
        words("heading", "The two materials"),
        table(comparison_rows(relative)),
    ]
    for name, result in both.items():
        rest += [
            block._replace(text=f"{name}: {block.text.lower()}") if block.kind == "heading" else block
            for block in data_blocks(result)
        ]
    sources = [row for name, result in both.items() for row in source_rows(result.data, name)]
    calculation = [("Procedure", _PROCEDURE), ("Method", METHOD_WORDS[Method.EXACT]), program_row(), *sources]
    gist, candidate = relative_headline(relative), relative.candidate
    details = replace(candidate.data.details, material=material_name(candidate))
    front = [words("result", gist), facts(finding_rows(relative)), *cautions]
    rest += [*later, words("heading", "Calculation"), facts(calculation)]
    return framed("Relative index report", gist, details, front, rest)
