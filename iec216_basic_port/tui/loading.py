"""Opening a file in the app, asking whatever the file leaves open."""

from pathlib import Path
from typing import Any, cast

from ..errors import DataError, NeedsOption
from ..files.disc import fits_disc
from ..files.loading import load
from ..files.options import CHOICES, LoadOptions
from ..files.tables.quantities import typed_number
from ..files.writing import left_behind
from .host import Host
from .outcomes import (
    Event,
)

_QUESTIONS = {
    "specimens": "Specimens in each oven (A if all failed)",
    "sheet": "Name of the sheet",
    "encoding": "Code page, such as cp1252",
    "ignore_column": "Column to leave out",
    "decimal": "Decimal mark",
    "time_unit": "Unit of time",
    "temperature_unit": "Unit of temperature",
    "one_means": "1 or yes means",
}


async def open_file(app: Host, path: Path, options: LoadOptions) -> None:
    try:
        data = load(path, **options)
    except NeedsOption as doubt:
        option, cause = doubt.option, f"{', '.join(doubt.places)}: {doubt.cause}"
        choices = f" ({', '.join(CHOICES[option])})" if option in CHOICES else ""

        async def again(answered: dict[str, Any]) -> None:
            await open_file(app, path, cast(LoadOptions, {**options, **answered}))

        await app.ask(cause, _QUESTIONS[option] + choices, lambda text: _answer(option, text.strip(), options), again)
        return
    # "Record to disc file" writes a disc file beside a table, where one can hold all that the table says.
    disc = path.with_name(data.name.replace(".", "_"))
    app.session.open(data, disc if fits_disc(data) and not left_behind(data, disc) else disc.with_suffix(".csv"))
    await app.happened(Event.DATA_READY)


def _answer(option: str, text: str, options: LoadOptions) -> dict[str, Any]:
    if not text:
        raise DataError("Type an answer, or press Esc.")
    if option == "specimens":
        return {"complete": True} if text.casefold() in ("a", "all") else {"specimens": typed_number(text)}
    if option == "ignore_column":
        return {option: [*options.get("ignore_column", []), text]}
    if option not in CHOICES:
        return {option: text}
    for choice in CHOICES[option]:
        if choice.casefold().startswith(text.casefold()):
            return {option: choice}
    raise DataError(f"Type one of: {', '.join(CHOICES[option])}.")
