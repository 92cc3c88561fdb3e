"""A version means one set of results. This records the present version's, for a fixed set of inputs:

    python -m tests.versions.record

It refuses a version that has a record. Only while that version is not yet released, add --again.
"""

import argparse
import contextlib
import io
import json
import os
import sys
import tempfile
from pathlib import Path
from unittest import mock

from iec216_basic_port import __version__
from iec216_basic_port.cli.main import main
from iec216_basic_port.files.storage import FOLDER_VARIABLE

from ..support import FIXTURES

RECORD = Path(__file__).with_name(f"{__version__}.json")
# Every kind of data and of analysis. The files are in `fixtures`.
COMMAND_LINES = [
    *(f"report {name}" for name in ("EXAMPLE", "FULL", "MINOR", "BENT", "FAR", "N6K3", "N16K6", "N33", "BACKWARD")),
    "report EXAMPLE --method curve-fit",
    "report released/1/log.csv",
    "report released/1/unequal.xlsx",
    "report released/2/filled-log.xlsx",
    "report hard/logs/tie-at-the-median.csv",
    "report hard/logs/removed.csv",
    "report hard/workbooks/shown-in-thousands.xlsx",
    "report hard/workbooks/shown-in-kilohours.ods",
    "report hard/workbooks/elapsed-hours.xls",
    "report subtle/alternate-style-days.xlsx --complete",
    "report subtle/numbered-destructive.csv --end-point 50%",
    "report trouble/one-time-each.csv --complete",
    "report trouble/plateau.csv --end-point 50%",
    "report hard/batches/batch-scatter-limit.csv --end-point 50",
    "report released/2/property.csv",
    "report released/2/remeasured.csv",
    "estimate EXAMPLE --hours 40000",
    "estimate EXAMPLE --celsius 200 --method exact",
    "likelihood EXAMPLE",
    "likelihood hard/logs/tie-at-the-median.csv",
    "likelihood released/2/remeasured.csv",
    "likelihood trouble/plateau.csv --end-point 50%",
    "likelihood hard/batches/batch-scatter-limit.csv --end-point 50",
    "relative FULL EXAMPLE --index 220",
    "simulate EXAMPLE --runs 500 --cycle-hours 100",
    "plan --ti 180 --hic 10 --scatter 0.2 --specimens 11",
    "status hard/logs/early-and-on-plan.csv",
    "accept --good 0.05 --bad 0.25",
    "accept --good 0.05 --bad 0.25 --sequential --tried 12 --failed 1",
    "accept FULL --drop 10",
    "accept EXAMPLE --celsius 260 --hours 1680 --tried 20 --failed 7",
    "report unheard/rising-property-no-unaged.csv --end-point 5",
    "report unheard/failure-counts-by-oven.csv --specimens 11",
    "rate --hours 50000 --failures 4 --against 40000,9 --future 20000",
    "rate EXAMPLE --celsius 240",
    "rate --good-mtbf 2000 --bad-mtbf 1000",
]
# Other text, such as a notice's wording, may change within a version.
DECISIONS = ("verdict", "method", "decision", "action")


def _flattened(value, path):
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flattened(inner, (*path, str(key)))
    elif not isinstance(value, str) or path[-1] in DECISIONS:
        yield ".".join(path), value


def figures(line):
    """The numbers and decisions of a command's JSON, by their paths, and its exit status. No lab's settings apply."""
    output = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    with (
        tempfile.TemporaryDirectory() as empty,
        mock.patch.dict(os.environ, {FOLDER_VARIABLE: empty}),
        contextlib.chdir(FIXTURES),
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        status = main([*line.split(), "--format", "json"])
    return {"exit status": status, **dict(_flattened(json.loads(output.buffer.getvalue() or "{}"), ()))}


def record(again):
    if RECORD.exists() and not again:
        sys.exit(f"Version {__version__} has its figures already. Raise it in iec216_basic_port/version.py.")
    results = {line: figures(line) for line in COMMAND_LINES}
    if refused := [line for line, found in results.items() if found["exit status"]]:
        sys.exit(f"These give no result: {refused}")
    lines = (f"{json.dumps(line)}: {json.dumps(found)}" for line, found in results.items())
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="ascii", newline="\n")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--again", action="store_true", help="replace the record of a version that is not released")
    record(parser.parse_args().again)
