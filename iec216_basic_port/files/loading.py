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
from .tables.delimited import split_text
from .tables.sheets_to_data import read_sheets

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "This is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.",
    b"%PDF": "This is a PDF document, not a table.",
}


def load(path: str | os.PathLike[str], **options: Unpack[LoadOptions]) -> DataSet:
    """Read a disc file, a CSV, TSV or text table, or an .xlsx workbook.

    Raises `DataError` for a bad file, and `NeedsOption` for an ambiguous one. The options apply to tables
    only: `specimens=21` or `complete=True`, for instance, says how many specimens a list of bare times had.
    """
    file = Path(path)
    content = read_bytes(file)
    with located(str(file)):
        data = parse(content, **options)
    name = file.stem if file.suffix.lower() in DATA_SUFFIXES else file.name
    return replace(data, name=name, source=str(file), sha256=hashlib.sha256(content).hexdigest())


def parse(content: bytes, **options: Unpack[LoadOptions]) -> DataSet:
    """A data set from a file's bytes."""
    context = Context(options, [])
    for signature, refusal in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise DataError(refusal)
    if content.startswith(b"PK\x03\x04"):
        from .tables.workbook import workbook_sheets

        return read_sheets(workbook_sheets(content), context)
    text = decode(content, context)
    if looks_like_disc(text):
        return DataSet(parse_disc(text))
    return read_sheets([split_text(text)], context)
