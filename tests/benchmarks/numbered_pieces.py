"""How often a column of specimens' numbers gets its caution: python -m tests.benchmarks.numbered_pieces [RUNS]

Each table numbers its specimens 1, 2, 3 at every time. They are fresh test pieces, or else are really measured again.
"""

import random
import sys
from typing import NamedTuple

from iec216_basic_port.files.loading import parse

from .property_cases import ABRUPT_SHAPES, OVENS, SCHEDULES, SHAPES, SPARSE, true_life

CURVES = list((SHAPES | ABRUPT_SHAPES).values())
FOUR_TIMES = (0.3, 0.6, 1.0, 1.5)


class Lab(NamedTuple):
    """How a lab tests. The property starts at 100, and each scatter is a standard deviation."""

    specimens: int = 5
    schedules: tuple[tuple[float, ...], ...] = (*SCHEDULES.values(), SPARSE)
    of_life: float = 0.08  # between specimens, in log10 hours
    of_start: float = 3.0  # between specimens, in % of the value
    of_reading: float = 1.0
    of_batch: float = 0.0
    step: float = 0.1  # to which readings are rounded
    missing: float = 0.0  # the share of readings that were not made
    in_decades: bool = False  # whether 20 of the property are a factor of 10, as with a resistance
    as_retention: bool = False  # whether each value is in % of that number's reading at 0 h
    is_sorted: bool = False  # whether fresh pieces are numbered by size, after they are tested

    def table(self, rng, remeasured):
        """One test as CSV, with any shape of curve and any of the schedules."""
        curve, schedule = rng.choice(CURVES), rng.choice(self.schedules)
        lines = ["temperature,hours,sample,value"]
        for celsius in OVENS:
            planned = true_life(celsius) * 10 ** rng.uniform(-0.08, 0.08)
            for share in (0, *schedule):
                hours = round(share * planned)
                if hours == 0 or not remeasured:
                    pieces = [self._piece(rng, celsius) for _ in range(self.specimens)]
                batch_error = rng.gauss(0, self.of_batch)
                true = [start * (curve(hours / life) if hours else 100) for start, life in pieces]
                values = [max(value + batch_error + rng.gauss(0, self.of_reading), 0) for value in true]
                if self.is_sorted and not remeasured:
                    values.sort()
                if hours == 0:
                    unaged = values
                for number, (value, first) in enumerate(zip(values, unaged, strict=True), 1):
                    if rng.random() >= self.missing:
                        lines.append(f"{celsius},{hours},{number},{self._written(value, first):.2f}")
        return "\n".join(lines).encode()

    def _piece(self, rng, celsius):
        """A specimen's starting value, as a share of the usual one, and its life."""
        return rng.gauss(1, self.of_start / 100), true_life(celsius) * 10 ** rng.gauss(0, self.of_life)

    def _written(self, value, first):
        if self.as_retention:
            value *= 100 / first
        value = round(value / self.step) * self.step
        return 10 ** (value / 20) if self.in_decades else value


LABS = {
    "as above": Lab(),
    "3 specimens": Lab(specimens=3),
    "10 specimens": Lab(specimens=10),
    "3 specimens, 4 times": Lab(specimens=3, schedules=(FOUR_TIMES,)),
    "readings scatter by 3": Lab(of_reading=3),
    "all start alike": Lab(of_start=0),
    "the property falls over decades": Lab(in_decades=True),
    "fresh pieces are numbered by size": Lab(is_sorted=True),
    "batches scatter by 5": Lab(of_batch=5),
    "rounded to 5, so many ties": Lab(step=5),
    "one reading in ten missing": Lab(missing=0.1),
    "readings and batches 2, rounded to 2, one in ten missing": Lab(of_reading=2, of_batch=2, step=2, missing=0.1),
    "each value in % of that number's first": Lab(as_retention=True),
    "readings scatter by 5": Lab(of_reading=5),
    "all start alike, and lives differ by 0.02": Lab(of_start=0, of_life=0.02),
}


def cautioned(lab, remeasured, runs, seed=1, answer=None):
    """The % of this lab's tables that get the caution, where the user gives this `answer` as the numbers' role."""
    options = {"column": {"sample": answer}, "strict": True} if answer else {}
    rng = random.Random(seed)
    count = 0
    for _ in range(runs):
        cautions = parse(lab.table(rng, remeasured), **options).cautions
        count += any("--column sample=specimen" in caution for caution in cautions)
    return 100 * count / runs


if __name__ == "__main__":
    runs = int(sys.argv[1]) if sys.argv[1:] else 500
    for name, lab in LABS.items():
        answers = (None, "specimen", "ignore")
        shares = [cautioned(lab, remeasured, runs, answer=answer) for answer in answers for remeasured in (False, True)]
        print("|", " | ".join([name, *(f"{share:.0f}" for share in shares)]), "|", flush=True)
