"""An archive shared among the cores. Expected values: what the same command gives in one process."""

import concurrent.futures
import multiprocessing
import os
from contextlib import closing
from pathlib import Path

import pytest

from iec216_basic_port.cli.reporting import report, workers
from iec216_basic_port.cli.reporting.workers import map_on_all_cores
from iec216_basic_port.files.disc import disc_bytes

from ..support import random_data

NUMBERS = list(range(60))


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


def where_done(number):
    return number, "worker" if multiprocessing.parent_process() else "main"


def kills_its_worker(number):
    if number == 40 and multiprocessing.parent_process():
        os._exit(1)
    return number


def has_a_defect(number):
    return 1 / (number - 41)


def test_many_items_are_done_by_workers_and_come_back_in_order():
    assert list(map_on_all_cores(where_done, NUMBERS, 4)) == [(number, "worker") for number in NUMBERS]


def test_a_few_start_no_workers():
    assert list(map_on_all_cores(where_done, NUMBERS, 7)) == [(number, "main") for number in NUMBERS]


def test_nothing_is_lost_or_repeated_when_a_worker_is_killed():
    assert list(map_on_all_cores(kills_its_worker, NUMBERS, 4)) == NUMBERS


def test_the_work_is_done_on_a_pc_that_forbids_workers(monkeypatch):
    def forbidden(*_, **__):
        raise PermissionError

    monkeypatch.setattr(concurrent.futures, "ProcessPoolExecutor", forbidden)
    assert list(map_on_all_cores(where_done, NUMBERS, 4)) == [(number, "main") for number in NUMBERS]


def test_a_defect_is_raised_at_its_own_item():
    done = []
    with pytest.raises(ZeroDivisionError):
        for outcome in map_on_all_cores(has_a_defect, NUMBERS, 4):
            done.append(outcome)
    assert len(done) == 41


def test_stopping_early_leaves_no_workers():
    with closing(map_on_all_cores(where_done, NUMBERS, 1)) as outcomes:
        next(outcomes)
        assert multiprocessing.active_children()
    assert not multiprocessing.active_children()


@pytest.mark.parametrize(
    "words", [[], ["--format", "json", "--hours", "5000"], ["-o", "all.csv"], ["--format", "printer", "-o", "out/"]]
)
def test_an_archive_is_reported_as_by_one_process(iec216, folder, monkeypatch, words):
    Path("archive/old").mkdir(parents=True)
    for seed in range(20):
        Path(f"archive/old/D{seed}").write_bytes(disc_bytes(random_data(seed)))
    Path("archive/CUT").write_bytes(Path("EXAMPLE").read_bytes()[:60])
    rows = [f"{celsius},{hours * step}" for celsius, hours in ((240, 900), (260, 250), (280, 70)) for step in (7, 8, 9)]
    Path("archive/asks.csv").write_text("\n".join(["Oven,Dauer (Fortnights)", *rows]), encoding="utf-8")
    with_spare_column = [f"{row},failed,{place * 7 % 11}.5" for place, row in enumerate(rows)]
    Path("archive/odd.csv").write_text("\n".join(["Temp,Hours,Status,Mass", *with_spare_column]), encoding="utf-8")

    def outcome():
        run = iec216("report", "archive", "--complete", *words)
        written = [path for path in folder.rglob("*") if path.is_file() and "archive" not in path.parts]
        return run.status, run.out, run.err, {path: path.read_bytes() for path in written}

    alone = outcome()
    assert "2 refused" in alone[1] + alone[2]
    assert "Caution" in alone[1] + alone[2]

    from_workers, delivered = workers._from_workers, []

    def counted(*arguments):
        try:
            for each in from_workers(*arguments):
                delivered.append(each)
                yield each
        except Exception as error:  # which the program would get over in silence
            pytest.fail(f"The workers stopped: {error!r}")

    monkeypatch.setattr(workers, "_from_workers", counted)
    monkeypatch.setattr(report, "_QUICK_REPORTS_IN_A_BATCH", 2)
    assert outcome() == alone  # and so no report of the first run has been set aside
    assert len(delivered) == 23
