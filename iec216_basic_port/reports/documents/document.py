"""The report that a lab files (3.1.10)."""

from collections.abc import Sequence

from ...engine.methods import LEAST_MEAN_HOURS, Method
from ...engine.result import KJ_PER_MOL_IN_EV, Result
from ...engine.verdict import ACCEPTED_DISPERSION, CORRECTABLE_DISPERSION, MOST_EXTRAPOLATION, Reason
from ..decision_path import table_1_rows
from ..formatting import degrees, digits
from ..further_lives import life_rows, notices_with
from ..graphs.endurance import endurance_plot, limit_remark
from ..report import VERDICT_WORDS, Report, headline
from .blocks import Block, Document, facts, table, words
from .data_tables import data_blocks
from .identity import changes_row, framed, program_row, source_rows, split_notices, with_full_end_point

METHOD_WORDS = {
    Method.LEGACY: "legacy: the equations of the Appendix D program, with its curve fits for t and F0",
    Method.CURVE_FIT: "curve-fit: the equations of clause 3, with the program's curve fits for t and F0",
    Method.EXACT: "exact: the equations of clause 3, with exact fractiles",
}
_DEPARTURE = (
    "This result repeats the 1993 program of Appendix D, which departs from clause 3 of its own standard. "
    "The exact method is the standard's own equations, so its figures are the ones that conform to clause 3."
)
_GAP = (
    "Use TC as the lower limit of TI, and not the point where the 95% curve crosses 20 000 h. The gap between the two "
    "is expected under the legacy method, which works them out in different ways."
)


def build_document(report: Report, lives: Sequence[float] = ()) -> Document:
    """The report, which also states the temperature for each of `lives`, in hours."""
    result, data = report.result, report.result.data
    procedure = str(result.procedure)
    if result.method is Method.LEGACY:
        procedure = f"The 1993 program (Appendix D), which departs from {procedure}"
    cautions, later = split_notices(notices_with(report, lives))
    calculation = [("Procedure", procedure), ("Method", METHOD_WORDS[result.method]), program_row(), *source_rows(data)]
    conclusion = headline(result).replace("(HIC)", "(HIC):")
    if not result.verdict.reportable:
        conclusion = f"No full TI. {conclusion}"
    front = [words("result", conclusion), facts(_findings(report)), *cautions]
    rest = []
    if lives:
        rest += [words("heading", "Other lives"), facts(life_rows(report, lives))]
    rest += [
        Block("graph", _GAP if limit_remark(result) else "", plot=endurance_plot(result, points=not result.curves)),
        words("heading", "Tests of Table 1"),
        table(table_1_rows(result)),
        *data_blocks(result),
        *later,
        words("heading", "Calculation"),
        facts([("Data set", data.name), *calculation]),
    ]
    gist = f"{headline(result)}, {VERDICT_WORDS[result.verdict]}, {result.method} method"
    return framed("Thermal endurance report", gist, with_full_end_point(data.details, result), front, rest)


def _findings(report: Report) -> list[tuple[str, str]]:
    result, exact = report.result, report.exact
    by_exact = ""
    if exact:
        by_exact = f"{headline(exact)}, confidence limit {degrees(exact.tc)}; {VERDICT_WORDS[exact.verdict]}"
    no_limit = "the slope is not significant" if result.has_scatter else "each oven has one time only"
    energy = result.activation_energy
    verdict = f"{VERDICT_WORDS[result.verdict]} ({result.method} method)"
    if result.reported_ti is not None and result.reported_ti != result.ti:
        verdict += ": TC + 0.6 HIC is reported, in place of the line's own TI"
    line = f"log10 hours = {result.a:.4f} + {result.b:.1f}/(°C + 273); 20 000 h at {result.ti:.1f} °C"
    return [
        ("Standard", "IEC 216-3-2:1993. The clauses and the table that are cited on this page are its own."),
        ("Verdict", verdict),
        ("Lower 95 % limit, TC", f"none: {no_limit}" if result.tc is None else f"{result.tc:.1f} °C"),
        ("By the exact method", by_exact),
        ("Regression", line),
        ("Activation energy", f"{energy:.1f} kJ/mol ({energy / KJ_PER_MOL_IN_EV:.3f} eV)"),
        ("Not met in Table 1", _tests_not_met(result)),
        ("Departure", _DEPARTURE if result.method is Method.LEGACY else ""),
        changes_row(result.data),
    ]


def _tests_not_met(result: Result) -> str:
    tests, scatter = result.fit.tests, result.fit.scatter
    unmet = {
        Reason.SHORT_TEST: f"The longest mean time, {tests.longest_mean:.0f} h, is not above {LEAST_MEAN_HOURS:g} h.",
        Reason.LONG_EXTRAPOLATION: f"The extrapolation, {tests.extrapolation:.1f} K, is over {MOST_EXTRAPOLATION:g} K.",
        Reason.UNEQUAL_VARIANCES: f"The groups' variances differ: χ² {degrees(result.chi2)}, P {digits(result.p, 2)}.",
        Reason.NON_LINEAR: f"The means depart from a straight line: F {scatter.f:.1f}, above F0 {scatter.f0:.1f}.",
    }
    if result.tc is not None:
        most = CORRECTABLE_DISPERSION if tests.very_wide else ACCEPTED_DISPERSION
        unmet[Reason.DISPERSION] = f"TC is {tests.dispersion:.2f} HIC below the line's TI, more than {most} HIC."
    return " ".join(unmet[reason] for reason in result.reasons if reason in unmet)
