"""Record what the original program does with each case.

usage: python legacy_basic/record.py LISTING.BAS [CASE ...]
"""

import argparse
import json
import re
import shutil
from pathlib import Path
from typing import NamedTuple

from iec216_basic_port.errors import DataError
from iec216_basic_port.files.storage import read_bytes
from iec216_basic_port.legacy.keystrokes import DISC_NAME, DOWN, Item, choose, from_disc
from iec216_basic_port.legacy.listing_runner import check_listing, run_listing

RECORDINGS = Path(__file__).parent / "recordings"
FIXTURES = Path(__file__).parent.parent / "fixtures"
HOURS, CELSIUS = 10_000, 220  # for the two estimates
VARIABLES = ("TI", "TC", "HIC", "A#", "B#", "BR#", "S1", "S2", "F", "F0", "CHI.SQUARED#", "P")
# Only results are kept from the screen: the rest is the listing's own text.
_SCREENS = {
    "result": r"Calculating \S+(.*?)Press any key",
    "temperature estimate": r"(Temperature estimate.*?)Press any key",
    "time estimate": r"(Time estimate.*?)Press any key",
    "statistics": r"(F \(n,d\).*?)Press any key",
}


class Case(NamedTuple):
    """`edit` makes it a keyboard entry, with the first time of the first group then corrected to that text."""

    disc: bytes
    double: bool = True
    edit: str = ""


def cases() -> dict[str, Case]:
    """Every fixture from disc, and a few in single precision or from the keyboard."""
    found = {
        path.name: Case(path.read_bytes()) for path in sorted(FIXTURES.iterdir()) if path.is_file() and not path.suffix
    }
    for name in ("EXAMPLE", "FULL", "N31K7", "N7K4", "CLOSE"):
        found[f"{name}-single"] = found[name]._replace(double=False)
    found["EXAMPLE-keyboard"] = found["EXAMPLE"]._replace(edit="1040")
    found["EXAMPLE-fraction"] = found["EXAMPLE"]._replace(edit="1040.6")  # line 1720 makes it 1041
    return found


def _typed(disc: bytes, edit: str) -> str:
    ovens, specimens, *numbers = disc.decode("ascii").rstrip("\x1a").split()
    keys, stride = f"K{ovens}\r{specimens}\r", len(numbers) // int(ovens)
    for start in range(0, len(numbers), stride):
        celsius, count, *times = numbers[start : start + stride]
        keys += f"{celsius}\r{'N' if count == specimens else 'Y'}"
        keys += "".join("\r" if time == last else f"{time}\r" for last, time in zip(["", *times], times, strict=False))
    return f"{keys}{DISC_NAME}\rY{DOWN * 2}\r{edit}\r" + "N" * int(ovens)


def record(listing: bytes, case: Case) -> dict[str, bytes]:
    """The files that the original left on its disc, and run.json."""
    keys = _typed(case.disc, case.edit) if case.edit else from_disc(int(case.disc.split()[0]))
    keys += choose(Item.RECORD) + choose(Item.PRINT_SHORT) + choose(Item.PRINT_FULL)
    keys += f"{choose(Item.TEMPERATURE)}{HOURS}\r{choose(Item.TIME)}{CELSIUS}\r"
    keys += f"{choose(Item.FULL_REPORT)} {choose(Item.QUIT)}"
    run = run_listing(listing, keys, None if case.edit else case.disc, double=case.double, variables=VARIABLES)
    screens = {name: re.search(pattern, run.screen, re.DOTALL) for name, pattern in _SCREENS.items()}
    facts = {
        "double": case.double,
        "keys": keys,
        "stopped": run.stopped,
        "variables": run.variables,
        "screens": {name: found[1].strip().splitlines() for name, found in screens.items() if found},
    }
    return run.files | {"run.json": json.dumps(facts, indent=1).encode("ascii") + b"\n"}


def main() -> None:
    known = cases()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("listing", type=Path)
    parser.add_argument("names", nargs="*", metavar="CASE", help="default: all")
    args = parser.parse_args()
    if unknown := set(args.names) - set(known):
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    try:
        listing = read_bytes(args.listing)
        check_listing(listing)
    except DataError as error:
        parser.error(str(error))
    for name in args.names or known:
        files = record(listing, known[name])
        folder = RECORDINGS / name
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        for file, content in files.items():
            (folder / file).write_bytes(content)
        print(name, json.loads(files["run.json"])["stopped"])


if __name__ == "__main__":
    main()
