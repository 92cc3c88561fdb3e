"""What may be written over.

A file is replaced without trace only if it is provably our own output, for the same input, unchanged since we wrote
it. Any other is set aside under a new name.
"""

import io
import os
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from ..data import DataSet
from ..errors import DataError
from ..notices import Notice, note
from .exclusive import add_name_aside, rename_exclusively, write_moving_aside
from .loading import open_content, parse
from .options import Context
from .receipts import Receipt, digest, keep_receipt, receipt_for
from .storage import (
    DRAFT_NAMES,
    drafted,
    exists,
    holds,
    in_any_case,
    is_empty,
    is_file,
    read_bytes,
    rename,
    write_atomic,
    writing,
)
from .writing import encode

_Write = Callable[[Path, bytes, list[Path]], None]
_MOST_OLD_NAMES = 10_000  # of one file; any more keep the names under which they were moved aside


def write_keeping(
    path: Path, content: bytes, origin: str | None, holds_data: bool = False, write: _Write = write_moving_aside
) -> list[Notice]:
    """Write a file by the rule above, and return a notice for each that was set aside.

    `origin` stands for the input. With none, as in a lesson, no receipt is kept.
    """
    if holds(path, content):  # it gets no receipt, since it may be the old program's, which ours can equal
        with suppress(OSError):
            os.utime(path)
        return []
    aside: list[Path] = []
    try:
        with writing(path) as target:
            write(target, content, aside)
        return _settle(path, aside, content, origin, holds_data)
    except BaseException as error:  # Ctrl+C too, which may come once the new file has its name
        if not aside:
            raise
        there_now = _content_of(path)
        notices = _settle(path, aside, there_now, origin if there_now == content else None, holds_data)
        if notices and isinstance(error, DataError):
            raise DataError(" ".join([str(error), *notices])) from None
        raise


def write_in_one_step(path: Path, content: bytes) -> None:
    """Write a file that another PC may be reading, so that it is whole at every instant. The earlier one is kept.

    It can only be copied, and so of two PCs that write at once, each may miss the other's. Each then keeps its own.
    """
    if holds(path, content):
        return
    write_keeping(path, content, origin=None, write=_write_after_copying)
    with writing(path) as target:
        # A writer that has copied the file before ours either still has its draft, or has replaced ours by now.
        if any(target.parent.glob(DRAFT_NAMES)) or not holds(target, content):
            _keep(_copy_aside(target, content, []), target)


def _write_after_copying(target: Path, content: bytes, aside: list[Path]) -> None:
    with drafted(target, content) as draft:
        try:
            earlier = target.read_bytes()
        except FileNotFoundError:
            pass
        else:
            _copy_aside(target, earlier, aside)
        rename(draft, target)


def _copy_aside(target: Path, content: bytes, aside: list[Path]) -> Path:
    copy = add_name_aside(target, aside)
    write_atomic(copy, content)
    return copy


def _content_of(path: Path) -> bytes:
    with suppress(DataError):
        return read_bytes(path)
    return b""


def _settle(path: Path, aside: list[Path], content: bytes, origin: str | None, holds_data: bool) -> list[Notice]:
    """Keep or clear away each earlier file, now that no other writer can change it and `content` has taken its name."""
    notices = []
    for earlier in filter(exists, aside):
        if _must_be_kept(path, earlier, content, origin):
            notices.append(kept_note(path, _keep(earlier, Path(os.path.realpath(path)))))
        else:
            with suppress(OSError):
                earlier.unlink()
    if origin is not None:
        keep_receipt(path, Receipt(digest(content), origin, holds_data))
    return notices


def _must_be_kept(path: Path, earlier: Path, content: bytes, origin: str | None) -> bool:
    """Whether `earlier`, the file that is or was at `path`, must be set aside for `content`."""
    if is_empty(earlier) or holds(earlier, content):
        return False
    receipt = receipt_for(path, now_at=earlier)
    return receipt is None or receipt.origin != origin


def _old_names(path: Path) -> Iterator[Path]:
    yield path.with_name(f"{path.name}.old")
    for number in range(2, _MOST_OLD_NAMES):
        yield path.with_name(f"{path.name}.old{number}")


def _keep(earlier: Path, target: Path) -> Path:
    """Rename a file that was moved aside to the first free .old name, if that can be done, and return where it is."""
    with suppress(OSError):
        for name in _old_names(target):
            with suppress(FileExistsError):
                rename(earlier, name, move=rename_exclusively)
                return name
    return earlier


def kept_note(path: Path, kept: Path) -> Notice:
    return note(f"The earlier {path} is kept as {kept.name}.")


def name_to_keep(path: Path, content: bytes, origin: str | None) -> Path | None:
    """The name under which the file at `path` would be set aside as things stand, or None if it would not be."""
    if not is_file(path) or not _must_be_kept(path, path, content, origin):
        return None
    return next((name for name in _old_names(path.resolve()) if not exists(name)), None)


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
