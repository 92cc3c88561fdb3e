"""Reading and writing bytes, with errors that a user can act on."""

import os
import stat
import time
from contextlib import suppress
from pathlib import Path

from ..errors import DataError, located

MAX_BYTES = 20 * 2**20
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
DATA_SUFFIXES = ("", ".dat", ".xls", ".xlsm", ".ods", *TABLE_SUFFIXES)
FOLDER_VARIABLE = "IEC216_DATA_DIR"
_PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8)  # seconds; a virus scanner lets go of a new file within about one
_IN_USE = (32, 33)  # Windows' errors for a file that another program has open
_OPEN_ELSEWHERE = "it seems to be open in another program, such as Excel. Close it there, and try again"


def _cause(error: OSError | ValueError) -> str:
    if getattr(error, "winerror", None) in _IN_USE:
        return _OPEN_ELSEWHERE
    return str(getattr(error, "strerror", None) or error).rstrip(".")


def read_bytes(path: Path) -> bytes:
    """The whole of an ordinary file of at most 20 MB."""
    with located(str(path)):
        try:
            status = path.stat()
            if stat.S_ISREG(status.st_mode) and status.st_size <= MAX_BYTES:
                with path.open("rb", buffering=0) as file:  # a buffer is of no use for one read
                    return file.readall()
        except FileNotFoundError:
            raise DataError("There is no such file.") from None
        except (OSError, ValueError) as error:
            raise DataError(f"The file cannot be read: {_cause(error)}.") from None
        if stat.S_ISREG(status.st_mode):
            raise DataError(f"The file is larger than the limit of {MAX_BYTES // 2**20} MB.")
        raise DataError("This is a folder, not a file." if path.is_dir() else "This is not an ordinary file.")


def write_atomic(path: Path, content: bytes, *, make_folder: bool = False, keep_as: Path | None = None) -> None:
    """Write all of `content`, or else leave `path` as it was. An earlier file moves to `keep_as`."""
    with located(str(path)):
        try:
            target = Path(os.path.realpath(path))
            if make_folder:
                target.parent.mkdir(parents=True, exist_ok=True)
            _replace(target, content, keep_as)
        except FileNotFoundError:
            raise DataError("The file cannot be written: its folder does not exist.") from None
        except (OSError, ValueError) as error:
            raise DataError(f"The file cannot be written: {_cause(error)}.") from None


def _replace(target: Path, content: bytes, keep_as: Path | None) -> None:
    existing = target.stat().st_mode if target.exists() else None
    if existing is not None and not stat.S_ISREG(existing):
        raise OSError("that name belongs to a folder or a device")
    if existing is not None and not existing & stat.S_IWUSR:
        raise OSError("it is read-only")
    draft = target.with_name(f".iec216-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if existing is not None:
            draft.chmod(stat.S_IMODE(existing))
        if keep_as:
            _rename(target, keep_as)
        _rename(draft, target)
    finally:
        with suppress(OSError):
            if keep_as and not exists(target):  # it was moved, and the draft could not take its place
                keep_as.replace(target)
        with suppress(OSError):
            draft.unlink()


def _rename(source: Path, target: Path) -> None:
    """Move a file. The folder has just taken the draft, so a refusal means that some program holds one of the two."""
    for pause in (0, *_PAUSES):
        time.sleep(pause)
        with suppress(PermissionError):
            source.replace(target)
            return
    raise OSError(_OPEN_ELSEWHERE)


def exists(path: Path) -> bool:
    """Whether anything has this name. One that the system cannot look up counts as free."""
    return os.path.lexists(path)


def is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 - unlike Path.is_dir it never raises


def is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 - unlike Path.is_file it never raises


def same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def would_overwrite(path: Path, content: bytes) -> bool:
    """Whether writing `content` would destroy something else."""
    try:
        return read_bytes(path) != content
    except DataError:
        return exists(path)


def in_any_case(path: Path) -> Path:
    """`path`, or the file that differs from it only in letter case: DOS wrote names in capitals."""
    if not exists(path):
        with suppress(OSError, ValueError):
            for sibling in sorted(path.parent.iterdir()):
                if sibling.name.casefold() == path.name.casefold():
                    return sibling
    return path


def user_folder() -> Path:
    """Where unsaved data, training progress and a trainer's lessons are kept."""
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return Path(chosen)
    from platformdirs import user_data_path

    return user_data_path("iec216", appauthor=False)
