"""Writing files from the app. It asks before overwriting, and offers another name when a write fails."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ..errors import DataError
from ..files.disc import fits_disc
from ..files.replacing import free_name, holds_more_than_data, set_aside
from ..files.storage import in_any_case, would_overwrite, write_atomic
from ..files.writing import data_path, encode, left_behind
from ..legacy.earlier_output import Earlier, earlier_output
from ..reports.documents.document import build_document
from ..reports.documents.relative_report import relative_document
from ..reports.documents.writers import document_bytes
from ..reports.printer import printer_bytes
from ..reports.relative_index import relative_notices
from .host import Action, Host
from .outcomes import (
    MenuItemDone,
    ReportWanted,
    TextReady,
)

_PRACTICE = "In a lesson no file is written from the menu."
_DETAILS_KEPT = "To keep its details with the data, go back and save the data as .csv or .xlsx (Ctrl+S)."


@dataclass(frozen=True)
class _Writer:
    app: Host
    name: Callable[[str], Path]  # from what the user types
    content: Callable[[Path], tuple[bytes, list[str]]]  # with notices
    done: Callable[[Path, bytes, list[str]], Awaitable[None]]
    of_data: bool = False

    async def ask(self, why: str, default: str = "") -> None:
        await self.app.ask(why, "File name", self.name, self.offer, default)

    async def offer(self, path: Path) -> None:
        path = in_any_case(self.app.session.within_reach(path))
        content, notices = self.content(path)
        write = partial(self._write, path, content, notices)
        if not would_overwrite(path, content):
            await write()
        elif self.of_data and holds_more_than_data(path):
            why = f"{path} holds more than would be written again, such as remarks, so it is left as it is."
            await self.ask(why, str(free_name(path)))
        elif not self.of_data and earlier_output(path, content) is Earlier.OLD_REPORT:
            await write(keep_earlier=True)
        else:
            other = partial(
                self.ask, f"{path} is left as it was. Give another name, or press Esc.", str(free_name(path))
            )
            await self.app.confirm(f"{path} exists already.", "Overwrite it,", write, other)

    async def _write(self, path: Path, content: bytes, notices: list[str], keep_earlier: bool = False) -> None:
        try:
            notices = [set_aside(path), *notices] if keep_earlier else notices
            write_atomic(path, content)
        except DataError as error:
            await self.ask(f"{error} Your data are safe here. Give a name, or press Esc.", str(path))
        else:
            await self.done(path, content, notices)


async def _tell(app: Host, *lines: str) -> None:
    await app.happened(MenuItemDone(lines))


async def record(app: Host, ask_name: bool = False, then: Action | None = None) -> None:
    """Menu item 2. `then` follows a save that has nothing to tell, in place of its message."""
    session = app.session
    if session.practice:
        return await _tell(app, _PRACTICE)
    data = session.data

    def able_to_hold(path: Path) -> Path:
        return path if path.suffix or fits_disc(data) else path.with_suffix(".csv")

    async def done(path: Path, content: bytes, notices: list[str]) -> None:
        session.recorded(path, content)
        await (then() if then and not notices else _tell(app, f"Recorded to {path}", *notices))

    writer = _Writer(
        app,
        lambda text: able_to_hold(data_path(text)),
        lambda path: (encode(data, path), left_behind(data, path)),
        done,
        of_data=True,
    )
    if session.path and not ask_name:
        await writer.offer(able_to_hold(session.path))
    else:
        kinds = "End the name with .csv or .xlsx for a table, or with nothing for the original's disc file."
        await writer.ask(kinds if session.path else f"The data have no name yet. {kinds}")


def _named(*suffixes: str) -> Callable[[str], Path]:
    """A typed name, given the first of `suffixes` unless it has one of them."""

    def name(text: str) -> Path:
        if not text.strip():
            raise DataError("Type a name, or press Esc.")
        return Path(text.strip() + ("" if Path(text.strip()).suffix.lower() in suffixes else suffixes[0]))

    return name


async def print_report(app: Host, short: bool) -> None:
    """Menu items 6 and 7."""
    session = app.session
    if session.practice or session.path is None:
        return await _tell(
            app, _PRACTICE if session.practice else "The report takes its name from the data: record them first."
        )
    suffix = ".sre" if short else ".rep"
    made = printer_bytes(session.report.result, short), list(filter(None, [session.report.exact_line(short)]))

    async def done(path: Path, content: bytes, notices: list[str]) -> None:
        await _tell(app, f"{'Short' if short else 'Full'} report sent to {path}", *notices)

    await _Writer(app, _named(suffix), lambda path: made, done).offer(session.beside_data(suffix))


async def write_log(app: Host, content: bytes) -> None:
    """A planned test's empty log, which never replaces a log that is in use."""

    async def done(path: Path, content: bytes, notices: list[str]) -> None:
        how = "Fill it in after each proof test. To see where the test is heading, open it like any other data file."
        await app.happened(TextReady("Log written", [f"The log is written to {path}", "", how]))

    writer = _Writer(app, _named(".xlsx"), lambda path: (content, []), done, of_data=True)
    await writer.ask("The log is a workbook, with a row for each specimen.", str(free_name(Path("log.xlsx"))))


async def file_report(app: Host, wanted: ReportWanted) -> None:
    session, relative = app.session, wanted.relative
    if relative:
        candidate = replace(relative.candidate, data=replace(relative.candidate.data, details=session.data.details))
        relative = replace(relative, candidate=candidate)
    document = relative_document(relative, relative_notices(relative)) if relative else build_document(session.report)

    async def done(path: Path, content: bytes, notices: list[str]) -> None:
        await app.happened(TextReady("Report filed", [f"Report written to {path}", "", *notices, _DETAILS_KEPT]))

    name = _named(".pdf", ".html")
    await _Writer(app, name, lambda path: document_bytes(document, path.suffix[1:].lower()), done).offer(
        name(str(wanted.path))
    )
