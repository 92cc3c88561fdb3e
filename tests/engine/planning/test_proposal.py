"""Proposed tests. Expected values: 2.3 and Table 1, with the line worked out here from TI and HIC."""

import math

import pytest
from pytest import approx

from iec216_basic_port import EXAMPLE, DataError, analyse
from iec216_basic_port.engine.planning.cycles import cycle_for
from iec216_basic_port.engine.planning.experiment import Guess, plan_from_index
from iec216_basic_port.engine.planning.proposal import propose
from iec216_basic_port.engine.planning.simulation import simulate


def life(guess, celsius):
    halvings = (1 / (guess.ti + 273) - 1 / (celsius + 273)) / (1 / (guess.ti + 273) - 1 / (guess.ti + guess.hic + 273))
    return 20_000 / 2**halvings


@pytest.mark.parametrize("figures", [(180, 10, 0.2), (105, 6, 0.08), (155, 8.5, 0.3), (240, 18, 0.15), (90, 3, 0.1)])
def test_a_proposal_keeps_the_standards_limits_with_a_margin(figures):
    guess = Guess(*figures)
    proposal = propose(guess)
    ovens = proposal.plan.ovens
    assert len(ovens) == 3
    assert life(guess, ovens[0].celsius) > 6000
    assert ovens[0].celsius - guess.ti <= 22
    for oven in ovens:
        assert oven.specimens >= 11
        assert 8 <= life(guess, oven.celsius) / oven.cycle_hours <= 12
        assert oven.cycle_hours % 24 == 0
    assert proposal.simulation.methods["exact"].reportable.value >= 0.9


def test_the_worked_examples_material_gets_the_worked_examples_test():
    ovens = propose(Guess.like(analyse(EXAMPLE))).plan.ovens
    assert [(oven.celsius, oven.specimens) for oven in ovens] == [(240, 21), (260, 21), (280, 21)]


def test_cycles_suit_any_median_and_are_weeks_or_days_where_some_would_do():
    for median in (1.07**power for power in range(-30, 170)):
        cycle = cycle_for(median)
        assert 8 <= median / cycle <= 12
        for unit in (168, 24):
            if math.ceil(median / 12 / unit) <= median / 8 / unit:
                assert cycle % unit == 0


def test_fixed_parts_are_kept_and_a_wrong_guess_is_the_same_test_of_another_material():
    proposal = propose(Guess(180, 10, 0.2), [190, 205, 220, 240], [13], [504])
    assert {(oven.specimens, oven.cycle_hours) for oven in proposal.plan.ovens} == {(13, 504)}
    for ti, case in zip((170, 190), proposal.if_out, strict=True):
        plan = plan_from_index(ti, 10, 0.2, [190, 205, 220, 240]).changed(specimens=[13], cycle_hours=[504])
        assert case.plan == plan
        assert case.duration.mean.value == approx(simulate(plan, 4000, 9).duration.mean.value, rel=0.02)


@pytest.mark.parametrize("figures", [(0, 10, 0.2), (180, 0, 0.2), (180, 10, 0), (180, 900, 0.2), (math.nan, 10, 0.2)])
def test_impossible_guesses(figures):
    with pytest.raises(DataError):
        propose(Guess(*figures))
