"""A document's bytes in either format. Both writers need matplotlib, and so load late."""

from .blocks import Document


def document_bytes(document: Document, kind: str) -> tuple[bytes, list[str]]:
    """The file as "html" or "pdf", and whatever the user must be told about it."""
    if kind == "html":
        from .html import html_bytes

        return html_bytes(document), list(document.notices)
    from .pdf import pdf_bytes

    content, notices = pdf_bytes(document)
    return content, [*document.notices, *notices]
