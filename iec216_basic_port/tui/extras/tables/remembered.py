"""Answers kept by a table's headers, for the app to offer next time. No command reads them."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from ....errors import DataError
from ....files.options import OPTIONS
from ....files.storage import read_bytes, user_folder, write_atomic
from .trial import TableAnswers

_FORMAT = 1
_KINDS = {name: option.kind for name, option in OPTIONS.items() if option.remembered}


def _file(headers: list[str]) -> Path:
    key = hashlib.sha256(json.dumps(headers).encode("ascii")).hexdigest()[:16]
    return user_folder() / "tables" / f"{key}.json"


def remember(headers: list[str], answers: TableAnswers) -> None:
    """Keep the answers, or forget the last if there are none. A failure to write is passed over."""
    kept = {name: value for name, value in answers.items() if name in _KINDS}
    with suppress(DataError, OSError):
        if kept and any(headers):
            stored = {"format": _FORMAT, "headers": headers, "answers": kept}
            write_atomic(_file(headers), json.dumps(stored).encode("ascii"), make_folder=True)
        else:
            _file(headers).unlink()


def recall(headers: list[str]) -> TableAnswers:
    """The answers last given for these headers. A damaged file gives none."""
    with suppress(ValueError, KeyError, TypeError, AttributeError, RecursionError):
        stored = json.loads(read_bytes(_file(headers)))
        answers: TableAnswers = stored["answers"]
        if stored["format"] == _FORMAT and all(_is_sound(name, value) for name, value in answers.items()):
            return answers
    return {}


def _is_sound(option: str, value: object) -> bool:
    """Whether a stored value is of the kind that its option takes. A list may hold only text."""
    if type(value) is not _KINDS[option]:
        return False
    return not isinstance(value, list) or all(isinstance(text, str) for text in value)
