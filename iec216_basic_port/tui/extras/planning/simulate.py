"""The form that describes a test to be simulated."""

from collections.abc import Callable
from typing import ClassVar

from ....engine.planning.experiment import plan_from_index, plan_from_moments, plan_from_result
from ....engine.planning.simulation import DEFAULT_RUNS, DEFAULT_SEED, check_runs, simulate_each
from ....errors import DataError
from ...outcomes import Simulated
from .form_page import FormAnswers, FormPage, Work
from .starting_figures import guess_values, starting_result


class SimulateScreen(FormPage):
    HEADING = "Simulate a test"
    ENTER_DOES = "runs the simulation"
    LABELS: ClassVar[dict[str, str]] = {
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

    def begin(self) -> tuple[str, dict[str, str]]:
        remark, result = starting_result(self.session)
        self._plan = plan_from_result(result)
        self._guess = guess_values(result)
        sizes = [str(oven.specimens) for oven in self._plan.ovens]
        if len(set(sizes)) == 1:
            sizes = sizes[:1]
        return remark, self._guess | {
            "temperatures": " ".join(f"{oven.celsius:.12g}" for oven in self._plan.ovens),
            "specimens": " ".join(sizes),
            "complete": "Y" if self._plan.complete else "N",
            "sizes": "11 15 21 31",
            "runs": str(DEFAULT_RUNS),
            "seed": str(DEFAULT_SEED),
        }

    def work(self, answers: FormAnswers) -> Work:
        one, several = answers.one, answers.several
        complete = answers.typed["complete"].strip().upper()
        if complete not in ("Y", "N"):
            raise DataError(f"{self.LABELS['complete']}: type Y or N.")
        ovens = several("temperatures")
        specimens = several("specimens")
        guess_is_untouched = all(answers.typed[name] == text for name, text in self._guess.items())
        if several("means") or several("sds"):
            plan = plan_from_moments(ovens, several("means"), several("sds"), specimens)
        elif guess_is_untouched:
            plan = self._plan  # with every digit, not only those on the form
        else:
            plan = plan_from_index(one("ti"), one("hic"), one("scatter"), ovens)
        plan = plan.changed(ovens, specimens, several("cycles"), complete=complete == "Y")
        plans = plan.with_sizes(several("sizes"))
        runs, seed = check_runs(one("runs"), one("seed"))

        def simulated(advance: Callable[[float], bool]) -> Simulated:
            all_runs = runs * len(plans)
            return Simulated(simulate_each(plans, runs, seed, lambda done: advance(done / all_runs)))

        return simulated
