"""The lab's settings."""

from dataclasses import asdict

from ....files.settings import Settings, save_settings, settings_file
from .form import Form

_LABELS = {"laboratory": "Laboratory", "address": "Address", "logo": "Logo file", "method": "Default method"}


class SettingsScreen(Form):
    HEADING = "Laboratory settings"
    HELP_PAGE = "reports"

    def __init__(self, settings: Settings) -> None:
        hint = f"The logo is a PNG or JPEG file. The method is legacy, curve-fit or exact. Kept in {settings_file()}"
        super().__init__(_LABELS, asdict(settings), hint)
        self._method = settings.method

    async def action_submit(self) -> None:
        settings = Settings(**self.values)
        if settings.logo:
            settings.logo_image()  # refuses what is no picture
        save_settings(settings)
        if settings.method != self._method:
            self.session.chosen_method = settings.default_method
        await self.host.close_overlay()
