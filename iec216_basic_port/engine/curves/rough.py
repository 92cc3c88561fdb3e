"""When a TI or a limit from one of our additions is too rough to be shown at all."""

from collections.abc import Sequence

from ...errors import DataError
from ..limits import Band, cross
from ..verdict import MOST_EXTRAPOLATION

_FURTHEST = 2 * MOST_EXTRAPOLATION  # K, from the ovens to a TI that has no limit
_WIDEST_MARGIN = 100.0  # K, from TI to its limit


def limit_worth_giving(ti: float, limit: float) -> float | None:
    """The limit, or None if it is absurdly far below TI. It runs to -273 °C as the slope ceases to be significant."""
    return float(limit) if ti - limit <= _WIDEST_MARGIN else None


def limit_of(band: Band) -> float | None:
    """The limit of TI by this band, if the slope is significant and the limit is worth giving."""
    if band.b_r <= 0:
        return None
    index = cross(band)
    return limit_worth_giving(index.celsius, index.limit)


def check_rough(ti: float, limit: float | None, ovens: Sequence[float], otherwise: str = "") -> None:
    """Refuse a TI that has no confidence limit and lies far from the ovens, since it could be anything.

    `otherwise` is a sentence on what else the user may try.
    """
    near_the_ovens = min(ovens) - _FURTHEST <= ti <= max(ovens) + _FURTHEST
    if limit is None and not near_the_ovens:
        refusal = (
            f"The times to end-point at {', '.join(f'{celsius:g}' for celsius in ovens)} °C are too few, or too "
            f"scattered, to fix a line: it has no confidence limit, and reaches 20 000 h more than {_FURTHEST:g} K "
            "from those ovens. So there is no TI, not even a rough one. Measure every oven shortly before and after "
            f"its end-point, or add a cooler oven. {otherwise}"
        )
        raise DataError(refusal.strip())
