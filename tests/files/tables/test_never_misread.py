"""Random data in a random layout, partly under nonsense words. Expected values: the data that were written."""

from collections import Counter

import pytest

from iec216_basic_port import DataError, NeedsOption
from iec216_basic_port.files.loading import parse

from .random_tables import random_table, with_stray_column, with_stray_row

SEEDS = range(120)


def contents(data):
    return Counter(data.destructive.measurements) if data.destructive else data.groups


def test_a_table_reads_back_equal_or_asks():
    asked = 0
    for seed in SEEDS:
        table = random_table(seed)
        # These two are what a user might add unasked, and once made a wrong reading go through.
        for options in ({}, {"complete": True} if table.data.destructive else {"end_point": "50%"}):
            try:
                assert contents(parse(table.content, **options)) == contents(table.data), (seed, options)
            except NeedsOption:
                assert table.disguised or options.get("complete"), seed
                asked += not options
    assert len(SEEDS) / 4 < asked < len(SEEDS) * 3 / 4


def test_a_clean_table_raises_no_caution():
    for seed in SEEDS:
        assert parse(random_table(seed, nonsense=0).content).cautions == (), seed


@pytest.mark.parametrize("spoil", [with_stray_column, with_stray_row])
def test_whatever_is_added_the_data_are_unchanged_or_there_is_a_caution_or_a_question(spoil):
    outcomes = Counter()
    for seed in range(250):
        table = random_table(seed, nonsense=0, spoil=spoil)
        try:
            data = parse(table.content)
        except DataError:
            outcomes["asked"] += 1
            continue
        assert data.cautions or contents(data) == contents(table.data), seed
        outcomes["read"] += 1
    assert min(outcomes["read"], outcomes["asked"]) > 25, outcomes


def test_with_its_reading_stated_it_always_reads_back_equal():
    for seed in SEEDS:
        table = random_table(seed, nonsense=(0.3, 1)[seed % 2])
        assert contents(parse(table.content, **table.stated)) == contents(table.data), seed
