"""`load`: any file that the program accepts, recognised by its content."""

import hashlib
import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from ..data import DataSet
from ..errors import DataError, located
from ..notices import note
from .decoding import decode, goes_on_after_end
from .disc import looks_like_disc, parse_disc
from .options import Context, LoadOptions
from .storage import DATA_SUFFIXES, read_bytes
from .tables.cells.delimited import split_text
from .tables.cells.sheet import Sheet
from .tables.cells.workbook import damage_reported, unpack
from .tables.cells.xls import SIGNATURES, xls_sheets
from .tables.guessing.header.finding import header_strength

_SAVE_AGAIN = "Save the table as .xlsx, .ods or CSV."
_MARKUP = {
    "<office:document": "a flat OpenDocument file (.fods)",
    "<html": "a web page",
    "urn:schemas-microsoft-com:office:spreadsheet": "an Excel 2003 XML workbook",
    "<table": "a web page",
    "</div>": "a web page",
}
_MIME_HEADER = re.compile(r"^(MIME-Version:|Content-Type: *(multipart/|text/html))", re.IGNORECASE | re.MULTILINE)
_HEADER_LENGTH = 2000  # characters, within which a web page that is saved as one file has that line


def load(path: str | os.PathLike[str], **options: Unpack[LoadOptions]) -> DataSet:
    """Read a disc file, a CSV, TSV or text table, or a workbook (.xlsx, .xls or .ods).

    Raises `DataError` for a bad file, and `NeedsOption` for an ambiguous one. The options apply to tables
    only: `specimens=21` or `complete=True`, for instance, says how many specimens a list of bare times had,
    and `column={"Dauer": "time"}` what a column holds.
    """
    file = Path(path)
    content = read_bytes(file)
    with located(str(file)):
        return identified(parse(content, **options), file, content)


def identified(data: DataSet, file: Path, content: bytes) -> DataSet:
    """The data, with the name and hash of the file that they came from."""
    name = file.stem if file.suffix.lower() in DATA_SUFFIXES else file.name
    return replace(data, name=name, source=str(file), sha256=hashlib.sha256(content).hexdigest())


def parse(content: bytes, **options: Unpack[LoadOptions]) -> DataSet:
    """A data set from a file's bytes."""
    context = Context(options)
    opened = open_content(content, context)
    data = opened if isinstance(opened, DataSet) else _read_table(opened, context)
    if options.get("end_point") is not None and not data.destructive:
        notice = "These are times to failure, not property values, so the end-point is only quoted in a filed report."
        data = replace(data, notices=(*data.notices, note(notice)))
    return data


def _read_table(sheets: list[Sheet], context: Context) -> DataSet:
    from .tables.table import Table  # which takes longer to load than a hundred disc files take to report

    return Table(sheets, context).data()


def open_content(content: bytes, context: Context) -> DataSet | list[Sheet]:
    """A disc file's data, or a table's cells."""
    if content.startswith(b"%PDF"):
        raise DataError("This is a PDF document, not a table.")
    with damage_reported():
        if content.startswith(SIGNATURES):
            return xls_sheets(content)
        if content.startswith(b"PK\x03\x04"):
            return _sheets_in_archive(unpack(content))
    text = decode(content, context)
    if looks_like_disc(text):
        groups = parse_disc(text)
        context.tell_unused("this is a disc file")
        return DataSet(groups, notices=tuple(context.notices))
    _refuse_markup(text)
    sheet = split_text(text, header_strength)
    return [replace(sheet, ends_early=goes_on_after_end(content, context))]


def _sheets_in_archive(members: dict[str, bytes]) -> list[Sheet]:
    from .tables.cells.ods import ods_sheets
    from .tables.cells.xlsx import xlsx_sheets

    if "xl/workbook.bin" in members:
        raise DataError(f"This is a binary Excel workbook (.xlsb), which cannot be read. {_SAVE_AGAIN}")
    if any(name.startswith("xl/") for name in members):
        return xlsx_sheets(members)
    if "content.xml" in members or "encrypted-package" in members:
        return ods_sheets(members)
    raise DataError(f"This archive is not a workbook. {_SAVE_AGAIN}")


def _refuse_markup(text: str) -> None:
    if _MIME_HEADER.search(text[:_HEADER_LENGTH]):
        raise DataError(f"This is a web page, which cannot be read. {_SAVE_AGAIN}")
    if text.lstrip().startswith("<"):
        for telltale, kind in _MARKUP.items():
            if telltale in text.lower():
                raise DataError(f"This is {kind}, which cannot be read. {_SAVE_AGAIN}")
