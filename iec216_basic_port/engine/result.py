"""What `analyse` returns."""

import math
from dataclasses import dataclass
from functools import cached_property

from ..data import DataSet
from ..notices import cautions_in
from .bartlett import SIGNIFICANCE, Bartlett
from .curves.destructive import PropertyFit
from .curves.rough import limit_worth_giving
from .fit import Fit
from .groups import GroupEstimate
from .methods import Method
from .regression import activation_energy as activation_energy
from .usable_failures import Procedure
from .verdict import VERDICTS, Reason, Verdict

KJ_PER_MOL_IN_EV = 96.48533212


def stated_limit(fit: Fit, curves: PropertyFit | None) -> float | None:
    """TC, if there is one. That of failure times is the standard's, and is given however low it is."""
    if not math.isfinite(fit.tests.dispersion):
        return None
    index = fit.at_index
    return limit_worth_giving(index.celsius, index.limit) if curves else float(index.limit)


@dataclass(frozen=True)
class Result:
    """A data set analysed by one method. The line is log10 hours = a + b/(°C + 273).

    `groups`, `fit` and `bartlett` hold every intermediate value; `curves` is set for a property test.
    """

    data: DataSet
    method: Method
    procedure: Procedure
    groups: tuple[GroupEstimate, ...]
    fit: Fit
    bartlett: Bartlett | None
    notices: tuple[str, ...]
    curves: PropertyFit | None = None

    @property
    def cautions(self) -> tuple[str, ...]:
        """Those of the notices that say that this result may be wrong, or must be qualified."""
        return tuple(cautions_in(self.notices))

    @property
    def a(self) -> float:
        return float(self.fit.line.a)

    @property
    def b(self) -> float:
        """The slope, in K."""
        return float(self.fit.line.b)

    @property
    def ti(self) -> float:
        """°C at which the line gives 20 000 h. What may be reported is `reported_ti`."""
        return float(self.fit.at_index.celsius)

    @property
    def hic(self) -> float:
        """K by which the temperature must rise to halve the life."""
        return float(self.fit.at_index.hic)

    @property
    def tc(self) -> float | None:
        """°C, the lower 95 % limit of TI. None when the slope is not significant, or without `has_scatter`."""
        return stated_limit(self.fit, self.curves)

    @cached_property
    def reported_ti(self) -> float | None:
        """°C: TI, or TC + 0.6 HIC. None when only a graphical result may be given."""
        return float(self.fit.tests.index_to_report(self.fit.at_index)) if self.verdict.reportable else None

    @cached_property
    def verdict(self) -> Verdict:
        return VERDICTS[int(self.fit.tests.outcome)]

    @property
    def reasons(self) -> tuple[Reason, ...]:
        """The tests of Table 1 that were not met."""
        tests = self.fit.tests
        failed = {
            Reason.SHORT_TEST: tests.short,
            Reason.LONG_EXTRAPOLATION: tests.far,
            Reason.UNEQUAL_VARIANCES: self.p is not None and self.p < SIGNIFICANCE,
            Reason.NON_LINEAR: tests.curved,
            Reason.DISPERSION: tests.wide,
            Reason.EXCESSIVE_DISPERSION: tests.very_wide,
            Reason.NO_LIMIT: self.tc is None,
            Reason.SINGLE_TIMES: not self.has_scatter,
        }
        return tuple(reason for reason, holds in failed.items() if holds)

    @property
    def coolest(self) -> GroupEstimate:
        """The group whose mean time and temperature Table 1 tests."""
        return min(self.groups, key=lambda group: group.celsius)

    @property
    def has_scatter(self) -> bool:
        """Whether some oven has more than one time. If not, there is no F test, χ² or limit (3.2)."""
        return not self.fit.tests.untested

    @property
    def f(self) -> float | None:
        """F for non-linearity. It is None, like `f0`, without `has_scatter`."""
        return float(self.fit.scatter.f) if self.has_scatter else None

    @property
    def f0(self) -> float | None:
        return self.fit.scatter.f0 if self.has_scatter else None

    @property
    def chi2(self) -> float | None:
        """Bartlett's χ², or None when a group has no variance."""
        return self.bartlett.chi2 if self.bartlett else None

    @property
    def p(self) -> float | None:
        return self.bartlett.p if self.bartlett else None

    @property
    def activation_energy(self) -> float:
        """What the slope amounts to, in kJ/mol."""
        return activation_energy(self.b)
