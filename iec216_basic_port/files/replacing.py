"""What may be written over.

A file is replaced without trace only if it is provably our own output, for the same input, unchanged since we wrote
it. Any other is set aside under a new name.
"""

import io
import zipfile
from contextlib import suppress
from pathlib import Path

from ..data import DataSet
from ..errors import DataError
from ..notices import Notice, note
from .loading import open_content, parse
from .options import Context
from .receipts import Receipt, digest, keep_receipt, receipt_for
from .storage import exists, in_any_case, is_file, read_bytes, would_overwrite, write_atomic
from .writing import encode


def write_keeping(path: Path, content: bytes, origin: str | None, holds_data: bool = False) -> list[Notice]:
    """Write a file by the rule above, and return a notice if another was set aside.

    `origin` stands for the input. With none, as in a lesson, no receipt is kept.
    """
    same_is_there = exists(path) and not would_overwrite(path, content)
    is_anothers = same_is_there and receipt_for(path) is None  # such as the old program's, which ours may equal
    kept = name_to_keep(path, content, origin)
    write_atomic(path, content, keep_as=kept)
    if origin is not None and not is_anothers:
        keep_receipt(path, Receipt(digest(content), origin, holds_data))
    return [note(f"The earlier {path} was different, and is kept as {kept.name}.")] if kept else []


def name_to_keep(path: Path, content: bytes, origin: str | None) -> Path | None:
    """The name under which the file at `path` must be set aside, or None if writing `content` there loses nothing."""
    holds_anything = is_file(path) and path.stat().st_size > 0
    if not holds_anything or not would_overwrite(path, content):
        return None
    receipt = receipt_for(path)
    if receipt and receipt.origin == origin:
        return None
    if path.is_symlink():
        path = path.resolve()
    name = path.with_name(f"{path.name}.old")
    number = 1
    while exists(name) and not _is_copy(name, path):
        number += 1
        name = path.with_name(f"{path.name}.old{number}")
    return name


def _is_copy(one: Path, other: Path) -> bool:
    with suppress(DataError):
        return not one.is_symlink() and read_bytes(one) == read_bytes(other)
    return False


def free_name(path: Path) -> Path:
    """`path`, or else NAME-2, NAME-3 and so on: the first that no file has, in any letter case."""
    name = path
    number = 1
    while exists(in_any_case(name)):
        number += 1
        name = path.with_name(f"{path.stem}-{number}{path.suffix}")
    return name


def holds_more_than_data(path: Path) -> bool:
    """Whether the file has anything that saving its data would not write again: remarks, other columns or sheets."""
    if not exists(path):
        return False
    with suppress(DataError):
        content = read_bytes(path)
        opened = open_content(content, Context({}))
        if isinstance(opened, DataSet):
            return False
        again = encode(parse(content), path)
        return opened != open_content(again, Context({})) or _parts(content) != _parts(again)
    return True


def _parts(content: bytes) -> set[str]:
    """The names in a workbook. One that has been through a spreadsheet has others, and may hold charts or comments."""
    if not content.startswith(b"PK"):
        return set()
    return set(zipfile.ZipFile(io.BytesIO(content)).namelist())
