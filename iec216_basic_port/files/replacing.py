"""What may be written over. A lab's file is never replaced by one that holds less."""

import io
import zipfile
from contextlib import suppress
from itertools import count
from pathlib import Path

from ..data import DataSet
from ..errors import DataError, located
from .loading import open_content, parse
from .options import Context
from .storage import exists, in_any_case, read_bytes, write_atomic
from .writing import encode


def free_name(path: Path) -> Path:
    """`path`, or else NAME-2, NAME-3 and so on: the first that no file has, in any letter case."""
    names = (path.with_name(f"{path.stem}-{number}{path.suffix}") if number > 1 else path for number in count(1))
    return next(name for name in names if not exists(in_any_case(name)))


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
    """A workbook that has been through a spreadsheet has other parts, and may hold charts or comments."""
    return set(zipfile.ZipFile(io.BytesIO(content)).namelist()) if content.startswith(b"PK") else set()


def set_aside(path: Path) -> str:
    """Keep a copy of a report that is about to be replaced, and return the notice that says where."""
    content = read_bytes(path)
    names = (path.with_name(f"{path.name}.old{number if number > 1 else ''}") for number in count(1))
    with located(str(path)):
        kept = next(name for name in names if not exists(name) or read_bytes(name) == content)
    write_atomic(kept, content)
    return f"The earlier {path.name} was different, and is kept as {kept.name}."
