"""`load`: any file that the program accepts, recognised by its content."""

import hashlib
import os
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from ..data import DataSet
from ..errors import DataError, located
from .decoding import decode
from .disc import looks_like_disc, parse_disc
from .options import Context, LoadOptions
from .storage import DATA_SUFFIXES, read_bytes
from .tables.cells.delimited import split_text
from .tables.cells.ods import ods_sheets
from .tables.cells.sheet import Sheet
from .tables.cells.workbook import damage_reported, unpack
from .tables.cells.xls import SIGNATURES, xls_sheets
from .tables.cells.xlsx import xlsx_sheets
from .tables.guessing.header_row import header_strength
from .tables.table import Table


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
    """With the name and hash of the file that it came from."""
    name = file.stem if file.suffix.lower() in DATA_SUFFIXES else file.name
    return replace(data, name=name, source=str(file), sha256=hashlib.sha256(content).hexdigest())


def parse(content: bytes, **options: Unpack[LoadOptions]) -> DataSet:
    """A data set from a file's bytes."""
    context = Context(options)
    opened = open_content(content, context)
    data = opened if isinstance(opened, DataSet) else Table(opened, context).data()
    if options.get("end_point") is not None and not data.destructive:
        notice = "These are times to failure, not property values, so the end-point is only quoted in a filed report."
        data = replace(data, notices=(*data.notices, notice))
    return data


def open_content(content: bytes, context: Context) -> DataSet | list[Sheet]:
    """A disc file's data, or a table's cells."""
    if content.startswith(b"%PDF"):
        raise DataError("This is a PDF document, not a table.")
    if content.startswith(SIGNATURES):
        with damage_reported():
            return xls_sheets(content)
    if content.startswith(b"PK\x03\x04"):
        with damage_reported():
            members = unpack(content)
            if any(name.startswith("xl/") for name in members):
                return xlsx_sheets(members)
            if "content.xml" in members:
                return ods_sheets(members)
        raise DataError("This archive is not a workbook. Save the table as .xlsx or CSV.")
    text = decode(content, context)
    if not looks_like_disc(text):
        return [split_text(text, header_strength)]
    groups = parse_disc(text)
    context.tell_unused("this is a disc file")
    return DataSet(groups, notices=tuple(context.notices))
