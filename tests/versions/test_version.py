"""A signed report cites the version, so its figures may not change unless that does.

Expected values: its own, as recorded. They show that nothing has changed; `iec216 verify` shows what is right.
"""

import json

import pytest
from pytest import approx

from iec216_basic_port import __version__
from iec216_basic_port.cli.main import COMMANDS
from iec216_basic_port.engine import verdict

from .record import COMMAND_LINES, RECORD, figures, record

RECORDED = json.loads(RECORD.read_bytes()) if RECORD.exists() else {}
GIVE_NO_RESULT_OF_THEIR_OWN = {"graph", "compare", "verify", "convert", "explain", "train", "manual"}
WHAT_TO_DO = (
    f"These are not the figures of version {__version__}. If the change is meant, raise the version, say in "
    "manual/installing.md what labs must work out again, and run: python -m tests.versions.record"
)


def is_same(then, now):
    """Beyond the rounding that differs between libraries and processors."""
    return now == (approx(then, rel=1e-6, abs=1e-9) if isinstance(then, float) else then)


def changes(line):
    """Each recorded figure that is now another. New keys are no change."""
    found = figures(line)
    pairs = {name: (then, found.get(name, "gone")) for name, then in RECORDED[line].items()}
    return {name: pair for name, pair in pairs.items() if not is_same(*pair)}


def test_this_version_has_a_record_of_every_analysis():
    assert RECORDED, "Run: python -m tests.versions.record"
    assert {line.split()[0] for line in COMMAND_LINES} == set(COMMANDS) - GIVE_NO_RESULT_OF_THEIR_OWN


@pytest.mark.parametrize("line", RECORDED)
def test_the_figures_are_this_versions(line):
    assert changes(line) == {}, WHAT_TO_DO


def test_a_change_is_noticed_and_is_not_recorded_under_the_same_version(monkeypatch):
    monkeypatch.setattr(verdict, "ACCEPTED_DISPERSION", 0.601)
    assert "reported_ti" in changes("report EXAMPLE")
    with pytest.raises(SystemExit, match="Raise it"):
        record(again=False)
