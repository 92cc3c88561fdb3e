"""What to do about a running test, the most pressing thing first."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from ...engine.planning.cycles import FIRST_GOOD_CYCLE, cycle_for, cycle_of
from ...engine.planning.forecast import DOUBTFUL, Forecast, Interval, Waiting
from ...engine.planning.progress import Progress
from ...engine.usable_failures import LEAST_OVENS
from .simulation_report import main_risk
from .wording import counted, cycle_length, listed, percent, rough_hours, temperatures


class Action(StrEnum):
    RESTART = "restart"
    CHECK_LOG = "check-log"
    ADD_OVEN = "add-oven"
    COOLER_OVEN = "cooler-oven"
    SHORTER_CYCLES = "shorter-cycles"
    CARRY_ON = "carry-on"
    STOP = "stop"
    REPORT = "report"


class Advice(NamedTuple):
    action: Action
    text: str


def advise(forecast: Forecast) -> Iterator[Advice]:
    ovens = forecast.ovens
    for oven in ovens:
        if oven.must_restart:
            yield Advice(
                Action.RESTART,
                f"The group at {oven.group.label} must be restarted with new specimens: {oven.group.first_cycle} "
                "failed in the first cycle, and F.2 allows one. Check the specimens and the cycle's length first.",
            )
        if oven.behind:
            yield Advice(
                Action.CHECK_LOG,
                f"Check the log at {oven.group.label}: {counted(oven.behind, 'survivor')} last passed before a later "
                "failure. If still in the oven, as is assumed here, bring the row up to date; if not, delete it.",
            )
    if len(ovens) < LEAST_OVENS:
        yield Advice(Action.ADD_OVEN, f"Start more ovens: the standard needs three, and there are {len(ovens)}.")
    if new := forecast.new_oven:
        yield Advice(
            Action.COOLER_OVEN,
            f"Start a cooler oven now, at {new.celsius:g} °C, with {new.specimens} specimens and cycles of "
            f"{cycle_length(new.cycle_hours)}. It needs about {rough_hours(new.median_hours)} h, and raises the "
            f"chance of a reportable TI to {percent(new.chance_reportable)}.",
        )
    for oven, median in zip(ovens, forecast.medians, strict=True):
        yield from _about_cycles(oven, median)
    if forecast.finished and not forecast.new_oven:
        yield Advice(Action.REPORT, "Every oven has reached its median and can stop: make the report.")
        return
    if running := [oven for oven in ovens if oven.needed and not oven.must_restart]:
        needs = listed([f"{oven.needed} at {oven.group.label}" for oven in running])
        yield Advice(Action.CARRY_ON, f"Carry on. Failures still needed: {needs}.")
    if done := [oven.group.celsius for oven in ovens if oven.usable]:
        subject = "The ovens at {} have reached their medians" if done[1:] else "The oven at {} has reached its median"
        yield Advice(Action.STOP, f"{subject.format(temperatures(done))}, and can stop.")


def _about_cycles(oven: Progress, median: Interval | None) -> Iterator[Advice]:
    if median and oven.cycle_hours and (cycle := cycle_of(median.middle, oven.cycle_hours)) < FIRST_GOOD_CYCLE:
        came, remedy = ("came", "Repeat the group with") if oven.usable else ("is likely", "Change to")
        yield Advice(
            Action.SHORTER_CYCLES,
            f"The cycles at {oven.group.label} are too long for 2.3: the median {came} in cycle {cycle}, and must "
            f"not come before the eighth. {remedy} cycles of {cycle_length(cycle_for(median.middle))}.",
        )


def doubt(forecast: Forecast) -> str:
    """Why a reportable TI is in doubt, where no cooler oven is the answer."""
    endings = forecast.endings
    if not endings or forecast.new_oven or forecast.finished or endings.chance_reportable >= DOUBTFUL:
        return ""
    shares = {str(verdict): share for verdict, share in endings.verdicts.items()}
    return main_risk(shares | {"refused": 1 - sum(shares.values())})


WAITING_FOR = {
    Waiting.FAILURES: "three failures in each of two ovens",
    Waiting.SCATTER: "failures in more cycles, to show how much the lives scatter",
    Waiting.SLOPE: "failures that show life to be shorter in the hotter ovens (check each row's temperature)",
    Waiting.OVENS: "a third oven",
}
