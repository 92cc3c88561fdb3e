"""The lab's settings."""

from dataclasses import asdict

from ....files.settings import Settings, save_settings, settings_file, settings_from
from .form import Form

_LABELS = {
    "laboratory": "Laboratory",
    "address": "Address",
    "logo": "Logo file",
    "method": "Default method",
    "strict": "Strict reading",
}


class SettingsScreen(Form):
    HEADING = "Laboratory settings"
    HELP_PAGE = "reports"

    def __init__(self, settings: Settings) -> None:
        hint = (
            "The logo is a PNG or JPEG file. The method is legacy, curve-fit or exact. Strict reading is yes or no: "
            f"with yes, a doubt about a table must be answered before there is a result. Kept in {settings_file()}"
        )
        hint = " ".join([*settings.cautions, hint])
        own = asdict(settings) | {"strict": "yes" if settings.strict else ""}
        super().__init__(_LABELS, own, proposed={}, hint=hint)
        self._method = settings.method

    async def action_submit(self) -> None:
        settings = settings_from(self.values)
        if settings.logo:
            settings.logo_image()  # refuses what is no picture
        save_settings(settings)
        if settings.method != self._method:
            self.session.chosen_method = None
        self.session.settings = settings
        await self.host.close_overlay()
