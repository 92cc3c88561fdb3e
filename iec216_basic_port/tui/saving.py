"""Writing files from the app. It asks before overwriting, and offers another name when a write fails."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ..engine.methods import Method
from ..errors import DataError
from ..files.disc import fits_disc
from ..files.looks import PRINTER_SUFFIXES
from ..files.receipts import digest, origin_of_data, receipt_for
from ..files.replacing import free_name, holds_more_than_data, name_to_keep, write_keeping
from ..files.settings import load_settings, save_settings
from ..files.storage import in_any_case, would_overwrite
from ..files.writing import data_path, encode, left_behind
from ..reports.documents.blocks import Document
from ..reports.documents.document import build_document
from ..reports.documents.relative_report import relative_document
from ..reports.documents.writers import document_bytes
from ..reports.formatting import caution_lines
from ..reports.printer import printer_bytes
from ..reports.relative_index import relative_notices
from .host import Action, Host
from .outcomes import MenuItemDone, ReportWanted, TextReady

_PRACTICE = "In a lesson no file is written from the menu."
_CHOICE_OF_METHOD = (
    "No method has been chosen for this report. The exact method is the standard's own equations, and conforms to "
    "clause 3, while legacy repeats the 1993 program, faults included, to agree with its old reports."
)
_DETAILS_KEPT = "To keep its details with the data, go back and save the data as .csv or .xlsx (Ctrl+S)."


@dataclass(frozen=True)
class _Writer:
    """One file on its way to the disc, through whatever questions that takes."""

    app: Host
    name: Callable[[str], Path]  # from what the user types
    content: Callable[[Path], tuple[bytes, list[str]]]  # with notices
    done: Callable[[Path, bytes, list[str]], Awaitable[None]]
    origin: str  # stands for the input
    of_data: bool = False

    async def ask(self, why: str, default: str = "") -> None:
        await self.app.ask(why, "File name", self.name, self.offer, default)

    async def offer(self, path: Path) -> None:
        path = in_any_case(self.app.session.within_reach(path))
        content, notices = self.content(path)
        write = partial(self._write, path, content, notices)
        is_old_printout = path.suffix.lower() in PRINTER_SUFFIXES and not receipt_for(path)
        if not would_overwrite(path, content) or is_old_printout:
            await write()
        elif self.of_data and holds_more_than_data(path):
            why = f"{path} holds more than would be written again, such as remarks, so it is left as it is."
            await self.ask(why, str(free_name(path)))
        else:
            kept = name_to_keep(path, content, self.origin)
            fate = f", and would be kept as {kept.name}" if kept else ""
            why = f"{path} is left as it was. Give another name, or press Esc."
            ask_again = partial(self.ask, why, str(free_name(path)))
            await self.app.confirm(f"{path} exists already{fate}.", "Overwrite it,", write, ask_again)

    async def _write(self, path: Path, content: bytes, notices: list[str]) -> None:
        try:
            set_aside = write_keeping(path, content, None if self.app.session.practice else self.origin, self.of_data)
        except DataError as error:
            await self.ask(f"{error} Your data are safe here. Give a name, or press Esc.", str(path))
        else:
            await self.done(path, content, [*set_aside, *notices])


async def _tell(app: Host, *lines: str) -> None:
    await app.happened(MenuItemDone(lines))


async def record(app: Host, ask_name: bool = False, then: Action | None = None) -> None:
    """Save the data (menu item 2). `then` follows a save that has nothing to tell, in place of its message."""
    session = app.session
    if session.practice:
        return await _tell(app, _PRACTICE)
    data = session.data

    def able_to_hold(path: Path) -> Path:
        return path if path.suffix or fits_disc(data) else path.with_suffix(".csv")

    async def done(path: Path, content: bytes, notices: list[str]) -> None:
        session.recorded(path, content)
        if then and not left_behind(data, path):  # the question before it has told of any file set aside
            await then()
        else:
            await _tell(app, f"Recorded to {path}", *notices)

    writer = _Writer(
        app,
        lambda text: able_to_hold(data_path(text)),
        lambda path: (encode(data, path), left_behind(data, path)),
        done,
        session.sitting,
        of_data=True,
    )
    if session.path and not ask_name:
        await writer.offer(able_to_hold(session.path))
    else:
        kinds = "End the name with .csv or .xlsx for a table, or with nothing for the original's disc file."
        await writer.ask(kinds if session.path else f"The data have no name yet. {kinds}")


def _named(*suffixes: str) -> Callable[[str], Path]:
    """A parser of a typed name, which is given the first of `suffixes` unless it has one of them."""

    def name(text: str) -> Path:
        if not text.strip():
            raise DataError("Type a name, or press Esc.")
        path = Path(text.strip())
        return path if path.suffix.lower() in suffixes else Path(text.strip() + suffixes[0])

    return name


async def print_report(app: Host, short: bool) -> None:
    """Write the .sre or the .rep (menu items 6 and 7)."""
    session = app.session
    if session.practice:
        return await _tell(app, _PRACTICE)
    if session.path is None:
        return await _tell(app, "The report takes its name from the data: record them first.")
    suffix = ".sre" if short else ".rep"
    report = session.report
    unprinted = [*caution_lines(report.notices), *filter(None, [report.exact_line(short)])]
    made = printer_bytes(report.result, short), unprinted

    async def done(path: Path, content: bytes, notices: list[str]) -> None:
        await _tell(app, f"{'Short' if short else 'Full'} report sent to {path}", *notices)

    writer = _Writer(app, _named(suffix), lambda path: made, done, origin_of_data("report", session.data))
    await writer.offer(session.beside_data(suffix))


async def write_log(app: Host, content: bytes) -> None:
    """Write a planned test's empty log, which never replaces a log that is in use."""

    async def done(path: Path, content: bytes, notices: list[str]) -> None:
        how = "Fill it in after each proof test. To see where the test is heading, open it like any other data file."
        await app.happened(TextReady("Log written", [f"The log is written to {path}", "", how]))

    writer = _Writer(app, _named(".xlsx"), lambda path: (content, []), done, digest(content), of_data=True)
    await writer.ask("The log is a workbook, with a row for each specimen.", str(free_name(Path("log.xlsx"))))


async def file_report(app: Host, wanted: ReportWanted) -> None:
    """Write a report to sign. A relative index is always by the exact method; any other needs one to be chosen."""
    if app.session.method_is_left_open and not wanted.relative:
        await _choose_method(app, partial(_file_chosen, app, wanted))
    else:
        await _file_chosen(app, wanted)


async def _choose_method(app: Host, then: Action) -> None:
    """Ask for the lab's method, which holds until the app is closed, and offer to keep it for good."""
    session = app.session

    async def keep() -> None:
        try:
            save_settings(replace(load_settings(), method=session.settings.method))
        except DataError as error:
            app.warn(f"The method is not kept. {error}")
        await then()

    async def chosen(method: Method) -> None:
        session.settings = replace(session.settings, method=method)
        situation = f"The lab's settings can keep the {method} method, for the app and every command."
        await app.confirm(situation, "Keep it,", keep, then)

    await app.ask(_CHOICE_OF_METHOD, "Method, exact or legacy", _typed_method, chosen, Method.EXACT)


def _typed_method(text: str) -> Method:
    """The method whose name begins with what was typed."""
    start = text.strip().lower()
    for method in Method:
        if start and method.startswith(start):
            return method
    raise DataError("Type exact or legacy, or press Enter for exact.")


async def _file_chosen(app: Host, wanted: ReportWanted) -> None:
    session, relative = app.session, wanted.relative
    if relative:
        candidate = replace(relative.candidate, data=replace(relative.candidate.data, details=session.data.details))
        relative = replace(relative, candidate=candidate)
        document = relative_document(relative, relative_notices(relative))
        origin = origin_of_data(f"relative to {relative.known_index}", candidate.data, relative.reference.data)
    else:
        document, origin = build_document(session.report, session.lives), origin_of_data("report", session.data)
    remarks = [] if session.practice else [_DETAILS_KEPT]  # a lesson cannot save its data
    writer = _document_writer(app, document, origin, "Report", *remarks)
    await writer.offer(writer.name(str(wanted.path)))


async def file_document(app: Host, document: Document, default: str) -> None:
    """Ask for a name, and write a record as PDF or HTML."""
    writer = _document_writer(app, document, digest(ascii(document.blocks).encode()), "Record")
    await writer.ask("End the name with .pdf or .html.", str(free_name(Path(default))))


def _document_writer(app: Host, document: Document, origin: str, what: str, *remarks: str) -> _Writer:
    def content(path: Path) -> tuple[bytes, list[str]]:
        return document_bytes(document, "pdf" if path.suffix.lower() == ".pdf" else "html")

    async def done(path: Path, content: bytes, notices: list[str]) -> None:
        lines = [f"{what} written to {path}", document.gist, "", *notices, *remarks]
        await app.happened(TextReady(f"{what} filed", lines))

    return _Writer(app, _named(".pdf", ".html", ".htm"), content, done, origin)
