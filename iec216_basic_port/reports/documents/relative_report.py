"""The filed report of a candidate against a reference."""

from dataclasses import replace

from ...engine.methods import Method
from ...engine.relative.relative_index import Relative
from ..graphs.two_lines import relative_plot
from ..relative_index import comparison_rows, finding_rows, material_name, relative_headline
from .blocks import Block, Document, facts, table, words
from .data_tables import data_blocks
from .document import METHOD_WORDS
from .identity import changes_row, framed, program_row, source_rows, split_notices, with_full_end_point

_PROCEDURE = (
    "The reference's life at its known index is the correlation time, and the relative index is the temperature at "
    "which the candidate lasts that long. No conformity with IEC 60216-5 or UL 746B is claimed."
)


def relative_document(relative: Relative, notices: list[str]) -> Document:
    findings = finding_rows(relative)
    calculation = [("Procedure", _PROCEDURE), ("Method", METHOD_WORDS[Method.EXACT]), program_row()]
    rest = [
        Block("graph", plot=relative_plot(relative)),
        words("heading", "The two materials"),
        table(comparison_rows(relative)),
    ]
    for name, result in relative.materials.items():
        findings.append(changes_row(result.data, f"{name}'s changes"))
        calculation += source_rows(result.data, name)
        for block in data_blocks(result):
            if block.kind == "heading":
                block = block._replace(text=f"{name}: {block.text.lower()}")
            rest.append(block)
    cautions, later = split_notices(notices)
    gist = relative_headline(relative)
    details = replace(relative.candidate.data.details, material=material_name(relative.candidate))
    front = [words("result", gist), facts(findings), *cautions]
    rest += [*later, words("heading", "Calculation"), facts(calculation)]
    return framed("Relative index report", gist, with_full_end_point(details, relative.candidate), front, rest)
