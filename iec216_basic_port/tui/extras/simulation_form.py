"""The lines of the simulation screen, and the plans that they describe."""

from contextlib import suppress

from ...data import DataSet
from ...engine.analysis import analyse
from ...engine.methods import Method
from ...engine.planning.experiment import Plan, plan_from_index, plan_from_moments, plan_from_result
from ...engine.planning.simulation import DEFAULT_RUNS, DEFAULT_SEED, check_runs
from ...errors import DataError, located
from ...example import EXAMPLE
from ...files.tables.quantities import typed_list, typed_number

LABELS = {
    "temperatures": "Oven temperatures, °C",
    "specimens": "Specimens in a group (one, or each)",
    "complete": "Run until all fail, Y/N",
    "cycles": "Cycle length, h (one, each, or none)",
    "ti": "True TI, °C",
    "hic": "True HIC, K",
    "scatter": "Scatter of log10 hours",
    "means": "Or each oven's mean life, h",
    "sds": "   and its standard deviation, h",
    "sizes": "Other group sizes to compare",
    "runs": "Runs",
    "seed": "Seed",
}
_INDEX = ("ti", "hic", "scatter")


class PlanForm:
    """`values` start from the data's fitted line and pooled scatter, or else the worked example's."""

    def __init__(self, data: DataSet | None) -> None:
        result, self.origin = (
            analyse(EXAMPLE, Method.EXACT),
            "The figures start as those of the standard's worked example.",
        )
        if data:
            with suppress(DataError):
                fitted = analyse(data, Method.EXACT)
                plan_from_result(fitted)
                result, self.origin = fitted, "The figures start as those of your data."
        self._plan = plan_from_result(result)
        ovens = self._plan.ovens
        sizes = [str(oven.specimens) for oven in ovens]
        self.values = dict.fromkeys(LABELS, "") | {
            "temperatures": " ".join(f"{oven.celsius:.12g}" for oven in ovens),
            "specimens": " ".join(sizes if len(set(sizes)) > 1 else sizes[:1]),
            "complete": "Y" if self._plan.complete else "N",
            "ti": f"{result.ti:.2f}",
            "hic": f"{result.hic:.2f}",
            "scatter": f"{ovens[0].sigma:.3f}",
            "sizes": "11 15 21 31",
            "runs": str(DEFAULT_RUNS),
            "seed": str(DEFAULT_SEED),
        }

    def read(self, typed: dict[str, str]) -> tuple[list[Plan], int, int]:
        """The plan and one for each other size, the runs and the seed."""

        def one(name: str) -> float:
            with located(LABELS[name].strip()):
                return typed_number(typed[name])

        def several(name: str) -> list[float]:
            with located(LABELS[name].strip()):
                return typed_list(typed[name])

        answer = typed["complete"].strip().upper()
        if answer not in ("Y", "N"):
            raise DataError(f"{LABELS['complete']}: type Y or N.")
        ovens, specimens = several("temperatures"), several("specimens")
        if several("means") or several("sds"):
            plan = plan_from_moments(ovens, several("means"), several("sds"), specimens)
        elif all(typed[name] == self.values[name] for name in _INDEX):
            plan = self._plan
        else:
            plan = plan_from_index(one("ti"), one("hic"), one("scatter"), ovens)
        plan = plan.changed(ovens, specimens, several("cycles"), complete=answer == "Y")
        return plan.with_sizes(several("sizes")), *check_runs(one("runs"), one("seed"))
