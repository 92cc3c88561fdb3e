"""Scales on which a property may fall in a straight line with time (IEC 60493-1, 4.2)."""

import math
from collections.abc import Callable
from typing import NamedTuple

_NUDGE = 1e-4  # decades, on each side of a value, over which a slope is taken
_MOST_DECADES = 300  # a float holds little more


class Scale(NamedTuple):
    """A scale for time, or for the property."""

    forward: Callable[[float], float]  # from a value to its place on the scale
    back: Callable[[float], float]
    admits: Callable[[float], bool]  # whether a value has a place on it

    def per_decade(self, value: float) -> float:
        """How fast the scale runs at `value`, for each unit of its log10."""
        return (self.forward(value * 10**_NUDGE) - self.forward(value / 10**_NUDGE)) / (2 * _NUDGE)


SCALES = {
    "linear": Scale(lambda value: value, lambda u: u, lambda value: True),
    "log": Scale(math.log10, lambda u: 10 ** min(u, _MOST_DECADES), lambda value: value > 0),
    # Signed, so that a crossing before time zero comes back as a negative time.
    "sqrt": Scale(math.sqrt, lambda u: u * abs(u), lambda value: value >= 0),
    # Negated, so that every scale rises with its value.
    "reciprocal": Scale(lambda value: -1 / value, lambda u: -1 / u if u else math.inf, lambda value: value > 1e-30),
}
