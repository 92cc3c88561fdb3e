"""Which screen follows which. Screens are imported when first needed, so that the first frame comes quickly."""

from collections.abc import Awaitable, Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..example import EXAMPLE
from .drafts import latest_draft
from .page import Page

if TYPE_CHECKING:
    from .app import EnduranceApp


def screen(name: str, *arguments: Any) -> Page:
    """The screen in `screens/<name>.py`, whose class is named to match: "what_if" is `WhatIfScreen`."""
    folder = "original" if (Path(__file__).parent / "original" / f"{name}.py").exists() else "extras"
    module = import_module(f".{folder}.{name}", __package__)
    page: Page = getattr(module, f"{name.title().replace('_', '')}Screen")(*arguments)
    return page


async def begin(app: "EnduranceApp") -> None:
    start = app.start
    await app.go(screen("opening"))
    if start.train:
        await train(app)
    elif start.example:
        await _open_example(app)
    elif start.file:
        from .loading import open_file

        await open_file(app, start.file, start.options)
    if (start.file or start.example) and app.page and latest_draft():
        app.page.complain("Unsaved data were left last time. 'New data set' offers them back.")


async def review(app: "EnduranceApp") -> None:
    await app.go(screen("curves" if app.session.data.destructive else "review"))


async def discarding(app: "EnduranceApp", what: str, then: Callable[[], Awaitable[None]]) -> None:
    """Go on, after asking if that would lose unsaved data."""
    from .dialogs import Confirm

    if not app.session.unsaved:
        await then()
    elif not isinstance(app.page, Confirm):
        await app.open_overlay(Confirm("The data have not been recorded to disc.", f"Discard them and {what},", then))


async def new_data_set(app: "EnduranceApp") -> None:
    async def start_again() -> None:
        app.session.open(None)
        await app.go(screen("opening"))

    await discarding(app, "start a new data set", start_again)


async def leave(app: "EnduranceApp") -> None:
    async def close() -> None:
        app.session.open(None)
        app.exit()

    if not app.page:  # the palette is open
        await app.pop_screen()
    await discarding(app, "quit", close)


async def _open_example(app: "EnduranceApp") -> None:
    app.session.open(EXAMPLE, Path(EXAMPLE.name))
    await app.go(screen("report"))


async def train(app: "EnduranceApp") -> None:
    from .extras.lessons import choose_trainee

    await choose_trainee(app)


async def _export(app: "EnduranceApp") -> None:
    from .saving import export

    await export(app)


async def _help(app: "EnduranceApp") -> None:
    await app.open_overlay(screen("help", app.page.HELP_PAGE if app.page else "app"))


def _overlay(name: str) -> Callable[["EnduranceApp"], Awaitable[None]]:
    return lambda app: app.open_overlay(screen(name))


SHORTCUTS: dict[str, Callable[["EnduranceApp"], Awaitable[None]]] = {
    "help": _help,
    "edit": review,
    "example": lambda app: discarding(app, "load the example", partial(_open_example, app)),
    "export": _export,
    **{name: _overlay(name) for name in ("explain", "compare", "likelihood", "simulate")},
}
