"""All that is to be said of a data set before anything is calculated from it."""

from ...data import DataSet
from ...notices import caution
from .physics import impossibilities
from .slips import find_slips


def notices_on(data: DataSet) -> list[str]:
    """How its file was read, then any values that look like slips, and whatever no test could give."""
    slips = [caution(slip.message) for slip in find_slips(data)]
    return list(dict.fromkeys([*data.notices, *slips, *impossibilities(data)]))
