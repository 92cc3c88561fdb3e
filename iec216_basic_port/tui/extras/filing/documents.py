"""Writing a report or a record to sign, as PDF or HTML."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from ....engine.methods import Method
from ....engine.relative.cautions import relative_notices
from ....engine.relative.relative_index import Relative
from ....errors import DataError
from ....files.receipts import digest, origin_of_data
from ....files.replacing import free_name
from ....files.settings import load_settings, save_settings
from ....reports.documents.blocks import Document
from ....reports.documents.document import build_document
from ....reports.documents.relative_report import relative_document
from ....reports.documents.writers import document_bytes
from ...host import Action, Host
from ...outcomes import OtherReport, ReportWanted, TextReady
from ...saving import FileContent, FileWriter, name_ending_in

_CHOICE_OF_METHOD = (
    "No method has been chosen for this report. The exact method is the standard's own equations, and conforms to "
    "clause 3, while legacy repeats the 1993 program, faults included, to agree with its old reports."
)
_DETAILS_KEPT = "To keep its details with the data, go back and save the data as .csv or .xlsx (Ctrl+S)."


async def file_report(app: Host, wanted: ReportWanted) -> None:
    """Write a report to sign. The test's own needs a method to be chosen, and any other is by the exact one."""
    if app.session.method_is_left_open and not wanted.other:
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
        await app.confirm(situation, "Keep it,", yes=keep, no=then)

    await app.ask(_CHOICE_OF_METHOD, "Method, exact or legacy", _typed_method, chosen, default=Method.EXACT)


def _typed_method(text: str) -> Method:
    """The method whose name begins with what was typed."""
    start = text.strip().lower()
    for method in Method:
        if start and method.startswith(start):
            return method
    raise DataError("Type exact or legacy, or press Enter for exact.")


async def _file_chosen(app: Host, wanted: ReportWanted) -> None:
    """Write the report, now that its method is settled."""
    session = app.session
    if wanted.other:
        document, origin = _other_document(wanted.other)
    else:
        document = build_document(session.report, session.lives)
        origin = origin_of_data("report", session.data)
    remarks = [] if session.practice or wanted.other else [_DETAILS_KEPT]  # a lesson cannot save its data
    writer = _document_writer(app, document, origin, "Report", *remarks)
    await writer.offer(writer.parse_name(str(wanted.path)))


def _other_document(other: OtherReport) -> tuple[Document, str]:
    """The document, and its origin."""
    result, details = other.result, other.details
    if isinstance(result, Relative):
        candidate = replace(result.candidate, data=replace(result.candidate.data, details=details))
        relative = replace(result, candidate=candidate)
        origin = origin_of_data(f"relative to {relative.known_index}", candidate.data, relative.reference.data)
        return relative_document(relative, relative_notices(relative)), origin
    from ....reports.documents.accept_report import accept_document, accept_origin  # which needs SciPy

    assert result.check  # the app checks a batch only against the data in hand
    return accept_document(result, result.check, details), accept_origin(result, result.check, details)


async def file_document(app: Host, document: Document, default: str) -> None:
    """Ask for a name, and write a record as PDF or HTML."""
    origin = digest(ascii(document.blocks).encode())
    writer = _document_writer(app, document, origin, "Record")
    await writer.ask("End the name with .pdf or .html.", str(free_name(Path(default))))


def _document_writer(app: Host, document: Document, origin: str, what: str, *remarks: str) -> FileWriter:
    def content_for(path: Path) -> FileContent:
        kind = "pdf" if path.suffix.lower() == ".pdf" else "html"
        body, notices = document_bytes(document, kind)
        return FileContent(body, notices)

    async def done(path: Path, written: FileContent) -> None:
        lines = [f"{what} written to {path}", document.gist, "", *written.notices, *remarks]
        await app.happened(TextReady(f"{what} filed", lines))

    return FileWriter(app, name_ending_in(".pdf", ".html", ".htm"), content_for, done, origin)
