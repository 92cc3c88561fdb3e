from dataclasses import replace

import pytest

from iec216_basic_port import EXAMPLE, DataSet, load
from iec216_basic_port.engine.checks.slips import find_slips

from ...support import random_data


def mistyped(group, place, hours, sort=False):
    groups = list(EXAMPLE.groups)
    times = [*groups[group].times[:place], hours, *groups[group].times[place + 1 :]]
    groups[group] = replace(groups[group], times=sorted(times) if sort else times)
    return DataSet(groups)


def test_no_false_alarm_on_published_data(shared):
    assert find_slips(EXAMPLE) == []
    assert find_slips(load(shared / "public-data" / "nelson_class_h.csv")) == []


def test_false_alarms_on_honest_data_are_rare():
    alarms = sum(any(slip.time is not None for slip in find_slips(random_data(seed))) for seed in range(400))
    assert alarms <= 400 * 0.05


def test_every_lost_or_doubled_digit_in_appendix_b_is_found():
    for number, group in enumerate(EXAMPLE.groups):
        for place, hours in enumerate(group.times):
            digits = f"{hours:.0f}"
            for wrong in (digits[:-1], digits + digits[-1]):
                slips = find_slips(mistyped(number, place, float(wrong)))
                assert (number, place) in [(slip.group, slip.time) for slip in slips], (hours, wrong)


@pytest.mark.parametrize(("hours", "advice"), [(213, "digit lost"), (21366, "digit doubled"), (2, "against the log")])
def test_a_slip_in_sorted_times(hours, advice):
    assert advice in find_slips(mistyped(1, 5, hours, sort=True))[0].message


def test_groups_out_of_order():
    groups = [replace(group, celsius=c) for group, c in zip(EXAMPLE.groups, (240, 280, 260), strict=True)]
    (slip,) = find_slips(DataSet(groups))
    assert "280 °C outlasts the cooler 260 °C" in slip.message


@pytest.mark.parametrize(("ovens", "stray"), [((240, 260, 820), "820"), ((24, 260, 280), "24")])
def test_a_mistyped_temperature(ovens, stray):
    (slip,) = find_slips(DataSet([replace(group, celsius=c) for group, c in zip(EXAMPLE.groups, ovens, strict=True)]))
    assert slip.message.startswith(f"{stray} °C is")
