"""The head of a filed report, and its file's name."""

from dataclasses import replace
from pathlib import Path

from ....data import DETAIL_LABELS, DataSet
from ....errors import DataError
from ....files.settings import load_settings
from ...outcomes import ReportWanted
from .form import Form


class DetailsScreen(Form):
    HEADING = "Report to file"
    HELP_PAGE = "reports"

    def __init__(self, wanted: ReportWanted, data: DataSet) -> None:
        settings = load_settings()
        usual = {"laboratory": settings.laboratory, "address": settings.address} if not data.details.laboratory else {}
        left_out = ["start_date", *["end_point"] * bool(data.destructive)]  # which the data themselves settle
        labels = {name: label for name, label in DETAIL_LABELS.items() if name not in left_out}
        texts = {name: getattr(data.details, name) or usual.get(name, "") for name in labels}
        hint = "An empty line is left to fill in by hand. End the name with .pdf or .html."
        super().__init__(labels | {"path": "File name"}, texts | {"path": str(wanted.path)}, hint)
        self._wanted = wanted

    def _keep(self) -> str:
        """The details stay with the data, even if no report is written. Returns the file's name."""
        details, data = self.values, self.session.data
        name = details.pop("path")
        self.session.adjust(replace(data, details=replace(data.details, **details)))
        return name

    async def action_back(self) -> None:
        self._keep()
        await super().action_back()

    async def action_submit(self) -> None:
        if not (name := self._keep()):
            raise DataError("The report needs a file name.")
        await self.host.close_overlay()
        await self.host.happened(replace(self._wanted, path=Path(name), ready=True))
