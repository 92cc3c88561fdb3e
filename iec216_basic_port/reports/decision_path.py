"""The path that a result takes through Table 1, for the filed report and the worked calculation."""

from typing import NamedTuple

from ..engine.bartlett import SIGNIFICANCE
from ..engine.methods import LEAST_MEAN_HOURS
from ..engine.result import Result
from ..engine.verdict import ACCEPTED_DISPERSION, CORRECTABLE_DISPERSION, MOST_EXTRAPOLATION, Reason, Verdict
from .formatting import digits, half_up
from .report import headline


class DecisionStep(NamedTuple):
    number: int
    test: str
    value: str = ""
    threshold: str = ""
    outcome: str = ""


def table_1(result: Result) -> list[DecisionStep]:
    """Steps 1 to 4 are always given, as the original makes them all, and then those that the result reaches."""
    tests = result.fit.tests
    stopped = result.verdict is Verdict.TEST_LOWER

    def outcome(failed: bool, step: int, *, reached: bool = True) -> str:
        return (f"not met: step {step}" if reached else "not met") if failed else "met"

    variances = "not met: report χ², P" if Reason.UNEQUAL_VARIANCES in result.reasons else "met"
    chi2 = f"χ² {result.chi2:.2f}, P {digits(result.p, 2)}" if result.bartlett else "none"
    f0 = "" if result.f0 is None else f"≤ {result.f0:.3f}"
    straight = outcome(tests.curved, 9, reached=not stopped)
    steps = [
        DecisionStep(
            1,
            "Longest mean time",
            f"{half_up(result.coolest.mean_hours, 0)} h",
            f"> {LEAST_MEAN_HOURS:g} h",
            outcome(tests.short, 12),
        ),
        DecisionStep(
            2, "Extrapolation", f"{tests.extrapolation:.2f} K", f"≤ {MOST_EXTRAPOLATION:g} K", outcome(tests.far, 12)
        ),
        DecisionStep(
            3, "Equal variances", chi2, f"P ≥ {SIGNIFICANCE}", variances if result.bartlett else "cannot be tested"
        ),
        DecisionStep(
            4, "Linearity, F", digits(result.f, 4), f0, straight if result.has_scatter else "cannot be tested"
        ),
    ]

    def dispersion(number: int, limit: float, failed: bool, then: int) -> DecisionStep:
        value = "no TC" if result.tc is None else f"{result.ti - result.tc:.2f} K"
        name = f"TI - {'TCa' if tests.curved else 'TC'}, {limit} HIC"
        return DecisionStep(
            number, name, value, f"≤ {limit * result.hic:.2f} K", outcome(failed, then, reached=not stopped)
        )

    if tests.untested:
        steps += [DecisionStep(5, "TI - TC, 0.6 HIC", "no TC", outcome="cannot be tested")]
    elif tests.curved:
        steps += [dispersion(9, ACCEPTED_DISPERSION, tests.wide, 11)]
    else:
        steps += [dispersion(5, ACCEPTED_DISPERSION, tests.wide, 7)]
        steps += [dispersion(7, CORRECTABLE_DISPERSION, tests.very_wide, 11)] if tests.wide else []
    number, action = {
        Verdict.FULL: (6, "Report TI"),
        Verdict.ADJUSTED: (8, "Report TC + 0.6 HIC"),
        Verdict.MINOR_NON_LINEARITY: (10, "Report TI"),
        Verdict.GRAPHICAL: (11, "Report TIg, HICg"),
        Verdict.TEST_LOWER: (12, "Test a cooler group"),
    }[result.verdict]
    return [*steps, DecisionStep(number, action, outcome=headline(result))]


def table_1_rows(result: Result) -> list[tuple[str, ...]]:
    return [
        ("Step", "Test", "Value", "Needed", "Outcome"),
        *((str(step.number), *step[1:]) for step in table_1(result)),
    ]
