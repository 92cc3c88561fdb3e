"""When a property test's TI is too rough to be shown at all."""

from collections.abc import Sequence

from ...errors import DataError
from ..verdict import MOST_EXTRAPOLATION

_FURTHEST = 2 * MOST_EXTRAPOLATION  # K


def check_rough(ti: float, limit: float | None, ovens: Sequence[float]) -> None:
    """Refuse a TI that has no confidence limit and lies far from the ovens, since it could be anything."""
    if limit is None and not min(ovens) - _FURTHEST <= ti <= max(ovens) + _FURTHEST:
        raise DataError(
            f"The times to end-point at {', '.join(f'{celsius:g}' for celsius in ovens)} °C are too few, or too "
            f"scattered, to fix a line: it has no confidence limit, and reaches 20 000 h more than {_FURTHEST:g} K "
            "from those ovens. So there is no TI, not even a rough one. Measure every oven shortly before and after "
            "its end-point, or add a cooler oven. A second opinion (iec216 likelihood) uses every oven."
        )
