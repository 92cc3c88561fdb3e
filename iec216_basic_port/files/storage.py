"""Reading and writing bytes, with errors that a user can act on."""

import os
import stat
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from ..errors import DataError, located

MAX_BYTES = 20 * 2**20
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
DATA_SUFFIXES = ("", ".dat", ".xls", ".xlsm", ".ods", *TABLE_SUFFIXES)
FOLDER_VARIABLE = "IEC216_DATA_DIR"
_PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8)  # seconds; a virus scanner lets go of a new file within about one
_IN_USE = (32, 33)  # Windows' errors for a file that another program has open
_DENIED = 5  # its error for what is forbidden, and also for replacing a file that is open
_OPEN_ELSEWHERE = "it seems to be open in another program, such as Excel. Close it there, and try again"
_PERHAPS_OPEN = "If it is open in another program, such as Excel, close it there and try again."
_TOO_LONG = "its path is too long. Windows takes 259 characters, or 246 to write over a file. Choose a shorter name"
DRAFT_NAMES = ".????????.tmp"  # short, so that a draft fits wherever a file can be set aside


def is_in_use(error: Exception) -> bool:
    return getattr(error, "winerror", None) in _IN_USE


def cause_of(error: OSError | ValueError) -> str:
    if is_in_use(error):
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
            may_be_held = isinstance(error, PermissionError) and not is_in_use(error)  # `open` does not tell which
            advice = _PERHAPS_OPEN if may_be_held else ""
            raise DataError(f"The file cannot be read: {cause_of(error)}.", advice) from None
        if stat.S_ISREG(status.st_mode):
            raise DataError(f"The file is larger than the limit of {MAX_BYTES // 2**20} MB.")
        raise DataError("This is a folder, not a file." if path.is_dir() else "This is not an ordinary file.")


@contextmanager
def writing(path: Path) -> Iterator[Path]:
    """Give the file that `path` leads to, if it may be written. Any failure to write it becomes a `DataError`."""
    with located(str(path)):
        try:
            target = Path(os.path.realpath(path)) if path.is_symlink() else path
            with suppress(FileNotFoundError):
                mode = target.stat().st_mode
                if not stat.S_ISREG(mode):
                    raise OSError("that name belongs to a folder or a device")
                if not mode & stat.S_IWUSR:
                    raise OSError("it is read-only")
            yield target
        except FileNotFoundError:  # which is also Windows' error for a path that is too long
            cause = _TOO_LONG if is_folder(Path(os.path.realpath(path)).parent) else "its folder does not exist"
            raise DataError(f"The file cannot be written: {cause}.") from None
        except (OSError, ValueError) as error:
            raise DataError(f"The file cannot be written: {cause_of(error)}.") from None


def write_atomic(path: Path, content: bytes, *, make_folder: bool = False) -> None:
    """Write all of `content`, or else leave `path` as it was.

    What was there is gone, so this is only for the program's working files. A user's file takes `write_keeping`.
    """
    with writing(path) as target:
        if make_folder:
            make_in_user_folder(target.parent)
        with drafted(target, content) as draft:
            rename(draft, target)


@contextmanager
def drafted(target: Path, content: bytes) -> Iterator[Path]:
    """A whole file beside `target`, with its permissions. It is cleared away unless the block renames it."""
    draft = target.with_name(f".{os.urandom(4).hex()}.tmp")
    try:
        with draft.open("xb", buffering=0) as stream:
            fill(stream, content)
        with suppress(OSError):
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def fill(stream: IO[bytes], content: bytes) -> None:
    """Write `content` through to the disc. A failure leaves the file empty, since a part might be read as the whole."""
    try:
        while content:
            content = content[stream.write(content) :]
        os.fsync(stream.fileno())
    except BaseException:
        stream.truncate(0)
        raise


def rename(source: Path, target: Path, move: Callable[[Path, Path], object] | None = None) -> None:
    """Move a file, by `move` or else over any at `target`. While another program holds either, try again."""
    for pause in (0, *_PAUSES):
        time.sleep(pause)
        try:
            (move or Path.replace)(source, target)
            return
        except PermissionError as error:
            target_is_held = getattr(error, "winerror", None) == _DENIED and exists(target)
            if not (is_in_use(error) or target_is_held):
                raise OSError("you have no permission to replace or delete files in that folder") from None
    raise OSError(_OPEN_ELSEWHERE)


def ensure_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise DataError(f"{folder}: The folder cannot be made: {error.strerror}.") from None


def exists(path: Path) -> bool:
    """Whether anything has this name. One that the system cannot look up counts as free."""
    return os.path.lexists(path)


def is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 - unlike Path.is_dir it never raises


def is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 - unlike Path.is_file it never raises


def is_empty(path: Path) -> bool:
    """Whether this is known to be a file with nothing in it."""
    with suppress(OSError, ValueError):
        status = path.stat()
        return stat.S_ISREG(status.st_mode) and status.st_size == 0
    return False


def identity(path: Path) -> tuple[int, int] | str | None:
    """What all the names of one file have in common, or None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    if status.st_ino == 0:  # as it is for every file on WebDAV and some other drives
        return os.path.realpath(path).casefold()
    return status.st_dev, status.st_ino


def holds(path: Path, content: bytes) -> bool:
    """Whether the file can be read, and has just these bytes."""
    try:
        return read_bytes(path) == content
    except DataError:
        return False


def would_overwrite(path: Path, content: bytes) -> bool:
    """Whether something else has the name under which `content` is to be written. An empty file is nothing."""
    return exists(path) and not is_empty(path) and not holds(path, content)


def by_lower_case_name(folder: Path) -> dict[str, Path]:
    """What the folder holds, or nothing if it cannot be read."""
    try:
        return {path.name.casefold(): path for path in sorted(folder.iterdir(), reverse=True)}
    except (OSError, ValueError):
        return {}


def in_any_case(path: Path, listing: Callable[[Path], dict[str, Path]] = by_lower_case_name) -> Path:
    """`path`, or the file that differs from it only in letter case: DOS wrote names in capitals."""
    return path if exists(path) else listing(path.parent).get(path.name.casefold(), path)


def unique_name() -> str:
    """A name that no other window or PC will choose. Such names sort by when they were made."""
    return f"{time.time_ns()}-{os.urandom(4).hex()}"


def user_folder() -> Path:
    """Where unsaved data, training progress and a trainer's lessons are kept."""
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return Path(chosen)
    from platformdirs import user_data_path

    return user_data_path("iec216", appauthor=False)


def check_user_folder() -> None:
    """Refuse a data folder that cannot be reached. One that is merely not made yet, in one that exists, is in order."""
    folder = user_folder()
    is_named = bool(os.environ.get(FOLDER_VARIABLE))
    may_be_made = not exists(folder) and (not is_named or is_folder(folder.parent))
    if not (may_be_made or is_folder(folder)):
        raise DataError(f"The data folder {folder} cannot be reached.", f"Connect it, or correct {FOLDER_VARIABLE}.")


def make_in_user_folder(folder: Path) -> None:
    """Make the data folder or one in it, but never an empty stand-in for one that is out of reach."""
    if not is_folder(folder):
        check_user_folder()
        ensure_folder(folder)
