"""Count the false alarms of `compare` on real reports, and the altered figures that it lets pass.

usage: python legacy_basic/measure.py [FOLDER ...]
"""

import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

from iec216_basic_port import load
from iec216_basic_port.legacy.archive import ArchivedSet
from iec216_basic_port.legacy.comparison import compare, parse_report
from iec216_basic_port.legacy.field_differences import compare_fields, unexplained

FIGURES = ("TI", "HIC", "confidence limit", "F", "chi-squared", "P", "pooled variance", "group 1 mean time")
STEPS = (1, -1, 3, -3)  # in the last printed digit


def measure(folder: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for path in sorted(folder.rglob("DATA.REP")):
        data_file = path.with_suffix("")
        comparison = compare(ArchivedSet(data_file, (path, path.with_suffix(".SRE"))), {})
        counts.update({"reports": 1, "false alarms": int(comparison.status not in ("match", "explained"))})
        old, groups = parse_report(path.read_bytes(), path.name), load(data_file).groups
        for name in old.figures.keys() & FIGURES if len(groups) > 2 else ():
            figure = old.figures[name]
            for step in STEPS:
                figures = old.figures | {name: figure._replace(value=figure.value + step * figure.step)}
                caught = unexplained(compare_fields(replace(old, figures=figures), groups, comparison.legacy))
                counts[f"altered by {abs(step)}"] += 1
                if not caught:
                    counts[f"altered by {abs(step)}, passed: {name}"] += 1
    return counts


if __name__ == "__main__":
    for folder in map(Path, sys.argv[1:] or [Path(__file__).parent]):
        print(folder, *(f"{count:6}  {what}" for what, count in sorted(measure(folder).items())), sep="\n")
