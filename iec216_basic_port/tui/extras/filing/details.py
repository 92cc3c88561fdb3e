"""The head of a filed report, and its file's name."""

import re
from dataclasses import replace
from pathlib import Path

from ....data import DETAIL_LABELS, DataSet
from ....engine.estimates import estimate_temperature
from ....errors import DataError, located
from ....files.settings import load_settings
from ....files.tables.quantities import typed_number
from ...outcomes import ReportWanted
from .form import Form

_LIVES_LABEL = "Other lives, h"
_BETWEEN_LIVES = re.compile(r";|,\s|[,\s](?!\d{3}\b)")  # but not within 100 000


class DetailsScreen(Form):
    HEADING = "Report to file"
    HELP_PAGE = "reports"

    def __init__(self, wanted: ReportWanted, data: DataSet) -> None:
        settings = load_settings()
        details = wanted.other.details if wanted.other else data.details
        proposed = {"path": str(wanted.path)}
        if not details.laboratory:
            proposed |= {"laboratory": settings.laboratory, "address": settings.address}
        left_out = ["start_date"]  # since the data settle it
        if data.destructive:
            left_out.append("end_point")
        labels = {name: label for name, label in DETAIL_LABELS.items() if name not in left_out}
        own = {name: getattr(details, name) for name in labels}
        hint = "An empty line is left to fill in by hand. End the name with .pdf or .html."
        if not wanted.other:
            labels["lives"] = _LIVES_LABEL
            own["lives"] = "; ".join(f"{life:.12g}" for life in self.session.lives)
            hint += " Other lives, such as 50000; 100000, get their temperatures stated."
        super().__init__(labels | {"path": "File name"}, own, proposed, hint)
        self._wanted = wanted

    def _keep(self) -> None:
        """Put the details with the data, or with the other result, where they stay even if no report is written."""
        typed = {name: text for name, text in self.values.items() if name in DETAIL_LABELS}
        if other := self._wanted.other:
            other.details = replace(other.details, **typed)
        else:
            data = self.session.data
            self.session.adjust(replace(data, details=replace(data.details, **typed)))

    def _lives(self) -> list[float]:
        """The lives that were typed, or a `DataError` if one is no number or the line does not reach it."""
        words = (word.strip().removesuffix("h") for word in _BETWEEN_LIVES.split(self.values["lives"]))
        with located(_LIVES_LABEL):
            lives = list(dict.fromkeys(typed_number(word) for word in words if word))
            for life in lives:
                estimate_temperature(self.session.report.result, life)
        return lives

    async def action_back(self) -> None:
        self._keep()
        await super().action_back()

    async def action_submit(self) -> None:
        self._keep()
        if "lives" in self.fields:
            self.session.lives = self._lives()
        name = self.values["path"]
        if not name:
            raise DataError("The report needs a file name.")
        await self.host.close_overlay()
        await self.host.happened(self._wanted._replace(path=Path(name), ready=True))
