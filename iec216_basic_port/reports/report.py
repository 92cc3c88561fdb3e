"""A result, with all that a reader should be told beside it."""

from collections.abc import Callable
from functools import cached_property

from ..engine.analysis import analyse
from ..engine.checks.slips import find_slips
from ..engine.estimates import Estimate
from ..engine.methods import Method
from ..engine.result import Result
from ..engine.verdict import Reason, Verdict
from ..errors import DataError
from .formatting import degrees, hours

MANUAL_POINTER = "iec216 manual method"

VERDICT_WORDS = {
    Verdict.FULL: "full TI",
    Verdict.ADJUSTED: "TI corrected for dispersion",
    Verdict.MINOR_NON_LINEARITY: "full TI, minor non-linearity",
    Verdict.GRAPHICAL: "graphical result only",
    Verdict.TEST_LOWER: "graphical, test a cooler group",
}


def headline(result: Result) -> str:
    """The result in the standard's form (3.1.8 and 3.2.3)."""
    if result.reported_ti is None:
        return f"TIg = {result.ti:.1f}, HICg = {result.hic:.1f}"
    return f"TI (HIC) {result.reported_ti:.1f} ({result.hic:.1f})"


def _gist(result: Result) -> str:
    if result.reported_ti is None:
        return f"no full TI (TIg {result.ti:.1f})"
    return f"TI {result.reported_ti:.1f}, limit {degrees(result.tc)}"


def _statistics(result: Result) -> list[str]:
    return [f"F0 {degrees(result.f0)}", f"chi-squared {degrees(result.chi2)}", f"P {result.p or 0:.2g}"]


class Report:
    """`pointer` is where the reader can find out why the methods differ."""

    def __init__(self, result: Result, pointer: str = MANUAL_POINTER) -> None:
        self.result = result
        self._pointer = pointer

    @cached_property
    def exact(self) -> Result | None:
        """The same data by the exact method; None if that is the method used, or it refuses them."""
        if self.result.method is Method.EXACT:
            return None
        try:
            return analyse(self.result.data, Method.EXACT)
        except DataError:
            return None

    @cached_property
    def notices(self) -> list[str]:
        """The engine's notices, and values that look like slips."""
        return [*self.result.notices, *(slip.message for slip in find_slips(self.result.data))]

    def _beside(self, figures: list[str]) -> str:
        return f"The exact method gives {', '.join(figures)}. Why: {self._pointer}." if figures else ""

    def exact_line(self, short: bool = True) -> str:
        """Empty unless a figure in the report would read differently under `exact`."""
        result, exact = self.result, self.exact
        if exact is None:
            return "" if result.method is Method.EXACT else "The exact method refuses these data."
        figures = [gist] if (gist := _gist(exact)) != _gist(result) else []
        if f"{exact.hic:.1f}" != f"{result.hic:.1f}":
            figures += [f"HIC {exact.hic:.1f}"]
        if not figures and (exact.verdict, exact.fit.tests.very_wide) != (
            result.verdict,
            result.fit.tests.very_wide,
        ):
            figures += [f"{VERDICT_WORDS[exact.verdict]}, limit {degrees(exact.tc)}"]
        shown = 3 if not short else int(result.fit.tests.curved and not result.verdict.reportable)
        pairs = zip(_statistics(exact)[:shown], _statistics(result)[:shown], strict=True)
        return self._beside(figures + [new for new, old in pairs if new != old])

    def exact_estimate(self, estimate: Callable[[Result], Estimate]) -> Estimate | None:
        try:
            return estimate(self.exact) if self.exact else None
        except DataError:
            return None

    def exact_estimate_line(self, estimate: Callable[[Result], Estimate]) -> str:
        own, exact = estimate(self.result), self.exact_estimate(estimate)
        if exact is None or _estimate_gist(exact) == _estimate_gist(own):
            return ""
        return self._beside([_estimate_gist(exact)])

    @property
    def estimate_caution(self) -> str:
        """The original gives its estimates without a word, whatever became of the tests."""
        if self.result.verdict.reportable:
            return ""
        return "These data give no full TI (Table 1), so an estimate from their line is no more than a guide."

    @property
    def advice(self) -> str:
        """What to do next when a full TI cannot be reported."""
        result = self.result
        if result.verdict is Verdict.TEST_LOWER:
            # Cool enough for a mean of 5000 h with some margin, and within 25 K of TI.
            aim = min(result.coolest.celsius - 5, result.ti + min(20, 1.5 * result.hic))
            return (
                f"Next: test a new group at a lower temperature, about {5 * (aim // 5):g} °C, and calculate again "
                "(Table 1, step 12). Until then these figures are graphical only."
            )
        if result.verdict is Verdict.GRAPHICAL:
            remedy = "A group at a lower temperature, or more specimens, would narrow the limit."
            if not result.has_scatter:
                remedy = "A full TI needs the times of several specimens in each oven."
            if Reason.NON_LINEAR in result.reasons:
                remedy = "Look for a bend in the graph; a group at a lower temperature may replace the hottest."
            return f"Next: report these as TIg and HICg, with the graph (Table 1, step 11). {remedy}"
        return ""


def _estimate_gist(estimate: Estimate) -> str:
    if estimate.estimated == "celsius":
        figures = f"{estimate.celsius:.1f} °C, limit {degrees(estimate.limit)}"
    else:
        figures = f"{hours(estimate.hours)} h, limit {hours(estimate.limit)}"
    return figures + ("" if estimate.justified else " (not fully justified)")
