"""A proposed test as text and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...engine.methods import LEAST_MEAN_HOURS, Method
from ...engine.planning.cycles import FIRST_GOOD_CYCLE, LAST_GOOD_CYCLE, cycle_for, cycle_of
from ...engine.planning.experiment import Oven
from ...engine.planning.proposal import GOOD_CHANCE, Proposal, coolest_oven
from ...engine.planning.simulation import Simulation
from ...engine.usable_failures import LEAST_SPECIMENS
from ...engine.verdict import MOST_EXTRAPOLATION
from ...notices import caution, cautions_in, labelled, notice_keys
from ..formatting import table
from .simulation_report import main_risk
from .wording import cycle_length, listed, percent, rough_hours, temperatures, time_span

_SOME_CHANCE = 0.005


def _cycle_hours(oven: Oven) -> float:
    return oven.cycle_hours or cycle_for(oven.median_hours)


def _median_cycle(oven: Oven) -> int:
    return cycle_of(oven.median_hours, _cycle_hours(oven))


def planned_method(proposal: Proposal, method: Method) -> Method:
    """The method for the log's title row: the one chosen, or `exact` if that cannot take the test."""
    return proposal.simulation.outcomes(method)[0]


def _chance(simulation: Simulation, method: Method) -> float:
    return simulation.outcomes(method)[1].reportable.value


def plan_notices(proposal: Proposal, method: Method) -> list[str]:
    return list(map(caution, _risks(proposal, method)))


def _risks(proposal: Proposal, method: Method) -> Iterator[str]:
    """Where the parts that the user fixed go against the standard, and what else puts the test at risk."""
    guess, ovens = proposal.guess, proposal.plan.ovens
    coolest = min(ovens, key=lambda oven: oven.celsius)
    better = coolest_oven(guess, coolest.specimens)
    if coolest.celsius > better:
        met = coolest.median_hours > LEAST_MEAN_HOURS and coolest.celsius - guess.ti <= MOST_EXTRAPOLATION
        yield (
            f"The coolest oven {'leaves little margin on' if met else 'does not meet'} Table 1, which asks for more "
            f"than 5000 h and at most 25 K above TI. An oven at {better:g} °C would be safe."
        )
    for oven in ovens:
        if not FIRST_GOOD_CYCLE <= (cycle := _median_cycle(oven)) <= LAST_GOOD_CYCLE:
            yield (
                f"At {oven.celsius:g} °C the median falls in cycle {cycle}, and 2.3 asks for 8 to 12. "
                f"Cycles of {cycle_length(cycle_for(oven.median_hours))} would suit."
            )
    sizes = {oven.specimens for oven in ovens}
    if min(sizes) < LEAST_SPECIMENS or len(sizes) > 1:
        yield "Clause 2.3 asks for equal groups of at least 11 specimens."
    if _chance(proposal.simulation, method) < GOOD_CHANCE:
        yield main_risk({name: share.value for name, share in proposal.simulation.outcomes(method)[1].verdicts.items()})


def plan_lines(proposal: Proposal, method: Method, earlier: Sequence[str] = ()) -> list[str]:
    """The proposal, with its cautions and those among an `earlier` test's notices, and then its figures."""
    guess, simulation, ovens = proposal.guess, proposal.simulation, proposal.plan.ovens
    sizes = [str(oven.specimens) for oven in ovens]
    each = f"{sizes[0]} specimens in each" if len(set(sizes)) == 1 else f"{listed(sizes)} specimens"
    oven_rows = [("Oven", "specimens", "stop at failure", "cycle", "median, h", "in cycle")] + [
        (
            f"{oven.celsius:g} °C",
            str(oven.specimens),
            str(oven.failures),
            cycle_length(_cycle_hours(oven)),
            rough_hours(oven.median_hours),
            str(_median_cycle(oven)),
        )
        for oven in ovens
    ]
    cases: list[tuple[str, ...]] = [("If the true TI is", "reportable", "as about", "duration", "19 in 20 end by")]
    for case in sorted([simulation, *proposal.if_out], key=lambda case: case.plan.true_ti):
        shift = round(case.plan.true_ti - guess.ti)
        words = f"{abs(shift)} K {'lower' if shift < 0 else 'higher'}" if shift else "as guessed"
        spans = (time_span(figure.value) for figure in (case.duration.mean, case.duration.quantile(0.95)))
        reported = case.outcomes(method)[1].reported_ti
        about = f"{reported.quantile(0.5).value:.0f} °C" if _chance(case, method) > _SOME_CHANCE else "-"
        cases.append((f"{case.plan.true_ti:.1f} °C, {words}", percent(_chance(case, method)), about, *spans))
    cautions = cautions_in([*earlier, *plan_notices(proposal, method)])
    return [
        f"Use ovens at {temperatures(oven.celsius for oven in ovens)}, with {each}. The chance of a reportable TI "
        f"is {percent(_chance(simulation, method))}, and the test takes about "
        f"{time_span(simulation.duration.mean.value)} ({rough_hours(simulation.duration.mean.value)} h).",
        *map(labelled, cautions),
        "",
        *table(oven_rows, gap=2),
        "",
        *table(cases, gap=2),
        "",
        f"For TI {guess.ti:.1f} °C, HIC {guess.hic:.1f} K and scatter {guess.sigma:.3g}, from {simulation.runs} "
        f"simulated tests by the {planned_method(proposal, method)} method, seed {simulation.seed}.",
    ]


def plan_record(proposal: Proposal, method: Method, earlier: Sequence[str] = ()) -> dict[str, Any]:
    def outlook(simulation: Simulation) -> dict[str, float]:
        return {
            "ti": simulation.plan.true_ti,
            "chance_reportable": _chance(simulation, method),
            "duration_hours": simulation.duration.mean.value,
            "duration_hours_p95": simulation.duration.quantile(0.95).value,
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
                "median_cycle": _median_cycle(oven),
            }
            for oven in proposal.plan.ovens
        ],
        "if_guess_is_out": list(map(outlook, proposal.if_out)),
        "method": planned_method(proposal, method),
        "runs": simulation.runs,
        "seed": simulation.seed,
        **notice_keys([*earlier, *plan_notices(proposal, method)]),
    }
