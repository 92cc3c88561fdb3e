"""Opening a file in the app."""

from contextlib import suppress
from pathlib import Path

from ..errors import DataError, located
from ..files.disc import fits_disc
from ..files.loading import identified
from ..files.options import LoadOptions
from ..files.writing import left_behind
from .extras.tables.remembered import recall, remember
from .extras.tables.trial import Trial
from .host import Host
from .outcomes import Event, ReferenceRead, TableInDoubt

_OFFERED = "These are the answers that you gave last time for the same headers. Check them."


async def open_file(app: Host, path: Path, options: LoadOptions, as_reference: bool = False) -> None:
    """Use the file's data, or open the preview if there is anything to ask, to warn of or to offer."""
    if app.session.practice:
        options = {}
    if app.session.settings.strict and "strict" not in options:
        options = options | {"strict": True}
    trial = Trial(app.session.within_reach(path), options, as_reference)
    has_something_to_show = trial.question or trial.reading.columns
    if trial.problem and not has_something_to_show:
        with located(str(path)):
            raise trial.problem
    remark = "" if app.session.practice else _offer_earlier_answers(trial)
    if trial.problem or trial.doubts or remark:
        await app.happened(TableInDoubt(trial, remark))
    else:
        await use(app, trial, answered=False)


def _offer_earlier_answers(trial: Trial) -> str:
    """Add the answers last given for these headers, and return a remark if they add anything."""
    given = trial.answers
    if earlier := recall(trial.headers):
        with suppress(DataError):
            trial.answer(earlier | given)
            if trial.answers != given:
                return _OFFERED
    return ""


async def use(app: Host, trial: Trial, answered: bool) -> None:
    """Take the trial's data in hand, or as the reference. If the preview was `answered`, remember how."""
    if trial.data is None:
        raise DataError("The table has not been read.")
    if answered and not app.session.practice:
        remember(trial.headers, trial.lasting_answers)
    data = identified(trial.data, trial.path, trial.content)
    if trial.as_reference:
        return await app.happened(ReferenceRead(data))
    # "Record to disc file" writes a disc file beside a table, where one can hold all that the table says.
    path = trial.path.with_name(data.name.replace(".", "_"))
    if not fits_disc(data) or left_behind(data, path):
        path = path.with_suffix(".csv")
    app.session.open(data, path)
    app.session.table = trial if trial.sheets else None
    await app.happened(Event.DATA_READY)
