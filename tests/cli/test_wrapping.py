"""Prose is broken between words on a terminal, and nothing else is changed."""

import json
import sys

import pytest

from iec216_basic_port.cli.main import main

from ..support import FIXTURES

ONE_TIME_EACH = (str(FIXTURES / "trouble" / "one-time-each.csv"), "--complete")  # which raises a long caution
WIDTH = 40


@pytest.fixture
def printed(capsys, monkeypatch):
    def run(*words, terminal):
        monkeypatch.setenv("COLUMNS", str(WIDTH))
        monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
        assert main(list(words)) == 0
        return capsys.readouterr().out

    return run


def test_a_caution_is_broken_between_words_only_on_a_terminal(printed):
    redirected, shown = (printed("report", *ONE_TIME_EACH, terminal=terminal) for terminal in (False, True))
    assert shown.split() == redirected.split()
    caution = next(line for line in redirected.splitlines() if line.startswith("Caution:"))
    wrapped = shown[shown.index("Caution:") :].partition("\n\n")[0]
    assert len(caution) > WIDTH >= max(map(len, wrapped.splitlines()))


def test_tables_and_json_stay_whole(printed):
    assert "Temperature               Mean time      Variance (log)\n" in printed("report", "--example", terminal=True)
    assert json.loads(printed("report", *ONE_TIME_EACH, "--format", "json", terminal=True))["cautions"]
