"""The form from which a test is proposed."""

from typing import ClassVar

from ....data import Details
from ....engine.planning.experiment import Guess
from ....engine.planning.proposal import propose
from ....files.dates import iso_date
from ...outcomes import Planned
from .form_page import FormAnswers, FormPage, Work
from .starting_figures import guess_values, starting_result


class PlanScreen(FormPage):
    HEADING = "Plan a test"
    ENTER_DOES = "proposes a test"
    LABELS: ClassVar[dict[str, str]] = {
        "ti": "Your guess at TI, °C",
        "hic": "   at HIC, K",
        "scatter": "   at the scatter of log10 hours",
        "temperatures": "Oven temperatures, °C, if fixed",
        "specimens": "Specimens in a group, if fixed",
        "cycles": "Cycle lengths, h, if fixed",
        "material": "For the log: material",
        "start": "   start date, like 2027-03-15",
    }

    def begin(self) -> tuple[str, dict[str, str]]:
        remark, result = starting_result(self.session)
        self._earlier = result.data.details
        return f"{remark}\nLeave the ovens, specimens or cycles empty to have them proposed.", guess_values(result)

    def work(self, answers: FormAnswers) -> Work:
        guess = Guess(answers.one("ti"), answers.one("hic"), answers.one("scatter"))
        ovens = answers.several("temperatures")
        specimens = answers.several("specimens")
        cycles = answers.several("cycles")
        with answers.place("start"):
            start = iso_date(answers.typed["start"])
        material = answers.typed["material"].strip()
        earlier = self._earlier
        details = Details(material, earlier.property, earlier.end_point, start_date=start)
        return lambda advance: Planned(propose(guess, ovens, specimens, cycles), details)
