"""Shares and risks as a user types them, at the command line or in the app."""

import re

from ...engine.reliability.pass_fail import Risks
from ...errors import DataError
from ...files.tables.quantities import typed_number

_SHARE = re.compile(r"[^,;\s]+(?:\s*%)?")  # a word, with any % sign that follows it after a space


def typed_share(text: str) -> float:
    """The share that "0.05" or "5%" gives."""
    if text.strip().endswith("%"):
        return typed_number(text.strip().removesuffix("%")) / 100
    return typed_number(text)


def typed_risks(text: str) -> Risks:
    """The two risks that "0.1,0.05" or "10 %, 5 %" gives."""
    shares = [typed_share(word) for word in _SHARE.findall(text)]
    if len(shares) != len(Risks._fields):
        raise DataError("Give two risks, the producer's and then the consumer's, like 0.1,0.05.")
    return Risks(*shares)
