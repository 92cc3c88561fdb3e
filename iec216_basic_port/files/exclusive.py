"""Writing in a folder that other PCs use at the same time, and that may forbid deleting.

What we saw under a name may have changed by the next step, and a lock may not hold on a share. So a file is made only
where none exists, and one that is in the way goes to a name of our own. Each such name is added to the caller's list,
`aside`, before it is used, so that Ctrl+C cannot hide a file from the caller.
"""

import os
import time
from contextlib import suppress
from pathlib import Path

from .storage import drafted, exists, fill, identity, is_empty, is_in_use, rename

_MOST_TRIES = 100  # at a name that other writers keep taking
_TIME_TO_FILL = 1.0  # seconds, after which a file that is still empty has been abandoned


def write_moving_aside(target: Path, content: bytes, aside: list[Path]) -> None:
    """Write the file, and move aside any that is in its way. After a failure, the last of those is put back."""
    try:
        if not _write_in_place(target, content, aside):
            with drafted(target, content) as draft:
                _take_name(draft, target, aside)
    except BaseException:
        earlier = [path for path in aside if exists(path) and not is_empty(path)]
        if earlier:
            with suppress(OSError):
                rename(earlier[-1], target, move=_rename_on_any_drive)
        raise


def _write_in_place(target: Path, content: bytes, aside: list[Path]) -> bool:
    """Write the file with no draft, wherever one might never be cleared away. Returns whether that was done."""
    with suppress(FileExistsError):
        return _fill_in(target, "xb", content, aside)
    if _seems_to_forbid_deleting(target):
        try:
            _move_aside(target, aside)  # only this can tell for certain, and says why not
        except OSError:
            if not _is_abandoned(target):
                raise
            return _fill_in(target, "ab", content, aside)
    return False


def _fill_in(target: Path, mode: str, content: bytes, aside: list[Path]) -> bool:
    """Fill a new or empty file. Returns False if another writer has meanwhile moved it, and may have found it empty."""
    try:
        with target.open(mode, buffering=0) as stream:
            fill(stream, content)
            return _has_name(stream.fileno(), target)
    except FileExistsError:
        raise
    except BaseException:
        if is_empty(target):
            with suppress(OSError):
                _move_aside(target, aside)
        raise


def _has_name(open_file: int, target: Path) -> bool:
    if os.name == "nt":  # where an open file cannot be moved
        return True
    with suppress(FileNotFoundError):
        return os.path.samestat(os.fstat(open_file), target.stat())
    return False


def _seems_to_forbid_deleting(target: Path) -> bool:
    """Whether the system refuses either of two steps that change nothing, but need the right to delete the file."""
    try:
        target.rename(target)  # Windows checks the right for this
        target.rmdir()  # and Linux for this, before it finds that the file is no folder
    except OSError as error:
        return isinstance(error, PermissionError) and not is_in_use(error)
    return False


def _is_abandoned(target: Path) -> bool:
    """Whether the file is empty, and not just because another writer is about to fill it."""
    if is_empty(target):
        time.sleep(_TIME_TO_FILL)
    return is_empty(target)


def _take_name(draft: Path, target: Path, aside: list[Path]) -> None:
    for _ in range(_MOST_TRIES):
        _move_aside(target, aside)
        with suppress(FileExistsError):
            return rename(draft, target, move=_rename_on_any_drive)
    if not aside:  # the file is there, so it is the name for it that Windows cannot find
        raise FileNotFoundError
    raise OSError("another program keeps writing a file of that name")


def _move_aside(target: Path, aside: list[Path]) -> None:
    """Move the file, unless another writer just has."""
    try:
        rename(target, add_name_aside(target, aside))
    except OSError as error:
        aside.pop()
        if not isinstance(error, FileNotFoundError):
            raise


def add_name_aside(target: Path, aside: list[Path]) -> Path:
    """A name that no other writer knows, and that shows what its file is if we get no further."""
    aside.append(target.with_name(f"{target.name}.old-{os.urandom(4).hex()}"))
    return aside[-1]


def rename_exclusively(source: Path, target: Path) -> None:
    """Rename a file that only we know of. Raises `FileExistsError` if the name is taken."""
    if os.name == "nt":
        source.rename(target)
        return
    try:
        target.hardlink_to(source)  # since a rename would replace what is there
    except FileExistsError:
        was_half_done = identity(source) == identity(target)  # by a try that Ctrl+C stopped
        if not was_half_done:
            raise
    source.unlink()


def _rename_on_any_drive(source: Path, target: Path) -> None:
    """`rename_exclusively`, or on a drive with no hard links, a rename once the name is seen to be free."""
    try:
        rename_exclusively(source, target)
    except OSError:
        if os.name == "nt":
            raise
        if exists(target):
            raise FileExistsError from None
        source.rename(target)
