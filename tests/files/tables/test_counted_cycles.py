"""Logs kept in numbers of cycles. By 2.2, cycles 9 and 12 of 14 days have their middles at 2856 and 3864 h."""

import re
import shlex

import pytest

from iec216_basic_port import NeedsOption
from iec216_basic_port.files.loading import parse

from .layouts import text

BOTH_ENDS = [[200, 8, 9, 14], [200, 11, 12, 14], [200, 12, "", 14]]
PASSED = [[200, 8, 14, "failed"], [200, 11, 14, "failed"], [200, 12, 14, "running"]]


@pytest.mark.parametrize("unit", [{}, {"time_unit": "days"}, {"time_unit": "hours"}])
@pytest.mark.parametrize(
    ("content", "stated"),
    [
        (text("oven|last passed|found failed|cycle length (days)", BOTH_ENDS), []),
        (text("oven|last passed (cycle)|found failed (cycle)|cycle length (days)", BOTH_ENDS), []),
        (text("oven|rounds|cycle length (days)|status", PASSED), ["rounds=time"]),
    ],
)
def test_they_are_asked_about_and_the_advice_reads_them(content, stated, unit):
    with pytest.raises(NeedsOption, match="seems to count cycles") as asked:
        parse(content, column=stated, **unit)
    advised = [shlex.split(flag)[0] for flag in re.findall(r'--column ("[^"]*:cycles"|\S*:cycles)', str(asked.value))]
    (group,) = parse(content, column=advised).groups
    assert parse(content, column=advised[:1]).groups == (group,)
    assert (group.times, group.survivors) == ((2856, 3864), (4032,))


def test_a_header_may_say_so_itself():
    (group,) = parse(text("oven|last passed (cycles)|found failed (cycles)|cycle length (days)", BOTH_ENDS)).groups
    assert group.times == (2856, 3864)


def test_days_that_the_cycles_divide_are_times():
    rows = [[200, 56, 63, 7], [200, 77, 84, 7], [200, 84, "", 7]]
    (group,) = parse(text("oven|last passed|found failed|cycle length", rows), time_unit="days").groups
    assert group.times == (59.5 * 24, 80.5 * 24)
