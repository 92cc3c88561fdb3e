"""What the user has said about words for a fate, by --status."""

from collections.abc import Mapping

from ....errors import DataError, quoted
from ...options import Context, flag
from ..cells.sheet import is_blank
from ..quantities import status_word
from ..vocabulary import BLANK, Status, fold

WHAT_FATE_IS = "FATE is failed, running, first-cycle or lost"
_FATES = {fold(fate): fate for fate in Status}


def stated_statuses(context: Context) -> dict[str, Status]:
    """The fate that --status gives to each word, with "" for a blank."""
    stated = {}
    for word, text in context.pairs("status"):
        if fold(text) not in _FATES:
            raise DataError(f"{quoted(text)} is not a fate: in --status WORD=FATE, {WHAT_FATE_IS}.")
        means_blank = word == BLANK or is_blank(word)
        stated["" if means_blank else status_word(word)] = _FATES[fold(text)]
    return stated


def status_flags(meanings: Mapping[str, str]) -> str:
    """The options that give these words their fates."""
    return " ".join(flag("status", f"{word or BLANK}={fate}") for word, fate in meanings.items())
