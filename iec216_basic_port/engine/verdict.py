"""3.1.9: the decision of Table 1."""

from enum import StrEnum
from typing import NamedTuple

from .limits import Crossing
from .methods import Rules
from .numerics.arrays import Value, choose
from .regression import Scatter

MOST_EXTRAPOLATION = 25.0  # K
ACCEPTED_DISPERSION = 0.6  # (TI - TC)/HIC
CORRECTABLE_DISPERSION = 1.6


class Verdict(StrEnum):
    """Where the path through Table 1 ends."""

    FULL = "full"  # step 6
    ADJUSTED = "adjusted"  # step 8: TC + 0.6 HIC is reported as TI
    MINOR_NON_LINEARITY = "minor-non-linearity"  # step 10
    GRAPHICAL = "graphical"  # step 11: TIg and HICg only
    TEST_LOWER = "test-lower"  # step 12: as step 11, until a group has been tested at a lower temperature

    @property
    def reportable(self) -> bool:
        """Whether the result may be given as TI (HIC)."""
        return self not in (Verdict.GRAPHICAL, Verdict.TEST_LOWER)


class Reason(StrEnum):
    """A test of Table 1 that was not met."""

    SHORT_TEST = "short-test"  # step 1
    LONG_EXTRAPOLATION = "long-extrapolation"  # step 2
    UNEQUAL_VARIANCES = "unequal-variances"  # step 3: to be reported, but it never changes the verdict
    NON_LINEAR = "non-linear"  # step 4
    DISPERSION = "dispersion"  # steps 5 and 9
    EXCESSIVE_DISPERSION = "excessive-dispersion"  # step 7
    NO_LIMIT = "no-limit"  # there is no TC: the slope is not significant, or there is no scatter to go by
    SINGLE_TIMES = "single-times"  # one time for each oven, so only 3.2 applies


class Tests(NamedTuple):
    """The figures that Table 1 looks at, and which of its tests fail."""

    longest_mean: Value  # hours, at the lowest temperature
    extrapolation: Value  # K
    dispersion: Value  # (TI - TC)/HIC, infinite when there is no TC
    short: Value
    far: Value
    curved: Value
    wide: Value
    very_wide: Value
    untested: bool = False  # with one time for each oven, steps 3 to 10 cannot be made

    @property
    def outcome(self) -> Value:
        """The verdict, as its place in `VERDICTS`."""
        place = VERDICTS.index
        passed = choose(self.curved, place(Verdict.MINOR_NON_LINEARITY), place(Verdict.FULL))
        numerical = choose(self.wide, place(Verdict.ADJUSTED), passed)
        tested = choose(self.untested | self.very_wide | (self.curved & self.wide), place(Verdict.GRAPHICAL), numerical)
        return choose(self.short | self.far, place(Verdict.TEST_LOWER), tested)

    def index_to_report(self, index: Crossing) -> Value:
        """TI, or TC + 0.6 HIC (2.4.3), for a verdict that allows one."""
        return choose(self.wide, index.limit + ACCEPTED_DISPERSION * index.hic, index.celsius)


VERDICTS = tuple(Verdict)


def apply_tests(
    coolest: float, coolest_mean: Value, scatter: Scatter, index: Crossing, has_limit: Value, rules: Rules
) -> Tests:
    """Table 1's tests. `coolest` is the lowest oven temperature, and `coolest_mean` its mean of log10 hours."""
    longest_mean = 10**coolest_mean
    extrapolation = coolest - index.celsius
    dispersion = choose(has_limit, (index.celsius - index.limit) / index.hic, float("inf"))
    return Tests(
        longest_mean,
        extrapolation,
        dispersion,
        short=rules.long_enough(longest_mean) ^ True,  # "not", for a bool or an array
        far=extrapolation > MOST_EXTRAPOLATION,
        curved=scatter.f > scatter.f0,
        wide=dispersion > ACCEPTED_DISPERSION,
        very_wide=dispersion > CORRECTABLE_DISPERSION,
    )
