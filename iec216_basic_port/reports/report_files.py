"""The bytes of a report to file, for the commands and the app alike."""

from .documents.document import build_document
from .printer import printer_bytes
from .report import Report


def filed_bytes(report: Report, kind: str, short: bool = False) -> tuple[bytes, list[str]]:
    """`kind` is "printer", "html" or "pdf". Also returns whatever the user must be told about the file."""
    if kind == "printer":
        return printer_bytes(report.result, short), []
    if kind == "html":
        from .documents.html import html_bytes  # each loads matplotlib

        return html_bytes(build_document(report)), []
    from .documents.pdf import pdf_bytes

    return pdf_bytes(build_document(report))
