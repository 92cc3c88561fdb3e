"""The proof that a file is this program's own: a receipt, in the user's data folder, for each file that it writes."""

import hashlib
import json
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..data import DataSet
from ..errors import DataError
from .storage import make_in_user_folder, read_bytes, user_folder


class Receipt(NamedTuple):
    """What we wrote. `origin` stands for the input, and `holds_data` tells a table or a log from a report."""

    sha256: str
    origin: str
    holds_data: bool


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def origin_of_files(paths: Iterable[Path]) -> str:
    """The origin of an output that is made from whatever these files hold."""
    digests = []
    for path in paths:
        with suppress(DataError):
            digests.append(digest(read_bytes(path)))
    return digest(" ".join(digests).encode("ascii"))


def origin_of_data(what: str, *data_sets: DataSet) -> str:
    """The origin of `what`, such as a report, made from these data.

    Two tests in one table have different origins, and so do two reports with different numbers.
    """
    identities = [(data.sha256, data.groups, data.destructive) for data in data_sets]
    numbers = [data.details.report_number for data in data_sets if data.details.report_number]
    return digest(ascii((what, identities, *numbers)).encode("ascii"))


def receipt_for(path: Path, now_at: Path | None = None) -> Receipt | None:
    """The file's receipt, if this program wrote the file and nothing has changed it since, other than a move."""
    with suppress(DataError, ValueError, TypeError, RecursionError):  # a lost or damaged receipt proves nothing
        receipt = Receipt(*json.loads(read_bytes(_place_of_receipt(path))))
        if receipt.sha256 == digest(read_bytes(now_at or path)):
            return receipt
    return None


def is_own_report(path: Path) -> bool:
    """Whether the file is provably a report or a graph, just as this program wrote it."""
    receipt = receipt_for(path)
    return receipt is not None and not receipt.holds_data


def keep_receipt(path: Path, receipt: Receipt) -> None:
    """Store the receipt. If that fails, the only cost is that the file will be set aside and not replaced."""
    with suppress(OSError, DataError):
        place = _place_of_receipt(path)
        make_in_user_folder(place.parent)
        place.write_text(json.dumps(receipt), encoding="ascii")


def _place_of_receipt(path: Path) -> Path:
    return user_folder() / "written" / digest(os.fsencode(os.path.normcase(os.path.realpath(path))))
