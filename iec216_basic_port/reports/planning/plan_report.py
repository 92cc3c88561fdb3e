"""A proposed test as text and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...engine.methods import LEAST_MEAN_HOURS, Method
from ...engine.planning.cycles import FIRST_GOOD_CYCLE, LAST_GOOD_CYCLE, cycle_for
from ...engine.planning.experiment import Oven
from ...engine.planning.proposal import GOOD_CHANCE, Proposal, coolest_oven
from ...engine.planning.simulation import Simulation
from ...engine.usable_failures import LEAST_SPECIMENS
from ...engine.verdict import MOST_EXTRAPOLATION
from ...notices import caution, cautions_in, labelled, notice_keys
from ..formatting import table
from .simulation_report import durations, main_risk
from .wording import NEXT_TO_NONE, cycle_length, listed, percent, rough_hours, temperatures, time_span

_OVEN_HEADER = ("Oven", "specimens", "stop at failure", "cycle", "median, h", "in cycle")
_CASE_HEADER = ("If the true TI is", "reportable", "as about", "duration", "19 in 20 end by")


def planned_method(proposal: Proposal, method: Method) -> Method:
    """The method for the log's title row: the one chosen, or `exact` if that cannot take the test."""
    return proposal.simulation.method_used(method)


def plan_notices(proposal: Proposal, method: Method) -> list[str]:
    return list(map(caution, _risks(proposal, method)))


def _risks(proposal: Proposal, method: Method) -> Iterator[str]:
    """Where the parts that the user fixed go against the standard, and what else puts the test at risk."""
    guess, ovens = proposal.guess, proposal.plan.ovens
    coolest = min(ovens, key=lambda oven: oven.celsius)
    better = coolest_oven(guess, coolest.specimens)
    if coolest.celsius > better:
        met = coolest.median_hours > LEAST_MEAN_HOURS and coolest.celsius - guess.ti <= MOST_EXTRAPOLATION
        fault = "leaves little margin on" if met else "does not meet"
        yield (
            f"The coolest oven {fault} Table 1, which asks for more "
            f"than 5000 h and at most 25 K above TI. An oven at {better:g} °C would be safe."
        )
    for oven in ovens:
        if not FIRST_GOOD_CYCLE <= oven.median_cycle <= LAST_GOOD_CYCLE:
            suitable = cycle_length(cycle_for(oven.median_hours))
            yield (
                f"At {oven.celsius:g} °C the median falls in cycle {oven.median_cycle}, and 2.3 asks for "
                f"{FIRST_GOOD_CYCLE} to {LAST_GOOD_CYCLE}. Cycles of {suitable} would suit."
            )
    sizes = {oven.specimens for oven in ovens}
    if min(sizes) < LEAST_SPECIMENS or len(sizes) > 1:
        yield "Clause 2.3 asks for equal groups of at least 11 specimens."
    if proposal.simulation.chance(method) < GOOD_CHANCE:
        yield main_risk(proposal.simulation.outcomes(method).shares)


def plan_lines(proposal: Proposal, method: Method, earlier: Sequence[str] = ()) -> list[str]:
    """The proposal, with its cautions and those among an `earlier` test's notices, and then its figures."""
    guess, simulation, ovens = proposal.guess, proposal.simulation, proposal.plan.ovens
    sizes = [str(oven.specimens) for oven in ovens]
    each = f"{sizes[0]} specimens in each" if len(set(sizes)) == 1 else f"{listed(sizes)} specimens"
    duration = simulation.duration.mean.value
    cases = sorted([simulation, *proposal.if_out], key=lambda case: case.plan.true_ti)
    return [
        f"Use ovens at {temperatures(oven.celsius for oven in ovens)}, with {each}. The chance of a reportable TI "
        f"is {percent(simulation.chance(method))}, and the test takes about "
        f"{time_span(duration)} ({rough_hours(duration)} h).",
        *map(labelled, cautions_in([*earlier, *plan_notices(proposal, method)])),
        "",
        *table([_OVEN_HEADER, *map(_oven_row, ovens)], gap=2),
        "",
        *table([_CASE_HEADER, *(_case_row(case, guess.ti, method) for case in cases)], gap=2),
        "",
        f"For TI {guess.ti:.1f} °C, HIC {guess.hic:.1f} K and scatter {guess.sigma:.3g}, from {simulation.runs} "
        f"simulated tests by the {planned_method(proposal, method)} method, seed {simulation.seed}.",
    ]


def _oven_row(oven: Oven) -> tuple[str, ...]:
    sizes = (str(oven.specimens), str(oven.failures))
    cycle = cycle_length(oven.cycle_hours) if oven.cycle_hours else "-"
    return (f"{oven.celsius:g} °C", *sizes, cycle, rough_hours(oven.median_hours), str(oven.median_cycle))


def _case_row(case: Simulation, guessed_ti: float, method: Method) -> tuple[str, ...]:
    """How the test goes if the true TI is this case's."""
    shift = round(case.plan.true_ti - guessed_ti)
    direction = "lower" if shift < 0 else "higher"
    words = f"{abs(shift)} K {direction}" if shift else "as guessed"
    chance = case.chance(method)
    reported = case.outcomes(method).reported_ti
    about = f"{reported.quantile(0.5).value:.0f} °C" if chance > NEXT_TO_NONE else "-"
    usual, long = durations(case)
    return (f"{case.plan.true_ti:.1f} °C, {words}", percent(chance), about, time_span(usual), time_span(long))


def plan_record(proposal: Proposal, method: Method, earlier: Sequence[str] = ()) -> dict[str, Any]:
    def outlook(simulation: Simulation) -> dict[str, float]:
        usual, long = durations(simulation)
        return {
            "ti": simulation.plan.true_ti,
            "chance_reportable": simulation.chance(method),
            "duration_hours": usual,
            "duration_hours_p95": long,
        }

    guess, simulation = proposal.guess, proposal.simulation
    return {
        **outlook(simulation),
        "ti": guess.ti,
        "hic": guess.hic,
        "scatter": guess.sigma,
        "ovens": [
            {
                "celsius": oven.celsius,
                "specimens": oven.specimens,
                "cycle_hours": oven.cycle_hours,
                "failures": oven.failures,
                "median_hours": oven.median_hours,
                "median_cycle": oven.median_cycle,
            }
            for oven in proposal.plan.ovens
        ],
        "if_guess_is_out": list(map(outlook, proposal.if_out)),
        "method": planned_method(proposal, method),
        "runs": simulation.runs,
        "seed": simulation.seed,
        **notice_keys([*earlier, *plan_notices(proposal, method)]),
    }
